/* Cancelling divisors, by dividing polynomials whose variables are the atoms. */
#include "exact/zero.h"

#include "poly/divide.h"

/* Leaves zero if an atom has a negative power. */
static lr_status as_polynomial(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                               const lr_atoms *atoms, const lr_exact *a)
{
    lr_builder builder;
    lr_exp *m;
    *out = lr_poly_zero(ring);
    LR_TRY(lr_builder_init(pool, &builder, ring));
    LR_NEW(m, pool, lr_ring_width(ring));
    for (size_t t = 0; t < a->length; t++) {
        for (uint32_t atom = 0; atom < ring->nvars; atom++) {
            const int32_t exponent = lr_atoms_exponent(atoms, a->at[t], atom);
            if (exponent < 0)
                return LR_OK;
            m[atom] = (lr_exp)exponent;
        }
        LR_TRY(lr_monomial_finish(pool, ring, m));
        LR_TRY(lr_builder_add_term(&builder, lr_get(ring->field, a->values, t), m));
    }
    return lr_builder_finish(pool, out, &builder);
}

/* f times a product. */
static lr_status from_polynomial(lr_atoms *atoms, lr_exact *out, const lr_poly *f, uint32_t outside)
{
    for (size_t t = 0; t < f->length; t++) {
        uint32_t product = outside;
        for (uint32_t atom = 0; atom < f->ring.nvars; atom++)
            LR_TRY(lr_atoms_times(atoms, &product, atom, (int32_t)lr_poly_monomial(f, t)[atom]));
        const lr_exact term = {1, &product, lr_at(atoms->field, f->coefficients, t)};
        LR_TRY(lr_exact_gather(atoms, &atoms->one, &term));
    }
    LR_TRY(lr_exact_take(atoms->pool, out, atoms));
    return lr_exact_reduce(atoms, out, out);
}

lr_status lr_exact_cancel(lr_atoms *atoms, lr_exact *a)
{
    enum { MOST_TERMS_TO_CANCEL = 500 };
    lr_exact top;
    uint32_t product, cancelled = 0, times;
    double terms;
    LR_TRY(lr_exact_terms_together(atoms, &terms, a));
    if (terms > MOST_TERMS_TO_CANCEL || lr_exact_has_only(atoms, a, ~(1u << LR_ATOM_DIVISOR)))
        return LR_OK;
    LR_TRY(lr_exact_unfold(atoms, &top, a));
    LR_TRY(lr_exact_terms_together(atoms, &terms, &top));
    if (terms > MOST_TERMS_TO_CANCEL)
        return LR_OK;
    LR_TRY(lr_exact_together(atoms, &top, &product, &top));
    const lr_ring ring = {atoms->field, (uint32_t)atoms->count, LR_LEX, 0};
    LR_SCRATCH(scratch, atoms->pool);
    lr_poly f, divisor;
    LR_TRY(as_polynomial(scratch, &f, &ring, atoms, &top));
    for (uint32_t p = product; p && f.length; p = lr_atoms_factor(atoms, p).rest) {
        const lr_atom_power power = lr_atoms_factor(atoms, p);
        if (atoms->atoms[power.atom].kind != LR_ATOM_DIVISOR || power.exponent > 0)
            continue;
        LR_TRY(as_polynomial(scratch, &divisor, &ring, atoms, &atoms->atoms[power.atom].argument));
        if (divisor.length == 0)
            continue;
        LR_TRY(lr_poly_divide_out(scratch, &times, &f, &divisor, (uint32_t)-power.exponent));
        LR_TRY(lr_atoms_times(atoms, &product, power.atom, (int32_t)times));
        cancelled += times;
    }
    if (cancelled)
        LR_TRY(from_polynomial(atoms, a, &f, product));
    return lr_pool_end(scratch);
}
