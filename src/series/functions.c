#include "series/functions.h"

#include "exact/gamma.h"

/* Each unknown coefficient of zeta is an atom, and products of series multiply their number. */
enum { LAST_POLYGAMMA = 10000, MOST_ZETA_TERMS = 32 };

static bool is_hyperbolic(const lr_expr *call)
{
    return call->kind >= LR_EXPR_SINH && call->kind <= LR_EXPR_TANH;
}

static uint32_t polygamma_order(const lr_expr *call)
{
    mpq_srcptr q = call->operands[0]->number;
    const bool valid = lr_expr_is_integer(call->operands[0]) && mpq_sgn(q) >= 0 &&
                       mpq_cmp_ui(q, LAST_POLYGAMMA, 1) <= 0;
    return valid ? (uint32_t)mpz_get_ui(mpq_numref(q)) : LAST_POLYGAMMA + 1;
}

/* ---- Where they are singular */

static lr_status at_zero(lr_atoms *atoms, lr_exact *out, const lr_expr *call, const lr_exact *a)
{
    (void)call;
    return lr_exact_reduce(atoms, out, a);
}

static lr_status at_one(lr_atoms *atoms, lr_exact *out, const lr_expr *call, const lr_exact *a)
{
    (void)call;
    return lr_exact_add(atoms, out, a, -1, &atoms->one);
}

/* The sign s for which the derivative of an inverse function is a power of 1 + s a^2. */
static int32_t sign_of_square(const lr_expr *call)
{
    return call->kind == LR_EXPR_ATAN || call->kind == LR_EXPR_ASINH ? 1 : -1;
}

static lr_status at_unit_square(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                                const lr_exact *a)
{
    LR_TRY(lr_exact_pow(atoms, out, a, 2));
    return lr_exact_add(atoms, out, &atoms->one, sign_of_square(call), out);
}

static lr_status at_zero_of_divisor(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                                    const lr_exact *a)
{
    lr_rotation rotation;
    LR_TRY(lr_exact_rotation(atoms, &rotation, a, is_hyperbolic(call)));
    *out = call->kind == LR_EXPR_COT ? rotation.sin : rotation.cos;
    return LR_OK;
}

static lr_status at_integer_up_to_zero(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                                       const lr_exact *a)
{
    (void)call;
    mpq_srcptr q = lr_exact_as_rational(atoms, a);
    lr_rotation rotation;
    *out = atoms->one;
    if (q && (mpq_sgn(q) > 0 || mpz_cmp_ui(mpq_denref(q), 1) != 0))
        return LR_OK;
    LR_TRY(lr_exact_atom(atoms, out, LR_ATOM_PI, 0, NULL, 1));
    LR_TRY(lr_exact_mul(atoms, out, out, a));
    LR_TRY(lr_exact_rotation(atoms, &rotation, out, false));
    *out = rotation.sin;
    return LR_OK;
}

/* Such as "a pole". */
static const char *singularity_name(lr_singularity singularity)
{
    return singularity == LR_POLE          ? "a pole"
           : singularity == LR_LOGARITHMIC ? "a logarithmic singularity"
                                           : "a branch point";
}

static lr_status require_regular_call(lr_atoms *atoms, const lr_expr *call, const lr_exact *a)
{
    const lr_function *f = lr_function_of(call);
    lr_exact locus;
    LR_TRY(f->locus(atoms, &locus, call, a));
    return lr_exact_require_nonzero(atoms, &locus, singularity_name(f->singularity));
}

/* ---- Values */

static lr_status value_of_log(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                              const lr_exact *a)
{
    (void)call;
    return lr_exact_log(atoms, out, a);
}

static lr_status value_of_arc(lr_atoms *atoms, lr_exact *out, const lr_expr *call,
                              const lr_exact *a)
{
    static const lr_atom_kind kinds[] = {LR_ATOM_ATAN,  LR_ATOM_ASIN,  LR_ATOM_ASIN,
                                         LR_ATOM_ASINH, LR_ATOM_ACOSH, LR_ATOM_ATANH};
    lr_exact right_angle;
    LR_TRY(lr_exact_arc(atoms, out, kinds[call->kind - LR_EXPR_ATAN], a));
    if (call->kind != LR_EXPR_ACOS)
        return LR_OK;
    LR_TRY(lr_exact_arc(atoms, &right_angle, LR_ATOM_ASIN, &atoms->one));
    return lr_exact_add(atoms, out, &right_angle, -1, out);
}

