#include "parametric/proof.h"
#include "core/random.h"
#include "expr/run.h"
#include "parametric/fractions.h"
#include "support/text.h"

static const char *random_fraction(lr_pool *pool, uint32_t depth)
{
    static const char *const leaves[] = {"a", "b", "(a - b)", "(a*b + 2)", "(a^2 - b^2)", "(-3/5)"};
    if (depth == 0)
        return leaves[lr_random_below(pool, LR_COUNT(leaves))];
    const char *left = random_fraction(pool, depth - 1), *right = random_fraction(pool, depth - 1);
    return test_format(pool, lr_random_below(pool, 2) ? "(%s/(%s + 7))" : "(%s - %s)", left, right);
}

TEST(equal_fractions_are_packed_alike)
{
    lr_fractions fractions;
    const lr_field *k = &fractions.field;
    void *symbols, *values = test_alloc(pool, 3, sizeof(mpq_t), LR_RATIONALS);
    CHECK_OK(lr_fractions_init(pool, &fractions, &symbols, 2));
    for (size_t round = 0; round < 20; round++) {
        const char *f = random_fraction(pool, 2), *g = random_fraction(pool, 2);
        const char *texts[] = {
            test_format(pool, "%s - %s", f, g),
            test_format(pool, "(%s^2 - (%s + 11)^2)/(%s + %s + 11) + 11", f, g, f, g),
            test_format(pool, "%s - %s + 1/(a + 13)", f, g)};
        for (size_t i = 0; i < 3; i++)
            CHECK_OK(test_expr_run(pool, k, lr_at(k, values, i), test_expr(pool, "a,b", texts[i]),
                                   symbols));
        CHECK(lr_vector_equal(k, values, lr_get(k, values, 1), 1));
        CHECK(!lr_vector_equal(k, values, lr_get(k, values, 2), 1));
    }
    CHECK_OK(lr_fractions_status(&fractions));
}

static lr_status formulas_themselves(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                     bool learning, void *data)
{
    (void)learning;
    return lr_formulas_at(pool, out, data, at);
}

TEST(an_exact_run_accepts_only_what_it_finds)
{
    lr_parametric_system system = {.symbols = test_symbols(pool, "x,a")};
    const lr_expr *given = test_expr(pool, "x,a", "x*(a^2 + 1)/(a - I)"),
                  *right = test_expr(pool, "x,a", "a*x + I*x"),
                  *wrong = test_expr(pool, "x,a", "a*x - I*x");
    lr_domain domain;
    lr_formulas formulas;
    system.symbols.nvars = system.symbols.nparams = 1;
    CHECK_OK(lr_domain_init(pool, &domain, &system, &(lr_exprs){1, 1, &given}));
    CHECK_OK(lr_formulas_init(pool, &formulas, &domain, &(lr_exprs){1, 1, &given}));
    CHECK_OK(
        lr_run_exactly(pool, &domain, formulas_themselves, &formulas, &(lr_exprs){1, 1, &right}));
    CHECK_STATUS(
        lr_run_exactly(pool, &domain, formulas_themselves, &formulas, &(lr_exprs){1, 1, &wrong}),
        LR_INTERNAL);
}
