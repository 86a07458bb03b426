/* Iterated residues and constant terms. The forms are the numerators of the question, and the first
 * variable is innermost. The point is 0 unless the question has one, whose coordinates may be
 * infinity. The answer has totals alone. */
#ifndef LR_SOLVE_ITERATED_H
#define LR_SOLVE_ITERATED_H

#include "solve/question.h"

LR_MUST_USE lr_status lr_solve_iterated(lr_pool *pool, lr_answer *out, const lr_question *q);

#endif
