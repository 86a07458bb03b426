/* A zero b of a prime P, as the classes of the variables in the field K = Q[x]/P or in its image
 * modulo primes. There an operator T is a list of moments, the numbers T(z^a) in K for z = x - b,
 * which we keep as the polynomial sum of T(z^a) z^a, in grevlex. */
#ifndef LR_RESIDUE_POINT_H
#define LR_RESIDUE_POINT_H

#include "groebner/quotient.h"
#include "residue/map.h"

typedef struct {
    const lr_field *field;
    void *coordinates;
    lr_quotient *quotient; /* by the prime; its coordinate vectors are the elements of the field */
} lr_point;

/* The prime is a reduced basis over Q, and `base` is Q or a field modulo primes. */
LR_MUST_USE lr_status lr_point_init(lr_pool *pool, lr_point *out, const lr_polys *prime,
                                    const lr_field *base);
/* Adds to `out` the sums of `count` values over the zeros, which are several. Each sum is the first
 * coordinate of an element. */
LR_MUST_USE lr_status lr_point_traces(lr_pool *pool, void *out, const lr_point *point,
                                      const void *values, size_t count);

/* Whether f vanishes at the zeros of the prime, exactly. */
LR_MUST_USE lr_status lr_vanishes_on(lr_pool *pool, bool *out, const lr_poly *f,
                                     const lr_polys *prime);

/* The moment at z^a is a! times the coefficient of d^a. */
LR_MUST_USE lr_status lr_operator_to_moments(lr_pool *pool, lr_poly *out, const lr_operator *op,
                                             const lr_point *point);
/* The way back, from `length` monomials and the coordinates over Q of the moment at each. */
LR_MUST_USE lr_status lr_operator_from_moments(lr_pool *pool, lr_operator *out,
                                               const lr_polys *prime, const lr_exp *orders,
                                               mpq_srcptr moments, size_t length);

#endif
