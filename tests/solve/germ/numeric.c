#include "solve/germ/numeric.h"

#include <math.h>
#include <string.h>

enum { FAR = 24 }; /* asymptotic series start this far to the right */

static const double half_turn = 3.14159265358979323846;
static const double even_bernoulli[] = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66};

/* A real number lies on the upper side of the cut, whatever the sign of its zero. */
static test_complex principal_log(test_complex z)
{
    return clog(cimag(z) == 0 ? creal(z) : z);
}

static test_complex principal_root(test_complex z)
{
    return csqrt(cimag(z) == 0 ? creal(z) : z);
}

static test_complex whole_power(test_complex z, long n)
{
    test_complex power = 1;
    for (long i = 0; i < n || i < -n; i++)
        power *= z;
    return n < 0 ? 1 / power : power;
}

/* The sum of (z + j)^-s over j >= 0, by Euler and Maclaurin; for s = 1, its finite part. */
static test_complex hurwitz(test_complex s, test_complex z)
{
    test_complex sum = 0, rising = s;
    for (int j = 0; j < FAR || creal(z) < FAR; j++, z += 1)
        sum += cpow(z, -s);
    sum += (s == 1 ? -clog(z) : cpow(z, 1 - s) / (s - 1)) + cpow(z, -s) / 2;
    for (int k = 1; k <= 5; k++) {
        sum += even_bernoulli[k - 1] / tgamma(2 * k + 1) * rising * cpow(z, 1 - s - 2 * k);
        rising *= (s + 2 * k - 1) * (s + 2 * k);
    }
    return sum;
}

static test_complex stirling_gamma(test_complex z)
{
    test_complex product = 1;
    for (int j = 0; j < 1000 && creal(z) < FAR; j++, z += 1)
        product *= z;
    test_complex logarithm = (z - 0.5) * clog(z) - z + log(2 * half_turn) / 2;
    for (int k = 1; k <= 5; k++)
        logarithm += even_bernoulli[k - 1] / (2 * k * (2 * k - 1)) * whole_power(z, 1 - 2 * k);
    return cexp(logarithm) / product;
}

static test_complex area_sine(test_complex z)
{
    return principal_log(z + principal_root(z * z + 1));
}

static test_complex area_tangent(test_complex z)
{
    return (principal_log(1 + z) - principal_log(1 - z)) / 2;
}

static test_complex apply_function(lr_expr_kind kind, test_complex z)
{
    static test_complex (*const plain[LR_EXPR_POLYGAMMA])(test_complex) = {
        [LR_EXPR_EXP] = cexp,
        [LR_EXPR_LOG] = principal_log,
        [LR_EXPR_SIN] = csin,
        [LR_EXPR_COS] = ccos,
        [LR_EXPR_TAN] = ctan,
        [LR_EXPR_SINH] = csinh,
        [LR_EXPR_COSH] = ccosh,
        [LR_EXPR_TANH] = ctanh,
        [LR_EXPR_ASINH] = area_sine,
        [LR_EXPR_ATANH] = area_tangent,
        [LR_EXPR_GAMMA] = stirling_gamma};
    switch (kind) {
    case LR_EXPR_NEGATION:
        return -z;
    case LR_EXPR_COT:
        return 1 / ctan(z);
    case LR_EXPR_ATAN:
        return -I * area_tangent(I * z);
    case LR_EXPR_ASIN:
        return -I * area_sine(I * z);
    case LR_EXPR_ACOS:
        return half_turn / 2 + I * area_sine(I * z);
    case LR_EXPR_ACOSH:
        return principal_log(z + principal_root(z + 1) * principal_root(z - 1));
    case LR_EXPR_ZETA:
        return hurwitz(z, 1);
    default:
        return plain[kind](z);
    }
}

static test_complex evaluate_leaf(const lr_expr *e, const test_complex *symbols)
{
    CHECK(e->kind != LR_EXPR_POLY && e->kind != LR_EXPR_INFINITY);
    return e->number                   ? mpq_get_d(e->number)
           : e->kind == LR_EXPR_SYMBOL ? symbols[e->symbol]
           : e->kind == LR_EXPR_PI     ? half_turn
           : e->kind == LR_EXPR_I      ? I
                                       : hurwitz(1, 1);
}

test_complex test_evaluate(const lr_expr *e, const test_complex *symbols)
{
    if (e->count == 0)
        return evaluate_leaf(e, symbols);
    test_complex a = test_evaluate(e->operands[0], symbols);
    for (size_t i = 1; i < e->count; i++) {
        const test_complex b = test_evaluate(e->operands[i], symbols);
        if (e->kind == LR_EXPR_POLYGAMMA)
            return -whole_power(-1, lround(creal(a))) * tgamma(creal(a) + 1) * hurwitz(a + 1, b);
        if (e->kind == LR_EXPR_POWER)
            return lr_expr_is_integer(e->operands[1]) ? whole_power(a, lround(creal(b)))
                                                      : cexp(b * principal_log(a));
        a = e->kind == LR_EXPR_SUM ? a + b : e->kind == LR_EXPR_PRODUCT ? a * b : a / b;
    }
    return e->count == 1 ? apply_function(e->kind, a) : a;
}

test_complex test_total(lr_pool *pool, const char *answer)
{
    const char *total = strstr(answer, "=> ");
    return test_evaluate(test_expr(pool, "x,y,a", total ? total + 3 : answer),
                         (test_complex[]){NAN, NAN, TEST_PARAMETER});
}
