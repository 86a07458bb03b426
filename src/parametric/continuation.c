#include "parametric/continuation.h"

#include "arith/adjoin.h"
#include "arith/univariate/recurrence.h"

lr_status lr_series_ring(lr_pool *pool, const lr_field **out, const lr_field *k, size_t length)
{
    void *power;
    LR_NEW_VECTOR(power, pool, k, length + 1);
    k->set_int(k, lr_at(k, power, length), 1);
    return lr_adjoin_root(pool, out, k, power, length);
}

/* Series over the field of a root of the first factor. */
typedef struct {
    const lr_field *k, *roots, *series;
    size_t length;
    void *slope; /* the derivative of that factor at its root */
} root_series;

/* Sets work[0] to m(root) and work[1] to m'(root). work[2] is spare. */
static void evaluate_with_slope(const root_series *r, void *work, const lr_poly *m,
                                const void *root)
{
    const lr_field *b = r->series;
    void *slope = lr_at(b, work, 1);
    lr_vector_zero(b, work, 2);
    for (size_t e = (size_t)lr_poly_degree(m) + 1, t = 0; e--;) {
        b->scale(b, work, root, 2);
        b->add(b, slope, lr_at(b, work, 2), e < lr_poly_degree(m));
        if (t < m->length && lr_poly_monomial(m, t)[0] == e) {
            for (size_t i = 0; i < r->length; i++)
                r->k->add(r->k, lr_at(r->roots, work, i),
                          lr_get(r->k, lr_poly_coefficient(m, t), i), 1);
            t++;
        }
        lr_vector_copy(b, lr_at(b, work, 2), work, 1);
    }
}

/* Each round doubles the terms that are right, in the root and in 1/m'(root). */
static lr_status lift_root(lr_pool *pool, void *root, const root_series *r, const lr_poly *m)
{
    const lr_field *b = r->series;
    void *work;
    LR_NEW_VECTOR(work, pool, b, 4);
    void *slope = lr_at(b, work, 1), *spare = lr_at(b, work, 2), *inverse = lr_at(b, work, 3);
    for (size_t right = 1; right < r->length; right *= 2) {
        evaluate_with_slope(r, work, m, root);
        if (right == 1)
            LR_TRY(r->roots->invert(pool, r->roots, inverse, slope));
        b->set_int(b, spare, 2);
        b->negate(b, work, 2);
        lr_vector_addmul(b, spare, slope, inverse, 1);
        b->scale(b, inverse, spare, 1);
        lr_vector_addmul(b, root, work, inverse, 1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* The coefficients of the product of t - root over the conjugates, from the top down, by Newton's
 * identities. The trace of a is the top coefficient of a times the slope. */
static lr_status conjugate_product(lr_pool *pool, void **out, const root_series *r,
                                   const lr_field *line, const void *root)
{
    const size_t d = r->roots->degree;
    void *power, *sums, *scalar;
    LR_NEW_VECTOR(power, pool, r->series, 1);
    LR_NEW_VECTOR(sums, pool, line, d); /* from the highest power down */
    LR_NEW_VECTOR(scalar, pool, r->k, 1);
    LR_NEW_VECTOR(*out, pool, line, d + 1);
    lr_vector_copy(r->roots, power, r->slope, 1);
    line->set_int(line, *out, 1);
    for (size_t j = 1; j <= d; j++) {
        r->series->scale(r->series, power, root, 1);
        for (size_t i = 0; i < r->length; i++)
            lr_vector_copy(r->k, lr_at(r->k, lr_at(line, sums, d - j), i),
                           lr_get(r->k, power, i * d + d - 1), 1);
        lr_vector_dot(line, lr_at(line, *out, j), *out, lr_get(line, sums, d - j), j);
        r->k->set_int(r->k, scalar, -(int32_t)j);
        LR_TRY(r->k->invert(pool, r->k, scalar, scalar));
        r->k->scale(r->k, lr_at(line, *out, j), scalar, r->length);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* The recurrence of the terms is the denominator, and their product with it the numerator. */
static lr_status value_at_one(lr_pool *pool, void *out, size_t *needed, const lr_field *k,
                              void *terms, size_t length)
{
    lr_recurrence r;
    void *below;
    LR_NEW_VECTOR(below, pool, k, 1);
    LR_TRY(lr_recurrence_init(pool, &r, k, length));
    for (size_t i = 0; i < length; i++)
        LR_TRY(lr_recurrence_push(pool, &r, lr_get(k, terms, i)));
    *needed = LR_MAX(*needed, 2 * r.order + 2);
    if (*needed > length)
        return LR_OK;
    for (size_t i = 1; i < r.order; i++)
        k->add(k, lr_at(k, terms, i), lr_get(k, terms, i - 1), 1);
    for (size_t j = 0; j <= r.order; j++) {
        k->add(k, below, lr_get(k, r.current, j), 1);
        if (j < r.order)
            lr_vector_addmul(k, out, lr_get(k, r.current, j), lr_get(k, terms, r.order - 1 - j), 1);
    }
    LR_TRY(k->invert(pool, k, below, below));
    k->scale(k, out, below, 1);
    return LR_OK;
}

lr_status lr_continue_factor(lr_pool *pool, void **out, size_t *needed, const lr_poly *m,
                             const void *start, size_t degree)
{
    const lr_field *line = m->ring.field;
    root_series r = {.k = line->base, .length = line->degree};
    void *root, *t, *product;
    LR_NEW_VECTOR(*out, pool, r.k, degree + 1);
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_adjoin_root(scratch, &r.roots, r.k, start, degree));
    LR_TRY(lr_series_ring(scratch, &r.series, r.roots, r.length));
    LR_TRY(lr_coefficients_derivative(scratch, &r.slope, r.k, start, degree));
    LR_NEW_VECTOR(root, scratch, r.series, 1);
    LR_NEW_VECTOR(t, scratch, r.k, 2);
    r.k->set_int(r.k, lr_at(r.k, t, 1), 1);
    LR_TRY(lr_value_at_root(scratch, root, r.roots, t, 2));
    LR_TRY(lift_root(scratch, root, &r, m));
    LR_TRY(conjugate_product(scratch, &product, &r, line, root));
    *needed = 0;
    for (size_t j = 0; j <= degree; j++)
        LR_TRY(value_at_one(scratch, lr_at(r.k, *out, degree - j), needed, r.k,
                            lr_at(line, product, j), r.length));
    return lr_pool_end(scratch);
}
