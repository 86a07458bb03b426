#include "numeric/ball.h"

enum {
    BALL_WORK = 3,
    KARATSUBA_LIMBS = 12 /* from here on, a complex product saves one of its four real ones */
};

/* A midpoint whose exponent passes this counts as unknown, so that no sum of exponents wraps. */
#define BALL_RANGE (LR_BOUND_RANGE / 4)

lr_status lr_ball_vector(lr_pool *pool, lr_ball **out, size_t count)
{
    mpz_ptr parts;
    LR_NEW(*out, pool, count);
    LR_NEW_INTEGERS(parts, pool, 2 * count);
    for (size_t i = 0; i < count; i++)
        (*out)[i] = (lr_ball){parts + 2 * i, parts + 2 * i + 1, .real = true, .imaginary = true};
    return LR_OK;
}

lr_status lr_balls_init(lr_pool *pool, lr_balls *out, size_t precision)
{
    *out = (lr_balls){.precision = precision, .pool = pool};
    LR_NEW_INTEGERS(out->work, pool, BALL_WORK + 2);
    out->pi = (lr_ball){.re = out->work + BALL_WORK, .im = out->work + BALL_WORK + 1};
    return lr_ball_vector(pool, &out->powers, LR_HORNER_BLOCK + 1);
}

/* ---- Rounding */

static int64_t midpoint_bits(const lr_ball *a)
{
    return (int64_t)LR_MAX(mpz_sizeinbase(a->re, 2), mpz_sizeinbase(a->im, 2));
}

static bool has_zero_midpoint(const lr_ball *a)
{
    return !mpz_sgn(a->re) && !mpz_sgn(a->im);
}

/* Cutting off both parts moves the midpoint by less than two units. */
static void widen_for_cut(lr_ball *a)
{
    a->radius = lr_bound_add(a->radius, lr_bound_power(a->exponent + 1), LR_UP);
}

static void round_ball(const lr_balls *c, lr_ball *a)
{
    const int64_t excess = midpoint_bits(a) - (int64_t)c->precision;
    if (excess > 0) {
        mpz_tdiv_q_2exp(a->re, a->re, (mp_bitcnt_t)excess);
        mpz_tdiv_q_2exp(a->im, a->im, (mp_bitcnt_t)excess);
        a->exponent += excess;
        widen_for_cut(a);
    }
    if (has_zero_midpoint(a))
        a->exponent = 0;
    if (a->exponent > BALL_RANGE || a->exponent < -BALL_RANGE || !lr_bound_is_finite(a->radius))
        lr_ball_set_unknown(a);
    else if ((a->real && a->imaginary) || (has_zero_midpoint(a) && !a->radius.mantissa))
        lr_ball_set_int(a, 0, 0);
}

static void shift_integer(mpz_ptr out, mpz_srcptr z, int64_t shift)
{
    if (shift >= 0)
        mpz_mul_2exp(out, z, mpz_sgn(z) ? (mp_bitcnt_t)shift : 0);
    else
        mpz_tdiv_q_2exp(out, z, (mp_bitcnt_t)LR_MIN(-shift, INT32_MAX));
}

/* ---- Setting and reading */

void lr_ball_copy(lr_ball *out, const lr_ball *a)
{
    mpz_set(out->re, a->re);
    mpz_set(out->im, a->im);
    *out = (lr_ball){out->re, out->im, a->exponent, a->radius, a->real, a->imaginary};
}

void lr_ball_round(const lr_balls *c, lr_ball *out, const lr_ball *a)
{
    lr_ball_copy(out, a);
    round_ball(c, out);
}

void lr_ball_set_int(lr_ball *out, int32_t re, int32_t im)
{
    mpz_set_si(out->re, re);
    mpz_set_si(out->im, im);
    *out = (lr_ball){out->re, out->im, .real = im == 0, .imaginary = re == 0};
}

void lr_ball_set_integer(lr_balls *c, lr_ball *out, mpz_srcptr z)
{
    lr_ball_set_int(out, mpz_sgn(z), 0);
    mpz_set(out->re, z);
    round_ball(c, out);
}

void lr_ball_set_rational(lr_balls *c, lr_ball *out, mpq_srcptr q)
{
    lr_ball_set_integer(c, out, mpq_numref(q));
    if (mpz_cmp_ui(mpq_denref(q), 1) == 0)
        return;
    const int64_t bottom = (int64_t)mpz_sizeinbase(mpq_denref(q), 2);
    const int64_t cut = LR_MAX(bottom - (int64_t)c->precision - 8, 0);
    /* The quotient has fewer bits than the divisor keeps, so cutting that costs under a unit. */
    out->exponent = (int64_t)mpz_sizeinbase(mpq_numref(q), 2) - bottom - (int64_t)c->precision;
    shift_integer(out->re, mpq_numref(q), -out->exponent - cut);
    shift_integer(c->work, mpq_denref(q), -cut);
    mpz_tdiv_q(out->re, out->re, c->work);
    out->radius = lr_bound_power(out->exponent + 2);
}

