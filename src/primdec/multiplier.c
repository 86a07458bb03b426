#include "primdec/multiplier.h"

/* A row goes to the dense block if it has more entries than this share of the dimension, plus 1. */
enum { FULL_ROW_SHARE = 4 };

/* Adds c times the coordinates of variable `var` times standard monomial b. */
static lr_status add_shifted_monomial(lr_accumulator *sum, lr_quotient *q, const void *c,
                                      uint32_t var, uint32_t b)
{
    uint32_t id;
    lr_sparse coordinates;
    LR_TRY(lr_table_step(&q->table, &id, b, var, 1));
    LR_TRY(lr_quotient_monomial(q, &coordinates, id));
    lr_accumulator_add(sum, c, &coordinates);
    return LR_OK;
}

/* Row b holds the coordinates of the form times standard monomial b. */
static lr_status rows_of_form(lr_pool *pool, lr_sparse *rows, lr_quotient *q, const int32_t *form)
{
    const lr_field *k = q->ring.field;
    lr_accumulator sum;
    void *c;
    LR_TRY(lr_accumulator_init(pool, &sum, k, q->dimension));
    LR_NEW_VECTOR(c, pool, k, q->ring.nvars);
    for (uint32_t var = 0; var < q->ring.nvars; var++)
        k->set_int(k, lr_at(k, c, var), form[var]);
    for (uint32_t b = 0; b < q->dimension; b++) {
        for (uint32_t var = 0; var < q->ring.nvars; var++)
            if (form[var] != 0)
                LR_TRY(add_shifted_monomial(&sum, q, lr_get(k, c, var), var, b));
        LR_TRY(lr_sparse_copy(pool, &rows[b], k, lr_accumulator_drain(&sum)));
    }
    return LR_OK;
}

/* Moves the full rows into the block, and leaves them empty. */
static lr_status take_full_rows(lr_pool *pool, lr_multiplier *u, lr_sparse *rows)
{
    const lr_field *k = u->field;
    const size_t n = u->dimension;
    const bool transposed = u->action == LR_ON_FUNCTIONALS;
    LR_NEW(u->full, pool, n);
    for (uint32_t b = 0; b < n; b++)
        if (rows[b].length > n / FULL_ROW_SHARE + 1)
            u->full[u->full_count++] = b;
    LR_TRY(lr_matrix_new(pool, &u->block, k, transposed ? n : u->full_count,
                         transposed ? u->full_count : n));
    for (size_t i = 0; i < u->full_count; i++) {
        lr_sparse *row = &rows[u->full[i]];
        for (size_t j = 0; j < row->length; j++) {
            void *entry = transposed ? lr_matrix_at(&u->block, row->at[j], i)
                                     : lr_matrix_at(&u->block, i, row->at[j]);
            lr_vector_copy(k, entry, lr_get(k, row->values, j), 1);
        }
        row->length = 0;
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

lr_status lr_multiplier_init(lr_pool *pool, lr_multiplier *out, lr_quotient *q, const int32_t *form,
                             lr_action action)
{
    const lr_field *k = q->ring.field;
    const size_t n = q->dimension;
    *out = (lr_multiplier){.field = k, .dimension = n, .action = action};
    LR_NEW(out->rest, pool, n);
    LR_TRY(rows_of_form(pool, out->rest, q, form));
    LR_TRY(take_full_rows(pool, out, out->rest));
    if (action == LR_ON_FUNCTIONALS)
        LR_TRY(lr_sparse_transpose(pool, &out->rest, k, out->rest, n, n));
    LR_NEW_VECTOR(out->gathered, pool, k, out->full_count);
    LR_NEW_SUMS(out->sums, pool, k, n);
    return LR_OK;
}

void lr_multiplier_apply(const lr_multiplier *u, void *out, const void *v)
{
    const lr_field *k = u->field;
    const size_t n = u->dimension, full = u->full_count;
    for (size_t i = 0; i < n; i++)
        if (u->rest[i].length > 0)
            k->scatter(k, u->sums, lr_get(k, v, i), u->rest[i].values, u->rest[i].at,
                       u->rest[i].length);
    for (size_t i = 0; i < n; i++)
        k->settle(k, lr_at(k, out, i), lr_sum_at(k, u->sums, i));

    if (u->action == LR_ON_ELEMENTS) {
        for (size_t i = 0; i < full; i++)
            lr_vector_copy(k, lr_at(k, u->gathered, i), lr_get(k, v, u->full[i]), 1);
        k->combine(k, out, u->gathered, u->block.entries, full, n, n);
    } else {
        lr_vector_zero(k, u->gathered, full);
        k->combine(k, u->gathered, v, u->block.entries, n, full, full);
        for (size_t i = 0; i < full; i++)
            lr_vector_copy(k, lr_at(k, out, u->full[i]), lr_get(k, u->gathered, i), 1);
    }
}

lr_status lr_multiplier_powers(lr_pool *pool, lr_matrix *out, const lr_multiplier *u, size_t count)
{
    LR_TRY(lr_matrix_new(pool, out, u->field, count, u->dimension));
    u->field->set_int(u->field, out->entries, 1);
    for (size_t i = 1; i < count; i++) {
        lr_multiplier_apply(u, lr_matrix_at(out, i, 0), lr_matrix_at(out, i - 1, 0));
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

lr_status lr_multiplier_horner(lr_pool *pool, void *v, const lr_multiplier *u, const void *c,
                               size_t length)
{
    const lr_field *k = u->field;
    LR_SCRATCH(scratch, pool);
    void *value, *next;
    LR_NEW_VECTOR(value, scratch, k, u->dimension);
    LR_NEW_VECTOR(next, scratch, k, u->dimension);
    for (size_t i = length; i-- > 0;) {
        lr_multiplier_apply(u, next, value);
        lr_vector_addmul(k, next, lr_get(k, c, i), v, u->dimension);
        void *const spent = value;
        value = next;
        next = spent;
        LR_TRY(lr_checkpoint(pool));
    }
    lr_vector_copy(k, v, value, u->dimension);
    return lr_pool_end(scratch);
}

lr_status lr_multiply_by_variable(lr_pool *pool, void *out, lr_quotient *q, uint32_t var,
                                  const void *v, lr_action action)
{
    LR_SCRATCH(scratch, pool);
    lr_multiplier x;
    int32_t *form;
    LR_NEW(form, scratch, q->ring.nvars);
    form[var] = 1;
    LR_TRY(lr_multiplier_init(scratch, &x, q, form, action));
    lr_multiplier_apply(&x, out, v);
    return lr_pool_end(scratch);
}
