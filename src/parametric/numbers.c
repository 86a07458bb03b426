#include "parametric/numbers.h"

#include "exact/zero.h"
#include "expr/expand.h"
#include "parametric/radicals.h"
#include "primdec/primdec.h"

enum { NUMBERS_FIRST_PRECISION = 128, NUMBERS_LAST_PRECISION = 1 << 13 };

bool lr_is_arithmetic(const lr_expr *e)
{
    if (e->kind == LR_EXPR_POWER)
        return lr_expr_is_integer(e->operands[1]);
    return e->kind <= LR_EXPR_NEGATION && e->kind != LR_EXPR_EULER && e->kind != LR_EXPR_INFINITY;
}

/* ---- Recognising them */

static lr_status name_pi_and_i(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    (void)data;
    return e->kind == LR_EXPR_PI || e->kind == LR_EXPR_I
               ? lr_expr_symbol(pool, out, e->kind == LR_EXPR_I)
               : LR_OK;
}

/* The q in exp(I*pi*q), or in a circular function of pi*q; otherwise NULL. */
static lr_status angle_of(lr_pool *pool, mpq_srcptr *out, const lr_expr *e)
{
    const lr_ring ring = {&lr_rationals, 2, LR_GREVLEX, 0};
    const lr_expr *argument;
    lr_poly f;
    *out = NULL;
    if ((e->kind != LR_EXPR_EXP && (e->kind < LR_EXPR_SIN || e->kind > LR_EXPR_COT)) ||
        lr_expr_has_symbols(e, 0, UINT32_MAX))
        return LR_OK;
    LR_TRY(lr_expr_rewrite(pool, &argument, e->operands[0], name_pi_and_i, NULL));
    if (lr_expr_classify(argument) != LR_CLASS_POLYNOMIAL)
        return LR_OK;
    LR_TRY(lr_expr_expand(pool, &f, &ring, argument));
    if (f.length == 1 && f.monomials[0] == 1 && f.monomials[1] == (e->kind == LR_EXPR_EXP))
        *out = f.coefficients;
    return LR_OK;
}

lr_status lr_is_algebraic(lr_pool *pool, bool *out, const lr_expr *e)
{
    mpq_srcptr angle;
    if (e->count == 0) {
        *out =
            e->kind != LR_EXPR_PI && lr_is_arithmetic(e) && !lr_expr_has_symbols(e, 0, UINT32_MAX);
    } else if (e->kind > LR_EXPR_NEGATION) {
        LR_TRY(angle_of(pool, &angle, e));
        *out = angle != NULL;
    } else {
        *out = e->kind != LR_EXPR_POWER || e->operands[1]->kind == LR_EXPR_NUMBER;
        for (size_t i = 0; *out && i < e->count; i++)
            LR_TRY(lr_is_algebraic(pool, out, e->operands[i]));
    }
    return LR_OK;
}

/* ---- Their equations */

/* If q*n is whole, (cos + I*sin)^n is real at pi*q. Up to a factor that is (c + s)^n, where c and
 * the square of s are polynomials in g. It is a + b*s, and the equation is b*s^2. */
static lr_status circular_equation(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                                   uint32_t n, uint32_t g)
{
    const lr_ring ring = {&lr_rationals, g + 1, LR_GREVLEX, 0};
    lr_poly c, square = lr_poly_zero(&ring), a, b = square, one, b_square;
    LR_TRY(lr_poly_int(pool, &one, &ring, 1));
    LR_TRY(lr_poly_variable(pool, &c, &ring, g));
    if (kind != LR_EXPR_COT)
        LR_TRY(lr_poly_mul(pool, &square, &c, &c));
    LR_TRY(kind == LR_EXPR_TAN ? lr_poly_negate(pool, &square, &square)
                               : lr_poly_sub(pool, &square, &square, &one));
    c = kind == LR_EXPR_TAN ? one : c;
    for (a = one, b_square = b; n > 0; n--) {
        LR_TRY(lr_poly_mul(pool, &b, &b, &c));
        LR_TRY(lr_poly_add(pool, &b, &b, &a));
        LR_TRY(lr_poly_mul(pool, &a, &a, &c));
        LR_TRY(lr_poly_add(pool, &a, &a, &b_square));
        LR_TRY(lr_poly_mul(pool, &b_square, &b, &square));
    }
    return lr_expr_poly(pool, out, &b_square);
}