void lr_ball_set_unknown(lr_ball *out)
{
    lr_ball_set_int(out, 0, 0);
    out->radius = lr_bound_power(2 * LR_BOUND_RANGE);
    out->real = out->imaginary = false;
}

void lr_ball_drop_radius(lr_ball *a)
{
    a->radius = (lr_bound){0};
    a->real = !mpz_sgn(a->im);
    a->imaginary = !mpz_sgn(a->re);
}

void lr_ball_keep_real(lr_ball *a)
{
    mpz_set_ui(a->im, 0);
    a->real = true;
    if (a->imaginary)
        lr_ball_set_int(a, 0, 0);
}

void lr_ball_keep_imaginary(lr_ball *a)
{
    mpz_set_ui(a->re, 0);
    a->imaginary = true;
    if (a->real)
        lr_ball_set_int(a, 0, 0);
}

/* For x >= y, x + (sqrt(2) - 1) y is above the modulus, and x and (x + y)/sqrt(2) are below. */
lr_bound lr_ball_midpoint_size(const lr_ball *a, lr_rounding rounding)
{
    const lr_bound above_slope = {1779033704, -32}, below_diagonal = {1518500249, -31};
    const lr_bound re = lr_bound_of(a->re, a->exponent, rounding),
                   im = lr_bound_of(a->im, a->exponent, rounding);
    const bool wide = lr_bound_less(im, re);
    const lr_bound x = wide ? re : im, y = wide ? im : re;
    if (rounding == LR_UP)
        return lr_bound_add(x, lr_bound_mul(y, above_slope, LR_UP), LR_UP);
    const lr_bound diagonal = lr_bound_mul(lr_bound_add(x, y, LR_DOWN), below_diagonal, LR_DOWN);
    return lr_bound_less(x, diagonal) ? diagonal : x;
}

lr_bound lr_ball_upper(const lr_ball *a)
{
    return lr_bound_add(lr_ball_midpoint_size(a, LR_UP), a->radius, LR_UP);
}

lr_bound lr_ball_lower(const lr_ball *a)
{
    return lr_bound_sub(lr_ball_midpoint_size(a, LR_DOWN), a->radius);
}

bool lr_ball_meets_cut(const lr_ball *a)
{
    return mpz_sgn(a->re) < 0 && !a->real &&
           !lr_bound_less(a->radius, lr_bound_of(a->im, a->exponent, LR_DOWN));
}

double lr_scaled_to_double(lr_balls *c, mpz_srcptr z, int64_t exponent)
{
    const int64_t excess = (int64_t)mpz_sizeinbase(z, 2) - 64;
    uint64_t top = 0;
    shift_integer(c->work, z, -excess);
    mpz_export(&top, NULL, -1, sizeof top, 0, 0, c->work);
    double value = mpz_sgn(z) < 0 ? -(double)top : (double)top;
    exponent = LR_MAX(LR_MIN(exponent + excess, 1200), -1200);
    for (; exponent >= 60; exponent -= 60)
        value *= 0x1p60;
    for (; exponent <= -60; exponent += 60)
        value *= 0x1p-60;
    const double rest = (double)(UINT64_C(1) << (exponent < 0 ? -exponent : exponent));
    return exponent < 0 ? value / rest : value * rest;
}

/* ---- Arithmetic */

void lr_ball_negate(lr_ball *a)
{
    mpz_neg(a->re, a->re);
    mpz_neg(a->im, a->im);
}

void lr_ball_conjugate(lr_ball *a)
{
    mpz_neg(a->im, a->im);
}

void lr_ball_times_i(lr_ball *a)
{
    mpz_swap(a->re, a->im);
    mpz_neg(a->re, a->re);
    *a = (lr_ball){a->re, a->im, a->exponent, a->radius, a->imaginary, a->real};
}

void lr_ball_shift(lr_ball *a, int64_t shift)
{
    a->exponent += shift;
    a->radius = lr_bound_shift(a->radius, shift);
}

