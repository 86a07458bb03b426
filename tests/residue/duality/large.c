#include "residue/duality/simple.h"
#include "support/maps.h"

/* One prime; most of the zeros; a last variable that does not separate them; a variable that is
 * 1/z; and a multiple zero beside them. */
static const char *const MANY_ZEROS_SYSTEMS[] = {
    "3*x^3 + y*z - 7*x + 1, 2*y^3 - x*z^2 + 5*x*y - 2, z^4 + x^2*y - 11*y*z + 3",
    "3*x^3 + y*z - 7*x, 2*y^3 - x*z^2 + 5*x*y + z, z^4 + x^2*y - 11*y*z + y",
    "x^4 + y*z - 7*x + 1, y^3 - x*z + 2, z^3 - 2",
    "y*z - 3, x^4 + x*y^2 - z + 1, z^5 + x^3*y^3 + x*y - 2*x - 5",
    "3*x^3 + y*z - 7*x + z^2, 2*y^3 - x*z^2 + 5*x*y + y + x, z^4 + x^2*y - 11*y*z + y^3 + z^2"};

TEST(operators_of_many_zeros_invert_the_jacobian_exactly)
{
    for (size_t i = 0; i < LR_COUNT(MANY_ZEROS_SYSTEMS); i++) {
        const lr_polys f = test_polys(pool, "x,y,z", MANY_ZEROS_SYSTEMS[i]);
        lr_map map = test_map(pool, "x,y,z", MANY_ZEROS_SYSTEMS[i]), local;
        const lr_component *largest = map.components + map.count - 1;
        bool holds;
        CHECK(largest->degree >= 32 && largest->multiplicity == 1);
        CHECK_OK(lr_simple_check(pool, &holds, &lr_rationals, &f, &largest->prime,
                                 largest->op.coefficients));
        CHECK(holds);
        CHECK_OK(lr_map_compute_at(pool, &local, &map.system, &largest->prime, LR_METHOD_AUTO));
        map.components += map.count - 1;
        map.count = 1;
        CHECK(test_maps_equal(&map, &local));
    }
}
