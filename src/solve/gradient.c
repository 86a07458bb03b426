/* NULL stands for the derivative 0 here, so that no tree is made for it. */
#include "solve/gradient.h"

static lr_status differentiate(lr_pool *pool, const lr_expr **out, const lr_expr *e, uint32_t var);

typedef struct {
    mpq_ptr number;
    lr_exprs above, below;
} gathered_product;

static lr_status gather_factors(lr_pool *pool, gathered_product *p, const lr_expr *e)
{
    if (e->kind == LR_EXPR_NUMBER)
        mpq_mul(p->number, p->number, e->number);
    else if (e->kind == LR_EXPR_NEGATION)
        mpq_neg(p->number, p->number);
    else if (e->kind == LR_EXPR_QUOTIENT)
        LR_TRY(lr_exprs_push(pool, &p->below, e->operands[1]));
    else if (e->kind != LR_EXPR_PRODUCT)
        return lr_exprs_push(pool, &p->above, e);
    for (size_t i = 0; i < e->count - (e->kind == LR_EXPR_QUOTIENT); i++)
        LR_TRY(gather_factors(pool, p, e->operands[i]));
    return LR_OK;
}

/* One flat product over another, with the numbers as one first factor unless that is 1. */
static lr_status tidy_product(lr_pool *pool, const lr_expr **out, const lr_expr *const *operands,
                              size_t count)
{
    gathered_product p = {0};
    const lr_expr *bottom;
    LR_NEW_RATIONALS(p.number, pool, 1);
    mpq_set_ui(p.number, 1, 1);
    LR_TRY(lr_exprs_push(pool, &p.above, NULL));
    for (size_t i = 0; i < count; i++)
        LR_TRY(gather_factors(pool, &p, operands[i]));
    LR_TRY(lr_expr_number(pool, p.above.items, p.number));
    const size_t first = lr_expr_is_one(p.above.items[0]);
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_PRODUCT, p.above.items + first, p.above.count - first));
    if (p.below.count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, &bottom, LR_EXPR_PRODUCT, p.below.items, p.below.count));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, bottom);
}

static lr_status multiply_tree(lr_pool *pool, const lr_expr **e, const lr_expr *factor)
{
    return tidy_product(pool, e, (const lr_expr *[]){*e, factor}, 2);
}

static lr_status sum_of_derivatives(lr_pool *pool, const lr_expr **out, const lr_expr *const *terms,
                                    size_t count)
{
    lr_exprs kept = {0};
    *out = NULL;
    for (size_t i = 0; i < count; i++)
        if (terms[i])
            LR_TRY(lr_exprs_push(pool, &kept, terms[i]));
    return kept.count ? lr_expr_nary(pool, out, LR_EXPR_SUM, kept.items, kept.count) : LR_OK;
}

static lr_status plus_integer(lr_pool *pool, const lr_expr **out, const lr_expr *e, int32_t n)
{
    const lr_expr *number;
    mpq_ptr sum;
    LR_TRY(lr_expr_ratio(pool, &number, n, 1));
    if (e->kind != LR_EXPR_NUMBER)
        return lr_expr_binary(pool, out, LR_EXPR_SUM, e, number);
    LR_NEW_RATIONALS(sum, pool, 1);
    mpq_add(sum, e->number, number->number);
    return lr_expr_number(pool, out, sum);
}

/* 1 + u^2, or 1 - u^2. */
static lr_status one_with_square(lr_pool *pool, const lr_expr **out, const lr_expr *u, bool minus)
{
    LR_TRY(lr_expr_power(pool, out, u, 2, 1));
    if (minus)
        LR_TRY(lr_expr_unary(pool, out, LR_EXPR_NEGATION, *out));
    return plus_integer(pool, out, *out, 1);
}

/* What the derivative of a logarithm or an inverse function divides by. */
static lr_status derivative_of_inverse(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                                       const lr_expr *u)
{
    const lr_expr *other;
    *out = u;
    if (kind == LR_EXPR_LOG)
        return LR_OK;
    if (kind == LR_EXPR_ACOSH) {
        LR_TRY(plus_integer(pool, out, u, 1));
        LR_TRY(plus_integer(pool, &other, u, -1));
        LR_TRY(lr_expr_power(pool, out, *out, 1, 2));
        LR_TRY(lr_expr_power(pool, &other, other, 1, 2));
        return multiply_tree(pool, out, other);
    }
    LR_TRY(one_with_square(pool, out, u, kind != LR_EXPR_ATAN && kind != LR_EXPR_ASINH));
    return kind == LR_EXPR_ATAN || kind == LR_EXPR_ATANH ? LR_OK
                                                         : lr_expr_power(pool, out, *out, 1, 2);
}

