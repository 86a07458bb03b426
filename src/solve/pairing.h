/* The residue pairing: on the local algebra at a point, on the algebra at all the zeros of a prime,
 * or on the whole quotient ring. */
#ifndef LR_SOLVE_PAIRING_H
#define LR_SOLVE_PAIRING_H

#include "solve/question.h"

/* Takes rational equations and hypersurfaces to avoid as well. */
LR_MUST_USE lr_status lr_solve_pairing(lr_pool *pool, lr_answer *out, const lr_question *q);

#endif
