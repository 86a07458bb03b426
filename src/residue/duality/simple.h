/* The residue operator at simple zeros, where it is the function 1/Jacobian. */
#ifndef LR_RESIDUE_DUALITY_SIMPLE_H
#define LR_RESIDUE_DUALITY_SIMPLE_H

#include "primdec/primdec.h"

/* The inverse of det(df_i/dx_j), in normal form modulo a prime over Q at whose zeros f vanishes
 * with multiplicity 1. It is lifted from primes, and is for the certificate to check. `roots` may
 * be NULL. */
LR_MUST_USE lr_status lr_simple_operator(lr_pool *pool, lr_poly *out, const lr_polys *f,
                                         const lr_polys *prime, const lr_root_set *roots);

/* The certificate at a simple component: whether the prime contains f, and the Jacobian times `op`
 * is 1 modulo it. All three are over Q, and the check is made over k, which is Q or primes. */
LR_MUST_USE lr_status lr_simple_check(lr_pool *pool, bool *out, const lr_field *k,
                                      const lr_polys *f, const lr_polys *prime, const lr_poly *op);
/* Whether J has an inverse modulo a prime ideal. Only "no" can be wrong, by bad luck. */
LR_MUST_USE lr_status lr_is_simple(lr_pool *pool, bool *out, const lr_polys *f,
                                   const lr_polys *prime);

#endif
