#include "residue/isolated.h"
#include "support/text.h"

static lr_status multiplicity_at(lr_pool *pool, size_t *out, const char *vars, const char *f,
                                 const char *prime)
{
    const lr_polys polys = test_polys(pool, vars, f), basis = test_polys(pool, vars, prime);
    return lr_local_multiplicity(pool, out, &polys, &basis);
}

TEST(multiplicities_of_isolated_zeros)
{
    static const struct {
        const char *f, *prime;
        size_t multiplicity;
    } cases[] = {{"x - 1, y", "y, x", 0},
                 {"3*x^2 + y^5, 5*x*y^4 + 7*y^6", "y, x", 12},
                 {"y - x^2, y - x^2 + x^200", "y, x", 200},
                 {"(x^2 - 2)^3, y^2*(x - 1)", "y, x^2 - 2", 6},
                 {"(1 + x + y)*(x^2 - y^3), (1 + x + y)*x*y", "y, x", 5},
                 {"x^2, x*y, y^2", "y, x", 3}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        size_t multiplicity;
        CHECK_OK(multiplicity_at(pool, &multiplicity, "x,y", cases[i].f, cases[i].prime));
        CHECK(multiplicity == cases[i].multiplicity);
    }
}

TEST(zeros_on_curves_and_surfaces_are_refused)
{
    static const char *const cases[] = {
        "x*y, y*z, x*z", "x, y, x + y", "x, y, 0", "(x^2 - y^3)*(1 + z), (x^2 - y^3)*x^40, z^30",
        "(x + y^2 + z^3)*(x^9 - y), (x + y^2 + z^3)*(y^9 - z), (x + y^2 + z^3)*(z^9 - x*y)"};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        size_t multiplicity;
        CHECK_STATUS(multiplicity_at(pool, &multiplicity, "x,y,z", cases[i], "z, y, x"),
                     LR_UNDEFINED);
    }
}
