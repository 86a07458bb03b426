/* Interpolated functions over K(a, b, ...) as trees in the user's symbols. */
#ifndef LR_PARAMETRIC_COEFFICIENT_H
#define LR_PARAMETRIC_COEFFICIENT_H

#include "interpolate/search/search.h"
#include "interpolate/short/algebraic.h"
#include "parametric/domain.h"

typedef struct {
    const lr_domain *domain;
    bool factored;
    lr_search_result found;
    lr_polys known; /* the poles seen so far, in the ring of the domain */
    lr_algebraic_factors algebraic;
} lr_coefficients;

/* One value times a monomial in the variables, in the form that lr_rebuild promises. */
LR_MUST_USE lr_status lr_coefficient_tree(lr_pool *pool, const lr_expr **out,
                                          lr_coefficients *values, size_t index, const lr_exp *m);

#endif
