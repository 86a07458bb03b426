#include "support/maps.h"

#include "core/buffer.h"
#include "core/random.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"
#include "read/read.h"
#include "support/random.h"

#include <string.h>

lr_system test_system(lr_pool *pool, const char *vars, const char *f)
{
    const lr_symbols symbols = test_symbols(pool, vars);
    const lr_source source = lr_source_of(f, NULL);
    lr_system system = {test_ring(pool, vars),
                        test_alloc(pool, symbols.nvars, sizeof(lr_product), LR_BYTES)};
    lr_exprs trees;
    CHECK_OK(lr_read_list(pool, &trees, &symbols, &source));
    CHECK(trees.count == symbols.nvars);
    for (size_t i = 0; i < trees.count; i++) {
        lr_product *product = system.denominators + i;
        CHECK_OK(lr_expr_expand_factored(pool, product, &system.ring, trees.items[i]));
    }
    return system;
}

lr_system test_system_of(lr_pool *pool, const lr_polys *f)
{
    const lr_system system = {f->ring, test_alloc(pool, f->count, sizeof(lr_product), LR_BYTES)};
    uint32_t *once = test_alloc(pool, 1, sizeof *once, LR_BYTES);
    *once = 1;
    for (size_t i = 0; i < f->count; i++)
        system.denominators[i] = (lr_product){{f->ring, 1, 1, f->items + i}, once};
    return system;
}

lr_map test_map(lr_pool *pool, const char *vars, const char *f)
{
    const lr_system system = test_system(pool, vars, f);
    lr_map map;
    CHECK_OK(lr_map_compute(pool, &map, &system, LR_METHOD_AUTO));
    return map;
}

lr_map test_map_at(lr_pool *pool, const char *vars, const char *f, const char *prime)
{
    const lr_system system = test_system(pool, vars, f);
    const lr_polys generators = test_polys(pool, vars, prime);
    lr_polys basis;
    lr_map map;
    CHECK_OK(lr_groebner(pool, &basis, &generators));
    CHECK_OK(lr_map_compute_at(pool, &map, &system, &basis, LR_METHOD_AUTO));
    return map;
}

const char *test_map_operator_text(lr_pool *pool, const char *vars, const lr_component *component)
{
    const lr_ring *ring = &component->prime.ring;
    lr_buffer buffer = {.pool = pool};
    const char *text;
    for (size_t i = 0; i < component->op.length; i++) {
        lr_poly order;
        CHECK_OK(
            lr_poly_term(pool, &order, ring, NULL, component->op.orders + i * lr_ring_width(ring)));
        lr_put_format(&buffer, "%s%s @ %s", i ? ", " : "",
                      test_poly_text(pool, vars, component->op.coefficients + i),
                      test_poly_text(pool, vars, &order));
    }
    CHECK_OK(lr_buffer_finish(&buffer, &text));
    return text;
}

static bool components_equal(const lr_component *a, const lr_component *b)
{
    const size_t bytes = a->op.length * lr_ring_width(&a->prime.ring) * sizeof(lr_exp);
    bool equal = a->degree == b->degree && a->multiplicity == b->multiplicity &&
                 lr_polys_equal(&a->prime, &b->prime) && a->op.length == b->op.length &&
                 memcmp(a->op.orders, b->op.orders, bytes) == 0;
    for (size_t i = 0; equal && i < a->op.length; i++)
        equal = lr_poly_equal(a->op.coefficients + i, b->op.coefficients + i);
    return equal;
}

bool test_maps_equal(const lr_map *a, const lr_map *b)
{
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = components_equal(a->components + i, b->components + i);
    return equal;
}

lr_poly test_apply(lr_pool *pool, const lr_component *component, const lr_poly *phi)
{
    const lr_ring *ring = &phi->ring;
    lr_poly sum = lr_poly_zero(ring);
    for (size_t i = 0; i < component->op.length; i++) {
        const lr_exp *order = component->op.orders + i * lr_ring_width(ring);
        lr_poly term = *phi;
        for (uint32_t var = 0; var < ring->nvars; var++)
            for (lr_exp k = 0; k < order[var]; k++)
                CHECK_OK(lr_poly_derivative(pool, &term, &term, var));
        CHECK_OK(lr_poly_mul(pool, &term, &term, component->op.coefficients + i));
        CHECK_OK(lr_poly_add(pool, &sum, &sum, &term));
    }
    CHECK_OK(lr_normal_form(pool, &sum, &sum, &component->prime));
    return sum;
}

mpq_srcptr test_residue_sum(lr_pool *pool, const lr_map *map, const lr_poly *phi)
{
    mpq_ptr sum = test_zeros(pool, &lr_rationals, 1);
    for (size_t i = 0; i < map->count; i++) {
        const lr_poly value = test_apply(pool, map->components + i, phi);
        lr_quotient field;
        lr_matrix times_value;
        CHECK_OK(lr_quotient_init(pool, &field, &map->components[i].prime));
        CHECK_OK(lr_quotient_matrix(pool, &times_value, &field, &value));
        for (size_t b = 0; b < field.dimension; b++)
            mpq_add(sum, sum, lr_matrix_at(&times_value, b, b));
    }
    return sum;
}

/* f(u, v) */
static lr_poly compose(lr_pool *pool, const lr_poly *f, const lr_poly *inner)
{
    lr_poly sum = lr_poly_zero(&f->ring), term, power;
    for (size_t i = 0; i < f->length; i++) {
        CHECK_OK(lr_poly_term(pool, &term, &f->ring, lr_poly_coefficient(f, i), NULL));
        for (uint32_t var = 0; var < 2; var++) {
            CHECK_OK(lr_poly_pow(pool, &power, inner + var, lr_poly_monomial(f, i)[var]));
            CHECK_OK(lr_poly_mul(pool, &term, &term, &power));
        }
        CHECK_OK(lr_poly_add(pool, &sum, &sum, &term));
    }
    return sum;
}

/* A singularity, pulled back along a random map of degree 2. */
lr_polys test_random_system(lr_pool *pool)
{
    static const char *const germs[] = {"x^2 + y^2, x*y", "x^2 - y^3, x*y", "x - y^2, y^3 + x^2",
                                        "x^2 - y, y^2 + x*y", "x^3 + y, y^2 - x^2"};
    const lr_polys germ = test_polys(pool, "x,y", germs[lr_random_below(pool, LR_COUNT(germs))]);
    lr_polys f = test_polys(pool, "x,y", "0, 0");
    for (size_t zeros = 0; !zeros;) {
        const lr_poly inner[] = {test_random_poly(pool, &f.ring, 6, 0, 2),
                                 test_random_poly(pool, &f.ring, 4, 0, 1)};
        for (size_t i = 0; i < 2; i++)
            f.items[i] = compose(pool, germ.items + i, inner);
        if (lr_count_zeros(pool, &zeros, &f) != LR_OK)
            zeros = 0;
    }
    return f;
}
