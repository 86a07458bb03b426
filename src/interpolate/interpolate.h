/* Rational functions from their values, in lowest terms and expanded. */
#ifndef LR_INTERPOLATE_INTERPOLATE_H
#define LR_INTERPOLATE_INTERPOLATE_H

#include "interpolate/ranges.h"

typedef struct {
    const uint32_t *shape;
    size_t shape_length;
    size_t count;
    /* Value i is parts[2 i] / parts[2 i + 1]: in lowest terms, with a monic denominator. */
    lr_terms *parts;
} lr_interpolant;

/* The result agrees with the box at sixteen fresh points, each modulo a fresh prime. The parts are
 * NULL if one prime takes more than `budget` samples, or past LR_MOST_TERMS. Gives LR_UNLUCKY if
 * bad luck persists so long that some earlier choice must be at fault. */
LR_MUST_USE lr_status lr_interpolate(lr_pool *pool, lr_interpolant *out, const lr_black_box *box,
                                     size_t budget);
/* One attempt at that, for a box with parameters and values whose ranges are known. */
LR_MUST_USE lr_status lr_interpolate_within(lr_pool *pool, lr_terms **out,
                                            const lr_sampler *sampler, const lr_range *ranges,
                                            size_t budget);

/* A part, in a ring over K whose variables are the parameters. */
LR_MUST_USE lr_status lr_terms_poly(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                    const lr_terms *f);
/* The failure for parts that stay NULL. */
LR_MUST_USE lr_status lr_too_many_terms(lr_pool *pool);

#endif
