/* Short cuts for denominators that each hold a variable of their own, or are products of linear
 * forms near the zeros (residue/separable/). They give the same answers as the general solvers, in
 * a time that does not follow the number of zeros.
 *
 * Each gives LR_UNDEFINED for a question that is not of its shape, or has no answer. Its
 * denominators have passed lr_check_denominators. */
#ifndef LR_SOLVE_SEPARABLE_H
#define LR_SOLVE_SEPARABLE_H

#include "solve/question.h"

/* With fewer zeros than this, residues always come with the operators of their map. */
enum { LR_CHEAP_ZEROS = 500 };

/* Whether they are worth a try, by the degrees alone. */
bool lr_separable_pays(const lr_question *q, bool totals);

/* A map over Q, with its operators. */
LR_MUST_USE lr_status lr_separable_map(lr_pool *pool, lr_map_report *out, const lr_question *q);
/* The map of the answer is without operators where they are long. */
LR_MUST_USE lr_status lr_solve_separable(lr_pool *pool, lr_answer *out, const lr_question *q);
/* The same for weighted homogeneous denominators with few terms. */
LR_MUST_USE lr_status lr_solve_graded(lr_pool *pool, lr_answer *out, const lr_question *q);
LR_MUST_USE lr_status lr_solve_separable_totals(lr_pool *pool, lr_answer *out,
                                                const lr_question *q);

#endif
