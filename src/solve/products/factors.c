#include "solve/products/factors.h"

#include "core/limits.h"
#include "residue/values/value.h"

#include <inttypes.h>

lr_status lr_tree_powers_push(lr_pool *pool, lr_tree_powers *list, const lr_expr *base,
                              int64_t exponent)
{
    LR_RESERVE(list->exponents, pool, list->capacity, list->bases.count + 1);
    list->exponents[list->bases.count] = (int32_t)exponent;
    return lr_exprs_push(pool, &list->bases, base);
}

static bool is_whole_power(const lr_expr *e)
{
    return e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]);
}

static lr_status powers_times_sign(lr_pool *pool, lr_tree_powers *list)
{
    const lr_expr *sign;
    LR_TRY(lr_expr_ratio(pool, &sign, -1, 1));
    return lr_tree_powers_push(pool, list, sign, 1);
}

lr_status lr_tree_powers_times(lr_pool *pool, lr_tree_powers *list, const lr_expr *e,
                               int64_t exponent)
{
    if (exponent == 0)
        return LR_OK;
    if (is_whole_power(e)) {
        mpz_srcptr power = mpq_numref(e->operands[1]->number);
        if (mpz_cmpabs_ui(power, LR_MAX_DEGREE / (uint32_t)LR_MAX(exponent, -exponent)) > 0)
            return LR_FAIL(pool, LR_LIMIT, "an exponent is past the limit of %" PRIu32,
                           LR_MAX_DEGREE);
        return lr_tree_powers_times(pool, list, e->operands[0], exponent * mpz_get_si(power));
    }
    if (e->kind != LR_EXPR_PRODUCT && e->kind != LR_EXPR_QUOTIENT && e->kind != LR_EXPR_NEGATION)
        return lr_tree_powers_push(pool, list, e, exponent);
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(lr_tree_powers_times(pool, list, e->operands[i],
                                    e->kind == LR_EXPR_QUOTIENT && i ? -exponent : exponent));
    return e->kind == LR_EXPR_NEGATION && exponent % 2 ? powers_times_sign(pool, list) : LR_OK;
}

lr_status lr_tree_powers_product(lr_pool *pool, const lr_expr **out, const lr_tree_powers *list)
{
    lr_exprs sides[2] = {0};
    const lr_expr *e;
    for (size_t i = 0; i < list->bases.count; i++) {
        const int32_t exponent = list->exponents[i];
        e = list->bases.items[i];
        if (exponent != 1 && exponent != -1)
            LR_TRY(lr_expr_power(pool, &e, e, LR_MAX(exponent, -exponent), 1));
        LR_TRY(lr_exprs_push(pool, sides + (exponent < 0), e));
    }
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_PRODUCT, sides[0].items, sides[0].count));
    if (sides[1].count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_PRODUCT, sides[1].items, sides[1].count));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, e);
}

uint32_t lr_written_degree(const lr_expr *e, uint32_t nvars)
{
    uint32_t degree = e->kind == LR_EXPR_SYMBOL && e->symbol < nvars;
    for (size_t t = 0; e->kind == LR_EXPR_POLY && t < e->poly->length; t++) {
        lr_exp sum = 0;
        for (uint32_t var = 0; var < LR_MIN(nvars, e->poly->ring.nvars); var++)
            sum += lr_poly_monomial(e->poly, t)[var];
        degree = LR_MAX(degree, sum);
    }
    for (size_t i = 0; i < e->count && degree < 2; i++) {
        const uint32_t inner = lr_written_degree(e->operands[i], nvars);
        if (e->kind == LR_EXPR_SUM || e->kind == LR_EXPR_NEGATION)
            degree = LR_MAX(degree, inner);
        else if (e->kind == LR_EXPR_PRODUCT || (e->kind == LR_EXPR_QUOTIENT && i == 0) ||
                 (is_whole_power(e) && mpq_cmp_ui(e->operands[1]->number, 1, 1) == 0))
            degree += inner;
        else
            degree += 2 * inner;
    }
    return LR_MIN(degree, 2);
}

/* ---- Sums */

enum { TERMS_LARGE = 2000, TERMS_MOST = 4096 };

/* The terms above and below once a tree is multiplied out, up to TERMS_LARGE. */
typedef struct {
    uint64_t top, bottom;
} terms_size;

static uint64_t terms_in_power(uint64_t terms, mpz_srcptr exponent)
{
    const uint64_t e =
        mpz_cmpabs_ui(exponent, TERMS_LARGE) < 0 ? mpz_get_ui(exponent) : TERMS_LARGE;
    uint64_t count = 1;
    for (uint64_t i = 1; i < terms && count < TERMS_LARGE; i++)
        count = count * (e + i) / i;
    return LR_MIN(count, TERMS_LARGE);
}

