#include "support/maps.h"

TEST(factored_and_expanded_poles_give_one_map_by_both_methods)
{
    static const char *const forms[] = {"3*(x^2 - 1)^2*(x - 1)*(x^3 - x - 1)^3",
                                        "-(2*x + 1)^4*(4*x^2 - 1)", "x^7"};
    for (size_t i = 0; i < LR_COUNT(forms); i++) {
        const lr_polys expanded = test_polys(pool, "x", forms[i]);
        const lr_system system = test_system_of(pool, &expanded);
        const lr_map factored = test_map(pool, "x", forms[i]);
        lr_map other;
        for (lr_method method = LR_METHOD_AUTO; method <= LR_METHOD_DMODULE; method++) {
            CHECK_OK(lr_map_compute(pool, &other, &system, method));
            CHECK(test_maps_equal(&factored, &other));
        }
    }
}

TEST(poles_of_high_order_sum_to_zero)
{
    const lr_map map = test_map(pool, "x", "(x^3 - x - 1)^120*(x^2 + 1)^70");
    const lr_poly phi = test_poly(pool, "x", "x^5 - 3*x + 1");
    CHECK(map.count == 2 && map.components[0].multiplicity == 70 &&
          map.components[1].multiplicity == 120);
    CHECK(test_apply(pool, map.components, &phi).length > 0);
    CHECK(mpq_sgn(test_residue_sum(pool, &map, &phi)) == 0);
}
