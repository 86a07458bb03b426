/* The gamma and zeta functions of balls, in place. At a pole the result is unknown. */
#ifndef LR_NUMERIC_SPECIAL_H
#define LR_NUMERIC_SPECIAL_H

#include "numeric/ball.h"

/* T_1 = 1, T_2 = 2, T_3 = 16, ..., where B_2j = (-1)^(j-1) 2j T_j / (4^j (4^j - 1)). They are kept
 * in `c`, and the pointer is good until a later one is asked for. */
LR_MUST_USE lr_status lr_tangent_number(lr_pool *pool, mpz_srcptr *out, lr_balls *c,
                                        uint32_t index);

LR_MUST_USE lr_status lr_ball_euler(lr_pool *pool, lr_balls *c, lr_ball *out);
LR_MUST_USE lr_status lr_ball_gamma(lr_pool *pool, lr_balls *c, lr_ball *a);
/* The derivative of log gamma of order `order` + 1. */
LR_MUST_USE lr_status lr_ball_polygamma(lr_pool *pool, lr_balls *c, lr_ball *a, uint32_t order);
LR_MUST_USE lr_status lr_ball_zeta(lr_pool *pool, lr_balls *c, lr_ball *a);

#endif
