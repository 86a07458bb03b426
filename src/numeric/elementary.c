/* Each function brings its argument close to a point where a Taylor series converges fast. */
#include "numeric/elementary.h"

enum {
    ROUGH_LOG_PRECISION = 192, /* above it, a logarithm starts from one of a sixth of the bits */
    LOG_GUARD = 32
};

/* About the cube root of the precision, which balances the halvings against the products. */
static int64_t reduction_bits(const lr_balls *c)
{
    return (int64_t)1 << (lr_bit_length(c->precision) + 1) / 3;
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

static void divide_by_i(lr_ball *a)
{
    lr_ball_times_i(a);
    lr_ball_negate(a);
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

/* The terms after which those of exp(x) are negligible, for |x| < 2^-gain. Their sum is below
 * 2^-precision. */
static uint32_t exp_terms(const lr_balls *c, int64_t gain)
{
    uint32_t terms = 0;
    for (int64_t bits = -1; bits < (int64_t)c->precision;)
        bits += gain + (int64_t)lr_bit_length(++terms) - 1;
    return terms;
}

/* Taylor's series in blocks of m terms (Smith): m powers of x, and one more product for each block.
 * Later blocks are small, and get fewer bits. */
static lr_status exp_series(lr_pool *pool, lr_balls *c, lr_ball *a, int64_t gain)
{
    const size_t precision = c->precision;
    const uint32_t terms = exp_terms(c, gain);
    uint32_t m = 1;
    while (4 * m * m <= terms)
        m *= 2;
    lr_ball *powers;
    LR_TRY(lr_ball_vector(pool, &powers, m + 2));
    lr_ball_set_int(powers, 1, 0);
    lr_ball_copy(powers + 1, a);
    for (uint32_t k = 2; k <= m; k++) {
        lr_ball_mul(c, powers + k, powers + k / 2, powers + (k + 1) / 2);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_ball_set_int(a, 0, 0);
    for (uint32_t k = terms; k--;) {
        const int64_t spared = k < m ? 0 : gain * (k - k % m - m);
        c->precision = (size_t)LR_MAX((int64_t)precision - spared, 32);
        lr_ball_add(c, a, a, powers + k % m);
        if (k == 0)
            break;
        lr_ball_divide_by(c, a, k);
        if (k % m == 0) {
            lr_ball_round(c, powers + m + 1, powers + m);
            lr_ball_mul(c, a, a, powers + m + 1);
            LR_TRY(lr_checkpoint(pool));
        }
    }
    a->radius = lr_bound_add(a->radius, lr_bound_power(-(int64_t)precision), LR_UP);
    return LR_OK;
}

lr_status lr_ball_exp(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const size_t precision = c->precision;
    const int64_t size = lr_bound_log(lr_ball_upper(a)), gain = LR_MAX(reduction_bits(c), -size),
                  halvings = size + gain;
    const bool real = a->real;
    if (size > (int64_t)precision) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    if (real && a->imaginary) {
        lr_ball_set_int(a, 1, 0);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    c->precision += (size_t)halvings + 8; /* each squaring loses a bit */
    lr_ball_shift(a, -halvings);
    LR_TRY(exp_series(scratch, c, a, LR_MIN(gain, (int64_t)c->precision)));
    a->real = real;
    for (int64_t i = 0; i < halvings; i++) {
        lr_ball_mul(c, a, a, a);
        LR_TRY(lr_checkpoint(pool));
    }
    c->precision = precision;
    lr_ball_round(c, a, a);
    return lr_pool_end(scratch);
}

/* log(a) = 2 atanh((a - 1)/(a + 1)), for a near 1. */
static lr_status log_near_one(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *work)
{
    lr_ball_add_int(c, work, a, 1);
    lr_ball_invert(c, work, work);
    lr_ball_add_int(c, a, a, -1);
    lr_ball_mul(c, a, a, work);
    LR_TRY(odd_series(pool, c, a, 1));
    lr_ball_shift(a, 1);
    return LR_OK;
}

/* log(a) = 2^k log(r) for the root r of order 2^k. */
static lr_status log_by_roots(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *work)
{
    const int64_t size = lr_bound_log(lr_ball_upper(a));
    const int64_t roots = 6 + (int64_t)lr_bit_length((uint64_t)LR_MAX(size, -size));
    for (int64_t i = 0; i < roots; i++)
        lr_ball_sqrt(c, a, a);
    LR_TRY(log_near_one(pool, c, a, work));
    lr_ball_shift(a, roots);
    return LR_OK;
}

/* log(a) = y + log(a exp(-y)) for a rough logarithm y. The midpoint is not left of the imaginary
 * axis, so both sides are on the same branch. */
static lr_status log_on_the_right(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const size_t precision = c->precision;
    lr_ball *rough;
    LR_TRY(lr_ball_vector(pool, &rough, 2));
    lr_ball *work = rough + 1;
    if (precision <= ROUGH_LOG_PRECISION)
        return log_by_roots(pool, c, a, work);
    c->precision = precision / 6 + 96;
    lr_ball_round(c, rough, a);
    lr_ball_drop_radius(rough);
    LR_TRY(log_on_the_right(pool, c, rough));
    lr_ball_drop_radius(rough);
    c->precision = precision;
    lr_ball_copy(work, rough);
    lr_ball_negate(work);
    LR_TRY(lr_ball_exp(pool, c, work));
    lr_ball_mul(c, a, a, work);
    LR_TRY(log_near_one(pool, c, a, work));
    lr_ball_add(c, a, a, rough);
    return LR_OK;
}

lr_status lr_ball_log(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const bool left = mpz_sgn(a->re) < 0, below = !a->real && mpz_sgn(a->im) < 0;
    if (!lr_ball_lower(a).mantissa || lr_ball_meets_cut(a)) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *turn;
    LR_TRY(lr_ball_vector(scratch, &turn, 1));
    if (left)
        lr_ball_negate(a);
    lr_ball_add_int(c, turn, a, -1);
    c->precision += LOG_GUARD;
    if (turn->real && turn->imaginary)
        lr_ball_set_int(a, 0, 0);
    else
        LR_TRY(log_on_the_right(scratch, c, a));
    c->precision -= LOG_GUARD;
    if (left) {
        LR_TRY(lr_ball_pi(scratch, c, turn));
        lr_ball_times_i(turn);
        (below ? lr_ball_sub : lr_ball_add)(c, a, a, turn);
    }
    lr_ball_round(c, a, a);
    return lr_pool_end(scratch);
}

/* pi is twice the imaginary part of log(i). */
lr_status lr_ball_pi(lr_pool *pool, lr_balls *c, lr_ball *out)
{
    if (c->pi_precision < c->precision) {
        c->pi_precision = 0;
        lr_ball_set_int(&c->pi, 0, 1);
        LR_TRY(lr_ball_log(pool, c, &c->pi));
        divide_by_i(&c->pi);
        lr_ball_keep_real(&c->pi);
        lr_ball_shift(&c->pi, 1);
        c->pi_precision = c->precision;
    }
    lr_ball_round(c, out, &c->pi);
    return LR_OK;
}

lr_status lr_ball_atan(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const bool real = a->real;
    if (lr_bound_log(lr_ball_upper(a)) < -(int64_t)c->precision / 64 - 8)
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
    if (!real) { /* otherwise the two logarithms are conjugate */
        LR_TRY(lr_ball_log(scratch, c, other));
        lr_ball_sub(c, a, a, other);
        lr_ball_shift(a, -1);
    }
    lr_ball_times_i(a);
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
    if (!hyperbolic)
        divide_by_i(a);
    return lr_pool_end(scratch);
}

/* ---- The other inverse functions */

lr_status lr_ball_atanh(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    divide_by_i(a);
    LR_TRY(lr_ball_atan(pool, c, a));
    lr_ball_times_i(a);
    return LR_OK;
}

/* a = log(a + root), where |a + root| = 1 if the two lie on different axes. */
static lr_status log_of_sum(lr_pool *pool, lr_balls *c, lr_ball *a, const lr_ball *root)
{
    const bool on_circle = (a->imaginary && root->real) || (a->real && root->imaginary);
    lr_ball_add(c, a, a, root);
    LR_TRY(lr_ball_log(pool, c, a));
    if (on_circle)
        lr_ball_keep_imaginary(a);
    return LR_OK;
}

/* The function is odd, on its cuts too, and on the right nothing cancels. */
lr_status lr_ball_asinh(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    const bool left = a->imaginary ? mpz_sgn(a->im) < 0 : mpz_sgn(a->re) < 0;
    LR_SCRATCH(scratch, pool);
    lr_ball *root;
    LR_TRY(lr_ball_vector(scratch, &root, 1));
    if (left)
        lr_ball_negate(a);
    lr_ball_mul(c, root, a, a);
    lr_ball_add_int(c, root, root, 1);
    lr_ball_sqrt(c, root, root);
    LR_TRY(log_of_sum(scratch, c, a, root));
    if (left)
        lr_ball_negate(a);
    return lr_pool_end(scratch);
}

lr_status lr_ball_acosh(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    LR_SCRATCH(scratch, pool);
    lr_ball *root;
    LR_TRY(lr_ball_vector(scratch, &root, 2));
    for (int32_t i = 0; i < 2; i++) {
        lr_ball_add_int(c, root + i, a, 2 * i - 1);
        lr_ball_sqrt(c, root + i, root + i);
    }
    lr_ball_mul(c, root, root, root + 1);
    LR_TRY(log_of_sum(scratch, c, a, root));
    return lr_pool_end(scratch);
}

lr_status lr_ball_asin(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    lr_ball_times_i(a);
    LR_TRY(lr_ball_asinh(pool, c, a));
    divide_by_i(a);
    return LR_OK;
}

lr_status lr_ball_acos(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    LR_SCRATCH(scratch, pool);
    lr_ball *other;
    LR_TRY(lr_ball_vector(scratch, &other, 1));
    lr_ball_add_int(c, other, a, -1);
    if (a->real && mpz_sgn(other->re) >= 0 && (other->imaginary || lr_ball_lower(other).mantissa)) {
        LR_TRY(lr_ball_acosh(scratch, c, a)); /* which shows that the real part is 0 */
        lr_ball_times_i(a);
        return lr_pool_end(scratch);
    }
    LR_TRY(lr_ball_asin(scratch, c, a));
    LR_TRY(lr_ball_pi(scratch, c, other));
    lr_ball_shift(other, -1);
    lr_ball_sub(c, a, other, a);
    return lr_pool_end(scratch);
}
