/* Rational functions over K(a, b, ...), prepared for being evaluated at many values. */
#ifndef LR_PARAMETRIC_FORMULA_H
#define LR_PARAMETRIC_FORMULA_H

#include "parametric/domain.h"
#include "residue/point.h"

/* Values in k for the symbols of a domain. Those of the variables are not used. */
typedef struct {
    const lr_domain *domain;
    lr_ring ring; /* over k, in the variables */
    const void *values;
} lr_valuation;

/* The parameters get these values in `base`, and k is K over that field. */
LR_MUST_USE lr_status lr_valuation_init(lr_pool *pool, lr_valuation *out, const lr_domain *domain,
                                        const lr_field *base, const void *parameters);

/* top / bottom, with the products and powers at the root of a tree left as typed. */
typedef struct {
    lr_product top, bottom;
    /* Only in lr_formulas: further factors of the top that are long sums of fractions in the
     * parameters, as in a short form. Over one denominator they would be huge. */
    lr_exprs sums;
} lr_formula;

/* Formulas stand for polynomials in the variables unless a function says otherwise. Each is kept as
 * a sum, since a common denominator for its terms can be far larger than all of them. */
typedef struct {
    size_t count;
    size_t *ends; /* formula i has the terms from ends[i - 1] to before ends[i] */
    lr_formula *terms;
} lr_formulas;

/* The trees are some that the domain was made for, or answers over it. */
LR_MUST_USE lr_status lr_formula_init(lr_pool *pool, lr_formula *out, const lr_domain *domain,
                                      const lr_expr *e);
LR_MUST_USE lr_status lr_formulas_init(lr_pool *pool, lr_formulas *out, const lr_domain *domain,
                                       const lr_exprs *list);

/* The next three give LR_UNDEFINED if they divide by zero. */

/* Any formula over k. The bases of its bottom involve the variables, and no base is zero but the
 * only one of a top. */
LR_MUST_USE lr_status lr_formula_at(lr_pool *pool, lr_formula *out, const lr_formula *f,
                                    const lr_valuation *at);
/* A list of polynomials over k. */
LR_MUST_USE lr_status lr_formulas_at(lr_pool *pool, lr_polys *out, const lr_formulas *list,
                                     const lr_valuation *at);
/* The values of any formulas at a point over an extension of k, or over k itself. */
LR_MUST_USE lr_status lr_formulas_at_point(lr_pool *pool, void **out, const lr_formulas *list,
                                           const lr_valuation *at, const lr_point *point);

/* The failure for a numerator that has no value at a zero. */
LR_MUST_USE lr_status lr_numerator_has_pole(lr_pool *pool);

#endif
