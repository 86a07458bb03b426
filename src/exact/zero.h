/* The test for zero. Both of its answers are proofs, so there is a third: that it found neither.
 * Symbols are generic, so a value that is not zero somewhere counts as not zero. */
#ifndef LR_EXACT_ZERO_H
#define LR_EXACT_ZERO_H

#include "exact/exact.h"

typedef enum { LR_IS_ZERO, LR_IS_NONZERO, LR_IS_UNDECIDED } lr_verdict;

/* Of a reduced value, whose atoms are `factored` (zero.c). */
LR_MUST_USE lr_status lr_exact_decide(lr_atoms *atoms, lr_verdict *out, const lr_exact *a);
/* The same value, in fewer terms or simpler ones if the identities of the test find such. */
LR_MUST_USE lr_status lr_exact_shorten(lr_atoms *atoms, lr_exact *out, const lr_exact *a);
/* Cancels the divisors that divide the rest of a short value (cancel.c). */
LR_MUST_USE lr_status lr_exact_cancel(lr_atoms *atoms, lr_exact *a);

/* ---- Proofs by balls (algebraic.c) */

enum { LR_FIRST_BALL = 128 }; /* the bits that are tried first */

LR_MUST_USE lr_status lr_ball_shows_nonzero(lr_pool *pool, bool *proved, const lr_expr *e,
                                            size_t precision);
/* Sets `*proved` if in a reduced value the algebraic number in front of each product of the other
 * atoms is 0. */
LR_MUST_USE lr_status lr_exact_vanishes_algebraically(lr_atoms *atoms, bool *proved,
                                                      const lr_exact *a);

/* The place of no variables, where all symbols are generic. */
extern const lr_place lr_generic_place;

#endif
