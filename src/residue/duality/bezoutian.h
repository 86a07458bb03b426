/* The Bezoutian of n polynomials in n variables: the determinant D(z, w) of the divided differences
 *
 *     (f_i(w_1..w_{j-1}, z_j..z_n) - f_i(w_1..w_j, z_{j+1}..z_n)) / (z_j - w_j).
 *
 * Modulo the ideal of the f_i it is a sum of products a_k(z) b_k(w) of two bases that are dual
 * under the residue. So the residue R is the one linear form with sum of R(a_k) b_k = 1. */
#ifndef LR_RESIDUE_DUALITY_BEZOUTIAN_H
#define LR_RESIDUE_DUALITY_BEZOUTIAN_H

#include "residue/duality/tensor.h"

/* D, reduced in any quotient. The polynomials are over its field. */
LR_MUST_USE lr_status lr_bezoutian(lr_pool *pool, lr_tensor *out, lr_quotient *q,
                                   const lr_polys *f);

/* Writes the residue of each standard monomial, where q is the quotient by f or one of its local
 * algebras. In the first case these are sums over all zeros. */
LR_MUST_USE lr_status lr_residue_functional(lr_pool *pool, void *out, lr_quotient *q,
                                            const lr_polys *f);

/* The sum of the residues of the last standard monomial, for a grevlex quotient by f that has as
 * many zeros as Bézout's theorem allows. Those of the others are 0 (Euler and Jacobi). */
LR_MUST_USE lr_status lr_top_residue(lr_pool *pool, void *out, const lr_quotient *q,
                                     const lr_polys *f);

#endif
