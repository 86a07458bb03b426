/* Division by one polynomial, and the normal forms under which factors are compared. */
#ifndef LR_POLY_DIVIDE_H
#define LR_POLY_DIVIDE_H

#include "poly/poly.h"

/* Over any field, in any order but the local one. The divisor g is not zero. */

/* Whether g divides f. Only then is `quotient` set; it may be f. */
LR_MUST_USE lr_status lr_poly_divide(lr_pool *pool, bool *divides, lr_poly *quotient,
                                     const lr_poly *f, const lr_poly *g);
/* Divides f by g as often as that is possible, but at most `most` times. */
LR_MUST_USE lr_status lr_poly_divide_out(lr_pool *pool, uint32_t *times, lr_poly *f,
                                         const lr_poly *g, uint32_t most);
/* f modulo g: no term of it is a multiple of the leading term of g. */
LR_MUST_USE lr_status lr_poly_remainder(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                        const lr_poly *g);

/* The coefficient of a power of one variable. */
LR_MUST_USE lr_status lr_poly_coefficient_in(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                             uint32_t var, lr_exp exponent);

/* Over Q: f, which is not zero, is content * monomial * out, where no variable divides `out`, and
 * its coefficients are coprime integers with a positive first one. */
LR_MUST_USE lr_status lr_poly_primitive(lr_pool *pool, lr_poly *out, mpq_ptr content,
                                        lr_exp *monomial, const lr_poly *f);
/* Over Q, the order in which factors are listed: by degree, then by the number of terms, then term
 * by term. Negative if f comes first. */
int lr_poly_compare(const lr_poly *f, const lr_poly *g);

#endif
