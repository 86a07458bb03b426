#include "residue/certificate.h"
#include "support/operators.h"

static const char *flaw_of(lr_pool *pool, const lr_map *map)
{
    const char *proved, *checked;
    CHECK_OK(lr_map_flaw(pool, &proved, map, true));
    CHECK_OK(lr_map_flaw(pool, &checked, map, false));
    CHECK(!proved == !checked);
    return proved;
}

/* The component with its operator changed to T * right + extra. */
static lr_component altered(lr_pool *pool, const lr_component *c, const char *right,
                            const char *extra)
{
    const lr_polys coefficients = {c->prime.ring, c->op.length, c->op.length, c->op.coefficients};
    const lr_weyl factor = test_operator(pool, "x,y", right),
                  term = test_operator(pool, "x,y", extra);
    lr_component changed = *c;
    lr_polys split;
    lr_weyl t;
    CHECK_OK(lr_weyl_join(pool, &t, c->op.orders, &coefficients));
    CHECK_OK(lr_weyl_mul(pool, &t, &t, &factor));
    CHECK_OK(lr_poly_add(pool, &t, &t, &term));
    CHECK_OK(lr_weyl_reduce(pool, &t, &t, &c->prime));
    CHECK_OK(lr_weyl_split(pool, &changed.op.orders, &split, &t));
    changed.op.length = split.count;
    changed.op.coefficients = split.items;
    return changed;
}

TEST(the_certificate_rejects_altered_operators)
{
    static const char *const changes[][2] = {
        {"1", "1"},  {"1", "dy"}, {"2", "0"},     {"1 + (y + 1)^2", "0"},
        {"-1", "0"}, {"0", "0"},  {"y + 1", "0"}, {"1", "dx^9"}};
    lr_map map = test_map_at(pool, "x,y", TEST_PAPER_EXAMPLE, "x^2 - 2, y + 1");
    const lr_component right = *map.components;
    *map.components = altered(pool, &right, "1", "0");
    CHECK(!flaw_of(pool, &map));
    for (size_t i = 0; i < LR_COUNT(changes); i++) {
        *map.components = altered(pool, &right, changes[i][0], changes[i][1]);
        CHECK(flaw_of(pool, &map));
    }
    *map.components = right;
    map.components->multiplicity++;
    CHECK(flaw_of(pool, &map));
    /* What is too large to check is not called wrong. */
    map.components->multiplicity = 9000000;
    CHECK_STATUS(lr_map_flaw(pool, &(const char *){NULL}, &map, true), LR_LIMIT);
}

TEST(the_certificate_rejects_a_wrong_simple_or_univariate_operator)
{
    static const char *const systems[][2] = {
        {"x,y", "x^2 - 2, y^3 - x"}, {"x,y", "x - 2, y - x"}, {"x", "(x^2 - 2)^5"}};
    for (size_t i = 0; i < LR_COUNT(systems); i++) {
        const lr_map map = test_map(pool, systems[i][0], systems[i][1]);
        lr_poly *last = map.components->op.coefficients + map.components->op.length - 1;
        CHECK(!flaw_of(pool, &map));
        CHECK_OK(lr_poly_add(pool, last, last, last));
        CHECK(flaw_of(pool, &map));
    }
}

TEST(a_map_must_list_each_prime_once_and_nothing_else)
{
    lr_map map = test_map(pool, "x,y", "x^2 - 1, y");
    CHECK(map.count == 2 && !flaw_of(pool, &map));
    map.count = 1;
    CHECK(flaw_of(pool, &map));
    map.count = 2;
    map.components[1] = map.components[0];
    CHECK(flaw_of(pool, &map));
    /* Right as an operator on both zeros, but not prime. */
    map.count = 1;
    map.components->prime = test_polys(pool, "x,y", "y, x^2 - 1");
    map.components->degree = 2;
    *map.components->op.coefficients = test_poly(pool, "x,y", "x/2");
    CHECK(flaw_of(pool, &map));
}
