/* The steps of factorisation over K(a, b, ...), after Trager. The norm of f, the product of its
 * conjugates, lies over Q and is factored there. If a factor g of f has an irreducible norm, then g
 * is irreducible, and is the greatest common divisor of f and that norm. Almost any shift of the
 * variables by elements of K makes all the norms so. */
#ifndef LR_PARAMETRIC_NORM_H
#define LR_PARAMETRIC_NORM_H

#include "parametric/domain.h"

/* For each variable, a combination of the generators of K with coefficients up to `most`. */
LR_MUST_USE lr_status lr_draw_shift(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                    uint32_t most);

/* These two work at values. The first gives f(x + shift), or f(x - shift), for constant
 * polynomials. The second gives the norm down to the base of the field, up to its sign. */
LR_MUST_USE lr_status lr_poly_shift(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                    const lr_polys *shift, bool back);
LR_MUST_USE lr_status lr_poly_norm(lr_pool *pool, lr_poly *out, const lr_poly *f);

/* The irreducible factors over Q(a, b, ...) of a norm, which are not monic. */
LR_MUST_USE lr_status lr_factor_norm(lr_pool *pool, lr_exprs *out, uint32_t **exponents,
                                     const lr_domain *domain, const lr_expr *norm);

#endif
