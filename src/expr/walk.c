#include "expr/expr.h"

#include "core/limits.h"

#include <inttypes.h>
#include <string.h>

static int order_of_counts(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int order_of_polys(const lr_poly *f, const lr_poly *g)
{
    int order = order_of_counts(f->ring.nvars, g->ring.nvars);
    if (order == 0)
        order = order_of_counts(f->length, g->length);
    for (size_t t = 0; order == 0 && t < f->length; t++) {
        order = lr_monomial_compare(&f->ring, lr_poly_monomial(f, t), lr_poly_monomial(g, t));
        if (order == 0)
            order = mpq_cmp(lr_poly_coefficient(f, t), lr_poly_coefficient(g, t));
    }
    return order;
}

int lr_expr_compare(const lr_expr *a, const lr_expr *b)
{
    if (a == b)
        return 0;
    if (a->kind != b->kind)
        return order_of_counts(a->kind, b->kind);
    if (a->kind == LR_EXPR_NUMBER)
        return mpq_cmp(a->number, b->number);
    if (a->kind == LR_EXPR_SYMBOL)
        return order_of_counts(a->symbol, b->symbol);
    if (a->kind == LR_EXPR_POLY)
        return order_of_polys(a->poly, b->poly);
    int order = order_of_counts(a->count, b->count);
    for (size_t i = 0; order == 0 && i < a->count; i++)
        order = lr_expr_compare(a->operands[i], b->operands[i]);
    return order;
}

bool lr_exprs_equal(const lr_exprs *a, const lr_exprs *b)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++)
        if (lr_expr_compare(a->items[i], b->items[i]) != 0)
            return false;
    return a->count == b->count;
}

lr_status lr_exprs_number(lr_pool *pool, lr_exprs *list, size_t *index, const lr_expr *e)
{
    for (*index = 0; *index < list->count; ++*index)
        if (lr_expr_compare(list->items[*index], e) == 0)
            return LR_OK;
    return lr_exprs_push(pool, list, e);
}

bool lr_expr_has_symbols(const lr_expr *e, uint32_t first, uint32_t count)
{
    if (e->kind == LR_EXPR_SYMBOL)
        return e->symbol >= first && e->symbol - first < count;
    if (e->kind == LR_EXPR_POLY)
        for (uint32_t v = first; v < e->poly->ring.nvars && v - first < count; v++)
            if (lr_poly_degree_in(e->poly, v) > 0)
                return true;
    for (size_t i = 0; i < e->count; i++)
        if (lr_expr_has_symbols(e->operands[i], first, count))
            return true;
    return false;
}

bool lr_exprs_have_symbols(const lr_exprs *list, uint32_t first, uint32_t count)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_expr_has_symbols(list->items[i], first, count))
            return true;
    return false;
}

lr_status lr_exponent_past_limit(lr_pool *pool)
{
    return LR_FAIL(pool, LR_LIMIT, "an exponent is past the limit of %" PRIu32, LR_MAX_DEGREE);
}

lr_status lr_expr_exponent(lr_pool *pool, int32_t *out, const lr_expr *power, int32_t factor)
{
    mpz_srcptr exponent = mpq_numref(power->operands[1]->number);
    if (mpz_cmpabs_ui(exponent, LR_MAX_DEGREE / (uint32_t)LR_MAX(LR_MAX(factor, -factor), 1)) > 0)
        return lr_exponent_past_limit(pool);
    *out = factor * (int32_t)mpz_get_si(exponent);
    return LR_OK;
}

uint32_t lr_expr_degree_bound(const lr_expr *e, uint32_t first, uint32_t count)
{
    if (e->count == 0)
        return !lr_expr_has_symbols(e, first, count) ? 0 : e->poly ? lr_poly_degree(e->poly) : 1;
    uint64_t degree = lr_expr_degree_bound(e->operands[0], first, count);
    for (size_t i = 1; i < e->count && degree < UINT32_MAX; i++) {
        const uint64_t next = lr_expr_degree_bound(e->operands[i], first, count);
        degree = e->kind == LR_EXPR_SUM       ? LR_MAX(degree, next)
                 : e->kind == LR_EXPR_PRODUCT ? degree + next
                 : next                       ? UINT32_MAX
                                              : degree;
    }
    if (degree == 0 || degree >= UINT32_MAX || e->kind > LR_EXPR_NEGATION)
        return degree ? UINT32_MAX : 0;
    if (e->kind != LR_EXPR_POWER)
        return (uint32_t)degree;
    const lr_expr *exponent = e->operands[1];
    if (!lr_expr_is_integer(exponent) || mpq_sgn(exponent->number) <= 0 ||
        mpq_cmp_ui(exponent->number, LR_MAX_DEGREE / (uint32_t)degree, 1) > 0)
        return UINT32_MAX;
    return (uint32_t)(degree * mpz_get_ui(mpq_numref(exponent->number)));
}

void lr_expr_mark_symbols(const lr_expr *e, bool *used)
{
    if (e->kind == LR_EXPR_SYMBOL)
        used[e->symbol] = true;
    if (e->kind == LR_EXPR_POLY)
        for (uint32_t v = 0; v < e->poly->ring.nvars; v++)
            if (lr_poly_degree_in(e->poly, v) > 0)
                used[v] = true;
    for (size_t i = 0; i < e->count; i++)
        lr_expr_mark_symbols(e->operands[i], used);
}

