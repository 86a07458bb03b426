/* The zeros of an ideal, modulo primes, as the roots of one polynomial.
 *
 * The trace is the sum over the zeros, each weighted by its multiplicity. So the minimal polynomial
 * m of its Krylov sequence has a simple root for each value of the form, and N_1 / m' is the
 * multiplicity. */
#ifndef LR_PRIMDEC_ZEROS_H
#define LR_PRIMDEC_ZEROS_H

#include "primdec/krylov.h"
#include "primdec/primdec.h"

/* The image of an lr_rur, in one vector: m, and then the numerator of each variable over m'. */
typedef struct {
    size_t degree;
    void *values;
    void *weights; /* N_1 of the trace; NULL if no zero is multiple, or if it was not asked for */
} lr_zeros;

static inline size_t lr_zeros_length(size_t degree, uint32_t nvars)
{
    return ((size_t)nvars + 1) * degree + 1;
}

/* Over one prime: finds a small form that is checked to take a different value at each zero. */
LR_MUST_USE lr_status lr_zeros_survey(lr_pool *pool, lr_zeros *out, int32_t *form, lr_quotient *q);
/* Over one prime: the same for a given form, or LR_UNLUCKY if it does not separate the zeros.
 * Unless some may be `multiple`, they must also be simple. */
LR_MUST_USE lr_status lr_zeros_checked(lr_pool *pool, lr_zeros *out, const int32_t *form,
                                       lr_quotient *q, bool multiple);

/* The zeros to which a functional gives weight, if the form separates them, and if the functional
 * is a sum of values at zeros. */
LR_MUST_USE lr_status lr_zeros_seen(lr_pool *pool, lr_zeros *out, lr_quotient *q,
                                    const lr_multiplier *u, const void *functional);

/* The image of a representation in k. */
LR_MUST_USE lr_status lr_zeros_of_rur(lr_pool *pool, lr_zeros *out, const lr_ring *ring,
                                      const lr_rur *rur);
/* Whether two sets of zeros over this ring's field have the same representation. */
bool lr_zeros_equal(const lr_ring *ring, const lr_zeros *a, const lr_zeros *b);

#endif
