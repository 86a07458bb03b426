#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/dmodule/dmodule.h"
#include "support/operators.h"

static lr_polys basis_of(lr_pool *pool, const char *vars, const char *text)
{
    lr_polys list = test_polys(pool, vars, text);
    CHECK_OK(lr_groebner(pool, &list, &list));
    return list;
}

static const char *noether_text(lr_pool *pool, const char *vars, const char *primary,
                                const char *prime)
{
    const lr_polys q = basis_of(pool, vars, primary), p = basis_of(pool, vars, prime);
    lr_polys operators;
    CHECK_OK(lr_noether_operators(pool, &operators, &q, &p));
    return test_operators_text(pool, vars, &operators);
}

TEST(noether_operators_of_small_ideals)
{
    CHECK_TEXT(noether_text(pool, "x", "x - 1", "x - 1"), "1");
    CHECK_TEXT(noether_text(pool, "x", "(x^2 + 1)^3", "x^2 + 1"), "1, dx, dx^2");
    CHECK_TEXT(noether_text(pool, "x,y", "x^2 - y, y^2", "x, y"),
               "1, dx, dx^2 + 2*dy, dx^3 + 6*dx*dy");
    CHECK_TEXT(noether_text(pool, "x,y", "x^2, x*y, y^2", "x, y"), "1, dy, dx");
    CHECK_TEXT(noether_text(pool, "x,y", "(x^2 - 2)^2, y - x^2", "x^2 - 2, y - 2"),
               "1, dx + 2*x*dy");
}

/* What is left of p, modulo the prime, once each leading term of the echelon basis is cleared. */
static lr_weyl outside_span(lr_pool *pool, lr_weyl p, const lr_polys *basis, const lr_polys *prime)
{
    for (size_t i = basis->count; i-- > 0;) {
        lr_exp *orders, *lead;
        lr_polys coefficients, unused;
        CHECK_OK(lr_weyl_split(pool, &orders, &coefficients, &p));
        CHECK_OK(lr_weyl_split(pool, &lead, &unused, &basis->items[i]));
        for (size_t t = 0; t < coefficients.count; t++) {
            lr_weyl multiple;
            if (!lr_monomial_equal(&prime->ring, orders + t * lr_ring_width(&prime->ring), lead))
                continue;
            CHECK_OK(lr_weyl_term(pool, &multiple, &coefficients.items[t], NULL));
            CHECK_OK(lr_weyl_mul(pool, &multiple, &multiple, &basis->items[i]));
            CHECK_OK(lr_poly_sub(pool, &p, &p, &multiple));
        }
    }
    CHECK_OK(lr_weyl_reduce(pool, &p, &p, prime));
    return p;
}

TEST(noether_operators_span_those_of_the_paper)
{
    static const char *const printed[] = {
        "1",
        "dx",
        "dy",
        "dy^2",
        "dx*dy",
        "3*dx^2 + 8*dy^3",
        "dx*dy^2",
        "3*dx^2*dy + 2*dy^4",
        "2*dx^3 - 3*x*dx^2 + 16*dx*dy^3",
        "15*dx^2*dy^2 + 4*dy^5",
        "30*dx^4 - 60*x*dx^3 + 480*dx^2*dy^3 + 135*dx^2 + 64*dy^6"};
    const lr_polys primary = basis_of(pool, "x,y", TEST_PAPER_EXAMPLE);
    const lr_polys prime = basis_of(pool, "x,y", "x^2 - 2, y + 1");
    lr_polys basis;
    CHECK_OK(lr_noether_operators(pool, &basis, &primary, &prime));
    CHECK(basis.count == LR_COUNT(printed));
    for (size_t i = 0; i < LR_COUNT(printed); i++)
        CHECK(outside_span(pool, test_operator(pool, "x,y", printed[i]), &basis, &prime).length ==
              0);
    CHECK(outside_span(pool, test_operator(pool, "x,y", "dx^2"), &basis, &prime).length > 0);
}

/* L sends all multiples of g into the prime exactly when L g has its coefficients there. */
static void check_noether_basis(lr_pool *pool, const lr_primary *part)
{
    lr_polys basis;
    CHECK_OK(lr_noether_operators(pool, &basis, &part->primary, &part->prime));
    CHECK(basis.count == part->multiplicity);
    for (size_t i = 0; i < basis.count; i++) {
        const lr_weyl *op = &basis.items[i];
        CHECK(i == 0 || lr_monomial_compare(&op->ring, op[-1].monomials, op->monomials) < 0);
        for (size_t j = 0; j < part->primary.count; j++) {
            lr_weyl product;
            CHECK_OK(lr_weyl_term(pool, &product, &part->primary.items[j], NULL));
            CHECK_OK(lr_weyl_mul(pool, &product, op, &product));
            CHECK_OK(lr_weyl_reduce(pool, &product, &product, &part->prime));
            CHECK(product.length == 0);
        }
    }
}

static const char *const ideals[] = {
    "x^3 - y*z, y^3 - x*z, z^3 - x*y",
    "(x^2 - 2)^2, (y^2 - 3)^2 + x^2 - 2, (x^2 - 2)*(y^2 - 3), (z - x*y)^2",
    "(x^2 + y)^2, (y^2 - z)*(x^2 + y), (y^2 - z)^3, z^2 - z"};

TEST(noether_operators_vanish_on_their_ideal)
{
    for (size_t i = 0; i < LR_COUNT(ideals); i++) {
        const lr_polys generators = test_polys(pool, "x,y,z", ideals[i]);
        lr_decomposition parts;
        CHECK_OK(lr_decompose(pool, &parts, &generators, true));
        for (size_t j = 0; j < parts.count; j++)
            check_noether_basis(pool, &parts.items[j]);
    }
}

TEST(local_primary_is_that_of_the_decomposition)
{
    for (size_t i = 0; i < LR_COUNT(ideals); i++) {
        const lr_polys generators = test_polys(pool, "x,y,z", ideals[i]);
        lr_decomposition parts;
        lr_polys primary;
        CHECK_OK(lr_decompose(pool, &parts, &generators, true));
        for (size_t j = 0; j < parts.count; j++) {
            CHECK_OK(lr_local_primary(pool, &primary, &generators, &parts.items[j].prime));
            CHECK(lr_polys_equal(&primary, &parts.items[j].primary));
        }
    }
}

TEST(local_primary_beside_on_and_off_a_line)
{
    const lr_polys f = test_polys(pool, "x,y", "(x - 1)*(x^2 - y^3), (x - 1)*x*y");
    const lr_polys beside = basis_of(pool, "x,y", "x, y"), on = basis_of(pool, "x,y", "x - 1, y");
    const lr_polys off = basis_of(pool, "x,y", "x - 2, y");
    lr_polys primary;
    CHECK_OK(lr_local_primary(pool, &primary, &f, &beside));
    CHECK_TEXT(test_text(pool, "x,y", &primary), "x*y, y^3 - x^2, x^3");
    CHECK_OK(lr_local_primary(pool, &primary, &f, &off));
    CHECK_TEXT(test_text(pool, "x,y", &primary), "1");
    CHECK_STATUS(lr_local_primary(pool, &primary, &f, &on), LR_UNDEFINED);
}
