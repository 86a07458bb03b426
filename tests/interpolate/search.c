/* Black boxes that evaluate a formula, so that the short form to be found is known. */
#include "interpolate/search/search.h"

#include "core/random.h"
#include "interpolate/short/shortest.h"
#include "interpolate/value.h"
#include "support/random.h"
#include "support/text.h"

#include <string.h>

#define NAMES "a,b,c,d,e,f,g,h,i,j,k,l"

typedef struct {
    const lr_expr *tree;
    size_t passes;
} formula_box;

static lr_status formula_probe(lr_pool *pool, lr_image *out, const lr_field *k,
                               const lr_lanes *point, bool learning, void *data)
{
    (void)learning;
    formula_box *box = data;
    box->passes++;
    *out = (lr_image){.length = 1};
    LR_NEW_VECTOR(out->values, pool, k, 1);
    return lr_expr_value(pool, out->values, box->tree, k, point);
}

static void check_same_function(lr_pool *pool, const lr_expr *e, const lr_expr *f)
{
    mpq_ptr point = test_zeros(pool, &lr_rationals, 14);
    for (size_t v = 0; v < 12; v++)
        mpq_set_ui(point + v, lr_random_below(pool, 1000000000), 1);
    CHECK_OK(lr_expr_value(pool, point + 12, e, &lr_rationals, point));
    CHECK_OK(lr_expr_value(pool, point + 13, f, &lr_rationals, point));
    CHECK(mpq_equal(point + 12, point + 13));
}

/* The short form, which is checked to be the same function. NULL if the budget is too small. */
static const lr_expr *search(lr_pool *pool, formula_box *formula, uint32_t nparams,
                             lr_search_options options)
{
    const lr_black_box box = {nparams, 1, NULL, formula_probe, "test", formula};
    lr_search_result found;
    lr_factored fraction;
    const lr_expr *tree;
    test_shared(pool)->settings.threads = 1;
    CHECK_OK(lr_search_functions(pool, &found, &box, &options));
    if (!found.sums && !found.expanded.parts)
        return NULL;
    if (!found.sums)
        CHECK_OK(lr_parts_factored(pool, &fraction, &found.factors.ring, found.expanded.parts));
    const lr_factored_sum one = {found.sums || found.expanded.parts->length > 0, 1, &fraction};
    CHECK_OK(lr_shortest_tree(pool, &tree, found.sums ? found.sums : &one, &found.factors, true));
    check_same_function(pool, tree, formula->tree);
    return tree;
}

static const char *short_text(lr_pool *pool, const char *text, size_t most_passes)
{
    formula_box box = {test_expr(pool, NAMES, text), 0};
    const lr_expr *tree = search(pool, &box, 12, (lr_search_options){.budget = SIZE_MAX});
    if (!tree || box.passes > most_passes)
        test_fail(__FILE__, __LINE__, "%s takes %zu passes", text, box.passes);
    return test_text(pool, NAMES, tree);
}

#define CHECK_KEPT(text, passes) CHECK_TEXT(short_text(pool, text, passes), text)

TEST(simple_answers_read_as_their_expanded_form)
{
    CHECK_KEPT("-1/a", 40);
    CHECK_KEPT("1/(2*a - 2)", 40);
    CHECK_KEPT("3/4*a*b^2", 40);
    CHECK_KEPT("a^2 - b^2", 40);
    CHECK_TEXT(short_text(pool, "(a + b)^2 - a^2 - b^2 - 2*a*b", 40), "0");
    CHECK_TEXT(short_text(pool, "(a^3 - 3*a^2 + 3*a - 1)/(2*a*b^2 - 2*a^3)", 40),
               "-(a - 1)^3/(2*a*(a - b)*(a + b))");
}

TEST(the_cost_follows_the_short_form)
{
    CHECK_KEPT("(a + b + c + d + e)^20/((a - b)^9*(c - 1000*d + 7)^5*(e + f + g + h)^30)", 300);
    CHECK_KEPT("(1/(a - b) + 1/(a - c) + 1/(a - d) + 1/(a - e) + 1/(a - f) + 1/(a - g) + 1/(a - h) "
               "+ 1/(a - i) + 1/(a - j))/((a - b)*(a - c)*(a - d)*(a - e)*(a - f)*(a - g)*(a - "
               "h)*(a - i)*(a - j))",
               200);
    CHECK_KEPT("(a*b + c*d + e + 1)^12/((b*c - a*d)^7*(f*g - e*h)^8*(i^2 + j^2 + k^2 + l^2)^9)",
               8000);
    CHECK_KEPT("1/((a + 123456789123*b + c + d)^15*(e + f + g + h)^15)", 2000);
    CHECK_KEPT("(a^90 - b^90 + c^90)/(d - e)", 150);
}

