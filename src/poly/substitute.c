/* The Taylor shift, one variable at a time. */
#include "poly/poly.h"

#include "core/sort.h"

/* The coefficients of 1, z, z^2, ... */
typedef struct {
    void *terms;
    size_t length;
} shift_series;

/* a *= b, up to `most` terms. */
static lr_status shift_series_mul(lr_pool *pool, const lr_field *k, shift_series *a,
                                  const shift_series *b, size_t most)
{
    shift_series product = {.length = LR_MIN(most, a->length + b->length - 1)};
    LR_NEW_VECTOR(product.terms, pool, k, product.length);
    for (size_t i = 0; i < b->length && i < product.length; i++) {
        lr_vector_addmul(k, lr_at(k, product.terms, i), lr_get(k, b->terms, i), a->terms,
                         LR_MIN(a->length, product.length - i));
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(a->terms);
    *a = product;
    return LR_OK;
}

/* power *= (b + z)^exponent, up to `most` terms. */
static lr_status raise_binomial(lr_pool *pool, const lr_field *k, shift_series *power,
                                const void *b, lr_exp exponent, size_t most)
{
    shift_series square = {.length = 2};
    LR_NEW_VECTOR(square.terms, pool, k, 2);
    lr_vector_copy(k, square.terms, b, 1);
    k->set_int(k, lr_at(k, square.terms, 1), 1);
    for (; exponent; exponent >>= 1) {
        if (exponent & 1)
            LR_TRY(shift_series_mul(pool, k, power, &square, most));
        if (exponent > 1) {
            LR_TRY(lr_afford_square(pool, k, square.terms, square.length));
            LR_TRY(shift_series_mul(pool, k, &square, &square, most));
        }
    }
    lr_free(square.terms);
    return LR_OK;
}

typedef struct {
    lr_poly f;
    const void *point;
    lr_exp max_degree;
    uint32_t var; /* those before it are shifted already */
    lr_builder builder;
} taylor_shift;

static int lower_exponent_first(const void *data, uint32_t a, uint32_t b)
{
    const taylor_shift *s = data;
    const lr_exp first = lr_poly_monomial(&s->f, a)[s->var];
    const lr_exp second = lr_poly_monomial(&s->f, b)[s->var];
    return (first > second) - (first < second);
}

/* Adds term i of f, with its power of the variable replaced by `power`. */
static lr_status add_shifted_term(taylor_shift *s, size_t i, lr_poly power, lr_exp *rest)
{
    const lr_ring *ring = &s->f.ring;
    lr_monomial_copy(ring, rest, lr_poly_monomial(&s->f, i));
    LR_DEGREE(ring, rest) -= rest[s->var];
    rest[s->var] = 0;
    lr_exp spent = 0;
    for (uint32_t var = 0; var < s->var; var++)
        spent += rest[var];
    power.length = LR_MIN(power.length, (size_t)(s->max_degree - spent) + 1);
    return lr_builder_add(&s->builder, lr_poly_coefficient(&s->f, i), rest, &power);
}

static lr_status shift_variable(lr_pool *pool, taylor_shift *s)
{
    const lr_ring *ring = &s->f.ring;
    const lr_field *k = ring->field;
    const size_t most = (size_t)LR_MIN(lr_poly_degree_in(&s->f, s->var), s->max_degree) + 1;
    shift_series power = {.length = 1};
    lr_poly terms = {.ring = *ring}; /* the series, ascending, for the builder */
    uint32_t *order;
    LR_NEW_VECTOR(power.terms, pool, k, 1);
    k->set_int(k, power.terms, 1);
    LR_GET(terms.monomials, pool,
           lr_alloc(pool, most + 1, lr_ring_width(ring) * sizeof(lr_exp), LR_BYTES));
    for (lr_exp e = 0; e < most; e++)
        lr_poly_slot(&terms, e)[s->var] = LR_DEGREE(ring, lr_poly_slot(&terms, e)) = e;
    LR_TRY(lr_sort_range(pool, &order, s->f.length, lower_exponent_first, s));
    lr_exp reached = 0;
    for (size_t i = 0; i < s->f.length; i++) {
        const lr_exp e = lr_poly_monomial(&s->f, order[i])[s->var];
        if (e > reached)
            LR_TRY(raise_binomial(pool, k, &power, lr_get(k, s->point, s->var), e - reached, most));
        reached = e;
        terms.coefficients = power.terms;
        terms.length = power.length;
        LR_TRY(add_shifted_term(s, order[i], terms, lr_poly_slot(&terms, most)));
    }
    return lr_builder_finish(pool, &s->f, &s->builder);
}

/* Where the coordinate is 0, all there is to do is to drop the terms that are too high. */
static void truncate_variable(taylor_shift *s)
{
    const lr_field *k = s->f.ring.field;
    for (size_t i = 0; i < s->f.length; i++) {
        lr_exp degree = 0;
        for (uint32_t var = 0; var <= s->var; var++)
            degree += lr_poly_monomial(&s->f, i)[var];
        if (degree > s->max_degree)
            lr_vector_zero(k, lr_at(k, s->f.coefficients, i), 1);
    }
    lr_poly_drop_zeros(&s->f);
}

lr_status lr_poly_translate(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_poly *f,
                            const void *point, lr_exp max_degree)
{
    const lr_field *k = ring->field;
    LR_SCRATCH(scratch, pool);
    taylor_shift s = {.point = point, .max_degree = max_degree};
    LR_TRY(lr_poly_convert(scratch, &s.f, ring, f));
    LR_TRY(lr_builder_init(scratch, &s.builder, ring));
    for (; s.var < ring->nvars; s.var++) {
        if (lr_vector_is_zero(k, lr_get(k, point, s.var), 1))
            truncate_variable(&s);
        else if (lr_poly_degree_in(&s.f, s.var))
            LR_TRY(shift_variable(scratch, &s));
    }
    LR_TRY(lr_poly_copy(pool, out, &s.f));
    return lr_pool_end(scratch);
}

lr_status lr_polys_translate(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                             const lr_polys *list, const void *point, lr_exp max_degree)
{
    const lr_polys given = *list;
    LR_TRY(lr_polys_new(pool, out, ring, given.count));
    for (size_t i = 0; i < given.count; i++)
        LR_TRY(lr_poly_translate(pool, out->items + i, &out->ring, given.items + i, point,
                                 max_degree));
    return LR_OK;
}
