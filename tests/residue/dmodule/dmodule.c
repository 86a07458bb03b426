
#include "groebner/groebner.h"
#include "residue/dmodule/algorithms.h"
#include "support/operators.h"
#include "support/random.h"

#include <string.h>

/* The last objects of each kind, and the order of the steps as one letter each. */
typedef struct {
    lr_pool *pool;
    lr_step last[LR_STEP_CHECK + 1];
    char letters[200];
    size_t count, stop_at;
} record;

static lr_status remember(lr_pool *pool, const lr_step *step, void *data)
{
    record *r = data;
    if (r->count + 1 == r->stop_at)
        return LR_FAIL(pool, LR_CANCELLED, "seen enough");
    CHECK(r->count + 1 < sizeof r->letters);
    r->letters[r->count++] = "BPQNAEShTC"[step->kind];
    r->last[step->kind] = *step;
    return lr_polys_convert(r->pool, &r->last[step->kind].objects, &step->objects.ring,
                            &step->objects);
}

static record observe(lr_pool *pool, const char *vars, const char *text)
{
    const lr_polys f = test_polys(pool, vars, text);
    record r = {.pool = pool};
    CHECK_OK(
        lr_dmodule_components(pool, &(lr_map){0}, &f, NULL, &(lr_observer){remember, &r, false}));
    return r;
}

static lr_weyl operator_of(lr_pool *pool, const lr_component *c)
{
    lr_weyl t;
    CHECK_OK(lr_weyl_join(pool, &t, c->op.orders,
                          &(lr_polys){c->prime.ring, c->op.length, 0, c->op.coefficients}));
    return t;
}

static void check_same_component(lr_pool *pool, const lr_component *a, const lr_component *b)
{
    const lr_weyl s = operator_of(pool, a), t = operator_of(pool, b);
    CHECK(lr_polys_equal(&a->prime, &b->prime) && lr_poly_equal(&s, &t));
    CHECK(a->degree == b->degree && a->multiplicity == b->multiplicity);
}

TEST(dmodule_follows_the_example_of_the_paper)
{
    const record r = observe(pool, "x,y", TEST_PAPER_EXAMPLE);
    const lr_polys *prime = &r.last[LR_STEP_PRIME].objects;
    CHECK_TEXT(r.letters, "BPQNNNNNNNAEShTC");
    CHECK_TEXT(test_text(pool, "x,y", prime), "y + 1, x^2 - 2");

    /* The printed S is -64 times the monic one, and the printed h is ours over -64. */
    lr_weyl s = test_operator(pool, "x,y",
                              "(-30*dx^4 + 150*x*dx^3 - 480*dx^2*dy^3 - 135*(x^2+3)*dx^2 + "
                              "720*x*dx*dy^3 + 1575/2*x*dx - 64*dy^6 - 720*dy^3 - 1575/2)/(-64)");
    const lr_weyl t =
        test_operator(pool, "x,y",
                      "x/6144*dx^4 - 5/3072*dx^3 + x/384*dx^2*dy^3 + 15/4096*x*dx^2 - dx*dy^3/128 "
                      "- 35/4096*dx + x/2880*dy^6 + x/256*dy^3 + 35/8192*x");
    CHECK_OK(lr_weyl_reduce(pool, &s, &s, prime));
    CHECK(lr_poly_equal(r.last[LR_STEP_S].objects.items, &s));
    CHECK_TEXT(test_text(pool, "x,y", &r.last[LR_STEP_H].objects), "1/2880*x");
    CHECK(lr_poly_equal(r.last[LR_STEP_T].objects.items, &t));
    CHECK_TEXT(test_text(pool, "x,y", &r.last[LR_STEP_CHECK].objects), "11");
}

TEST(dmodule_needs_second_order_annihilators_for_e12)
{
    const record r = observe(pool, "x,y", "3*x^2 + y^5, 5*x*y^4 + 7*y^6");
    CHECK_TEXT(r.letters, "BPQNShTCPQNNNNNNNNAEAEShTC");
    CHECK(r.last[LR_STEP_ANNIHILATORS].order == 2 && r.last[LR_STEP_SYSTEM].objects.count == 11);
    CHECK_TEXT(test_text(pool, "x,y", &r.last[LR_STEP_CHECK].objects), "12");
}

TEST(dmodule_shows_the_system_in_solved_form)
{
    const record r = observe(pool, "x", "(x^2 - 2)^2");
    CHECK_TEXT(test_text(pool, "x", &r.last[LR_STEP_SYSTEM].objects), "[1, 1/2*x]");
    CHECK_TEXT(test_operators_text(pool, "x", &r.last[LR_STEP_T].objects), "1/8*dx - 1/16*x");
    CHECK_TEXT(observe(pool, "x,y", "x*y - 1, x").letters, "B");
}