TEST(partial_fractions_with_dependent_poles)
{
    CHECK_KEPT("1/(a - b) + 2/(a - c) + 3/(b - c)", 60);
    CHECK_KEPT("1/(a + 10) + 1/(a + 20) + 1/(a + 30) + 1/(a + 40) + 1/(a + 50) + 1/(a + 60)", 60);
}

TEST(candidates_save_samples_and_false_ones_do_no_harm)
{
    const lr_expr *tree = test_expr(pool, NAMES, "1/((a*d - b*c + e)^9*(a^2 + b^2 + f^3)^9)");
    const lr_polys likely =
        test_polys(pool, NAMES, "(a*d - b*c + e)*(a + 1), 0, 5, a^2 + b^2 + f^3, g*h - 1");
    formula_box without = {tree, 0}, with = {tree, 0};
    const lr_expr *slow = search(pool, &without, 12, (lr_search_options){.budget = SIZE_MAX});
    const lr_expr *fast =
        search(pool, &with, 12, (lr_search_options){.candidates = &likely, .budget = SIZE_MAX});
    CHECK(lr_expr_compare(slow, fast) == 0 && 4 * with.passes < without.passes);
}

TEST(a_search_keeps_to_its_budget)
{
    formula_box box = {test_expr(pool, NAMES, "(a + b + c + d + e + f + g)^20 + 1"), 0};
    CHECK(!search(pool, &box, 12, (lr_search_options){.budget = 2000}) && box.passes < 1000);
}

/* A sum of up to three products of powers of a few random polynomials. */
static const lr_expr *random_formula(lr_pool *pool, const lr_ring *ring, uint32_t round)
{
    const lr_expr *bases[5], *factors[5], *terms[3], *sum;
    for (size_t i = 0; i < LR_COUNT(bases); i++) {
        lr_poly f = lr_poly_zero(ring);
        while (lr_poly_is_constant(&f))
            f = test_random_poly(pool, ring, 3, round % 2, i == round % 7 ? 2 : 1);
        CHECK_OK(lr_expr_poly(pool, bases + i, &f));
    }
    for (size_t t = 0; t <= round % 3; t++) {
        for (size_t i = 0; i < LR_COUNT(bases); i++)
            CHECK_OK(lr_expr_power(pool, factors + i, bases[i],
                                   (int32_t)lr_random_below(pool, 5) - 3, 1));
        CHECK_OK(lr_expr_nary(pool, terms + t, LR_EXPR_PRODUCT, factors, LR_COUNT(factors)));
    }
    CHECK_OK(lr_expr_nary(pool, &sum, LR_EXPR_SUM, terms, round % 3 + 1));
    return sum;
}

TEST(random_formulas_come_back_no_longer_than_a_product)
{
    for (uint32_t round = 0; round < 36; round++) {
        const lr_ring ring = {&lr_rationals, 1 + round % 5, LR_GREVLEX, 0};
        formula_box box = {random_formula(pool, &ring, round), 0};
        const lr_expr *tree =
            search(pool, &box, ring.nvars, (lr_search_options){.budget = SIZE_MAX});
        CHECK(tree);
        CHECK(round % 3 > 0 || lr_expr_text_length(tree) <= lr_expr_text_length(box.tree) + 20);
    }
}

TEST(a_search_passes_every_failure_on)
{
    formula_box formula = {
        test_expr(pool, NAMES,
                  "(1/(a - b) + 1/(a - c) + 1/(a - d))/((a*b - c^2 - d^2)^9*(a - b)^3)"),
        0};
    const lr_black_box box = {4, 1, NULL, formula_probe, "test", &formula};
    lr_status status = LR_MEMORY;
    test_shared(pool)->settings.threads = 1;
    for (size_t allocation = 1; status == LR_MEMORY; allocation += allocation / 3 + 1) {
        lr_pool *own = lr_pool_child(pool);
        lr_search_result found;
        const lr_expr *tree;
        test_shared(pool)->faults.allocation = allocation;
        status = lr_search_functions(own, &found, &box, &(lr_search_options){.budget = SIZE_MAX});
        if (status == LR_OK)
            status = lr_shortest_tree(own, &tree, found.sums, &found.factors, true);
        CHECK((status == LR_MEMORY) == (test_shared(pool)->faults.allocation == 0));
        test_shared(pool)->faults.allocation = 0;
        if (status == LR_OK)
            check_same_function(pool, tree, formula.tree);
        lr_pool_free(own);
    }
    CHECK_OK(status);
}
