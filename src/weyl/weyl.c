#include "weyl/weyl.h"

#include "groebner/groebner.h"

#include <string.h>

lr_status lr_weyl_term(lr_pool *pool, lr_weyl *out, const lr_poly *f, const lr_exp *a)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t n = f->ring.nvars;
    const lr_ring ring = lr_weyl_ring(&f->ring);
    uint32_t *to;
    lr_exp *derivative;
    lr_weyl coefficient;
    LR_NEW(to, scratch, n);
    LR_NEW(derivative, scratch, lr_ring_width(&ring));
    for (uint32_t i = 0; i < n; i++) {
        to[i] = n + i;
        derivative[i] = a ? a[i] : 0;
    }
    LR_TRY(lr_monomial_finish(scratch, &ring, derivative));
    LR_TRY(lr_poly_rename(scratch, &coefficient, &ring, f, to));
    LR_TRY(lr_poly_mul_term(pool, out, NULL, derivative, &coefficient));
    return lr_pool_end(scratch);
}

/* The end of the run of terms that share the derivative of term `first`. */
static size_t weyl_run_end(const lr_weyl *p, size_t first)
{
    const size_t bytes = p->ring.block * sizeof(lr_exp);
    size_t end = first + 1;
    while (end < p->length && !memcmp(lr_poly_monomial(p, first), lr_poly_monomial(p, end), bytes))
        end++;
    return end;
}

/* Makes a zeroed monomial of `ring` from its exponents. */
static lr_status weyl_monomial(lr_pool *pool, const lr_ring *ring, lr_exp *out,
                               const lr_exp *exponents)
{
    memcpy(out, exponents, ring->nvars * sizeof(lr_exp));
    return lr_monomial_finish(pool, ring, out);
}

lr_status lr_weyl_split(lr_pool *pool, lr_exp **orders, lr_polys *coefficients, const lr_weyl *p)
{
    const lr_ring ring = lr_weyl_coefficient_ring(&p->ring);
    const size_t width = lr_ring_width(&ring);
    size_t count = 0;
    for (size_t first = 0; first < p->length; first = weyl_run_end(p, first))
        count++;
    LR_NEW(*orders, pool, count * width);
    *coefficients = (lr_polys){.ring = ring};
    for (size_t first = 0, i = 0; i < count; i++) {
        lr_poly c;
        LR_TRY(weyl_monomial(pool, &ring, *orders + i * width, lr_poly_monomial(p, first)));
        LR_TRY(lr_poly_new(pool, &c, &ring, weyl_run_end(p, first) - first));
        lr_vector_copy(ring.field, c.coefficients, lr_poly_coefficient(p, first), c.length);
        for (size_t t = 0; t < c.length; t++)
            LR_TRY(weyl_monomial(pool, &ring, c.monomials + t * width,
                                 lr_poly_monomial(p, first++) + ring.nvars));
        LR_TRY(lr_polys_push(pool, coefficients, &c));
    }
    return LR_OK;
}

lr_status lr_weyl_join(lr_pool *pool, lr_weyl *out, const lr_exp *orders,
                       const lr_polys *coefficients)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring ring = lr_weyl_ring(&coefficients->ring);
    lr_builder sum;
    LR_TRY(lr_builder_init(scratch, &sum, &ring));
    for (size_t i = 0; i < coefficients->count; i++) {
        lr_weyl term;
        LR_TRY(lr_weyl_term(scratch, &term, &coefficients->items[i],
                            orders + i * lr_ring_width(&coefficients->ring)));
        LR_TRY(lr_builder_add(&sum, NULL, NULL, &term));
    }
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}

/* d^a f. It may share the terms of f. */
static lr_status weyl_derive(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_exp *a)
{
    *out = *f;
    for (uint32_t i = 0; i < f->ring.nvars; i++) {
        if (a[i] > 0 && a[i] > lr_poly_degree_in(out, i))
            *out = lr_poly_zero(&f->ring);
        for (lr_exp k = 0; k < a[i] && out->length > 0; k++) {
            lr_poly before = *out;
            LR_TRY(lr_poly_derivative(pool, out, &before, i));
            if (before.monomials != f->monomials)
                lr_poly_free(&before);
        }
    }
    return LR_OK;
}

lr_status lr_weyl_apply(lr_pool *pool, lr_poly *out, const lr_weyl *p, const lr_poly *f)
{
    LR_SCRATCH(scratch, pool);
    lr_exp *orders;
    lr_polys coefficients;
    lr_builder sum;
    LR_TRY(lr_weyl_split(scratch, &orders, &coefficients, p));
    LR_TRY(lr_builder_init(scratch, &sum, &f->ring));
    for (size_t i = 0; i < coefficients.count; i++) {
        lr_poly derivative;
        LR_TRY(weyl_derive(scratch, &derivative, f, orders + i * lr_ring_width(&f->ring)));
        LR_TRY(lr_builder_add_product(&sum, coefficients.items + i, &derivative));
    }
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}

lr_status lr_weyl_reduce(lr_pool *pool, lr_weyl *out, const lr_weyl *p, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_exp *orders;
    lr_polys coefficients, converted, reduced;
    LR_TRY(lr_weyl_split(scratch, &orders, &coefficients, p));
    LR_TRY(lr_polys_convert(scratch, &converted, &basis->ring, &coefficients));
    LR_TRY(lr_normal_forms(scratch, &reduced, &converted, basis));
    LR_TRY(lr_weyl_join(pool, out, orders, &reduced));
    return lr_pool_end(scratch);
}

lr_status lr_scale_by_factorials(lr_pool *pool, lr_poly *f, bool divide)
{
    const lr_field *k = f->ring.field;
    void *factorial;
    LR_NEW_VECTOR(factorial, pool, k, 2);
    for (size_t t = 0; t < f->length; t++) {
        k->set_int(k, factorial, 1);
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            for (lr_exp i = 2; i <= lr_poly_monomial(f, t)[var]; i++) {
                k->set_int(k, lr_at(k, factorial, 1), (int32_t)i);
                k->scale(k, factorial, lr_get(k, factorial, 1), 1);
                LR_TRY(i % 1024 ? LR_OK : lr_checkpoint(pool));
            }
        if (divide)
            LR_TRY(k->invert(pool, k, factorial, factorial));
        k->scale(k, lr_at(k, f->coefficients, t), factorial, 1);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(factorial);
    return LR_OK;
}