/* ---- Jets */

static lr_status jet_of_exp(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                            const lr_jet *a)
{
    (void)call;
    return lr_jet_exp(pool, out, jets, a);
}

static lr_status jet_of_angle(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                              const lr_jet *a)
{
    lr_jet sin, cos;
    LR_TRY(lr_jet_rotation(pool, &sin, &cos, jets, a, is_hyperbolic(call)));
    if (call->kind == LR_EXPR_TAN || call->kind == LR_EXPR_TANH)
        return lr_jet_div(pool, out, jets, &sin, &cos);
    if (call->kind == LR_EXPR_COT)
        return lr_jet_div(pool, out, jets, &cos, &sin);
    *out = call->kind == LR_EXPR_SIN || call->kind == LR_EXPR_SINH ? sin : cos;
    return LR_OK;
}

/* out = c + sign * a */
static lr_status jet_plus_integer(lr_pool *pool, lr_jet *out, const lr_jets *jets, int32_t c,
                                  int32_t sign, const lr_jet *a)
{
    lr_exact value;
    lr_jet constant;
    LR_TRY(lr_exact_ratio(jets->atoms, &value, sign, 1));
    LR_TRY(lr_jet_scale(pool, out, jets, a, &value));
    LR_TRY(lr_exact_ratio(jets->atoms, &value, c, 1));
    LR_TRY(lr_jet_constant(pool, &constant, jets, &value));
    return lr_jet_add(pool, out, jets, out, &constant);
}

/* 1/f'(a), for the logarithm and the inverse functions. */
static lr_status inverse_slope(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                               const lr_jet *a)
{
    lr_exact half;
    lr_jet other;
    *out = *a;
    if (call->kind == LR_EXPR_LOG)
        return LR_OK;
    LR_TRY(lr_exact_ratio(jets->atoms, &half, 1, 2));
    if (call->kind == LR_EXPR_ACOSH) {
        LR_TRY(jet_plus_integer(pool, out, jets, 1, 1, a));
        LR_TRY(lr_jet_power(pool, out, jets, out, &half));
        LR_TRY(jet_plus_integer(pool, &other, jets, -1, 1, a));
        LR_TRY(lr_jet_power(pool, &other, jets, &other, &half));
        return lr_jet_mul(pool, out, jets, out, &other);
    }
    LR_TRY(lr_jet_mul(pool, out, jets, a, a));
    LR_TRY(jet_plus_integer(pool, out, jets, 1, sign_of_square(call), out));
    if (lr_function_of(call)->singularity == LR_BRANCH_POINT)
        LR_TRY(lr_jet_power(pool, out, jets, out, &half));
    return call->kind == LR_EXPR_ACOS ? jet_plus_integer(pool, out, jets, 0, -1, out) : LR_OK;
}

static lr_status jet_by_integral(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                 const lr_expr *call, const lr_jet *a)
{
    lr_exact value;
    lr_jet divisor;
    LR_TRY(inverse_slope(pool, &divisor, jets, call, a));
    LR_TRY(require_regular_call(jets->atoms, call, a->terms));
    LR_TRY(lr_function_of(call)->value(jets->atoms, &value, call, a->terms));
    return lr_jet_integral(pool, out, jets, &value, a, &divisor);
}

static lr_status compose_series(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                const lr_expr *call, const lr_jet *a, bool pole)
{
    const size_t count = lr_jet_powers_needed(jets, a);
    lr_exact *coefficients;
    LR_NEW(coefficients, pool, count);
    LR_TRY(lr_function_of(call)->series(jets->atoms, coefficients, count, call, a->terms, pole));
    return lr_jet_compose(pool, out, jets, coefficients, a);
}

static lr_status jet_by_series(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                               const lr_jet *a)
{
    LR_TRY(require_regular_call(jets->atoms, call, a->terms));
    return compose_series(pool, out, jets, call, a, false);
}

