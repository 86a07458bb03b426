/* Sparse interpolation of rational functions modulo one prime, one parameter at a time. */
#ifndef LR_INTERPOLATE_ZIPPEL_H
#define LR_INTERPOLATE_ZIPPEL_H

#include "interpolate/ranges.h"

/* The parts of all values modulo the one prime of `lanes`, confirmed at fresh points. The samples
 * are taken from `*budget`. Gives NULL if they do not suffice, or past LR_MOST_TERMS. */
LR_MUST_USE lr_status lr_zippel(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                                const lr_range *ranges, const lr_field *lanes, size_t *budget);

#endif
