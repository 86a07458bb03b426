#include "primdec/component.h"

#include "arith/adjoin.h"
#include "core/limits.h"
#include "groebner/f4.h"
#include "groebner/groebner.h"

static lr_status factor_modulo(lr_pool *pool, void **out, const lr_field *k,
                               const lr_eliminant_factor *g)
{
    LR_NEW_VECTOR(*out, pool, k, g->degree + 1);
    return k->reduce(pool, k, *out, g->coefficients, g->degree + 1);
}

/* The values of `count` numerators over m' at a root of the factor, in the field of that root. */
static lr_status fractions_at_root(lr_pool *pool, const lr_field **field, void **out,
                                   const lr_field *base, const lr_zeros *zeros, const void *factor,
                                   size_t degree, const void *numerators, size_t count)
{
    const size_t d = zeros->degree;
    void *derivative, *slope;
    LR_TRY(lr_adjoin_root(pool, field, base, factor, degree));
    const lr_field *k = *field;
    LR_NEW_VECTOR(slope, pool, k, 1);
    LR_TRY(lr_coefficients_derivative(pool, &derivative, base, zeros->values, d));
    LR_TRY(lr_value_at_root(pool, slope, k, derivative, d));
    LR_TRY(k->invert(pool, k, slope, slope));
    LR_NEW_VECTOR(*out, pool, k, count);
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_value_at_root(pool, lr_at(k, *out, i), k, lr_get(base, numerators, i * d), d));
    k->scale(k, *out, slope, count);
    return LR_OK;
}

lr_status lr_component_prime(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                             const lr_zeros *zeros, const lr_eliminant_factor *g)
{
    void *factor;
    LR_TRY(factor_modulo(pool, &factor, ring->field, g));
    return lr_prime_of_factor(pool, out, ring, zeros, factor, g->degree);
}

lr_status lr_prime_of_factor(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                             const lr_zeros *zeros, const void *factor, size_t degree)
{
    LR_SCRATCH(scratch, pool);
    const lr_field *k;
    void *point;
    LR_TRY(fractions_at_root(scratch, &k, &point, ring->field, zeros, factor, degree,
                             lr_get(ring->field, zeros->values, zeros->degree + 1), ring->nvars));
    LR_TRY(lr_ideal_of_point(pool, out, ring, k, point));
    return lr_pool_end(scratch);
}

lr_status lr_component_multiplicity(lr_pool *pool, size_t *out, const lr_field *prime,
                                    const lr_zeros *zeros, const lr_eliminant_factor *g)
{
    *out = 1;
    if (!zeros->weights)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    const lr_field *k;
    void *factor, *weight;
    LR_TRY(factor_modulo(scratch, &factor, prime, g));
    LR_TRY(fractions_at_root(scratch, &k, &weight, prime, zeros, factor, g->degree, zeros->weights,
                             1));
    *out = *(const uint32_t *)weight;
    if (*out == 0 || *out > LR_MAX_DIMENSION ||
        !lr_vector_is_zero(prime, lr_get(prime, weight, 1), g->degree - 1))
        return LR_FAIL(pool, LR_UNLUCKY, "conjugate zeros differ in multiplicity modulo a prime");
    return lr_pool_end(scratch);
}

/* The coordinates of g(u)^multiplicity. */
static lr_status power_of_factor(lr_pool *pool, void **out, const lr_multiplier *u,
                                 const lr_eliminant_factor *g)
{
    const lr_field *k = u->field;
    void *factor;
    LR_TRY(factor_modulo(pool, &factor, k, g));
    LR_NEW_VECTOR(*out, pool, k, u->dimension);
    k->set_int(k, *out, 1);
    for (size_t i = 0; i < g->multiplicity; i++)
        LR_TRY(lr_multiplier_horner(pool, *out, u, factor, g->degree + 1, LR_ON_ELEMENTS));
    return LR_OK;
}

/* Puts the largest monomial first, or last again. */
static void reverse_columns(const lr_matrix *a)
{
    for (size_t i = 0; i < a->rows; i++)
        for (size_t j = 0; 2 * j + 1 < a->columns; j++)
            lr_vector_swap(a->field, lr_matrix_at(a, i, j), lr_matrix_at(a, i, a->columns - 1 - j),
                           1);
}

/* The u^j g(u) span what the prime adds to the ideal. In echelon form they complete the basis. */
lr_status lr_component_cut_out(lr_pool *pool, lr_polys *out, const lr_polys *basis, lr_quotient *q,
                               const int32_t *form, const lr_eliminant_factor *g)
{
    LR_SCRATCH(scratch, pool);
    lr_multiplier u;
    lr_matrix multiples;
    lr_echelon echelon;
    lr_polys list = {.ring = q->ring};
    void *value;
    LR_TRY(lr_multiplier_init(scratch, &u, q, form));
    LR_TRY(power_of_factor(scratch, &value, &u, g));
    LR_TRY(lr_matrix_new(scratch, &multiples, u.field, q->dimension - g->degree, q->dimension));
    LR_TRY(lr_iteration_powers(scratch, multiples.entries, value,
                               &(lr_iteration){&u, LR_ON_ELEMENTS, NULL, 1}, multiples.rows));
    reverse_columns(&multiples);
    LR_TRY(lr_matrix_eliminate(scratch, &echelon, &multiples));
    if (echelon.matrix.rows < multiples.rows)
        return lr_zero_divisor(pool);
    reverse_columns(&echelon.matrix);
    for (size_t i = 0; i < multiples.rows; i++) {
        lr_poly extra;
        LR_TRY(lr_quotient_poly(scratch, &extra, q, lr_matrix_at(&echelon.matrix, i, 0)));
        LR_TRY(lr_polys_push(scratch, &list, &extra));
    }
    for (size_t i = 0; i < basis->count; i++)
        LR_TRY(lr_polys_push(scratch, &list, basis->items + i));
    LR_TRY(lr_interreduce(pool, out, &list));
    return lr_pool_end(scratch);
}

/* In a local algebra of dimension m, the m-th power of any element but a unit is zero. */
lr_status lr_component_primary(lr_pool *pool, lr_polys *out, const lr_polys *basis, lr_quotient *q,
                               const int32_t *form, const lr_eliminant_factor *g)
{
    LR_SCRATCH(scratch, pool);
    lr_multiplier u;
    void *power;
    LR_TRY(lr_multiplier_init(scratch, &u, q, form));
    LR_TRY(power_of_factor(scratch, &power, &u, g));

    lr_polys generators;
    lr_poly extra;
    LR_TRY(lr_polys_convert(scratch, &generators, &q->ring, basis));
    LR_TRY(lr_quotient_poly(scratch, &extra, q, power));
    LR_TRY(lr_polys_push(scratch, &generators, &extra));
    LR_TRY(lr_f4(pool, out, &generators, NULL));
    return lr_pool_end(scratch);
}
