#include "numeric/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { GUARD_BITS = 34, DOUBLE_DIGITS = 17, LEADING_ZEROS = 5, EXPONENT_ROOM = 32 };

#define DIGITS_PER_BIT 0.30102999566398120

size_t lr_bits_for_digits(uint32_t digits)
{
    return (size_t)LR_MAX(digits, DOUBLE_DIGITS) * 10 / 3 + GUARD_BITS;
}

/* The digits of the integer nearest to |z| 2^exponent 10^power. */
static lr_status scaled_digits(lr_pool *pool, char **out, lr_balls *c, mpz_srcptr z,
                               int64_t exponent, int64_t power)
{
    lr_ball *value;
    LR_TRY(lr_ball_vector(pool, &value, 2));
    lr_ball *scale = value + 1;
    lr_ball_set_int(value, 10, 0);
    lr_ball_pow(c, scale, value, (uint64_t)LR_MAX(power, -power));
    if (power < 0)
        lr_ball_invert(c, scale, scale);
    lr_ball_set_integer(c, value, z);
    lr_ball_shift(value, exponent + 1);
    lr_ball_mul(c, value, value, scale);
    mpz_abs(value->re, value->re);
    (value->exponent < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(
        value->re, value->re, (mp_bitcnt_t)LR_MAX(value->exponent, -value->exponent));
    mpz_cdiv_q_2exp(value->re, value->re, 1);
    LR_NEW(*out, pool, mpz_sizeinbase(value->re, 10) + 2);
    mpz_get_str(*out, 10, value->re);
    return LR_OK;
}

/* The first digit counts 10^place. */
static void lay_out_digits(char *out, size_t room, const char *digits, int64_t place)
{
    const int64_t count = (int64_t)strlen(digits);
    const bool plain = place < count && place >= -LEADING_ZEROS;
    const int whole = plain ? (int)place + 1 : 1;
    int size;
    if (whole <= 0)
        size = snprintf(out, room, "0.%.*s%s", -whole, "00000", digits);
    else
        size = snprintf(out, room, "%.*s%s%s", whole, digits, whole < count ? "." : "",
                        digits + whole);
    if (!plain)
        (void)snprintf(out + size, room - (size_t)size, "e%" PRId64, place);
}

lr_status lr_decimal(lr_pool *pool, const char **out, mpz_srcptr z, int64_t exponent,
                     uint32_t digits)
{
    LR_SCRATCH(scratch, pool);
    const size_t room = digits + (size_t)EXPONENT_ROOM;
    lr_balls c;
    char *text, *found;
    LR_TRY(lr_balls_init(scratch, &c, lr_bits_for_digits(digits) + 128));
    /* From below, so that the first place that gives few enough digits is the right one. */
    int64_t place =
        (int64_t)((double)(exponent + (int64_t)mpz_sizeinbase(z, 2) - 1) * DIGITS_PER_BIT) - 2;
    do
        LR_TRY(scaled_digits(scratch, &found, &c, z, exponent, (int64_t)digits - 1 - ++place));
    while (strlen(found) > digits);
    LR_NEW(text, pool, room + 1);
    text[0] = '-';
    lay_out_digits(text + (mpz_sgn(z) < 0), room, found, place);
    *out = text;
    return lr_pool_end(scratch);
}

lr_status lr_decimal_of_tiny(lr_pool *pool, const char **out, lr_bound size)
{
    char *text;
    LR_NEW(text, pool, EXPONENT_ROOM);
    (void)snprintf(text, EXPONENT_ROOM, "0e%" PRId64,
                   (int64_t)((double)lr_bound_log(size) * DIGITS_PER_BIT) + 1);
    *out = text;
    return LR_OK;
}
