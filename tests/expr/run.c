#include "expr/run.h"
#include "expr/expand.h"
#include "support/random.h"
#include "support/text.h"

static const char *const RUN_SAMPLES[] = {"1",
                                          "0",
                                          "x",
                                          "-(x + 1)^7/2 - 3*y",
                                          "(x + y)^0 + 1",
                                          "x*y*(x*y - 1)^3*(x*y - 1)",
                                          "1/(x + 7) + 1/(y + 7) + x/(x + 7)",
                                          "(1 + 1/(x - 9))^(-3)*y^12"};

static lr_status poly_number(lr_pool *pool, void *ring, void *out, mpq_srcptr q)
{
    return lr_poly_term(pool, out, ring, q, NULL);
}

static lr_status poly_symbol(lr_pool *pool, void *ring, void *out, uint32_t symbol)
{
    return lr_poly_variable(pool, out, ring, symbol);
}

static lr_status poly_negate(lr_pool *pool, void *ring, void *out, const void *a)
{
    (void)ring;
    return lr_poly_negate(pool, out, a);
}

static lr_status poly_add(lr_pool *pool, void *ring, void *out, const void *a, const void *b)
{
    (void)ring;
    return lr_poly_add(pool, out, a, b);
}

static lr_status poly_multiply(lr_pool *pool, void *ring, void *out, const void *a, const void *b)
{
    (void)ring;
    return lr_poly_mul(pool, out, a, b);
}

static lr_status poly_power(lr_pool *pool, void *ring, void *out, const void *a, uint32_t exponent)
{
    (void)ring;
    return lr_poly_pow(pool, out, a, exponent);
}

TEST(a_program_run_on_polynomials_gives_the_expansion)
{
    const lr_operations polys = {.size = sizeof(lr_poly),
                                 .number = poly_number,
                                 .symbol = poly_symbol,
                                 .negate = poly_negate,
                                 .add = poly_add,
                                 .multiply = poly_multiply,
                                 .power = poly_power};
    lr_ring ring = test_ring(pool, "x,y");
    for (size_t i = 0; i < LR_COUNT(RUN_SAMPLES); i++) {
        const lr_expr *e = test_expr(pool, "x,y", RUN_SAMPLES[i]);
        lr_program program;
        lr_poly got[2], top, bottom;
        CHECK_OK(lr_program_compile_fractions(pool, &program, &e, 1));
        CHECK_OK(lr_program_run_with(pool, got, &program, &polys, &ring));
        CHECK_OK(lr_expr_expand_fraction(pool, &top, &bottom, &ring, e));
        CHECK_OK(lr_poly_mul(pool, &top, &top, &got[1]));
        CHECK_OK(lr_poly_mul(pool, &bottom, &bottom, &got[0]));
        CHECK(got[1].length > 0 && lr_poly_equal(&top, &bottom));
    }
}

TEST(a_program_run_in_any_field_agrees_with_the_expansion)
{
    const lr_ring ring = test_ring(pool, "x,y");
    for (size_t i = 0; i < TEST_FIELD_COUNT * LR_COUNT(RUN_SAMPLES); i++) {
        const lr_field *k = test_field(pool, i % TEST_FIELD_COUNT);
        const lr_expr *trees[3] = {test_expr(pool, "x,y", RUN_SAMPLES[i / TEST_FIELD_COUNT])};
        lr_poly top, bottom;
        lr_program program;
        void *values = test_zeros(pool, k, 3);
        CHECK_OK(lr_expr_expand_fraction(pool, &top, &bottom, &ring, trees[0]));
        CHECK_OK(lr_expr_poly(pool, &trees[1], &bottom));
        CHECK_OK(lr_expr_poly(pool, &trees[2], &top));
        CHECK_OK(lr_program_compile(pool, &program, trees, 3));
        CHECK_OK(lr_program_run(pool, k, values, &program, test_random_vector(pool, k, 2)));
        k->scale(k, values, lr_get(k, values, 1), 1);
        CHECK(lr_vector_equal(k, values, lr_get(k, values, 2), 1));
    }
}

TEST(equal_subtrees_are_computed_once)
{
    const lr_expr *e = test_expr(pool, "x,y", "(x + exp(y))^1000000*(x + exp(y))");
    lr_program program;
    CHECK_OK(lr_program_compile(pool, &program, &e, 1));
    CHECK(program.count == 5 && program.has_atoms);
    for (int i = 0; i < 100; i++)
        CHECK_OK(lr_expr_binary(pool, &e, LR_EXPR_SUM, e, e));
    CHECK_OK(lr_program_compile(pool, &program, &e, 1));
    CHECK(program.count == 105 && program.slots <= 3);
}

TEST(a_program_refuses_atoms_without_values_and_zero_divisors)
{
    const lr_field *k = &lr_rationals;
    void *out = test_zeros(pool, k, 1), *origin = test_zeros(pool, k, 1);
    CHECK_STATUS(test_expr_run(pool, k, out, test_expr(pool, "x", "sin(x)"), origin), LR_ARGUMENT);
    CHECK_STATUS(test_expr_run(pool, k, out, test_expr(pool, "x", "1/x"), origin), LR_UNLUCKY);
}
