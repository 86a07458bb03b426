/* Square-free polynomials over Q without common factors, of which some given ones are products. */
#ifndef LR_RESIDUE_RATIONAL_COPRIME_H
#define LR_RESIDUE_RATIONAL_COPRIME_H

#include "poly/poly.h"

/* The monic greatest common divisor of f and of a monic g. */
LR_MUST_USE lr_status lr_common_divisor(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                        const lr_poly *g);
/* Refines such a list, which is monic, until f too is a number times a product of its members. */
LR_MUST_USE lr_status lr_coprime_add(lr_pool *pool, lr_polys *bases, const lr_poly *f);

#endif
