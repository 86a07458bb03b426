/* Number fields, and number fields modulo primes, as an lr_field.
 *
 * An extension is described by a basis of monomials in some generators and by the matrix of each
 * generator. With one generator that is the usual k[t]/(mu). With the standard monomials of a prime
 * ideal, coordinates are normal forms, and no primitive element inflates the numbers. Any finite
 * commutative algebra will do: a zero divisor only makes `invert` give LR_UNLUCKY. */
#ifndef LR_LINALG_EXTENSION_H
#define LR_LINALG_EXTENSION_H

#include "linalg/sparse.h"

typedef struct {
    const lr_field *base;
    size_t degree;
    /* Basis element 0 is 1. Element b > 0 is generator[b] times element parent[b], with
     * parent[b] < b. */
    const uint32_t *generator, *parent;
    /* products[g * degree + b] is generator g times basis element b. */
    const lr_sparse *products;
} lr_extension;

/* The field keeps pointers into the description, and has work space: one thread uses it at a time.
 */
LR_MUST_USE lr_status lr_extension_field(lr_pool *pool, const lr_field **out,
                                         const lr_extension *description);

/* For a field from lr_extension_field: the degree x degree matrix over the base whose row b is a
 * times basis element b. */
void lr_extension_matrix(const lr_field *k, void *out, const void *a);
/* The vector t over the base for which the trace of any a is t . a. */
LR_MUST_USE lr_status lr_extension_trace_form(lr_pool *pool, void **out, const lr_field *k);

#endif
