/* Exact exponentials, logarithms and roots. Those of rationals are split over small primes, so that
 * sqrt(8) meets sqrt(2), and log(6) meets log(2) + log(3). */
#include "exact/exact.h"

enum { LAST_TRIAL_DIVISOR = 1000, MAX_ROOT_ORDER = 1 << 24 };

/* A Gaussian rational on an axis: the product of bases[i]^exponents[i], turned by right angles. */
typedef struct {
    size_t count;
    mpq_ptr bases;
    int32_t *exponents;
    int32_t right_angles; /* from -1 to 2 */
} lr_polar;

static bool is_small_exponent(mpq_srcptr q)
{
    return mpz_cmpabs_ui(mpq_numref(q), MAX_ROOT_ORDER) <= 0 &&
           mpz_cmp_ui(mpq_denref(q), MAX_ROOT_ORDER) <= 0;
}

/* The atom of a product that is just that atom, or NULL. */
static const lr_atom *lone_atom(const lr_atoms *atoms, uint32_t product, lr_atom_kind kind)
{
    if (product == 0)
        return NULL;
    const lr_atom_power f = lr_atoms_factor(atoms, product);
    const lr_atom *atom = &atoms->atoms[f.atom];
    return f.rest == 0 && f.exponent == 1 && atom->kind == kind ? atom : NULL;
}

static lr_status split_integer(lr_pool *pool, lr_polar *polar, mpz_srcptr n, int32_t sign)
{
    mpz_ptr rest, base;
    LR_NEW_INTEGERS(rest, pool, 2);
    base = rest + 1;
    mpz_abs(rest, n);
    for (uint32_t p = 2; p <= LAST_TRIAL_DIVISOR && mpz_cmp_ui(rest, 1) > 0; p++) {
        if (!mpz_divisible_ui_p(rest, p))
            continue;
        mpz_set_ui(base, p);
        polar->exponents[polar->count] = sign * (int32_t)mpz_remove(rest, rest, base);
        mpq_set_z(polar->bases + polar->count++, base);
        LR_TRY(lr_checkpoint(pool));
    }
    if (mpz_cmp_ui(rest, 1) == 0)
        return LR_OK;
    polar->exponents[polar->count] = sign;
    for (int32_t order = 2; mpz_perfect_power_p(rest); order++) {
        for (; mpz_root(base, rest, (unsigned long)order); mpz_swap(rest, base))
            polar->exponents[polar->count] *= order;
        LR_TRY(lr_checkpoint(pool));
    }
    mpq_set_z(polar->bases + polar->count++, rest);
    return LR_OK;
}

static bool has_polar_form(const lr_atoms *atoms, const lr_exact *a)
{
    return a->length == 1 && lr_exact_rational_at(atoms, a, 0) &&
           (a->at[0] == 0 || lone_atom(atoms, a->at[0], LR_ATOM_I));
}

static lr_status polar_form(lr_atoms *atoms, lr_polar *out, const lr_exact *a)
{
    /* A sixth of the trial divisors are prime, and each divides one side of the fraction. */
    const size_t most = LAST_TRIAL_DIVISOR / 5;
    mpq_srcptr q = lr_exact_coordinates(atoms, a, 0);
    *out = (lr_polar){.right_angles = a->at[0] ? mpq_sgn(q) : 1 - mpq_sgn(q)};
    LR_NEW_RATIONALS(out->bases, atoms->pool, most);
    LR_NEW(out->exponents, atoms->pool, most);
    LR_TRY(split_integer(atoms->pool, out, mpq_numref(q), 1));
    return split_integer(atoms->pool, out, mpq_denref(q), -1);
}

/* I * pi * right_angles / 2 */
static lr_status imaginary_angle(lr_atoms *atoms, lr_exact *out, int32_t right_angles)
{
    lr_exact i, pi;
    LR_TRY(lr_exact_atom(atoms, &i, LR_ATOM_I, 0, NULL, 1));
    LR_TRY(lr_exact_atom(atoms, &pi, LR_ATOM_PI, 0, NULL, 1));
    LR_TRY(lr_exact_mul(atoms, out, &i, &pi));
    return lr_exact_scale(atoms, out, out, right_angles, 2);
}

