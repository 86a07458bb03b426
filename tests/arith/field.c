#include "support/random.h"

static const size_t sizes[][2] = {{1, 1}, {40, 1}, {1, 40}, {37, 19}, {3, 5}};

/* Adds up the rows one product at a time, by `scale` and `add` alone. */
static void *plain_combination(lr_pool *pool, const lr_field *k, const void *c, const void *rows,
                               size_t count, size_t n)
{
    void *sum = test_zeros(pool, k, n), *term = test_zeros(pool, k, 1);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < n; j++) {
            lr_vector_copy(k, term, lr_get(k, c, i), 1);
            k->scale(k, term, lr_get(k, rows, i * n + j), 1);
            k->add(k, lr_at(k, sum, j), term, 1);
        }
    return sum;
}

static void check_combinations(lr_pool *pool, const lr_field *k, size_t count, size_t n)
{
    const void *c = test_random_vector(pool, k, count),
               *rows = test_random_vector(pool, k, count * n);
    const void *expected = plain_combination(pool, k, c, rows, count, n);
    void *got = test_zeros(pool, k, n), *sums = test_alloc(pool, n, k->sum_size, k->contents);
    uint32_t *at = test_alloc(pool, n, sizeof *at, LR_BYTES);
    k->combine(k, got, c, rows, count, n, n);
    CHECK(lr_vector_equal(k, got, expected, n));
    for (size_t j = 0; j < n; j++)
        at[j] = (uint32_t)(n - 1 - j);
    for (size_t i = 0; i < count; i++)
        k->scatter(k, sums, lr_get(k, c, i), lr_get(k, rows, i * n), at, n);
    for (size_t j = 0; j < n; j++) {
        const bool nonzero = k->settle(k, lr_at(k, got, j), lr_sum_at(k, sums, at[j]));
        CHECK(nonzero != lr_vector_is_zero(k, lr_get(k, expected, j), 1));
    }
    lr_vector_sub(k, got, expected, n);
    CHECK(lr_vector_is_zero(k, got, n));
}

TEST(all_ways_to_add_up_rows_agree)
{
    for (size_t field = 0; field < TEST_FIELD_COUNT; field++)
        for (size_t i = 0; i < LR_COUNT(sizes); i++)
            check_combinations(pool, test_field(pool, field), sizes[i][0], sizes[i][1]);
}

TEST(inverses_multiply_to_one)
{
    for (size_t round = 0; round < 60; round++) {
        const lr_field *k = test_field(pool, round % TEST_FIELD_COUNT);
        void *a = test_random_vector(pool, k, 1), *b = test_zeros(pool, k, 1);
        const bool zero = lr_vector_is_zero(k, a, 1);
        CHECK_STATUS(k->invert(pool, k, b, a), zero ? LR_UNLUCKY : LR_OK);
        k->scale(k, b, a, 1);
        k->set_int(k, a, !zero);
        CHECK(lr_vector_equal(k, a, b, 1));
    }
}

TEST(reduction_modulo_primes_respects_products)
{
    mpq_ptr q = test_zeros(pool, &lr_rationals, 3);
    mpq_set_si(q, -7, 11);
    mpq_set_si(q + 1, 13, 3);
    for (size_t round = 0; round < 12; round++) {
        const lr_field *k = test_field(pool, round % TEST_FIELD_COUNT);
        void *v = test_zeros(pool, k, 3);
        mpq_mul(q + 2, q, q + 1);
        CHECK_OK(k->reduce(pool, k, v, q, 3));
        k->scale(k, v, lr_get(k, v, 1), 1);
        CHECK(lr_vector_equal(k, v, lr_get(k, v, 2), 1));
        mpq_mul(q, q + 2, q + 2);
    }
}

TEST(one_unlucky_lane_is_noticed)
{
    const lr_field *k = test_field(pool, 2);
    mpq_ptr q = test_zeros(pool, &lr_rationals, 1);
    lr_lanes a;
    mpq_set_ui(q, k->moduli.p.lane[11], 1);
    CHECK_OK(k->reduce(pool, k, &a, q, 1));
    CHECK(!lr_vector_is_zero(k, &a, 1));
    CHECK_STATUS(k->invert(pool, k, &a, &a), LR_UNLUCKY);
    mpq_inv(q, q);
    CHECK_STATUS(k->reduce(pool, k, &a, q, 1), LR_UNLUCKY);
}
