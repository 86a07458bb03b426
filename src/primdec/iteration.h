/* Applying a multiplier many times in a row.
 *
 * Over sixteen primes a large matrix is too much for the processor's cache, and every product would
 * wait for memory. So the primes then take turns, each with its own copy of the matrix, in which
 * the lanes of the kernels hold sixteen neighbouring rows. */
#ifndef LR_PRIMDEC_ITERATION_H
#define LR_PRIMDEC_ITERATION_H

#include "primdec/multiplier.h"

typedef struct lr_packed lr_packed;

typedef struct {
    const lr_multiplier *u;
    lr_action action;
    lr_packed *packed; /* NULL unless the primes take turns */
    size_t batch;      /* how many powers to ask for at a time */
} lr_iteration;

LR_MUST_USE lr_status lr_iteration_init(lr_pool *pool, lr_iteration *out, const lr_multiplier *u,
                                        lr_action action);
/* Writes v, u v, ... in `count` rows, and leaves the next in v. */
LR_MUST_USE lr_status lr_iteration_powers(lr_pool *pool, void *rows, void *v,
                                          const lr_iteration *it, size_t count);

/* v = c(u) v, for the polynomial c with `length` coefficients, from the constant one up. */
LR_MUST_USE lr_status lr_multiplier_horner(lr_pool *pool, void *v, const lr_multiplier *u,
                                           const void *c, size_t length, lr_action action);
/* out = the sum of c[j r + i] u^j w_i, over the first `length` entries of c. The r rows of w hold
 * the first coordinates of the w_i, and the others are 0. */
LR_MUST_USE lr_status lr_multiplier_combine(lr_pool *pool, void *out, const lr_multiplier *u,
                                            const void *c, size_t length, const lr_matrix *w,
                                            lr_action action);

#endif
