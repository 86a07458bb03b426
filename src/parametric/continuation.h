/* Continuing a factor of m(t; a) from one value of the parameters to another, modulo primes.
 *
 * Modulo a prime, m splits in ways that mean nothing over Q. But along the line from a0, where the
 * true factor is known, its coefficients are rational functions of the distance s. Newton's method
 * gives their series, and a series gives the value at s = 1 (after Kaltofen and Trager). */
#ifndef LR_PARAMETRIC_CONTINUATION_H
#define LR_PARAMETRIC_CONTINUATION_H

#include "poly/poly.h"

/* The ring k[s] / s^length. */
LR_MUST_USE lr_status lr_series_ring(lr_pool *pool, const lr_field **out, const lr_field *k,
                                     size_t length);

/* m is over such a ring, in its first variable, and `start` is a monic factor at s = 0 with no root
 * in common with the rest. Gives the factor at s = 1, and how long the series must be for that; if
 * they are shorter, the factor is not to be used. Coefficients ascend. */
LR_MUST_USE lr_status lr_continue_factor(lr_pool *pool, void **out, size_t *needed,
                                         const lr_poly *m, const void *start, size_t degree);

#endif
