/* A black box along the axes through one random point, modulo one prime. */
#ifndef LR_INTERPOLATE_RANGES_H
#define LR_INTERPOLATE_RANGES_H

#include "arith/univariate/modpoly.h"
#include "interpolate/sample.h"

/* The exponents of one parameter in a numerator or denominator: from `low` to low + span. */
typedef struct {
    lr_exp low, span;
} lr_range;

/* Part j, laid out as in lr_interpolant, has the index v * 2 * values + j along parameter v. */
typedef struct {
    const lr_field *prime;
    uint32_t *anchor;
    lr_range *ranges;
    lr_modpoly *slices; /* over Q: the parts themselves, each up to a constant */
} lr_axes;

LR_MUST_USE lr_status lr_find_axes(lr_pool *pool, lr_axes *out, const lr_sampler *sampler);

#endif
