/* All of these come from the formula of Euler and Maclaurin. With b_j = B_2j / (2j)!,
 *
 *   sum over k >= 0 of (w + k)^-s = w^(1-s)/(s-1) + w^-s/2 + sum of b_j (s)_(2j-1) w^(1-s-2j) + R.
 *
 * Let s or w be real, and x = re w > 0. The periodic Bernoulli function of index 2m is at most
 * |B_2m| in size, so after m terms |R| <= |b_m (s)_2m| x^(1-re s-2m) / (re s + 2m - 1). Stirling's
 * series for log gamma(w) is the derivative of the formula at s = 0. */
#include "numeric/special.h"

#include "numeric/elementary.h"

enum {
    SPECIAL_GUARD = 48,
    RISING_BLOCK = 32,
    SPECIAL_RANGE = 24 /* the bits of the longest sum that we would walk through */
};

/* The work balls. */
enum { EM_POWER, EM_STEP, EM_FACTOR, EM_TERM, EM_ZERO, EM_WORK };

static double real_part(lr_balls *c, const lr_ball *a)
{
    return lr_scaled_to_double(c, a->re, a->exponent);
}

/* |w| / re w, at most. */
static lr_bound slant_of(const lr_ball *w)
{
    return lr_bound_div(lr_ball_upper(w),
                        lr_bound_sub(lr_bound_of(w->re, w->exponent, LR_DOWN), w->radius));
}

static lr_bound bound_to_the(lr_bound base, uint64_t exponent)
{
    lr_bound power = lr_bound_power(0);
    for (; exponent; exponent /= 2, base = lr_bound_mul(base, base, LR_UP))
        if (exponent % 2)
            power = lr_bound_mul(power, base, LR_UP);
    return power;
}

/* Adds the Bernoulli terms and R to `sum`, given work[EM_POWER] = s w^(-1-s); for log gamma that is
 * 1/w, and s is 0. If w is not real, s is the natural number `order`. Against the last term, R is
 * at most (|w|/x)^(s + 2m - 1) |s + 2m - 1| / (re s + 2m - 1). */
static lr_status add_bernoulli_terms(lr_pool *pool, lr_balls *c, lr_ball *sum, const lr_ball *s,
                                     const lr_ball *w, uint32_t order, lr_ball *work)
{
    lr_ball *power = work + EM_POWER, *step = work + EM_STEP, *factor = work + EM_FACTOR,
            *term = work + EM_TERM;
    const size_t precision = c->precision;
    const bool real = sum->real;
    const lr_bound slant = w->real ? lr_bound_power(0) : slant_of(w);
    const int64_t goal = lr_bound_log(lr_ball_upper(sum)) - (int64_t)precision;
    lr_bernoulli_sequence bernoulli = {0};
    lr_bound rest = lr_bound_power(2 * LR_BOUND_RANGE);
    lr_ball_mul(c, step, w, w);
    lr_ball_invert(c, step, step);
    for (uint32_t j = 1; lr_bound_log(rest) > goal && j < precision + 8; j++) {
        LR_TRY(lr_next_bernoulli(pool, c, term, &bernoulli));
        lr_ball_mul(c, term, term, power);
        lr_ball_add_int(c, factor, s, 2 * (int32_t)j - 1);
        rest = lr_bound_mul(lr_ball_upper(term), bound_to_the(slant, order + 2 * j - 1), LR_UP);
        rest = lr_bound_mul(rest, slant_of(factor), LR_UP);
        lr_ball_mul(c, power, power, factor);
        lr_ball_add_int(c, factor, factor, 1);
        lr_ball_mul(c, power, power, factor);
        lr_ball_divide_by(c, power, 2 * j);
        lr_ball_divide_by(c, power, 2 * j + 1);
        lr_ball_round(c, factor, step);
        lr_ball_mul(c, power, power, factor);
        c->precision = precision;
        lr_ball_add(c, sum, sum, term);
        /* Small terms need few bits. */
        const int64_t needed = lr_bound_log(lr_ball_upper(term)) - goal + SPECIAL_GUARD;
        c->precision = (size_t)LR_MAX(LR_MIN(needed, (int64_t)precision), SPECIAL_GUARD);
    }
    c->precision = precision;
    sum->radius = lr_bound_add(sum->radius, rest, LR_UP);
    sum->real = real && s->real && w->real;
    sum->imaginary = false;
    return LR_OK;
}

/* How far to the right `a` must move for the series to converge fast. A large imaginary part is no
 * help, since R is bounded by the real part. */
