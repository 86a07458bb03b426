#include "numeric/bound.h"

enum { BOUND_BITS = 31 };

static const lr_bound infinite_bound = {UINT32_C(1) << (BOUND_BITS - 1), LR_BOUND_RANGE};

static uint64_t shifted_right(uint64_t m, int64_t shift, lr_rounding rounding)
{
    const uint64_t kept = shift < 64 ? m >> shift : 0;
    return kept + (rounding == LR_UP && (shift < 64 ? kept << shift : 0) != m);
}

static lr_bound make_bound(uint64_t m, int64_t exponent, lr_rounding rounding)
{
    if (m == 0)
        return (lr_bound){0};
    int excess = (int)lr_bit_length(m) - BOUND_BITS;
    m = excess > 0 ? shifted_right(m, excess, rounding) : m << -excess;
    if (m >> BOUND_BITS) {
        m /= 2;
        excess++;
    }
    exponent += excess;
    if (exponent >= LR_BOUND_RANGE)
        return rounding == LR_UP ? infinite_bound : (lr_bound){(uint32_t)m, LR_BOUND_RANGE - 1};
    if (exponent < -LR_BOUND_RANGE)
        return rounding == LR_UP ? (lr_bound){(uint32_t)m, -LR_BOUND_RANGE} : (lr_bound){0};
    return (lr_bound){(uint32_t)m, exponent};
}

lr_bound lr_bound_power(int64_t exponent)
{
    return make_bound(1, exponent, LR_UP);
}

lr_bound lr_bound_of(mpz_srcptr z, int64_t exponent, lr_rounding rounding)
{
    const mp_size_t size = (mp_size_t)mpz_size(z);
    if (size == 0)
        return (lr_bound){0};
    uint64_t top = mpz_getlimbn(z, size - 1);
    exponent += (int64_t)(size - 1) * GMP_NUMB_BITS;
    if (size > 1 && top >> 32 == 0) {
        top = top << 32 | mpz_getlimbn(z, size - 2) >> (GMP_NUMB_BITS - 32);
        exponent -= 32;
    }
    /* The last bit is below those that are kept, and stands for all the limbs that were not read.
     */
    return make_bound(top | (size > 1), exponent, rounding);
}

bool lr_bound_less(lr_bound a, lr_bound b)
{
    if (!a.mantissa || !b.mantissa || a.exponent == b.exponent)
        return a.mantissa < b.mantissa;
    return a.exponent < b.exponent;
}

lr_bound lr_bound_add(lr_bound a, lr_bound b, lr_rounding rounding)
{
    if (lr_bound_less(a, b))
        return lr_bound_add(b, a, rounding);
    if (!b.mantissa)
        return a;
    return make_bound(a.mantissa + shifted_right(b.mantissa, a.exponent - b.exponent, rounding),
                      a.exponent, rounding);
}

lr_bound lr_bound_sub(lr_bound a, lr_bound b)
{
    if (!b.mantissa || !lr_bound_less(b, a))
        return b.mantissa ? (lr_bound){0} : a;
    return make_bound(a.mantissa - shifted_right(b.mantissa, a.exponent - b.exponent, LR_UP),
                      a.exponent, LR_DOWN);
}

lr_bound lr_bound_mul(lr_bound a, lr_bound b, lr_rounding rounding)
{
    if (!lr_bound_is_finite(a) || !lr_bound_is_finite(b))
        return infinite_bound;
    return make_bound((uint64_t)a.mantissa * b.mantissa, a.exponent + b.exponent, rounding);
}

lr_bound lr_bound_div(lr_bound a, lr_bound b)
{
    if (!lr_bound_is_finite(a) || !b.mantissa)
        return infinite_bound;
    const uint64_t top = (uint64_t)a.mantissa << 32;
    return make_bound((top + b.mantissa - 1) / b.mantissa, a.exponent - b.exponent - 32, LR_UP);
}

lr_bound lr_bound_shift(lr_bound a, int64_t shift)
{
    return lr_bound_is_finite(a) ? make_bound(a.mantissa, a.exponent + shift, LR_UP) : a;
}
