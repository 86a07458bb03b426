#include "support/equations.h"
#include "support/products.h"
#include "support/random.h"

#define JK(names, direction, top, bottom, ...)                     \
    test_product_answer(pool, &(test_product){.vars = (names),     \
                                              .eta = (direction),  \
                                              .numerators = (top), \
                                              .factors = (bottom), \
                                              __VA_ARGS__})
#define PLAIN .at = NULL

TEST(jk_lists_the_points_of_the_chamber)
{
    CHECK_TEXT(JK("u", "1", "1, u", "u, 2*u-2, 3-u", PLAIN),
               "(0): -1/6; (1): 1/4 => 1/12 | (0): 0; (1): 1/4 => 1/4");
    CHECK_TEXT(JK("u", "-1/2", "1", "u, 2*u-2, 3-u", PLAIN), "(3): 1/12 => 1/12");
    CHECK_TEXT(JK("u,v", "2,1", "u, v", "u, v, u+v", PLAIN), "(0, 0): 0 => 0 | (0, 0): 1 => 1");
    CHECK_TEXT(JK("u,v", "-1,3", "u", "u, v, u+v", PLAIN), "0");
    CHECK_TEXT(JK("u,v", "1,1", "1", "u, u-1", PLAIN), "0");
}

TEST(jk_takes_charges_as_typed)
{
    CHECK_TEXT(JK("u", "1", "u", "(-u)^2", .sum = true), "0");
    CHECK_TEXT(JK("u", "-1", "u", "(-u)^2", .sum = true), "-1");
    CHECK_TEXT(JK("u", "1", "u", "-3*u^2", .sum = true), "-1/3");
    CHECK_TEXT(JK("u", "-1", "u^5", "((1-u)^2/2)^3, 4", .sum = true), "-2");
    CHECK_TEXT(JK("u", "-1", "1", "-(u+1)/2", PLAIN), "(-1): 2 => 2");
}

TEST(jk_at_one_point)
{
    CHECK_TEXT(JK("u", "1", "1", "u, 2*u-2, 3-u", .at = "1"), "(1): 1/4 => 1/4");
    CHECK_TEXT(JK("u", "1", "1", "u, 2*u-2, 3-u", .at = "3"), "0");
    CHECK_TEXT(JK("u,v", "1,1", "1", "u, v, u-a, v-a", .params = "a", .at = "a, 0"),
               "(a, 0): -1/a^2 => -1/a^2");
    CHECK_HOLDS(JK("u", "1", "1", "u", .at = "infinity"), "finite");
}

TEST(jk_with_parameters_and_constants)
{
    CHECK_TEXT(JK("u", "1", "u^2", "u-1/a, u-b", .params = "a,b", .sum = true), "(a*b + 1)/a");
    CHECK_TEXT(JK("u", "1", "a*u+1", "u-1/sqrt(2), 2*u-sqrt(2)", .params = "a"),
               "(1/2*sqrt(2)): 1/2*a => 1/2*a");
    CHECK_TEXT(JK("u", "1", "u^2", "u-w^2, u+w+1", .constants = "w^2+w+1"),
               "(-w - 1): -2*w - 2 => -2*w - 2");
    test_shared(pool)->settings.certify = true;
    CHECK_TEXT(JK("u", "1", "u", "(u-a)^2, 1-u", .params = "a", .sum = true), "1/(a^2 - 2*a + 1)");
}

TEST(jk_of_rational_numerators)
{
    CHECK_TEXT(JK("u,v", "1,2", "(u^2+v+1)^3/(u*v-2)", "u^2, v^2", .sum = true), "-1/4");
    CHECK_TEXT(JK("u", "1", "(u+1)^1000000 - u*(u+2)", "u^2", PLAIN), "(0): 999998 => 999998");
    CHECK_TEXT(JK("u", "1", "(2*u)/u", "u", .sum = true), "2");
    CHECK_TEXT(JK("u,v", "1,1", "u^2+v^2, u^2+2*v^2", "u, v, u-1, v-1", PLAIN),
               "(0, 1): -1; (1, 0): -1; (1, 1): 2 => 0 | (0, 1): -2; (1, 0): -1; (1, 1): 3 => 0");
}

TEST(jk_refuses_by_name)
{
    CHECK_HOLDS(JK("u,v", "1,1", "u", "u, v, 2*u+2*v-1", PLAIN),
                "wall, in the cone of the charge 2*u + 2*v");
    CHECK_HOLDS(JK("u,v,w", "1,1,0", "1", "u, v, w", .at = "1,2,3"), "wall");
    CHECK_HOLDS(JK("u,v", "1,1", "u*v", "u, v, -1-u, -1-v, 1-u+v, 1+u-v", PLAIN), "half-space");
    CHECK_HOLDS(JK("u", "0", "1", "u", PLAIN), "wall");
    CHECK_HOLDS(JK("u", "1", "1", "u-2, 2-u", PLAIN), "no half-space at the point (2)");
    CHECK_HOLDS(JK("u,v", "1,2", "1", "u, v, u*v-1", PLAIN),
                "factor 3, u*v - 1, is not a power of one linear");
    CHECK_HOLDS(JK("u,v", "1,2", "1", "u*v", PLAIN), "linear");
    CHECK_HOLDS(JK("u", "1", "1", "1/u", PLAIN), "linear");
    CHECK_HOLDS(JK("u", "1", "1", "sin(u)", PLAIN), "linear");
    CHECK_HOLDS(JK("u", "1", "1", "a*u", .params = "a"), "linear part");
    CHECK_HOLDS(JK("u", "1", "1", "u, u-u", PLAIN), "is zero");
    CHECK_HOLDS(JK("u,v", "1", "1", "u, v", PLAIN), "one number for each variable");
    CHECK_HOLDS(JK("u", "a", "1", "u", .params = "a"), "rational");
    CHECK_HOLDS(JK("u,v", "1,2", "u*v/(u+v)^2", "u, v", PLAIN), "pole at the point (0, 0)");
    CHECK_HOLDS(JK("u,v", "1,2", "1, (u-1)*v/(u^2+v^2-1)", "u-1, v", PLAIN),
                "numerator 2: the numerator has a pole at the point (1, 0)");
}

