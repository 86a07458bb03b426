/* Sparse interpolation of rational functions modulo one prime, one parameter at a time. */
#ifndef LR_INTERPOLATE_ZIPPEL_H
#define LR_INTERPOLATE_ZIPPEL_H

#include "interpolate/sample.h"

/* The exponents of one parameter in a numerator or denominator: from `low` to low + span. */
typedef struct {
    lr_exp low, span;
} lr_range;

/* Finds the range of parameter v in part j, laid out as in lr_interpolant, along a random line for
 * each parameter. It goes to (*out)[v * 2 * values + j]. In `lanes`, all have one prime. */
LR_MUST_USE lr_status lr_find_ranges(lr_pool *pool, lr_range **out, const lr_sampler *sampler,
                                     const lr_field *lanes);

/* The parts of all values modulo that prime, confirmed at fresh points. */
LR_MUST_USE lr_status lr_zippel(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                                const lr_range *ranges, const lr_field *lanes);

#endif
