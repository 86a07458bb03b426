#include "weyl/weyl.h"

#include "core/limits.h"

/* A product may take this many pairs of terms, and no more. */
#define WEYL_MAX_PAIRS UINT64_C(1000000)

/* The symbols come as x, d and the ring has d, x. */
static lr_status weyl_of_symbol(lr_pool *pool, lr_weyl *out, const lr_ring *ring, uint32_t symbol)
{
    if (symbol >= ring->nvars)
        return LR_FAIL(pool, LR_ARGUMENT, "an operator has only variables and their derivatives");
    return lr_poly_variable(pool, out, ring, (symbol + ring->block) % ring->nvars);
}

static lr_status weyl_of_poly(lr_pool *pool, lr_weyl *out, const lr_ring *ring, const lr_poly *f)
{
    uint32_t *to;
    LR_NEW(to, pool, f->ring.nvars);
    for (uint32_t i = 0; i < f->ring.nvars; i++) {
        if (i >= ring->nvars && lr_poly_degree_in(f, i) > 0)
            return weyl_of_symbol(pool, out, ring, i);
        to[i] = i < ring->nvars ? (i + ring->block) % ring->nvars : LR_ABSENT;
    }
    return lr_poly_rename(pool, out, ring, f, to);
}

/* p *= q */
static lr_status weyl_multiply_by(lr_pool *pool, lr_weyl *p, const lr_weyl *q)
{
    if ((uint64_t)p->length * q->length > WEYL_MAX_PAIRS)
        return LR_FAIL(pool, LR_LIMIT,
                       "a product of operators is past the limit of 1000000 pairs of terms");
    LR_TRY(lr_afford(pool, (uint64_t)p->length + q->length, lr_poly_bits(p) + lr_poly_bits(q)));
    return lr_weyl_mul(pool, p, p, q);
}

/* A power of one term is raised by squaring. For a sum, squaring would cost more than it saves. */
static lr_status weyl_raise(lr_pool *pool, lr_weyl *p, const lr_weyl *exponent)
{
    mpq_srcptr e = exponent->length > 0 ? exponent->coefficients : NULL;
    if (!lr_poly_is_constant(exponent) || (e && (mpq_sgn(e) < 0 || mpz_cmp_ui(mpq_denref(e), 1))))
        return LR_FAIL(pool, LR_ARGUMENT, "an exponent in an operator must be a natural number");
    if (e && mpz_cmp_ui(mpq_numref(e), LR_MAX_DEGREE) > 0)
        return lr_exponent_past_limit(pool);
    lr_weyl base = *p;
    uint64_t pairs = 0;
    LR_TRY(lr_poly_int(pool, p, &base.ring, 1));
    for (unsigned long left = e ? mpz_get_ui(mpq_numref(e)) : 0; left > 0;) {
        if (base.length <= 1 && left % 2 == 0) {
            LR_TRY(weyl_multiply_by(pool, &base, &base));
            left /= 2;
            continue;
        }
        lr_weyl before = *p;
        pairs += (uint64_t)p->length * base.length;
        if (pairs > WEYL_MAX_PAIRS)
            return LR_FAIL(pool, LR_LIMIT,
                           "a power of an operator is past the limit of 1000000 pairs of terms");
        LR_TRY(weyl_multiply_by(pool, p, &base));
        lr_poly_free(&before);
        left--;
    }
    return LR_OK;
}

static lr_status weyl_divide_by(lr_pool *pool, lr_weyl *p, const lr_weyl *divisor)
{
    mpq_ptr inverse;
    if (!lr_poly_is_constant(divisor))
        return LR_FAIL(pool, LR_ARGUMENT, "an operator can be divided only by a number");
    if (divisor->length == 0)
        return LR_FAIL(pool, LR_UNDEFINED, "the operator has a division by zero");
    LR_NEW_RATIONALS(inverse, pool, 1);
    mpq_inv(inverse, divisor->coefficients);
    return lr_poly_mul_term(pool, p, inverse, NULL, p);
}

static lr_status weyl_of_sum(lr_pool *pool, lr_weyl *out, const lr_ring *ring, const lr_weyl *terms,
                             size_t count)
{
    lr_builder *sum;
    LR_NEW(sum, pool, 1);
    LR_TRY(lr_builder_init(pool, sum, ring));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_builder_add(sum, NULL, NULL, &terms[i]));
    return lr_builder_finish(pool, out, sum);
}

/* One node, from the values of its operands. */
static lr_status weyl_of_node(lr_pool *pool, lr_weyl *out, const lr_ring *ring, const lr_expr *e,
                              const lr_weyl *operands)
{
    switch (e->kind) {
    case LR_EXPR_NUMBER:
        return lr_poly_term(pool, out, ring, e->number, NULL);
    case LR_EXPR_SYMBOL:
        return weyl_of_symbol(pool, out, ring, e->symbol);
    case LR_EXPR_POLY:
        return weyl_of_poly(pool, out, ring, e->poly);
    case LR_EXPR_SUM:
        return weyl_of_sum(pool, out, ring, operands, e->count);
    case LR_EXPR_PRODUCT:
        LR_TRY(lr_poly_int(pool, out, ring, 1));
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(weyl_multiply_by(pool, out, &operands[i]));
        return LR_OK;
    case LR_EXPR_QUOTIENT:
        *out = operands[0];
        return weyl_divide_by(pool, out, &operands[1]);
    case LR_EXPR_POWER:
        *out = operands[0];
        return weyl_raise(pool, out, &operands[1]);
    case LR_EXPR_NEGATION:
        return lr_poly_negate(pool, out, &operands[0]);
    default:
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the coefficients of an operator must be polynomials over the rationals");
    }
}

static lr_status weyl_of_tree(lr_pool *pool, lr_weyl *out, const lr_ring *ring, const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    lr_weyl *operands;
    LR_NEW(operands, scratch, e->count);
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(weyl_of_tree(scratch, &operands[i], ring, e->operands[i]));
    LR_TRY(weyl_of_node(scratch, out, ring, e, operands));
    LR_TRY(lr_poly_copy(pool, out, out));
    return lr_pool_end(scratch);
}

lr_status lr_weyl_from_expr(lr_pool *pool, lr_weyl *out, const lr_expr *expr, uint32_t nvars)
{
    const lr_ring ring = lr_weyl_ring(&(lr_ring){.field = &lr_rationals, .nvars = nvars});
    return weyl_of_tree(pool, out, &ring, expr);
}