static uint32_t steps_to_the_right(lr_balls *c, const lr_ball *a, double size_of_s)
{
    const double steps = (double)c->precision / 2 + size_of_s - real_part(c, a);
    return steps > 0 ? (uint32_t)steps : 0;
}

static bool is_too_wide(const lr_ball *a)
{
    return lr_bound_log(a->radius) > -2;
}

/* Ends work at a raised precision. */
static lr_status lower_precision(lr_pool *scratch, lr_balls *c, lr_ball *out, const lr_ball *value,
                                 size_t precision)
{
    c->precision = precision;
    lr_ball_round(c, out, value);
    return lr_pool_end(scratch);
}

/* ---- Gamma */

/* out = (w - 1/2) log w - w + log(2 pi)/2 + ... */
static lr_status stirling(lr_pool *pool, lr_balls *c, lr_ball *out, const lr_ball *w, lr_ball *work)
{
    lr_ball *term = work + EM_TERM, *zero = work + EM_ZERO;
    lr_ball_copy(out, w);
    LR_TRY(lr_ball_log(pool, c, out));
    lr_ball_set_int(term, 1, 0);
    lr_ball_shift(term, -1);
    lr_ball_sub(c, term, w, term);
    lr_ball_mul(c, out, out, term);
    lr_ball_sub(c, out, out, w);
    LR_TRY(lr_ball_pi(pool, c, term));
    lr_ball_shift(term, 1);
    LR_TRY(lr_ball_log(pool, c, term));
    lr_ball_shift(term, -1);
    lr_ball_add(c, out, out, term);
    lr_ball_set_int(zero, 0, 0);
    lr_ball_invert(c, work + EM_POWER, w);
    return add_bernoulli_terms(pool, c, out, zero, w, 0, work);
}

/* The product of a + first to a + first + count - 1, from the powers of a. Its coefficients as a
 * polynomial in a are short, so it takes no long multiplication. */
static void rising_block(lr_balls *c, lr_ball *out, const lr_ball *powers, mpz_ptr coefficients,
                         uint32_t first, uint32_t count)
{
    mpz_set_ui(coefficients, 1);
    for (uint32_t i = 0; i < count; i++) {
        mpz_set_ui(coefficients + i + 1, 0);
        for (uint32_t k = i + 1; k > 0; k--) {
            mpz_mul_ui(coefficients + k, coefficients + k, first + i);
            mpz_add(coefficients + k, coefficients + k, coefficients + k - 1);
        }
        mpz_mul_ui(coefficients, coefficients, first + i);
    }
    lr_ball_set_int(out, 0, 0);
    for (uint32_t k = 0; k <= count; k++) {
        lr_ball_set_integer(c, out + 1, coefficients + k);
        lr_ball_mul(c, out + 1, out + 1, powers + k);
        lr_ball_add(c, out, out, out + 1);
    }
}

/* a = a (a + 1) ... (a + count - 1), for a midpoint that is not left of 0. */
static lr_status rising_product(lr_pool *pool, lr_balls *c, lr_ball *a, uint32_t count)
{
    const size_t precision = c->precision;
    lr_ball *powers;
    mpz_ptr coefficients;
    LR_TRY(lr_ball_vector(pool, &powers, RISING_BLOCK + 3));
    LR_NEW_INTEGERS(coefficients, pool, RISING_BLOCK + 1);
    lr_ball *block = powers + RISING_BLOCK + 1;
    c->precision += RISING_BLOCK;
    lr_ball_set_int(powers, 1, 0);
    for (size_t k = 1; k <= RISING_BLOCK; k++)
        lr_ball_mul(c, powers + k, powers + k - 1, a);
    lr_ball_set_int(a, 1, 0);
    for (uint32_t first = 0; first < count; first += RISING_BLOCK) {
        rising_block(c, block, powers, coefficients, first, LR_MIN(count - first, RISING_BLOCK));
        lr_ball_mul(c, a, a, block);
        LR_TRY(lr_checkpoint(pool));
    }
    c->precision = precision;
    return LR_OK;
}

/* gamma(a) gamma(1 - a) = pi / sin(pi a) */
static lr_status reflected_gamma(lr_pool *pool, lr_balls *c, lr_ball *a, lr_ball *work)
{
    LR_TRY(lr_ball_pi(pool, c, work));
    lr_ball_mul(c, work + 1, work, a);
    LR_TRY(lr_ball_sin_cos(pool, c, work + 1, work + 2, false));
    lr_ball_negate(a);
    lr_ball_add_int(c, a, a, 1);
    LR_TRY(lr_ball_gamma(pool, c, a));
    lr_ball_mul(c, a, a, work + 1);
    lr_ball_invert(c, a, a);
    lr_ball_mul(c, a, a, work);
    return LR_OK;
}

