/* Laws that every residue obeys, on random systems. */
#include "groebner/groebner.h"
#include "support/maps.h"
#include "support/random.h"

enum { ROUNDS = 12 };

static lr_map map_of(lr_pool *pool, const lr_polys *f)
{
    const lr_system system = test_system_of(pool, f);
    lr_map map;
    CHECK_OK(lr_map_compute(pool, &map, &system, LR_METHOD_AUTO));
    return map;
}

static lr_poly product_of(lr_pool *pool, lr_poly f, lr_poly g)
{
    CHECK_OK(lr_poly_mul(pool, &f, &f, &g));
    return f;
}

static lr_poly sum_of(lr_pool *pool, lr_poly f, lr_poly g)
{
    CHECK_OK(lr_poly_add(pool, &f, &f, &g));
    return f;
}

TEST(the_jacobian_gives_the_multiplicity_and_members_give_zero)
{
    for (size_t round = 0; round < ROUNDS; round++) {
        const lr_polys f = test_random_system(pool);
        const lr_map map = map_of(pool, &f);
        const lr_poly member =
            sum_of(pool, product_of(pool, f.items[0], test_random_poly(pool, &f.ring, 4, 0, 3)),
                   product_of(pool, f.items[1], test_random_poly(pool, &f.ring, 4, 0, 3)));
        lr_poly jacobian, multiplicity;
        CHECK_OK(lr_jacobian_modulo(pool, &jacobian, &f, &(lr_polys){.ring = f.ring}));
        for (const lr_component *c = map.components; c < map.components + map.count; c++) {
            const lr_poly value = test_apply(pool, c, &jacobian);
            CHECK_OK(lr_poly_int(pool, &multiplicity, &f.ring, (int32_t)c->multiplicity));
            CHECK(lr_poly_equal(&value, &multiplicity));
            CHECK(test_apply(pool, c, &member).length == 0);
        }
    }
}

/* With no zeros at infinity, numerators of lower degree than the Jacobian have total residue 0. */
TEST(euler_jacobi_vanishing)
{
    for (size_t round = 0; round < ROUNDS; round++) {
        lr_polys f = test_polys(pool, "x,y", "x^3, y^3");
        for (size_t i = 0; i < 2; i++)
            f.items[i] =
                sum_of(pool, f.items[i], test_random_poly(pool, &f.ring, 1 + round % 4, 0, 2));
        const lr_map map = map_of(pool, &f);
        const lr_poly low = test_random_poly(pool, &f.ring, 8, 0, 3),
                      top = test_poly(pool, "x,y", "x^2*y^2");
        CHECK(mpq_sgn(test_residue_sum(pool, &map, &low)) == 0);
        CHECK(mpq_cmp_ui(test_residue_sum(pool, &map, &top), 1, 1) == 0);
    }
}

/* With g = A f, the residue of phi over f is that of phi det A over g. */
TEST(the_transformation_law_and_the_sign_of_a_swap)
{
    for (size_t round = 0; round < ROUNDS; round++) {
        const lr_polys f = test_random_system(pool);
        const lr_poly det = test_poly(pool, "x,y", "x + 2*y - 7"),
                      phi = test_random_poly(pool, &f.ring, 8, 0, 5);
        const lr_poly scaled = product_of(pool, phi, det);
        lr_poly changed[] = {
            f.items[0],
            sum_of(pool, product_of(pool, f.items[1], det),
                   product_of(pool, f.items[0], test_random_poly(pool, &f.ring, 2, 0, 1)))};
        lr_poly swapped[] = {f.items[1], f.items[0]};
        const lr_system larger = test_system_of(pool, &(lr_polys){f.ring, 2, 2, changed});
        const lr_map map = map_of(pool, &f),
                     other = map_of(pool, &(lr_polys){f.ring, 2, 2, swapped});
        for (size_t i = 0; i < map.count; i++) {
            const lr_poly value = test_apply(pool, map.components + i, &phi);
            lr_map local;
            CHECK_OK(
                lr_map_compute_at(pool, &local, &larger, &map.components[i].prime, LR_METHOD_AUTO));
            const lr_poly transformed = test_apply(pool, local.components, &scaled);
            CHECK(lr_poly_equal(&value, &transformed));
            CHECK(sum_of(pool, value, test_apply(pool, other.components + i, &phi)).length == 0);
        }
    }
}
