#include "arith/univariate/recurrence.h"

lr_status lr_recurrence_init(lr_pool *pool, lr_recurrence *out, const lr_field *k, size_t capacity,
                             size_t width)
{
    *out = (lr_recurrence){.field = k, .capacity = capacity, .width = width};
    LR_NEW_VECTOR(out->terms, pool, k, capacity * width);
    LR_NEW_VECTOR(out->current, pool, k, capacity + 1);
    LR_NEW_VECTOR(out->spare, pool, k, capacity + 1);
    LR_NEW_VECTOR(out->miss, pool, k, 1);
    LR_NEW(out->previous, pool, width);
    k->set_int(k, out->current, 1);
    for (size_t w = 0; w < width; w++) {
        LR_NEW_VECTOR(out->previous[w].coefficients, pool, k, capacity + 1);
        k->set_int(k, out->previous[w].coefficients, -1);
    }
    return LR_OK;
}

/* Keeps the recurrence in `spare`, which has just missed, for mending later ones. */
static lr_status lengthen_recurrence(lr_pool *pool, lr_recurrence *r, lr_old_recurrence *old)
{
    const lr_field *k = r->field;
    const lr_old_recurrence kept = {r->spare, r->order, 0};
    LR_TRY(k->invert(pool, k, r->miss, r->miss));
    k->negate(k, r->miss, 1);
    k->scale(k, kept.coefficients, r->miss, r->order + 1);
    r->spare = old->coefficients;
    r->order = old->order + old->age;
    *old = kept;
    return LR_OK;
}

static lr_status mend_recurrence(lr_pool *pool, lr_recurrence *r, size_t sequence, const void *term)
{
    const lr_field *k = r->field;
    lr_old_recurrence *old = r->previous + sequence;
    void *latest = lr_at(k, r->terms, (sequence + 1) * r->capacity - r->count);
    old->age++;
    lr_vector_copy(k, latest, term, 1);
    if (r->order == r->count)
        return LR_OK;
    lr_vector_zero(k, r->miss, 1);
    lr_vector_dot(k, r->miss, r->current, latest, r->order + 1);
    if (lr_vector_is_zero(k, r->miss, 1))
        return LR_OK;

    const bool grows = old->order + old->age > r->order;
    if (grows)
        lr_vector_copy(k, r->spare, r->current, r->order + 1);
    lr_vector_addmul(k, lr_at(k, r->current, old->age), r->miss, old->coefficients, old->order + 1);
    return grows ? lengthen_recurrence(pool, r, old) : LR_OK;
}

lr_status lr_recurrence_push(lr_pool *pool, lr_recurrence *r, const void *terms)
{
    r->count++;
    for (size_t w = 0; w < r->width; w++)
        LR_TRY(mend_recurrence(pool, r, w, lr_get(r->field, terms, w)));
    return LR_OK;
}

lr_status lr_recurrence_minimal(lr_pool *pool, void **out, const lr_recurrence *r)
{
    const lr_field *k = r->field;
    LR_NEW_VECTOR(*out, pool, k, r->order + 1);
    for (size_t i = 0; i <= r->order; i++)
        lr_vector_copy(k, lr_at(k, *out, i), lr_get(k, r->current, r->order - i), 1);
    return LR_OK;
}
