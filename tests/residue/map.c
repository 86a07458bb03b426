#include "support/operators.h"
#include "support/random.h"

TEST(the_map_of_the_paper)
{
    const lr_map map = test_map(pool, "x,y", TEST_PAPER_EXAMPLE);
    const lr_component *last = map.components + map.count - 1;
    for (size_t i = 0; i < map.count; i++)
        last = map.components[i].multiplicity == 11 ? map.components + i : last;
    CHECK_TEXT(test_text(pool, "x,y", &last->prime), "y + 1, x^2 - 2");
    CHECK(last->degree == 2 && last->multiplicity == 11);
    CHECK_TEXT(test_map_operator_text(pool, "x,y", last),
               "1/2880*x @ y^6, 1/384*x @ x^2*y^3, 1/6144*x @ x^4, -1/128 @ x*y^3, -5/3072 @ x^3, "
               "1/256*x @ y^3, 15/4096*x @ x^2, -35/4096 @ x, 35/8192*x @ 1");
}

TEST(small_maps_known_by_hand)
{
    CHECK_TEXT(
        test_map_operator_text(pool, "x,y", test_map(pool, "x,y", "(x^2-2)^2, y+1").components),
        "1/8 @ x, -1/16*x @ 1");
    CHECK_TEXT(test_map_operator_text(pool, "x,y", test_map(pool, "x,y", "x^3, y^4").components),
               "1/12 @ x^2*y^3");
    CHECK_TEXT(test_map_operator_text(pool, "x", test_map(pool, "x", "(x^2+1)^2").components),
               "-1/4 @ x, -1/4*x @ 1");
    CHECK(test_map(pool, "x,y", "x*y - 1, x").count == 0);
    CHECK(test_map(pool, "x", "5").count == 0);
}

TEST(maps_that_do_not_exist_are_refused)
{
    static const char *const systems[] = {"x*y, x*(y - 1)", "x, 0", "x + y, (x + y)^2"};
    lr_map map;
    for (size_t i = 0; i < LR_COUNT(systems); i++)
        for (lr_method method = LR_METHOD_AUTO; method <= LR_METHOD_DUALITY; method++) {
            const lr_system system = test_system(pool, "x,y", systems[i]);
            CHECK_STATUS(lr_map_compute(pool, &map, &system, method), LR_UNDEFINED);
        }
}

TEST(a_point_needs_only_itself_to_be_isolated)
{
    const char *f = "x^2*(y - 1), y^3*(y - 1)";
    const lr_system system = test_system(pool, "x,y", f);
    const lr_polys on_the_line = test_polys(pool, "x,y", "y - 1, x");
    lr_map map = test_map_at(pool, "x,y", f, "x, y");
    CHECK_TEXT(test_map_operator_text(pool, "x,y", map.components), "1/2 @ x*y^2, 2 @ x*y, 3 @ x");
    CHECK(test_map_at(pool, "x,y", f, "x - 1, y").count == 0);
    CHECK_STATUS(lr_map_compute_at(pool, &map, &system, &on_the_line, LR_METHOD_AUTO),
                 LR_UNDEFINED);
    CHECK_STATUS(lr_map_compute_at(pool, &map, &system, &on_the_line, LR_METHOD_DMODULE),
                 LR_UNDEFINED);
}

TEST(both_methods_agree_on_random_multiple_algebraic_zeros)
{
    size_t multiple_algebraic = 0;
    for (size_t round = 0; round < 25 || multiple_algebraic < 5; round++) {
        CHECK(round < 200);
        const lr_polys f = test_random_system(pool);
        const lr_system system = test_system_of(pool, &f);
        lr_map duality, dmodule, local;
        test_shared(pool)->settings.certify = round % 5 == 0;
        CHECK_OK(lr_map_compute(pool, &duality, &system, LR_METHOD_DUALITY));
        CHECK_OK(lr_map_compute(pool, &dmodule, &system, LR_METHOD_DMODULE));
        CHECK(test_maps_equal(&duality, &dmodule));
        CHECK_OK(
            lr_map_compute_at(pool, &local, &system, &duality.components->prime, LR_METHOD_AUTO));
        duality.count = 1;
        CHECK(test_maps_equal(&duality, &local));
        multiple_algebraic += local.components->degree > 1 && local.components->multiplicity > 1;
    }
}

static const char *const HARD_SYSTEMS[] = {TEST_PAPER_EXAMPLE, "x^2 - 1, y^2 - 1",
                                           "(15*x^2 - 7)^2, (21*y - x)*(y^2 - 3)",
                                           "x^3 - 105*y, y^3 - 1155*x"};

TEST(tiny_primes_and_forms_that_do_not_separate_change_nothing)
{
    for (size_t i = 0; i < LR_COUNT(HARD_SYSTEMS); i++) {
        const lr_map expected = test_map(pool, "x,y", HARD_SYSTEMS[i]);
        for (size_t count = 1; count < 60; count += 9) {
            test_force_tiny_primes(pool, count);
            atomic_store(&test_shared(pool)->faults.zero_draws, count % 7);
            const lr_map map = test_map(pool, "x,y", HARD_SYSTEMS[i]);
            CHECK(test_maps_equal(&map, &expected));
        }
    }
}

TEST(threads_change_no_map)
{
    test_shared(pool)->settings.threads = 4;
    for (size_t i = 0; i < LR_COUNT(HARD_SYSTEMS); i++) {
        atomic_store(&test_shared(pool)->idle_threads, 0);
        const lr_map expected = test_map(pool, "x,y", HARD_SYSTEMS[i]);
        atomic_store(&test_shared(pool)->idle_threads, 3);
        const lr_map map = test_map(pool, "x,y", HARD_SYSTEMS[i]);
        CHECK(test_maps_equal(&map, &expected));
    }
}
