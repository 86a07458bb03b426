/* Lists of polynomials as the flat vectors that lr_lift works on. */
#ifndef LR_GROEBNER_IMAGE_H
#define LR_GROEBNER_IMAGE_H

#include "arith/lift.h"
#include "poly/poly.h"

/* The shape holds the monomials, and the values are the coefficients in the order of the list. */
LR_MUST_USE lr_status lr_polys_to_image(lr_pool *pool, lr_image *out, const lr_polys *list);
/* The list again, over the field of `ring`. It points into the image. */
LR_MUST_USE lr_status lr_polys_from_image(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                          const lr_image *image);

#endif
