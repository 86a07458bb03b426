#include "interpolate/value.h"

#include "arith/power.h"
#include "core/limits.h"

/* Each level of a tree takes one element of work space, and a leaf three. */
enum { VALUE_LEAF_WORK = 3 };

typedef struct {
    lr_pool *pool;
    const lr_field *k;
    const void *point;
} value_place;

static lr_status value_times_power(const value_place *at, void *out, const void *base,
                                   uint32_t exponent, void *work)
{
    if (exponent == 1)
        at->k->scale(at->k, out, base, 1);
    return exponent > 1 ? lr_times_power(at->pool, at->k, out, base, exponent, work) : LR_OK;
}

static lr_status value_of_poly(const value_place *at, void *out, const lr_poly *f, void *work)
{
    const lr_field *k = at->k;
    lr_vector_zero(k, out, 1);
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        LR_TRY(k->reduce(at->pool, k, work, lr_poly_coefficient(f, t), 1));
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            if (m[var] > 0)
                LR_TRY(value_times_power(at, work, lr_get(k, at->point, var), m[var],
                                         lr_at(k, work, 1)));
        k->add(k, out, work, 1);
        LR_TRY(t % 256 == 255 ? lr_checkpoint(at->pool) : LR_OK);
    }
    return LR_OK;
}

static lr_status value_of_power(const value_place *at, void *out, void *base, mpz_srcptr exponent)
{
    if (mpz_cmpabs_ui(exponent, LR_MAX_DEGREE) > 0)
        return lr_exponent_past_limit(at->pool);
    if (mpz_sgn(exponent) < 0)
        LR_TRY(at->k->invert(at->pool, at->k, base, base));
    return value_times_power(at, out, base, (uint32_t)mpz_get_ui(exponent), lr_at(at->k, base, 1));
}

static lr_status value_of_tree(const value_place *at, void *out, const lr_expr *e, void *work)
{
    const lr_field *k = at->k;
    if (e->kind == LR_EXPR_NUMBER)
        return k->reduce(at->pool, k, out, e->number, 1);
    if (e->kind == LR_EXPR_POLY)
        return value_of_poly(at, out, e->poly, work);
    if (e->kind == LR_EXPR_SYMBOL)
        lr_vector_copy(k, out, lr_get(k, at->point, e->symbol), 1);
    else
        k->set_int(k, out, e->kind == LR_EXPR_NEGATION ? -1 : e->kind != LR_EXPR_SUM);
    for (size_t i = 0; i < e->count; i++) {
        LR_TRY(value_of_tree(at, work, e->operands[i], lr_at(k, work, 1)));
        if (e->kind == LR_EXPR_POWER)
            return value_of_power(at, out, work, mpq_numref(e->operands[1]->number));
        if (e->kind == LR_EXPR_QUOTIENT && i == 1)
            LR_TRY(k->invert(at->pool, k, work, work));
        (e->kind == LR_EXPR_SUM ? k->add : k->scale)(k, out, work, 1);
    }
    return LR_OK;
}

lr_status lr_expr_value(lr_pool *pool, void *out, const lr_expr *e, const lr_field *k,
                        const void *point)
{
    void *work;
    LR_NEW_VECTOR(work, pool, k, (size_t)e->depth + VALUE_LEAF_WORK);
    LR_TRY(value_of_tree(&(value_place){pool, k, point}, out, e, work));
    lr_free(work);
    return LR_OK;
}

lr_status lr_poly_value(lr_pool *pool, void *out, const lr_poly *f, const lr_field *k,
                        const void *point)
{
    return lr_expr_value(pool, out, &(lr_expr){.kind = LR_EXPR_POLY, .poly = f}, k, point);
}
