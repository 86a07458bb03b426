/* The relations between atoms. Each rule looks at one factor of a product. If it applies, it takes
 * factors out of the product and gives the value that stands for them. */
#include "exact/exact.h"

typedef struct {
    lr_atoms *atoms;
    uint32_t product; /* what is left of it */
    lr_exact replacement;
    bool applied;
} lr_rewriting;

static lr_status take_out(lr_rewriting *r, uint32_t atom, int32_t exponent)
{
    r->applied = true;
    return lr_atoms_times(r->atoms, &r->product, atom, -exponent);
}

/* Another factor of the product whose atom is of this kind, and has this argument unless that is
 * NULL. Its exponent is 0 if there is none. */
static lr_atom_power find_partner(const lr_rewriting *r, uint32_t self, lr_atom_kind kind,
                                  const lr_exact *argument)
{
    for (uint32_t p = r->product; p;) {
        const lr_atom_power factor = lr_atoms_factor(r->atoms, p);
        const lr_atom *atom = &r->atoms->atoms[factor.atom];
        if (factor.atom != self && atom->kind == kind &&
            (!argument || lr_exact_equal(r->atoms, &atom->argument, argument)))
            return factor;
        p = factor.rest;
    }
    return (lr_atom_power){0};
}

static lr_status reduce_imaginary(lr_rewriting *r, lr_atom_power f)
{
    if (f.exponent == 1)
        return LR_OK;
    const int32_t even = f.exponent - (f.exponent % 2 != 0);
    LR_TRY(take_out(r, f.atom, even));
    return lr_exact_ratio(r->atoms, &r->replacement, even % 4 ? -1 : 1, 1);
}

static lr_status reduce_divisor(lr_rewriting *r, lr_atom_power f, const lr_atom *atom)
{
    if (f.exponent < 0 || r->atoms->factored)
        return LR_OK;
    LR_TRY(take_out(r, f.atom, f.exponent));
    return lr_exact_pow(r->atoms, &r->replacement, &atom->argument, (uint32_t)f.exponent);
}

static lr_status reduce_exponentials(lr_rewriting *r, lr_atom_power f, const lr_atom *atom)
{
    const lr_atom_power g = find_partner(r, f.atom, LR_ATOM_EXP, NULL);
    if (f.exponent == 1 && !g.exponent)
        return LR_OK;
    const lr_exact other = g.exponent ? r->atoms->atoms[g.atom].argument : (lr_exact){0};
    lr_exact sum;
    LR_TRY(take_out(r, f.atom, f.exponent));
    LR_TRY(take_out(r, g.atom, g.exponent));
    LR_TRY(lr_exact_scale(r->atoms, &sum, &atom->argument, f.exponent, 1));
    LR_TRY(lr_exact_add(r->atoms, &sum, &sum, g.exponent, &other));
    return sum.length ? lr_exact_atom(r->atoms, &r->replacement, LR_ATOM_EXP, 0, &sum, 1) : LR_OK;
}

/* Principal powers of one base multiply by adding their exponents. */
static lr_status reduce_roots(lr_rewriting *r, lr_atom_power f, const lr_atom *atom)
{
    lr_atom_power g = find_partner(r, f.atom, LR_ATOM_ROOT, &atom->argument);
    if ((uint64_t)atom->index * r->atoms->atoms[g.atom].index > INT32_MAX)
        g.exponent = 0;
    mpq_ptr q;
    LR_NEW_RATIONALS(q, r->atoms->pool, 2);
    mpq_set_si(q, f.exponent, atom->index);
    mpq_canonicalize(q);
    const bool proper = f.exponent > 0 && (uint32_t)f.exponent < atom->index &&
                        mpz_cmp_ui(mpq_denref(q), atom->index) == 0;
    if (!proper || g.exponent) {
        mpq_set_si(q + 1, g.exponent, g.exponent ? r->atoms->atoms[g.atom].index : 1);
        mpq_canonicalize(q + 1);
        mpq_add(q, q, q + 1);
        LR_TRY(take_out(r, f.atom, f.exponent));
        LR_TRY(take_out(r, g.atom, g.exponent));
        LR_TRY(lr_exact_proper_root(r->atoms, &r->replacement, &atom->argument, q));
    }
    lr_free(q);
    return LR_OK;
}

