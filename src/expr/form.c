/* A form is taken apart into powers of bases. Products, quotients and integer powers only move
 * exponents about; a sum is first put over the common denominator of its terms. */
#include "expr/form.h"

#include "core/limits.h"
#include "expr/expand.h"

/* Common denominators repeat their factors, and nested ones do so exponentially often. */
enum { FORM_MAX_NODES = 1 << 23 };

typedef struct {
    const lr_expr *base;
    uint32_t exponent;
} form_power;

typedef struct {
    size_t count, capacity;
    form_power *items;
} form_product;

/* above / (below * poles), where the poles are distinct polynomials in the variable. */
typedef struct {
    form_product above, below, poles;
} form_parts;

static lr_status append_power(lr_pool *pool, form_product *product, const lr_expr *base,
                              uint64_t exponent)
{
    if (exponent > LR_MAX_DEGREE)
        return lr_exponent_past_limit(pool);
    LR_RESERVE(product->items, pool, product->capacity, product->count + 1);
    product->items[product->count++] = (form_power){base, (uint32_t)exponent};
    return LR_OK;
}

static form_power *find_power(const form_product *product, const lr_expr *base)
{
    for (size_t i = 0; i < product->count; i++)
        if (lr_expr_compare(product->items[i].base, base) == 0)
            return product->items + i;
    return NULL;
}

static lr_status place_power(lr_pool *pool, form_parts *parts, const lr_expr *base,
                             int64_t exponent)
{
    if (exponent > 0)
        return append_power(pool, &parts->above, base, (uint64_t)exponent);
    const uint64_t size = (uint64_t)-exponent;
    if (!lr_expr_has_symbols(base, 0, 1) || lr_expr_classify_in(base, 1) != LR_CLASS_POLYNOMIAL)
        return append_power(pool, &parts->below, base, size);
    LR_TRY(lr_checkpoint(pool));
    form_power *known = find_power(&parts->poles, base);
    if (!known)
        return append_power(pool, &parts->poles, base, size);
    if (known->exponent + size > LR_MAX_DEGREE)
        return lr_exponent_past_limit(pool);
    known->exponent += (uint32_t)size;
    return LR_OK;
}

static lr_status product_of_powers(lr_pool *pool, const lr_expr **out, const form_product *product)
{
    lr_exprs factors = {0};
    for (size_t i = 0; i < product->count; i++) {
        const lr_expr *factor = product->items[i].base;
        if (product->count > 1 && lr_expr_is_one(factor))
            continue;
        if (product->items[i].exponent > 1)
            LR_TRY(lr_expr_power(pool, &factor, factor, (int32_t)product->items[i].exponent, 1));
        LR_TRY(lr_exprs_push(pool, &factors, factor));
    }
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors.items, factors.count));
    lr_free(factors.items);
    return LR_OK;
}

/* All but the poles. */
static lr_status top_of_parts(lr_pool *pool, const lr_expr **out, const form_parts *parts)
{
    const lr_expr *below;
    LR_TRY(product_of_powers(pool, out, &parts->above));
    if (parts->below.count == 0)
        return LR_OK;
    LR_TRY(product_of_powers(pool, &below, &parts->below));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, below);
}

/* common = lcm(common, poles), as far as the way they are written shows. */
static lr_status widen_poles(lr_pool *pool, form_product *common, const form_product *poles)
{
    for (size_t i = 0; i < poles->count; i++) {
        const form_power pole = poles->items[i];
        form_power *known = find_power(common, pole.base);
        if (known)
            known->exponent = LR_MAX(known->exponent, pole.exponent);
        else
            LR_TRY(append_power(pool, common, pole.base, pole.exponent));
    }
    return LR_OK;
}

static bool has_few_nodes(const lr_expr *e, size_t *allowed)
{
    if (*allowed == 0)
        return false;
    --*allowed;
    for (size_t i = 0; i < e->count; i++)
        if (!has_few_nodes(e->operands[i], allowed))
            return false;
    return true;
}

