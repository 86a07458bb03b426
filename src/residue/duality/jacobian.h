/* The Jacobian determinant J of n polynomials in n variables, in a quotient ring over their field.
 */
#ifndef LR_RESIDUE_DUALITY_JACOBIAN_H
#define LR_RESIDUE_DUALITY_JACOBIAN_H

#include "groebner/quotient.h"

/* The coordinates of J, by elimination in the field k that lr_quotient_field makes of q. */
LR_MUST_USE lr_status lr_jacobian_in_field(lr_pool *pool, void *out, const lr_field *k,
                                           lr_quotient *q, const lr_polys *f);

/* out = 1/J at a point whose coordinates lie in k, an extension modulo primes of the field of f or
 * of its image. Gives LR_UNLUCKY if it finds no inverse. */
LR_MUST_USE lr_status lr_invert_jacobian_at(lr_pool *pool, void *out, const lr_field *k,
                                            const lr_polys *f, const void *point);

/* These three work in the basis 1, u, u^2, ... for a linear form u, where a product is far cheaper
 * than on the standard monomials. They give LR_UNLUCKY if they find no such basis, or no inverse.
 * They are meant for work modulo primes: over Q, that basis inflates the numbers. */

/* The coordinates of 1/J. */
LR_MUST_USE lr_status lr_inverse_jacobian(lr_pool *pool, void *out, lr_quotient *q,
                                          const lr_polys *f);
/* Whether J times a polynomial is 1. */
LR_MUST_USE lr_status lr_inverts_jacobian(lr_pool *pool, bool *out, lr_quotient *q,
                                          const lr_polys *f, const lr_poly *candidate);
/* For each standard monomial b, the trace of b/J. */
LR_MUST_USE lr_status lr_traces_over_jacobian(lr_pool *pool, void *out, lr_quotient *q,
                                              const lr_polys *f);

#endif
