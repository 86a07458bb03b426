#include "core/limits.h"
#include "support/random.h"

static lr_ring ring_for_round(lr_pool *pool, size_t round)
{
    return (lr_ring){test_field(pool, round % TEST_FIELD_COUNT), 3,
                     (lr_order)(round / TEST_FIELD_COUNT % 4), 1};
}

static lr_poly product_of(lr_pool *pool, lr_poly f, lr_poly g)
{
    CHECK_OK(lr_poly_mul(pool, &f, &f, &g));
    for (size_t i = 1; i < f.length; i++)
        CHECK(lr_monomial_compare(&f.ring, lr_poly_monomial(&f, i - 1), lr_poly_monomial(&f, i)) >
              0);
    return f;
}

static lr_poly sum_of(lr_pool *pool, lr_poly f, lr_poly g)
{
    CHECK_OK(lr_poly_add(pool, &f, &f, &g));
    return f;
}

static lr_poly derivative_of(lr_pool *pool, lr_poly f)
{
    CHECK_OK(lr_poly_derivative(pool, &f, &f, 1));
    return f;
}

static void check_same(lr_pool *pool, lr_poly f, lr_poly g)
{
    CHECK(lr_poly_equal(&f, &g));
    CHECK_OK(lr_poly_sub(pool, &f, &f, &g));
    CHECK(!f.length);
}

TEST(polynomials_obey_the_ring_laws_and_leibniz)
{
    for (size_t round = 0; round < 48; round++) {
        const lr_ring ring = ring_for_round(pool, round);
        const lr_poly f = test_random_poly(pool, &ring, 1 + round % 5, 0, 4);
        const lr_poly g = test_random_poly(pool, &ring, 8, 0, 4),
                      h = test_random_poly(pool, &ring, 5, 0, 3);
        lr_poly cube;
        check_same(pool, product_of(pool, f, sum_of(pool, g, h)),
                   sum_of(pool, product_of(pool, g, f), product_of(pool, f, h)));
        check_same(pool, derivative_of(pool, product_of(pool, f, g)),
                   sum_of(pool, product_of(pool, derivative_of(pool, f), g),
                          product_of(pool, f, derivative_of(pool, g))));
        CHECK_OK(lr_poly_pow(pool, &cube, &f, 3));
        check_same(pool, cube, product_of(pool, f, product_of(pool, f, f)));
    }
}

static lr_poly shifted(lr_pool *pool, lr_poly f, const void *point, lr_exp degree)
{
    const lr_ring ring = f.ring;
    CHECK_OK(lr_poly_translate(pool, &f, &ring, &f, point, degree));
    return f;
}

TEST(translation_is_a_ring_map_and_can_be_undone)
{
    for (size_t round = 0; round < 24; round++) {
        const lr_ring ring = ring_for_round(pool, round);
        const lr_field *k = ring.field;
        const lr_poly f = test_random_poly(pool, &ring, 6, 0, 5),
                      g = test_random_poly(pool, &ring, 3, 0, 4);
        void *point = test_random_vector(pool, k, 3), *origin = test_zeros(pool, k, 3);
        const lr_poly moved = shifted(pool, f, point, 99);
        check_same(pool, shifted(pool, product_of(pool, f, g), point, 3),
                   shifted(pool, product_of(pool, moved, shifted(pool, g, point, 3)), origin, 3));
        k->negate(k, point, 3);
        check_same(pool, shifted(pool, moved, point, 99), f);
    }
}

TEST(the_orders_differ_where_they_should)
{
    /* x z^2, y^3 and y^4, each with its degree and position. */
    const lr_exp a[] = {1, 0, 2, 3, 0}, b[] = {0, 3, 0, 3, 0}, c[] = {0, 4, 0, 4, 0},
                 later[] = {9, 9, 9, 27, 1};
    const int a_over_b[] = {-1, 1, 1, -1}, c_over_a[] = {1, -1, -1, -1};
    for (size_t order = 0; order < 4; order++) {
        const lr_ring ring = {&lr_rationals, 3, (lr_order)order, 1};
        CHECK(lr_monomial_compare(&ring, a, b) == a_over_b[order]);
        CHECK(lr_monomial_compare(&ring, c, a) == c_over_a[order]);
        CHECK(lr_monomial_compare(&ring, a, later) > 0);
    }
}

TEST(exponents_never_wrap_around)
{
    const lr_ring ring = {&lr_rationals, 2, LR_GREVLEX, 0};
    lr_poly x, high, sum, out;
    CHECK_OK(lr_poly_variable(pool, &x, &ring, 0));
    CHECK_OK(lr_poly_pow(pool, &high, &x, LR_MAX_DEGREE));
    CHECK(lr_poly_degree(&high) == LR_MAX_DEGREE);
    CHECK_OK(lr_poly_add(pool, &sum, &high, &x));
    CHECK_STATUS(lr_poly_mul(pool, &out, &high, &x), LR_LIMIT);
    CHECK_STATUS(lr_poly_mul(pool, &out, &sum, &sum), LR_LIMIT);
    CHECK_STATUS(lr_poly_pow(pool, &out, &x, UINT32_MAX), LR_LIMIT);
}

TEST(vectors_split_into_their_entries)
{
    const lr_ring ring = {&lr_rationals, 2, LR_GREVLEX, 0};
    lr_poly entries[3], vector = lr_poly_zero(&ring), part;
    for (uint32_t i = 0; i < 3; i++) {
        entries[i] = test_random_poly(pool, &ring, i == 1 ? 0 : 5, 0, 3);
        CHECK_OK(lr_poly_place(pool, &part, entries + i, i));
        vector = sum_of(pool, vector, part);
    }
    for (uint32_t i = 0; i < 3; i++) {
        CHECK_OK(lr_poly_slice(pool, &part, &vector, i, 1));
        check_same(pool, part, entries[i]);
    }
}
