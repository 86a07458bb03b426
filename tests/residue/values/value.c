#include "residue/values/value.h"
#include "support/api.h"
#include "support/maps.h"
#include "support/random.h"

#include <string.h>

TEST(residues_of_polynomials_and_fractions)
{
    CHECK_TEXT(ANSWER("(x^2-2)^2, y+1", "x^3"), "1/2 => 1");
    CHECK_TEXT(ANSWER("x^2 - 1"), "-1/2; 1/2 => 0");
    CHECK_TEXT(ANSWER("x^4 + 1"), "-1/4*x => 0");
    CHECK_TEXT(ANSWER("x^2, y^2", "1/(1 - x - y)"), "2 => 2");
    CHECK_TEXT(ANSWER("x^2, y^2", "1/(1 - x - y)", .sum = true), "2");
    CHECK_TEXT(ANSWER("x^2, y^2", "x*y", "1, 0"), "0");
    CHECK_TEXT(ANSWER("x, x*y - 1"), "0");
}

TEST(residues_of_functions_are_exact_and_folded)
{
    CHECK_TEXT(ANSWER("exp(x)/(x^2+1)^2"), "(-1/4*x - 1/4)*exp(x) => -1/2*cos(1) + 1/2*sin(1)");
    CHECK_TEXT(ANSWER("sin(x^50)/x^51"), "1 => 1");
    CHECK_TEXT(ANSWER("sin(pi*x)/(x - 1)^2"), "-pi => -pi");
    CHECK_TEXT(ANSWER("log(x)/(x - 1)^4"), "1/3 => 1/3");
    CHECK_TEXT(ANSWER("log(x)/(x + 1)"), "pi*I => pi*I");
    CHECK_TEXT(ANSWER("sqrt(x)/(x - 4)^2"), "1/4 => 1/4");
    CHECK_TEXT(ANSWER("x^(1/3)/(x - 8)"), "2 => 2");
    CHECK_TEXT(ANSWER("atan(x)/(x - 1)"), "1/4*pi => 1/4*pi");
    CHECK_TEXT(ANSWER("tan(x)/x^8"), "17/315 => 17/315");
    CHECK_TEXT(ANSWER("(cosh(x)^2 - sinh(x)^2 - 1)/(x^3 - 2)^3"), "0 => 0");
    CHECK_TEXT(ANSWER("x^3, y^2", "exp(x + y)"), "1/2 => 1/2");
    CHECK_TEXT(ANSWER("exp(x)/(x^3 - 2)"), "1/6*x*exp(x) => ?");
    CHECK_TEXT(ANSWER("exp(s*t)/s^3", .params = "t"), "1/2*t^2 => 1/2*t^2");
    /* Found by fuzzing: this tests a value for zero on a prime with no generators. */
    CHECK_HOLDS(
        ANSWER("(x^2 + 1)^2*x, y - 1", "sqrt(x + 2)^3*atan(y*a) + tan(pi*y/4)", .params = "a"),
        "atan(a)");
}

/* Over one denominator, this total would not fit in memory. */
TEST(sums_with_many_divisors_stay_apart)
{
    CHECK_HOLDS(ANSWER("x^2*(x^2 + x + 1)^4", "tan(I*x/2)"), "sinh(1/4)");
}

TEST(singular_numerators_are_refused_with_their_component)
{
    CHECK_TEXT(ANSWER("x*(x - 1)", "log(x)"),
               "the numerator has a logarithmic singularity on the component <x>");
    CHECK_TEXT(ANSWER("x - 2", "1/sin(pi*x)"), "the numerator has a pole on the component <x - 2>");
    CHECK_TEXT(ANSWER("x^2 - 2, y", "1/(x^2 + y - 2)"),
               "the numerator has a pole on the component <y, x^2 - 2>");
    CHECK_HOLDS(ANSWER("x^2 - 2, y", "1/(x^2 + y - 2)", .sum = true),
                "on the component <y, x^2 - 2>");
    CHECK_HOLDS(ANSWER("x^13 - 2, y", "1/y"), "a pole on the component");
    CHECK_HOLDS(ANSWER("x", "1/(x - x)"), "the numerator divides by zero");
    CHECK_HOLDS(ANSWER("x", "sqrt(x)"), "a branch point");
    CHECK_HOLDS(ANSWER("x", "0*log(x)"), "singularity");
    CHECK_HOLDS(ANSWER("x^2 + 1", "atan(x)"), "singularity");
    CHECK_HOLDS(ANSWER("x^2 + 1", "1/(x - I)"), "a pole");
    CHECK_HOLDS(ANSWER("x - 1", "tan(pi*x/2)"), "a pole");
    /* A zero that no rule here recognises is still never divided by. */
    CHECK_HOLDS(ANSWER("x^2 - 2", "1/(sin(2*x) - 2*sin(x)*cos(x))"), "a pole");
    CHECK_HOLDS(ANSWER("x^2 - 2", "1/(x - sqrt(2))"), "a pole");
}

TEST(one_variable_takes_a_whole_form_and_merges_poles)
{
    CHECK_TEXT(ANSWER("x^2*(x - 1)", "sin(x)/x^2"), "sin(1); -5/6 => -5/6 + sin(1)");
    CHECK_TEXT(ANSWER("x", "1/(x*(x - 3))"), "-1/9 => -1/9");
    CHECK_TEXT(ANSWER("x", "1/(x*(x - 3))", .sum = true), "-1/9");
    CHECK_TEXT(ANSWER("1/x + 2/(x - 1)"), "1; 2 => 3");
    CHECK_TEXT(ANSWER("x^13 - 2", "x^12*(x^13 - 2)/(x^13 - 2)"), "1/13 => 1");
}

/* The first numerator goes through jets, and later ones through the residues of monomials. */
TEST(evaluation_equals_plain_differentiation)
{
    for (size_t round = 0; round < 10; round++) {
        const lr_polys f = round ? test_random_system(pool)
                                 : test_polys(pool, "x,y", "(x^4 - y - 1)^2, y^3 - x*y - 2");
        const lr_system system = test_system_of(pool, &f);
        lr_evaluator *evaluator;
        lr_map map;
        CHECK_OK(lr_map_compute(pool, &map, &system, LR_METHOD_AUTO));
        CHECK_OK(lr_evaluator_new(pool, &evaluator, &map));
        for (size_t n = 0; n < 3; n++) {
            const lr_poly phi = test_random_poly(pool, &f.ring, 8, 0, 7);
            const lr_expr *tree;
            lr_residue_answer answer;
            CHECK_OK(lr_expr_poly(pool, &tree, &phi));
            CHECK_OK(lr_evaluate(pool, &answer, &(size_t){0}, evaluator, tree));
            CHECK(mpq_equal(answer.total->number, test_residue_sum(pool, &map, &phi)));
            for (size_t i = 0; i < map.count; i++) {
                const lr_poly expected = test_apply(pool, map.components + i, &phi);
                CHECK_TEXT(test_text(pool, "x,y", answer.residues[i]),
                           test_text(pool, "x,y", &expected));
            }
        }
    }
}

TEST(a_large_field_gives_the_same_modulo_primes_and_over_q)
{
    const test_question question = {.f = "(x^4 - y - 1)^2, y^3 - x*y - 2",
                                    .numerator = "(x^5 + y)/(x - 3)"};
    const char *checked = test_answer(pool, &question);
    test_shared(pool)->settings.certify = true;
    CHECK(strlen(checked) > 200);
    CHECK_TEXT(checked, test_answer(pool, &question));
}
