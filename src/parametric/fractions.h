/* Q(a, b, ...) itself as an lr_field. It is far slower than values modulo primes, but what is
 * computed in it is proved.
 *
 * A fraction is a polynomial over a product of powers of irreducible ones, which the field numbers
 * as it meets them. So lowest terms take only trial divisions, and only an inversion has to factor.
 * An element is that unique form, packed into the digits of one GMP number. Hence pools free it,
 * and vectors are copied and compared, just as over Q. One thread uses the field at a time. */
#ifndef LR_PARAMETRIC_FRACTIONS_H
#define LR_PARAMETRIC_FRACTIONS_H

#include "poly/poly.h"

typedef struct {
    lr_field field; /* first, so that a pointer to it is a pointer to this */
    struct lr_fractions_state *state;
} lr_fractions;

/* Also gives the vector of the `count` parameters. */
LR_MUST_USE lr_status lr_fractions_init(lr_pool *pool, lr_fractions *out, void **parameters,
                                        uint32_t count);

/* Sums and products cannot report a failure, such as a limit. The first one is kept, and all that
 * was computed since is to be thrown away. */
LR_MUST_USE lr_status lr_fractions_status(const lr_fractions *k);

/* The irreducible factors of all that was inverted. A computation that only adds, multiplies and
 * inverts stays right at any values where none of these is zero. */
const lr_polys *lr_fractions_divisors(const lr_fractions *k);

#endif
