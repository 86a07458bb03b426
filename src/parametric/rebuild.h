/* Running an algorithm over K(a, b, ...): it is evaluated at values, and its results come back as
 * trees. */
#ifndef LR_PARAMETRIC_REBUILD_H
#define LR_PARAMETRIC_REBUILD_H

#include "parametric/formula.h"

/* Appends polynomials over k to `out`, which starts empty. Otherwise it is the probe of an
 * lr_black_box. What it learns lasts as long as the pool that is given below. */
typedef lr_status (*lr_evaluation)(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data);

/* The polynomials whose values an evaluation computes, in the user's symbols. Their coefficients
 * are expanded and in lowest terms. With the setting `factored`, or if that would be too large,
 * they are in short form: factored fractions or sums of them. */
LR_MUST_USE lr_status lr_rebuild(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                 const char *stage, lr_evaluation evaluation, void *data);

typedef struct {
    /* Fractions over the domain whose factors are likely to be among those of the results. They
     * save time for factors that are not linear, and never change a value. */
    lr_exprs candidates;
    /* About how many samples are worth taking, or SIZE_MAX. A term takes some ten of them.
     * Where expanded forms are wanted, it holds only for results that are too large for them. */
    size_t budget;
    bool factored; /* short forms, whatever the setting says */
} lr_rebuild_hints;

/* The same, but for results beyond the budget or the limits it only clears `*found`. */
LR_MUST_USE lr_status lr_rebuild_with(lr_pool *pool, bool *found, lr_exprs *out,
                                      const lr_domain *domain, const char *stage,
                                      lr_evaluation evaluation, void *data,
                                      const lr_rebuild_hints *hints);

/* Only lets an evaluation learn, which it does at sixteen random values modulo as many primes. */
LR_MUST_USE lr_status lr_at_generic_values(lr_pool *pool, const lr_domain *domain,
                                           lr_evaluation evaluation, void *data);

/* The sum of some trees over the domain that hold no variable, in the same form. In place of a
 * short form that would be longer, the terms are left as they are. */
LR_MUST_USE lr_status lr_rebuild_sum(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                     const lr_exprs *terms);

#endif