/* Moves each term q * log(w) of the exponent into the factor, as w^q. */
static lr_status undo_logarithms(lr_atoms *atoms, lr_exact *factor, lr_exact *exponent)
{
    const lr_exact whole = *exponent;
    for (size_t t = 0; t < whole.length; t++) {
        const lr_atom *logarithm = lone_atom(atoms, whole.at[t], LR_ATOM_LOG);
        mpq_srcptr q = lr_exact_rational_at(atoms, &whole, t);
        if (!logarithm || !q || !is_small_exponent(q))
            continue;
        const lr_exact term = {1, whole.at + t, lr_at(atoms->field, whole.values, t)};
        lr_exact power = logarithm->argument;
        LR_TRY(lr_exact_root(atoms, &power, &power, q));
        LR_TRY(lr_exact_mul(atoms, factor, factor, &power));
        LR_TRY(lr_exact_add(atoms, exponent, exponent, -1, &term));
    }
    return LR_OK;
}

/* exp(I pi q) as a root of -1. */
static lr_status root_of_unity(lr_atoms *atoms, lr_exact *out, mpq_srcptr q)
{
    lr_exact minus_one;
    mpq_ptr turn;
    LR_NEW_RATIONALS(turn, atoms->pool, 1);
    mpz_mul_2exp(mpq_numref(turn), mpq_denref(q), 1);
    mpz_fdiv_r(mpq_numref(turn), mpq_numref(q), mpq_numref(turn));
    mpq_set_den(turn, mpq_denref(q));
    LR_TRY(lr_exact_ratio(atoms, &minus_one, -1, 1));
    return lr_exact_proper_root(atoms, out, &minus_one, turn);
}

/* Moves I * angle out of the exponent, and makes cos(angle) + I sin(angle) the factor. */
static lr_status undo_rotation(lr_atoms *atoms, lr_exact *factor, lr_exact *exponent)
{
    lr_exact i, real, angle, rest;
    lr_rotation rotation;
    *factor = atoms->one;
    LR_TRY(lr_exact_split(atoms, &real, &angle, exponent));
    if (!atoms->cartesian)
        LR_TRY(lr_exact_split_pi(atoms, &rest, &angle, &angle));
    if (angle.length == 0)
        return LR_OK;
    LR_TRY(lr_exact_atom(atoms, &i, LR_ATOM_I, 0, NULL, 1));
    mpq_srcptr q = lr_exact_coordinates(atoms, &angle, 0);
    if (atoms->factored && is_small_exponent(q) && 12 % mpz_get_ui(mpq_denref(q))) {
        LR_TRY(root_of_unity(atoms, factor, q));
    } else {
        LR_TRY(lr_exact_rotation(atoms, &rotation, &angle, false));
        LR_TRY(lr_exact_gather(atoms, &i, &rotation.sin));
        LR_TRY(lr_exact_mul(atoms, factor, &atoms->one, &rotation.cos));
    }
    LR_TRY(lr_exact_mul(atoms, &angle, &i, &angle));
    return lr_exact_add(atoms, exponent, exponent, -1, &angle);
}

lr_status lr_exact_exp(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    lr_exact exponent, factor = atoms->one;
    LR_TRY(lr_exact_reduce(atoms, &exponent, a));
    if (!lr_exact_is_scalar(&exponent)) {
        LR_TRY(undo_rotation(atoms, &factor, &exponent));
        LR_TRY(undo_logarithms(atoms, &factor, &exponent));
    }
    *out = atoms->one;
    if (exponent.length)
        LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_EXP, 0, &exponent, 1));
    LR_TRY(lr_exact_mul(atoms, out, &factor, out));
    return lr_exact_reduce(atoms, out, out);
}

static lr_status logarithm_of_polar(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    lr_polar polar;
    LR_TRY(polar_form(atoms, &polar, a));
    LR_TRY(imaginary_angle(atoms, out, polar.right_angles));
    for (size_t i = 0; i < polar.count; i++) {
        lr_exact term;
        LR_TRY(lr_exact_rational(atoms, &term, polar.bases + i));
        LR_TRY(lr_exact_atom(atoms, &term, LR_ATOM_LOG, 0, &term, 1));
        LR_TRY(lr_exact_add(atoms, out, out, polar.exponents[i], &term));
    }
    return LR_OK;
}

