#include "core/random.h"
#include "support/api.h"
#include "support/text.h"

#include <string.h>

TEST(residues_with_parameters_are_in_lowest_terms)
{
    CHECK_TEXT(ANSWER("x^2*(x - a)", .params = "a"), "1/a^2; -1/a^2 => 0");
    CHECK_TEXT(ANSWER("x, y*(a + b*y)", "-1", "0, -a/b", .params = "a, b"), "1/a => 1/a");
    CHECK_TEXT(ANSWER("x", "(a^2 - 1)/(a - 1)", .params = "a"), "a + 1 => a + 1");
    CHECK_TEXT(ANSWER("x^2 - a*y, y^2 - b", "x^3", .params = "a, b", .sum = true), "a");
    CHECK_TEXT(ANSWER("(x^2 - a)*(x - 1/a)", "x^2", .params = "a"),
               "-1/(a^3 - 1); a*x/(2*a^3 - 2) + a^3/(2*a^3 - 2) => 1");
    CHECK_TEXT(ANSWER("x - a", "1/(x - a)^2*x^3", .params = "a"), "3*a => 3*a");
    CHECK_TEXT(ANSWER("x - a, y", "1", "0, 0", .params = "a"), "0");
    CHECK_TEXT(ANSWER("a*x - 1, a*x - 2", .vars = "x, y", .params = "a"), "0");
}

TEST(functions_with_parameters)
{
    CHECK_TEXT(ANSWER("exp(x)/(x^2 + a^2)", .params = "a"), "-x*exp(x)/(2*a^2) => sin(a)/a");
    CHECK_TEXT(ANSWER("x^2*exp(x)/(x^2 - a)", .params = "a"),
               "1/2*x*exp(x) => 1/2*sqrt(a)*exp(sqrt(a)) - 1/2*sqrt(a)*exp(-sqrt(a))");
    CHECK_TEXT(ANSWER("exp(I*x)/(x^2 + a^2)", .at = "I*a", .params = "a"),
               "-I*exp(-a)/(2*a) => -I*exp(-a)/(2*a)");
    CHECK_TEXT(ANSWER("sin(x)/(x - pi)^2"), "-1 => -1");
    CHECK_HOLDS(ANSWER("x^2 - a", "log(x^2 - a)", .params = "a"), "on the component <x^2 - a>");
}

TEST(algebraic_constants)
{
    CHECK_TEXT(ANSWER("1/(x^2 + 1)^2", .at = "I"), "-1/4*I => -1/4*I");
    CHECK_TEXT(ANSWER("1/(x^2 - 2)", .at = "sqrt(8)/2"), "1/4*sqrt(2) => 1/4*sqrt(2)");
    CHECK_TEXT(ANSWER("1/(x^3 - 1)", .at = "w", .constants = "w^2 + w + 1"), "1/3*w => 1/3*w");
    CHECK_TEXT(ANSWER("x^2 - 2*I", "x"), "1/2; 1/2 => 1");
    CHECK_HOLDS(ANSWER("x - w", "exp(x)/(w^2 + w + 1)", .constants = "w^2 + w + 1"), "a pole");
    CHECK_HOLDS(ANSWER("x - w", .constants = "w^2 - 1"), "not irreducible");
    CHECK_HOLDS(ANSWER("x - w - I", .constants = "w^2 + 1"),
                "not irreducible over the other constants");
}

TEST(what_has_no_generic_answer_is_refused)
{
    CHECK_HOLDS(ANSWER("x*(y - a), x*y", .params = "a"), "infinitely many");
    CHECK_HOLDS(ANSWER("x*(y - a), x*y", .at = "0, a", .params = "a"), "not an isolated zero");
    CHECK_HOLDS(ANSWER("x - a, y", "1/(x - a)", .params = "a"),
                "a pole on the component <y, x - a>");
    CHECK_HOLDS(ANSWER("x^2 - a^2", .at = "x^2 - a^2", .params = "a"), "prime");
    CHECK_HOLDS(ANSWER("(a - a)*x", .params = "a"), "is zero");
    CHECK_HOLDS(ANSWER("x - a, y", .vars = "x, y"), "--params a");
}

/* The text with each a and b replaced by a number in brackets. */
static const char *with_values(lr_pool *pool, const char *text, const uint32_t *values)
{
    const char *out = "";
    for (size_t size; *text; text += size) {
        size = LR_MAX(strcspn(text, "ab"), 1);
        out = *text == 'a' || *text == 'b'
                  ? test_format(pool, "%s(%u/7)", out, (unsigned)values[*text - 'a'])
                  : test_format(pool, "%s%.*s", out, (int)size, text);
    }
    return out;
}

static const char *total_of(const char *answer)
{
    const char *arrow = strstr(answer, "=> ");
    return arrow ? arrow + 3 : answer;
}

static const char *random_term(lr_pool *pool)
{
    static const char *const terms[] = {"a",   "b",       "1", "a*b", "(a - 2)",
                                        "1/b", "(a + b)", "3", "a^2"};
    return terms[lr_random_below(pool, LR_COUNT(terms))];
}

TEST(substituting_values_equals_computing_with_them)
{
    for (size_t round = 0; round < 12; round++) {
        const uint32_t values[] = {100 + lr_random_below(pool, 100),
                                   300 + lr_random_below(pool, 100)};
        const char *c[] = {random_term(pool), random_term(pool), random_term(pool),
                           random_term(pool)};
        const char *f = test_format(pool, "(x^2 - %s*y)*(x - %s), y^2 + %s*x*y", c[0], c[1], c[2]);
        test_question q = {f, test_format(pool, "(x^2*y + x + %s)/(y - 5)", c[3]),
                           round % 3 == 0 ? "0, 0" : NULL, .params = "a, b", .sum = round % 3 == 1};
        const char *symbolic = total_of(test_answer(pool, &q));
        q.f = with_values(pool, q.f, values);
        q.numerator = with_values(pool, q.numerator, values);
        const lr_expr *substituted = test_expr(pool, "x", with_values(pool, symbolic, values));
        CHECK(substituted->number);
        CHECK_TEXT(test_text(pool, "x", substituted), total_of(test_answer(pool, &q)));
    }
}
