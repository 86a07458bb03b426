#include "groebner/quotient.h"
#include "groebner/groebner.h"
#include "support/maps.h"
#include "support/random.h"

TEST(standard_monomials_ascend)
{
    const lr_polys basis = test_polys(pool, "x,y", "x*y, x^2 - y, y^3");
    mpq_ptr ones = test_zeros(pool, &lr_rationals, 4);
    lr_quotient q;
    lr_poly sum;
    CHECK_OK(lr_quotient_init(pool, &q, &basis));
    CHECK(q.dimension == 4);
    for (unsigned i = 0; i < 4; i++)
        mpq_set_ui(ones + i, i + 1, 1);
    CHECK_OK(lr_quotient_poly(pool, &sum, &q, ones));
    CHECK_TEXT(test_text(pool, "x,y", &sum), "4*y^2 + 3*x + 2*y + 1");
}

TEST(quotient_must_be_finite_and_not_huge)
{
    const lr_polys curve = test_polys(pool, "x,y", "x*y, x^2"),
                   huge = test_polys(pool, "x,y", "y^5000, x^5000");
    lr_quotient q;
    CHECK_STATUS(lr_quotient_init(pool, &q, &curve), LR_UNDEFINED);
    CHECK_STATUS(lr_quotient_init(pool, &q, &huge), LR_LIMIT);
}

TEST(coordinates_are_normal_forms_and_matrices_multiply)
{
    for (int turn = 0; turn < 6; turn++) {
        const lr_polys f = test_random_system(pool);
        const lr_poly g = test_random_poly(pool, &f.ring, 6, 0, 9),
                      h = test_random_poly(pool, &f.ring, 6, 0, 9);
        lr_polys basis;
        lr_poly product, remainder, got;
        lr_matrix times_g, times_h, times_both;
        lr_quotient q;
        CHECK_OK(lr_groebner(pool, &basis, &f));
        CHECK_OK(lr_quotient_init(pool, &q, &basis));
        CHECK_OK(lr_quotient_matrix(pool, &times_g, &q, &g));
        CHECK_OK(lr_quotient_matrix(pool, &times_h, &q, &h));
        CHECK_OK(test_matrix_mul(pool, &times_both, &times_g, &times_h));
        CHECK_OK(lr_quotient_poly(pool, &got, &q, times_both.entries));
        CHECK_OK(lr_poly_mul(pool, &product, &g, &h));
        CHECK_OK(lr_normal_form(pool, &remainder, &product, &basis));
        CHECK(lr_poly_equal(&got, &remainder));
    }
}
