#include "arith/univariate/modulus.h"
#include "core/random.h"
#include "support/test.h"

/* Monic, with about one term in `gap`. */
static lr_modpoly random_monic(lr_pool *pool, const lr_field *k, size_t length, uint32_t gap)
{
    lr_modpoly f;
    CHECK_OK(lr_modpoly_new(pool, &f, k, length));
    for (size_t i = 0; i < length; i++)
        f.c[i] = lr_random_below(pool, gap) ? 0 : lr_random_below(pool, lr_modpoly_prime(&f));
    f.c[length - 1] = 1;
    return f;
}

TEST(fast_products_modulo_a_polynomial_equal_the_classical_ones)
{
    static const uint32_t primes[] = {3, 7, 1021, 65521, 2147483647};
    for (uint32_t round = 0; round < 40; round++) {
        const lr_field *k;
        lr_modulus modulus;
        lr_modpoly fast, slow;
        CHECK_OK(lr_prime_field(pool, &k, primes[round % LR_COUNT(primes)]));
        const lr_modpoly m = random_monic(pool, k, 250 + 9 * round, round % 2 ? 1 : 100);
        const lr_modpoly f = random_monic(pool, k, round % 3 ? m.length - 1 : 1 + 4 * round, 1);
        CHECK_OK(lr_modulus_init(pool, &modulus, &m));
        CHECK_OK(lr_modulus_pow(pool, &fast, &f, 7, &modulus));
        CHECK_OK(lr_modpoly_copy(pool, &slow, &f));
        for (int i = 1; i < 7; i++)
            CHECK_OK(lr_modpoly_mul_by(pool, &slow, &f, &m));
        CHECK(fast.length == slow.length && lr_vector_equal(k, fast.c, slow.c, slow.length));
    }
}