/* The atom of a value that is just that atom, or NULL. */
static const lr_atom *bare_atom(const lr_atoms *atoms, const lr_exact *a, lr_atom_kind kind)
{
    const bool bare =
        a->length == 1 && lr_vector_equal(atoms->field, a->values, atoms->one.values, 1);
    return bare ? lone_atom(atoms, a->at[0], kind) : NULL;
}

lr_status lr_exact_log(lr_atoms *atoms, lr_exact *out, const lr_exact *a)
{
    lr_exact value;
    LR_TRY(lr_exact_reduce(atoms, &value, a));
    if (has_polar_form(atoms, &value))
        return logarithm_of_polar(atoms, out, &value);
    /* log(exp(w)) = w needs w to be real: elsewhere the two can differ by a multiple of 2 pi I. */
    const lr_atom *inner = bare_atom(atoms, &value, LR_ATOM_EXP);
    if (inner && !inner->conjugates &&
        lr_exact_has_only(atoms, &inner->argument, 1 << LR_ATOM_PI)) {
        *out = inner->argument;
        return LR_OK;
    }
    inner = bare_atom(atoms, &value, LR_ATOM_ROOT);
    if (!inner)
        return lr_exact_atom(atoms, out, LR_ATOM_LOG, 0, &value, 1);
    const lr_atom root = *inner;
    LR_TRY(lr_exact_log(atoms, out, &root.argument));
    return lr_exact_scale(atoms, out, out, 1, root.index);
}

/* a^q as a whole power times a proper root. */
static lr_status root_as_atom(lr_atoms *atoms, lr_exact *out, const lr_exact *a, mpq_srcptr q)
{
    const lr_exact base = *a;
    lr_exact root;
    if (!is_small_exponent(q)) {
        LR_TRY(lr_exact_rational(atoms, &root, q));
        LR_TRY(lr_exact_log(atoms, out, &base));
        LR_TRY(lr_exact_mul(atoms, out, &root, out));
        return lr_exact_exp(atoms, out, out);
    }
    LR_TRY(lr_exact_proper_root(atoms, &root, &base, q));
    *out = atoms->one;
    if (mpq_sgn(q) < 0) {
        const long order = mpz_get_si(mpq_denref(q));
        LR_TRY(lr_exact_invert(atoms, out, &base));
        LR_TRY(lr_exact_pow(atoms, out, out,
                            (uint32_t)((order - 1 - mpz_get_si(mpq_numref(q))) / order)));
    }
    return lr_exact_mul(atoms, out, &root, out);
}

static lr_status root_of_polar(lr_atoms *atoms, lr_exact *out, const lr_exact *a, mpq_srcptr q)
{
    lr_polar polar;
    lr_exact factor;
    mpq_ptr exponent;
    LR_NEW_RATIONALS(exponent, atoms->pool, 1);
    LR_TRY(polar_form(atoms, &polar, a));
    LR_TRY(imaginary_angle(atoms, out, polar.right_angles));
    LR_TRY(lr_exact_rational(atoms, &factor, q));
    LR_TRY(lr_exact_mul(atoms, out, &factor, out));
    LR_TRY(lr_exact_exp(atoms, out, out));
    for (size_t i = 0; i < polar.count; i++) {
        mpq_set_si(exponent, polar.exponents[i], 1);
        mpq_mul(exponent, exponent, q);
        LR_TRY(lr_exact_rational(atoms, &factor, polar.bases + i));
        LR_TRY(root_as_atom(atoms, &factor, &factor, exponent));
        LR_TRY(lr_exact_mul(atoms, out, &factor, out));
    }
    lr_free(polar.bases);
    return LR_OK;
}

lr_status lr_exact_root(lr_atoms *atoms, lr_exact *out, const lr_exact *a, mpq_srcptr exponent)
{
    lr_exact base;
    LR_TRY(lr_exact_reduce(atoms, &base, a));
    if (mpz_cmp_ui(mpq_denref(exponent), 1) != 0 && has_polar_form(atoms, &base))
        LR_TRY(root_of_polar(atoms, out, &base, exponent));
    else
        LR_TRY(root_as_atom(atoms, out, &base, exponent));
    return lr_exact_reduce(atoms, out, out);
}
