/* Products of dense polynomials in one variable over Q, through one product of integers. */
#ifndef LR_POLY_DENSE_H
#define LR_POLY_DENSE_H

#include "poly/poly.h"

/* Whether f is over Q, has one variable in it and no position, and has few gaps between its terms.
 */
bool lr_poly_is_dense(const lr_poly *f, uint32_t *var);
/* Both are dense in that variable. */
LR_MUST_USE lr_status lr_poly_mul_dense(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                        const lr_poly *g, uint32_t var);

#endif