/* The derivative of any other function e of u, but for its sign. */
static lr_status direct_slope(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                              const lr_expr *u)
{
    switch (e->kind) {
    case LR_EXPR_EXP:
        *out = e;
        return LR_OK;
    case LR_EXPR_SIN:
    case LR_EXPR_COS:
        return lr_expr_unary(pool, out, e->kind == LR_EXPR_SIN ? LR_EXPR_COS : LR_EXPR_SIN, u);
    case LR_EXPR_SINH:
    case LR_EXPR_COSH:
        return lr_expr_unary(pool, out, e->kind == LR_EXPR_SINH ? LR_EXPR_COSH : LR_EXPR_SINH, u);
    case LR_EXPR_TAN:
    case LR_EXPR_COT:
    case LR_EXPR_TANH:
        return one_with_square(pool, out, e, e->kind == LR_EXPR_TANH);
    case LR_EXPR_GAMMA:
        LR_TRY(lr_expr_ratio(pool, out, 0, 1));
        LR_TRY(lr_expr_binary(pool, out, LR_EXPR_POLYGAMMA, *out, u));
        return multiply_tree(pool, out, e);
    case LR_EXPR_POLYGAMMA:
        LR_TRY(plus_integer(pool, out, e->operands[0], 1));
        return lr_expr_binary(pool, out, LR_EXPR_POLYGAMMA, *out, u);
    default:
        return LR_FAIL(pool, LR_ARGUMENT, "the gradient of zeta of a variable cannot be written");
    }
}

static lr_status differentiate_function(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                        uint32_t var)
{
    const lr_expr *u = e->operands[e->count - 1], *slope;
    LR_TRY(differentiate(pool, out, u, var));
    if (!*out)
        return LR_OK;
    if (e->kind == LR_EXPR_LOG || (e->kind >= LR_EXPR_ATAN && e->kind <= LR_EXPR_ATANH)) {
        LR_TRY(derivative_of_inverse(pool, &slope, e->kind, u));
        LR_TRY(lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, slope));
    } else if (e->kind != LR_EXPR_NEGATION) {
        LR_TRY(direct_slope(pool, &slope, e, u));
        LR_TRY(multiply_tree(pool, out, slope));
    }
    const bool negated = e->kind == LR_EXPR_NEGATION || e->kind == LR_EXPR_COS ||
                         e->kind == LR_EXPR_COT || e->kind == LR_EXPR_ACOS;
    return negated ? lr_expr_unary(pool, out, LR_EXPR_NEGATION, *out) : LR_OK;
}

/* *slope times the derivative of e by its operand i. */
static lr_status through_operand(lr_pool *pool, const lr_expr **slope, const lr_expr *e, size_t i)
{
    const lr_expr *a = e->operands[0], *b = e->operands[e->count - 1], *factor;
    if (e->kind == LR_EXPR_QUOTIENT && i == 0)
        return lr_expr_binary(pool, slope, LR_EXPR_QUOTIENT, *slope, b);
    if (e->kind == LR_EXPR_QUOTIENT) {
        LR_TRY(multiply_tree(pool, slope, a));
        LR_TRY(lr_expr_power(pool, &factor, b, 2, 1));
        LR_TRY(lr_expr_binary(pool, slope, LR_EXPR_QUOTIENT, *slope, factor));
        return lr_expr_unary(pool, slope, LR_EXPR_NEGATION, *slope);
    }
    if (e->kind == LR_EXPR_POWER && i == 0) {
        LR_TRY(plus_integer(pool, &factor, b, -1));
        if (factor->kind != LR_EXPR_NUMBER || mpq_sgn(factor->number) != 0) {
            if (!lr_expr_is_one(factor))
                LR_TRY(lr_expr_binary(pool, &a, LR_EXPR_POWER, a, factor));
            LR_TRY(multiply_tree(pool, slope, a));
        }
        return multiply_tree(pool, slope, b);
    }
    if (e->kind == LR_EXPR_POWER) {
        LR_TRY(lr_expr_unary(pool, &factor, LR_EXPR_LOG, a));
        LR_TRY(multiply_tree(pool, slope, factor));
        return multiply_tree(pool, slope, e);
    }
    lr_exprs factors = {0};
    for (size_t j = 0; j < e->count; j++)
        LR_TRY(lr_exprs_push(pool, &factors, j == i ? *slope : e->operands[j]));
    return tidy_product(pool, slope, factors.items, factors.count);
}

static lr_status differentiate(lr_pool *pool, const lr_expr **out, const lr_expr *e, uint32_t var)
{
    const lr_expr **terms;
    lr_poly derivative;
    *out = NULL;
    if (!lr_expr_has_symbols(e, var, 1))
        return LR_OK;
    if (e->kind == LR_EXPR_SYMBOL)
        return lr_expr_ratio(pool, out, 1, 1);
    if (e->kind == LR_EXPR_POLY) {
        LR_TRY(lr_poly_derivative(pool, &derivative, e->poly, var));
        return lr_expr_poly(pool, out, &derivative);
    }
    if (e->kind >= LR_EXPR_NEGATION)
        return differentiate_function(pool, out, e, var);
    LR_NEW(terms, pool, e->count);
    for (size_t i = 0; i < e->count; i++) {
        LR_TRY(differentiate(pool, terms + i, e->operands[i], var));
        if (terms[i] && e->kind != LR_EXPR_SUM)
            LR_TRY(through_operand(pool, terms + i, e, i));
    }
    return sum_of_derivatives(pool, out, terms, e->count);
}

lr_status lr_gradient(lr_pool *pool, lr_exprs *out, const lr_expr *potential, uint32_t nvars)
{
    LR_TRY(lr_exprs_new(pool, out, nvars));
    for (uint32_t var = 0; var < nvars; var++) {
        LR_TRY(differentiate(pool, out->items + var, potential, var));
        if (!out->items[var])
            LR_TRY(lr_expr_ratio(pool, out->items + var, 0, 1));
    }
    return LR_OK;
}
