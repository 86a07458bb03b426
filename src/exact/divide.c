/* Division of exact values, and the proof that a divisor is not zero. */
#include "exact/exact.h"

/* Each conjugation can double the terms of a divisor. */
enum { MAX_CONJUGATIONS = 4 };

/* By Lindemann's theorem pi is transcendental, and the elementary functions have no algebraic zeros
 * but those that were folded. Gamma has no zeros. Roots and divisors are only made of values that
 * are not zero. */
bool lr_exact_is_plainly_nonzero(const lr_atoms *atoms, const lr_exact *a)
{
    if (a->length != 1)
        return a->length && lr_exact_has_only(atoms, a, 1 << LR_ATOM_SYMBOL | 1 << LR_ATOM_PI);
    for (uint32_t p = a->at[0]; p; p = lr_atoms_factor(atoms, p).rest) {
        const lr_atom *atom = &atoms->atoms[lr_atoms_factor(atoms, p).atom];
        if (atom->kind > LR_ATOM_GAMMA || (atom->kind > LR_ATOM_EXP && atom->kind < LR_ATOM_GAMMA &&
                                           !lr_exact_is_scalar(&atom->argument)))
            return false;
    }
    return true;
}

/* lr_exact_together for a value that must not be zero. */
static lr_status nonzero_fraction(lr_atoms *atoms, lr_exact *top, uint32_t *product,
                                  const lr_exact *a, const char *singularity)
{
    const lr_expr *tree;
    lr_exact outside;
    double terms = 0;
    *top = *a;
    *product = 0;
    if (atoms->factored && a->length > 1)
        LR_TRY(lr_exact_terms_together(atoms, &terms, a));
    if (terms <= LR_MOST_TERMS_TOGETHER)
        LR_TRY(lr_exact_together(atoms, top, product, a));
    if (top->length == 0)
        return LR_FAIL(atoms->pool, LR_UNDEFINED, "the numerator has %s", singularity);
    LR_TRY(lr_exact_term(atoms, &outside, NULL, *product));
    bool proved =
        lr_exact_is_plainly_nonzero(atoms, top) && lr_exact_is_plainly_nonzero(atoms, &outside);
    if (!proved) {
        LR_TRY(lr_exact_tree(atoms, &tree, a));
        LR_TRY(atoms->place->nonzero(atoms->pool, &proved, tree, atoms->place->data));
    }
    if (!proved)
        return LR_FAIL(atoms->pool, LR_UNDEFINED,
                       "the numerator has %s, or is too close to one to be shown regular,",
                       singularity);
    return LR_OK;
}

lr_status lr_exact_require_nonzero(lr_atoms *atoms, const lr_exact *a, const char *singularity)
{
    lr_exact top;
    uint32_t product;
    return nonzero_fraction(atoms, &top, &product, a, singularity);
}

static bool is_square_root_atom(const lr_atoms *atoms, const lr_atom *atom)
{
    return atom->kind == LR_ATOM_I || (atom->kind == LR_ATOM_ROOT && atom->index == 2 &&
                                       lr_exact_as_rational(atoms, &atom->argument));
}

/* If a has no atoms but symbols and a few square roots of rationals, the last of those roots. */
static uint32_t root_to_conjugate(const lr_atoms *atoms, const lr_exact *a)
{
    uint32_t found = LR_ABSENT, count = 0;
    for (uint32_t atom = 0; atom < atoms->count; atom++) {
        if (!lr_exact_has_atom(atoms, a, atom) || atoms->atoms[atom].kind == LR_ATOM_SYMBOL)
            continue;
        if (!is_square_root_atom(atoms, &atoms->atoms[atom]) || ++count > MAX_CONJUGATIONS)
            return LR_ABSENT;
        found = atom;
    }
    return found;
}

/* 1/(a + b r) = (a - b r)/(a^2 - b^2 r^2) */
static lr_status invert_by_conjugate(lr_atoms *atoms, lr_exact *out, const lr_exact *a,
                                     uint32_t root)
{
    const lr_field *k = atoms->field;
    lr_exact conjugate, norm;
    LR_TRY(lr_sparse_copy(atoms->pool, &conjugate, k, a));
    for (size_t i = 0; i < a->length; i++)
        if (lr_atoms_exponent(atoms, a->at[i], root))
            k->negate(k, lr_at(k, conjugate.values, i), 1);
    LR_TRY(lr_exact_mul(atoms, &norm, a, &conjugate));
    LR_TRY(lr_exact_invert(atoms, &norm, &norm));
    return lr_exact_mul(atoms, out, &conjugate, &norm);
}

/* Roots stay out of denominators: 1/a^q = a^(1 - q)/a. */
static lr_status invert_term(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    const lr_field *k = atoms->field;
    LR_TRY(lr_exact_reciprocal(atoms, out, a->at[0]));
    LR_NEW_VECTOR(out->values, atoms->pool, k, 1);
    LR_TRY(k->invert(atoms->pool, k, out->values, a->values));
    for (uint32_t p = a->at[0]; p; p = lr_atoms_factor(atoms, p).rest) {
        const uint32_t id = lr_atoms_factor(atoms, p).atom;
        lr_atom root = atoms->atoms[id];
        if (root.kind != LR_ATOM_ROOT)
            continue;
        LR_TRY(lr_exact_invert(atoms, &root.argument, &root.argument));
        LR_TRY(lr_exact_mul(atoms, out, &root.argument, out));
        for (size_t t = 0; t < out->length; t++)
            LR_TRY(lr_atoms_times(atoms, out->at + t, id, (int32_t)root.index));
    }
    return lr_exact_mul(atoms, out, &atoms->one, out);
}

lr_status lr_exact_invert(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    lr_exact top, outside;
    uint32_t product;
    LR_TRY(lr_exact_reduce(atoms, &top, a));
    const lr_exact reduced = top;
    LR_TRY(nonzero_fraction(atoms, &top, &product, &reduced, "a pole"));
    if (top.length == 1) {
        LR_TRY(invert_term(atoms, out, &top));
    } else {
        const uint32_t root = root_to_conjugate(atoms, &top);
        LR_TRY(root == LR_ABSENT ? lr_exact_power_of_sum(atoms, out, &top, -1)
                                 : invert_by_conjugate(atoms, out, &top, root));
    }
    if (product) {
        LR_TRY(lr_exact_reciprocal(atoms, &outside, product));
        LR_TRY(lr_exact_mul(atoms, out, &outside, out));
    }
    return lr_exact_reduce(atoms, out, out);
}
