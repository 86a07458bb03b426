/* The residue form of a separable algebra, on a product of powers. The form is the product of one
 * for each variable, which takes the coefficient of x^(degree - 1). So the variables go one at a
 * time, and a factor is multiplied in only when one of its variables is due.
 *
 * A "ridge" is a function F(c + g_1(x_1) + ... + g_n(x_n)), such as a power of a linear form. It is
 * never multiplied out: (g_1 + ... + g_n)^j / j! is the coefficient of t^j in the product of the
 * exp(t g_i), each of which goes with its own variable. */
#ifndef LR_RESIDUE_SEPARABLE_CONTRACT_H
#define LR_RESIDUE_SEPARABLE_CONTRACT_H

#include "residue/separable/terms.h"

/* Whether each term of f holds at most one variable. */
bool lr_is_additive(const lr_poly *f);

/* out += the form on p, which is used up. The ridge is the function of p, or else factor number
 * `ridge` if there is one. All other exponents are natural. So is that of the ridge, unless the
 * algebra has no tails. */
LR_MUST_USE lr_status lr_contract(void *out, const lr_algebra *a, lr_term *p, size_t ridge);

#endif