lr_status lr_expr_rewrite(lr_pool *pool, const lr_expr **out, const lr_expr *e, lr_expr_rule rule,
                          void *data)
{
    const lr_expr *image = NULL;
    LR_TRY(rule(pool, &image, e, data));
    if (!image && e->count > 0) {
        const lr_expr **operands;
        LR_NEW(operands, pool, e->count);
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(lr_expr_rewrite(pool, &operands[i], e->operands[i], rule, data));
        if (memcmp(operands, e->operands, e->count * sizeof *operands) != 0)
            LR_TRY(lr_expr_nary(pool, &image, e->kind, operands, e->count));
        lr_free(operands);
    }
    *out = image ? image : e;
    return LR_OK;
}

lr_status lr_exprs_rewrite(lr_pool *pool, lr_exprs *list, lr_expr_rule rule, void *data)
{
    const lr_exprs given = *list;
    LR_TRY(lr_exprs_new(pool, list, given.count));
    for (size_t i = 0; i < given.count; i++)
        if (given.items[i])
            LR_TRY(lr_expr_rewrite(pool, list->items + i, given.items[i], rule, data));
    return LR_OK;
}

/* ---- Substitution */

typedef struct {
    const lr_expr *const *values;
    uint32_t count;
} symbol_values;

static const lr_expr *value_of_symbol(const symbol_values *given, uint32_t symbol)
{
    return symbol < given->count ? given->values[symbol] : NULL;
}

static lr_status substitute_in_term(lr_pool *pool, const lr_expr **out, const lr_poly *f,
                                    size_t term, const symbol_values *given)
{
    const lr_exp *m = lr_poly_monomial(f, term);
    lr_exprs factors = {0};
    const lr_expr *factor;
    LR_TRY(lr_expr_number(pool, &factor, lr_poly_coefficient(f, term)));
    LR_TRY(lr_exprs_push(pool, &factors, factor));
    for (uint32_t v = 0; v < f->ring.nvars; v++) {
        if (m[v] == 0)
            continue;
        factor = value_of_symbol(given, v);
        if (!factor)
            LR_TRY(lr_expr_symbol(pool, &factor, v));
        if (m[v] > 1)
            LR_TRY(lr_expr_power(pool, &factor, factor, (int32_t)m[v], 1));
        LR_TRY(lr_exprs_push(pool, &factors, factor));
    }
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors.items, factors.count));
    lr_free(factors.items);
    return LR_OK;
}

static lr_status substitute_in_poly(lr_pool *pool, const lr_expr **out, const lr_poly *f,
                                    const symbol_values *given)
{
    const lr_expr **terms;
    LR_NEW(terms, pool, f->length);
    for (size_t t = 0; t < f->length; t++)
        LR_TRY(substitute_in_term(pool, &terms[t], f, t, given));
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_SUM, terms, f->length));
    lr_free(terms);
    return LR_OK;
}

lr_status lr_expr_spell_out(lr_pool *pool, const lr_expr **out, const lr_poly *f)
{
    return substitute_in_poly(pool, out, f, &(symbol_values){0});
}

static lr_status substitute_in_leaf(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                    void *data)
{
    const symbol_values *given = data;
    if (e->kind == LR_EXPR_SYMBOL)
        *out = value_of_symbol(given, e->symbol);
    if (e->kind != LR_EXPR_POLY)
        return LR_OK;
    const lr_poly *f = e->poly;
    bool changes = false;
    for (uint32_t v = 0; v < f->ring.nvars; v++)
        changes = changes || (value_of_symbol(given, v) && lr_poly_degree_in(f, v) > 0);
    return changes ? substitute_in_poly(pool, out, f, given) : LR_OK;
}

lr_status lr_expr_substitute(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                             const lr_expr *const *values, uint32_t count)
{
    return lr_expr_rewrite(pool, out, e, substitute_in_leaf, &(symbol_values){values, count});
}

lr_status lr_exprs_substitute(lr_pool *pool, lr_exprs *list, const lr_expr *const *values,
                              uint32_t count)
{
    return lr_exprs_rewrite(pool, list, substitute_in_leaf, &(symbol_values){values, count});
}

/* Even pi is copied: a node is shared with the original if none of its leaves changes. */
static lr_status copy_leaf(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *unused)
{
    (void)unused;
    lr_expr *node;
    lr_poly f;
    if (e->count)
        return LR_OK;
    if (e->number)
        return lr_expr_number(pool, out, e->number);
    if (e->poly) {
        LR_TRY(lr_poly_copy(pool, &f, e->poly));
        return lr_expr_poly(pool, out, &f);
    }
    LR_NEW(node, pool, 1);
    *node = *e;
    *out = node;
    return LR_OK;
}

lr_status lr_expr_copy(lr_pool *pool, const lr_expr **out, const lr_expr *e)
{
    return lr_expr_rewrite(pool, out, e, copy_leaf, NULL);
}

lr_status lr_exprs_copy(lr_pool *pool, lr_exprs *list)
{
    return lr_exprs_rewrite(pool, list, copy_leaf, NULL);
}
