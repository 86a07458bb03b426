/* Polynomials written to the base f = (f_1..f_n), as integers are written to the base ten.
 *
 * Let J be the ideal of f, or some of its primary components. Up to any power of J, a polynomial is
 * in just one way a sum of terms E_c(p) f^c, where the digits E_c(p) are combinations of the
 * standard monomials of J. Digit 0 is the normal form. The others follow from those of the leading
 * monomials of J's basis, which the caller supplies, by
 *
 *   E_c(x m) = sum over a + b = c of E_a(x E_b(m)).
 *
 * Exponents c are known by their numbers, which ascend with them. */
#ifndef LR_RESIDUE_DMODULE_EXPANSION_H
#define LR_RESIDUE_DMODULE_EXPANSION_H

#include "linalg/sparse.h"
#include "poly/poly.h"

/* The first digits of a monomial. Past the leading ones, it is variable `var` times `from`. */
typedef struct {
    uint32_t var, from;
    size_t count, capacity;
    lr_sparse *digits;
} lr_digits_of;

typedef struct {
    lr_pool *pool;
    lr_ring ring;
    lr_table exponents;
    size_t learned;         /* how many exponents have their digits */
    uint32_t **differences; /* [c][b] is c - b, or LR_ABSENT, for each b up to c */
    size_t difference_capacity;
    /* The standard monomials ascending, the leading ones, the rest of the border, then others. */
    lr_table monomials;
    size_t dimension, leads, border_end;
    uint32_t *neighbours; /* [var * dimension + b]: the number of that product */
    uint32_t *descending; /* all monomials up to the end of the border */
    lr_digits_of *known;
    size_t known_count, known_capacity;
    uint32_t *pending;
    size_t pending_capacity;
    lr_accumulator digit, sum;
    uint32_t *places;
} lr_expansion;

/* From the reduced basis of J, over any field. Only the exponent 0 exists, and it is learned. */
LR_MUST_USE lr_status lr_expansion_init(lr_pool *pool, lr_expansion *out, const lr_polys *basis);
/* Adds the exponents of the next degree, which are then to be learned in turn. */
LR_MUST_USE lr_status lr_expansion_raise(lr_expansion *e);
/* Learns the next exponent. Entry l of the vector is that digit of leading monomial l. */
LR_MUST_USE lr_status lr_expansion_learn(lr_expansion *e, const lr_poly *digits);

/* The expansion keeps a sum of vectors. This adds digit c of each entry of v. */
LR_MUST_USE lr_status lr_expansion_add_digit(lr_expansion *e, const lr_poly *v, uint32_t c);
/* This reads positions as exponents, and adds digit b of entry c to entry c - b, for all b. */
LR_MUST_USE lr_status lr_expansion_add_carried(lr_expansion *e, const lr_poly *v);
/* The sum so far, which leaves it at zero. */
LR_MUST_USE lr_status lr_expansion_finish(lr_pool *pool, lr_poly *out, lr_expansion *e);

#endif