lr_status lr_ball_gamma(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    if (is_too_wide(a)) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    const size_t precision = c->precision;
    LR_SCRATCH(scratch, pool);
    lr_ball *work;
    LR_TRY(lr_ball_vector(scratch, &work, EM_WORK + 3));
    lr_ball *w = work + EM_WORK, *value = w + 1, *product = w + 2;
    c->precision += SPECIAL_GUARD;
    if (mpz_sgn(a->re) < 0) {
        LR_TRY(reflected_gamma(scratch, c, a, work));
        return lower_precision(scratch, c, a, a, precision);
    }
    const uint32_t steps = steps_to_the_right(c, a, 0);
    lr_ball_add_int(c, w, a, (int32_t)steps);
    LR_TRY(stirling(scratch, c, value, w, work));
    LR_TRY(lr_ball_exp(scratch, c, value));
    lr_ball_copy(product, a);
    LR_TRY(rising_product(scratch, c, product, steps));
    lr_ball_invert(c, product, product);
    lr_ball_mul(c, value, value, product);
    return lower_precision(scratch, c, a, value, precision);
}

/* ---- Sums of (a + k)^-s */

/* out = w^-s, where `order` is s or else 0. */
static lr_status inverse_power(lr_pool *pool, lr_balls *c, lr_ball *out, const lr_ball *w,
                               const lr_ball *s, uint32_t order)
{
    if (order) {
        lr_ball_pow(c, out, w, order);
        lr_ball_invert(c, out, out);
        return lr_checkpoint(pool);
    }
    lr_ball_copy(out, w);
    LR_TRY(lr_ball_log(pool, c, out));
    lr_ball_mul(c, out, out, s);
    lr_ball_negate(out);
    return lr_ball_exp(pool, c, out);
}

/* Adds the whole sum from w on, for w far to the right. For s = 1 that stands for -digamma(w). */
static lr_status add_far_sum(lr_pool *pool, lr_balls *c, lr_ball *sum, const lr_ball *s,
                             const lr_ball *w, uint32_t order, lr_ball *work)
{
    lr_ball *power = work + EM_POWER, *term = work + EM_TERM;
    LR_TRY(inverse_power(pool, c, power, w, s, order));
    if (order == 1) {
        lr_ball_copy(term, w);
        LR_TRY(lr_ball_log(pool, c, term));
        lr_ball_negate(term);
    } else {
        lr_ball_add_int(c, term, s, -1);
        lr_ball_invert(c, term, term);
        lr_ball_mul(c, term, term, w);
        lr_ball_mul(c, term, term, power);
    }
    lr_ball_add(c, sum, sum, term);
    lr_ball_copy(term, power);
    lr_ball_shift(term, -1);
    lr_ball_add(c, sum, sum, term);
    lr_ball_invert(c, term, w);
    lr_ball_mul(c, power, power, term);
    lr_ball_mul(c, power, power, s);
    return add_bernoulli_terms(pool, c, sum, s, w, order, work);
}

static double height_of(lr_balls *c, const lr_ball *a)
{
    const double im = lr_scaled_to_double(c, a->im, a->exponent);
    return im < 0 ? -im : im;
}

/* Hurwitz's zeta(s, a), into a. */
static lr_status hurwitz_zeta(lr_pool *pool, lr_balls *c, lr_ball *a, const lr_ball *s,
                              uint32_t order)
{
    const size_t precision = c->precision;
    LR_SCRATCH(scratch, pool);
    lr_ball *work;
    LR_TRY(lr_ball_vector(scratch, &work, EM_WORK + 2));
    lr_ball *w = work + EM_WORK, *sum = w + 1;
    c->precision += SPECIAL_GUARD;
    const uint32_t steps = steps_to_the_right(c, a, order + height_of(c, s));
    for (uint32_t k = 0; k < steps; k++) {
        lr_ball_add_int(c, w, a, (int32_t)k);
        LR_TRY(inverse_power(scratch, c, work, w, s, order));
        lr_ball_add(c, sum, sum, work);
    }
    lr_ball_add_int(c, w, a, (int32_t)steps);
    LR_TRY(add_far_sum(scratch, c, sum, s, w, order, work));
    return lower_precision(scratch, c, a, sum, precision);
}

/* zeta(s, a) + (-1)^s zeta(s, 1 - a) has period 1, so a far to the left is traded for the point b
 * near 0: zeta(s, a) = zeta(s, b) + (-1)^s (zeta(s, 1 - b) - zeta(s, 1 - a)). */
