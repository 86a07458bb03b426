/* The duality method at one point, over any field: the local algebra, the Bezoutian in it, and one
 * linear system. */
#ifndef LR_RESIDUE_DUALITY_LOCAL_H
#define LR_RESIDUE_DUALITY_LOCAL_H

#include "residue/isolated.h"

/* The moments of the residue: the polynomial over k, in grevlex, whose coefficient of z^a is the
 * residue of (x - point)^a dx / f_1...f_n at the point. It is 0 if the point is not a zero. The
 * arguments are those of lr_local_ideal_at. */
LR_MUST_USE lr_status lr_local_moments(lr_pool *pool, lr_poly *out, const lr_polys *f,
                                       const lr_field *k, const void *point, lr_local_plan *plan,
                                       bool learning);

#endif
