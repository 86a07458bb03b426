/* The iterated residue at 0 of a product of powers of polynomials, over any field: Res_(x_n) ...
 * Res_(x_1), with x_1 innermost.
 *
 * By residue/iterated/torus.h it is one coefficient of a product of units. That is found a variable
 * at a time: multiply by the units that hold the variable, and keep one power of it. The factors
 * are never multiplied out, and the work is bounded by a table of exponents. */
#ifndef LR_RESIDUE_ITERATED_ITERATED_H
#define LR_RESIDUE_ITERATED_ITERATED_H

#include "residue/iterated/torus.h"

/* Adds the residue to `sum`. No base with a negative exponent is zero. */
LR_MUST_USE lr_status lr_iterated_residue(lr_pool *pool, void *sum, const lr_powers *f);

#endif
