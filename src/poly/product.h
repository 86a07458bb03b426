/* Products of powers of polynomials, which stay factored for as long as that helps. */
#ifndef LR_POLY_PRODUCT_H
#define LR_POLY_PRODUCT_H

#include "poly/poly.h"

/* The product of bases.items[i]^exponents[i]. `(lr_product){.bases.ring = ring}` is 1. */
typedef struct {
    lr_polys bases;
    uint32_t *exponents;
} lr_product;

LR_MUST_USE lr_status lr_product_push(lr_pool *pool, lr_product *f, const lr_poly *base,
                                      uint32_t exponent);
/* Multiplies it out. */
LR_MUST_USE lr_status lr_product_expand(lr_pool *pool, lr_poly *out, const lr_product *f);

#endif
