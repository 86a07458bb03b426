/* The class of the component is T* applied to the delta function. So an operator p annihilates it
 * exactly when T p* is zero modulo the prime, which is a linear condition on T over K. Among the
 * combinations of the Noether operators, the annihilators leave only the multiples h S of one. */
#include "residue/dmodule/algorithms.h"

#include "groebner/groebner.h"

/* Keeps those combinations S of the candidates for which S p* is zero. */
static lr_status impose_annihilator(lr_pool *pool, lr_polys *candidates,
                                    const lr_residue_field *field, const lr_weyl *p)
{
    LR_SCRATCH(scratch, pool);
    lr_weyl adjoint;
    lr_polys products;
    LR_TRY(lr_weyl_adjoint(scratch, &adjoint, p));
    LR_TRY(lr_symbols_times(scratch, &products, field, candidates, &adjoint));
    LR_TRY(lr_constant_kernel(pool, candidates, candidates, &products, NULL));
    return lr_pool_end(scratch);
}

/* Algorithm 6. The order r need not pass that of S: if q sigma = delta, then T* q - 1 annihilates
 * sigma, and no multiple of it by a function that vanishes at the zero. */
static lr_status find_monic_operator(lr_pool *pool, lr_poly *s, const lr_residue_field *field,
                                     const lr_polys *f, const lr_primary *part,
                                     const lr_observation *steps)
{
    LR_SCRATCH(scratch, pool);
    const bool printed = steps && steps->observer->as_printed;
    lr_polys noether, known, fresh;
    lr_annihilator_search search;
    LR_TRY(printed ? lr_noether_as_printed(scratch, &noether, field, part)
                   : lr_noether_basis(scratch, &noether, field, &part->primary));
    LR_TRY(lr_show_noether(scratch, steps, field, &noether));
    lr_polys candidates = noether;
    const lr_exp order = lr_poly_degree(&noether.items[noether.count - 1]);
    if (order > 0)
        LR_TRY(printed ? lr_annihilators_as_printed(scratch, &known, f, 0)
                       : lr_annihilator_search_init(scratch, &search, f, &part->primary));
    for (uint32_t r = 1; candidates.count > 1 && r <= order; r++) {
        const size_t old = printed ? known.count : 0;
        LR_TRY(printed ? lr_annihilators_as_printed(scratch, &known, f, r)
                       : lr_annihilator_search_next(&fresh, &search));
        if (printed)
            fresh = (lr_polys){known.ring, known.count - old, 0, known.items + old};
        LR_TRY(lr_show_list(scratch, steps, LR_STEP_ANNIHILATORS, r, &fresh));
        for (size_t i = 0; i < fresh.count && candidates.count > 1; i++)
            LR_TRY(impose_annihilator(scratch, &candidates, field, &fresh.items[i]));
        LR_TRY(lr_show_system(scratch, steps, r, field, &noether, &candidates));
    }
    if (candidates.count != 1)
        return LR_FAIL(pool, LR_UNLUCKY, "the annihilators do not determine the operator");
    LR_TRY(lr_poly_copy(pool, s, candidates.items));
    return lr_pool_end(scratch);
}

/* The h with h S(Jacobian) = multiplicity at the zero, as a symbol of order 0. */
static lr_status find_scale(lr_pool *pool, lr_poly *h, const lr_residue_field *field,
                            const lr_poly *s, const lr_polys *f, const lr_primary *part)
{
    const lr_field *k = field->symbols.field;
    lr_poly jacobian, value;
    LR_TRY(lr_jacobian_modulo(pool, &jacobian, f, &part->primary));
    LR_TRY(lr_poly_translate(pool, &jacobian, &field->symbols, &jacobian, field->point,
                             lr_poly_degree(s)));
    LR_TRY(lr_symbol_value(pool, &value, s, &jacobian));
    if (value.length == 0)
        return lr_zero_divisor(pool);
    LR_TRY(k->invert(pool, k, value.coefficients, value.coefficients));
    LR_TRY(lr_poly_int(pool, h, &field->symbols, (int32_t)part->multiplicity));
    return lr_poly_mul(pool, h, h, &value);
}

/* Algorithm 7. */
lr_status lr_residue_symbol(lr_pool *pool, lr_poly *out, const lr_residue_field *field,
                            const lr_polys *f, const lr_primary *part, const lr_observation *steps)
{
    LR_SCRATCH(scratch, pool);
    lr_poly s, h;
    LR_TRY(find_monic_operator(scratch, &s, field, f, part, steps));
    LR_TRY(lr_show_symbol(scratch, steps, LR_STEP_S, field, s));
    LR_TRY(find_scale(scratch, &h, field, &s, f, part));
    LR_TRY(lr_show_symbol(scratch, steps, LR_STEP_H, field, h));
    LR_TRY(lr_poly_mul(pool, out, &h, &s));
    LR_TRY(lr_show_symbol(scratch, steps, LR_STEP_T, field, *out));
    return lr_pool_end(scratch);
}
