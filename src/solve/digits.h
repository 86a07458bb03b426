/* Numbers at every zero, for an answer over Q or over a number field. */
#ifndef LR_SOLVE_DIGITS_H
#define LR_SOLVE_DIGITS_H

#include "solve/answer.h"

/* Gives each result its numbers. `near` is as in lr_evaluate_digits. Gives LR_ARGUMENT for
 * parameters, and for declared constants that have no approximate value. */
LR_MUST_USE lr_status lr_approximate_results(lr_pool *pool, lr_residues_report *report,
                                             const lr_frame *frame, uint32_t digits,
                                             const lr_exprs *near);

/* The component, of at least one, that has the zero nearest to a point. */
LR_MUST_USE lr_status lr_nearest_component(lr_pool *pool, size_t *out, const lr_map_report *map,
                                           const lr_frame *frame, const lr_exprs *point);

#endif