/* Trades sin^2 for cos^2, or the other way where the sine divides. */
static lr_status reduce_sine(lr_rewriting *r, lr_atom_power f, const lr_atom *atom)
{
    const bool circular = atom->kind == LR_ATOM_SIN;
    const lr_atom_kind cosine = circular ? LR_ATOM_COS : LR_ATOM_COSH;
    const lr_atom_power g = find_partner(r, f.atom, cosine, &atom->argument);
    lr_atoms *atoms = r->atoms;
    lr_exact square;
    if (f.exponent >= 2) {
        LR_TRY(take_out(r, f.atom, 2));
        LR_TRY(lr_exact_atom(atoms, &square, cosine, 0, &atom->argument, 2));
        return circular ? lr_exact_add(atoms, &r->replacement, &atoms->one, -1, &square)
                        : lr_exact_add(atoms, &r->replacement, &square, -1, &atoms->one);
    }
    if (f.exponent > 0 || g.exponent < 2)
        return LR_OK;
    LR_TRY(take_out(r, g.atom, 2));
    LR_TRY(lr_exact_atom(atoms, &square, atom->kind, 0, &atom->argument, 2));
    return lr_exact_add(atoms, &r->replacement, &atoms->one, circular ? -1 : 1, &square);
}

static lr_status reduce_factor(lr_rewriting *r, lr_atom_power f)
{
    const lr_atom atom = r->atoms->atoms[f.atom]; /* a copy: new atoms can move the list */
    switch (atom.kind) {
    case LR_ATOM_I:
        return reduce_imaginary(r, f);
    case LR_ATOM_DIVISOR:
        return reduce_divisor(r, f, &atom);
    case LR_ATOM_EXP:
        return reduce_exponentials(r, f, &atom);
    case LR_ATOM_ROOT:
        return reduce_roots(r, f, &atom);
    case LR_ATOM_SIN:
    case LR_ATOM_SINH:
        return reduce_sine(r, f, &atom);
    default:
        return LR_OK;
    }
}

/* Applies one rule to each term that has one. */
static lr_status reduce_once(lr_atoms *atoms, lr_exact *a, bool *changed)
{
    lr_rewriting *terms;
    LR_NEW(terms, atoms->pool, a->length);
    *changed = false;
    for (size_t i = 0; i < a->length; i++) {
        terms[i] = (lr_rewriting){atoms, a->at[i], atoms->one, false};
        for (uint32_t p = a->at[i]; p && !terms[i].applied; p = lr_atoms_factor(atoms, p).rest)
            LR_TRY(reduce_factor(&terms[i], lr_atoms_factor(atoms, p)));
        *changed |= terms[i].applied;
    }
    for (size_t i = 0; *changed && i < a->length; i++) {
        const lr_exact kept = {1, &terms[i].product, lr_at(atoms->field, a->values, i)};
        LR_TRY(lr_exact_gather(atoms, &terms[i].replacement, &kept));
    }
    lr_free(terms);
    return *changed ? lr_exact_take(atoms->pool, a, atoms) : LR_OK;
}

lr_status lr_exact_reduce(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    *out = *a;
    for (bool changed = !lr_exact_is_scalar(a); changed;)
        LR_TRY(reduce_once(atoms, out, &changed));
    return LR_OK;
}