static terms_size terms_estimate(const lr_expr *e)
{
    terms_size size = {e->kind == LR_EXPR_POLY ? LR_MIN(e->poly->length, TERMS_LARGE) : 1, 1};
    if (is_whole_power(e)) {
        mpz_srcptr exponent = mpq_numref(e->operands[1]->number);
        size = terms_estimate(e->operands[0]);
        size =
            (terms_size){terms_in_power(size.top, exponent), terms_in_power(size.bottom, exponent)};
        return mpz_sgn(exponent) < 0 ? (terms_size){size.bottom, size.top} : size;
    }
    for (size_t i = 0; e->kind <= LR_EXPR_NEGATION && e->kind != LR_EXPR_POWER && i < e->count;
         i++) {
        terms_size next = terms_estimate(e->operands[i]);
        if (e->kind == LR_EXPR_QUOTIENT && i > 0)
            next = (terms_size){next.bottom, next.top};
        size.top = e->kind == LR_EXPR_SUM && i > 0 ? size.top * next.bottom + next.top * size.bottom
                                                   : size.top * next.top;
        size = (terms_size){LR_MIN(size.top, TERMS_LARGE),
                            LR_MIN(size.bottom * next.bottom, TERMS_LARGE)};
    }
    return size;
}

/* The parts of a large sum, in which its monomials stay together; none for any other tree. */
static lr_status terms_split(lr_pool *pool, lr_exprs *parts, const lr_expr *e, uint32_t nvars)
{
    lr_exprs monomials = {0};
    *parts = (lr_exprs){0};
    if (e->kind != LR_EXPR_SUM || !lr_expr_has_symbols(e, 0, nvars))
        return LR_OK;
    terms_size size = terms_estimate(e);
    if (size.top + size.bottom < TERMS_LARGE)
        return LR_OK;
    for (size_t i = 0; i < e->count; i++) {
        size = terms_estimate(e->operands[i]);
        LR_TRY(
            lr_exprs_push(pool, size.top * size.bottom <= 1 ? &monomials : parts, e->operands[i]));
    }
    if (parts->count == 0 || monomials.count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_SUM, monomials.items, monomials.count));
    return lr_exprs_push(pool, parts, e);
}

/* Replaces a factor of a term by the first part, and appends a term for each other part. */
static lr_status terms_distribute(lr_pool *pool, lr_tree_terms *terms, size_t term, size_t factor,
                                  const lr_exprs *parts)
{
    const lr_tree_powers old = terms->items[term];
    LR_RESERVE(terms->items, pool, terms->capacity, terms->count + parts->count);
    for (size_t p = 0; p < parts->count; p++) {
        lr_tree_powers *list = &terms->items[p ? terms->count++ : term];
        *list = (lr_tree_powers){0};
        for (size_t i = 0; i < old.bases.count; i++)
            LR_TRY(lr_tree_powers_times(
                pool, list, i == factor ? parts->items[p] : old.bases.items[i], old.exponents[i]));
    }
    return LR_OK;
}

/* exp(c + a x + b y) is exp(c) exp(a x) exp(b y), which needs no series in several variables. */
static lr_status terms_split_exponential(lr_pool *pool, lr_tree_powers *list, size_t i,
                                         uint32_t nvars)
{
    const lr_expr *argument = list->bases.items[i]->operands[0], **zeros, *zero, *constant, *part;
    LR_NEW(zeros, pool, nvars);
    LR_TRY(lr_expr_ratio(pool, &zero, 0, 1));
    for (uint32_t var = 0; var < nvars; var++)
        zeros[var] = zero;
    LR_TRY(lr_expr_substitute(pool, &constant, argument, zeros, nvars));
    LR_TRY(lr_expr_unary(pool, &part, LR_EXPR_EXP, constant));
    LR_TRY(lr_simplify(pool, list->bases.items + i, part));
    LR_TRY(lr_expr_unary(pool, &constant, LR_EXPR_NEGATION, constant));
    for (uint32_t var = 0; var < nvars; zeros[var++] = zero) {
        if (!lr_expr_has_symbols(argument, var, 1))
            continue;
        zeros[var] = NULL;
        LR_TRY(lr_expr_substitute(pool, &part, argument, zeros, nvars));
        LR_TRY(lr_expr_binary(pool, &part, LR_EXPR_SUM, part, constant));
        LR_TRY(lr_expr_unary(pool, &part, LR_EXPR_EXP, part));
        LR_TRY(lr_tree_powers_push(pool, list, part, list->exponents[i]));
    }
    return LR_OK;
}

lr_status lr_tree_terms_add(lr_pool *pool, lr_tree_terms *terms, const lr_expr *e, uint32_t nvars)
{
    const size_t first = terms->count;
    LR_RESERVE(terms->items, pool, terms->capacity, first + 1);
    terms->items[terms->count++] = (lr_tree_powers){0};
    LR_TRY(lr_tree_powers_times(pool, &terms->items[first], e, 1));
    for (size_t t = first; t < terms->count; t++)
        for (size_t i = 0; i < terms->items[t].bases.count && terms->count - first < TERMS_MOST;) {
            lr_exprs parts = {0};
            if (terms->items[t].exponents[i] == 1)
                LR_TRY(terms_split(pool, &parts, terms->items[t].bases.items[i], nvars));
            if (parts.count > 0)
                LR_TRY(terms_distribute(pool, terms, t, i, &parts));
            else
                i++;
        }
    for (lr_tree_powers *list = terms->items + first; list < terms->items + terms->count; list++)
        for (size_t i = list->bases.count; i-- > 0;)
            if (list->bases.items[i]->kind == LR_EXPR_EXP &&
                lr_written_degree(list->bases.items[i]->operands[0], nvars) == 1)
                LR_TRY(terms_split_exponential(pool, list, i, nvars));
    return LR_OK;
}
