/* From trees to polynomials. The ring is over Q, in any order, and its variable i is symbol i.
 *
 * These give LR_ARGUMENT for a tree that is not of the kind asked for, has a symbol that the ring
 * lacks, or divides by zero. They give LR_LIMIT, before the work is done, for an expansion that is
 * too large. An exponent counts as an integer only if it is a number node, as the reader makes it.
 */
#ifndef LR_EXPR_EXPAND_H
#define LR_EXPR_EXPAND_H

#include "expr/expr.h"
#include "poly/product.h"

typedef enum { LR_CLASS_POLYNOMIAL, LR_CLASS_RATIONAL, LR_CLASS_TRANSCENDENTAL } lr_expr_class;

/* By its form alone, over Q and in all symbols: x/2 is a polynomial, x^2/x is rational, and pi, I,
 * sqrt(4) and exp(0) are in the last class. */
lr_expr_class lr_expr_classify(const lr_expr *e);
/* The same in the first `nvars` symbols: a part that is free of them is a coefficient. */
lr_expr_class lr_expr_classify_in(const lr_expr *e, uint32_t nvars);
/* The highest class in a list. */
lr_expr_class lr_exprs_classify_in(const lr_exprs *list, uint32_t nvars);

/* Every divisor must come out as a number. */
LR_MUST_USE lr_status lr_expr_expand(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                     const lr_expr *e);
/* Each of a list. With rank > 0, each run of `rank` items makes one vector. */
LR_MUST_USE lr_status lr_exprs_expand(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                      const lr_exprs *list, uint32_t rank);
/* The way back. The trees refer to the polynomials. */
LR_MUST_USE lr_status lr_exprs_of_polys(lr_pool *pool, lr_exprs *out, const lr_polys *list,
                                        uint32_t rank);
/* e = top / bottom. The bottom is monic and not zero; common factors are not cancelled. */
LR_MUST_USE lr_status lr_expr_expand_fraction(lr_pool *pool, lr_poly *top, lr_poly *bottom,
                                              const lr_ring *ring, const lr_expr *e);
/* e with the products and powers at its root left as typed. The bases are distinct and the
 * exponents positive. At most one base is a number: it comes first, has exponent 1, and is 1 or 0
 * only if it is the only base. */
LR_MUST_USE lr_status lr_expr_expand_factored(lr_pool *pool, lr_product *out, const lr_ring *ring,
                                              const lr_expr *e);

#endif