lr_status lr_exact_pow(lr_atoms *atoms, lr_exact *out, const lr_exact *a, uint32_t exponent)
{
    lr_exact square = *a;
    *out = atoms->one;
    for (uint32_t e = exponent; e; e /= 2) {
        if (e % 2)
            LR_TRY(lr_exact_mul(atoms, out, out, &square));
        if (e == 1)
            break;
        LR_TRY(lr_exact_afford_square(atoms->pool, atoms, &square));
        LR_TRY(lr_exact_mul(atoms, &square, &square, &square));
        LR_TRY(lr_exact_reduce(atoms, &square, &square));
    }
    return lr_exact_reduce(atoms, out, out);
}

lr_status lr_exact_proper_root(lr_atoms *atoms, lr_exact *out, const lr_exact *a, mpq_srcptr q)
{
    const int64_t top = mpz_get_si(mpq_numref(q)), order = mpz_get_si(mpq_denref(q));
    const int64_t proper = (top % order + order) % order;
    lr_exact root = atoms->one;
    if (proper)
        LR_TRY(lr_exact_atom(atoms, &root, LR_ATOM_ROOT, (uint32_t)order, a, (int32_t)proper));
    *out = *a;
    if (atoms->factored && top >= order && a->length > 1 &&
        !lr_exact_has_only(atoms, a, ~(1u << LR_ATOM_SYMBOL)))
        LR_TRY(lr_exact_power_of_sum(atoms, out, a, 1));
    LR_TRY(lr_exact_pow(atoms, out, out, (uint32_t)LR_MAX(top / order, 0)));
    return lr_exact_mul(atoms, out, &root, out);
}

lr_status lr_exact_unfold(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    const bool factored = atoms->factored;
    atoms->factored = false;
    const lr_status status = lr_exact_reduce(atoms, out, a);
    atoms->factored = factored;
    return status;
}

static bool moves_out_of_sums(lr_atom_kind kind)
{
    return kind != LR_ATOM_I && kind != LR_ATOM_ROOT && kind != LR_ATOM_EXP;
}

lr_status lr_exact_together(lr_atoms *atoms, lr_exact *top, uint32_t *product, const lr_exact *a)
{
    lr_exact multiplier;
    *product = 0;
    for (uint32_t atom = 0; a->length && atom < atoms->count; atom++) {
        if (!moves_out_of_sums(atoms->atoms[atom].kind))
            continue;
        int32_t least = INT32_MAX;
        for (size_t i = 0; i < a->length; i++)
            least = LR_MIN(least, lr_atoms_exponent(atoms, a->at[i], atom));
        LR_TRY(lr_atoms_times(atoms, product, atom, least));
        LR_TRY(lr_checkpoint(atoms->pool));
    }
    *top = *a;
    if (*product == 0)
        return atoms->factored ? lr_exact_unfold(atoms, top, a) : LR_OK;
    LR_TRY(lr_exact_reciprocal(atoms, &multiplier, *product));
    LR_TRY(lr_exact_mul(atoms, top, &multiplier, a));
    return lr_exact_unfold(atoms, top, top);
}

lr_status lr_exact_terms_together(lr_atoms *atoms, double *out, const lr_exact *a)
{
    double *terms;
    LR_NEW(terms, atoms->pool, a->length);
    for (size_t t = 0; t < a->length; t++)
        terms[t] = 1;
    for (uint32_t atom = 0; atom < atoms->count; atom++) {
        if (atoms->atoms[atom].kind != LR_ATOM_DIVISOR)
            continue;
        const double length = (double)atoms->atoms[atom].argument.length;
        int32_t least = 0;
        for (size_t t = 0; t < a->length; t++)
            least = LR_MIN(least, lr_atoms_exponent(atoms, a->at[t], atom));
        for (size_t t = 0; t < a->length; t++)
            for (int32_t e = lr_atoms_exponent(atoms, a->at[t], atom) - least;
                 e > 0 && terms[t] <= LR_MOST_TERMS_TOGETHER; e--)
                terms[t] *= (length + e - 1) / e;
        LR_TRY(lr_checkpoint(atoms->pool));
    }
    *out = 0;
    for (size_t t = 0; t < a->length; t++)
        *out += terms[t];
    lr_free(terms);
    return LR_OK;
}
