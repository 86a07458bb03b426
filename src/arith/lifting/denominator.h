/* The common denominator of a few fractions, from their images modulo primes.
 *
 * One fraction with b bits above and b below takes 2b bits of primes. If k of them share the
 * denominator d, then d and the numerators are a short vector in the lattice of all (d, n_1, ...)
 * with n_i = d a_i modulo the primes, and it stands out after b (k + 1) / k bits. The lattice is
 * cut down and reduced one prime at a time, so that rounded numbers can steer the reduction. */
#ifndef LR_ARITH_LIFTING_DENOMINATOR_H
#define LR_ARITH_LIFTING_DENOMINATOR_H

#include "arith/field.h"

enum { LR_SAMPLES = 5 };

typedef struct {
    mpz_srcptr found; /* NULL so far. It is a guess, which the caller puts to the test. */
    bool stalled;     /* as happens if the fractions have a short linear relation */
    mpz_ptr basis, next;
} lr_denominator_search;

LR_MUST_USE lr_status lr_denominator_start(lr_pool *pool, lr_denominator_search *out);
/* Takes the images of LR_SAMPLES fractions in a lane field of new primes. */
void lr_denominator_feed(lr_denominator_search *s, const lr_field *k, const lr_lanes *samples);

/* A small weight for entry `index` in a sample that is a combination of many fractions. It is the
 * same at every call. */
int32_t lr_sample_weight(size_t sample, size_t index);

#endif
