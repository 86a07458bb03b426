#include "factor/factor.h"
#include "support/random.h"
#include "support/text.h"

static lr_factorisation checked_factors(lr_pool *pool, const lr_poly *f)
{
    lr_factorisation found;
    lr_poly product, power;
    CHECK_OK(lr_factor(pool, &found, f));
    CHECK_OK(lr_poly_term(pool, &product, &f->ring, found.unit, NULL));
    for (size_t i = 0; i < found.factors.count; i++) {
        CHECK_OK(lr_poly_pow(pool, &power, found.factors.items + i, found.exponents[i]));
        CHECK_OK(lr_poly_mul(pool, &product, &product, &power));
    }
    CHECK(lr_poly_equal(&product, f));
    return found;
}

static size_t count_factors(lr_pool *pool, const char *text)
{
    const lr_poly f = test_poly(pool, "x", text);
    return checked_factors(pool, &f).factors.count;
}

TEST(factors_of_known_polynomials)
{
    const lr_poly f = test_poly(pool, "x,y", "-6*y^2*(y^2 - 2)^3*(2*y + 1)"),
                  two = test_poly(pool, "x,y", "x*y");
    lr_factorisation found = checked_factors(pool, &f);
    CHECK_TEXT(test_text(pool, "x,y", &found.factors), "y, y + 1/2, y^2 - 2");
    CHECK(count_factors(pool, "x^120 - 1") == 16 && count_factors(pool, "x^4 + 4") == 2);
    CHECK(count_factors(pool, "x^4 + 1") == 1 && count_factors(pool, "7") == 0);
    CHECK_STATUS(lr_factor(pool, &found, &two), LR_ARGUMENT);
    CHECK_STATUS(lr_factor(pool, &found, &(lr_poly){.ring = f.ring}), LR_UNDEFINED);
}

/* f(x + r) f(x - r) for the square root r of p: with f(x + r) = a + b r, it is a^2 - p b^2. */
static lr_poly with_square_root(lr_pool *pool, const lr_poly *f, int32_t p)
{
    const lr_poly x = test_poly(pool, "x", "x");
    lr_poly a = lr_poly_zero(&f->ring), b = a, c, prime, next;
    CHECK_OK(lr_poly_int(pool, &prime, &f->ring, p));
    for (size_t e = lr_poly_degree(f) + 1, t = 0; e--;) {
        CHECK_OK(lr_poly_mul(pool, &next, &a, &x) || lr_poly_mul(pool, &c, &b, &prime) ||
                 lr_poly_add(pool, &next, &next, &c));
        CHECK_OK(lr_poly_mul(pool, &b, &b, &x) || lr_poly_add(pool, &b, &b, &a));
        a = next;
        if (t < f->length && lr_poly_monomial(f, t)[0] == e)
            CHECK_OK(lr_poly_term(pool, &c, &f->ring, lr_poly_coefficient(f, t++), NULL) ||
                     lr_poly_add(pool, &a, &a, &c));
    }
    CHECK_OK(lr_poly_mul(pool, &a, &a, &a) || lr_poly_mul(pool, &b, &b, &b) ||
             lr_poly_mul(pool, &b, &b, &prime) || lr_poly_sub(pool, &a, &a, &b));
    return a;
}

/* Swinnerton-Dyer polynomials have no factor above degree 2 modulo any prime. */
TEST(lattice_recombination_separates_swinnerton_dyer_polynomials)
{
    static const int32_t primes[] = {2, 3, 5, 7, 11};
    lr_poly f = test_poly(pool, "x", "x - 1"), g = test_poly(pool, "x", "3*x + 2");
    for (size_t i = 0; i < LR_COUNT(primes); i++) {
        f = with_square_root(pool, &f, primes[i]);
        g = with_square_root(pool, &g, primes[i]);
    }
    CHECK(checked_factors(pool, &f).factors.count == 1);
    CHECK_OK(lr_poly_mul(pool, &f, &f, &g));
    CHECK(checked_factors(pool, &f).factors.count == 2);
}

/* x^d + 2 g(x) with g(0) odd is irreducible, by Eisenstein's criterion. */
TEST(random_products_of_irreducibles_come_apart)
{
    const lr_ring ring = test_ring(pool, "x");
    for (uint32_t round = 0; round < 30; round++) {
        const uint32_t count = 1 + round % 6;
        lr_poly product = test_poly(pool, "x", "3/5");
        for (uint32_t i = 0; i < count; i++) {
            const unsigned degree = 2 + i * (1 + round / 4);
            const lr_poly tail = test_random_poly(pool, &ring, 6, 1, degree - 1);
            const lr_poly factor = test_poly(
                pool, "x",
                test_format(pool, "(x^%u + 2*(%s) + %u)^%u", degree, test_text(pool, "x", &tail),
                            2 + 4 * (unsigned)round, 1 + (unsigned)(i == round % 3)));
            CHECK_OK(lr_poly_mul(pool, &product, &product, &factor));
        }
        CHECK(checked_factors(pool, &product).factors.count == count);
    }
}
