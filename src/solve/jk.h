/* Jeffrey-Kirwan residues. The denominators are the factors, each a power of a linear form. */
#ifndef LR_SOLVE_JK_H
#define LR_SOLVE_JK_H

#include "solve/question.h"

/* The points at which some numerator has a residue other than 0, in ascending order, and the
 * totals. The multiplicity of a point is 1 more than the factors through it exceed the variables.
 */
LR_MUST_USE lr_status lr_solve_jk(lr_pool *pool, lr_answer *out, const lr_question *q);
/* The totals alone. They need only one point of each orbit under the integrand's symmetry. */
LR_MUST_USE lr_status lr_solve_jk_totals(lr_pool *pool, lr_answer *out, const lr_question *q);

#endif
