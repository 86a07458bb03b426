#include "linalg/matrix.h"

#include "linalg/eliminate.h"

lr_status lr_matrix_new(lr_pool *pool, lr_matrix *out, const lr_field *field, size_t rows,
                        size_t columns)
{
    const size_t count = columns && rows > SIZE_MAX / columns ? SIZE_MAX : rows * columns;
    *out = (lr_matrix){field, rows, columns, NULL};
    LR_NEW_VECTOR(out->entries, pool, field, count);
    return LR_OK;
}

lr_status lr_matrix_transpose(lr_pool *pool, lr_matrix *out, const lr_matrix *a)
{
    lr_matrix t;
    LR_TRY(lr_matrix_new(pool, &t, a->field, a->columns, a->rows));
    for (size_t i = 0; i < a->rows; i++)
        for (size_t j = 0; j < a->columns; j++)
            lr_vector_copy(a->field, lr_matrix_at(&t, j, i), lr_matrix_at(a, i, j), 1);
    *out = t;
    return LR_OK;
}

static lr_status eliminate_row(lr_eliminator *e, size_t *pivot, const lr_matrix *a, size_t i)
{
    lr_sparse row;
    LR_TRY(lr_sparse_from_dense(e->sums.pool, &row, a->field, lr_matrix_at(a, i, 0), a->columns));
    LR_TRY(lr_eliminator_add(e, pivot, &row));
    lr_free(row.at);
    lr_free(row.values);
    return LR_OK;
}

lr_status lr_matrix_eliminate(lr_pool *pool, lr_echelon *out, const lr_matrix *a)
{
    const lr_field *k = a->field;
    LR_SCRATCH(scratch, pool);
    lr_eliminator e;
    LR_TRY(lr_eliminator_init(scratch, &e, k, a->columns));
    for (size_t i = 0, pivot; i < a->rows && e.rank < a->columns; i++)
        LR_TRY(eliminate_row(&e, &pivot, a, i));
    LR_TRY(lr_eliminator_finish(&e));
    LR_TRY(lr_matrix_new(pool, &out->matrix, k, e.rank, e.columns));
    LR_NEW(out->pivots, pool, e.rank);
    for (uint32_t column = 0, row = 0; column < e.columns; column++) {
        if (!e.is_pivot[column])
            continue;
        k->negate(k, e.tails[column].values, e.tails[column].length);
        lr_sparse_spread(k, lr_matrix_at(&out->matrix, row, 0), e.tails + column);
        k->set_int(k, lr_matrix_at(&out->matrix, row, column), 1);
        out->pivots[row++] = column;
    }
    return lr_pool_end(scratch);
}

/* The product of the leading entries, with a sign for each pair of pivots out of order. */
lr_status lr_matrix_determinant(lr_pool *pool, void *out, const lr_matrix *a)
{
    const lr_field *k = a->field;
    LR_SCRATCH(scratch, pool);
    lr_eliminator e;
    LR_TRY(lr_eliminator_init(scratch, &e, k, a->columns));
    k->set_int(k, out, 1);
    for (size_t i = 0, pivot; i < a->rows; i++) {
        LR_TRY(eliminate_row(&e, &pivot, a, i));
        if (pivot == a->columns) {
            lr_vector_zero(k, out, 1);
            break;
        }
        k->scale(k, out, e.lead, 1);
        for (size_t later = pivot + 1; later < a->columns; later++)
            if (e.is_pivot[later])
                k->negate(k, out, 1);
    }
    return lr_pool_end(scratch);
}
