#include "residue/dmodule/algorithms.h"

#include "groebner/groebner.h"
#include "support/operators.h"
#include "support/random.h"

/* With g = f_1...f_n, p sends 1/g to s / g^(r + 1). That class is 0 exactly when s lies in the
 * ideal of the powers f_k^(r + 1). */
static bool all_annihilate(lr_pool *pool, const lr_polys *operators, const lr_polys *f, uint32_t r)
{
    lr_polys powers = {.ring = f->ring}, numerators = powers;
    lr_poly g, next;
    bool members;
    CHECK_OK(lr_poly_int(pool, &g, &f->ring, 1));
    for (size_t k = 0; k < f->count; k++) {
        CHECK_OK(lr_poly_mul(pool, &g, &g, &f->items[k]));
        CHECK_OK(lr_poly_pow(pool, &next, &f->items[k], r + 1));
        CHECK_OK(lr_polys_push(pool, &powers, &next));
    }
    for (size_t i = 0; i < operators->count; i++) {
        CHECK_OK(lr_weyl_numerator(pool, &next, &operators->items[i], &g, r));
        CHECK_OK(lr_polys_push(pool, &numerators, &next));
    }
    CHECK_OK(lr_groebner(pool, &powers, &powers));
    CHECK_OK(lr_contains(pool, &members, &powers, &numerators));
    return members;
}

/* The working path gives a Gröbner basis of the left ideal up to its order, once the basis of f
 * stands for f. So division decides membership. */
static bool in_left_ideal(lr_pool *pool, lr_weyl p, const lr_polys *annihilators, const lr_polys *f)
{
    lr_polys basis, divisors = {.ring = p.ring};
    lr_exp *m = test_alloc(pool, lr_ring_width(&p.ring), sizeof *m, LR_BYTES);
    CHECK_OK(lr_groebner(pool, &basis, f));
    for (size_t i = 0; i < basis.count; i++) {
        CHECK_OK(lr_weyl_term(pool, &basis.items[i], &basis.items[i], NULL));
        CHECK_OK(lr_polys_push(pool, &divisors, &basis.items[i]));
    }
    for (size_t i = f->count; i < annihilators->count; i++)
        CHECK_OK(lr_polys_push(pool, &divisors, &annihilators->items[i]));
    for (size_t i = 0; i < divisors.count && p.length > 0;) {
        const lr_weyl *divisor = &divisors.items[i++];
        lr_weyl multiple;
        if (!lr_monomial_divides(&p.ring, divisor->monomials, p.monomials))
            continue;
        lr_monomial_div(&p.ring, m, p.monomials, divisor->monomials);
        CHECK_OK(lr_poly_term(pool, &multiple, &p.ring, p.coefficients, m));
        CHECK_OK(lr_weyl_mul(pool, &multiple, &multiple, divisor));
        CHECK_OK(lr_poly_sub(pool, &p, &p, &multiple));
        i = 0;
    }
    return p.length == 0;
}

static const char *annihilators_text(lr_pool *pool, const char *vars, const char *text,
                                     uint32_t order)
{
    const lr_polys f = test_polys(pool, vars, text);
    lr_polys found;
    CHECK_OK(lr_annihilators(pool, &found, &f, order));
    return test_operators_text(pool, vars, &found);
}

TEST(annihilators_of_small_classes)
{
    CHECK_TEXT(annihilators_text(pool, "x", "x^3", 0), "x^3");
    CHECK_TEXT(annihilators_text(pool, "x", "x^3", 3), "x^3, x*dx + 3");
    CHECK_TEXT(annihilators_text(pool, "x,y", "x^2, y^3", 2), "x^2, y^3, y*dy + 3, x*dx + 2");
    CHECK_TEXT(annihilators_text(pool, "x,y", "x*y - 1, x", 2), "x*y - 1, x");
}

TEST(annihilators_refuse_a_curve_of_zeros)
{
    const lr_polys f = test_polys(pool, "x,y", "x*y, x^2");
    lr_polys found;
    CHECK_STATUS(lr_annihilators(pool, &found, &f, 1), LR_UNDEFINED);
    CHECK_STATUS(lr_annihilators(pool, &found, &f, 0), LR_UNDEFINED);
}

