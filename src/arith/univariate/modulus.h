/* Many products modulo one monic polynomial over a prime field. If it is long and the prime is
 * small, they take near linear time: a product is one of integers (Kronecker), and a remainder is
 * two more products (Barrett), or a few steps for each term if the modulus is sparse. */
#ifndef LR_ARITH_UNIVARIATE_MODULUS_H
#define LR_ARITH_UNIVARIATE_MODULUS_H

#include "arith/univariate/modpoly.h"

enum { LR_SPARSE_MODULUS_TERMS = 12 };

typedef struct {
    lr_modpoly m;
    size_t width;       /* the bits for a coefficient of a product; 0 for the classical methods */
    lr_modpoly inverse; /* x^(2 degree) over m; of length 0 if m is sparse */
    size_t terms;       /* of a sparse m, below the leading one */
    size_t exponents[LR_SPARSE_MODULUS_TERMS];
} lr_modulus;

/* It refers to m. */
LR_MUST_USE lr_status lr_modulus_init(lr_pool *pool, lr_modulus *out, const lr_modpoly *m);
/* f = f * g, where both are remainders. The old f is freed. */
LR_MUST_USE lr_status lr_modulus_mul(lr_pool *pool, lr_modpoly *f, const lr_modpoly *g,
                                     const lr_modulus *modulus);
/* The power of any f, for a positive exponent. */
LR_MUST_USE lr_status lr_modulus_pow(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                     uint32_t exponent, const lr_modulus *modulus);

#endif
