/* A rational numerator, made ready for being summed over the zeros many times. */
#ifndef LR_RESIDUE_TOTAL_SUMMAND_H
#define LR_RESIDUE_TOTAL_SUMMAND_H

#include "expr/run.h"
#include "groebner/quotient.h"

typedef struct {
    lr_program program;
    /* A short numerator also comes as top / bottom, over Q or over the field of the sum. */
    bool expanded;
    lr_poly top, bottom;
} lr_summand;

/* Compiles a tree, and tells whether it is short in the first `nvars` symbols. */
LR_MUST_USE lr_status lr_summand_compile(lr_pool *pool, lr_summand *out, bool *is_short,
                                         const lr_expr *e, uint32_t nvars);
/* For a tree over Q in the variables of the ring. Multiplies it out if it is short. */
LR_MUST_USE lr_status lr_summand_init(lr_pool *pool, lr_summand *out, const lr_ring *ring,
                                      const lr_expr *e);

/* Whether the normal forms of its terms cost less than running its program in q. */
bool lr_summand_reduces_cheaply(const lr_summand *s, const lr_quotient *q);

#endif
