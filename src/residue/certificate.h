/* The certificate of a residue operator. A linear form R on the power series at a point b is the
 * residue of f there if and only if
 *
 *   1. R is not 0 and vanishes on the ideal of f, and
 *   2. R vanishes on all multiples of g - 1, where g(w) is R applied in z to the Bezoutian D(z, w).
 *
 * Since (z_j - w_j) D lies in the ideals of f(z) and f(w), (1) gives p g = R(p D) modulo f for all
 * p. By (2) g is a unit, so every p of high order lies in the ideal, and b is isolated. Then (1)
 * says that R is the residue after multiplying by g, and (2) that g is idempotent, hence 1. The
 * multiplicity is R of the Jacobian, which is D(z, z). */
#ifndef LR_RESIDUE_CERTIFICATE_H
#define LR_RESIDUE_CERTIFICATE_H

#include "residue/map.h"

/* Whether the operator and the multiplicity of a component are right, given that its prime is one:
 * in the field of the system if `exact`, and otherwise, from Q, at a fresh random prime. `expanded`
 * is what lr_system_expand gives; one variable does without. */
LR_MUST_USE lr_status lr_certify_component(lr_pool *pool, bool *holds, const lr_system *system,
                                           const lr_polys *expanded, const lr_component *component,
                                           bool exact);

#endif
