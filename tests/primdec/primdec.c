#include "primdec/primdec.h"
#include "groebner/groebner.h"
#include "support/maps.h"
#include "support/random.h"
#include "syzygy/syzygy.h"

static const char *components_text(lr_pool *pool, const char *generators)
{
    const lr_polys f = test_polys(pool, "x,y", generators);
    const char *text = "";
    lr_decomposition d;
    CHECK_OK(lr_decompose(pool, &d, &f, true));
    for (size_t i = 0; i < d.count; i++)
        text = test_format(pool, "%s<%s | %s>", text, test_text(pool, "x,y", &d.items[i].prime),
                           test_text(pool, "x,y", &d.items[i].primary));
    return text;
}

TEST(decompositions_known_by_hand)
{
    const lr_polys curve = test_polys(pool, "x,y", "x*y, x^2"),
                   fat = test_polys(pool, "x,y", "x^3 - x^2, y^2");
    lr_polys radical;
    CHECK_TEXT(components_text(pool, "x^2 - 2, y^2 - 2"),
               "<x + y, y^2 - 2 | x + y, y^2 - 2><x - y, y^2 - 2 | x - y, y^2 - 2>");
    CHECK_TEXT(components_text(pool, "x^2 - 2, y^2 - 3"), "<y^2 - 3, x^2 - 2 | y^2 - 3, x^2 - 2>");
    CHECK_TEXT(components_text(pool, "x^2*(x - 1), x*y, y^2"),
               "<y, x - 1 | y, x - 1><y, x | y^2, x*y, x^2>");
    CHECK_TEXT(components_text(pool, "x, x - 1"), "");
    CHECK_STATUS(lr_decompose(pool, &(lr_decomposition){0}, &curve, true), LR_UNDEFINED);
    CHECK_OK(lr_radical(pool, &radical, &fat));
    CHECK_TEXT(test_text(pool, "x,y", &radical), "y, x^2 - x");
}

/* The combinations of the generators of a that lie in b. */
static lr_polys intersection(lr_pool *pool, const lr_polys *a, const lr_polys *b)
{
    lr_polys both, basis;
    CHECK_OK(lr_kernel_modulo(pool, &both, a, b));
    for (size_t i = 0; i < both.count; i++)
        CHECK_OK(lr_combination_value(pool, both.items + i, both.items + i, a));
    CHECK_OK(lr_groebner(pool, &basis, &both));
    return basis;
}

TEST(components_intersect_to_the_ideal_and_equal_those_of_gtz)
{
    for (size_t round = 0; round < 16; round++) {
        const lr_polys f =
            round % 4 ? test_random_system(pool)
                      : test_polys(pool, "x,y",
                                   test_format(pool, "(x^2 - %zu)^2, (y^2 - 4)*(y - x)", round));
        lr_polys basis, meet = test_polys(pool, "x,y", "1");
        lr_decomposition fast, plain;
        test_shared(pool)->settings.certify = round % 3 == 0;
        test_force_tiny_primes(pool, round % 2 * round);
        atomic_store(&test_shared(pool)->faults.zero_draws, round % 3);
        CHECK_OK(lr_decompose(pool, &fast, &f, true));
        CHECK_OK(lr_decompose_gtz(pool, &plain, &f));
        CHECK(fast.count == plain.count && fast.count > 0);
        for (size_t i = 0; i < fast.count; i++) {
            CHECK(lr_primary_compare(fast.items + i, plain.items + i) == 0);
            CHECK(lr_polys_equal(&fast.items[i].primary, &plain.items[i].primary));
            meet = intersection(pool, &meet, &fast.items[i].primary);
        }
        CHECK_OK(lr_groebner(pool, &basis, &f));
        CHECK(lr_polys_equal(&meet, &basis));
    }
}

TEST(only_reduced_bases_of_maximal_ideals_are_prime)
{
    static const struct {
        const char *list;
        size_t degree;
    } cases[] = {{"y^2 - 3, x^2 - 2", 4},
                 {"y^2 - 2, x^2 - 2", 0},
                 {"y, x^2", 0},
                 {"y", 0},
                 {"1", 0},
                 {"x, y", 0},
                 {"y, 2*x", 0},
                 {"y, x", 1}};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const lr_polys list = test_polys(pool, "x,y", cases[i].list);
        bool is_prime;
        size_t degree;
        CHECK_OK(lr_is_prime_ideal(pool, &is_prime, &degree, &list));
        CHECK(degree == cases[i].degree && is_prime == (degree > 0));
    }
}

/* The last variable takes few values, so these are located in pieces. */
TEST(many_zeros_with_a_symmetry_are_proved_right)
{
    static const char *const SYSTEMS[] = {"x^6 - y^6, (x^3 - 2)*(x^3 - z - 5), z^3 - z",
                                          "x^2*(x^4 - z - 2), y^6 - 1, z^5 - z"};
    test_shared(pool)->settings.certify = true;
    for (size_t i = 0; i < LR_COUNT(SYSTEMS); i++) {
        const lr_polys f = test_polys(pool, "x,y,z", SYSTEMS[i]);
        lr_decomposition d;
        size_t zeros = 0;
        CHECK_OK(lr_decompose(pool, &d, &f, false));
        for (size_t j = 0; j < d.count; j++)
            zeros += d.items[j].degree;
        CHECK(zeros == (i ? 150 : 108));
    }
}
