/* Two ways to spare samples when the monomials of a function are known. Both work modulo the one
 * prime of `lanes`, on parts that are laid out as in lr_interpolant. */
#ifndef LR_INTERPOLATE_SUPPORT_H
#define LR_INTERPOLATE_SUPPORT_H

#include "interpolate/ranges.h"

/* The parts are known with the parameter `last` at `anchor`, and `ranges` are those of `last`. If
 * they turn out homogeneous, gives them as functions of `last` too, and otherwise NULL. */
LR_MUST_USE lr_status lr_guess_homogeneous(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                                           const lr_terms *parts, const lr_range *ranges,
                                           uint32_t last, uint32_t anchor, const lr_field *lanes);

/* Whether lr_refit applies to these parts, and costs less than this many samples. */
bool lr_refit_pays(const lr_sampler *sampler, const lr_terms *parts, size_t samples);
/* The coefficients of Laurent polynomials with the monomials of `parts`, from one sample for each
 * term. They are confirmed at fresh points. */
LR_MUST_USE lr_status lr_refit(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                               const lr_terms *parts, const lr_field *lanes);

#endif
