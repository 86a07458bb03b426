#include "exact/gamma.h"

#include "numeric/special.h"

enum { LONGEST_RATIONAL_SHIFT = 100000, LONGEST_SYMBOLIC_SHIFT = 32, LAST_BERNOULLI = 10000 };

bool lr_exact_is_integer(const lr_atoms *atoms, int32_t *out, const lr_exact *a)
{
    mpq_srcptr q = lr_exact_as_rational(atoms, a);
    const bool small =
        q && mpz_cmp_ui(mpq_denref(q), 1) == 0 && mpz_cmpabs_ui(mpq_numref(q), 1000000000) < 0;
    *out = small ? (int32_t)mpz_get_si(mpq_numref(q)) : 0;
    return small || a->length == 0;
}

lr_status lr_exact_factorial(lr_atoms *atoms, lr_exact *out, uint32_t n)
{
    mpq_ptr q;
    LR_TRY(lr_afford(atoms->pool, 1, (uint64_t)32 * n));
    LR_NEW_RATIONALS(q, atoms->pool, 1);
    mpz_fac_ui(mpq_numref(q), n);
    LR_TRY(lr_exact_rational(atoms, out, q));
    lr_free(q);
    return LR_OK;
}

/* B_2k = (-1)^(k-1) 2k T_k / (4^k (4^k - 1)), with the tangent number T_k. */
lr_status lr_exact_bernoulli(lr_atoms *atoms, lr_exact *out, uint32_t k)
{
    mpz_srcptr tangent;
    *out = atoms->one;
    if (k == 0)
        return LR_OK;
    if (k > LAST_BERNOULLI / 2)
        return LR_FAIL(atoms->pool, LR_LIMIT, "a Bernoulli number is past the limit of index %d",
                       LAST_BERNOULLI);
    if (!atoms->tangents.work)
        LR_TRY(lr_balls_init(atoms->pool, &atoms->tangents, 64));
    LR_TRY(lr_tangent_number(atoms->pool, &tangent, &atoms->tangents, k));
    LR_NEW_VECTOR(out->values, atoms->pool, atoms->field, 1);
    mpq_ptr b = out->values;
    mpz_mul_si(mpq_numref(b), tangent, (k % 2 ? 2 : -2) * (long)k);
    mpz_mul_2exp(mpq_denref(b), mpq_denref(b), 2 * (mp_bitcnt_t)k);
    mpz_sub_ui(mpq_denref(b), mpq_denref(b), 1);
    mpq_canonicalize(b);
    mpq_div_2exp(b, b, 2 * (mp_bitcnt_t)k);
    return LR_OK;
}

/* a *= b, reduced. */
static lr_status multiply_by(lr_atoms *atoms, lr_exact *a, const lr_exact *b)
{
    LR_TRY(lr_exact_mul(atoms, a, a, b));
    return lr_exact_reduce(atoms, a, a);
}

/* ---- Zeta */

/* (2 pi)^n / n! */
static lr_status power_of_two_pi(lr_atoms *atoms, lr_exact *out, uint32_t n)
{
    lr_exact factorial;
    LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_PI, 0, NULL, 1));
    LR_TRY(lr_exact_scale(atoms, out, out, 2, 1));
    LR_TRY(lr_exact_pow(atoms, out, out, n));
    LR_TRY(lr_exact_factorial(atoms, &factorial, n));
    LR_TRY(lr_exact_invert(atoms, &factorial, &factorial));
    return multiply_by(atoms, out, &factorial);
}

static lr_status zeta_at_integer(lr_atoms *atoms, lr_exact *out, int32_t n)
{
    lr_exact factor;
    if (n == 1)
        return lr_exact_atom(atoms, out, LR_ATOM_EULER, 0, NULL, 1);
    if (n <= 0 && n % 2 == 0)
        return lr_exact_ratio(atoms, out, n ? 0 : -1, 2);
    if (n < 0) {
        LR_TRY(lr_exact_bernoulli(atoms, out, (uint32_t)(1 - n) / 2));
        return lr_exact_scale(atoms, out, out, -1, (uint32_t)(1 - n));
    }
    if (n % 2) {
        LR_TRY(lr_exact_ratio(atoms, out, n, 1));
        return lr_exact_atom(atoms, out, LR_ATOM_ZETA, 0, out, 1);
    }
    LR_TRY(lr_exact_bernoulli(atoms, out, (uint32_t)n / 2));
    LR_TRY(lr_exact_scale(atoms, out, out, n % 4 ? 1 : -1, 2));
    LR_TRY(power_of_two_pi(atoms, &factor, (uint32_t)n));
    return multiply_by(atoms, out, &factor);
}

/* The derivative at -n, for an even n, which the functional equation gives. */
static lr_status zeta_slope(lr_atoms *atoms, lr_exact *out, int32_t n)
{
    lr_exact factor;
    LR_TRY(power_of_two_pi(atoms, &factor, (uint32_t)LR_MAX(n, 1)));
    if (n == 0) {
        LR_TRY(lr_exact_log(atoms, out, &factor));
        return lr_exact_scale(atoms, out, out, -1, 2);
    }
    LR_TRY(lr_exact_invert(atoms, &factor, &factor));
    LR_TRY(zeta_at_integer(atoms, out, n + 1));
    LR_TRY(lr_exact_scale(atoms, out, out, n % 4 ? -1 : 1, 2));
    return multiply_by(atoms, out, &factor);
}

lr_status lr_exact_zeta(lr_atoms *atoms, lr_exact *out, uint32_t order, const lr_exact *a)
{
    int32_t n;
    const bool integer = lr_exact_is_integer(atoms, &n, a);
    if (integer && order == 0)
        return zeta_at_integer(atoms, out, n);
    if (integer && order == 1 && n <= 0 && n % 2 == 0)
        return zeta_slope(atoms, out, -n);
    return lr_exact_atom(atoms, out, LR_ATOM_ZETA, order, a, 1);
}

