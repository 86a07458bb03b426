/* Applying a residue map to numerators, exactly.
 *
 * The first symbols of a numerator are the map's variables. Any further ones are generic constants.
 * A value is a tree in the same symbols, in which the variables stand for the coordinates of a zero
 * and polynomials in them are normal forms modulo the prime. A value that is a polynomial over Q is
 * one LR_EXPR_NUMBER or LR_EXPR_POLY. Results refer to nothing outside the pool they are put in. */
#ifndef LR_RESIDUE_VALUES_VALUE_H
#define LR_RESIDUE_VALUES_VALUE_H

#include "residue/answer.h"
#include "residue/map.h"

/* What one thread has learned about a map: its residue fields, the residues of monomials, its
 * zeros. It costs nothing until it is used. It never writes to the map, which must outlive it. */
typedef struct lr_evaluator lr_evaluator;

/* The evaluator keeps growing in `pool`, and is not to be used after a failure. The components may
 * be those of lr_map_reorder. */
LR_MUST_USE lr_status lr_evaluator_new(lr_pool *pool, lr_evaluator **out, const lr_map *map);

/* The residues on all components. In one variable, polynomial poles of the numerator at a zero are
 * merged into the denominator. Any other numerator that is singular at a zero, or cannot be shown
 * not to be, gives LR_UNDEFINED. Then `*failed` is the component, and the message is a clause such
 * as "the numerator has a pole", to which the caller adds where. */
LR_MUST_USE lr_status lr_evaluate(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                                  lr_evaluator *evaluator, const lr_expr *numerator);

/* Supplies the plain derivative d^order of a function at the zeros of a component, as a tree in the
 * coordinates of a zero. It is asked for the orders of that component's operator, and no others. */
typedef lr_status (*lr_derivative_source)(lr_pool *pool, const lr_expr **out, size_t component,
                                          const lr_exp *order, void *data);

/* lr_evaluate for a function that is known only through its derivatives. */
LR_MUST_USE lr_status lr_evaluate_source(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                                         lr_evaluator *evaluator, lr_derivative_source source,
                                         void *data);

/* The Taylor coefficients of a function at the zeros of a prime over Q, for `count` monomials of
 * the prime's ring. No poles are merged; otherwise it fails as lr_evaluate does. */
LR_MUST_USE lr_status lr_taylor_coefficients(lr_pool *pool, const lr_expr **out,
                                             const lr_polys *prime, const lr_expr *function,
                                             const lr_exp *orders, size_t count);

/* A tree of constants with like terms collected and known values folded. All its symbols are
 * generic constants. Gives LR_UNDEFINED if it has no value. */
LR_MUST_USE lr_status lr_simplify(lr_pool *pool, const lr_expr **out, const lr_expr *e);

#endif
