/* Running an algorithm over K(a, b, ...): it is evaluated at values, and its results come back as
 * trees. */
#ifndef LR_PARAMETRIC_REBUILD_H
#define LR_PARAMETRIC_REBUILD_H

#include "parametric/formula.h"

/* Appends polynomials over k to `out`, which starts empty. Otherwise it is the probe of an
 * lr_black_box. What it learns lasts as long as the pool that is given below. */
typedef lr_status (*lr_evaluation)(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data);

/* The polynomials whose values an evaluation computes, with coefficients in lowest terms, in the
 * user's symbols. */
LR_MUST_USE lr_status lr_rebuild(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                 const char *stage, lr_evaluation evaluation, void *data);

/* Only lets an evaluation learn, which it does at sixteen random values modulo as many primes. */
LR_MUST_USE lr_status lr_at_generic_values(lr_pool *pool, const lr_domain *domain,
                                           lr_evaluation evaluation, void *data);

/* The sum of some polynomials in the variables, with coefficients in lowest terms. */
LR_MUST_USE lr_status lr_rebuild_sum(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                     const lr_exprs *terms);

#endif
