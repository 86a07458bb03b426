#include "solve/separable.h"
#include "api/call.h"
#include "core/random.h"
#include "residue/separable/product.h"
#include "support/api.h"
#include "support/maps.h"
#include "support/text.h"

#include <string.h>

#define PICK(...)                                        \
    ((const char *const[]){__VA_ARGS__}[lr_random_below( \
        pool, (uint32_t)(sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *)))])

static const char SYMBOLS[] = "x,y,z,a";

static lr_exprs trees_of(lr_pool *pool, const char *const *texts, size_t count)
{
    lr_exprs list = {0};
    for (size_t i = 0; i < count; i++)
        CHECK_OK(lr_exprs_push(pool, &list, test_expr(pool, SYMBOLS, texts[i])));
    return list;
}

static lr_question question_of(lr_pool *pool, const char *const f[3], const char *numerator)
{
    lr_question q = {.frame.symbols = test_symbols(pool, SYMBOLS),
                     .denominators = trees_of(pool, f, 3),
                     .numerators = trees_of(pool, &numerator, 1),
                     .values_only = true};
    q.frame.symbols.nvars = 3;
    q.frame.symbols.nparams = 1;
    return q;
}

static const char *answer_text(lr_pool *pool, const lr_answer *answer)
{
    const lr_map_answer *map = &answer->residues->map.answer;
    const lr_residue_answer *exact = &answer->residues->results->exact;
    const char *text = test_text(pool, SYMBOLS, exact->total);
    for (size_t i = 0; !answer->residues->totals_only && i < map->count; i++) {
        const lr_component_answer *c = map->components + i;
        text = test_format(pool, "%s; %zu %s", text, c->multiplicity,
                           test_text(pool, SYMBOLS, exact->residues[i]));
        for (size_t var = 0; var < 3; var++)
            text =
                test_format(pool, "%s, %s, %s", text, test_text(pool, SYMBOLS, c->prime.items[var]),
                            test_text(pool, SYMBOLS, c->point.items[var]));
    }
    return text;
}

/* Whether the short cut took the question. If so, the general solver must say the same. */
static bool agrees_if_taken(lr_pool *pool, lr_question q, lr_solver shortcut, lr_solver general)
{
    lr_answer quick, slow;
    q.kind = shortcut;
    const lr_status status = lr_solve(pool, &quick, &q);
    if (status == LR_UNDEFINED)
        return false;
    CHECK_OK(status);
    q.kind = general;
    q.method = LR_METHOD_DUALITY;
    CHECK_OK(lr_solve(pool, &slow, &q));
    quick.residues->totals_only = slow.residues->totals_only;
    CHECK_TEXT(answer_text(pool, &quick), answer_text(pool, &slow));
    if (!quick.residues->map.without_operators && !quick.residues->totals_only)
        CHECK(test_maps_equal(quick.residues->map.rational, slow.residues->map.rational));
    return true;
}

static const char *random_power(lr_pool *pool, const char *base, uint32_t most)
{
    return test_format(pool, "(%s)^%u", base, 1 + lr_random_below(pool, most));
}

static const char *random_polynomial_term(lr_pool *pool)
{
    const char *ridge =
        PICK("x + y + z", "2*x - y/3 + z + 1", "x^2 + y - z", "x*y + z + 2", "x - 2");
    const char *other =
        PICK("x - y", "x*z", "1 + y + x*z", "3", "(x + z)^3 - y", "-z", "1+x+2*y+z");
    const char *first = random_power(pool, ridge, 12);
    return test_format(pool, "%s*%s", first, random_power(pool, other, 6));
}

static const char *random_rational_term(lr_pool *pool)
{
    const char *divisor = PICK("1 - x - y - z", "11 + x - 5*y*z", "1 - x - y - x*y", "7 + z", "1",
                               "1 - x - z^2", "(1 - x - y)*(1 - x - 3*z)", "9 + 1/(y + 13)");
    const char *power = random_power(pool, divisor, 2);
    return test_format(pool, "%s/%s", lr_random_below(pool, 2) ? "1" : random_polynomial_term(pool),
                       power);
}

