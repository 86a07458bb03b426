/* Exact values of the Gamma function, of its logarithmic derivatives and of Riemann's zeta
 * function. Arguments and results are reduced. At a pole, gamma gives its residue, and the others
 * give the constant term of their Laurent series. */
#ifndef LR_EXACT_GAMMA_H
#define LR_EXACT_GAMMA_H

#include "exact/exact.h"

/* Whether a value is an integer of at most nine digits, and then which. */
bool lr_exact_is_integer(const lr_atoms *atoms, int32_t *out, const lr_exact *a);
LR_MUST_USE lr_status lr_exact_factorial(lr_atoms *atoms, lr_exact *out, uint32_t n);
/* B_2k */
LR_MUST_USE lr_status lr_exact_bernoulli(lr_atoms *atoms, lr_exact *out, uint32_t k);

/* The recurrences move a rational argument into (0, 1]. With `shift` they also move the rational
 * term of any other, which makes equal values look equal, and longer. */
LR_MUST_USE lr_status lr_exact_gamma(lr_atoms *atoms, lr_exact *out, const lr_exact *a, bool shift);
LR_MUST_USE lr_status lr_exact_polygamma(lr_atoms *atoms, lr_exact *out, uint32_t order,
                                         const lr_exact *a, bool shift);
/* The Taylor coefficient of zeta of some order. One with no closed form is an atom that has no
 * tree, so it does no harm where it cancels or is not needed. */
LR_MUST_USE lr_status lr_exact_zeta(lr_atoms *atoms, lr_exact *out, uint32_t order,
                                    const lr_exact *a);

#endif
