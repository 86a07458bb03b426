/* Lists of polynomials as the flat vectors that lr_lift works on. */
#ifndef LR_GROEBNER_IMAGE_H
#define LR_GROEBNER_IMAGE_H

#include "arith/lifting/lift.h"
#include "poly/poly.h"

/* The shape holds the monomials, and the values are the coefficients in the order of the list. */
LR_MUST_USE lr_status lr_polys_to_image(lr_pool *pool, lr_image *out, const lr_polys *list);
/* The list again, over the field of `ring`. It points into the image. */
LR_MUST_USE lr_status lr_polys_from_image(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                          const lr_image *image);

/* A list over Q that is known through its images. */
typedef struct {
    lr_ring ring; /* over Q */
    /* The list over k, a lane field or a prime field. `learning` is as in lr_lift. */
    lr_status (*compute)(lr_pool *pool, lr_polys *out, const lr_field *k, bool learning,
                         void *data);
    /* Gives LR_UNLUCKY for a wrong candidate. If NULL, a candidate must agree with a learning run
     * at a fresh prime, which owes nothing to the other runs. It may run beside them, so it stores
     * no plan. */
    lr_status (*verify)(lr_pool *pool, const lr_polys *candidate, void *data);
    const char *stage;
    void *data;
} lr_polys_problem;

LR_MUST_USE lr_status lr_lift_polys(lr_pool *pool, lr_polys *out, const lr_polys_problem *problem);

#endif
