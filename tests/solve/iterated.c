#include "core/random.h"
#include "support/equations.h"
#include "support/products.h"
#include "support/random.h"

#define ITERATED(...) test_product_answer(pool, &(test_product){__VA_ARGS__, .eta = NULL})
#define FORM(names, form) .vars = (names), .numerators = (form)

static const char *names_up_to(lr_pool *pool, uint32_t n)
{
    return n == 1 ? "x1" : test_format(pool, "%s,x%u", names_up_to(pool, n - 1), (unsigned)n);
}

TEST(iterated_residues_depend_on_the_order)
{
    const char *form = "(1+x)^5/(x^2*(x-y)*(y^2-x)*(1-y))";
    CHECK_TEXT(ITERATED(FORM("x,y", form)), "-7");
    CHECK_TEXT(ITERATED(FORM("y,x", form)), "0");
    CHECK_TEXT(ITERATED(FORM("x,y", "1/(x*(x+y)), 1/(y*(x+y)), 0, 1/(x*y) + 2/(x*(y-x))")),
               "1 | 0 | 0 | 3");
}

TEST(iterated_residues_at_other_points)
{
    CHECK_TEXT(ITERATED(FORM("x,y", "x^3*y^2/((x-a)*(y-b)*(x-2*y)*(x+1))"), .params = "a,b",
                        .at = "infinity, infinity"),
               "a*b^2 + 2*b^3 - b^2");
    CHECK_TEXT(ITERATED(FORM("x,y", "x*y/((x^2-2)*(y-x))"), .at = "sqrt(2), sqrt(2)"),
               "1/2*sqrt(2)");
    CHECK_TEXT(
        ITERATED(FORM("x,y", "x/((x-w)*(y-1)*(x^2+x+y))"), .constants = "w^2+w+1", .at = "w, 0"),
        "0");
    CHECK_TEXT(ITERATED(FORM("x,y", "1/((x-1)*y)"), .at = "1, infinity"), "-1");
    CHECK_HOLDS(ITERATED(FORM("x,y", "1/(x*y)"), .at = "x, y"), "coordinates");
}

TEST(iterated_constant_terms_of_dyson)
{
    mpq_ptr expected = test_alloc(pool, 2, sizeof(mpq_t), LR_RATIONALS);
    for (uint32_t n = 2; n <= 5; n++) {
        const char *form = "1";
        mpq_set_ui(expected, 1, 1);
        for (unsigned i = 1, sum = 0; i <= n; i++) {
            const unsigned a = lr_random_below(pool, 4);
            mpz_bin_uiui(mpq_numref(expected + 1), sum += a, a);
            mpq_mul(expected, expected, expected + 1);
            for (unsigned j = 1; j <= n; j++)
                form = j == i ? form : test_format(pool, "%s*(1-x%u/x%u)^%u", form, i, j, a);
        }
        const test_product problem = {FORM(names_up_to(pool, n), form), .constant_term = true};
        CHECK(mpq_equal(test_product_total(pool, &problem), expected));
    }
}

/* The Chan-Robbins-Yuen polytope: a product of Catalan numbers, as a constant term and a volume. */
TEST(iterated_residues_of_flow_polytopes)
{
    const char *roots = "1", *ends = "1", *lengths = "1", *sum = "0";
    for (unsigned i = 1; i <= 6; i++) {
        ends = test_format(pool, "%s*(1-x%u)^2", ends, i);
        lengths = test_format(pool, "%s*x%u", lengths, i);
        sum = test_format(pool, "%s+x%u", sum, i);
        for (unsigned j = 1; j < i; j++)
            roots = test_format(pool, "%s*(x%u-x%u)", roots, i, j);
    }
    const char *names = names_up_to(pool, 6);
    for (int certify = 0; certify < 2; certify++) {
        test_shared(pool)->settings.certify = certify;
        CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "1/(%s*%s)", ends, roots)),
                            .constant_term = true),
                   "776160");
        CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "x6^15/(%s*%s)", lengths, roots))),
                   "140");
        /* The Tesler polytope has one unit into each vertex: 15! 2^15 / (1! 2! ... 6!). */
        CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "(%s)^15/(%s*%s)", sum, lengths, roots))),
                   "1722040320");
    }
}