/* ---- Series */

/* At each pole these are t coth(t) = sum of B_2k (2t)^2k / (2k)!, t cot(t), or its negative. */
static lr_status series_of_tangent(lr_atoms *atoms, lr_exact *out, size_t count,
                                   const lr_expr *call, const lr_exact *a, bool pole)
{
    (void)a, (void)pole;
    lr_exact factor;
    LR_TRY(lr_exact_ratio(atoms, &factor, call->kind == LR_EXPR_TAN ? -1 : 1, 1));
    for (uint32_t k = 0; 2 * (size_t)k < count; k++) {
        lr_exact *c = out + 2 * (size_t)k;
        LR_TRY(lr_exact_bernoulli(atoms, c, k));
        LR_TRY(lr_exact_times_number(atoms->pool, c, atoms, c, &factor));
        LR_TRY(lr_exact_scale(atoms, &factor, &factor, is_hyperbolic(call) ? 2 : -2,
                              (k + 1) * (2 * k + 1)));
    }
    return LR_OK;
}

/* The Taylor coefficients of polygamma(order, a + t), without its pole if it has one. */
static lr_status regular_polygamma(lr_atoms *atoms, lr_exact *out, size_t count, uint32_t order,
                                   const lr_exact *a)
{
    lr_exact factor = atoms->one;
    if (order + count > LAST_POLYGAMMA)
        return LR_FAIL(atoms->pool, LR_LIMIT, "the order of polygamma is past the limit of %d",
                       LAST_POLYGAMMA);
    for (uint32_t j = 0; j < count; j++) {
        LR_TRY(lr_exact_polygamma(atoms, out + j, order + j, a, false));
        LR_TRY(lr_exact_mul(atoms, out + j, out + j, &factor));
        LR_TRY(lr_exact_scale(atoms, &factor, &factor, 1, j + 1));
    }
    return LR_OK;
}

static lr_status require_known_pole(lr_atoms *atoms, const lr_exact *a, bool pole)
{
    int32_t n;
    if (!pole || (lr_exact_is_integer(atoms, &n, a) && n <= 0))
        return LR_OK;
    return LR_FAIL(atoms->pool, LR_UNDEFINED,
                   "the argument of gamma is an integer, but which one is undecided");
}

/* The pole of polygamma(k, a + t) is (-1)^(k+1) k!/t^(k+1). */
static lr_status series_of_polygamma(lr_atoms *atoms, lr_exact *out, size_t count,
                                     const lr_expr *call, const lr_exact *a, bool pole)
{
    const uint32_t order = polygamma_order(call);
    const size_t first = LR_MIN(pole ? (size_t)order + 1 : 0, count);
    LR_TRY(require_known_pole(atoms, a, pole));
    LR_TRY(regular_polygamma(atoms, out + first, count - first, order, a));
    if (!pole)
        return LR_OK;
    LR_TRY(lr_exact_factorial(atoms, out, order));
    return lr_exact_scale(atoms, out, out, order % 2 ? 1 : -1, 1);
}

/* gamma' = polygamma(0) gamma, and the same holds for both without their poles. */
static lr_status series_of_gamma(lr_atoms *atoms, lr_exact *out, size_t count, const lr_expr *call,
                                 const lr_exact *a, bool pole)
{
    (void)call;
    lr_exact *rate;
    LR_NEW(rate, atoms->pool, count);
    LR_TRY(require_known_pole(atoms, a, pole));
    LR_TRY(lr_exact_gamma(atoms, out, a, false));
    LR_TRY(regular_polygamma(atoms, rate, count - 1, 0, a));
    for (uint32_t m = 1; m < count; m++) {
        for (uint32_t j = 0; j < m; j++)
            LR_TRY(lr_exact_gather(atoms, rate + j, out + m - 1 - j));
        LR_TRY(lr_exact_take(atoms->pool, out + m, atoms));
        LR_TRY(lr_exact_scale(atoms, out + m, out + m, 1, m));
    }
    return LR_OK;
}

