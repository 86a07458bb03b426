#include "support/api.h"

#include <complex.h>
#include <math.h>
#include <string.h>

#undef I

typedef double complex number;

static number on_circle(double radius, size_t step, size_t steps)
{
    return radius * cexp(_Complex_I * 2 * acos(-1) * ((double)step + 0.5) / (double)steps);
}

typedef struct {
    size_t count;
    number points[8][2], residues[8];
} listing;

static listing list_residues(const test_question *question)
{
    listing out;
    locres_ctx *ctx;
    locres_residues *residues;
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_OK(test_ask(ctx, &residues, question));
    out.count = locres_residues_zero_count(residues);
    CHECK(out.count <= LR_COUNT(out.residues));
    for (size_t i = 0; i < out.count; i++) {
        locres_complex point[2] = {{0}}, value;
        CHECK_OK(locres_residues_zero(ctx, &(size_t){0}, point, residues, i));
        CHECK_OK(locres_residues_numeric_value(ctx, &value, residues, 0, i));
        for (size_t var = 0; var < 2; var++)
            out.points[i][var] = point[var].re + _Complex_I * point[var].im;
        out.residues[i] = value.re + _Complex_I * value.im;
    }
    locres_residues_free(residues);
    locres_ctx_free(ctx);
    return out;
}

static number every_function(number x)
{
    const number sum = cexp(csin(x)) * clog(x + 3) + csqrt(x + 4) * ctan(x / 3) +
                       cpow(x + 5, 2.0 / 3) * catan(x / 2);
    return (sum + ccosh(x) / ctan(x + 0.25) + ctanh(x / 2) * csinh(x) * ccos(acos(-1) * x)) /
           cpow(x * x * x - x - 1, 3);
}

TEST(residues_equal_contour_integrals_in_one_variable)
{
    enum { STEPS = 256 };
    const listing l = list_residues(&(test_question){
        .f = "(x^3 - x - 1)^3",
        .digits = 17,
        .numerator = "exp(sin(x))*log(x + 3) + sqrt(x + 4)*tan(x/3) + (x + 5)^(2/3)*atan(x/2) + "
                     "cosh(x)*cot(x + 1/4) + tanh(x/2)*sinh(x)*cos(pi*x)"});
    CHECK(l.count == 3 && cimag(l.points[0][0]) == 0 && cimag(l.points[1][0]) < 0);
    for (size_t i = 0; i < l.count; i++) {
        number integral = 0;
        for (size_t step = 0; step < STEPS; step++) {
            const number z = on_circle(0.3, step, STEPS);
            integral += every_function(l.points[i][0] + z) * z / STEPS;
        }
        CHECK(cabs(integral - l.residues[i]) < 1e-10 * cabs(integral));
    }
}

/* On this torus the first terms of the denominators are the larger, so it is the cycle of the
 * residue. */
TEST(residues_equal_integrals_over_a_torus)
{
    enum { STEPS = 64 };
    const listing l = list_residues(&(test_question){.f = "(x^2 + 1)^2 - y^4, y^3 + (x^2 + 1)^4",
                                                     .numerator = "exp(x*y)*cos(x + 2*y)/(3 - y)",
                                                     .at = "x^2 + 1, y",
                                                     .digits = 17});
    CHECK(l.count == 2);
    for (size_t i = 0; i < l.count; i++) {
        number integral = 0;
        for (size_t step = 0; step < (size_t)STEPS * STEPS; step++) {
            const number z = on_circle(0.08, step / STEPS, STEPS),
                         y = on_circle(0.2, step % STEPS, STEPS);
            const number x = l.points[i][0] + z, u = x * x + 1;
            integral += cexp(x * y) * ccos(x + 2 * y) / (3 - y) * z * y / (u * u - cpow(y, 4)) /
                        (cpow(y, 3) + cpow(u, 4));
        }
        CHECK(cabs(integral / STEPS / STEPS - l.residues[i]) < 1e-9 * cabs(l.residues[i]));
    }
}

TEST(digits_of_close_zeros_cancellation_and_zero)
{
    /* The zeros are 1 +- sqrt(2)/10^30, and the total is e times 1 + 10^-60/3. */
    CHECK_TEXT(ANSWER("(x - 1)^2 - 2/10^60", "exp(x)", .digits = 8),
               "-9.6105776e29; 9.6105776e29 => 2.7182818");
    CHECK_TEXT(ANSWER("x - 10^-400", "exp(x) - 1 - x", .digits = 5), "5.0000e-801 => 5.0000e-801");
    CHECK_TEXT(ANSWER("(x^2 - 2)^2", "(x^2 - 2)^2*exp(x)", .digits = 5), "0; 0 => 0");
    CHECK_HOLDS(ANSWER("x - 1", "sin(2*x) - 2*sin(x)*cos(x)", .digits = 5), "0e-");
    CHECK_TEXT(ANSWER("x - 1", "exp(-10^6*x)", .digits = 6), "3.29683e-434295 => 3.29683e-434295");
}

TEST(digits_are_rounded_and_parts_on_an_axis_are_zero)
{
    CHECK_TEXT(ANSWER("x^2 + 1", .digits = 3), "0 0.500i; 0 -0.500i => 0");
    CHECK_TEXT(ANSWER("x", "0.99996", .digits = 4), "1.000 => 1.000");
    CHECK_TEXT(ANSWER("x", "-123456", .digits = 6), "-123456 => -123456");
    CHECK_TEXT(ANSWER("x", "123456", .digits = 1), "1e5 => 1e5");
    CHECK_TEXT(ANSWER("x", "1/3000", .digits = 2), "0.00033 => 0.00033");
    CHECK_TEXT(ANSWER("x^2 - 2", "2*x*log(x)", .digits = 4),
               "0.3466 3.142i; 0.3466 => 0.6931 3.142i");
    CHECK_HOLDS(ANSWER("x^2 + 1, y^2 - 2", "4*x*y*sqrt(y)", .digits = 4),
                "0 1.189i; 1.189; 0 1.189i; 1.189");
    CHECK_HOLDS(ANSWER("x", "a", .params = "a", .digits = 4), "digits need numbers");
}

TEST(a_thousand_digits_of_pi_and_of_a_root)
{
    const char *pi = ANSWER("x - 1", "8*atan(x/3) + 4*atan(x/7)", .digits = 1000);
    CHECK(strncmp(pi, "3.14159265358979323846", 22) == 0);
    CHECK_HOLDS(pi, "6611195909216420199 => 3.14");
    char *root = test_alloc(pool, 1100, 1, LR_BYTES);
    mpz_ptr z = test_alloc(pool, 1, sizeof(mpz_t), LR_INTEGERS);
    mpz_ui_pow_ui(z, 10, 2 * 999);
    mpz_mul_ui(z, z, 8);
    mpz_sqrt(z, z);
    mpz_cdiv_q_2exp(z, z, 1);
    mpz_get_str(root, 10, z);
    CHECK_HOLDS(ANSWER("x^2 - 2", "2*x^2", .digits = 1000),
                test_format(pool, "; 1.%s => 0", root + 1));
}

TEST(parts_that_are_zero_are_proved_so_over_a_number_field)
{
    CHECK_TEXT(ANSWER("x^2 - sqrt(2), y - I", "x^2*y", .digits = 5),
               "0 -0.59460i; 0 0.59460i => 0");
}
