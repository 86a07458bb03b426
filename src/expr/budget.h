/* Multiplication that knows its cost beforehand. A few characters, such as (x+y+1)^100000000, can
 * ask for more than any machine has; these refuse with LR_LIMIT before the work is done. */
#ifndef LR_EXPR_BUDGET_H
#define LR_EXPR_BUDGET_H

#include "poly/poly.h"

enum {
    LR_MAX_EXPANSION_BYTES = 40 * 1000 * 1000,
    /* A step is one product of two terms with small coefficients. */
    LR_MAX_EXPANSION_STEPS = 5 * 1000 * 1000
};

/* What one expansion has left. */
typedef struct {
    uint64_t steps, bytes;
} lr_budget;

/* The limits, and more in proportion to what was written out, which therefore never passes them. */
lr_budget lr_budget_for(uint64_t written_bytes);

/* Roughly what `terms` terms of a ring take, with coefficients of `bits` bits. */
uint64_t lr_budget_bytes(const lr_ring *ring, uint64_t terms, uint64_t bits);
/* Pays for `steps`, and fails unless they are left and a result of `bytes` is allowed. */
LR_MUST_USE lr_status lr_budget_spend(lr_pool *pool, lr_budget *budget, uint64_t steps,
                                      uint64_t bytes);

/* Over Q. */
LR_MUST_USE lr_status lr_budget_mul(lr_pool *pool, lr_poly *out, lr_budget *budget,
                                    const lr_poly *f, const lr_poly *g);
LR_MUST_USE lr_status lr_budget_pow(lr_pool *pool, lr_poly *out, lr_budget *budget,
                                    const lr_poly *f, uint32_t exponent);
/* A bound on the bytes of the product of bases->items[i]^exponents[i], multiplied out. */
LR_MUST_USE lr_status lr_budget_bound(lr_pool *pool, uint64_t *bytes, const lr_polys *bases,
                                      const uint32_t *exponents);

#endif
