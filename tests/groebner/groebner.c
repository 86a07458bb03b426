#include "groebner/groebner.h"
#include "groebner/systems.h"
#include "support/text.h"

static const char *basis_text(lr_pool *pool, const char *generators, lr_order order)
{
    const lr_polys list = test_polys(pool, "x,y", generators),
                   ordered = test_system_in(pool, &list, &lr_rationals, order);
    lr_polys basis;
    CHECK_OK(lr_groebner(pool, &basis, &ordered));
    return test_text(pool, "x,y", &basis);
}

TEST(bases_known_by_hand)
{
    CHECK_TEXT(basis_text(pool, "x^2 + y^2 - 1, x - y", LR_LEX), "y^2 - 1/2, x - y");
    CHECK_TEXT(basis_text(pool, "x^3 - 2*x*y, x^2*y - 2*y^2 + x", LR_GREVLEX),
               "y^2 - 1/2*x, x*y, x^2");
    CHECK_TEXT(basis_text(pool, "x, x + 1", LR_GREVLEX), "1");
    CHECK_TEXT(basis_text(pool, "0", LR_GREVLEX), "");
    CHECK_TEXT(basis_text(pool, "[x, y], [y, x]", LR_GREVLEX), "[0, x^2 - y^2], [y, x], [x, y]");
}

/* Modulo each of the tiny primes the two lines are one, so even the first sixteen agree. */
TEST(primes_that_are_all_unlucky_are_found_out)
{
    const char *lines = "x + y, x + y + 3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*(y - 1)";
    for (size_t count = 1; count <= 16; count += 5)
        for (int certify = 0; certify < 2; certify++) {
            test_shared(pool)->settings.certify = certify;
            test_force_tiny_primes(pool, count + 30 * (size_t)certify);
            CHECK_TEXT(basis_text(pool, lines, LR_GREVLEX), "y - 1, x + 1");
        }
}

TEST(change_of_order_equals_a_basis_computed_in_that_order)
{
    const lr_ring ring = test_ring(pool, "x,y");
    size_t finite = 0;
    for (size_t round = 0; round < 12; round++) {
        const lr_polys list = test_random_module(pool, &ring, 2, 1, 5, 3),
                       in_lex = test_system_in(pool, &list, &lr_rationals, LR_LEX);
        lr_polys basis, changed, expected;
        int64_t dimension;
        CHECK_OK(lr_groebner(pool, &basis, &list));
        CHECK_OK(lr_krull_dimension(pool, &dimension, &basis));
        CHECK_STATUS(lr_change_order(pool, &changed, &in_lex.ring, &basis),
                     dimension > 0 ? LR_UNDEFINED : LR_OK);
        CHECK_OK(lr_buchberger(pool, &expected, &in_lex));
        CHECK(dimension > 0 || lr_polys_equal(&changed, &expected));
        finite += dimension == 0;
    }
    CHECK(finite > 6);
}

TEST(dimensions_and_the_criterion)
{
    static const char *const bases[] = {"1", "z, y, x", "y*z, x*z, x*y", "x*z, x*y", ""};
    const lr_polys not_a_basis = test_polys(pool, "x,y", "x^2 - y, x*y - 1");
    bool is_basis;
    for (size_t i = 0; i < LR_COUNT(bases); i++) {
        const lr_polys basis = test_polys(pool, "x,y,z", bases[i]);
        int64_t dimension;
        CHECK_OK(lr_krull_dimension(pool, &dimension, &basis));
        CHECK_OK(lr_is_groebner(pool, &is_basis, &basis, NULL));
        CHECK(dimension == (int64_t)i - 1 && is_basis);
    }
    CHECK_OK(lr_is_groebner(pool, &is_basis, &not_a_basis, NULL));
    CHECK(!is_basis);
}