static lr_status series_of_zeta(lr_atoms *atoms, lr_exact *out, size_t count, const lr_expr *call,
                                const lr_exact *a, bool pole)
{
    (void)call;
    if (count > MOST_ZETA_TERMS)
        return LR_FAIL(atoms->pool, LR_UNDEFINED,
                       "the value needs derivatives of zeta that have no closed form");
    out[0] = atoms->one;
    for (uint32_t j = pole; j < count; j++)
        LR_TRY(lr_exact_zeta(atoms, out + j, j - pole, pole ? &atoms->one : a));
    return LR_OK;
}

/* ---- The table */

static const lr_function function_table[] = {
    [LR_EXPR_EXP] = {LR_ENTIRE, NULL, NULL, jet_of_exp, NULL},
    [LR_EXPR_LOG] = {LR_LOGARITHMIC, at_zero, value_of_log, jet_by_integral, NULL},
    [LR_EXPR_SIN] = {LR_ENTIRE, NULL, NULL, jet_of_angle, NULL},
    [LR_EXPR_COS] = {LR_ENTIRE, NULL, NULL, jet_of_angle, NULL},
    [LR_EXPR_TAN] = {LR_POLE, at_zero_of_divisor, NULL, jet_of_angle, series_of_tangent},
    [LR_EXPR_COT] = {LR_POLE, at_zero_of_divisor, NULL, jet_of_angle, series_of_tangent},
    [LR_EXPR_SINH] = {LR_ENTIRE, NULL, NULL, jet_of_angle, NULL},
    [LR_EXPR_COSH] = {LR_ENTIRE, NULL, NULL, jet_of_angle, NULL},
    [LR_EXPR_TANH] = {LR_POLE, at_zero_of_divisor, NULL, jet_of_angle, series_of_tangent},
    [LR_EXPR_ATAN] = {LR_LOGARITHMIC, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_ASIN] = {LR_BRANCH_POINT, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_ACOS] = {LR_BRANCH_POINT, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_ASINH] = {LR_BRANCH_POINT, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_ACOSH] = {LR_BRANCH_POINT, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_ATANH] = {LR_LOGARITHMIC, at_unit_square, value_of_arc, jet_by_integral, NULL},
    [LR_EXPR_GAMMA] = {LR_POLE, at_integer_up_to_zero, NULL, jet_by_series, series_of_gamma},
    [LR_EXPR_ZETA] = {LR_POLE, at_one, NULL, jet_by_series, series_of_zeta},
    [LR_EXPR_POLYGAMMA] = {LR_POLE, at_integer_up_to_zero, NULL, jet_by_series,
                           series_of_polygamma}};

const lr_function *lr_function_of(const lr_expr *call)
{
    return function_table + call->kind;
}

int32_t lr_function_pole_order(const lr_expr *call)
{
    return call->kind == LR_EXPR_POLYGAMMA ? (int32_t)polygamma_order(call) + 1 : 1;
}

lr_status lr_function_regularity(lr_atoms *atoms, lr_verdict *out, const lr_expr *call,
                                 const lr_exact *a)
{
    lr_exact locus = atoms->one;
    if (lr_function_of(call)->locus)
        LR_TRY(lr_function_of(call)->locus(atoms, &locus, call, a));
    return lr_exact_decide(atoms, out, &locus);
}

lr_status lr_jet_function(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                          const lr_jet *a)
{
    return lr_function_of(call)->jet(pool, out, jets, call, a);
}

lr_status lr_jet_at_pole(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                         const lr_jet *a)
{
    return compose_series(pool, out, jets, call, a, true);
}

lr_status lr_jet_inverse_gamma(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_expr *call,
                               const lr_jet *a)
{
    lr_jet top = lr_jet_tail(a), bottom;
    int32_t n;
    const bool pole = lr_exact_is_integer(jets->atoms, &n, a->terms) && n <= 0;
    LR_TRY((pole ? lr_jet_at_pole : lr_jet_function)(pool, &bottom, jets, call, a));
    LR_TRY(pole ? lr_jet_scale(pool, &top, jets, &top, &jets->atoms->one)
                : lr_jet_constant(pool, &top, jets, &jets->atoms->one));
    return lr_jet_div(pool, out, jets, &top, &bottom);
}