TEST(dmodule_stops_when_the_observer_fails)
{
    const lr_polys f = test_polys(pool, "x", "x^2");
    for (size_t stop_at = 1; stop_at <= strlen("BPQNNAEShTC"); stop_at++) {
        record r = {.pool = pool, .stop_at = stop_at};
        CHECK_STATUS(lr_dmodule_components(pool, &(lr_map){0}, &f, NULL,
                                           &(lr_observer){remember, &r, false}),
                     LR_CANCELLED);
        CHECK(r.count + 1 == stop_at);
    }
}

/* Over Q, modulo primes and one point at a time. The first is proved by the certificate. */
static void check_all_ways(lr_pool *pool, const lr_polys *f)
{
    record r = {.pool = pool};
    lr_map exact, lifted, local;
    CHECK_OK(lr_dmodule_components(pool, &exact, f, NULL, &(lr_observer){remember, &r, false}));
    CHECK_OK(lr_dmodule_components(pool, &lifted, f, NULL, NULL));
    CHECK(exact.count > 0 && exact.count == lifted.count);
    for (size_t i = 0; i < exact.count; i++) {
        CHECK_OK(lr_dmodule_components(pool, &local, f, &exact.components[i].prime, NULL));
        check_same_component(pool, exact.components + i, lifted.components + i);
        check_same_component(pool, exact.components + i, local.components);
    }
}

TEST(dmodule_gives_one_answer_every_way)
{
    static const char *const systems[] = {
        "x^3 - y*z, y^3 - x*z, z^3 - x*y", "(x^2 - 2)^2, y^2 - 3, (z^2 - 6)^2",
        "3*x^2 + y^8 + y^7, 8*x*y^7 + 7*x*y^6 + 10*y^9, z", "(x*y - 1)^2, x*y - x + y^2, z - x",
        "(10^40*x^2 - 3)^2 + y^3, y*(10^40*x^2 - 3), z"};
    for (size_t i = 0; i < LR_COUNT(systems); i++) {
        const lr_polys f = test_polys(pool, "x,y,z", systems[i]);
        check_all_ways(pool, &f);
    }
}

/* u^2 + v^3 and u v have multiplicity 5 or more wherever u and v vanish. */
TEST(dmodule_on_random_multiple_algebraic_zeros)
{
    const lr_ring ring = test_ring(pool, "x,y");
    for (size_t round = 0; round < 4; round++) {
        lr_polys f = test_polys(pool, "x,y", "x^2 - 7, y");
        lr_poly *u = &f.items[0], *v = &f.items[1], square, cube;
        const lr_poly lower = test_random_poly(pool, &ring, 3, 0, 1);
        const lr_poly slope = test_poly(pool, "x,y", round % 2 ? "y^2 + x" : "2*x");
        CHECK_OK(lr_poly_add(pool, u, u, &lower));
        CHECK_OK(lr_poly_add(pool, v, v, &slope));
        CHECK_OK(lr_poly_pow(pool, &square, u, 2));
        CHECK_OK(lr_poly_pow(pool, &cube, v, 3));
        CHECK_OK(lr_poly_mul(pool, v, u, v));
        CHECK_OK(lr_poly_add(pool, u, &square, &cube));
        check_all_ways(pool, &f);
    }
}

TEST(dmodule_works_beside_a_curve_of_zeros)
{
    const lr_polys f = test_polys(pool, "x,y", "(x - 1)*(x^2 - y^3), (x - 1)*x*y");
    const lr_polys origin = test_polys(pool, "x,y", "y, x"),
                   on = test_polys(pool, "x,y", "y, x - 1");
    const lr_polys off = test_polys(pool, "x,y", "y, x - 2");
    lr_map map;
    CHECK_OK(lr_dmodule_components(pool, &map, &f, &origin, NULL));
    const lr_weyl t = operator_of(pool, map.components);
    CHECK_TEXT(test_operator_text(pool, "x,y", &t), "1/6*dy^3 + 1/2*dx^2 + 2*dx + 3");
    CHECK_STATUS(lr_dmodule_components(pool, &map, &f, &on, NULL), LR_UNDEFINED);
    CHECK_OK(lr_dmodule_components(pool, &map, &f, &off, NULL));
    CHECK(map.count == 0);
    CHECK_STATUS(lr_dmodule_components(pool, &map, &f, NULL, NULL), LR_UNDEFINED);
}

TEST(dmodule_survives_tiny_primes_and_threads)
{
    const lr_polys f = test_polys(pool, "x,y", "3*x^2*y + y^4, x^3 + 4*x*y^3 + 5*y^4");
    lr_map expected, got;
    CHECK_OK(lr_dmodule_components(pool, &expected, &f, NULL, NULL));
    for (size_t round = 0; round < 4; round++) {
        test_force_tiny_primes(pool, round < 3 ? 40 + 70 * round : 0);
        test_shared(pool)->settings.threads = round < 3 ? 1 : 3;
        test_shared(pool)->idle_threads = round < 3 ? 0 : 2;
        CHECK_OK(lr_dmodule_components(pool, &got, &f, NULL, NULL));
        CHECK(expected.count == 2 && got.count == 2);
        for (size_t i = 0; i < got.count; i++)
            check_same_component(pool, expected.components + i, got.components + i);
    }
}
