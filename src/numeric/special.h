/* The gamma and zeta functions of balls, in place. At a pole the result is unknown. */
#ifndef LR_NUMERIC_SPECIAL_H
#define LR_NUMERIC_SPECIAL_H

#include "numeric/bernoulli.h"

LR_MUST_USE lr_status lr_ball_euler(lr_pool *pool, lr_balls *c, lr_ball *out);
LR_MUST_USE lr_status lr_ball_gamma(lr_pool *pool, lr_balls *c, lr_ball *a);
/* The derivative of log gamma of order `order` + 1. */
LR_MUST_USE lr_status lr_ball_polygamma(lr_pool *pool, lr_balls *c, lr_ball *a, uint32_t order);
LR_MUST_USE lr_status lr_ball_zeta(lr_pool *pool, lr_balls *c, lr_ball *a);

#endif