/* The exponent at which a sum keeps all that matters of both terms. */
static int64_t common_exponent(const lr_balls *c, const lr_ball *a, const lr_ball *b)
{
    if (has_zero_midpoint(a) || has_zero_midpoint(b))
        return has_zero_midpoint(a) ? b->exponent : a->exponent;
    const int64_t top = LR_MAX(a->exponent + midpoint_bits(a), b->exponent + midpoint_bits(b));
    return LR_MAX(LR_MIN(a->exponent, b->exponent), top - (int64_t)c->precision);
}

static void combine_balls(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b,
                          void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    const int64_t exponent = common_exponent(c, a, b), a_shift = a->exponent - exponent,
                  b_shift = b->exponent - exponent;
    const bool cut =
        (a_shift < 0 && !has_zero_midpoint(a)) || (b_shift < 0 && !has_zero_midpoint(b));
    lr_ball sum = {out->re,
                   out->im,
                   exponent,
                   lr_bound_add(a->radius, b->radius, LR_UP),
                   a->real && b->real,
                   a->imaginary && b->imaginary};
    shift_integer(c->work, b->re, b_shift);
    shift_integer(c->work + 1, b->im, b_shift);
    shift_integer(sum.re, a->re, a_shift);
    shift_integer(sum.im, a->im, a_shift);
    operation(sum.re, sum.re, c->work);
    operation(sum.im, sum.im, c->work + 1);
    if (cut)
        sum.radius = lr_bound_add(sum.radius, lr_bound_power(exponent + 2), LR_UP);
    *out = sum;
    round_ball(c, out);
}

void lr_ball_add(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b)
{
    combine_balls(c, out, a, b, mpz_add);
}

void lr_ball_add_int(lr_balls *c, lr_ball *out, const lr_ball *a, int32_t n)
{
    mpz_t re, im;
    const mp_limb_t size = (mp_limb_t)(n < 0 ? -(int64_t)n : n);
    mpz_roinit_n(re, &size, n < 0 ? -1 : 1);
    mpz_roinit_n(im, &size, 0);
    lr_ball_add(c, out, a, &(lr_ball){re, im, .real = true, .imaginary = n == 0});
}

void lr_ball_sub(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b)
{
    combine_balls(c, out, a, b, mpz_sub);
}

/* Leaves the real and the imaginary part in the work space. */
static void multiply_midpoints(lr_balls *c, const lr_ball *a, const lr_ball *b)
{
    mpz_ptr re = c->work, im = c->work + 1, other = c->work + 2;
    if (LR_MIN(mpz_size(a->im), mpz_size(b->im)) < KARATSUBA_LIMBS || !mpz_sgn(a->re) ||
        !mpz_sgn(b->re)) {
        mpz_mul(re, a->re, b->re);
        mpz_submul(re, a->im, b->im);
        mpz_mul(im, a->re, b->im);
        mpz_addmul(im, a->im, b->re);
    } else if (a == b) {
        mpz_add(im, a->re, a->im);
        mpz_sub(other, a->re, a->im);
        mpz_mul(re, im, other);
        mpz_mul(im, a->re, a->im);
        mpz_mul_2exp(im, im, 1);
    } else {
        mpz_add(re, a->re, a->im);
        mpz_add(other, b->re, b->im);
        mpz_mul(im, re, other);
        mpz_mul(re, a->re, b->re);
        mpz_mul(other, a->im, b->im);
        mpz_sub(im, im, re);
        mpz_sub(im, im, other);
        mpz_sub(re, re, other);
    }
}

void lr_ball_mul(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b)
{
    lr_ball product = {out->re, out->im, a->exponent + b->exponent,
                       .real = (a->real && b->real) || (a->imaginary && b->imaginary),
                       .imaginary = (a->real && b->imaginary) || (a->imaginary && b->real)};
    if (a->radius.mantissa)
        product.radius = lr_bound_mul(a->radius, lr_ball_upper(b), LR_UP);
    if (b->radius.mantissa)
        product.radius = lr_bound_add(
            product.radius, lr_bound_mul(b->radius, lr_ball_midpoint_size(a, LR_UP), LR_UP), LR_UP);
    multiply_midpoints(c, a, b);
    mpz_swap(product.re, c->work);
    mpz_swap(product.im, c->work + 1);
    *out = product;
    round_ball(c, out);
}