/* The sum of the terms, times their common poles. */
static lr_status clear_poles(lr_pool *pool, const lr_expr **out, form_parts *terms, size_t count,
                             const form_product *common)
{
    const lr_expr **tops;
    size_t allowed = FORM_MAX_NODES;
    LR_NEW(tops, pool, count);
    for (size_t t = 0; t < count; t++) {
        for (size_t i = 0; i < common->count; i++) {
            const form_power *own = find_power(&terms[t].poles, common->items[i].base);
            const uint32_t missing = common->items[i].exponent - (own ? own->exponent : 0);
            if (missing)
                LR_TRY(append_power(pool, &terms[t].above, common->items[i].base, missing));
        }
        LR_TRY(top_of_parts(pool, tops + t, terms + t));
        lr_free(terms[t].above.items);
        if (!has_few_nodes(tops[t], &allowed))
            return LR_FAIL(pool, LR_LIMIT,
                           "over one denominator the form is past the limit of %d operations",
                           FORM_MAX_NODES);
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, tops, count);
}

static lr_status take_apart(lr_pool *pool, form_parts *parts, const lr_expr *e, int64_t exponent);

static lr_status take_sum_apart(lr_pool *pool, form_parts *parts, const lr_expr *e,
                                int64_t exponent)
{
    form_parts *terms;
    form_product common = {0};
    LR_NEW(terms, pool, e->count);
    for (size_t t = 0; t < e->count; t++) {
        LR_TRY(take_apart(pool, terms + t, e->operands[t], 1));
        LR_TRY(widen_poles(pool, &common, &terms[t].poles));
    }
    if (common.count)
        LR_TRY(clear_poles(pool, &e, terms, e->count, &common));
    for (size_t i = 0; i < common.count; i++)
        LR_TRY(
            place_power(pool, parts, common.items[i].base, -exponent * common.items[i].exponent));
    lr_free(terms);
    return place_power(pool, parts, e, exponent);
}

static lr_status take_power_apart(lr_pool *pool, form_parts *parts, const lr_expr *e,
                                  int64_t exponent)
{
    int32_t whole;
    if (!lr_expr_is_integer(e->operands[1]) || mpq_sgn(e->operands[1]->number) == 0)
        return place_power(pool, parts, e, exponent);
    LR_TRY(lr_expr_exponent(pool, &whole, e, (int32_t)exponent));
    return take_apart(pool, parts, e->operands[0], whole);
}

/* Multiplies the parts by e^exponent, which is not 0. */
static lr_status take_apart(lr_pool *pool, form_parts *parts, const lr_expr *e, int64_t exponent)
{
    if (!lr_expr_has_symbols(e, 0, 1))
        return place_power(pool, parts, e, exponent);
    const lr_expr *sign;
    switch (e->kind) {
    case LR_EXPR_PRODUCT:
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(take_apart(pool, parts, e->operands[i], exponent));
        return LR_OK;
    case LR_EXPR_QUOTIENT:
        LR_TRY(take_apart(pool, parts, e->operands[0], exponent));
        return take_apart(pool, parts, e->operands[1], -exponent);
    case LR_EXPR_NEGATION:
        LR_TRY(lr_expr_ratio(pool, &sign, exponent % 2 ? -1 : 1, 1));
        LR_TRY(append_power(pool, &parts->above, sign, 1));
        return take_apart(pool, parts, e->operands[0], exponent);
    case LR_EXPR_POWER:
        return take_power_apart(pool, parts, e, exponent);
    case LR_EXPR_SUM:
        if (lr_expr_classify_in(e, 1) != LR_CLASS_POLYNOMIAL)
            return take_sum_apart(pool, parts, e, exponent);
        break;
    default:
        break;
    }
    return place_power(pool, parts, e, exponent);
}

lr_status lr_form_split(lr_pool *pool, const lr_expr **top, const lr_expr **bottom,
                        const lr_expr *e)
{
    form_parts parts = {0};
    LR_TRY(take_apart(pool, &parts, e, 1));
    *top = e;
    *bottom = NULL;
    if (parts.poles.count == 0)
        return LR_OK;
    LR_TRY(top_of_parts(pool, top, &parts));
    return product_of_powers(pool, bottom, &parts.poles);
}

lr_status lr_form_read(lr_pool *pool, const lr_expr **numerator, const lr_expr **denominator,
                       const lr_expr *e, uint32_t nvars)
{
    *numerator = NULL;
    *denominator = e;
    if (nvars != 1 || lr_expr_classify_in(e, nvars) == LR_CLASS_POLYNOMIAL)
        return LR_OK;
    LR_TRY(lr_form_split(pool, numerator, denominator, e));
    if (*denominator)
        return LR_OK;
    LR_TRY(lr_expr_ratio(pool, numerator, 1, 1));
    return lr_expr_binary(pool, denominator, LR_EXPR_QUOTIENT, *numerator, e);
}
