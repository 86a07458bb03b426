/* Factors of polynomials over a number field K, as far as derivatives show them: two factors are
 * parted if they differ in their exponents or in the parameters that they hold. */
#ifndef LR_INTERPOLATE_SHORT_ALGEBRAIC_H
#define LR_INTERPOLATE_SHORT_ALGEBRAIC_H

#include "interpolate/box.h"

/* Start it with the box alone, and use it for all its values. */
typedef struct {
    const lr_black_box *box;
    lr_polys factors; /* over K, in lex, and monic */
    size_t capacity;
    uint32_t *exponents;
} lr_algebraic_factors;

/* Adds to the factors, and sets their exponents so that the product is the monic f, exactly. */
LR_MUST_USE lr_status lr_split_algebraic(lr_pool *pool, lr_algebraic_factors *s, const lr_terms *f);
/* The terms of a polynomial in their ring. Its coefficients are shared. */
LR_MUST_USE lr_status lr_algebraic_terms(lr_pool *pool, lr_terms *out, const lr_poly *f);

#endif
