/* Rational reconstruction: the fraction of small height that has a given residue. */
#ifndef LR_ARITH_LIFTING_RECONSTRUCT_H
#define LR_ARITH_LIFTING_RECONSTRUCT_H

#include "arith/field.h"

/* A fraction is believed when its two parts together are this many bits shorter than the modulus.
 */
enum { LR_SPARE_BITS = 56 };

/* Looks for such a fraction congruent to `residue`, where 0 <= residue < modulus. Numerator and
 * denominator may be of very different sizes. A few wrong primes in the modulus only cost bits. */
LR_MUST_USE lr_status lr_reconstruct(lr_pool *pool, bool *found, mpq_ptr out, mpz_srcptr residue,
                                     mpz_srcptr modulus);

/* Supplies the residue of entry `index`, from 0 to the modulus. */
typedef void (*lr_residue_source)(void *data, mpz_ptr residue, size_t index);

/* Reconstructs out[*done] to out[count - 1] in order, and stops at the first that needs a larger
 * modulus, which `*done` then names. An entry whose denominator is mostly known from the entries
 * before it costs one product and about half the bits. */
LR_MUST_USE lr_status lr_reconstruct_vector(lr_pool *pool, mpq_ptr out, size_t *done, size_t count,
                                            mpz_srcptr modulus, lr_residue_source source,
                                            void *data);

/* A vector modulo the primes of several lane fields, all distinct. */
typedef struct {
    const lr_field *const *fields;
    lr_lanes *const *values;
    size_t count;
} lr_images;

/* The same from such images, on the threads that are idle. `guess` is NULL, or likely to hold most
 * of the next denominator. */
LR_MUST_USE lr_status lr_reconstruct_images(lr_pool *pool, mpq_ptr out, size_t *done, size_t count,
                                            const lr_images *images, mpz_srcptr guess);

#endif
