/* The partial derivatives of a potential, as trees: the denominators whose zeros are its critical
 * points. */
#ifndef LR_SOLVE_GRADIENT_H
#define LR_SOLVE_GRADIENT_H

#include "expr/expr.h"

/* By the first `nvars` symbols. Logarithms become fractions, and sums stay sums. Gives LR_ARGUMENT
 * for zeta of a variable, whose derivative has no name. */
LR_MUST_USE lr_status lr_gradient(lr_pool *pool, lr_exprs *out, const lr_expr *potential,
                                  uint32_t nvars);

#endif