/* ---- Gamma */

/* An argument as base + steps. */
typedef struct {
    lr_exact base;
    int32_t steps;
    bool one, half; /* what the base is */
} shifted_argument;

static lr_status shift_argument(lr_atoms *atoms, shifted_argument *out, const lr_exact *a,
                                bool shift)
{
    const bool rational = a->length == 0 || lr_exact_as_rational(atoms, a);
    mpz_ptr steps;
    LR_NEW_INTEGERS(steps, atoms->pool, 1);
    if (a->length && a->at[0] == 0)
        mpz_cdiv_q(steps, mpq_numref(lr_exact_coordinates(atoms, a, 0)),
                   mpq_denref(lr_exact_coordinates(atoms, a, 0)));
    mpz_sub_ui(steps, steps, 1);
    if (rational && mpz_cmpabs_ui(steps, LONGEST_RATIONAL_SHIFT) > 0)
        return LR_FAIL(atoms->pool, LR_LIMIT, "an argument of gamma is past the limit of %d",
                       LONGEST_RATIONAL_SHIFT);
    const bool moves = rational || (shift && mpz_cmpabs_ui(steps, LONGEST_SYMBOLIC_SHIFT) <= 0);
    out->steps = moves ? (int32_t)mpz_get_si(steps) : 0;
    LR_TRY(lr_exact_add(atoms, &out->base, a, -out->steps, &atoms->one));
    mpq_srcptr q = lr_exact_as_rational(atoms, &out->base);
    out->one = q && mpq_cmp_ui(q, 1, 1) == 0;
    out->half = q && mpq_cmp_ui(q, 1, 2) == 0;
    return LR_OK;
}

/* Over the integers j from `first` to before `end` for which base + j is not 0: the product of the
 * base + j if `power` is 0, and otherwise the sum of the 1/(base + j)^power. */
static lr_status run_of_steps(lr_atoms *atoms, lr_exact *out, const lr_exact *base, int32_t first,
                              int32_t end, uint32_t power)
{
    lr_exact half = {0};
    if (end - first > 1) {
        const int32_t middle = first + (end - first) / 2;
        LR_TRY(run_of_steps(atoms, out, base, first, middle, power));
        LR_TRY(run_of_steps(atoms, &half, base, middle, end, power));
        return power ? lr_exact_add(atoms, out, out, 1, &half) : multiply_by(atoms, out, &half);
    }
    if (end > first)
        LR_TRY(lr_exact_add(atoms, &half, base, first, &atoms->one));
    *out = half.length || power ? half : atoms->one;
    if (half.length == 0 || power == 0)
        return LR_OK;
    LR_TRY(lr_exact_invert(atoms, out, out));
    return lr_exact_pow(atoms, out, out, power);
}

lr_status lr_exact_gamma(lr_atoms *atoms, lr_exact *out, const lr_exact *a, bool shift)
{
    shifted_argument s;
    lr_exact run;
    LR_TRY(shift_argument(atoms, &s, a, shift));
    LR_TRY(run_of_steps(atoms, &run, &s.base, LR_MIN(s.steps, 0), LR_MAX(s.steps, 0), 0));
    if (s.steps < 0)
        LR_TRY(lr_exact_invert(atoms, &run, &run));
    *out = atoms->one;
    if (s.half) {
        LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_PI, 0, NULL, 1));
        LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_ROOT, 2, out, 1));
    } else if (!s.one) {
        LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_GAMMA, 0, &s.base, 1));
    }
    return multiply_by(atoms, out, &run);
}

/* The sum of 1/(base + j)^power over all j >= 0, for a base of 1 or 1/2. If the power is 1, its
 * finite part. */
static lr_status hurwitz_sum(lr_atoms *atoms, lr_exact *out, uint32_t power, bool half)
{
    lr_exact two;
    LR_TRY(zeta_at_integer(atoms, out, (int32_t)power));
    if (!half)
        return LR_OK;
    LR_TRY(lr_exact_ratio(atoms, &two, 2, 1));
    if (power == 1) {
        LR_TRY(lr_exact_log(atoms, &two, &two));
        return lr_exact_add(atoms, out, out, 2, &two);
    }
    LR_TRY(lr_exact_pow(atoms, &two, &two, power));
    LR_TRY(lr_exact_add(atoms, &two, &two, -1, &atoms->one));
    return multiply_by(atoms, out, &two);
}

/* polygamma(k, a) is (-1)^(k+1) k! times the sum of 1/(a + j)^(k+1) over all j >= 0. */
lr_status lr_exact_polygamma(lr_atoms *atoms, lr_exact *out, uint32_t order, const lr_exact *a,
                             bool shift)
{
    shifted_argument s;
    lr_exact sum = {0}, run, factor;
    LR_TRY(shift_argument(atoms, &s, a, shift));
    LR_TRY(run_of_steps(atoms, &run, &s.base, LR_MIN(s.steps, 0), LR_MAX(s.steps, 0), order + 1));
    *out = (lr_exact){0};
    LR_TRY(s.one || s.half ? hurwitz_sum(atoms, &sum, order + 1, s.half)
                           : lr_exact_atom(atoms, out, LR_ATOM_POLYGAMMA, order, &s.base, 1));
    LR_TRY(lr_exact_add(atoms, &sum, &sum, s.steps < 0 ? 1 : -1, &run));
    LR_TRY(lr_exact_factorial(atoms, &factor, order));
    LR_TRY(multiply_by(atoms, &sum, &factor));
    return lr_exact_add(atoms, out, out, order % 2 ? 1 : -1, &sum);
}
