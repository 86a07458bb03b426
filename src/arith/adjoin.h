/* k[t]/(m) as an lr_field: k with a root t of m adjoined. An element is the vector of its
 * coefficients, from the constant one up.
 *
 * A product or an inverse costs degree^2 operations and no matrix, so modulo primes this is the
 * fastest form of a number field. Over Q the powers of one element inflate the numbers, and
 * linalg/extension.h is better. If m factors, zero divisors make `invert` give LR_UNLUCKY. */
#ifndef LR_ARITH_ADJOIN_H
#define LR_ARITH_ADJOIN_H

#include "arith/field.h"

/* For a monic m of positive degree. The field has work space: one thread uses it at a time. */
LR_MUST_USE lr_status lr_adjoin_root(lr_pool *pool, const lr_field **out, const lr_field *base,
                                     const void *monic, size_t degree);

/* The same field with work space of its own, for another thread. */
LR_MUST_USE lr_status lr_adjoin_again(lr_pool *pool, const lr_field **out, const lr_field *k);

/* out = c(t), for a polynomial c over the base with `length` coefficients. */
LR_MUST_USE lr_status lr_value_at_root(lr_pool *pool, void *out, const lr_field *k, const void *c,
                                       size_t length);

/* The `degree` coefficients of the derivative of a polynomial of this degree, over any field. */
LR_MUST_USE lr_status lr_coefficients_derivative(lr_pool *pool, void **out, const lr_field *k,
                                                 const void *a, size_t degree);

#endif
