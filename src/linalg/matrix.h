/* Dense matrices over any field, and the linear solver. */
#ifndef LR_LINALG_MATRIX_H
#define LR_LINALG_MATRIX_H

#include "arith/field.h"

typedef struct {
    const lr_field *field;
    size_t rows, columns;
    void *entries; /* row after row */
} lr_matrix;

static inline void *lr_matrix_at(const lr_matrix *a, size_t row, size_t column)
{
    return lr_at(a->field, a->entries, row * a->columns + column);
}

/* A zero matrix. */
LR_MUST_USE lr_status lr_matrix_new(lr_pool *pool, lr_matrix *out, const lr_field *field,
                                    size_t rows, size_t columns);
LR_MUST_USE lr_status lr_matrix_transpose(lr_pool *pool, lr_matrix *out, const lr_matrix *a);

/* A reduced row echelon form without its zero rows, so that the rank is `matrix.rows`. */
typedef struct {
    lr_matrix matrix;
    uint32_t *pivots; /* the column of each row's leading 1, ascending */
} lr_echelon;

/* Chooses between the next two, which give the same result. */
LR_MUST_USE lr_status lr_matrix_echelon(lr_pool *pool, lr_echelon *out, const lr_matrix *a);
/* By Gaussian elimination in the field itself. */
LR_MUST_USE lr_status lr_matrix_eliminate(lr_pool *pool, lr_echelon *out, const lr_matrix *a);
/* Over Q, modulo primes and with a proof (lifting.c). */
LR_MUST_USE lr_status lr_matrix_lift_echelon(lr_pool *pool, lr_echelon *out, const lr_matrix *a);
/* A basis of the x with a x = 0, as rows: one for each free column in order, with 1 there and 0 in
 * all later columns and all other free ones. */
LR_MUST_USE lr_status lr_matrix_kernel(lr_pool *pool, lr_matrix *out, const lr_matrix *a);
/* The x with a x = b whose free variables are 0, if there is one. `rank` is that of a; may be NULL.
 */
LR_MUST_USE lr_status lr_matrix_solve(lr_pool *pool, bool *solvable, lr_matrix *x, size_t *rank,
                                      const lr_matrix *a, const lr_matrix *b);
LR_MUST_USE lr_status lr_matrix_determinant(lr_pool *pool, void *out, const lr_matrix *a);
/* The same over a field from lr_adjoin_root. Where a product is slow, threads share them. */
LR_MUST_USE lr_status lr_root_determinant(lr_pool *pool, void *out, const lr_matrix *a);

#endif
