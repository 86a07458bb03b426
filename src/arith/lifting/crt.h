/* Chinese remainders for the primes of several lane fields, all distinct. */
#ifndef LR_ARITH_LIFTING_CRT_H
#define LR_ARITH_LIFTING_CRT_H

#include "arith/field.h"

typedef struct {
    const lr_field *const *fields;
    size_t count;
    /* Products of primes, as a binary tree with node i above 2i and 2i + 1. Field j is leaf
     * count + j, and node 1 is the modulus. */
    mpz_ptr products;
    mpz_ptr cofactors; /* for each prime, the product of the others in its field */
    lr_lanes *weights; /* for each prime, the inverse of the product of all others */
    lr_lanes *scaled;  /* the weights times a factor */
    mpz_ptr sums;      /* work space, a tree too */
} lr_crt;

LR_MUST_USE lr_status lr_crt_init(lr_pool *pool, lr_crt *out, const lr_field *const *fields,
                                  size_t count);

static inline mpz_srcptr lr_crt_modulus(const lr_crt *crt)
{
    return crt->products + 1;
}

/* Sets the factor, which starts as 1. That costs about as much as two combinations. */
void lr_crt_set_factor(lr_crt *crt, mpz_srcptr factor);
/* The number from 0 to the modulus that is the factor times images[j][index] in field j. */
void lr_crt_combine(lr_crt *crt, mpz_ptr out, lr_lanes *const *images, size_t index);

#endif
