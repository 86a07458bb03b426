#include "poly/dense.h"

/* From this many terms on, dense factors are worth packing into integers. */
enum { DENSE_TERMS = 12 };

/* Which comes first in a merge: positive for term i of f, negative for term j of g. */
static int merge_order(const lr_poly *f, size_t i, const lr_poly *g, size_t j)
{
    if (i == f->length || j == g->length)
        return i < f->length ? 1 : -1;
    return lr_monomial_compare(&f->ring, lr_poly_monomial(f, i), lr_poly_monomial(g, j));
}

static lr_status merge_terms(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g,
                             bool subtract)
{
    const lr_field *k = f->ring.field;
    lr_poly sum;
    LR_TRY(lr_poly_new(pool, &sum, &f->ring, f->length + g->length));
    sum.length = 0;
    for (size_t i = 0, j = 0; i < f->length || j < g->length;) {
        const int order = merge_order(f, i, g, j);
        void *c = lr_at(k, sum.coefficients, sum.length);
        lr_monomial_copy(&f->ring, lr_poly_slot(&sum, sum.length),
                         order > 0 ? lr_poly_monomial(f, i) : lr_poly_monomial(g, j));
        lr_vector_copy(k, c, order > 0 ? lr_poly_coefficient(f, i++) : lr_poly_coefficient(g, j++),
                       1);
        if (order <= 0 && subtract)
            k->negate(k, c, 1);
        if (order == 0)
            k->add(k, c, lr_poly_coefficient(f, i++), 1);
        sum.length += !lr_vector_is_zero(k, c, 1);
    }
    *out = sum;
    return LR_OK;
}

lr_status lr_poly_add(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    return merge_terms(pool, out, f, g, false);
}

lr_status lr_poly_sub(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    return merge_terms(pool, out, f, g, true);
}

lr_status lr_poly_negate(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    LR_TRY(lr_poly_copy(pool, out, f));
    out->ring.field->negate(out->ring.field, out->coefficients, out->length);
    return LR_OK;
}

lr_status lr_poly_mul_term(lr_pool *pool, lr_poly *out, const void *c, const lr_exp *m,
                           const lr_poly *f)
{
    LR_TRY(lr_poly_copy(pool, out, f));
    for (size_t i = 0; m && i < out->length; i++)
        LR_TRY(
            lr_monomial_mul(pool, &out->ring, lr_poly_slot(out, i), lr_poly_monomial(out, i), m));
    if (c) {
        out->ring.field->scale(out->ring.field, out->coefficients, c, out->length);
        lr_poly_drop_zeros(out);
    }
    return LR_OK;
}

lr_status lr_poly_mul(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    if (f->length > g->length)
        return lr_poly_mul(pool, out, g, f);
    if (f->length == 0)
        return lr_poly_copy(pool, out, f);
    if (f->length == 1)
        return lr_poly_mul_term(pool, out, f->coefficients, f->monomials, g);
    uint32_t var, other;
    if (f->length >= DENSE_TERMS && lr_poly_is_dense(f, &var) && lr_poly_is_dense(g, &other) &&
        var == other)
        return lr_poly_mul_dense(pool, out, f, g, var);
    LR_SCRATCH(scratch, pool);
    lr_builder builder;
    LR_TRY(lr_builder_init(scratch, &builder, &f->ring));
    LR_TRY(lr_builder_add_product(&builder, f, g));
    LR_TRY(lr_builder_finish(pool, out, &builder));
    return lr_pool_end(scratch);
}

/* power *= f, freeing the old value. */
static lr_status multiply_into(lr_pool *pool, lr_poly *power, const lr_poly *f)
{
    lr_poly old = *power;
    LR_TRY(lr_poly_mul(pool, power, &old, f));
    lr_poly_free(&old);
    return LR_OK;
}

/* Squaring suits a single term or a single variable. Otherwise the powers grow so long that
 * multiplying by the short f again and again costs less. */
lr_status lr_poly_pow(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t exponent)
{
    const bool squares = f->length <= 1 || lr_poly_is_dense(f, &(uint32_t){0});
    lr_poly power;
    if (exponent == 1)
        return lr_poly_copy(pool, out, f);
    LR_TRY(lr_poly_int(pool, &power, &f->ring, 1));
    for (uint32_t i = 0; !squares && i < exponent; i++)
        LR_TRY(multiply_into(pool, &power, f));
    for (uint32_t bit = UINT32_C(1) << 31; squares && bit; bit >>= 1) {
        if (exponent / 2 >= bit)
            LR_TRY(multiply_into(pool, &power, &power));
        if (exponent & bit)
            LR_TRY(multiply_into(pool, &power, f));
    }
    *out = power;
    return LR_OK;
}

lr_status lr_poly_monic(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    const lr_field *k = f->ring.field;
    void *inverse;
    LR_NEW_VECTOR(inverse, pool, k, 1);
    if (f->length)
        LR_TRY(k->invert(pool, k, inverse, f->coefficients));
    LR_TRY(lr_poly_mul_term(pool, out, inverse, NULL, f));
    lr_free(inverse);
    return LR_OK;
}

lr_status lr_poly_derivative(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t var)
{
    const lr_field *k = f->ring.field;
    lr_poly derivative;
    LR_TRY(lr_poly_new(pool, &derivative, &f->ring, f->length));
    for (size_t i = 0; i < f->length; i++) {
        if (!lr_poly_monomial(f, i)[var])
            continue;
        lr_exp *m = lr_poly_slot(&derivative, i);
        void *c = lr_at(k, derivative.coefficients, i);
        lr_monomial_copy(&f->ring, m, lr_poly_monomial(f, i));
        k->set_int(k, c, (int32_t)m[var]--);
        k->scale(k, c, lr_poly_coefficient(f, i), 1);
        LR_DEGREE(&f->ring, m)--;
    }
    lr_poly_drop_zeros(&derivative);
    *out = derivative;
    return LR_OK;
}

void lr_poly_dot(void *out, const lr_poly *f, const lr_poly *g)
{
    for (size_t i = 0, j = 0; i < f->length && j < g->length;) {
        const int order = merge_order(f, i, g, j);
        if (order == 0)
            lr_vector_addmul(f->ring.field, out, lr_poly_coefficient(f, i),
                             lr_poly_coefficient(g, j), 1);
        i += order >= 0;
        j += order <= 0;
    }
}

lr_status lr_jacobian_matrix(lr_pool *pool, lr_polys *out, const lr_polys *f)
{
    const uint32_t n = f->ring.nvars;
    LR_TRY(lr_polys_new(pool, out, &f->ring, f->count * n));
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(lr_poly_derivative(pool, out->items + i, f->items + i / n, (uint32_t)(i % n)));
    return LR_OK;
}
