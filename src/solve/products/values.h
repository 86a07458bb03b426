/* From the engines for products, which run over any field, to values as trees. */
#ifndef LR_SOLVE_PRODUCTS_VALUES_H
#define LR_SOLVE_PRODUCTS_VALUES_H

#include "parametric/proof.h"
#include "residue/iterated/torus.h"

/* Multiplies by a formula at some values. Gives LR_UNDEFINED if that divides by zero. */
LR_MUST_USE lr_status lr_powers_times_formula(lr_pool *pool, lr_powers *f,
                                              const lr_formula *formula, const lr_valuation *at);

/* As lr_rebuild_checked, for an evaluation that stores no plan. Over Q a small result takes a
 * single run, and so does a proof. */
LR_MUST_USE lr_status lr_rebuild_or_prove(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                          const char *stage, lr_evaluation evaluation, void *data);

/* The sum of some values, with like terms collected. Long products of functions stay as they are,
 * since multiplying them out could take time exponential in their length. */
LR_MUST_USE lr_status lr_add_values(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                                    const lr_exprs *values);

#endif
