/* Factors that depend on the variables through one linear form L, as sin(x - y) and the Todd class
 * x/(1 - exp(-x)) do. Each is a Laurent series in L, whatever the number of variables. */
#ifndef LR_SOLVE_PRODUCTS_LINES_H
#define LR_SOLVE_PRODUCTS_LINES_H

#include "solve/products/factors.h"

typedef struct {
    const lr_expr *form; /* L: a polynomial over Q, whose first coefficient is 1 */
    lr_tree_powers factors;
} lr_line;

typedef struct {
    size_t count, capacity;
    lr_line *items;
} lr_lines;

/* Joins base^exponent to the factors of its line, if it is seen to have one. Unless it `opens`
 * lines, that line must be there already. The base holds a variable. */
LR_MUST_USE lr_status lr_lines_take(lr_pool *pool, bool *taken, lr_lines *lines,
                                    const lr_symbols *symbols, const lr_expr *base,
                                    int32_t exponent, bool opens);

/* Writes the product of a line's factors at `point` + x as L^valuation times a series in L, of
 * which it gives the coefficients up to a degree. The point may be NULL for 0. */
LR_MUST_USE lr_status lr_line_series(lr_pool *pool, lr_exprs *coefficients, int32_t *valuation,
                                     const lr_line *line, const lr_expr *const *point,
                                     const lr_frame *frame, uint32_t degree);
/* The sum of coefficients.items[i] * x^i. */
LR_MUST_USE lr_status lr_polynomial_in(lr_pool *pool, const lr_expr **out,
                                       const lr_exprs *coefficients, const lr_expr *x);

/* Puts point + x for the variables x. */
LR_MUST_USE lr_status lr_shift_tree(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                                    const lr_expr *const *point, uint32_t nvars);

#endif
