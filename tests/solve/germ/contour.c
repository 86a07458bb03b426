/* Random forms against integrals over circles. */
#include "core/random.h"
#include "solve/germ/numeric.h"

#include <math.h>
#include <string.h>

#define DRAW(list) (list)[lr_random_below(pool, LR_COUNT(list))]

/* A tree in x and in t, a text that vanishes at the point. */
static const char *random_function(lr_pool *pool, int depth, const char *t)
{
    static const char *const shifts[] = {"0", "0", "0", "0", "1", "-1", "1/2", "-2", "pi/2", "a"};
    static const char *const names[] = {
        "exp(",   "log(",   "sqrt(", "sin(",  "cos(",          "tan(",          "cot(",   "sinh(",
        "cosh(",  "tanh(",  "asin(", "acos(", "atan(",         "asinh(",        "acosh(", "atanh(",
        "gamma(", "gamma(", "zeta(", "2^(",   "polygamma(0, ", "polygamma(2, ", "1/(",    "sin("};
    static const char *const operators[] = {"+", "-", "*", "/", "/"};
    const uint64_t choice = lr_random_below(pool, 10);
    if (depth == 0 || choice == 0)
        return choice == 1 ? "x" : test_format(pool, "(%s + %s)", t, DRAW(shifts));
    const char *a = random_function(pool, depth - 1, t);
    if (choice < 6)
        return test_format(pool, "(%s%s))", DRAW(names), a);
    const char *b = random_function(pool, depth - 1, t);
    return test_format(pool, "(%s %s %s)", a, DRAW(operators), b);
}

/* The trapezoid rule on a circle, which runs clockwise around infinity. */
static test_complex circle_integral(const lr_expr *form, const lr_expr *point, double radius, int n)
{
    test_complex symbols[] = {0, 0, TEST_PARAMETER}, sum = 0;
    const test_complex centre = point ? test_evaluate(point, symbols) : 0;
    for (int k = 0; k < n; k++) {
        const test_complex t = radius * cexp(2 * acos(-1) * I * (k + 0.3) / n);
        symbols[0] = point ? centre + t : 1 / t;
        sum += test_evaluate(form, symbols) * (point ? t : -1 / t);
    }
    return sum / n;
}

static bool is_allowed_refusal(const char *answer)
{
    static const char *const reasons[] = {"a branch point",       "an essential singularity",
                                          "vanishes identically", "cannot be told from",
                                          "zeta that ha",         "denominator 1 is zero"};
    for (size_t i = 0; i < LR_COUNT(reasons); i++)
        if (strstr(answer, reasons[i]))
            return true;
    return false;
}

/* Two circles disagree where they cross a cut or hold another singularity, and then prove nothing.
 */
TEST(residues_of_random_forms_are_contour_integrals)
{
    static const char *const points[] = {"0", "0",   "0",      "1",      "-2",      "pi",      "I",
                                         "a", "1/2", "I*pi/2", "log(2)", "sqrt(a)", "infinity"};
    size_t compared = 0, nonzero = 0, refused = 0;
    for (int trial = 0; trial < 300; trial++) {
        const char *at = DRAW(points);
        const bool finite = strcmp(at, "infinity") != 0;
        const char *t = finite ? test_format(pool, "(x - (%s))", at) : "(1/x)";
        const char *top = random_function(pool, 2, t), *bottom = random_function(pool, 2, t);
        const char *text = test_format(pool, "%s/(%s*%s^%d)", top, bottom, t, trial % 3);
        const char *answer = ANSWER(text, .at = at, .vars = "x", .params = "a");
        refused += is_allowed_refusal(answer);
        if (is_allowed_refusal(answer))
            continue;
        const lr_expr *form = test_expr(pool, "x,y,a", text);
        const lr_expr *point = finite ? test_expr(pool, "x,y,a", at) : NULL;
        const test_complex exact = test_total(pool, answer),
                           integral = circle_integral(form, point, 0.02, 23);
        const double tolerance = 1e-6 * (1 + cabs(integral));
        if (!(cabs(integral - circle_integral(form, point, 0.011, 17)) < tolerance / 10))
            continue;
        if (!(cabs(exact - integral) < tolerance))
            test_fail(__FILE__, __LINE__, "%s at %s gives %s", text, at, answer);
        compared++;
        nonzero += cabs(integral) > 1e-3;
    }
    CHECK(compared > 140 && nonzero > 70 && refused < 110);
}

TEST(residues_at_essential_singularities_are_contour_integrals)
{
    static const char *const entire[] = {"exp", "sin", "cos", "sinh", "cosh"};
    static const char *const arguments[] = {"1/x", "(x + 1)/x", "a/x^2", "1/x - 1/(3*x^2)"};
    static const char *const divisors[] = {"1",       "x",         "1 - x^2",       "(x - 2)^2",
                                           "x^4 + 1", "x^3 - 2*x", "(x^2 + 1)*x^2", "1 - x^5"};
    const lr_expr *origin = test_expr(pool, "x", "0");
    for (int trial = 0; trial < 24; trial++) {
        const char *f = DRAW(entire), *argument = DRAW(arguments);
        const char *text = test_format(pool, "x^%d*%s(%s)/(%s)", trial % 5, f, argument,
                                       divisors[(size_t)trial % LR_COUNT(divisors)]);
        const test_complex exact = test_total(pool, ANSWER(text, .at = "0", .params = "a"));
        CHECK(cabs(exact - circle_integral(test_expr(pool, "x,y,a", text), origin, 0.6, 99)) <
              1e-9);
    }
}
