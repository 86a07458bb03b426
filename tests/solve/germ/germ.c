/* The length of answers with parameters, what totals leave out, and faults. */
#include "solve/germ/germ.h"

#include "solve/germ/numeric.h"
#include "support/shell.h"

#include <string.h>

TEST(factors_that_are_units_stay_as_they_were_typed)
{
    const char *params = "p0", *factors = "(x-p0)";
    CHECK_HOLDS(
        test_shell(pool, "locres residue --params a,b,c --at a '(x+b)^9/((x-a)*(x-c)^2)'").out,
        "sum: (a + b)^9/(a - c)^2");
    CHECK_HOLDS(
        test_shell(pool, "locres residue --params a,b --at a '(x^2-b^2)/((x-a)*(x-b))'").out,
        "sum: a + b");
    for (int i = 1; i < 30; i++) {
        params = test_format(pool, "%s,p%d", params, i);
        factors = test_format(pool, "%s*(x-p%d)", factors, i);
    }
    const test_outcome run =
        test_shell(pool, "locres residue --sum --params %s --at p0 '1/(%s)^5'", params, factors);
    CHECK(run.exit_code == 0 && strlen(run.out) < 8000);
}

/* The power sums of many factors against the plain product of their series at a number. */
TEST(products_by_logarithms_are_right)
{
    const char *with_symbol =
        ANSWER("(x - 2*a)^3/(sin(x - a)^5*(x - 1)*(x + a + 1)^2*(x^2 + a)*(x - 3)^4)", .at = "a",
               .params = "a");
    const char *with_number =
        ANSWER("(x - 26/11)^3/(sin(x - 13/11)^5*(x - 1)*(x + 24/11)^2*(x^2 + 13/11)*(x - 3)^4)",
               .at = "13/11");
    CHECK(cabs(test_total(pool, with_symbol) / test_total(pool, with_number) - 1) < 1e-10);
}

static const char *unlisted_parts(lr_pool *pool, const char *numerator, const char *denominator)
{
    const lr_expr *f = test_expr(pool, "x,a", denominator);
    const lr_question q = {.frame.symbols = {.nvars = 1, .nparams = 1}, .denominators = {1, 1, &f}};
    const char *text = "";
    lr_exprs parts;
    CHECK_OK(lr_unlisted_singularities(pool, &parts, test_expr(pool, "x,a", numerator), &q));
    for (size_t i = 0; i < parts.count; i++)
        text = test_format(pool, "%s%s%s", text, i ? "; " : "",
                           test_text(pool, "x,a", parts.items[i]));
    return text;
}

TEST(singularities_that_no_component_covers_are_named)
{
    CHECK_TEXT(unlisted_parts(pool, "exp(x)*sin(x^2)/(exp(x)*gamma(x)) + 2^x/log(a)", "x"), "");
    CHECK_TEXT(unlisted_parts(pool, "cot(x)^2 + cot(x)*log(x + 3)", "x"), "cot(x); log(x + 3)");
    CHECK_TEXT(unlisted_parts(pool, "exp(1/x)/sin(x)", "x - 1"), "exp(1/x); 1/sin(x)");
    CHECK_TEXT(unlisted_parts(pool, "1/((x^2 - a^2)^3*(x - pi))", "(x - a)*(x + a)*(x - pi)"), "");
    CHECK_TEXT(unlisted_parts(pool, "1/(x - 1)^2", "(x - 1)*(x^2 - 3)/(x + 2)"), "");
    CHECK_TEXT(unlisted_parts(pool, "1/(x^2 - 1)", "(x - 1)^2"), "1/(x^2 - 1)");
}

/* Fails an allocation, or cancels, at some places spread over the work. */
TEST(faults_in_series_are_survived)
{
    static const test_question questions[] = {
        {.f = "gamma(x)^2*a^x/sin(x - sqrt(8)/2 + sqrt(2))", .at = "0", .params = "a"},
        {.f = "exp(1/x)/(x^4 + 1)", .at = "0"},
        {.f = "sin(x) + cos(1)*y, exp(y^2) - 1 + x", .numerator = "cot(x + 1)", .at = "0, 0"}};
    test_sweep_questions(pool, questions, LR_COUNT(questions));
}
