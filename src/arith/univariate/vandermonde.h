/* The linear system of sparse interpolation. At the powers u, u^2, ... of one point, a polynomial
 * with known monomials takes the values sum of c_i * w_i^j, where w_i is monomial i at u. */
#ifndef LR_ARITH_UNIVARIATE_VANDERMONDE_H
#define LR_ARITH_UNIVARIATE_VANDERMONDE_H

#include "arith/field.h"

/* Solves sum of (row i of out) * nodes[i]^j = row j - 1 of `values`, for j from 1 to count, over a
 * prime field, in quadratic time. Rows have `width` entries. Gives LR_UNLUCKY unless the nodes are
 * distinct and not zero. */
LR_MUST_USE lr_status lr_vandermonde_solve(lr_pool *pool, uint32_t **out, const lr_field *prime,
                                           const uint32_t *nodes, const uint32_t *values,
                                           size_t count, size_t width);

#endif
