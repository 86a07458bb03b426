/* The value of a tree at a point, as a ball. */
#ifndef LR_EXACT_ENCLOSE_H
#define LR_EXACT_ENCLOSE_H

#include "expr/expr.h"
#include "numeric/ball.h"

typedef struct {
    lr_balls *balls;
    uint32_t nvars;
    const lr_ball *point; /* later symbols get fixed values that are not special in any way */
    /* May add what it can prove about the value of a polynomial. May be NULL. */
    void (*sharpen)(lr_ball *value, const lr_poly *f, const void *data);
    const void *data;
} lr_enclosure;

LR_MUST_USE lr_status lr_expr_enclose(lr_pool *pool, lr_ball *out, const lr_enclosure *at,
                                      const lr_expr *e);

/* Whether the value at the conjugate of a point is plainly the conjugate value. */
bool lr_expr_commutes_with_conjugation(const lr_expr *e);

#endif
