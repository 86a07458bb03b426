/* Products of powers and their sums as expression trees, and how long trees are to read. */
#ifndef LR_INTERPOLATE_SHORT_TREE_H
#define LR_INTERPOLATE_SHORT_TREE_H

#include "expr/expr.h"
#include "interpolate/short/factored.h"

/* About the characters that text takes, with two for each name. */
size_t lr_poly_text_length(const lr_poly *f);
size_t lr_expr_text_length(const lr_expr *e);

/* Each denominator stays factored, and each numerator if that is shorter. What all terms share is
 * written once if that is shorter. The leaves are numbers and polynomials. */
LR_MUST_USE lr_status lr_factored_sum_tree(lr_pool *pool, const lr_expr **out,
                                           const lr_factored_sum *sum);

#endif