/* |1/z - 1/m| = |z - m| / (|z| |m|) */
void lr_ball_invert(lr_balls *c, lr_ball *out, const lr_ball *a)
{
    const lr_bound below =
        lr_bound_mul(lr_ball_lower(a), lr_ball_midpoint_size(a, LR_DOWN), LR_DOWN);
    const int64_t shift = (int64_t)c->precision + midpoint_bits(a);
    if (!below.mantissa) {
        lr_ball_set_unknown(out);
        return;
    }
    lr_ball_copy(out, a);
    if (mpz_sgn(out->im)) {
        mpz_mul(c->work, out->re, out->re);
        mpz_addmul(c->work, out->im, out->im);
    } else {
        mpz_set(c->work, out->re);
        mpz_set_ui(out->re, 1);
    }
    mpz_neg(out->im, out->im);
    shift_integer(out->re, out->re, shift);
    shift_integer(out->im, out->im, shift);
    mpz_tdiv_q(out->re, out->re, c->work);
    mpz_tdiv_q(out->im, out->im, c->work);
    out->exponent = -out->exponent - shift;
    out->radius = lr_bound_div(out->radius, below);
    widen_for_cut(out);
    round_ball(c, out);
}

static void divide_by_positive(lr_balls *c, lr_ball *a, mpz_srcptr divisor)
{
    const int64_t shift =
        LR_MAX((int64_t)(c->precision + mpz_sizeinbase(divisor, 2)) - midpoint_bits(a), 0);
    a->radius = lr_bound_div(a->radius, lr_bound_of(divisor, 0, LR_DOWN));
    if (has_zero_midpoint(a))
        return;
    shift_integer(a->re, a->re, shift);
    shift_integer(a->im, a->im, shift);
    mpz_tdiv_q(a->re, a->re, divisor);
    mpz_tdiv_q(a->im, a->im, divisor);
    a->exponent -= shift;
    widen_for_cut(a);
    round_ball(c, a);
}

void lr_ball_divide_by(lr_balls *c, lr_ball *a, uint32_t divisor)
{
    mpz_set_ui(c->work, divisor);
    divide_by_positive(c, a, c->work);
}

void lr_ball_scale(lr_balls *c, lr_ball *a, mpq_srcptr q, lr_ball *work)
{
    const bool is_short = 4 * mpz_sizeinbase(mpq_denref(q), 2) < c->precision;
    if (is_short)
        lr_ball_set_integer(c, work, mpq_numref(q));
    else
        lr_ball_set_rational(c, work, q);
    lr_ball_mul(c, a, a, work);
    if (is_short && mpz_cmp_ui(mpq_denref(q), 1) != 0)
        divide_by_positive(c, a, mpq_denref(q));
}

/* The root s of the midpoint m, to within four units, where (|m| + |re m|)/2 is the square of the
 * larger part of s. */
static void root_of_midpoint(lr_balls *c, lr_ball *a)
{
    int64_t shift = LR_MAX(2 * (int64_t)c->precision + 4 - midpoint_bits(a), 0);
    shift += (a->exponent - shift) % 2 != 0;
    const bool left = mpz_sgn(a->re) < 0, below = mpz_sgn(a->im) < 0;
    shift_integer(a->re, a->re, shift);
    shift_integer(a->im, a->im, shift);
    a->exponent = (a->exponent - shift) / 2;
    mpz_abs(a->re, a->re);
    mpz_abs(a->im, a->im);
    mpz_mul(c->work, a->re, a->re);
    mpz_addmul(c->work, a->im, a->im);
    mpz_sqrt(c->work, c->work);
    mpz_add(a->re, a->re, c->work);
    mpz_tdiv_q_2exp(a->re, a->re, 1);
    mpz_sqrt(a->re, a->re);
    mpz_tdiv_q(a->im, a->im, a->re);
    mpz_tdiv_q_2exp(a->im, a->im, 1);
    if (left)
        mpz_swap(a->re, a->im);
    if (below)
        mpz_neg(a->im, a->im);
}

/* On a ball that misses 0 and the cut, |sqrt(z) - sqrt(m)| <= |z - m| / |sqrt(m)|. */
void lr_ball_sqrt(lr_balls *c, lr_ball *out, const lr_ball *a)
{
    const bool left = mpz_sgn(a->re) < 0, real = a->real;
    lr_ball_copy(out, a);
    if (real && out->imaginary)
        return;
    if (lr_ball_meets_cut(out) || !lr_ball_lower(out).mantissa) {
        lr_ball_set_unknown(out);
        return;
    }
    root_of_midpoint(c, out);
    const lr_bound error = lr_bound_power(out->exponent + 2);
    const lr_bound size = lr_bound_sub(lr_ball_midpoint_size(out, LR_DOWN), error);
    out->radius = lr_bound_add(lr_bound_div(out->radius, size), error, LR_UP);
    out->real = real && !left;
    out->imaginary = real && left;
    round_ball(c, out);
}
