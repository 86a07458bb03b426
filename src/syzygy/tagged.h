/* The device behind this layer. Generator i of a submodule of R^rank gets a tag: a 1 in position
 * rank + i. Whatever is then done to the generators, the tag of a result says which combination of
 * them it is. */
#ifndef LR_SYZYGY_TAGGED_H
#define LR_SYZYGY_TAGGED_H

#include "poly/poly.h"

/* One more than the last position in use, and at least 1. */
uint32_t lr_module_rank(const lr_polys *list);

LR_MUST_USE lr_status lr_tag(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                             uint32_t rank);
/* Whether the positions below `rank` are zero. */
bool lr_is_all_tag(const lr_poly *v, uint32_t rank);
/* Appends the tag of v to a list. */
LR_MUST_USE lr_status lr_push_tag(lr_pool *pool, lr_polys *list, const lr_poly *v, uint32_t rank);

/* Divides by tagged vectors whose other parts are a Gröbner basis. If all the targets lie in its
 * span, `out` holds a combination for each. */
LR_MUST_USE lr_status lr_divide_tagged(lr_pool *pool, bool *members, lr_polys *out,
                                       const lr_polys *targets, const lr_polys *tagged,
                                       uint32_t rank);

#endif
