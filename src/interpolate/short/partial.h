/* Partial fractions in several variables, along the poles that are hyperplanes. */
#ifndef LR_INTERPOLATE_SHORT_PARTIAL_H
#define LR_INTERPOLATE_SHORT_PARTIAL_H

#include "interpolate/short/factored.h"

/* top * rest as a sum of terms with no other poles. Of each pole only `depth` orders take part, and
 * what is left of `rest` multiplies every term. The fraction is split only as far as that seems to
 * shorten it, and with work in proportion to its size. */
LR_MUST_USE lr_status lr_partial_fractions(lr_pool *pool, lr_factored_sum *out, const lr_poly *top,
                                           const lr_factored *rest, uint32_t depth);

#endif
