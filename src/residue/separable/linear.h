/* Square systems of linear equations, by sparse elimination, so that a few hundred equations with a
 * few terms each cost next to nothing. */
#ifndef LR_RESIDUE_SEPARABLE_LINEAR_H
#define LR_RESIDUE_SEPARABLE_LINEAR_H

#include "linalg/sparse.h"

/* n rows, whose columns are the n unknowns and then `sides` right-hand sides. */
typedef struct {
    const lr_field *field;
    uint32_t n, sides;
    lr_sparse *rows;
} lr_linear_system;

/* A vector with the solutions, `sides` for each unknown, and then the determinant. All is 0 if a
 * side contradicts the equations; any other singular system is declined. */
LR_MUST_USE lr_status lr_linear_solve(lr_pool *pool, void **out, const lr_linear_system *system);

/* Sorts a permutation of 0 to n - 1, and tells whether it was odd. */
bool lr_sort_permutation(uint32_t *images, uint32_t n);

#endif