TEST(annihilators_generate_those_of_the_paper)
{
    static const char *const printed[] = {
        "3*(y+1)^3*dx + 4*(y+1)*x*(x^2-2)*dy + 22*x*(x^2-2)", "3*(x^2-2)*dx + 4*(y+1)*x*dy + 34*x",
        "(y+1)^5*dy - 3*(x^2-2)^2 + (y+1)^3*(7*y+10)", "((y+1)^3 - (x^2-2)^2)*dy + 3*(y+1)^2",
        "(y+1)*(x^2-2)*((y+1)*dy + 4)"};
    const lr_polys f = test_polys(pool, "x,y", TEST_PAPER_EXAMPLE);
    lr_polys found;
    CHECK_OK(lr_annihilators(pool, &found, &f, 2));
    CHECK(all_annihilate(pool, &found, &f, 2));
    for (size_t i = 0; i < LR_COUNT(printed); i++)
        CHECK(in_left_ideal(pool, test_operator(pool, "x,y", printed[i]), &found, &f));
}

TEST(the_second_order_operators_of_the_paper_do_not_annihilate)
{
    static const char *const printed[] = {
        "(7*(x^2-2)^2 - 4*(y+1)^3)*dy^2 - 66*(y+1)",
        "(y+1)^3*(x^2-2)*dy^2",
        "(y+1)^6*dy^2",
        "21*(y+1)^2*(x^2-2)*dx*dy + 5*x*(y+1)^3*dy^2 + 604*x*(y+1)",
        "(y+1)^5*dx*dy",
        "21*(y+1)^4*dx^2 + 16*(y+1)^3*dy^2"};
    const lr_polys f = test_polys(pool, "x,y", TEST_PAPER_EXAMPLE);
    for (size_t i = 0; i < LR_COUNT(printed); i++) {
        lr_weyl p = test_operator(pool, "x,y", printed[i]);
        CHECK(!all_annihilate(pool, &(lr_polys){p.ring, 1, 1, &p}, &f, 2));
    }
}

static void check_against_plain(lr_pool *pool, const lr_polys *f, uint32_t order)
{
    lr_polys tuned, plain;
    CHECK_OK(lr_annihilators(pool, &tuned, f, order));
    for (uint32_t r = 0; r <= order; r++)
        CHECK_OK(lr_annihilators_as_printed(pool, &plain, f, r));
    CHECK(all_annihilate(pool, &tuned, f, order));
    CHECK(plain.count > f->count);
    for (size_t i = 0; i < plain.count; i++)
        CHECK(in_left_ideal(pool, plain.items[i], &tuned, f));
    for (size_t i = 0; i < tuned.count; i++) {
        bool led = i < f->count;
        for (size_t j = 0; j < plain.count; j++)
            led |= lr_monomial_divides(&plain.ring, plain.items[j].monomials,
                                       tuned.items[i].monomials);
        CHECK(led);
    }
}

TEST(annihilators_equal_those_of_the_printed_algorithms)
{
    const lr_polys paper = test_polys(pool, "x,y", TEST_PAPER_EXAMPLE);
    const lr_polys e12 = test_polys(pool, "x,y", "3*x^2 + y^5, 5*x*y^4 + 7*y^6");
    const lr_polys space = test_polys(pool, "x,y,z", "x^2 - y*z, y^2 - x, z^2");
    const lr_polys line = test_polys(pool, "x", "(x^2 - 3)^2*(x + 1)");
    check_against_plain(pool, &paper, 1);
    check_against_plain(pool, &e12, 2);
    check_against_plain(pool, &space, 2);
    check_against_plain(pool, &line, 3);
}

TEST(annihilators_of_random_systems)
{
    const lr_ring ring = test_ring(pool, "x,y");
    for (size_t round = 0; round < 5; round++) {
        lr_polys f = test_polys(pool, "x,y", "x^3, y^3");
        for (size_t k = 0; k < f.count; k++) {
            const lr_poly lower = test_random_poly(pool, &ring, 2, 2 - round % 2, 2);
            CHECK_OK(lr_poly_add(pool, &f.items[k], &f.items[k], &lower));
        }
        check_against_plain(pool, &f, 1 + round % 2);
    }
}
