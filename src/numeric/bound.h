/* Bounds on sizes: nonnegative numbers of 31 bits with a wide exponent, rounded one way. */
#ifndef LR_NUMERIC_BOUND_H
#define LR_NUMERIC_BOUND_H

#include "core/pool.h"

/* mantissa * 2^exponent. The mantissa is 0 or has exactly 31 bits. `(lr_bound){0}` is 0. */
typedef struct {
    uint32_t mantissa;
    int64_t exponent;
} lr_bound;

typedef enum { LR_DOWN, LR_UP } lr_rounding;

/* Exponents stay within this. A bound that reaches it is infinite, and stays so. */
#define LR_BOUND_RANGE (INT64_C(1) << 50)

lr_bound lr_bound_power(int64_t exponent);
/* |z| * 2^exponent */
lr_bound lr_bound_of(mpz_srcptr z, int64_t exponent, lr_rounding rounding);

static inline bool lr_bound_is_finite(lr_bound a)
{
    return a.exponent < LR_BOUND_RANGE;
}

bool lr_bound_less(lr_bound a, lr_bound b);
/* A k with a < 2^k. */
static inline int64_t lr_bound_log(lr_bound a)
{
    return a.mantissa ? a.exponent + 31 : -LR_BOUND_RANGE;
}

lr_bound lr_bound_add(lr_bound a, lr_bound b, lr_rounding rounding);
lr_bound lr_bound_mul(lr_bound a, lr_bound b, lr_rounding rounding);
/* Rounded down, and 0 if b is the larger. */
lr_bound lr_bound_sub(lr_bound a, lr_bound b);
/* Rounded up, and infinite if b is 0. */
lr_bound lr_bound_div(lr_bound a, lr_bound b);
/* a * 2^shift, rounded up. */
lr_bound lr_bound_shift(lr_bound a, int64_t shift);

#endif
