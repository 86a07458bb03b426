/* Remainders over Q without fractions. Adding two fractions takes a gcd, which costs far more than
 * the products do, so here a row is a vector of integers over one denominator. The results are
 * those of groebner/matrix/row_reduction.h. */
#ifndef LR_GROEBNER_MATRIX_INTEGRAL_H
#define LR_GROEBNER_MATRIX_INTEGRAL_H

#include "groebner/matrix/macaulay.h"

typedef struct {
    lr_pool *pool;
    const lr_macaulay *matrix;
    const lr_row **pivots;
    mpz_ptr *multiples; /* of each source met so far: its denominator, then its numerators */
    mpz_ptr row, denominator, factor, scale;
    size_t end;     /* the row is zero from this column on */
    lr_sparse rest; /* what the last reduction left */
} lr_integral;

/* For a closed matrix, whose reducers need not be monic. Give it a scratch pool. */
LR_MUST_USE lr_status lr_integral_init(lr_pool *pool, lr_integral *out, const lr_macaulay *matrix);
LR_MUST_USE lr_status lr_integral_reduce(lr_integral *z, const lr_row *target);

#endif
