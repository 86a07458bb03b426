/* Where a tree may fail to be holomorphic, read off from the way it is written. */
#ifndef LR_SERIES_SINGULAR_H
#define LR_SERIES_SINGULAR_H

#include "expr/expr.h"

typedef struct {
    lr_exprs parts; /* such as cot(x), exp(1/x) or 1/(x - 1) */
    /* For each, the polynomial at whose zeros it is singular, or NULL if it is no polynomial. */
    lr_exprs divisors;
} lr_singular_parts;

/* The variables are the first `nvars` symbols. A tree with no singular parts is entire. */
LR_MUST_USE lr_status lr_find_singular_parts(lr_pool *pool, lr_singular_parts *out,
                                             const lr_expr *e, uint32_t nvars);

#endif
