/* Writing one polynomial as a combination of several others, modulo a third and with short
 * coefficients: approximation after Hermite and Padé. It is Euclid's algorithm with r + 1
 * remainders at a time in place of two, and takes about (r + 2) d^2 products. */
#ifndef LR_LINALG_HERMITE_H
#define LR_LINALG_HERMITE_H

#include "arith/field.h"

typedef struct {
    const lr_field *field;
    size_t degree, count; /* d and r, with r <= d */
    const void
        *modulus; /* the d + 1 coefficients of a monic polynomial, from the constant one up */
    const void *generators, *target; /* d coefficients for each */
} lr_hermite_problem;

/* Finds the d numbers with target = sum of out[j r + i] t^j generator i. Gives LR_UNLUCKY unless
 * each remainder is just one degree below the last; `*failed` is then the generator whose turn it
 * was. */
LR_MUST_USE lr_status lr_hermite_solve(lr_pool *pool, void *out, size_t *failed,
                                       const lr_hermite_problem *problem);

#endif