TEST(iterated_residues_keep_powers_and_sums_apart)
{
    CHECK_TEXT(ITERATED(FORM("x,y", "((1+x+y)^1000000 - 1)/(x^2*y^2)")), "999999000000");
    CHECK_TEXT(ITERATED(FORM("x", "1/(x^31*(1-x-x^2))")), "1346269");
    CHECK_TEXT(ITERATED(FORM("x,y", "(x-y)^900/(x*y*(2*y-2*x)^900)*2^900")), "1");
    CHECK_HOLDS(ITERATED(FORM("x,y", "1/(x^900000000*(x-y^900000000))")), "limit");
}

TEST(iterated_residues_are_proved_with_parameters)
{
    test_shared(pool)->settings.certify = true;
    CHECK_TEXT(ITERATED(FORM("x,y", "1/(x^2*(x-y)*(y-a))"), .params = "a"), "1/a^2");
}

/* A sum with 0*exp(x*y) is a function of no linear form, so it goes by the general series. */
TEST(iterated_residues_of_meromorphic_forms)
{
    static const char *const cases[][2] = {
        {"exp(x+2*y)/(x^2*y*(x+y)^2)", "-2/3"},
        {"1/(x^2*y^2*(x+y)^2*(exp(x)-1)*(exp(y)-1))", "-1/60480"},
        {"cos(x)/(sin(x)^3*sin(y)^2*sin(x-y))", "-1/8"},
        {"exp(1+a*x+y)/(x^2*y^2)", "a*exp(1)"},

        {"gamma(x)*gamma(y)/(x+y)", "-EulerGamma"},
        {"cot(pi*x)*cot(pi*y)/(x+y)^2", "-1/3"},
        {"1/(x*(exp(x)-exp(y)))", "-1"}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const char *hidden = test_format(pool, "%s*(1+0*exp(x*y))", cases[i][0]);
        CHECK_TEXT(ITERATED(FORM("x,y", cases[i][0]), .params = "a"), cases[i][1]);
        CHECK_TEXT(ITERATED(FORM("x,y", hidden), .params = "a"), cases[i][1]);
    }
    CHECK_HOLDS(ITERATED(FORM("x,y", "exp(1/x)/y")), "essential");
    CHECK_HOLDS(ITERATED(FORM("x,y", "sqrt(y)/(x*y)")), "branch");
}

/* The exponents take two words. The answer counts the k + l <= 40. */
TEST(iterated_residues_in_many_variables)
{
    const char *bottom = "(1-x1*x12)*(1-x11*x12)";
    for (unsigned i = 1; i <= 12; i++)
        bottom = test_format(pool, "%s*x%u^41*(1-x%u)", bottom, i, i);
    CHECK_TEXT(ITERATED(FORM(names_up_to(pool, 12), test_format(pool, "1/(%s)", bottom))), "861");
}

TEST(iterated_residues_survive_faults_and_bad_primes)
{
    const test_product problem = {FORM("x,y", "(1+3*x)^9/(x^2*y^3*(5*y-x)*sin(x+y)), gamma(x)/y")};
    const lr_question q = test_product_question(pool, &problem);
    const char *expected = test_product_answer(pool, &problem);
    test_faults_in(&q);
    test_force_tiny_primes(pool, 40);
    CHECK_TEXT(test_product_answer(pool, &problem), expected);
}

/* Multinomial coefficients, of which a table in all twenty variables would have 3^20. */
TEST(iterated_residues_of_long_sums)
{
    const char *sum = "x1", *signs = "x1", *bottom = "x1^3", *names = names_up_to(pool, 20);
    for (unsigned i = 2; i <= 20; i++) {
        sum = test_format(pool, "%s+x%u", sum, i);
        signs = test_format(pool, "%s%cx%u", signs, i % 2 ? '+' : '-', i);
        bottom = test_format(pool, "%s*x%u^3", bottom, i);
    }
    const char *expected = "778117449996850714059458989711872000000000";
    CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "(%s)^40/(%s)", sum, bottom))), expected);
    CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "1/((1-(%s))*%s)", sum, bottom))), expected);
    CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "(1+%s)^41/(41*%s)", signs, bottom))),
               expected);
    CHECK_TEXT(ITERATED(FORM(names, test_format(pool, "(%s)^20*(%s)^20/(%s)", sum, signs, bottom))),
               "1042912497124555091330513817600000000");
}
