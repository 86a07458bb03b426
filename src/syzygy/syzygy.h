/* Relations with polynomial coefficients among polynomials or vectors, over Q.
 *
 * A combination of k generators is a vector with k entries: position i holds the coefficient of
 * generator i. Each function is one Gröbner basis under position over term, so results are
 * canonical. The lists of one call have the same ring, with a global order. */
#ifndef LR_SYZYGY_SYZYGY_H
#define LR_SYZYGY_SYZYGY_H

#include "poly/poly.h"

/* The reduced basis of the module of combinations that vanish. */
LR_MUST_USE lr_status lr_syzygies(lr_pool *pool, lr_polys *out, const lr_polys *generators);

/* The reduced basis of the module of combinations that lie in the span of `submodule`. */
LR_MUST_USE lr_status lr_kernel_modulo(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                       const lr_polys *submodule);

/* For each target, a combination of the generators that equals it. Gives LR_UNDEFINED if some
 * target is not in their span. */
LR_MUST_USE lr_status lr_cofactors(lr_pool *pool, lr_polys *out, const lr_polys *targets,
                                   const lr_polys *generators);

/* The value of a combination: the sum of entry i times generator i. Over any field. */
LR_MUST_USE lr_status lr_combination_value(lr_pool *pool, lr_poly *out, const lr_poly *combination,
                                           const lr_polys *generators);

#endif
