/* Truncated Laurent series in one variable, over any field. */
#ifndef LR_RESIDUE_DUALITY_LAURENT_H
#define LR_RESIDUE_DUALITY_LAURENT_H

#include "residue/point.h"

/* z^order * (terms[0] + terms[1] z + ...), with `length` terms. */
typedef struct {
    int64_t order;
    void *terms;
    size_t length;
} lr_laurent;

/* a *= b, up to `most` terms. */
LR_MUST_USE lr_status lr_laurent_mul(lr_pool *pool, lr_laurent *a, const lr_field *k,
                                     const lr_laurent *b, size_t most);

/* Up to `most` terms of f(point + z) if `sign` is 1, or of its inverse if it is -1. The first is
 * not 0. No power is multiplied out, so the time hardly depends on the exponents. */
LR_MUST_USE lr_status lr_laurent_of_product(lr_pool *pool, lr_laurent *out, const lr_product *f,
                                            int sign, const lr_point *point, size_t most);

/* The moments (residue/point.h) of a pole of f of this order: that at z^a is the coefficient of
 * z^(-1-a) in 1/f. */
LR_MUST_USE lr_status lr_laurent_moments(lr_pool *pool, lr_poly *out, const lr_product *f,
                                         size_t multiplicity, const lr_point *point);

#endif
