#include "syzygy/syzygy.h"

#include "groebner/groebner.h"
#include "support/random.h"
#include "support/text.h"
#include "syzygy/schreyer.h"

static lr_polys random_list(lr_pool *pool, const lr_ring *ring, size_t count, lr_exp degree)
{
    lr_polys list = {.ring = *ring};
    while (list.count < count) {
        const lr_poly f = test_random_poly(pool, ring, 3, 1, degree);
        CHECK_OK(lr_polys_push(pool, &list, &f));
    }
    return list;
}

static lr_polys values_of(lr_pool *pool, const lr_polys *combinations, const lr_polys *generators)
{
    lr_polys values = {.ring = generators->ring};
    for (size_t i = 0; i < combinations->count; i++) {
        lr_poly value;
        CHECK_OK(lr_combination_value(pool, &value, &combinations->items[i], generators));
        CHECK_OK(lr_polys_push(pool, &values, &value));
    }
    return values;
}

/* Appends the g_j e_i - g_i e_j. */
static void add_trivial_syzygies(lr_pool *pool, lr_polys *list, const lr_polys *g)
{
    for (uint32_t j = 0; j < g->count; j++) {
        for (uint32_t i = 0; i < j; i++) {
            lr_poly left, right;
            CHECK_OK(lr_poly_place(pool, &left, &g->items[j], i));
            CHECK_OK(lr_poly_place(pool, &right, &g->items[i], j));
            CHECK_OK(lr_poly_sub(pool, &left, &left, &right));
            CHECK_OK(lr_polys_push(pool, list, &left));
        }
    }
}

static const char *syzygies_text(lr_pool *pool, const char *generators)
{
    const lr_polys list = test_polys(pool, "x,y,z", generators);
    lr_polys syzygies;
    CHECK_OK(lr_syzygies(pool, &syzygies, &list));
    return test_text(pool, "x,y,z", &syzygies);
}

TEST(syzygies_of_small_lists)
{
    CHECK_TEXT(syzygies_text(pool, "x, y, z"), "[0, z, -y], [z, 0, -x], [y, -x, 0]");
    CHECK_TEXT(syzygies_text(pool, "x^2, x*y, y^2"), "[0, y, -x], [y, -x, 0]");
    CHECK_TEXT(syzygies_text(pool, "[x, y], [x*z, y*z], [1, 0]"), "[z, -1]");
    CHECK_TEXT(syzygies_text(pool, "x, 0"), "[0, 1]");
    CHECK_TEXT(syzygies_text(pool, "x + 1"), "");
}

TEST(syzygies_modulo_a_submodule_give_the_ideal_quotient)
{
    const lr_polys x = test_polys(pool, "x,y", "x"), ideal = test_polys(pool, "x,y", "x^3, x*y^2");
    lr_polys kernel;
    CHECK_OK(lr_kernel_modulo(pool, &kernel, &x, &ideal));
    CHECK_TEXT(test_text(pool, "x,y", &kernel), "y^2, x^2");
}

TEST(syzygies_vanish_and_hold_the_trivial_ones)
{
    const lr_ring ring = test_ring(pool, "x,y,z");
    for (size_t round = 0; round < 8; round++) {
        const lr_polys g = random_list(pool, &ring, 2 + round % 3, 2);
        lr_polys syzygies, trivial = {.ring = ring};
        bool contained;
        CHECK_OK(lr_syzygies(pool, &syzygies, &g));
        const lr_polys values = values_of(pool, &syzygies, &g);
        for (size_t i = 0; i < values.count; i++)
            CHECK(values.items[i].length == 0);
        add_trivial_syzygies(pool, &trivial, &g);
        CHECK_OK(lr_contains(pool, &contained, &syzygies, &trivial));
        CHECK(contained);
    }
}

/* Schreyer's theorem finds generators with no basis of a module, so it is an independent witness.
 */
TEST(syzygies_generate_what_schreyer_finds)
{
    const lr_ring ring = test_ring(pool, "x,y,z");
    for (size_t round = 0; round < 8; round++) {
        const lr_polys g = random_list(pool, &ring, 2 + round % 2, 3);
        lr_polys basis, syzygies, schreyer;
        CHECK_OK(lr_groebner(pool, &basis, &g));
        CHECK_OK(lr_syzygies(pool, &syzygies, &basis));
        CHECK_OK(lr_basis_syzygies(pool, &schreyer, &basis));
        add_trivial_syzygies(pool, &schreyer, &basis);
        CHECK_OK(lr_groebner(pool, &schreyer, &schreyer));
        CHECK(lr_polys_equal(&syzygies, &schreyer));
    }
}

TEST(cofactors_rebuild_their_targets)
{
    const lr_ring ring = test_ring(pool, "x,y");
    for (size_t round = 0; round < 6; round++) {
        const lr_polys g = random_list(pool, &ring, 2, 3);
        lr_polys basis, cofactors, values;
        CHECK_OK(lr_groebner(pool, &basis, &g));
        CHECK_OK(lr_cofactors(pool, &cofactors, &basis, &g));
        values = values_of(pool, &cofactors, &g);
        CHECK(lr_polys_equal(&values, &basis));
        CHECK_OK(lr_basis_cofactors(pool, &cofactors, &g, &basis));
        values = values_of(pool, &cofactors, &basis);
        CHECK(lr_polys_equal(&values, &g));
    }
}

TEST(cofactors_refuse_a_target_outside_the_span)
{
    const lr_polys g = test_polys(pool, "x,y", "x^2, y");
    const lr_polys x = test_polys(pool, "x,y", "x"), longer = test_polys(pool, "x,y", "[y, y]");
    lr_polys cofactors;
    CHECK_STATUS(lr_cofactors(pool, &cofactors, &x, &g), LR_UNDEFINED);
    CHECK_STATUS(lr_cofactors(pool, &cofactors, &longer, &g), LR_UNDEFINED);
}
