/* The solvers for polynomial denominators. Each step is an algorithm over any field: over Q it is
 * lifted from primes, and over K(a, b, ...) the files family_*.c hand it to parametric/rebuild.h.
 */
#ifndef LR_SOLVE_SOLVERS_H
#define LR_SOLVE_SOLVERS_H

#include "parametric/family.h"
#include "solve/question.h"

/* The map that the question asks for; of a known one, the part at the place (map.c). */
LR_MUST_USE lr_status lr_find_map(lr_pool *pool, lr_map_report *out, const lr_question *q,
                                  bool with_operators);
LR_MUST_USE lr_status lr_map_part(lr_pool *pool, lr_map_report *out, const lr_map_report *map,
                                  size_t component);
/* The residues of each numerator on the known map (apply.c). */
LR_MUST_USE lr_status lr_solve_on_map(lr_pool *pool, lr_answer *out, const lr_question *q);
/* Only the totals, with no map. Gives LR_UNDEFINED where it takes one (total.c). */
LR_MUST_USE lr_status lr_solve_totals(lr_pool *pool, lr_answer *out, const lr_question *q);
/* Gives LR_UNDEFINED, and says what is wrong, unless the known map is right (verify.c). */
LR_MUST_USE lr_status lr_require_right_map(lr_pool *pool, const lr_question *q, bool exact);

/* Starts an answer with a result for each numerator, to be filled in (apply.c). */
LR_MUST_USE lr_status lr_start_results(lr_pool *pool, lr_result **results, lr_answer *out,
                                       const lr_question *q, const lr_map_report *map);
/* These pass on a refusal, and add to its message what it is about. */
LR_MUST_USE lr_status lr_name_numerator(lr_pool *pool, lr_status status, const lr_question *q,
                                        size_t index);
LR_MUST_USE lr_status lr_name_component(lr_pool *pool, lr_status status, const lr_question *q,
                                        size_t component);

/* ---- Over K(a, b, ...), with primes in grevlex, for generic values of the parameters */

/* Gives LR_ARGUMENT for the settings and the method that cannot serve here. */
LR_MUST_USE lr_status lr_family_admit(lr_pool *pool, lr_method method);
LR_MUST_USE lr_status lr_family_map(lr_pool *pool, lr_map_answer *out, const lr_question *q,
                                    bool with_operators);
/* Fails as lr_evaluate does. Reads only the primes of the known map. */
LR_MUST_USE lr_status lr_family_residues(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                                         const lr_question *q, const lr_expr *numerator);
/* Writes a tree as a sum of functions, with coefficients in lowest terms and, unless `component` is
 * NULL, in normal form modulo its prime. */
LR_MUST_USE lr_status lr_collect_terms(lr_pool *pool, const lr_expr **out,
                                       const lr_parametric_system *system,
                                       const lr_component_answer *component, const lr_expr *e);
/* The residue of a numerator that is not a rational function. */
LR_MUST_USE lr_status lr_branch_holomorphic(lr_pool *pool, const lr_expr **out, lr_branch *branch,
                                            const lr_component_answer *component,
                                            const lr_expr *numerator);

#endif
