/* The Jacobian of n polynomials in n variables, over any field. */
#ifndef LR_RESIDUE_DMODULE_DETERMINANT_H
#define LR_RESIDUE_DMODULE_DETERMINANT_H

#include "poly/poly.h"

/* In normal form modulo the ideal that has this basis. */
LR_MUST_USE lr_status lr_jacobian_modulo(lr_pool *pool, lr_poly *out, const lr_polys *f,
                                         const lr_polys *basis);

#endif
