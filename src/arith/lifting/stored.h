/* A vector of fractions that is to be reduced modulo many primes.
 *
 * It is kept over one denominator, and the numerators are cut into digits. A reduction is then
 * one inverse, and dot products with the powers of the radix. */
#ifndef LR_ARITH_LIFTING_STORED_H
#define LR_ARITH_LIFTING_STORED_H

#include "arith/field.h"

typedef struct {
    size_t length, depth; /* the entries, and the most digits of one */
    mpq_ptr scale;
    bool *negative;
    size_t *starts;   /* of each entry's digits, and then their end */
    uint32_t *digits; /* the lowest first */
} lr_stored;

LR_MUST_USE lr_status lr_store(lr_pool *pool, lr_stored *out, mpq_srcptr v, size_t length);
/* The same as k->reduce on the fractions, for a lane field. */
LR_MUST_USE lr_status lr_stored_reduce(lr_pool *pool, const lr_field *k, lr_lanes *out,
                                       const lr_stored *v);

#endif
