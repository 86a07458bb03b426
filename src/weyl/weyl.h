/* The Weyl algebra: differential operators with polynomial coefficients, over any field.
 *
 * An operator in n variables is stored in normal order, each term as c * x^b * d^a, and so as a
 * polynomial in 2n variables: d_1..d_n, then x_1..x_n. Sums, multiples by constants and equality
 * are those of polynomials. Only the product differs, by d_i x_i = x_i d_i + 1. The monomial order
 * compares the derivatives first, so the terms that share a d^a are neighbours, and the block
 * degree is the order of the operator. */
#ifndef LR_WEYL_WEYL_H
#define LR_WEYL_WEYL_H

#include "expr/expr.h"

typedef lr_poly lr_weyl;

/* The ring that stores the operators on the polynomials of `ring`. */
static inline lr_ring lr_weyl_ring(const lr_ring *ring)
{
    return (lr_ring){ring->field, 2 * ring->nvars, LR_BLOCK, ring->nvars};
}

/* The other way: the grevlex ring of the coefficients. */
static inline lr_ring lr_weyl_coefficient_ring(const lr_ring *weyl_ring)
{
    return (lr_ring){weyl_ring->field, weyl_ring->nvars / 2, LR_GREVLEX, 0};
}

/* ---- Making and reading operators (weyl.c) */

/* f * d^a, where a is a monomial of f's ring. NULL stands for no derivative. */
LR_MUST_USE lr_status lr_weyl_term(lr_pool *pool, lr_weyl *out, const lr_poly *f, const lr_exp *a);
/* p as the sum of coefficients->items[i] * d^(order i). The orders are monomials of the coefficient
 * ring, descending. These are the fields of an lr_operator (residue/map.h). */
LR_MUST_USE lr_status lr_weyl_split(lr_pool *pool, lr_exp **orders, lr_polys *coefficients,
                                    const lr_weyl *p);
/* The other way. Here the orders need not be sorted, and coefficients may be zero. */
LR_MUST_USE lr_status lr_weyl_join(lr_pool *pool, lr_weyl *out, const lr_exp *orders,
                                   const lr_polys *coefficients);
/* p applied to the polynomial f, in f's ring. */
LR_MUST_USE lr_status lr_weyl_apply(lr_pool *pool, lr_poly *out, const lr_weyl *p,
                                    const lr_poly *f);
/* p with each coefficient in normal form modulo an ideal, such as a prime, given by its Gröbner
 * basis. */
LR_MUST_USE lr_status lr_weyl_reduce(lr_pool *pool, lr_weyl *out, const lr_weyl *p,
                                     const lr_polys *basis);
/* Multiplies or divides the coefficient of each z^a by a!, in place. */
LR_MUST_USE lr_status lr_scale_by_factorials(lr_pool *pool, lr_poly *f, bool divide);

/* ---- Products (product.c) */

LR_MUST_USE lr_status lr_weyl_mul(lr_pool *pool, lr_weyl *out, const lr_weyl *p, const lr_weyl *q);
/* p q - q p */
LR_MUST_USE lr_status lr_weyl_commutator(lr_pool *pool, lr_weyl *out, const lr_weyl *p,
                                         const lr_weyl *q);
/* The formal adjoint: f * d^a becomes (-d)^a * f. */
LR_MUST_USE lr_status lr_weyl_adjoint(lr_pool *pool, lr_weyl *out, const lr_weyl *p);

/* ---- From text (evaluate.c) */

/* The operator over Q that a tree stands for, with products taken in the order of their operands.
 * Symbols 0 to nvars - 1 are the x_i and the next nvars are the d_i. A polynomial node is read in
 * normal order. Gives LR_ARGUMENT for functions, other symbols, divisors that are not numbers and
 * exponents that are not natural numbers, and LR_UNDEFINED for a division by zero. */
LR_MUST_USE lr_status lr_weyl_from_expr(lr_pool *pool, lr_weyl *out, const lr_expr *expr,
                                        uint32_t nvars);

#endif
