#include "arith/univariate/recurrence.h"

lr_status lr_recurrence_init(lr_pool *pool, lr_recurrence *out, const lr_field *k, size_t capacity)
{
    *out = (lr_recurrence){.field = k, .capacity = capacity};
    LR_NEW_VECTOR(out->terms, pool, k, capacity);
    LR_NEW_VECTOR(out->current, pool, k, capacity + 1);
    LR_NEW_VECTOR(out->previous, pool, k, capacity + 1);
    LR_NEW_VECTOR(out->spare, pool, k, capacity + 1);
    LR_NEW_VECTOR(out->miss, pool, k, 1);
    k->set_int(k, out->current, 1);
    k->set_int(k, out->previous, -1);
    return LR_OK;
}

/* Keeps the recurrence in `spare`, which has just missed, for mending later ones. */
static lr_status lengthen_recurrence(lr_pool *pool, lr_recurrence *r)
{
    const lr_field *k = r->field;
    void *const kept = r->spare;
    LR_TRY(k->invert(pool, k, r->miss, r->miss));
    k->negate(k, r->miss, 1);
    k->scale(k, kept, r->miss, r->order + 1);
    r->spare = r->previous;
    r->previous = kept;
    r->previous_order = r->order;
    r->age = 0;
    r->order = r->count - r->order;
    return LR_OK;
}

lr_status lr_recurrence_push(lr_pool *pool, lr_recurrence *r, const void *term)
{
    const lr_field *k = r->field;
    r->count++;
    r->age++;
    void *latest = lr_at(k, r->terms, r->capacity - r->count);
    lr_vector_copy(k, latest, term, 1);
    lr_vector_zero(k, r->miss, 1);
    lr_vector_dot(k, r->miss, r->current, latest, r->order + 1);
    if (lr_vector_is_zero(k, r->miss, 1))
        return LR_OK;

    const bool grows = 2 * r->order < r->count;
    if (grows)
        lr_vector_copy(k, r->spare, r->current, r->order + 1);
    lr_vector_addmul(k, lr_at(k, r->current, r->age), r->miss, r->previous, r->previous_order + 1);
    return grows ? lengthen_recurrence(pool, r) : LR_OK;
}

lr_status lr_recurrence_minimal(lr_pool *pool, void **out, const lr_recurrence *r)
{
    const lr_field *k = r->field;
    LR_NEW_VECTOR(*out, pool, k, r->order + 1);
    for (size_t i = 0; i <= r->order; i++)
        lr_vector_copy(k, lr_at(k, *out, i), lr_get(k, r->current, r->order - i), 1);
    return LR_OK;
}
