/* The short form of a rational function that is already known. */
#ifndef LR_INTERPOLATE_SHORT_SHORTEST_H
#define LR_INTERPOLATE_SHORT_SHORTEST_H

#include "interpolate/short/tree.h"

/* The shortest of the sum as it is, as one fraction and in partial fractions, all of them factored.
 * `known` is as in lr_factored_split. Without `split` no partial fractions are made. */
LR_MUST_USE lr_status lr_shortest_tree(lr_pool *pool, const lr_expr **out,
                                       const lr_factored_sum *sum, lr_polys *known, bool split);

#endif
