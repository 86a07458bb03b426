/* Questions at one point, for functions and points that the polynomial solvers do not take. */
#ifndef LR_SOLVE_GERM_GERM_H
#define LR_SOLVE_GERM_GERM_H

#include "solve/question.h"

/* The residues and the map that a question asks for. `ordinary` is the solver for polynomial
 * denominators. It gets all that it can answer, but its word is not taken where it finds no zero,
 * a singular numerator or an answer too long to write.
 *
 * Other answers have no map over Q, and one component or none. Its point and its values are
 * constant trees. */
LR_MUST_USE lr_status lr_solve_germ(lr_pool *pool, lr_answer *out, const lr_question *q,
                                    lr_solver ordinary);
LR_MUST_USE lr_status lr_solve_germ_map(lr_pool *pool, lr_answer *out, const lr_question *q,
                                        lr_solver ordinary);

/* The parts of a numerator that may be singular away from the zeros of the denominators, each once
 * (unlisted.c). */
LR_MUST_USE lr_status lr_unlisted_singularities(lr_pool *pool, lr_exprs *out,
                                                const lr_expr *numerator, const lr_question *q);

#endif
