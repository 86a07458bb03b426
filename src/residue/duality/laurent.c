#include "residue/duality/laurent.h"

#include "arith/power.h"

lr_status lr_laurent_mul(lr_pool *pool, lr_laurent *a, const lr_field *k, const lr_laurent *b,
                         size_t most)
{
    lr_laurent product = {a->order + b->order, NULL, LR_MIN(most, a->length + b->length - 1)};
    void *reversed;
    LR_NEW_VECTOR(product.terms, pool, k, product.length);
    LR_NEW_VECTOR(reversed, pool, k, b->length);
    for (size_t j = 0; j < b->length; j++)
        lr_vector_copy(k, lr_at(k, reversed, b->length - 1 - j), lr_get(k, b->terms, j), 1);
    for (size_t n = 0; n < product.length; n++) {
        const size_t first = n - LR_MIN(n, b->length - 1), end = LR_MIN(n + 1, a->length);
        lr_vector_dot(k, lr_at(k, product.terms, n), lr_get(k, a->terms, first),
                      lr_get(k, reversed, b->length - 1 - (n - first)), end - first);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(reversed);
    *a = product;
    return LR_OK;
}

/* The series of f at the point. Its order is not known before, so we look further until we see it.
 */
static lr_status taylor_series(lr_pool *pool, lr_laurent *out, const lr_poly *f,
                               const lr_point *point, size_t most)
{
    const lr_field *k = point->field;
    const lr_ring ring = {k, 1, LR_LOCAL, 0};
    const lr_exp degree = lr_poly_degree(f);
    lr_poly series;
    for (size_t reach = most;; reach *= 2) {
        LR_TRY(lr_poly_translate(pool, &series, &ring, f, point->coordinates,
                                 (lr_exp)LR_MIN(reach, degree)));
        if (reach >= degree || (series.length && series.monomials[0] + most - 1 <= reach))
            break;
    }
    if (!series.length)
        return lr_zero_divisor(pool);
    const lr_exp order = series.monomials[0];
    *out = (lr_laurent){order, NULL, LR_MIN(most, lr_poly_degree(&series) - order + 1)};
    LR_NEW_VECTOR(out->terms, pool, k, out->length);
    for (size_t i = 0; i < series.length && lr_poly_monomial(&series, i)[0] - order < most; i++)
        lr_vector_copy(k, lr_at(k, out->terms, lr_poly_monomial(&series, i)[0] - order),
                       lr_poly_coefficient(&series, i), 1);
    return LR_OK;
}

/* With a = 1 + a_1 z + ..., the power p = a^e satisfies a p' = e a' p. So each term comes from a
 * few before it: n p_n = sum of ((e + 1) j - n) a_j p_(n-j), for j > 0 (J. C. P. Miller). */
static lr_status power_recurrence(lr_pool *pool, lr_laurent *p, const lr_field *k,
                                  const lr_laurent *a, int32_t exponent)
{
    const size_t reach = a->length - 1;
    void *weights, *steps, *scalar;
    LR_NEW_VECTOR(weights, pool, k, reach);
    LR_NEW_VECTOR(steps, pool, k, reach);
    LR_NEW_VECTOR(scalar, pool, k, 1);
    for (size_t j = 1; j <= reach; j++) {
        lr_vector_sub(k, lr_at(k, steps, reach - j), lr_get(k, a->terms, j), 1);
        k->set_int(k, scalar, (int32_t)j);
        lr_vector_addmul(k, lr_at(k, weights, reach - j), scalar, lr_get(k, a->terms, j), 1);
    }
    k->set_int(k, scalar, exponent + 1);
    k->scale(k, weights, scalar, reach);
    for (size_t n = 1; n < p->length; n++) {
        const size_t used = LR_MIN(n, reach);
        k->add(k, weights, steps, reach);
        lr_vector_dot(k, lr_at(k, p->terms, n), lr_get(k, weights, reach - used),
                      lr_get(k, p->terms, n - used), used);
        k->set_int(k, scalar, (int32_t)n);
        LR_TRY(k->invert(pool, k, scalar, scalar));
        k->scale(k, lr_at(k, p->terms, n), scalar, 1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* a = a^exponent, up to `most` terms. */
static lr_status laurent_power(lr_pool *pool, lr_laurent *a, const lr_field *k, int32_t exponent,
                               size_t most)
{
    if (exponent == 1)
        return LR_OK;
    lr_laurent power = {a->order * exponent, NULL, a->length > 1 ? most : 1};
    void *inverse;
    LR_NEW_VECTOR(power.terms, pool, k, power.length);
    LR_NEW_VECTOR(inverse, pool, k, 3);
    LR_TRY(k->invert(pool, k, inverse, a->terms));
    k->set_int(k, power.terms, 1);
    LR_TRY(lr_times_power(pool, k, power.terms, exponent < 0 ? inverse : a->terms,
                          (uint32_t)(exponent < 0 ? -exponent : exponent), lr_at(k, inverse, 1)));
    k->scale(k, a->terms, inverse, a->length);
    LR_TRY(power_recurrence(pool, &power, k, a, exponent));
    *a = power;
    return LR_OK;
}

lr_status lr_laurent_of_product(lr_pool *pool, lr_laurent *out, const lr_product *f, int sign,
                                const lr_point *point, size_t most)
{
    const lr_field *k = point->field;
    *out = (lr_laurent){.length = 1};
    LR_NEW_VECTOR(out->terms, pool, k, 1);
    k->set_int(k, out->terms, 1);
    for (size_t i = 0; i < f->bases.count; i++) {
        lr_laurent factor;
        if (!f->exponents[i])
            continue;
        LR_TRY(taylor_series(pool, &factor, f->bases.items + i, point, most));
        LR_TRY(laurent_power(pool, &factor, k, sign * (int32_t)f->exponents[i], most));
        LR_TRY(lr_laurent_mul(pool, out, k, &factor, most));
    }
    return LR_OK;
}

lr_status lr_laurent_moments(lr_pool *pool, lr_poly *out, const lr_product *f, size_t multiplicity,
                             const lr_point *point)
{
    const lr_field *k = point->field;
    const lr_ring ring = {k, 1, LR_GREVLEX, 0};
    lr_laurent inverse;
    LR_TRY(lr_laurent_of_product(pool, &inverse, f, -1, point, multiplicity));
    if (inverse.order != -(int64_t)multiplicity)
        return lr_zero_divisor(pool);
    LR_TRY(lr_poly_new(pool, out, &ring, inverse.length));
    lr_vector_swap(k, out->coefficients, inverse.terms, inverse.length);
    for (size_t i = 0; i < inverse.length; i++)
        lr_poly_slot(out, i)[0] = LR_DEGREE(&ring, lr_poly_slot(out, i)) =
            (lr_exp)(multiplicity - 1 - i);
    lr_poly_drop_zeros(out);
    return LR_OK;
}
