/* Polynomials in two sets of variables, w and z, each modulo the same zero-dimensional ideal: the
 * ring in which the Bezoutian lies. */
#ifndef LR_RESIDUE_DUALITY_TENSOR_H
#define LR_RESIDUE_DUALITY_TENSOR_H

#include "groebner/quotient.h"

/* The sum of (monomial w[i] in w) * (rows[i] in z). Monomials are numbers in the quotient's table.
 * A tensor is reduced if they are all standard, and ascending in each row. */
typedef struct {
    size_t count;
    uint32_t *w;
    lr_sparse *rows;
} lr_tensor;

typedef struct {
    const lr_tensor *reduced;
    const lr_tensor *factor; /* need not be reduced, and had better be short */
    bool negated;
} lr_tensor_product;

/* Work space and remembered products of monomials. */
typedef struct lr_tensor_ring lr_tensor_ring;

LR_MUST_USE lr_status lr_tensor_ring_new(lr_pool *pool, lr_tensor_ring **out, lr_quotient *q);
/* The reduced sum of the products. */
LR_MUST_USE lr_status lr_tensor_sum(lr_pool *pool, lr_tensor *out, lr_tensor_ring *ring,
                                    const lr_tensor_product *products, size_t count);

#endif
