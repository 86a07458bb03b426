/* The solvers for polynomial denominators. Each step is an algorithm over any field: over Q it is
 * lifted from primes, and over K(a, b, ...) the folder family/ hands it to parametric/rebuild.h.
 */
#ifndef LR_SOLVE_SOLVERS_H
#define LR_SOLVE_SOLVERS_H

#include "parametric/family.h"
#include "residue/dmodule/observer.h"
#include "residue/values/conjugates.h"
#include "solve/question.h"

/* The map that the question asks for; of a known one, the part at the place (map.c). */
LR_MUST_USE lr_status lr_find_map(lr_pool *pool, lr_map_report *out, const lr_question *q,
                                  bool with_operators);
LR_MUST_USE lr_status lr_map_part(lr_pool *pool, lr_map_report *out, const lr_map_report *map,
                                  size_t component);
/* Over Q and in grevlex. With an observer, by the D-module method step by step. */
LR_MUST_USE lr_status lr_map_over_q(lr_pool *pool, lr_map *out, const lr_question *q,
                                    const lr_observer *observer);
/* Restates a grevlex map over Q in an order, and makes it the map of a report. */
LR_MUST_USE lr_status lr_report_map(lr_pool *pool, lr_map_report *out, const lr_map *map,
                                    lr_order order);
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

/* ---- Over K(a, b, ...), for generic values of the parameters */

/* The prime, the point and the degree of the place, which the family must hold. */
LR_MUST_USE lr_status lr_family_place(lr_pool *pool, lr_component_answer *out,
                                      const lr_family *family, const lr_question *q);
/* The components at the place of the question, or all, in order and without operators. Those that
 * are found everywhere are not proved. The family must hold the place. */
LR_MUST_USE lr_status lr_family_decompose(lr_pool *pool, lr_component_answer **out, size_t *count,
                                          const lr_family *family, const lr_question *q);
/* Gives LR_UNDEFINED unless each of them is prime (verify.c). */
LR_MUST_USE lr_status lr_require_primes(lr_pool *pool, const lr_family *family,
                                        const lr_component_answer *components, size_t count);
LR_MUST_USE lr_status lr_family_map(lr_pool *pool, lr_map_answer *out, const lr_question *q,
                                    bool with_operators);
/* Fails as lr_evaluate does. The known map needs no operators. */
LR_MUST_USE lr_status lr_family_residues(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                                         const lr_question *q, const lr_expr *numerator);
/* Writes a tree as a sum of functions, with coefficients in lowest terms. */
LR_MUST_USE lr_status lr_collect_terms(lr_pool *pool, const lr_expr **out,
                                       const lr_parametric_system *system, const lr_expr *e);
/* The residue of a numerator that is not a rational function, and its sum over the zeros or NULL.
 */
LR_MUST_USE lr_status lr_branch_holomorphic(lr_pool *pool, const lr_expr **out, const lr_expr **sum,
                                            lr_branch *branch, const lr_component_answer *component,
                                            const lr_expr *numerator);
/* The zeros of a branch of degree 2, in closed form (family/sums.c). */
LR_MUST_USE lr_status lr_branch_two_zeros(lr_pool *pool, lr_two_zeros *out, lr_branch *branch);
/* The sum of a tree over the few zeros of x^k + c or x^2k + b*x^k + c, with parameters; for other
 * primes NULL. */
LR_MUST_USE lr_status lr_sum_over_roots(lr_pool *pool, const lr_expr **out, const lr_branch *branch,
                                        const lr_expr *tree);

#endif
