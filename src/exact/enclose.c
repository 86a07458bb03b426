#include "exact/enclose.h"

#include "core/random.h"
#include "numeric/elementary.h"
#include "numeric/special.h"

static void enclose_symbol(lr_ball *out, const lr_enclosure *at, uint32_t symbol)
{
    if (symbol < at->nvars) {
        lr_ball_copy(out, at->point + symbol);
        return;
    }
    lr_ball_set_int(out, (int32_t)(lr_scramble(symbol + 1) >> 34 | 1 << 30), 0);
    lr_ball_shift(out, -30);
}

/* The powers of one variable that a polynomial has needed so far. */
typedef struct {
    lr_ball *items;
    size_t known, capacity;
} power_table;

/* term *= x^e. A table is kept only where the terms are enough to pay for it. */
static lr_status times_power_of(lr_pool *pool, lr_balls *c, lr_ball *term, power_table *x, lr_exp e,
                                lr_ball *work)
{
    for (; e <= x->capacity && x->known < e; x->known++) {
        lr_ball_mul(c, x->items + x->known, x->items + x->known / 2, x->items + (x->known - 1) / 2);
        LR_TRY(lr_checkpoint(pool));
    }
    if (e > x->known)
        lr_ball_pow(c, work, x->items, e);
    lr_ball_mul(c, term, term, e > x->known ? work : x->items + e - 1);
    return LR_OK;
}

/* `work` has room for two balls. */
static lr_status enclose_poly(lr_pool *pool, lr_ball *out, const lr_enclosure *at, const lr_poly *f,
                              lr_ball *work)
{
    LR_SCRATCH(scratch, pool);
    power_table *powers;
    LR_NEW(powers, scratch, f->ring.nvars);
    for (uint32_t var = 0; var < f->ring.nvars; var++) {
        powers[var].known = 1;
        powers[var].capacity = LR_MIN(lr_poly_degree_in(f, var), 2 * f->length);
        if (powers[var].capacity == 0)
            continue;
        LR_TRY(lr_ball_vector(scratch, &powers[var].items, powers[var].capacity));
        enclose_symbol(powers[var].items, at, var);
    }
    lr_ball_set_int(out, 0, 0);
    for (size_t t = 0; t < f->length; t++) {
        lr_ball_set_int(work, 1, 0);
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            if (lr_poly_monomial(f, t)[var])
                LR_TRY(times_power_of(pool, at->balls, work, powers + var,
                                      lr_poly_monomial(f, t)[var], work + 1));
        lr_ball_scale(at->balls, work, lr_poly_coefficient(f, t), work + 1);
        lr_ball_add(at->balls, out, out, work);
        LR_TRY(lr_checkpoint(pool));
    }
    if (at->sharpen)
        at->sharpen(out, f, at->data);
    return lr_pool_end(scratch);
}

/* a = a^b, where b is the value of `exponent` and is used up. */
static lr_status enclose_power(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *b,
                               const lr_expr *exponent)
{
    mpq_srcptr q = exponent->number;
    if (q && mpz_cmp_ui(mpq_denref(q), 2) <= 0 && mpz_cmpabs_ui(mpq_numref(q), UINT32_MAX) <= 0) {
        lr_ball_copy(b, a);
        if (!lr_expr_is_integer(exponent))
            lr_ball_sqrt(c, b, b);
        if (mpq_sgn(q) < 0)
            lr_ball_invert(c, b, b);
        lr_ball_pow(c, a, b, mpz_get_ui(mpq_numref(q)));
        return LR_OK;
    }
    LR_TRY(lr_ball_log(pool, c, a));
    lr_ball_mul(c, a, a, b);
    return lr_ball_exp(pool, c, a);
}

static lr_status enclose_function(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *cos,
                                  lr_expr_kind kind)
{
    static lr_status (*const functions[LR_EXPR_POLYGAMMA])(lr_pool *, lr_balls *, lr_ball *) = {
        [LR_EXPR_EXP] = lr_ball_exp,     [LR_EXPR_LOG] = lr_ball_log,
        [LR_EXPR_ATAN] = lr_ball_atan,   [LR_EXPR_ASIN] = lr_ball_asin,
        [LR_EXPR_ACOS] = lr_ball_acos,   [LR_EXPR_ASINH] = lr_ball_asinh,
        [LR_EXPR_ACOSH] = lr_ball_acosh, [LR_EXPR_ATANH] = lr_ball_atanh,
        [LR_EXPR_GAMMA] = lr_ball_gamma, [LR_EXPR_ZETA] = lr_ball_zeta};
    if (functions[kind])
        return functions[kind](pool, c, a);
    LR_TRY(lr_ball_sin_cos(pool, c, a, cos, kind >= LR_EXPR_SINH));
    if (kind == LR_EXPR_COS || kind == LR_EXPR_COSH) {
        lr_ball_copy(a, cos);
    } else if (kind != LR_EXPR_SIN && kind != LR_EXPR_SINH) {
        lr_ball *divisor = kind == LR_EXPR_COT ? a : cos;
        lr_ball_invert(c, divisor, divisor);
        lr_ball_mul(c, a, a, cos);
    }
    return LR_OK;
}

