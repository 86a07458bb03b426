/* The numbers B_2j / (2j) for j = 1, 2, ..., as balls, for a series whose terms need fewer and
 * fewer bits. */
#ifndef LR_NUMERIC_BERNOULLI_H
#define LR_NUMERIC_BERNOULLI_H

#include "numeric/ball.h"

/* T_1 = 1, T_2 = 2, T_3 = 16, ..., where B_2j = (-1)^(j-1) 2j T_j / (4^j (4^j - 1)). They are kept
 * in `c`, and the pointer is good until a later one is asked for. */
LR_MUST_USE lr_status lr_tangent_number(lr_pool *pool, mpz_srcptr *out, lr_balls *c,
                                        uint32_t index);

/* Starts as zeros. */
typedef struct {
    uint32_t index;
    lr_ball *state; /* NULL while the exact numbers are used */
} lr_bernoulli_sequence;

/* The next one, at the present precision, which should not rise from call to call. */
LR_MUST_USE lr_status lr_next_bernoulli(lr_pool *pool, lr_balls *c, lr_ball *out,
                                        lr_bernoulli_sequence *sequence);

#endif
