/* The functions in a term of a Jeffrey-Kirwan integrand, at one point. Functions have no values
 * modulo primes, so their Taylor polynomial is written as a sum of constants times polynomials that
 * have. The residue is linear, and takes those one by one. */
#ifndef LR_SOLVE_PRODUCTS_TAYLOR_H
#define LR_SOLVE_PRODUCTS_TAYLOR_H

#include "solve/products/integrand.h"

typedef struct {
    lr_exprs constants;
    lr_formula *polynomials; /* in the offsets from the point */
} lr_jk_taylor;

/* Gives LR_UNDEFINED, with a clause on the numerator, if they are singular at the point. */
LR_MUST_USE lr_status lr_jk_taylor_init(lr_pool *pool, lr_jk_taylor *out, const lr_jk_term *term,
                                        const lr_jk_integrand *f, const lr_expr *const *point,
                                        uint32_t degree);

#endif
