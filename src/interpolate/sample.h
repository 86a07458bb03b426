/* Running a black box: at the points of some lanes, or at any number of points modulo one prime. */
#ifndef LR_INTERPOLATE_SAMPLE_H
#define LR_INTERPOLATE_SAMPLE_H

#include "interpolate/box.h"

/* A box, and the image that it gave at a random point: all others must have the same shape. */
typedef struct {
    const lr_black_box *box;
    size_t degree; /* of K */
    lr_image generic;
} lr_sampler;

/* A random prime with enough residues to draw points from. */
uint32_t lr_sample_prime(lr_pool *pool);
/* A lane field of sixteen such primes, and a random point over it. */
LR_MUST_USE lr_status lr_random_lanes(lr_pool *pool, const lr_field **lanes, lr_lanes **point,
                                      uint32_t nparams);
/* K over a lane field or a prime field. */
LR_MUST_USE lr_status lr_constants_over(lr_pool *pool, const lr_field **out,
                                        const lr_black_box *box, const lr_field *lanes);

/* Lets the box learn at a random point, drawing again after bad luck. */
LR_MUST_USE lr_status lr_sampler_init(lr_pool *pool, lr_sampler *out, const lr_black_box *box);

/* The coordinates of all values, at a point over a lane field. */
LR_MUST_USE lr_status lr_sample_lanes(lr_pool *pool, lr_lanes **out, const lr_sampler *sampler,
                                      const lr_field *lanes, const lr_lanes *point);
/* The same at `count` points, where all lanes have one prime. Coordinate c at point j goes to
 * (*out)[c * count + j]. */
LR_MUST_USE lr_status lr_sample(lr_pool *pool, uint32_t **out, const lr_sampler *sampler,
                                const lr_field *lanes, const uint32_t *points, size_t count);

/* Writes the coordinates of f at a point over a lane field. The coefficients of f are rationals if
 * `exact`, and otherwise residues modulo the prime of all lanes. */
LR_MUST_USE lr_status lr_terms_evaluate(lr_pool *pool, lr_lanes *out, const lr_sampler *sampler,
                                        const lr_terms *f, bool exact, const lr_field *lanes,
                                        const lr_lanes *point);
/* Gives LR_UNLUCKY unless the fractions, laid out as in lr_interpolant, agree with the box at a
 * random point in each lane. */
LR_MUST_USE lr_status lr_sample_confirm(lr_pool *pool, const lr_sampler *sampler,
                                        const lr_terms *parts, bool exact, const lr_field *lanes);

#endif