/* U(1) with k instantons gives 1 / (k! (e1 e2)^k), from k! points for each Young diagram. */
static test_product instantons(lr_pool *pool, int k, const char *extra)
{
    test_product p = {.vars = "u1", .eta = "1", .numerators = extra, .factors = "1"};
    for (int i = 1; i <= k; i++) {
        p.vars = i == 1 ? p.vars : test_format(pool, "%s,u%d", p.vars, i);
        p.eta = i == 1 ? p.eta : test_format(pool, "%s,1", p.eta);
        p.factors = test_format(pool, "%s, u%d, 24-u%d", p.factors, i, i);
        p.numerators = test_format(pool, "%s*24", p.numerators);
        for (int j = 1; j <= k; j++) {
            if (j == i)
                continue;
            p.factors = test_format(pool, "%s, u%d-u%d+7, u%d-u%d+17", p.factors, i, j, i, j);
            p.numerators = test_format(pool, "%s*(u%d-u%d)*(u%d-u%d+24)", p.numerators, i, j, i, j);
        }
    }
    return p;
}

TEST(jk_counts_instantons)
{
    lr_answer answer;
    test_product p = instantons(pool, 7, "1");
    p.sum = true;
    CHECK_TEXT(test_product_answer(pool, &p), "1");
    /* The second numerator is 1 too, but hides the symmetry and may have poles. */
    for (int plain = 0; plain < 2; plain++) {
        p = instantons(pool, 4, plain ? "(u1^2+1000)/(u1^2+1000)" : "1");
        CHECK_OK(test_product_ask(pool, &answer, &p));
        CHECK(answer.residues->map.answer.count == 5 * 24);
        CHECK(mpq_cmp_ui(answer.residues->results[0].exact.total->number, 1, 1) == 0);
        CHECK(answer.residues->charges.count == 4 * (1 + 2 * 4 * 4));
    }
}

TEST(jk_counts_planes_in_five_space)
{
    CHECK_TEXT(JK("u,v", "1,1", "(u-v)/(1+u-v)*(v-u)/(1+v-u)*(1+u)^5*(1+v)^5/2", "u^5, v^5", PLAIN),
               "(0, 0): 10 => 10");
}

TEST(jk_of_holomorphic_numerators)
{
    CHECK_TEXT(JK("u,v", "2,1", "exp(3*u+5*v)", "u, v, u+v", PLAIN), "(0, 0): 5 => 5");
    CHECK_TEXT(JK("u", "1", "exp(t*u)", "u^2, u-1", .params = "t", .at = "0"),
               "(0): -t - 1 => -t - 1");
    CHECK_TEXT(JK("u,v", "1,1", "exp(u+v)*(u-v)^2", "u, v, u-1, v-1", .sum = true), "-2*exp(1)");
    CHECK_TEXT(JK("u", "1", "sin(pi*u)", "(u-1)^2", .sum = true), "-pi");
    CHECK_HOLDS(JK("u,v", "1,1", "u*v/sin(u+v)", "u, v", PLAIN), "pole at the point (0, 0)");
    CHECK_HOLDS(JK("u", "1", "log(u-1)", "u-1", PLAIN), "at the point (1)");
}

/* Riemann-Roch: the plane has 21 quintics. */
TEST(jk_of_todd_classes)
{
    CHECK_TEXT(JK("u", "1", "exp(5*u)*(u/(1-exp(-u)))^3", "u^3", .sum = true), "21");
    CHECK_TEXT(JK("u,v", "1,2", "sin(u-v)/(2*v-2*u)", "u, v", .sum = true), "-1/2");
}

/* The Weyl group fixes the one point, and permutes its bases. */
TEST(jk_counts_representations_of_a_quiver)
{
    CHECK_TEXT(JK("u,x,y,z", "-3,2,2,2",
                  "((1+x)*(1+y)*(1+z)*(1+x-u)*(1+y-u)*(1+z-u))^3*(u*(x-y)*(x-z)*(y-z))^2/"
                  "(12*(1-u)*(1+u)*(1-x+y)*(1+x-y)*(1-x+z)*(1+x-z)*(1-y+z)*(1+y-z))",
                  "x^3, y^3, z^3, (x-u)^3, (y-u)^3, (z-u)^3", PLAIN),
               "(0, 0, 0, 0): 13 => 13");
}

TEST(jk_survives_faults_and_bad_primes)
{
    const test_product problem = {.vars = "u,v",
                                  .eta = "1,1",
                                  .numerators = "(u-v)^2/(u^2+v^2+3), u*v/(sin(u)*sin(v))",
                                  .factors = "u^2, v^2, 5*u-1, 5*v-1, 2*u+v, u+2*v"};
    const lr_question q = test_product_question(pool, &problem);
    const char *expected = test_product_answer(pool, &problem);
    CHECK_HOLDS(expected, " => ");
    test_faults_in(&q);
    test_force_tiny_primes(pool, 40);
    CHECK_TEXT(test_product_answer(pool, &problem), expected);
}
