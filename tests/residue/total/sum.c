#include "residue/total/lifted.h"
#include "support/maps.h"
#include "support/random.h"

/* Without and with zeros at infinity; where the last variable generates the ring, where only a
 * general form does, and where none does. */
static const char *const SUMMED_SYSTEMS[] = {
    "x^2 - y, y^2 - z + x, z^2 - 3",
    "x^2 - y, y^2 - z, z^2",
    "3*x^2 - y*z + 1, 2*y^3 - x*z^2 + x, 5*z^2 + x*y - 7*y",
    "x*y*z - 2, x^2*y + z - 1, y^2*z + x*z^2 + 3*y",
    "x^3 - 2, 3*y^2 - 5, z^2 + z - 1",
    "x*y - 1, x^3*y^2 + y^3 - 3, z^3 - 2",
    "x^2, (y^2 - 2)^2, z^2 + x*y"};

static lr_status sum_of_tree(lr_pool *pool, mpq_ptr out, const lr_polys *f, const char *text)
{
    lr_summand numerator;
    CHECK_OK(lr_summand_init(pool, &numerator, &f->ring, test_expr(pool, "x,y,z", text)));
    return lr_residue_sums(pool, out, f, &numerator, 1);
}

TEST(sums_without_factorising_equal_those_of_the_map)
{
    static const char *const SPELLINGS[] = {
        "x^4*y*z^2 - 3*x*y^2*z + z^5 + 1",
        "(x^4*y*z^2 - 3*x*y^2*z + z^5 + 1)*(101*x + 1009)/(101*x + 1009)",
        "x^4*y*z^2 + z^5 + (1 - 3*x*y^2*z)*(x^3*y + 101*z + 1009)/(x^3*y + 101*z + 1009)",
        "x^4*y*z^2 + z^5 + (1 - 3*x*y^2*z)*(x + y + z + 99)^500/(99 + z + y + x)^500"};
    mpq_ptr sum = test_zeros(pool, &lr_rationals, 1);
    const lr_poly phi = test_poly(pool, "x,y,z", SPELLINGS[0]);
    for (size_t i = 0; i < LR_COUNT(SUMMED_SYSTEMS); i++) {
        test_shared(pool)->settings.certify = false;
        const lr_polys f = test_polys(pool, "x,y,z", SUMMED_SYSTEMS[i]);
        const lr_map map = test_map(pool, "x,y,z", SUMMED_SYSTEMS[i]);
        mpq_srcptr expected = test_residue_sum(pool, &map, &phi);
        for (size_t j = 0; j < LR_COUNT(SPELLINGS) + 2; j++) {
            test_shared(pool)->settings.certify = j >= LR_COUNT(SPELLINGS);
            CHECK_OK(sum_of_tree(pool, sum, &f, SPELLINGS[j % LR_COUNT(SPELLINGS)]));
            CHECK(mpq_equal(sum, expected));
        }
    }
}

TEST(sums_at_random_multiple_zeros_equal_those_of_the_map)
{
    mpq_ptr sum = test_zeros(pool, &lr_rationals, 1);
    for (size_t round = 0; round < 12; round++) {
        const lr_polys f = test_random_system(pool);
        const lr_system system = test_system_of(pool, &f);
        const lr_poly phi = test_random_poly(pool, &f.ring, 8, 0, 6);
        lr_map map;
        CHECK_OK(lr_map_compute(pool, &map, &system, LR_METHOD_AUTO));
        CHECK_OK(sum_of_tree(pool, sum, &f, test_text(pool, "x,y", &phi)));
        CHECK(mpq_equal(sum, test_residue_sum(pool, &map, &phi)));
    }
}

/* These take many passes, so they use the memos and the search for the denominator. */
TEST(long_sums_equal_the_exact_ones)
{
    mpq_ptr sums = test_zeros(pool, &lr_rationals, 2);
    for (size_t i = 0; i < LR_COUNT(SUMMED_SYSTEMS); i++) {
        const lr_polys f = test_polys(pool, "x,y,z", SUMMED_SYSTEMS[i]);
        for (size_t exact = 0; exact < 2; exact++) {
            test_shared(pool)->settings.certify = exact;
            CHECK_OK(sum_of_tree(pool, sums + exact, &f, "y/(x + 3^90*z + 7^50)"));
        }
        CHECK(mpq_equal(sums, sums + 1));
    }
}

TEST(a_pole_at_a_zero_leaves_the_sum_undefined)
{
    mpq_ptr sum = test_zeros(pool, &lr_rationals, 1);
    const lr_polys f = test_polys(pool, "x,y,z", "x^3 - x, y^2 - x - 2, z^2 - x - y");
    const lr_polys curve = test_polys(pool, "x,y,z", "x*y, y*z, x*z");
    CHECK_STATUS(sum_of_tree(pool, sum, &f, "1/(x - 1)"), LR_UNDEFINED);
    CHECK_STATUS(sum_of_tree(pool, sum, &f, "(x + y + z)^999/(x*y^3)"), LR_UNDEFINED);
    CHECK_STATUS(sum_of_tree(pool, sum, &f, "(x + y + z)^999/(1/(x - x))"), LR_UNDEFINED);
    CHECK_STATUS(sum_of_tree(pool, sum, &curve, "1"), LR_UNDEFINED);
}

TEST(a_chain_of_linear_equations_keeps_the_sum)
{
    static const char VARS[] = "a,b,c,d,e,f,g,h,i,j,k,x";
    const lr_polys f =
        test_polys(pool, VARS, "a-b, b-c, c-d, d-e, e-f, f-g, g-h, h-i, i-j, j-k, 5*k-x, x^2-2");
    mpq_ptr sum = test_zeros(pool, &lr_rationals, 1);
    lr_summand numerator;
    CHECK_OK(lr_summand_init(pool, &numerator, &f.ring, test_expr(pool, VARS, "a")));
    for (size_t exact = 0; exact < 2; exact++) {
        test_shared(pool)->settings.certify = exact;
        CHECK_OK(lr_residue_sums(pool, sum, &f, &numerator, 1));
        CHECK(mpq_cmp_ui(sum, 1, 25) == 0);
    }
}
