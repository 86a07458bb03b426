/* Kernels and solutions, from the echelon form. */
#include "linalg/matrix.h"

lr_status lr_matrix_echelon(lr_pool *pool, lr_echelon *out, const lr_matrix *a)
{
    enum { LARGE_OVER_Q = 12 };
    const bool lifts = a->field == &lr_rationals && LR_MIN(a->rows, a->columns) >= LARGE_OVER_Q;
    return lifts ? lr_matrix_lift_echelon(pool, out, a) : lr_matrix_eliminate(pool, out, a);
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
