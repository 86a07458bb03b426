#include "core/random.h"
#include "solve/germ/numeric.h"
#include "support/shell.h"

#include <math.h>

TEST(holomorphic_denominators_have_residues)
{
    CHECK_TEXT(ANSWER("sin(x)^2 - y^3, y*(exp(x) - 1)", "exp(x + y)", "0, 0"), "7/12 => 7/12");
    CHECK_TEXT(
        ANSWER("sin(x)^2 - y*z, log(1 + y)^2, 1 - cos(z) + x*y", "1/(1 - x - 3*y - z)", "0, 0, 0"),
        "116/3 => 116/3");
    CHECK_TEXT(ANSWER("x^2, y", "x*gamma(x)", "0, 0"), "-EulerGamma => -EulerGamma");
    CHECK_TEXT(ANSWER("1/gamma(x + y^2), y", "1", "0, 0"), "1 => 1");
    CHECK_TEXT(ANSWER("x^2 - a, y - x", "x", "sqrt(a), sqrt(a)", .params = "a"), "1/2 => 1/2");
    CHECK_TEXT(ANSWER("cos(x), sin(y)", "1", "0, 0"), "0");
}

TEST(germs_without_a_residue_get_a_message)
{
    CHECK_HOLDS(ANSWER("sin(x)*y, (exp(x) - 1)*(x + y^3)", "1", "0, 0"), "share a factor");
    CHECK_HOLDS(ANSWER("exp(x + y^2) - 1, x + y^2", "1", "0, 0"),
                "not an isolated zero, or jets of order");
    CHECK_HOLDS(ANSWER("gamma(x), y", "1", "0, 0"), "a denominator has a pole");
    CHECK_HOLDS(ANSWER("sin(x), y", "sqrt(x + y^2)", "0, 0"), "the numerator has a branch point");
    CHECK_HOLDS(ANSWER("sin(x), y"), "--at");
}

/* Terms far beyond the first ones decide these, so a jet that was cut too soon would show. */
TEST(the_order_of_the_jets_is_enough)
{
    CHECK_TEXT(ANSWER("sin(x - y), tan(x - y) + x^21", "x^20", "0, 0"), "1 => 1");
    CHECK_TEXT(ANSWER("sin(x^9 - x^17 + y), y", "1", "0, 0"), "1 => 1");
}

TEST(coordinates_may_be_infinite)
{
    CHECK_TEXT(ANSWER("x^2 + x*y + 1, (y - 2)^2", "x^3*y^2", "infinity, 2"), "-28 => -28");
    CHECK_TEXT(ANSWER("x, y", "1", "infinity, 0"), "-1 => -1");
    CHECK_TEXT(ANSWER("x, y", "1", "infinity, infinity"), "1 => 1");
    CHECK_TEXT(ANSWER("x^2, y", "1", "infinity, 0"), "0");
    CHECK_TEXT(ANSWER("x + 1, 2*x*y + y^2 - 4*x - 4", "x", "infinity, 2"), "-1/2 => -1/2");
    CHECK_HOLDS(ANSWER("x + 1, (x + y)^2 - x^2 - 4*x - 4", "x", "infinity, 2"),
                "terms of a denominator cancel");
    CHECK_TEXT(ANSWER("x^2, sin(y/x)", "1", "infinity, 0"), "-1 => -1");
    CHECK_HOLDS(ANSWER("x, y", "exp(x)", "infinity, 0"), "essential singularity");
}

/* A residue does not depend on the coordinates: put g(x) + h(y)^2 for x, and h(y) for y. */
TEST(residues_of_germs_survive_a_change_of_coordinates)
{
    static const struct {
        const char *point, *g, *g_slope, *h, *h_slope;
    } charts[] = {{"0", "exp(x) - 1", "exp(x)", "exp(y) - 1", "exp(y)"},
                  {"pi", "sin(x)", "cos(x)", "sin(y)", "cos(y)"},
                  {"1", "sin(x) - sin(1)", "cos(x)", "sin(y) - sin(1)", "cos(y)"},
                  {"a", "log(x/a)", "1/x", "log(y/a)", "1/y"},
                  {"-1", "1/gamma(x)", "-polygamma(0, x)/gamma(x)", "1/gamma(y)",
                   "-polygamma(0, y)/gamma(y)"},
                  {"sqrt(2)", "x^2 - 2", "2*x", "y^2 - 2", "2*y"}};
    const test_complex expected =
        test_total(pool, ANSWER("x^2 + y^2, x*y", "exp(2*x + y)", "0, 0"));
    CHECK(cabs(expected) > 1);
    for (size_t i = 0; i < LR_COUNT(charts); i++) {
        const size_t j = lr_random_below(pool, LR_COUNT(charts));
        const char *y = test_format(pool, "(%s)", charts[j].h);
        const char *x = test_format(pool, "(%s + %s^2)", charts[i].g, y);
        const char *answer =
            ANSWER(test_format(pool, "%s^2 + %s^2, %s*%s", x, y, x, y),
                   test_format(pool, "exp(2*%s + %s)*(%s)*(%s)", x, y, charts[i].g_slope,
                               charts[j].h_slope),
                   test_format(pool, "%s, %s", charts[i].point, charts[j].point), "x,y", "a");
        CHECK(cabs(test_total(pool, answer) - expected) < 1e-9);
    }
}

/* The triangle diagram is the sum of the residues of u^x v^y (G(-x) G(-y) G(1 + x + y))^2. The
 * first is log(u) log(v) + pi^2/3. */
TEST(mellin_barnes_integrals_are_summed_point_by_point)
{
    const char *first =
        ANSWER("1/gamma(-x)^2, 1/gamma(-y)^2", "2^x*3^y*gamma(1 + x + y)^2", "0, 0");
    CHECK(cabs(test_total(pool, first) - log(2) * log(3) - acos(-1) * acos(-1) / 3) < 1e-12);
    test_complex sum = 0;
    for (int i = 0; i < 8; i++)
        for (int k = 0; i + k < 8; k++)
            sum += test_total(pool, ANSWER("1/gamma(x), 1/gamma(y)", "50^x*70^y*gamma(1 - x - y)",
                                           test_format(pool, "-%d, -%d", i, k)));
    CHECK(cabs(sum - 1 / (1 + 1.0 / 50 + 1.0 / 70)) < 1e-10);
}

TEST(maps_of_germs_have_operators)
{
    CHECK_HOLDS(test_shell(pool, "locres map --at 0,0 'sin(x)^2-y^3' 'y*(exp(x)-1)'").out,
                "T = 1/6*dy^3 + 1/2*dx^2 - 1/2*dx + 5/12");
    CHECK_HOLDS(test_shell(pool, "locres map --at 0 '1/gamma(x)^2'").out, "T = dx - 2*EulerGamma");
}

TEST(saved_maps_give_no_silent_zero)
{
    CHECK_HOLDS(test_shell(pool, "locres map --format json x-1 > germ.json && "
                                 "locres residue --map germ.json --at 0 -n 'cot(x)'")
                    .out,
                "sum: -1");
    CHECK_HOLDS(test_shell(pool, "locres map --format json --at 0 x-1 > germ.json && "
                                 "locres residue --map germ.json -n 'cot(x)'")
                    .err,
                "because of cot(x)");
}
