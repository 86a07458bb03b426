/* Two conjugate zeros, which differ in the sign of a square root, and sums over them. */
#ifndef LR_RESIDUE_VALUES_CONJUGATES_H
#define LR_RESIDUE_VALUES_CONJUGATES_H

#include "expr/expr.h"

/* Variable i is coordinates[2 i] plus or minus coordinates[2 i + 1] times the root. */
typedef struct {
    uint32_t nvars;
    const lr_expr **coordinates, *root;
} lr_two_zeros;

/* The coordinates of the zero with this sign. */
LR_MUST_USE lr_status lr_one_of_two_zeros(lr_pool *pool, lr_exprs *out, const lr_two_zeros *zeros,
                                          int sign);
/* The sum of a tree over both. It is simplified unless that makes it much longer, and then
 * `*simplified` is false. Refers to nothing outside the pool. */
LR_MUST_USE lr_status lr_sum_at_two_zeros(lr_pool *pool, const lr_expr **out, bool *simplified,
                                          const lr_two_zeros *zeros, const lr_expr *tree);

#endif
