#include "linalg/eliminate.h"

lr_status lr_eliminator_init(lr_pool *pool, lr_eliminator *out, const lr_field *field,
                             size_t columns)
{
    *out = (lr_eliminator){.columns = columns};
    LR_NEW(out->is_pivot, pool, columns);
    LR_NEW(out->tails, pool, columns);
    LR_NEW_VECTOR(out->lead, pool, field, 3);
    out->one = lr_at(field, out->lead, 1);
    out->factor = lr_at(field, out->lead, 2);
    field->set_int(field, out->one, 1);
    return lr_accumulator_init(pool, &out->sums, field, columns);
}

const lr_sparse *lr_eliminator_reduce(lr_eliminator *e, const lr_sparse *row)
{
    const lr_field *k = e->sums.field;
    lr_sparse *rest = &e->sums.drained;
    uint32_t column;
    lr_accumulator_add(&e->sums, e->one, row);
    rest->length = 0;
    while (lr_accumulator_pop(&e->sums, &column, lr_at(k, rest->values, rest->length))) {
        if (e->is_pivot[column])
            lr_accumulator_add(&e->sums, lr_get(k, rest->values, rest->length), e->tails + column);
        else
            rest->at[rest->length++] = column;
    }
    return rest;
}

lr_status lr_eliminator_add(lr_eliminator *e, size_t *pivot, const lr_sparse *row)
{
    lr_pool *pool = e->sums.pool;
    const lr_field *k = e->sums.field;
    const lr_sparse *rest = lr_eliminator_reduce(e, row);
    *pivot = rest->length ? rest->at[0] : e->columns;
    if (!rest->length)
        return lr_checkpoint(pool);
    const lr_sparse after = {rest->length - 1, rest->at + 1, lr_at(k, rest->values, 1)};
    lr_sparse *tail = e->tails + *pivot;
    lr_vector_copy(k, e->lead, rest->values, 1);
    LR_TRY(k->invert(pool, k, e->factor, e->lead));
    k->negate(k, e->factor, 1);
    LR_TRY(lr_sparse_copy(pool, tail, k, &after));
    k->scale(k, tail->values, e->factor, tail->length);
    e->is_pivot[*pivot] = true;
    e->rank++;
    return lr_checkpoint(pool);
}

lr_status lr_eliminator_finish(lr_eliminator *e)
{
    for (size_t column = e->columns; column--;) {
        const lr_sparse old = e->tails[column];
        if (!old.length)
            continue;
        LR_TRY(lr_sparse_copy(e->sums.pool, e->tails + column, e->sums.field,
                              lr_eliminator_reduce(e, &old)));
        lr_free(old.at);
        lr_free(old.values);
    }
    return LR_OK;
}
