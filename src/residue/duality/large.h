/* The operator 1/J of many conjugate simple zeros.
 *
 * Its coefficients are far longer than those of the prime, so it takes hundreds of passes, and
 * each should be cheap. At the root t of a rational univariate representation m, a variable is
 * R_i(t) / m'(t), and 1/J is N(t) / m'(t) for an N as short as the R_i. So the determinant is
 * needed only until N is known over Q. To get from N to the standard monomials, write it as a sum
 * of c_i(t) R_i(t) with c_i of low degree: then 1/J is the sum of c_i(u) x_i, by Horner's rule. */
#ifndef LR_RESIDUE_DUALITY_LARGE_H
#define LR_RESIDUE_DUALITY_LARGE_H

#include "groebner/quotient.h"
#include "primdec/primdec.h"

/* The coordinates of 1/J in q, a new quotient by the prime, not yet checked. J has an inverse at
 * all zeros that `roots->all` describes. */
LR_MUST_USE lr_status lr_large_inverse_jacobian(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                                                const lr_polys *prime, lr_quotient *q,
                                                const lr_root_set *roots);

#endif
