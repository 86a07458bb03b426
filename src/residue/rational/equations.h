/* Rational equations as sums of fractions over a common list of denominators. They are never put
 * over one denominator, which for nine particles would have a million terms.
 *
 * The ring is over Q in a block order: the variables, and then any other symbols. So the
 * block degree of a polynomial is its degree in the variables. */
#ifndef LR_RESIDUE_RATIONAL_EQUATIONS_H
#define LR_RESIDUE_RATIONAL_EQUATIONS_H

#include "residue/map.h"

/* top / (the product of base i to the power orders[i]) */
typedef struct {
    lr_poly top;
    const uint32_t *orders;
} lr_simple_fraction;

/* No top is zero, and no two terms have the same denominator. */
typedef struct {
    size_t count, capacity;
    lr_simple_fraction *terms;
} lr_fraction_sum;

typedef struct {
    lr_polys bases; /* monic, square-free and coprime */
    size_t count;
    lr_fraction_sum *sums;
} lr_equations;

/* One term of one equation, as it was typed. */
typedef struct {
    size_t equation;
    lr_product top, bottom;
} lr_typed_term;

/* Afterwards each base that an equation divides by is a true pole of it. Gives LR_ARGUMENT for a
 * division by zero. */
LR_MUST_USE lr_status lr_equations_init(lr_pool *pool, lr_equations *out, const lr_ring *ring,
                                        size_t count, const lr_typed_term *terms, size_t length);

/* The highest power of a base that a term divides by. */
uint32_t lr_order_along(const lr_fraction_sum *f, size_t base);

/* Appends factor * f to `out`, which is not f. */
LR_MUST_USE lr_status lr_fractions_add(lr_pool *pool, lr_fraction_sum *out, const lr_equations *e,
                                       const lr_poly *factor, const lr_fraction_sum *f);
/* f *= a power of a base. */
LR_MUST_USE lr_status lr_fractions_raise(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e,
                                         size_t base, uint32_t exponent);
/* The sum of at least one term, over their least common denominator. */
LR_MUST_USE lr_status lr_fractions_merge(lr_pool *pool, lr_simple_fraction *out,
                                         const lr_equations *e, const lr_simple_fraction *terms,
                                         size_t count);
/* Cancels a base as far as it goes, and makes the last term the only one of the highest order. */
LR_MUST_USE lr_status lr_fractions_isolate(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e,
                                           size_t base);
/* The top of a term when it is written over a multiple of its denominator. */
LR_MUST_USE lr_status lr_top_over(lr_pool *pool, lr_poly *out, const lr_equations *e,
                                  const lr_simple_fraction *term, const uint32_t *orders);

/* Replaces the equations f by g = A f that divide by no variable, of degrees as low as it finds.
 * A is a matrix of polynomials whose determinant is the product of base i to the power weights[i],
 * and only poles have weights (lower.c). */
LR_MUST_USE lr_status lr_equations_lower(lr_pool *pool, uint32_t **weights, lr_equations *e);

#endif
