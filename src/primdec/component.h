/* One component of an ideal modulo primes, from its factor of the minimal polynomial of a
 * separating form. */
#ifndef LR_PRIMDEC_COMPONENT_H
#define LR_PRIMDEC_COMPONENT_H

#include "primdec/zeros.h"

/* Monic, over Q, from the constant coefficient up. */
typedef struct {
    mpq_ptr coefficients;
    size_t degree, multiplicity;
} lr_eliminant_factor;

/* The reduced basis of the ideal of the zeros at which the factor vanishes. */
LR_MUST_USE lr_status lr_component_prime(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                         const lr_zeros *zeros, const lr_eliminant_factor *g);
/* The same for a factor over the field of the ring. */
LR_MUST_USE lr_status lr_prime_of_factor(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                         const lr_zeros *zeros, const void *factor, size_t degree);
/* The same from `q`, the quotient by `basis`, if all its zeros are simple. This is the cheaper way
 * for a factor that leaves out few of them. */
LR_MUST_USE lr_status lr_component_cut_out(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                           lr_quotient *q, const int32_t *form,
                                           const lr_eliminant_factor *g);
/* The multiplicity of each of those zeros, over one prime. */
LR_MUST_USE lr_status lr_component_multiplicity(lr_pool *pool, size_t *out, const lr_field *prime,
                                                const lr_zeros *zeros,
                                                const lr_eliminant_factor *g);
/* The reduced basis of the ideal plus g(u)^multiplicity, where `q` is the quotient by `basis`. */
LR_MUST_USE lr_status lr_component_primary(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                           lr_quotient *q, const int32_t *form,
                                           const lr_eliminant_factor *g);

#endif
