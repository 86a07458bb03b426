#include "residue/point.h"

#include "groebner/groebner.h"
#include "linalg/extension.h"

#include <string.h>

lr_status lr_point_init(lr_pool *pool, lr_point *out, const lr_polys *prime, const lr_field *base)
{
    lr_ring ring = prime->ring;
    lr_polys image;
    ring.field = base;
    LR_TRY(lr_polys_convert(pool, &image, &ring, prime));
    LR_NEW(out->quotient, pool, 1);
    LR_TRY(lr_quotient_init(pool, out->quotient, &image));
    return lr_quotient_field(pool, &out->field, &out->coordinates, out->quotient);
}

lr_status lr_point_traces(lr_pool *pool, void *out, const lr_point *point, const void *values,
                          size_t count)
{
    const lr_field *l = point->field;
    void *form;
    LR_TRY(lr_extension_trace_form(pool, &form, l));
    for (size_t i = 0; i < count; i++)
        lr_vector_dot(l->base, lr_at(l, out, i), form, lr_get(l, values, i), l->degree);
    return LR_OK;
}

static bool is_rational_point(const lr_polys *prime)
{
    for (size_t i = 0; i < prime->count; i++)
        if (lr_poly_degree(prime->items + i) != 1)
            return false;
    return true;
}

lr_status lr_vanishes_on(lr_pool *pool, bool *out, const lr_poly *f, const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    lr_poly value;
    if (is_rational_point(prime)) {
        lr_point point;
        LR_TRY(lr_point_init(scratch, &point, prime, &lr_rationals));
        LR_TRY(lr_poly_translate(scratch, &value, &f->ring, f, point.coordinates, 0));
    } else {
        LR_TRY(lr_normal_form(scratch, &value, f, prime));
    }
    *out = !value.length;
    return lr_pool_end(scratch);
}

/* Writes a! in out[0], with out[1] as work space. */
static lr_status order_factorial(lr_pool *pool, mpq_ptr out, const lr_ring *ring, const lr_exp *a)
{
    LR_TRY(lr_afford(pool, 1, (uint64_t)32 * LR_DEGREE(ring, a)));
    mpq_set_ui(out, 1, 1);
    for (uint32_t var = 0; var < ring->nvars; var++)
        if (a[var] > 1) {
            mpz_fac_ui(mpq_numref(out + 1), a[var]);
            mpz_mul(mpq_numref(out), mpq_numref(out), mpq_numref(out + 1));
        }
    return LR_OK;
}

static lr_status write_moment(lr_pool *pool, void *out, const lr_poly *coefficient,
                              mpq_srcptr factorial, lr_quotient *q)
{
    const lr_field *base = q->ring.field;
    void *scalar;
    LR_NEW_VECTOR(scalar, pool, base, 1);
    for (size_t i = 0; i < coefficient->length; i++) {
        const uint32_t b = lr_table_find(&q->table, lr_poly_monomial(coefficient, i));
        if (b >= q->dimension)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "a coefficient is not in normal form modulo the prime");
        LR_TRY(lr_vector_convert(pool, base, lr_at(base, out, b), coefficient->ring.field,
                                 lr_poly_coefficient(coefficient, i), 1));
    }
    LR_TRY(base->reduce(pool, base, scalar, factorial, 1));
    base->scale(base, out, scalar, q->dimension);
    lr_free(scalar);
    return LR_OK;
}

lr_status lr_operator_to_moments(lr_pool *pool, lr_poly *out, const lr_operator *op,
                                 const lr_point *point)
{
    const lr_ring ring = {point->field, point->quotient->ring.nvars, LR_GREVLEX, 0};
    mpq_ptr factorial;
    LR_NEW_RATIONALS(factorial, pool, 2);
    LR_TRY(lr_poly_new(pool, out, &ring, op->length));
    for (size_t i = 0; i < op->length; i++) {
        const lr_exp *a = op->orders + i * lr_ring_width(&ring);
        lr_monomial_copy(&ring, lr_poly_slot(out, i), a);
        LR_TRY(order_factorial(pool, factorial, &ring, a));
        LR_TRY(write_moment(pool, lr_at(ring.field, out->coefficients, i), op->coefficients + i,
                            factorial, point->quotient));
    }
    lr_poly_drop_zeros(out);
    lr_free(factorial);
    return LR_OK;
}

lr_status lr_operator_from_moments(lr_pool *pool, lr_operator *out, const lr_polys *prime,
                                   const lr_exp *orders, mpq_srcptr moments, size_t length)
{
    const size_t width = lr_ring_width(&prime->ring);
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    mpq_ptr factorial;
    LR_TRY(lr_quotient_init(scratch, &q, prime));
    LR_NEW_RATIONALS(factorial, scratch, 2);
    out->length = length;
    LR_NEW(out->orders, pool, length * width);
    LR_NEW(out->coefficients, pool, length);
    memcpy(out->orders, orders, length * width * sizeof *orders);
    for (size_t i = 0; i < length; i++) {
        lr_poly *c = out->coefficients + i;
        LR_TRY(lr_quotient_poly(pool, c, &q, moments + i * q.dimension));
        LR_TRY(order_factorial(pool, factorial, &prime->ring, orders + i * width));
        mpq_inv(factorial, factorial);
        lr_rationals.scale(&lr_rationals, c->coefficients, factorial, c->length);
    }
    return lr_pool_end(scratch);
}
