/* The residue pairing (a, b) -> Res(a b w dx / f_1...f_n) on a finite algebra, over any field. It
 * is symmetric and nondegenerate if w is a unit. */
#ifndef LR_RESIDUE_PAIRING_PAIRING_H
#define LR_RESIDUE_PAIRING_PAIRING_H

#include "groebner/quotient.h"
#include "residue/map.h"

/* The basis is the standard monomials. An entry of the matrix depends only on the product of two
 * of them, so each value is kept once. */
typedef struct {
    size_t dimension, count;
    uint32_t *entries; /* for each entry, row after row, the index of its value */
    void *values;
    lr_matrix dual; /* row j pairs to 1 with basis element j, and to 0 with the others */
    void *jacobian; /* the coordinates of J/w, which is the sum of each element times its dual */
} lr_pairing;

/* The algebra is the quotient by f, or a product of some of its local algebras. The polynomials are
 * over its field and in its ring. */
LR_MUST_USE lr_status lr_residue_pairing(lr_pool *pool, lr_pairing *out, lr_quotient *q,
                                         const lr_polys *f, const lr_product *weight);

/* The same for the local algebra that is known only by the moments of its residue
 * (residue/point.h), which are not all 0. Also makes that algebra. */
LR_MUST_USE lr_status lr_pairing_of_moments(lr_pool *pool, lr_pairing *out, lr_quotient *q,
                                            const lr_poly *moments);

#endif
