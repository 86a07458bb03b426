#include "interpolate/irreducible.h"

#include "poly/divide.h"
#include "support/random.h"
#include "support/text.h"

static lr_factorisation factors_of(lr_pool *pool, const lr_poly *f)
{
    lr_factorisation parts;
    lr_poly product, power;
    CHECK_OK(lr_factor_multivariate(pool, &parts, f));
    CHECK_OK(lr_poly_term(pool, &product, &f->ring, parts.unit, NULL));
    for (size_t i = 0; i < parts.factors.count; i++) {
        CHECK_OK(lr_poly_pow(pool, &power, parts.factors.items + i, parts.exponents[i]));
        CHECK_OK(lr_poly_mul(pool, &product, &product, &power));
    }
    CHECK(lr_poly_equal(&product, f));
    return parts;
}

static const char *bases_of(lr_pool *pool, const char *text)
{
    const lr_poly f = test_poly(pool, "x,y,z,w", text);
    const lr_factorisation parts = factors_of(pool, &f);
    return test_text(pool, "x,y,z,w", &parts.factors);
}

TEST(known_factors_in_several_variables)
{
    CHECK_TEXT(bases_of(pool, "x^3+y^3+z^3-3*x*y*z"),
               "x + y + z, x^2 - x*y + y^2 - x*z - y*z + z^2");
    CHECK_TEXT(bases_of(pool, "x^4+4*y^4"), "x^2 - 2*x*y + 2*y^2, x^2 + 2*x*y + 2*y^2");
    CHECK_TEXT(bases_of(pool, "-3*x^2*y*(x*w-y*z)^3*(z+1)^2"), "x, y, z + 1, y*z - x*w");
    CHECK_TEXT(bases_of(pool, "(x*y+1)*(x*y+2)*(x*y*z-1/3)"), "x*y + 1, x*y + 2, x*y*z - 1/3");
    CHECK_TEXT(bases_of(pool, "(x^2-y^2*z)^2*(x^2+y^3+z^2)^2"), "y^2*z - x^2, y^3 + x^2 + z^2");
    CHECK_TEXT(bases_of(pool, "x^2+y^2-z^2"), "x^2 + y^2 - z^2");
    CHECK_TEXT(bases_of(pool, "y^2-1"), "y - 1, y + 1");
}

TEST(factors_survive_a_bad_anchor)
{
    test_shared(pool)->faults.zero_draws = 8;
    CHECK_TEXT(bases_of(pool, "(x^2-y^3-1)*(x^2+y^3-1)"), "y^3 - x^2 + 1, y^3 + x^2 - 1");
    test_shared(pool)->faults.zero_draws = 8;
    CHECK_TEXT(bases_of(pool, "x^2-y^3-1"), "y^3 - x^2 + 1");
}

static size_t count_factors(lr_pool *pool, const lr_poly *f)
{
    const lr_factorisation parts = factors_of(pool, f);
    size_t count = 0;
    for (size_t i = 0; i < parts.factors.count; i++)
        count += parts.exponents[i];
    return count;
}

TEST(a_product_has_the_factors_of_its_parts)
{
    for (uint32_t round = 0; round < 40; round++) {
        const lr_ring ring = {&lr_rationals, 2 + round % 4, round % 3 ? LR_GREVLEX : LR_LEX, 0};
        lr_poly product;
        size_t expected = 0;
        CHECK_OK(lr_poly_int(pool, &product, &ring, 6));
        for (uint32_t i = 0; i < 3; i++) {
            const lr_poly f = test_random_poly(pool, &ring, 4, 0, 3);
            for (uint32_t e = 0; f.length > 0 && e <= (i == round % 5); e++) {
                CHECK_OK(lr_poly_mul(pool, &product, &product, &f));
                expected += count_factors(pool, &f);
            }
        }
        CHECK(count_factors(pool, &product) == expected);
    }
}

TEST(division_undoes_multiplication)
{
    for (size_t round = 0; round < 10 * TEST_FIELD_COUNT; round++) {
        const lr_ring ring = {test_field(pool, round % TEST_FIELD_COUNT), 3, LR_GREVLEX, 0};
        const lr_poly f = test_random_poly(pool, &ring, 9, 0, 4);
        const lr_poly g = test_random_poly(pool, &ring, 4, 1, 3);
        lr_poly product, quotient, one, remainder;
        bool divides;
        if (g.length == 0)
            continue;
        CHECK_OK(lr_poly_mul(pool, &product, &f, &g));
        CHECK_OK(lr_poly_divide(pool, &divides, &quotient, &product, &g));
        CHECK(divides && lr_poly_equal(&quotient, &f));
        CHECK_OK(lr_poly_int(pool, &one, &ring, 1));
        CHECK_OK(lr_poly_add(pool, &product, &product, &one));
        CHECK_OK(lr_poly_divide(pool, &divides, &quotient, &product, &g));
        CHECK_OK(lr_poly_remainder(pool, &remainder, &product, &g));
        CHECK(!divides && lr_poly_equal(&remainder, &one));
    }
}
