#include "numeric/roots.h"
#include "primdec/univariate.h"
#include "support/text.h"

/* Also checks that the discs, once narrowed, add up to the sum of the roots. */
static size_t count_real_roots(lr_pool *pool, const char *text)
{
    const lr_poly f = test_poly(pool, "x", text);
    const size_t degree = lr_poly_degree(&f);
    mpq_ptr coefficients;
    lr_zpoly z;
    lr_balls c;
    lr_roots roots;
    lr_ball *sum;
    size_t real = 0;
    CHECK_OK(lr_poly_to_coefficients(pool, &coefficients, &f));
    CHECK_OK(lr_zpoly_from_rationals(pool, &z, coefficients, degree + 1));
    CHECK_OK(lr_balls_init(pool, &c, 1500));
    CHECK_OK(lr_ball_vector(pool, &sum, 1));
    CHECK_OK(lr_roots_isolate(pool, &roots, &c, &z));
    mpq_div(coefficients, coefficients + degree - 1, coefficients + degree);
    lr_ball_set_rational(&c, sum, coefficients);
    for (size_t i = 0; i < degree; i++) {
        CHECK_OK(lr_roots_refine(pool, &roots, &c, i));
        lr_ball_add(&c, sum, sum, roots.items + i);
        real += roots.items[i].real;
    }
    CHECK(!lr_ball_lower(sum).mantissa && lr_bound_log(sum->radius) < -500);
    return real;
}

TEST(roots_are_isolated_and_real_ones_recognised)
{
    CHECK(count_real_roots(pool, "x^2 + 1") == 0);
    CHECK(count_real_roots(pool, "x^50 - 2") == 2);
    CHECK(count_real_roots(
              pool,
              "(x-1)*(x-2)*(x-3)*(x-4)*(x-5)*(x-6)*(x-7)*(x-8)*(x-9)*(x-10)*(x-11)*(x-12) + 1") ==
          12);
    CHECK(count_real_roots(pool, "x^20 - 2*(1000*x - 1)^2") == 4);
    CHECK(count_real_roots(pool, "x^20 + 2*(1000*x - 1)^2") == 0);
    CHECK(count_real_roots(pool, "(x - 1)^5 - 3/10^150") == 1);
    CHECK(count_real_roots(pool, "x^3 - 10^100*x + 10^-100") == 3);
}
