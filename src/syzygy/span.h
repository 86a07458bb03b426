/* Syzygies with constant coefficients, over any field, found one vector at a time.
 *
 * Modulo a prime, polynomial coefficients are constants of the residue field. Modulo a
 * zero-dimensional ideal, they are constant combinations of the standard monomials. Either way a
 * kernel is a matter of linear dependence among normal forms, which is far cheaper than the Gröbner
 * basis of lr_kernel_modulo.
 *
 * Each vector comes with a label, a polynomial that says what it is the image of. A dependence is
 * reported as the combination of the labels whose image is zero. */
#ifndef LR_SYZYGY_SPAN_H
#define LR_SYZYGY_SPAN_H

#include "linalg/eliminate.h"
#include "poly/poly.h"

/* Each monomial of a vector or of a label has a column. Those of the labels start at `middle`.
 * Those of the vectors go down from there, so the newest, which the fewest rows share, is the first
 * to become a pivot. */
typedef struct {
    lr_pool *pool;
    lr_table vectors, labels;
    uint32_t middle;
    lr_eliminator rows;
} lr_span;

/* The two rings have the same field. */
LR_MUST_USE lr_status lr_span_init(lr_pool *pool, lr_span *out, const lr_ring *vector_ring,
                                   const lr_ring *label_ring);

/* If the vector is new, the span grows by it. Otherwise `relation` is the label, less the
 * combination of the labels of earlier new vectors that has the same image. */
LR_MUST_USE lr_status lr_span_add(lr_pool *pool, bool *dependent, lr_poly *relation, lr_span *span,
                                  const lr_poly *vector, const lr_poly *label);

/* A basis of the combinations of the labels whose images lie in the span of `subspace`, which may
 * be NULL. Each is one label plus a combination of those earlier labels that lead no other. */
LR_MUST_USE lr_status lr_constant_kernel(lr_pool *pool, lr_polys *out, const lr_polys *labels,
                                         const lr_polys *images, const lr_polys *subspace);

#endif
