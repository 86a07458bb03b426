/* Trees seen as sums of products of powers, for the residues that never multiply them out. */
#ifndef LR_SOLVE_PRODUCTS_FACTORS_H
#define LR_SOLVE_PRODUCTS_FACTORS_H

#include "expr/expr.h"

/* The product of bases.items[i]^exponents[i]. `(lr_tree_powers){0}` is 1. */
typedef struct {
    lr_exprs bases;
    size_t capacity;
    int32_t *exponents;
} lr_tree_powers;

LR_MUST_USE lr_status lr_tree_powers_push(lr_pool *pool, lr_tree_powers *list, const lr_expr *base,
                                          int64_t exponent);
/* Multiplies by e^exponent, with the products, quotients and powers at its root taken apart. */
LR_MUST_USE lr_status lr_tree_powers_times(lr_pool *pool, lr_tree_powers *list, const lr_expr *e,
                                           int64_t exponent);
LR_MUST_USE lr_status lr_tree_powers_product(lr_pool *pool, const lr_expr **out,
                                             const lr_tree_powers *list);

typedef struct {
    size_t count, capacity;
    lr_tree_powers *items;
} lr_tree_terms;

/* Appends the terms of e. A sum among the factors is distributed over if it would be large when
 * multiplied out, and is otherwise one factor. The exponential of a linear form is a factor for
 * each variable. */
LR_MUST_USE lr_status lr_tree_terms_add(lr_pool *pool, lr_tree_terms *terms, const lr_expr *e,
                                        uint32_t nvars);

/* 0 or 1 if a tree is written as a polynomial of that degree in the variables, and otherwise 2. */
uint32_t lr_written_degree(const lr_expr *e, uint32_t nvars);

static inline bool lr_expr_is_zero_number(const lr_expr *e)
{
    return e->kind == LR_EXPR_NUMBER && mpq_sgn(e->number) == 0;
}

#endif