TEST(separable_totals_equal_the_general_ones)
{
    size_t taken = 0;
    for (uint32_t round = 0; round < 60; round++) {
        const char *f[3];
        f[round % 3] = PICK("x^4 - 2", "3*x^3 - x - 1", "(x - 1)^2*(2*x + 1)", "x^5", "2*x + 3");
        f[(round + 1 + round / 3 % 2) % 3] =
            PICK("y^3 + y/2 + 1", "-y^3", "(y^2 + 1)^2", "y*(y - 1)");
        f[(round + 2 - round / 3 % 2) % 3] = PICK("z^3 - 5", "z^2", "(z + 2)^3", "z^2 - z/3 + 1");
        const char *term = random_polynomial_term(pool);
        const char *numerator =
            test_format(pool, "%s/(z + 7)^%u + %s", term, round % 3, random_polynomial_term(pool));
        taken += agrees_if_taken(pool, question_of(pool, f, numerator), lr_solve_separable_totals,
                                 lr_ask_totals);
    }
    CHECK(taken == 60);
}

TEST(divisors_in_two_variables_equal_the_general_totals)
{
    size_t taken = 0;
    for (uint32_t round = 0; round < 40; round++) {
        const char *f[3];
        f[0] = PICK("x^4 - 2", "3*x^3 - x - 1", "(x - 1)^2*(2*x + 1)", "x^5", "x^3 - a");
        f[1] = PICK("y^3 + y/2 + 1", "-y^3", "(y^2 + 1)^2");
        f[2] = PICK("z^3 - 5", "z^4", "z^3 - z/3 + 1");
        const char *first =
            random_power(pool, PICK("x + y + 13", "2*x - z^2 + 17", "x*(y + 3) - 19"), 2);
        const char *second = PICK("1", "z + 7", "y - 3*z + 23", "(z + 2)*y + z^2 + 29");
        const char *numerator =
            test_format(pool, "%s/(%s*(%s))", random_polynomial_term(pool), first, second);
        taken += agrees_if_taken(pool, question_of(pool, f, numerator), lr_solve_separable_totals,
                                 lr_ask_totals);
    }
    CHECK(taken >= 32);
}

TEST(taylor_coefficients_equal_the_general_residues)
{
    const lr_exprs origin = trees_of(pool, (const char *[]){"0", "0", "0"}, 3);
    for (uint32_t round = 0; round < 120; round++) {
        const char *f[3];
        f[0] = random_power(pool, PICK("x", "x", "2*x + y"), 7);
        f[1] = random_power(pool, PICK("z", "z", "z - x"), 4);
        f[2] = random_power(pool, "y", 6);
        const char *function = PICK("1", "1", "1", "exp(x + 2*y - z)", "1/sqrt(1 - 4*x - y*z)",
                                    "(1 + x + y + z)^(2/3)", "1/exp(x*y + z)^2");
        const char *term = round % 4 ? random_rational_term(pool) : random_polynomial_term(pool);
        lr_question q = question_of(pool, f, test_format(pool, "%s*%s", function, term));
        q.at = round % 2 ? &origin : NULL;
        test_shared(pool)->settings.certify = round % 10 == 0;
        CHECK(agrees_if_taken(pool, q, lr_solve_separable, lr_ask_residues));
    }
}

TEST(zeros_of_linear_forms_equal_the_general_ones)
{
    size_t taken = 0;
    for (uint32_t round = 0; round < 30; round++) {
        const char *f[3];
        f[0] = PICK("x*(x - 1/2)", "(x + y - 3)^2*(x - 4)", "(x - 2)*(2*x - 4)", "(x + 1/3)^3");
        f[1] = PICK("(y - 5)^2", "(y - z + 1/7)*(y + 2)", "3*(y - x/5 + 1/9)", "(y + 3)*(x + 9)");
        f[2] = PICK("(z + 1/5)^2*(z - 1/11)", "z + x + 2*y + 10", "(z - 3/4)^3");
        const lr_question q = question_of(pool, f, random_rational_term(pool));
        taken += agrees_if_taken(pool, q, lr_solve_separable, lr_ask_residues);
        taken += agrees_if_taken(pool, q, lr_solve_separable_totals, lr_ask_totals);
    }
    CHECK(taken >= 30);
}

