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

lr_status lr_matrix_mul(lr_pool *pool, lr_matrix *out, const lr_matrix *a, const lr_matrix *b)
{
    const lr_field *k = a->field;
    lr_matrix product;
    LR_TRY(lr_matrix_new(pool, &product, k, a->rows, b->columns));
    for (size_t i = 0; i < a->rows; i++) {
        k->combine(k, lr_matrix_at(&product, i, 0), lr_matrix_at(a, i, 0), b->entries, b->rows,
                   b->columns, b->columns);
        LR_TRY(lr_checkpoint(pool));
    }
    *out = product;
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

lr_status lr_matrix_echelon(lr_pool *pool, lr_echelon *out, const lr_matrix *a)
{
    enum { LARGE_OVER_Q = 12 };
    const bool lifts = a->field == &lr_rationals && LR_MIN(a->rows, a->columns) >= LARGE_OVER_Q;
    return lifts ? lr_matrix_lift_echelon(pool, out, a) : lr_matrix_eliminate(pool, out, a);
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

lr_status lr_matrix_kernel(lr_pool *pool, lr_matrix *out, const lr_matrix *a)
{
    const lr_field *k = a->field;
    LR_SCRATCH(scratch, pool);
    lr_echelon echelon;
    LR_TRY(lr_matrix_echelon(scratch, &echelon, a));
    const lr_matrix *r = &echelon.matrix;
    LR_TRY(lr_matrix_new(pool, out, k, r->columns - r->rows, r->columns));
    for (size_t column = 0, passed = 0; column < r->columns; column++) {
        if (passed < r->rows && echelon.pivots[passed] == column) {
            passed++;
            continue;
        }
        void *x = lr_matrix_at(out, column - passed, 0);
        for (size_t i = 0; i < passed; i++)
            lr_vector_sub(k, lr_at(k, x, echelon.pivots[i]), lr_matrix_at(r, i, column), 1);
        k->set_int(k, lr_at(k, x, column), 1);
    }
    return lr_pool_end(scratch);
}

lr_status lr_matrix_solve(lr_pool *pool, bool *solvable, lr_matrix *x, size_t *rank,
                          const lr_matrix *a, const lr_matrix *b)
{
    const lr_field *k = a->field;
    const size_t unknowns = a->columns, sides = b->columns;
    LR_SCRATCH(scratch, pool);
    lr_matrix both;
    lr_echelon echelon;
    LR_TRY(lr_matrix_new(scratch, &both, k, a->rows, unknowns + sides));
    for (size_t i = 0; i < a->rows; i++) {
        lr_vector_copy(k, lr_matrix_at(&both, i, 0), lr_matrix_at(a, i, 0), unknowns);
        lr_vector_copy(k, lr_matrix_at(&both, i, unknowns), lr_matrix_at(b, i, 0), sides);
    }
    LR_TRY(lr_matrix_echelon(scratch, &echelon, &both));
    LR_TRY(lr_matrix_new(pool, x, k, unknowns, sides));
    size_t i = 0;
    for (; i < echelon.matrix.rows && echelon.pivots[i] < unknowns; i++)
        lr_vector_swap(k, lr_matrix_at(x, echelon.pivots[i], 0),
                       lr_matrix_at(&echelon.matrix, i, unknowns), sides);
    *solvable = i == echelon.matrix.rows;
    if (rank)
        *rank = i;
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
