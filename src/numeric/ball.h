/* Complex balls: a midpoint, and a radius within which the true value is proved to lie.
 *
 * No operation fails. One that cannot bound its result, such as dividing by a ball around 0, gives
 * an infinite radius, and the caller tries again with more precision. `out` may be an operand. */
#ifndef LR_NUMERIC_BALL_H
#define LR_NUMERIC_BALL_H

#include "numeric/bound.h"

typedef struct {
    mpz_ptr re, im; /* the midpoint is (re + i im) 2^exponent */
    int64_t exponent;
    lr_bound radius;
    bool real, imaginary; /* what is proved of the true value; both for 0 */
} lr_ball;

enum { LR_HORNER_BLOCK = 16 };

/* The working precision and some work space, for one thread. */
typedef struct {
    size_t precision; /* the bits that a midpoint keeps; may be changed at any time */
    mpz_ptr work;
    lr_ball *powers; /* for lr_ball_horner */
    lr_ball pi;
    size_t pi_precision;
    lr_pool *pool; /* for the tangent numbers, which bernoulli.c keeps */
    mpz_ptr tangents;
    size_t tangent_count, tangent_capacity;
} lr_balls;

LR_MUST_USE lr_status lr_balls_init(lr_pool *pool, lr_balls *out, size_t precision);
/* `count` zeros. */
LR_MUST_USE lr_status lr_ball_vector(lr_pool *pool, lr_ball **out, size_t count);

void lr_ball_copy(lr_ball *out, const lr_ball *a);
/* A copy at the working precision. */
void lr_ball_round(const lr_balls *c, lr_ball *out, const lr_ball *a);
void lr_ball_set_int(lr_ball *out, int32_t re, int32_t im);
void lr_ball_set_integer(lr_balls *c, lr_ball *out, mpz_srcptr z);
void lr_ball_set_rational(lr_balls *c, lr_ball *out, mpq_srcptr q);
/* All complex numbers. */
void lr_ball_set_unknown(lr_ball *out);
/* The midpoint as an exact number. */
void lr_ball_drop_radius(lr_ball *a);
/* The real part, and i times the imaginary part. */
void lr_ball_keep_real(lr_ball *a);
void lr_ball_keep_imaginary(lr_ball *a);

/* Bounds on the modulus of every number in the ball. The lower one is 0 if it may hold 0. */
lr_bound lr_ball_upper(const lr_ball *a);
lr_bound lr_ball_lower(const lr_ball *a);
/* A bound on the modulus of the midpoint, within a tenth. */
lr_bound lr_ball_midpoint_size(const lr_ball *a, lr_rounding rounding);
/* Whether a ball that misses 0 may hold numbers on both sides of the negative axis. */
bool lr_ball_meets_cut(const lr_ball *a);
/* The nearest double to z 2^exponent, which may be infinite. */
double lr_scaled_to_double(lr_balls *c, mpz_srcptr z, int64_t exponent);

void lr_ball_negate(lr_ball *a);
void lr_ball_conjugate(lr_ball *a);
void lr_ball_times_i(lr_ball *a);
/* a *= 2^shift */
void lr_ball_shift(lr_ball *a, int64_t shift);
void lr_ball_add(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b);
void lr_ball_add_int(lr_balls *c, lr_ball *out, const lr_ball *a, int32_t n);
void lr_ball_sub(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b);
void lr_ball_mul(lr_balls *c, lr_ball *out, const lr_ball *a, const lr_ball *b);
void lr_ball_invert(lr_balls *c, lr_ball *out, const lr_ball *a);
void lr_ball_divide_by(lr_balls *c, lr_ball *a, uint32_t divisor);
/* a *= q, which is cheap for a short q. `work` is used up. */
void lr_ball_scale(lr_balls *c, lr_ball *a, mpq_srcptr q, lr_ball *work);
/* The principal root. It is unknown unless the ball is real or misses the negative axis. */
void lr_ball_sqrt(lr_balls *c, lr_ball *out, const lr_ball *a);
/* Here `out` is not `a`. */
void lr_ball_pow(lr_balls *c, lr_ball *out, const lr_ball *a, uint64_t exponent);
/* The sum of coefficients[i] a^i, for i < length. Here too. */
void lr_ball_horner(lr_balls *c, lr_ball *out, const lr_ball *coefficients, size_t length,
                    const lr_ball *a);

#endif