TEST(short_cuts_work_with_parameters_and_constants)
{
    static const char *const cases[][4] = {
        {"x^3", "y^2", "z^2", "1/(1 - a*x - y - z)"},
        {"(x - a)^3", "(y + x)^2", "(a*z - 1)^2", "(x + y)^5*z^3/(1 + x)"},
        {"(x - sqrt(2))^2", "y^2", "z - I", "(x + y + z)^6"},
        {"x^3 - a", "y^3 - a", "z^3 - a", "(x + y + z)^9*(x - y)^2*z"},
        {"x^2 - a*x - 1", "a*y^2 + 1", "z - 2", "x^12*y/(y + 1)"},
        {"x^40 - x - 1", "y^2", "z", "x^50*y/(x^2 + 3)"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const lr_question q = question_of(pool, cases[i], cases[i][3]);
        CHECK(agrees_if_taken(pool, q, lr_solve_separable_totals, lr_ask_totals));
        CHECK(agrees_if_taken(pool, q, lr_solve_separable, lr_ask_residues) == (i < 3));
    }
}

TEST(short_cuts_decline_poles_and_other_shapes)
{
    static const char *const cases[][4] = {
        {"x^3", "y^2", "z^2", "x^9/(x + y)"},     {"x^3", "y^2", "z^2", "sqrt(2 + x)"},
        {"x^3", "y^2", "z^2", "1/(x - x)"},       {"x^2 - 2", "y", "z", "1/(x^4 - 4)"},
        {"x^3 - 1", "y^3 - 1", "z", "0/(x - y)"}, {"x*y", "x + y", "z", "1"},
        {"x + y", "2*x + 2*y", "z", "1"},         {"x^2 - y^3", "y^2", "z", "1"},
        {"x^2", "y^2", "z^2", "exp(1 + x)"},      {"x^2", "y^2", "z^2", "log(x)"},
        {"x^2", "y^2", "z^2", "sin(1 + x)"},      {"x^2", "y^2", "z^2", "sin(x)*cos(y)"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const lr_question q = question_of(pool, cases[i], cases[i][3]);
        CHECK(!agrees_if_taken(pool, q, lr_solve_separable_totals, lr_ask_totals));
        CHECK(!agrees_if_taken(pool, q, lr_solve_separable, lr_ask_residues));
    }
}

/* The multiplicities are too large for the general solver to be asked. */
TEST(units_in_the_denominators_join_the_numerator)
{
    const lr_exprs point = trees_of(pool, (const char *[]){"1", "0", "0"}, 3);
    lr_question typed = question_of(
        pool, (const char *[]){"(x^2 - 1)^20", "y^30*(1 - x - y + 3)", "z^9 + z^10*x"}, "1");
    lr_question moved = question_of(pool, (const char *[]){"(x - 1)^20", "y^30", "z^9"},
                                    "1/((x + 1)^20*(4 - x - y)*(1 + z*x))");
    lr_answer first, second;
    typed.at = &point;
    typed.kind = moved.kind = lr_solve_separable;
    CHECK_OK(lr_solve(pool, &first, &typed));
    CHECK_OK(lr_solve(pool, &second, &moved));
    CHECK(first.residues->map.without_operators && !second.residues->map.without_operators);
    CHECK_TEXT(answer_text(pool, &first), answer_text(pool, &second));
}

TEST(high_orders_by_partial_fractions_equal_the_general_residues)
{
    static const char *const cases[][4] = {
        {"x^31", "y^9", "z", "1/((1 - x - y)*(1 - x - 2*y))"},
        {"x^37", "y^7", "z^2", "(x*y + 2)/((1 - x - y)^2*(2 - x - 3*y + z)*(2 - 2*x - 2*y))"},
        {"x^40", "y^6", "z", "(x - y)^2/((1 - x - y^2)^2*(1 - x - y^3)*(1 - x - y)*(3 + y))"},
        {"x^30", "y^3", "z^3", "1/((1 - x - y - z)*(1 - x - 2*y - 3*z))"},
        {"x^25", "y^8", "z", "exp(y)/((1 + x/2 - y)*(1 - 3*x + y))"},
        {"x^90", "y", "z", "(1 + x^3)/(1 - x - x^2)"},
        {"(x - 1)^99", "y", "z", "x^2/((3*x^2 - x - 1)^2*(x + 2))"},
        {"x^60", "y", "z", "(1 + x)^150*(1 - 2*x)^170/(1 + x^2)"},
        {"x^300", "y", "z", "(2 + x)^150/(3 - x)^70"},
        {"x^40", "y^2", "z", "1/((1 - x - a*y)*(1 - a*x - y))"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++)
        CHECK(agrees_if_taken(pool, question_of(pool, cases[i], cases[i][3]), lr_solve_separable,
                              lr_ask_residues));
}

TEST(a_pole_of_high_order_needs_no_operator)
{
    static const char *const numerators[] = {"x^3 + 1/(x - 5)", "exp(x)", "1/x", "sin(x)"};
    for (size_t i = 0; i < LR_COUNT(numerators); i++) {
        lr_question q = {
            .kind = lr_ask_residues, .frame.symbols = test_symbols(pool, "x"), .values_only = true};
        lr_answer quick, slow;
        CHECK_OK(lr_exprs_push(pool, &q.denominators, test_expr(pool, "x", "x^500*(x^2 - 2)^2")));
        CHECK_OK(lr_exprs_push(pool, &q.numerators, test_expr(pool, "x", numerators[i])));
        CHECK_OK(lr_solve(pool, &quick, &q));
        q.method = LR_METHOD_DUALITY;
        CHECK_OK(lr_solve(pool, &slow, &q));
        CHECK(quick.residues->map.without_operators && quick.residues->map.answer.count == 2);
        for (size_t c = 0; c < 2; c++)
            CHECK_TEXT(test_text(pool, "x", quick.residues->results->exact.residues[c]),
                       test_text(pool, "x", slow.residues->results->exact.residues[c]));
    }
}

static const char *total_text(lr_pool *pool, const char *f, const char *numerator)
{
    return ANSWER(f, .numerator = numerator, .sum = true);
}

TEST(sizes_past_any_quotient_ring_give_their_closed_forms)
{
    const char *squares = "x1^2", *sum = "x1", *chain = "2*x40 - 1";
    for (int i = 2; i <= 25; i++) {
        squares = test_format(pool, "%s, x%d^2", squares, i);
        sum = test_format(pool, "%s + x%d", sum, i);
    }
    for (int i = 39; i > 0; i--)
        chain = test_format(pool, "2*x%d - x%d, %s", i, i + 1, chain);
    CHECK_HOLDS(total_text(pool, squares, test_format(pool, "(%s)^25", sum)),
                "15511210043330985984000000");
    CHECK_HOLDS(total_text(pool, chain, "1"), "1/1099511627776");
    CHECK_HOLDS(total_text(pool, "x^2 - x - 1", "x^100"), "354224848179261915075");
    CHECK_TEXT(total_text(pool, "x^2 + x + 1", "x^1000000000"), "1");
    CHECK_TEXT(total_text(pool, "x^2000 - 2, y^2000 - 3", "x^1999/(y - x)"), "1");
    CHECK_HOLDS(total_text(pool, "x^3 - 2", "(x + 99)^1000000000"), "limit");
    /* The matrix with 2 on the diagonal and -1 beside it has the determinant n + 1. */
    const char *dense = "2*x1 - x2 - 1";
    for (int i = 2; i < 20; i++)
        dense = test_format(pool, "%s, 2*x%d - x%d - x%d", dense, i, i - 1, i + 1);
    CHECK_HOLDS(total_text(pool, test_format(pool, "%s, 2*x20 - x19", dense), "x20"), "1/441");
}

TEST(faults_in_the_short_cuts_are_survived)
{
    static const test_question questions[] = {
        {.f = "x^40, y^3*(1 + x)", .numerator = "1/((1 - x - y)*(1 - x - 2*y))", .sum = true},
        {.f = "x^20, y^20", .numerator = "exp(x*y)/(1 - x^2 - y^2 - x*y)"},
        {.f = "x^9 - a, y^9 - a", .numerator = "(x + y)^23*(x - y)^2", .params = "a", .sum = true},
        {.f = "x^12 - 2, y^12 - 3", .numerator = "1/(x + y + 13)", .sum = true},
        {.f = "x^30 + 2*y, y^20", .numerator = "x^59*y^18*exp(x)"},
        {.f = "x^4*(x - 1)^4*(x - 2)^4*(x + y + 7)^4, y^5*(y - 1)^5*(y - 2)^5"},
        {.f = "1/(x^600*(1 - x - x^2))"}};
    test_sweep_questions(pool, questions, LR_COUNT(questions));
}

TEST(the_map_of_a_separable_system_is_the_product_of_its_lines)
{
    for (uint32_t round = 0; round < 12; round++) {
        const char *f[3];
        f[round % 3] = PICK("(x^2 - 2)^2*x", "3*x^2 + 1", "(x - 1)^2*(2*x + 1)");
        f[(round + 1 + round % 2) % 3] = PICK("(y^2 - 8)*(y + 1)", "-y^2", "(y^2 + y + 1)^2");
        f[(round + 2 - round % 2) % 3] = PICK("z^2 - 2", "z^2*(z - 1)", "2*z + 1");
        const lr_system system =
            test_system(pool, "x,y,z", test_format(pool, "%s, %s, %s", f[0], f[1], f[2]));
        lr_map product, general;
        CHECK_OK(lr_product_map(pool, &product, &system));
        CHECK_OK(lr_map_compute(pool, &general, &system, LR_METHOD_DUALITY));
        CHECK(test_maps_equal(&product, &general));
    }
}

/* The small constants make factors meet in common zeros. */
static const char *random_factors(lr_pool *pool, const char *form)
{
    const char *product = "3";
    for (uint32_t j = 0; j < 4; j++) {
        const char *base = test_format(pool, "%u*(%s + %u)", j + 1, form, lr_random_below(pool, 3));
        product = test_format(
            pool, "%s*%s", product,
            random_power(pool,
                         test_format(pool, "%s + %s", base, PICK("0", "0", "x/7", "x^2", "y^2/5")),
                         2));
    }
    return product;
}

TEST(the_map_by_choices_of_factors_equals_the_general_one)
{
    for (uint32_t round = 0; round < 12; round++) {
        const char *first = random_factors(pool, "x + 2*y");
        const lr_system system = test_system(
            pool, "x,y", test_format(pool, "%s, %s", first, random_factors(pool, "3*x - y")));
        lr_map quick, general;
        test_shared(pool)->settings.certify = round == 0;
        CHECK_OK(lr_map_by_factors(pool, &quick, &system));
        CHECK_OK(lr_map_compute(pool, &general, &system, LR_METHOD_DUALITY));
        CHECK(test_maps_equal(&quick, &general));
    }
    /* There are no zeros at infinity, and the Jacobian has degree 36. */
    static const char lines[] = "x^9*(x - 1)*(x - y)*(x + y)^9, y^9*(y - 1)^2*(y + 2)^6*(x - 5*y)";
    CHECK_HOLDS(ANSWER(lines, .numerator = "x^35"), " => 0");
}

TEST(weighted_homogeneous_systems_equal_the_general_ones)
{
    static const char *const systems[][3] = {
        {"9*x^8*y + z^9", "x^9 + 9*y^8*z", "y^9 + 9*z^8*x"},
        {"y^8 - a*x^4*z^4", "x^8 + y^4*z^4/3", "z^8 - 2*x^4*y^4"},
        {"x^12 + y", "z^3 - 2*x*y", "y^15"},
        {"z^9 + x^3*y^3 + x^9", "(x^2 - 3*y)^5*y", "x^7*z^2 - y^4*z"},
        {"(x + z)^2*(x^2 - y^3)^4", "y^9", "z^8 + x^8"}};
    const lr_exprs origin = trees_of(pool, (const char *[]){"0", "0", "0"}, 3);
    size_t taken = 0, zero = 0;
    for (uint32_t round = 0; round < 50; round++) {
        const char *unit = PICK("1", "1/(2 - x - y*z)^2", "exp(x - 2*z)", "(1 + x + y)^(2/3)",
                                "(3 + x + z)^40", "(1 - y)^5/(1 + z)");
        const char *first = random_power(pool, PICK("x", "x*y", "x + z", "x - y^2"), 8);
        const char *second = random_power(pool, PICK("y*z", "y + z", "x*z"), 7);
        lr_question q = question_of(pool, systems[round % LR_COUNT(systems)],
                                    test_format(pool, "%s*%s*%s", unit, first, second));
        q.at = round % 2 ? &origin : NULL;
        if (!agrees_if_taken(pool, q, lr_solve_graded, lr_ask_residues))
            continue;
        lr_answer answer;
        q.kind = lr_solve_graded;
        CHECK_OK(lr_solve(pool, &answer, &q));
        zero += !strcmp(test_text(pool, SYMBOLS, answer.residues->results->exact.total), "0");
        taken++;
    }
    CHECK(taken >= 35 && taken - zero >= 15);
}

TEST(the_graded_short_cut_declines_poles_curves_and_other_zeros)
{
    static const char *const cases[][4] = {{"x^12 + y", "z^3 - x*y", "y^15", "y^15/x"},
                                           {"x^12 + y", "z^3 - x*y", "y^15", "y^15*sqrt(x)"},
                                           {"x^12 + y", "z^3 - x*y", "y^15", "exp(1 + x)"},
                                           {"x^12 + y", "z^3 - x*y", "y^15 - 1", "1"},
                                           {"x^12 + y", "z^3*y", "y^15", "1"},
                                           {"x^9 - y^9", "y^9 - z^9", "z^9 - x^9", "1"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++)
        CHECK(!agrees_if_taken(pool, question_of(pool, cases[i], cases[i][3]), lr_solve_graded,
                               lr_ask_residues));
}

TEST(graded_rings_too_large_to_list_give_their_closed_forms)
{
    const char *tower = "x1^2 - 2", *product = "x1^3";
    for (int i = 2; i <= 40; i++) {
        tower = test_format(pool, "%s, x%d^2 - x%d - 1", tower, i, i - 1);
        product = test_format(pool, "%s*x%d", product, i);
    }
    CHECK_TEXT(total_text(pool, tower, product), "2");
    CHECK_TEXT(total_text(pool, "y^2000 - x - 2, x^2000 - 3*y", "x^3999*y^1998"), "-3");
    CHECK_TEXT(total_text(pool, "x^5000 + 2*y, y^5000", "x^19999*y^4996"), "-8");
    /* The Hessian has the Milnor number as its residue. */
    CHECK_TEXT(total_text(pool, "2000*x^1999*y + y^2000, x^2000 + 2000*x*y^1999",
                          "(2000*1999)^2*(x*y)^1999 - 2000^2*(x^1999 + y^1999)^2"),
               "4000000");
}

TEST(functions_of_a_sum_equal_the_general_residues)
{
    static const char *const functions[] = {"sin(", "cos(", "sinh(", "cosh(", "atan(", "log(1 + "};
    for (uint32_t round = 0; round < 8 * LR_COUNT(functions); round++) {
        const char *argument = PICK("x + y + z", "2*x - y^2/3", "x + x^2 - z", "z");
        const char *numerator =
            test_format(pool, "%s%s)*%s", functions[round % LR_COUNT(functions)], argument,
                        random_polynomial_term(pool));
        const char *f[] = {test_format(pool, "x^%u", 1 + round / 6), "y^5",
                           round % 5 ? "z^2" : "z"};
        CHECK(agrees_if_taken(pool, question_of(pool, f, numerator), lr_solve_separable,
                              lr_ask_residues));
    }
}
