#include "support/operators.h"
#include "support/random.h"

static const char *normal_order(lr_pool *pool, const char *text)
{
    const lr_weyl p = test_operator(pool, "x,y", text);
    return test_operator_text(pool, "x,y", &p);
}

static lr_weyl product(lr_pool *pool, lr_weyl p, lr_weyl q)
{
    CHECK_OK(lr_weyl_mul(pool, &p, &p, &q));
    return p;
}

static lr_weyl adjoint(lr_pool *pool, lr_weyl p)
{
    CHECK_OK(lr_weyl_adjoint(pool, &p, &p));
    return p;
}

static lr_poly applied(lr_pool *pool, lr_weyl p, lr_poly f)
{
    CHECK_OK(lr_weyl_apply(pool, &f, &p, &f));
    return f;
}

static bool same(lr_poly a, lr_poly b)
{
    return lr_poly_equal(&a, &b);
}

TEST(weyl_products_follow_leibniz)
{
    CHECK_TEXT(normal_order(pool, "dx*x"), "x*dx + 1");
    CHECK_TEXT(normal_order(pool, "dx*y"), "y*dx");
    CHECK_TEXT(normal_order(pool, "dx^3*x^2"), "x^2*dx^3 + 6*x*dx^2 + 6*dx");
    CHECK_TEXT(normal_order(pool, "dx*dy*x*y"), "x*y*dx*dy + x*dx + y*dy + 1");
    CHECK_TEXT(normal_order(pool, "(x*dx)^4"), "x^4*dx^4 + 6*x^3*dx^3 + 7*x^2*dx^2 + x*dx");
    CHECK_TEXT(normal_order(pool, "(x + dx)^2/2"), "1/2*dx^2 + x*dx + 1/2*x^2 + 1/2");
    CHECK_TEXT(normal_order(pool, "dx^0*(dy - dy)"), "0");
}

TEST(weyl_commutator_adjoint_action_and_reduction)
{
    const lr_weyl p = test_operator(pool, "x,y", "x^2*dx^2 + y*dy"),
                  x = test_operator(pool, "x,y", "x");
    const lr_polys prime = test_polys(pool, "x,y", "y + 1, x^2 - 2");
    lr_weyl result;
    CHECK(lr_poly_block_degree(&p) == 2 && lr_poly_block_degree(&x) == 0);
    CHECK_OK(lr_weyl_commutator(pool, &result, &p, &x));
    CHECK_TEXT(test_operator_text(pool, "x,y", &result), "2*x^2*dx");
    result = adjoint(pool, p);
    CHECK_TEXT(test_operator_text(pool, "x,y", &result), "x^2*dx^2 + 4*x*dx - y*dy + 1");
    CHECK_OK(lr_weyl_reduce(pool, &result, &p, &prime));
    CHECK_TEXT(test_operator_text(pool, "x,y", &result), "2*dx^2 - dy");
    result = applied(pool, p, test_poly(pool, "x,y", "x^3*y^2 + x"));
    CHECK_TEXT(test_text(pool, "x,y", &result), "8*x^3*y^2");
}

TEST(weyl_identities_hold_over_every_field)
{
    for (uint32_t round = 0; round < 3 * TEST_FIELD_COUNT; round++) {
        const lr_ring ring = {test_field(pool, round / 3), 1 + round % 3, LR_GREVLEX, 0};
        const lr_ring operators = lr_weyl_ring(&ring);
        const lr_weyl p = test_random_poly(pool, &operators, 4, 0, 5);
        const lr_weyl q = test_random_poly(pool, &operators, 4, 0, 5);
        const lr_weyl r = test_random_poly(pool, &operators, 4, 0, 5);
        const lr_poly f = test_random_poly(pool, &ring, 6, 2, 9);
        const lr_weyl pq = product(pool, p, q);
        CHECK(same(product(pool, pq, r), product(pool, p, product(pool, q, r))));
        CHECK(same(adjoint(pool, pq), product(pool, adjoint(pool, q), adjoint(pool, p))));
        CHECK(same(adjoint(pool, adjoint(pool, p)), p));
        CHECK(same(applied(pool, pq, f), applied(pool, p, applied(pool, q, f))));

        lr_exp *orders;
        lr_polys coefficients;
        lr_weyl joined;
        CHECK_OK(lr_weyl_split(pool, &orders, &coefficients, &pq));
        CHECK_OK(lr_weyl_join(pool, &joined, orders, &coefficients));
        CHECK(same(joined, pq));
    }
}

static lr_status evaluate(lr_pool *pool, const char *text)
{
    lr_weyl p;
    return lr_weyl_from_expr(pool, &p, test_expr(pool, "x,dx,a", text), 1);
}

TEST(weyl_refuses_what_is_no_operator)
{
    CHECK_STATUS(evaluate(pool, "dx/x"), LR_ARGUMENT);
    CHECK_STATUS(evaluate(pool, "dx^(1/2)"), LR_ARGUMENT);
    CHECK_STATUS(evaluate(pool, "dx^(-1)"), LR_ARGUMENT);
    CHECK_STATUS(evaluate(pool, "exp(x)*dx"), LR_ARGUMENT);
    CHECK_STATUS(evaluate(pool, "a*dx"), LR_ARGUMENT);
    CHECK_STATUS(evaluate(pool, "dx/(x - x)"), LR_UNDEFINED);
    CHECK_STATUS(evaluate(pool, "dx^100000000*x^100000000"), LR_LIMIT);
}
