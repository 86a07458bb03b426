#include "numeric/special.h"

#include "core/random.h"
#include "numeric/decimal.h"
#include "numeric/elementary.h"
#include "support/test.h"

typedef lr_status (*ball_function)(lr_pool *pool, lr_balls *c, lr_ball *a);

static lr_status trigamma(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    return lr_ball_polygamma(pool, c, a, 1);
}

static lr_status digamma(lr_pool *pool, lr_balls *c, lr_ball *a)
{
    return lr_ball_polygamma(pool, c, a, 0);
}

/* f((re + i im) / 3) */
static lr_ball *at_thirds(lr_pool *pool, lr_balls *c, ball_function f, int32_t re, int32_t im)
{
    lr_ball *a;
    CHECK_OK(lr_ball_vector(pool, &a, 1));
    lr_ball_set_int(a, re, im);
    if (re % 3 || im % 3)
        lr_ball_divide_by(c, a, 3);
    else
        lr_ball_set_int(a, re / 3, im / 3);
    CHECK_OK(f(pool, c, a));
    return a;
}

static const char *part_text(lr_pool *pool, const lr_ball *a, mpz_srcptr part, bool is_zero)
{
    const char *text = "0";
    if (!is_zero)
        CHECK_OK(lr_decimal(pool, &text, part, a->exponent, 20));
    return text;
}

TEST(functions_have_their_principal_values)
{
    static const struct {
        ball_function f;
        int32_t re, im;
        const char *value;
    } cases[] = {
        {lr_ball_gamma, 1, 0, "2.6789385347077476337 0"},
        {lr_ball_gamma, -7, 4, "0.017738080115328470850 -0.042781311268102253392"},
        {digamma, 3, 0, "-0.57721566490153286061 0"},
        {digamma, -1000, 1, "6.3993046936416119405 2.7170250721678936495"},
        {trigamma, -1000, 0, "13.156477030285819592 0"},
        {lr_ball_zeta, 9, 0, "1.2020569031595942854 0"},
        {lr_ball_zeta, -4, 5, "0.10205415119968488042 -0.055758849540187385621"},
        {lr_ball_asin, 6, 0, "1.5707963267948966192 -1.3169578969248167086"},
        {lr_ball_asin, 1, 0, "0.33983690945412193710 0"},
        {lr_ball_acos, 6, 0, "0 1.3169578969248167086"},
        {lr_ball_acos, -6, 0, "3.1415926535897932385 -1.3169578969248167086"},
        {lr_ball_asinh, 0, -6, "-1.3169578969248167086 -1.5707963267948966192"},
        {lr_ball_acosh, -6, 0, "1.3169578969248167086 3.1415926535897932385"},
        {lr_ball_acosh, 1, 0, "0 1.2309594173407746821"},
        {lr_ball_atanh, 6, 0, "0.54930614433405484570 -1.5707963267948966192"},
    };
    lr_balls c;
    CHECK_OK(lr_balls_init(pool, &c, 128));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const lr_ball *a = at_thirds(pool, &c, cases[i].f, cases[i].re, cases[i].im);
        CHECK(lr_bound_less(lr_bound_shift(a->radius, 90), lr_ball_lower(a)));
        CHECK_TEXT(test_format(pool, "%s %s", part_text(pool, a, a->re, a->imaginary),
                               part_text(pool, a, a->im, a->real)),
                   cases[i].value);
    }
}

TEST(a_rough_special_value_holds_the_fine_one)
{
    static const ball_function functions[] = {lr_ball_gamma, digamma,       trigamma,
                                              lr_ball_zeta,  lr_ball_acos,  lr_ball_asinh,
                                              lr_ball_acosh, lr_ball_atanh, lr_ball_log};
    lr_balls c;
    CHECK_OK(lr_balls_init(pool, &c, 0));
    for (size_t round = 0; round < 108; round++) {
        const ball_function f = functions[round % (sizeof functions / sizeof *functions)];
        const int32_t re = 3 * ((int32_t)(lr_random(pool) % 41) - 20) + 1,
                      im = round % 2 ? 0 : (int32_t)(lr_random(pool) % 201) - 100;
        c.precision = 40 + round;
        lr_ball *rough = at_thirds(pool, &c, f, re, im);
        CHECK(lr_ball_lower(rough).mantissa);
        c.precision = 260;
        lr_ball_sub(&c, rough, rough, at_thirds(pool, &c, f, re, im));
        CHECK(!lr_ball_lower(rough).mantissa);
    }
}

TEST(the_poles_of_gamma_and_zeta_are_unknown)
{
    lr_balls c;
    CHECK_OK(lr_balls_init(pool, &c, 64));
    CHECK(!lr_bound_is_finite(at_thirds(pool, &c, lr_ball_gamma, 0, 0)->radius));
    CHECK(!lr_bound_is_finite(at_thirds(pool, &c, lr_ball_gamma, -6, 0)->radius));
    CHECK(!lr_bound_is_finite(at_thirds(pool, &c, trigamma, -3000, 0)->radius));
    CHECK(!lr_bound_is_finite(at_thirds(pool, &c, lr_ball_zeta, 3, 0)->radius));
}

/* At this precision the later Bernoulli numbers come from zeta. */
TEST(long_values_satisfy_eulers_identities)
{
    lr_balls c;
    lr_ball *pi;
    CHECK_OK(lr_balls_init(pool, &c, 4000));
    CHECK_OK(lr_ball_vector(pool, &pi, 2));
    CHECK_OK(lr_ball_pi(pool, &c, pi));
    lr_ball_mul(&c, pi, pi, pi);
    lr_ball *zeta = at_thirds(pool, &c, lr_ball_zeta, 6, 0),
            *gamma = at_thirds(pool, &c, lr_ball_gamma, 1, 0);
    lr_ball_mul(&c, gamma, gamma, at_thirds(pool, &c, lr_ball_gamma, 2, 0));
    lr_ball_mul(&c, gamma, gamma, gamma); /* 4 pi^2 / 3 */
    lr_ball_shift(gamma, -3);
    lr_ball_divide_by(&c, pi, 6);
    for (size_t i = 0; i < 2; i++) {
        lr_ball_sub(&c, pi + 1, pi, i ? zeta : gamma);
        CHECK(!lr_ball_lower(pi + 1).mantissa && lr_bound_log(pi[1].radius) < -3950);
    }
}
