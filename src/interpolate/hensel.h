/* From a factor of a polynomial at one point to a factor of the polynomial. */
#ifndef LR_INTERPOLATE_HENSEL_H
#define LR_INTERPOLATE_HENSEL_H

#include "poly/poly.h"

/* With all variables but x at `anchor`, f keeps its degree in x, and `image` is a monic factor that
 * is coprime to the others. Gives the factor of f with that image, up to a constant, or LR_UNLUCKY
 * if there is none. The result is only likely: divide by it. */
LR_MUST_USE lr_status lr_lift_factor(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t x,
                                     mpq_srcptr anchor, const lr_poly *image);

#endif
