#include "solve/factored.h"

#include "core/random.h"
#include "parametric/rebuild.h"
#include "support/shell.h"
#include "support/text.h"

#include <string.h>

#define NAMES "x,a,b,c,d,e,f,g,h,i,j"

static lr_symbols one_variable(lr_pool *pool)
{
    lr_symbols symbols = test_symbols(pool, NAMES);
    symbols.nparams = symbols.nvars - 1;
    symbols.nvars = 1;
    return symbols;
}

static const char *shortened(lr_pool *pool, const char *text)
{
    const lr_symbols symbols = one_variable(pool);
    const lr_expr *e;
    CHECK_OK(lr_shorten(pool, &e, &symbols, test_expr(pool, NAMES, text)));
    return test_text(pool, NAMES, e);
}

TEST(any_tree_can_be_shortened)
{
    CHECK_TEXT(shortened(pool, "exp(a)*a^2 + 2*exp(a)*a*b + exp(a)*b^2"), "exp(a)*(a + b)^2");
    CHECK_TEXT(shortened(pool, "pi*x/(a^3 - 3*a^2*b + 3*a*b^2 - b^3)"), "x*pi/(a - b)^3");
    CHECK_TEXT(shortened(pool, "sin(a)/(a - b) + sin(a)/(b - a)"), "0");
    CHECK_TEXT(shortened(pool, "sqrt(a)/b + log(c)/(a + 1)"), "sqrt(a)/b + log(c)/(a + 1)");
    CHECK_TEXT(shortened(pool, "a^100000 + (a^2 - b^2)/(a - b)"), "a^100000 + a + b");
}

static const char *excluded(lr_pool *pool, const char *first, const char *second)
{
    const lr_symbols symbols = one_variable(pool);
    const lr_expr *trees[] = {test_expr(pool, NAMES, first), NULL, test_expr(pool, NAMES, second)};
    const char *text = "";
    lr_exprs factors;
    CHECK_OK(lr_excluded_factors(pool, &factors, &symbols, &(lr_exprs){3, 3, trees}));
    for (size_t i = 0; i < factors.count; i++)
        text = test_format(pool, "%s%s%s", text, i ? ", " : "",
                           test_text(pool, NAMES, factors.items[i]));
    return text;
}

TEST(the_factors_that_an_answer_divides_by)
{
    CHECK_TEXT(excluded(pool, "x/(2*a^3 - 2*a*b^2)", "(b - a)^(-2)/3"), "a, a - b, a + b");
    CHECK_TEXT(excluded(pool, "exp(1/c)/(pi*exp(a)*(x - a))", "1/(a*x + a)"), "a, c");
    CHECK_TEXT(excluded(pool, "1/(sqrt(a^2 + b^2)*sin(a))", "1/(1/a + 1/b)"),
               "a, b, sin(a), a + b, a^2 + b^2");
    CHECK_TEXT(excluded(pool, "a/2", "1/(1 + pi)"), "");
}

static lr_status formula_values(lr_pool *pool, lr_polys *out, const lr_valuation *at, bool learning,
                                void *data)
{
    (void)learning;
    return lr_formulas_at(pool, out, data, at);
}

static const lr_expr *rebuilt(lr_pool *pool, const lr_expr *e, bool factored,
                              const lr_rebuild_hints *hints)
{
    const lr_parametric_system system = {.symbols = one_variable(pool)};
    const lr_exprs trees = {1, 1, &e};
    lr_domain *domain = test_alloc(pool, 1, sizeof *domain, LR_BYTES);
    lr_formulas formulas;
    lr_exprs out;
    bool found;
    test_shared(pool)->settings.factored = factored;
    CHECK_OK(lr_domain_init(pool, domain, &system, &trees));
    CHECK_OK(lr_formulas_init(pool, &formulas, domain, &trees));
    CHECK_OK(lr_rebuild_with(pool, &found, &out, domain, "test", formula_values, &formulas, hints));
    return found ? out.items[0] : NULL;
}

static const char *rebuilt_text(lr_pool *pool, const char *text, bool factored)
{
    return test_text(pool, NAMES,
                     rebuilt(pool, test_expr(pool, NAMES, text), factored,
                             &(lr_rebuild_hints){.budget = SIZE_MAX}));
}

