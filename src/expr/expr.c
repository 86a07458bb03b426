#include "expr/expr.h"

#include <string.h>

const lr_expr lr_expr_pi = {.kind = LR_EXPR_PI};
const lr_expr lr_expr_i = {.kind = LR_EXPR_I};
const lr_expr lr_expr_euler = {.kind = LR_EXPR_EULER};
const lr_expr lr_expr_infinity = {.kind = LR_EXPR_INFINITY};

/* A text can hold millions of nodes, so each is one block with all that it owns. */

typedef struct {
    lr_expr node;
    mpq_t number; /* read-only, over the limbs below */
    mp_limb_t limbs[];
} number_block;

typedef struct {
    lr_expr node;
    lr_poly poly;
} poly_block;

typedef struct {
    lr_expr node;
    const lr_expr *operands[];
} branch_block;

static void copy_onto_limbs(mpz_ptr out, mp_limb_t *limbs, mpz_srcptr integer)
{
    const size_t size = mpz_size(integer);
    memcpy(limbs, mpz_limbs_read(integer), size * sizeof *limbs);
    mpz_roinit_n(out, limbs, mpz_sgn(integer) * (mp_size_t)size);
}

lr_status lr_expr_number(lr_pool *pool, const lr_expr **out, mpq_srcptr number)
{
    const size_t top = mpz_size(mpq_numref(number)), bottom = mpz_size(mpq_denref(number));
    number_block *block;
    LR_GET(block, pool,
           lr_alloc(pool, 1, sizeof *block + (top + bottom) * sizeof(mp_limb_t), LR_BYTES));
    copy_onto_limbs(mpq_numref(block->number), block->limbs, mpq_numref(number));
    copy_onto_limbs(mpq_denref(block->number), block->limbs + top, mpq_denref(number));
    block->node = (lr_expr){.kind = LR_EXPR_NUMBER, .number = block->number};
    *out = &block->node;
    return LR_OK;
}

lr_status lr_expr_ratio(lr_pool *pool, const lr_expr **out, int32_t top, uint32_t bottom)
{
    mpq_ptr number;
    LR_NEW_RATIONALS(number, pool, 1);
    mpq_set_si(number, top, bottom);
    mpq_canonicalize(number);
    LR_TRY(lr_expr_number(pool, out, number));
    lr_free(number);
    return LR_OK;
}

lr_status lr_expr_symbol(lr_pool *pool, const lr_expr **out, uint32_t symbol)
{
    lr_expr *node;
    LR_NEW(node, pool, 1);
    *node = (lr_expr){.kind = LR_EXPR_SYMBOL, .symbol = symbol};
    *out = node;
    return LR_OK;
}

lr_status lr_expr_poly(lr_pool *pool, const lr_expr **out, const lr_poly *f)
{
    poly_block *block;
    LR_NEW(block, pool, 1);
    block->poly = *f;
    block->node = (lr_expr){.kind = LR_EXPR_POLY, .poly = &block->poly};
    *out = &block->node;
    return LR_OK;
}

lr_status lr_expr_unary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind, const lr_expr *a)
{
    return lr_expr_nary(pool, out, kind, &a, 1);
}

lr_status lr_expr_binary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind, const lr_expr *a,
                         const lr_expr *b)
{
    const lr_expr *const operands[] = {a, b};
    return lr_expr_nary(pool, out, kind, operands, 2);
}

lr_status lr_expr_reciprocal(lr_pool *pool, const lr_expr **out, const lr_expr *e)
{
    const lr_expr *one;
    LR_TRY(lr_expr_ratio(pool, &one, 1, 1));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, one, e);
}

lr_status lr_expr_power(lr_pool *pool, const lr_expr **out, const lr_expr *base, int32_t top,
                        uint32_t bottom)
{
    const lr_expr *exponent;
    LR_TRY(lr_expr_ratio(pool, &exponent, top, bottom));
    return lr_expr_binary(pool, out, LR_EXPR_POWER, base, exponent);
}

lr_status lr_expr_root_of_unity(lr_pool *pool, const lr_expr **out, int32_t top, uint32_t bottom)
{
    const lr_expr *factors[] = {NULL, &lr_expr_pi, &lr_expr_i};
    LR_TRY(lr_expr_ratio(pool, factors, top, bottom));
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors, LR_COUNT(factors)));
    return lr_expr_unary(pool, out, LR_EXPR_EXP, *out);
}

lr_status lr_expr_as_exponential(lr_pool *pool, const lr_expr **out, const lr_expr *power)
{
    LR_TRY(lr_expr_unary(pool, out, LR_EXPR_LOG, power->operands[0]));
    LR_TRY(lr_expr_binary(pool, out, LR_EXPR_PRODUCT, power->operands[1], *out));
    return lr_expr_unary(pool, out, LR_EXPR_EXP, *out);
}

lr_status lr_expr_nary(lr_pool *pool, const lr_expr **out, lr_expr_kind kind,
                       const lr_expr *const *operands, size_t count)
{
    if (count == 0)
        return lr_expr_ratio(pool, out, kind == LR_EXPR_PRODUCT, 1);
    if (count == 1 && (kind == LR_EXPR_SUM || kind == LR_EXPR_PRODUCT)) {
        *out = operands[0];
        return LR_OK;
    }
    uint32_t depth = 0;
    for (size_t i = 0; i < count; i++)
        depth = LR_MAX(depth, operands[i]->depth + 1);
    if (depth > LR_MAX_DEPTH)
        return LR_FAIL(pool, LR_LIMIT, "an expression is past the nesting limit of %d operations",
                       LR_MAX_DEPTH);
    branch_block *block;
    LR_GET(block, pool, lr_alloc(pool, 1, sizeof *block + count * sizeof *operands, LR_BYTES));
    memcpy(block->operands, operands, count * sizeof *operands);
    block->node =
        (lr_expr){.kind = kind, .depth = depth, .count = count, .operands = block->operands};
    *out = &block->node;
    return LR_OK;
}

lr_status lr_exprs_new(lr_pool *pool, lr_exprs *out, size_t count)
{
    *out = (lr_exprs){count, count, NULL};
    LR_NEW(out->items, pool, count);
    return LR_OK;
}

lr_status lr_exprs_push(lr_pool *pool, lr_exprs *list, const lr_expr *e)
{
    if (list->count == list->capacity)
        LR_RESERVE(list->items, pool, list->capacity, list->count + 1);
    list->items[list->count++] = e;
    return LR_OK;
}

lr_status lr_exprs_append(lr_pool *pool, lr_exprs *list, const lr_exprs *more)
{
    for (size_t i = 0; more && i < more->count; i++)
        LR_TRY(lr_exprs_push(pool, list, more->items[i]));
    return LR_OK;
}
