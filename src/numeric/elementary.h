/* Elementary functions of balls, in place, on their principal branches. On the negative axis the
 * logarithm has imaginary part pi, and atan(z) is i (log(1 - i z) - log(1 + i z)) / 2.
 * The other inverse functions follow from those, on their cuts too:
 *
 *   asinh(z) = log(z + sqrt(z^2 + 1))             asin(z) = -i asinh(i z)
 *   acosh(z) = log(z + sqrt(z + 1) sqrt(z - 1))   acos(z) = pi/2 - asin(z)
 *   atanh(z) = (log(1 + z) - log(1 - z)) / 2 */
#ifndef LR_NUMERIC_ELEMENTARY_H
#define LR_NUMERIC_ELEMENTARY_H

#include "numeric/ball.h"

LR_MUST_USE lr_status lr_ball_pi(lr_pool *pool, lr_balls *c, lr_ball *out);
LR_MUST_USE lr_status lr_ball_exp(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_log(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_atan(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_asin(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_acos(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_asinh(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_acosh(lr_pool *pool, lr_balls *c, lr_ball *a);
LR_MUST_USE lr_status lr_ball_atanh(lr_pool *pool, lr_balls *c, lr_ball *a);
/* `a` becomes the sine, or the hyperbolic sine. */
LR_MUST_USE lr_status lr_ball_sin_cos(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *cos,
                                      bool hyperbolic);

#endif
