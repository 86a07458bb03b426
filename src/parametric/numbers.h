/* Numbers beyond the roots of rationals. Algebraic ones, such as sqrt(2 + sqrt(3)), exp(I*pi/7) and
 * cos(pi/5), are adjoined to K one at a time: each satisfies an evident equation over the earlier
 * ones, and balls tell which of its factors. */
#ifndef LR_PARAMETRIC_NUMBERS_H
#define LR_PARAMETRIC_NUMBERS_H

#include "expr/expr.h"

/* Whether the root of a tree is a number, a symbol, I, pi or an operation of a field. */
bool lr_is_arithmetic(const lr_expr *e);

/* Whether a tree is plainly algebraic: made of numbers and I by arithmetic and roots, and of the
 * exponential and circular functions at rational multiples of I*pi and pi. */
LR_MUST_USE lr_status lr_is_algebraic(lr_pool *pool, bool *out, const lr_expr *e);

/* For such a tree with a root or a function at its top: an expression in the symbol g, and in the
 * numbers below that top, that is zero if g stands for it. */
LR_MUST_USE lr_status lr_evident_equation(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                          uint32_t g);

/* Tries, up to some precision, to prove that a tree is finite and not 0. Symbols get fixed values.
 */
LR_MUST_USE lr_status lr_prove_nonzero(lr_pool *pool, bool *out, const lr_expr *e);

/* Of the primes over Q of an ideal with finitely many zeros, the one that has a given zero. */
LR_MUST_USE lr_status lr_prime_of_numbers(lr_pool *pool, lr_polys *out, const lr_polys *ideal,
                                          const lr_expr *const *zero);

#endif
