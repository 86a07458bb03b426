/* One Taylor coefficient of a product of powers, which is its residue over monomials. */
#ifndef LR_RESIDUE_SEPARABLE_TAYLOR_H
#define LR_RESIDUE_SEPARABLE_TAYLOR_H

#include "residue/separable/terms.h"

/* Both add to `out` the coefficient of the highest monomial of an algebra that has no tails, and
 * use p up. */

/* By the cheapest way (taylor.c). It declines a factor that is singular at 0. */
LR_MUST_USE lr_status lr_taylor_coefficient(void *out, const lr_algebra *a, lr_term *p);
/* Of the cofactor times p, whose bases are not 0 at 0 unless they are exponentiated. It takes time
 * in proportion to the dimension, whatever the exponents (recurrence.c). */
LR_MUST_USE lr_status lr_taylor_by_recurrence(void *out, const lr_algebra *a, lr_term *p,
                                              const lr_poly *cofactor);

#endif