static lr_status enclose_polygamma(lr_pool *pool, lr_balls *c, lr_ball *a, const lr_expr *order)
{
    if (lr_expr_is_integer(order) && mpq_sgn(order->number) >= 0 &&
        mpz_cmp_ui(mpq_numref(order->number), UINT32_MAX) <= 0)
        return lr_ball_polygamma(pool, c, a, (uint32_t)mpz_get_ui(mpq_numref(order->number)));
    lr_ball_set_unknown(a);
    return LR_OK;
}

static lr_status enclose_leaf(lr_pool *pool, lr_ball *out, const lr_enclosure *at, const lr_expr *e)
{
    if (e->kind == LR_EXPR_POLY)
        return enclose_poly(pool, out, at, e->poly, out + 1);
    if (e->kind == LR_EXPR_PI)
        return lr_ball_pi(pool, at->balls, out);
    if (e->kind == LR_EXPR_EULER)
        return lr_ball_euler(pool, at->balls, out);
    if (e->kind == LR_EXPR_NUMBER)
        lr_ball_set_rational(at->balls, out, e->number);
    else if (e->kind == LR_EXPR_SYMBOL)
        enclose_symbol(out, at, e->symbol);
    else if (e->kind == LR_EXPR_I)
        lr_ball_set_int(out, 0, 1);
    else
        lr_ball_set_unknown(out);
    return LR_OK;
}

/* The balls after `out` are a stack for the operands. */
static lr_status enclose_node(lr_pool *pool, lr_ball *out, const lr_enclosure *at, const lr_expr *e)
{
    lr_balls *c = at->balls;
    lr_ball *next = out + 1;
    if (e->count == 0)
        return enclose_leaf(pool, out, at, e);
    LR_TRY(enclose_node(pool, out, at, e->operands[e->kind == LR_EXPR_POLYGAMMA]));
    if (e->kind == LR_EXPR_POLYGAMMA)
        return enclose_polygamma(pool, c, out, e->operands[0]);
    if (e->kind > LR_EXPR_NEGATION)
        return enclose_function(pool, c, out, next, e->kind);
    if (e->kind == LR_EXPR_NEGATION)
        lr_ball_negate(out);
    for (size_t i = 1; i < e->count; i++) {
        LR_TRY(enclose_node(pool, next, at, e->operands[i]));
        if (e->kind == LR_EXPR_POWER)
            return enclose_power(pool, c, out, next, e->operands[i]);
        if (e->kind == LR_EXPR_QUOTIENT)
            lr_ball_invert(c, next, next);
        (e->kind == LR_EXPR_SUM ? lr_ball_add : lr_ball_mul)(c, out, out, next);
    }
    return lr_checkpoint(pool);
}

lr_status lr_expr_enclose(lr_pool *pool, lr_ball *out, const lr_enclosure *at, const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    lr_ball *stack;
    LR_TRY(lr_ball_vector(scratch, &stack, (size_t)e->depth + 4));
    LR_TRY(enclose_node(scratch, stack, at, e));
    lr_ball_copy(out, stack);
    return lr_pool_end(scratch);
}

/* It fails for I, and on the cuts of logarithms and roots, which a positive number is not on. The
 * other inverse functions are not looked into. */
bool lr_expr_commutes_with_conjugation(const lr_expr *e)
{
    const bool has_cut = e->kind == LR_EXPR_LOG || e->kind == LR_EXPR_ATAN ||
                         (e->kind == LR_EXPR_POWER && !lr_expr_is_integer(e->operands[1]));
    const bool is_inverse = e->kind >= LR_EXPR_ASIN && e->kind <= LR_EXPR_ATANH;
    if (e->kind == LR_EXPR_I || is_inverse ||
        (has_cut && !(e->operands[0]->number && mpq_sgn(e->operands[0]->number) > 0)))
        return false;
    for (size_t i = 0; i < e->count; i++)
        if (!lr_expr_commutes_with_conjugation(e->operands[i]))
            return false;
    return true;
}