TEST(a_short_form_expands_to_the_expanded_form)
{
    static const char *const scales[] = {"1", "3/2", "I", "sqrt(2)", "pi"};
    for (size_t round = 0; round < 20; round++) {
        const char *text = "x*c";
        for (size_t t = 0; t < 2 + round % 2; t++)
            text = test_format(pool, "%s + %c^%u/((%c - %s*%c + %u)^%u*(a + %c)^2)", text,
                               'a' + (int)lr_random_below(pool, 4), lr_random_below(pool, 3),
                               'a' + (int)t, scales[t > 0 ? 0 : round % 5], 'd',
                               lr_random_below(pool, 2), 1 + lr_random_below(pool, 2),
                               'b' + (int)lr_random_below(pool, 2));
        const char *brief = rebuilt_text(pool, text, true),
                   *expanded = rebuilt_text(pool, text, false);
        CHECK(strlen(brief) < strlen(expanded));
        CHECK_TEXT(rebuilt_text(pool, brief, false), expanded);
    }
}

TEST(an_expanded_form_is_the_same_when_the_factors_are_found_first)
{
    const char *bottom = "6*(a - b)^4*(b - 2*c)^3*(c + d + e)^3*(a*e + 1)^2",
               *top = "(a + e)^2*(b^2 - 7*d)";
    const lr_poly f = test_poly(pool, NAMES, top), g = test_poly(pool, NAMES, bottom);
    CHECK_TEXT(
        rebuilt_text(pool, test_format(pool, "(%s)/(%s)", top, bottom), false),
        test_format(pool, "(%s)/(%s)", test_text(pool, NAMES, &f), test_text(pool, NAMES, &g)));
}

TEST(what_is_too_large_to_expand_stays_short)
{
    const char *text = "1/((a - b)^9*(a - c)^9*(a - d)^9*(a - e)^9*(a - f)^9*(a - g)^9*(a - h)^9)";
    CHECK_TEXT(rebuilt_text(pool, text, false), text);
    CHECK_TEXT(rebuilt_text(pool, test_format(pool, "I*%s", text), false),
               test_format(pool, "I%s", text + 1));
}

TEST(candidates_bring_an_answer_within_a_budget)
{
    const lr_expr *e =
        test_expr(pool, NAMES, "1/(b^2 + c^2 + d^2 + e^2 + f^2 + g^2 + h^2 + i*j)^9");
    CHECK(!rebuilt(pool, e, true, &(lr_rebuild_hints){.budget = 300}));
    const lr_expr *found = rebuilt(pool, e, true, &(lr_rebuild_hints){{1, 1, &e}, 300, false});
    CHECK(found);
    CHECK_TEXT(test_text(pool, NAMES, found), test_text(pool, NAMES, e));
}

TEST(a_budget_never_withholds_an_expanded_form_that_fits)
{
    const lr_rebuild_hints hints = {.budget = 300};
    const char *top = "((a + b + c + d + 1)^7 + 2)";
    const lr_expr *e = test_expr(pool, NAMES, test_format(pool, "%s/(a - e)", top));
    CHECK(rebuilt(pool, e, false, &hints) && !rebuilt(pool, e, true, &hints));
    e = test_expr(pool, NAMES,
                  test_format(pool, "%s/((a - e)*(b - f)*(c - g)*(d - h)*(i - j))^20", top));
    CHECK(!rebuilt(pool, e, false, &hints));
}

TEST(denominators_are_factored_over_number_fields)
{
    CHECK_TEXT(rebuilt_text(pool, "x/(a*(a - I*b)^3*(c + sqrt(2))^2)", true),
               "-x/(a*(c + sqrt(2))^2*(b*I - a)^3)");
}

TEST(each_pole_of_a_product_takes_about_a_line)
{
    const test_outcome run =
        test_shell(pool, "locres residue --params a,b,c,d,e,f,g,h,i,j '%s'",
                   "1/((x-a)*(x-b)*(x-c)*(x-d)*(x-e)*(x-f)*(x-g)*(x-h)*(x-i)*(x-j))^2");
    CHECK(run.exit_code == 0 && strlen(run.out) < 4000);
    CHECK_HOLDS(run.out, "residue: -2*(1/(a - b) + 1/(a - c) + ");
    CHECK_HOLDS(run.out, "sum: 0");
}
