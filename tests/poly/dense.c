#include "poly/dense.h"
#include "support/random.h"
#include "support/text.h"

TEST(dense_products_equal_those_by_terms)
{
    const lr_ring ring = test_ring(pool, "x");
    const lr_poly fraction = test_poly(pool, "x", "-7/6*x^2 + 10^30/7*x + 1/9"),
                  gappy = test_poly(pool, "x", "x^99 + 1"), mixed = test_poly(pool, "x,y", "x + y");
    uint32_t var;
    CHECK(!lr_poly_is_dense(&gappy, &var) && !lr_poly_is_dense(&mixed, &var));
    for (lr_exp degree = 4; degree < 90; degree += 7) {
        lr_poly f = test_random_poly(pool, &ring, 2 * (size_t)degree, 0, degree), dense, plain;
        const lr_poly g = test_random_poly(pool, &ring, 60, 0, 30);
        lr_builder builder;
        CHECK_OK(lr_poly_mul(pool, &f, &f, &fraction));
        CHECK(lr_poly_is_dense(&f, &var) && lr_poly_is_dense(&g, &var));
        CHECK_OK(lr_poly_mul_dense(pool, &dense, &f, &g, var));
        CHECK_OK(lr_builder_init(pool, &builder, &ring) ||
                 lr_builder_add_product(&builder, &f, &g) ||
                 lr_builder_finish(pool, &plain, &builder));
        CHECK(lr_poly_equal(&dense, &plain));
    }
}