static lr_status reflected_hurwitz(lr_pool *pool, lr_balls *c, lr_ball *a, const lr_ball *s,
                                   uint32_t order, lr_ball *work)
{
    lr_ball *b = work, *mirror = work + 1;
    if (a->exponent < 0)
        mpz_fdiv_q_2exp(mirror->re, a->re, (mp_bitcnt_t)-a->exponent);
    else
        mpz_set(mirror->re, a->re);
    lr_ball_set_integer(c, b, mirror->re);
    lr_ball_shift(b, LR_MAX(a->exponent, 0));
    lr_ball_sub(c, b, a, b);
    lr_ball_add_int(c, mirror, b, -1);
    lr_ball_negate(mirror);
    lr_ball_add_int(c, a, a, -1);
    lr_ball_negate(a);
    LR_TRY(hurwitz_zeta(pool, c, b, s, order));
    LR_TRY(hurwitz_zeta(pool, c, mirror, s, order));
    LR_TRY(hurwitz_zeta(pool, c, a, s, order));
    lr_ball_sub(c, a, mirror, a);
    (order % 2 ? lr_ball_sub : lr_ball_add)(c, a, b, a);
    return LR_OK;
}

/* (-1)^(k+1) k! zeta(k + 1, a) */
lr_status lr_ball_polygamma(lr_pool *pool, lr_balls *c, lr_ball *a, uint32_t order)
{
    if (is_too_wide(a) || order >> SPECIAL_RANGE) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *s;
    LR_TRY(lr_ball_vector(scratch, &s, 3));
    lr_ball_set_int(s, (int32_t)order + 1, 0);
    if (real_part(c, a) < -(double)c->precision)
        LR_TRY(reflected_hurwitz(scratch, c, a, s, order + 1, s + 1));
    else
        LR_TRY(hurwitz_zeta(scratch, c, a, s, order + 1));
    lr_ball_set_int(s, 1, 0);
    LR_TRY(rising_product(scratch, c, s, order));
    lr_ball_mul(c, a, a, s);
    if (order % 2 == 0)
        lr_ball_negate(a);
    return lr_pool_end(scratch);
}

lr_status lr_ball_euler(lr_pool *pool, lr_balls *c, lr_ball *out)
{
    lr_ball_set_int(out, 1, 0);
    LR_TRY(lr_ball_polygamma(pool, c, out, 0));
    lr_ball_negate(out);
    return LR_OK;
}

/* zeta(s) = 2 (2 pi)^(s-1) sin(pi s/2) gamma(1 - s) zeta(1 - s) */
static lr_status reflected_zeta(lr_pool *pool, lr_balls *c, lr_ball *s, lr_ball *work)
{
    lr_ball *pi = work, *sine = work + 1, *factor = work + 2;
    LR_TRY(lr_ball_pi(pool, c, pi));
    lr_ball_mul(c, sine, pi, s);
    lr_ball_shift(sine, -1);
    LR_TRY(lr_ball_sin_cos(pool, c, sine, factor, false));
    lr_ball_negate(s);
    lr_ball_add_int(c, s, s, 1);
    lr_ball_shift(pi, 1);
    LR_TRY(inverse_power(pool, c, factor, pi, s, 0));
    lr_ball_mul(c, sine, sine, factor);
    lr_ball_copy(factor, s);
    LR_TRY(lr_ball_gamma(pool, c, factor));
    LR_TRY(lr_ball_zeta(pool, c, s));
    lr_ball_mul(c, s, s, factor);
    lr_ball_mul(c, s, s, sine);
    lr_ball_shift(s, 1);
    return LR_OK;
}

lr_status lr_ball_zeta(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    if (is_too_wide(a) || lr_bound_log(lr_bound_of(a->im, a->exponent, LR_UP)) >= SPECIAL_RANGE) {
        lr_ball_set_unknown(a);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    lr_ball *s;
    LR_TRY(lr_ball_vector(scratch, &s, 3));
    const double re = real_part(c, a);
    if (re < -0.5) {
        LR_TRY(reflected_zeta(scratch, c, a, s));
        return lr_pool_end(scratch);
    }
    const uint32_t whole = re > 1.5 && re < 1 << SPECIAL_RANGE ? (uint32_t)(re + 0.5) : 0;
    lr_ball_add_int(c, s, a, -(int32_t)whole);
    const bool natural = s->real && s->imaginary;
    lr_ball_copy(s, a);
    lr_ball_set_int(a, 1, 0);
    LR_TRY(hurwitz_zeta(scratch, c, a, s, natural ? whole : 0));
    return lr_pool_end(scratch);
}
