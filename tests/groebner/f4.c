#include "groebner/f4.h"

#include "core/random.h"
#include "groebner/groebner.h"
#include "groebner/pairs.h"
#include "groebner/quotient.h"
#include "groebner/systems.h"

static void check_against_buchberger(lr_pool *pool, const lr_polys *generators)
{
    lr_polys expected, basis;
    CHECK_OK(lr_buchberger(pool, &expected, generators));
    /* On modules F4 runs only as the working path does it, on homogenised generators. */
    if (!lr_polys_has_vectors(generators)) {
        CHECK_OK(lr_f4(pool, &basis, generators, NULL));
        CHECK(lr_polys_equal(&basis, &expected));
    }
    CHECK_OK(lr_groebner(pool, &basis, generators));
    CHECK(lr_polys_equal(&basis, &expected));
    CHECK_OK(lr_groebner_proved(pool, &basis, generators));
    CHECK(lr_polys_equal(&basis, &expected));
}

TEST(f4_equals_buchberger_on_ideals)
{
    for (size_t field = 0; field < TEST_FIELD_COUNT; field++)
        for (uint32_t round = 0; round < 24; round++) {
            const lr_ring ring = {test_field(pool, field), 2 + round % 2, (lr_order)(round % 3), 1};
            const size_t count = ring.nvars - 1 + lr_random_below(pool, 3);
            const lr_polys list = test_random_module(pool, &ring, count, 1, 4, 5 - ring.nvars);
            check_against_buchberger(pool, &list);
        }
}

/* Over Q and its extension, Buchberger's algorithm needs very small input. */
TEST(f4_equals_buchberger_on_modules)
{
    for (size_t field = 0; field < TEST_FIELD_COUNT; field++)
        for (uint32_t round = 0; round < 12; round++) {
            const lr_ring ring = {test_field(pool, field), 2, (lr_order)(round % 3), 1};
            const uint32_t rank = 2 + round % 2;
            const size_t count = rank - 1 + lr_random_below(pool, 3);
            const lr_polys list = test_random_module(
                pool, &ring, count, rank, 2, field == 3 || (field == 0 && rank == 3) ? 1 : 2);
            check_against_buchberger(pool, &list);
        }
}

/* Large enough for rows to be probed in blocks. */
TEST(f4_equals_buchberger_on_dense_systems)
{
    for (size_t field = 1; field < 3; field++)
        for (uint32_t nvars = 3; nvars < 6; nvars++) {
            const lr_ring ring = {test_field(pool, field), nvars, LR_GREVLEX, 0};
            const lr_polys list = test_random_module(pool, &ring, nvars, 1, 30, nvars < 5 ? 3 : 2);
            check_against_buchberger(pool, &list);
        }
}

TEST(f4_replays_a_trace_at_other_primes)
{
    for (uint32_t round = 0; round < 30; round++) {
        const lr_ring ring = {&lr_rationals, 3, round % 3 ? LR_GREVLEX : LR_LOCAL, 0};
        const uint32_t rank = round % 3 == 2 ? 2 : 1;
        const lr_polys list = test_random_module(pool, &ring, 3, rank, 6 / rank, 4 - rank);
        const lr_field *k = test_field(pool, 1 + round % 2);
        const lr_trace *trace, *other;
        lr_polys basis, expected;
        CHECK_OK(lr_f4_image(pool, &basis, test_field(pool, 2), &list, 6, true, &trace));
        CHECK_OK(lr_f4_image(pool, &basis, k, &list, 6, false, &trace));
        CHECK_OK(lr_f4_image(pool, &expected, k, &list, 6, true, &other));
        CHECK(lr_polys_equal(&basis, &expected));
    }
}

/* The generators, and every monomial of one degree, in grevlex. */
static lr_polys with_all_monomials(lr_pool *pool, const lr_polys *list, lr_exp degree)
{
    lr_polys all = test_system_in(pool, list, list->ring.field, LR_GREVLEX);
    for (lr_exp a = 0; a <= degree; a++)
        for (lr_exp b = 0; a + b <= degree; b++) {
            lr_poly f;
            CHECK_OK(lr_poly_term(pool, &f, &all.ring, NULL,
                                  (lr_exp[]){a, b, degree - a - b, degree, 0}));
            CHECK_OK(lr_polys_push(pool, &all, &f));
        }
    return all;
}

/* Elements of the ideal whose leads leave the right number of monomials are a standard basis. */
static void check_standard_basis(lr_pool *pool, const lr_polys *list, lr_exp depth)
{
    lr_polys local, global = with_all_monomials(pool, list, depth + 1);
    lr_table standard, expected;
    CHECK_OK(lr_f4(pool, &local, list, &(lr_f4_options){.max_degree = depth}));
    CHECK_OK(lr_groebner(pool, &global, &global));
    CHECK_OK(lr_standard_monomials(pool, &standard, &local, depth));
    CHECK_OK(lr_standard_monomials(pool, &expected, &global, depth));
    CHECK(standard.count == expected.count);
    for (const lr_poly *g = local.items; g < local.items + local.count; g++)
        for (size_t j = 1; j < g->length; j++)
            CHECK(lr_table_find(&standard, lr_poly_monomial(g, j)) != LR_ABSENT);
    const lr_polys members = test_system_in(pool, &local, list->ring.field, LR_GREVLEX);
    bool inside;
    CHECK_OK(lr_contains(pool, &inside, &global, &members));
    CHECK(inside);
}

TEST(f4_finds_truncated_standard_bases)
{
    for (uint32_t round = 0; round < 90; round++) {
        const lr_ring ring = {test_field(pool, round % TEST_FIELD_COUNT), 3, LR_LOCAL, 0};
        lr_polys list = {.ring = ring};
        for (size_t count = 2 + lr_random_below(pool, 3); count--;) {
            const lr_poly f = test_random_poly(pool, &ring, 6, lr_random_below(pool, 3), 4);
            CHECK_OK(lr_polys_push(pool, &list, &f));
        }
        check_standard_basis(pool, &list,
                             lr_random_below(pool, ring.field->contents == LR_BYTES ? 8 : 5));
    }
}

/* Large enough for threads to share the rows of its matrices, and for its trace to be replayed. */
TEST(threads_change_no_basis)
{
    const lr_ring ring = {test_field(pool, 1), 8, LR_GREVLEX, 0};
    const lr_polys list = test_random_module(pool, &ring, 8, 1, 200, 2);
    const lr_trace *trace;
    lr_polys alone, shared;
    CHECK_OK(lr_f4(pool, &alone, &list, NULL));
    test_shared(pool)->settings.threads = 3;
    atomic_store(&test_shared(pool)->idle_threads, 2);
    CHECK_OK(lr_f4(pool, &shared, &list, &(lr_f4_options){.learn = &trace}));
    CHECK(lr_polys_equal(&alone, &shared));
    CHECK_OK(lr_f4(pool, &shared, &list, &(lr_f4_options){.replay = trace}));
    CHECK(lr_polys_equal(&alone, &shared));
}
