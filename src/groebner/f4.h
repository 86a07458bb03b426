/* Faugère's F4 over any field, for ideals and modules, in all orders.
 *
 * Most of its work does not depend on the coefficients: choosing pairs, laying out matrices, and
 * finding which rows vanish. A trace records the outcome of that work at one prime, and a replay at
 * other primes does nothing but arithmetic. */
#ifndef LR_GROEBNER_F4_H
#define LR_GROEBNER_F4_H

#include "poly/poly.h"

/* Read-only, and tied to no field: threads may share one. */
typedef struct lr_trace lr_trace;

typedef struct {
    /* Only for LR_LOCAL: work in k[z] / m^(max_degree + 1), and drop every monomial of higher
     * degree. The basis is the reduced standard one: no term of a tail is divisible by a leading
     * monomial. The monomials of degree max_degree + 1 are not listed. */
    lr_exp max_degree;
    /* If set, receives a trace of the run, allocated in the pool of the call. */
    const lr_trace **learn;
    /* If set, the run follows this trace, and gives LR_UNLUCKY if a term or a pivot departs from
     * it. It skips the rows that vanished, so it trusts the learning run on those. */
    const lr_trace *replay;
} lr_f4_options;

/* The reduced monic basis, by ascending leading monomial. `options` may be NULL. Modulo primes
 * above 2^30, rows are found to vanish by random combinations, which can lose an element of the
 * basis about as rarely as such a prime is unlucky. What is returned always lies in the ideal. */
LR_MUST_USE lr_status lr_f4(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                            const lr_f4_options *options);

/* The step that an image callback of lr_lift needs: the basis over k of generators that are over Q,
 * or over k already. A learning pass sets `*trace`, in its pool, and the others replay it.
 *
 * Learning over a lane field costs little more than a replay, and sixteen primes vouch for the
 * trace: if some of them are unlucky, the pass gives LR_UNLUCKY. */
LR_MUST_USE lr_status lr_f4_image(lr_pool *pool, lr_polys *out, const lr_field *k,
                                  const lr_polys *generators, lr_exp max_degree, bool learning,
                                  const lr_trace **trace);

#endif
