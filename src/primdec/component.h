/* One component of an ideal modulo primes, from its factor of the minimal polynomial of a
 * separating form. A factor is monic, and its coefficients go from the constant one up. */
#ifndef LR_PRIMDEC_COMPONENT_H
#define LR_PRIMDEC_COMPONENT_H

#include "primdec/orbit.h"

/* The reduced basis of the ideal of the zeros at which the factor vanishes. `q` is the quotient by
 * `basis`. The orbit is that of the trace or, for a radical ideal, of a random functional. */
LR_MUST_USE lr_status lr_component_prime(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                         lr_quotient *q, const lr_orbit *orbit, const void *factor,
                                         size_t degree);
/* The multiplicity of each of those zeros, from the orbit of the trace over one prime. */
LR_MUST_USE lr_status lr_component_multiplicity(lr_pool *pool, size_t *out, const lr_orbit *orbit,
                                                const void *factor, size_t degree);
/* The reduced basis of the ideal plus factor(u)^multiplicity. */
LR_MUST_USE lr_status lr_component_primary(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                           lr_quotient *q, const int32_t *form, const void *factor,
                                           size_t degree, size_t multiplicity);

#endif
