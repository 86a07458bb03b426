/* Rational equations, and hypersurfaces to avoid. Zeros on the poles of a denominator or on one of
 * those hypersurfaces are left out, even where they form curves. */
#ifndef LR_SOLVE_AWAY_H
#define LR_SOLVE_AWAY_H

#include "solve/question.h"

/* Whether there is a hypersurface to avoid, or a denominator that is a fraction in the variables.
 */
bool lr_leaves_zeros_out(const lr_question *q);
/* Stands in for lr_ask_map, lr_ask_residues or lr_ask_totals, whichever is the question's kind. */
LR_MUST_USE lr_status lr_solve_away(lr_pool *pool, lr_answer *out, const lr_question *q);
/* Stands in for lr_require_right_map. */
LR_MUST_USE lr_status lr_require_right_map_away(lr_pool *pool, const lr_question *q, bool exact);
/* For solvers that work at a point of any kind. Gives LR_UNDEFINED unless it is shown to lie off
 * the hypersurfaces of `away`. */
LR_MUST_USE lr_status lr_require_point_kept(lr_pool *pool, const lr_question *q);

#endif
