/* Each function brings its argument close to a point where a Taylor series converges fast. */
#include "numeric/elementary.h"

/* About the square root of the precision, which balances the halvings against the terms. */
static int64_t reduction_bits(const lr_balls *c)
{
    return (int64_t)1 << lr_bit_length(c->precision) / 2;
}

/* The terms that a series needs where each is under 2^-gain of the one before. */
static uint32_t terms_needed(const lr_balls *c, int64_t gain)
{
    return (uint32_t)((int64_t)c->precision / gain + 2);
}

/* Adds the rest of a series whose terms shrink by half or faster, given the last one summed. */
static void add_tail(lr_ball *sum, const lr_ball *last, const lr_ball *ratio)
{
    const lr_bound next = lr_bound_mul(lr_ball_upper(last), lr_ball_upper(ratio), LR_UP);
    sum->radius = lr_bound_add(sum->radius, lr_bound_shift(next, 1), LR_UP);
}

/* a = a + sign a^3/3 + a^5/5 + sign a^7/7 + ..., for |a| < 1/2. */
static lr_status odd_series(lr_pool *pool, lr_balls *c, lr_ball *a, int sign)
{
    const int64_t gain = -2 * lr_bound_log(lr_ball_upper(a));
    if (gain < 2) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *square;
    LR_TRY(lr_ball_vector(scratch, &square, 3));
    lr_ball *power = square + 1, *term = square + 2;
    lr_ball_mul(c, square, a, a);
    if (sign < 0)
        lr_ball_negate(square);
    lr_ball_copy(power, a);
    for (uint32_t k = 1; k <= terms_needed(c, gain); k++) {
        lr_ball_mul(c, power, power, square);
        lr_ball_copy(term, power);
        lr_ball_divide_by(c, term, 2 * k + 1);
        lr_ball_add(c, a, a, term);
        LR_TRY(lr_checkpoint(pool));
    }
    add_tail(a, power, square);
    return lr_pool_end(scratch);
}

lr_status lr_ball_exp(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const int64_t gain = reduction_bits(c),
                  halvings = LR_MAX(lr_bound_log(lr_ball_upper(a)) + gain, 0);
    const bool real = a->real;
    if (halvings > gain + (int64_t)c->precision) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *small;
    LR_TRY(lr_ball_vector(scratch, &small, 2));
    lr_ball *term = small + 1;
    lr_ball_copy(small, a);
    lr_ball_shift(small, -halvings);
    lr_ball_set_int(a, 1, 0);
    lr_ball_set_int(term, 1, 0);
    for (uint32_t k = 1; k <= terms_needed(c, gain); k++) {
        lr_ball_mul(c, term, term, small);
        lr_ball_divide_by(c, term, k);
        lr_ball_add(c, a, a, term);
        LR_TRY(lr_checkpoint(pool));
    }
    add_tail(a, term, small);
    a->real = real;
    for (int64_t i = 0; i < halvings; i++) {
        lr_ball_mul(c, a, a, a);
        LR_TRY(lr_checkpoint(pool));
    }
    return lr_pool_end(scratch);
}

/* log(z) = 2^k log(r) for the root r of order 2^k, and log(r) = 2 atanh((r - 1)/(r + 1)). */
lr_status lr_ball_log(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const int64_t size = lr_bound_log(lr_ball_upper(a));
    const int64_t roots =
        reduction_bits(c) / 4 + 4 + (int64_t)lr_bit_length((uint64_t)LR_MAX(size, -size));
    if (!lr_ball_lower(a).mantissa) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *one;
    LR_TRY(lr_ball_vector(scratch, &one, 2));
    lr_ball *sum = one + 1;
    for (int64_t i = 0; i < roots; i++) {
        lr_ball_sqrt(c, a, a);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_ball_set_int(one, 1, 0);
    lr_ball_add(c, sum, a, one);
    lr_ball_invert(c, sum, sum);
    lr_ball_sub(c, a, a, one);
    lr_ball_mul(c, a, a, sum);
    LR_TRY(odd_series(scratch, c, a, 1));
    lr_ball_shift(a, roots + 1);
    return lr_pool_end(scratch);
}

/* pi is the imaginary part of log(-1). */
lr_status lr_ball_pi(lr_pool *pool, lr_balls *c, lr_ball *out)
{
    if (c->pi_precision < c->precision) {
        c->pi_precision = 0;
        lr_ball_set_int(&c->pi, -1, 0);
        LR_TRY(lr_ball_log(pool, c, &c->pi));
        lr_ball_times_i(&c->pi);
        lr_ball_negate(&c->pi);
        lr_ball_keep_real(&c->pi);
        c->pi_precision = c->precision;
    }
    lr_ball_copy(out, &c->pi);
    return LR_OK;
}

lr_status lr_ball_atan(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const bool real = a->real;
    if (lr_bound_log(lr_ball_upper(a)) < -reduction_bits(c))
        return odd_series(pool, c, a, -1);
    LR_SCRATCH(scratch, pool);
    lr_ball *other;
    LR_TRY(lr_ball_vector(scratch, &other, 2));
    lr_ball *one = other + 1;
    lr_ball_set_int(one, 1, 0);
    lr_ball_times_i(a);
    lr_ball_add(c, other, one, a);
    lr_ball_sub(c, a, one, a);
    LR_TRY(lr_ball_log(scratch, c, a));
    LR_TRY(lr_ball_log(scratch, c, other));
    lr_ball_sub(c, a, a, other);
    lr_ball_times_i(a);
    lr_ball_shift(a, -1);
    if (real)
        lr_ball_keep_real(a);
    return lr_pool_end(scratch);
}

lr_status lr_ball_sin_cos(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *cos, bool hyperbolic)
{
    LR_SCRATCH(scratch, pool);
    lr_ball *inverse;
    LR_TRY(lr_ball_vector(scratch, &inverse, 1));
    if (!hyperbolic)
        lr_ball_times_i(a);
    const bool rotation = a->imaginary;
    LR_TRY(lr_ball_exp(scratch, c, a));
    lr_ball_invert(c, inverse, a);
    lr_ball_add(c, cos, a, inverse);
    lr_ball_sub(c, a, a, inverse);
    lr_ball_shift(cos, -1);
    lr_ball_shift(a, -1);
    if (rotation) {
        lr_ball_keep_real(cos);
        lr_ball_keep_imaginary(a);
    }
    if (!hyperbolic) {
        lr_ball_times_i(a);
        lr_ball_negate(a);
    }
    return lr_pool_end(scratch);
}