/* g^q = base^p for the exponent p/q, where exp(I*pi) is the base -1. */
static lr_status root_equation(lr_pool *pool, const lr_expr **out, const lr_expr *base,
                               mpq_srcptr exponent, uint32_t g)
{
    const lr_expr *power;
    mpq_ptr p;
    LR_NEW_RATIONALS(p, pool, 1);
    mpq_set_z(p, mpq_numref(exponent));
    LR_TRY(lr_expr_number(pool, &power, p));
    LR_TRY(base ? lr_expr_binary(pool, &power, LR_EXPR_POWER, base, power)
                : lr_expr_ratio(pool, &power, mpz_odd_p(mpq_numref(p)) ? -1 : 1, 1));
    LR_TRY(lr_expr_unary(pool, &power, LR_EXPR_NEGATION, power));
    LR_TRY(lr_expr_symbol(pool, out, g));
    LR_TRY(lr_expr_power(pool, out, *out, (int32_t)mpz_get_ui(mpq_denref(exponent)), 1));
    return lr_expr_binary(pool, out, LR_EXPR_SUM, *out, power);
}

lr_status lr_evident_equation(lr_pool *pool, const lr_expr **out, const lr_expr *e, uint32_t g)
{
    const bool root = e->kind == LR_EXPR_POWER;
    mpq_srcptr q = root ? e->operands[1]->number : NULL;
    if (!root)
        LR_TRY(angle_of(pool, &q, e));
    if (!q || mpz_cmp_ui(mpq_denref(q), LR_MAX_CONSTANTS_DEGREE) > 0)
        return lr_too_many_constants(pool);
    if (e->kind == LR_EXPR_TAN && mpz_cmp_ui(mpq_denref(q), 2) == 0)
        return LR_FAIL(pool, LR_ARGUMENT, "the tangent of a right angle has no value");
    if (root || e->kind == LR_EXPR_EXP)
        return root_equation(pool, out, root ? e->operands[0] : NULL, q, g);
    /* A sine is the cosine of another angle, with up to twice the denominator. */
    return circular_equation(pool, out, e->kind,
                             (uint32_t)mpz_get_ui(mpq_denref(q)) << (e->kind == LR_EXPR_SIN), g);
}

/* ---- Their values */

lr_status lr_prove_nonzero(lr_pool *pool, bool *out, const lr_expr *e)
{
    *out = false;
    for (size_t bits = NUMBERS_FIRST_PRECISION; !*out && bits <= NUMBERS_LAST_PRECISION; bits *= 4)
        LR_TRY(lr_ball_shows_nonzero(pool, out, e, bits));
    return LR_OK;
}

/* Keeps the primes that may vanish at the zero, as far as this precision shows. */
static lr_status drop_other_primes(lr_pool *pool, lr_decomposition *parts,
                                   const lr_expr *const *zero, size_t precision)
{
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++) {
        const lr_polys *prime = &parts->items[i].prime;
        bool nonzero = false;
        for (size_t j = 0; !nonzero && j < prime->count; j++) {
            const lr_expr *value;
            LR_TRY(lr_expr_poly(pool, &value, prime->items + j));
            LR_TRY(lr_expr_substitute(pool, &value, value, zero, prime->ring.nvars));
            LR_TRY(lr_ball_shows_nonzero(pool, &nonzero, value, precision));
        }
        if (!nonzero)
            parts->items[kept++] = parts->items[i];
    }
    parts->count = kept;
    return LR_OK;
}

lr_status lr_prime_of_numbers(lr_pool *pool, lr_polys *out, const lr_polys *ideal,
                              const lr_expr *const *zero)
{
    lr_decomposition parts;
    LR_TRY(lr_decompose(pool, &parts, ideal, false));
    for (size_t bits = NUMBERS_FIRST_PRECISION; parts.count > 1 && bits <= NUMBERS_LAST_PRECISION;
         bits *= 4)
        LR_TRY(drop_other_primes(pool, &parts, zero, bits));
    if (parts.count != 1)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "an algebraic number has no value, or lies on a branch cut so that its "
                       "value cannot be told");
    *out = parts.items[0].prime;
    return LR_OK;
}
