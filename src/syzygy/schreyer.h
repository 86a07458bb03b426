/* Cofactors and syzygies when the generators are the reduced Gröbner basis of an ideal, over any
 * field. Division is then enough, and no further basis is computed. Combinations are as in
 * syzygy/syzygy.h. */
#ifndef LR_SYZYGY_SCHREYER_H
#define LR_SYZYGY_SCHREYER_H

#include "poly/poly.h"

/* For each target, a combination of the basis that equals it. The targets are known to lie in the
 * ideal, so one that does not gives LR_UNLUCKY. */
LR_MUST_USE lr_status lr_basis_cofactors(lr_pool *pool, lr_polys *out, const lr_polys *targets,
                                         const lr_polys *basis);

/* Syzygies that generate all others, together with the trivial ones g_j e_i - g_i e_j. By
 * Schreyer's theorem, the reductions of the S-polynomials to zero are such. */
LR_MUST_USE lr_status lr_basis_syzygies(lr_pool *pool, lr_polys *out, const lr_polys *basis);

#endif
