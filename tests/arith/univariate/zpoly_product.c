#include "arith/univariate/zpoly.h"
#include "core/random.h"
#include "support/test.h"

/* Signs and sizes are mixed, so that neighbouring coefficients borrow from each other. */
static lr_zpoly random_zpoly(lr_pool *pool)
{
    lr_zpoly f;
    CHECK_OK(lr_zpoly_new(pool, &f, 1 + lr_random_below(pool, 60)));
    for (size_t i = 0; i < f.length; i++) {
        mpz_set_si(f.c + i, lr_random_coefficient(pool, 1000));
        mpz_mul_2exp(f.c + i, f.c + i, lr_random_below(pool, 130));
    }
    lr_zpoly_trim(&f);
    return f;
}

TEST(the_fast_product_equals_the_schoolbook_one)
{
    for (size_t round = 0; round < 100; round++) {
        const lr_zpoly f = random_zpoly(pool), g = random_zpoly(pool);
        lr_zpoly fast, plain;
        CHECK_OK(lr_zpoly_mul(pool, &fast, &f, round % 4 ? &g : &f));
        CHECK_OK(lr_zpoly_mul_plain(pool, &plain, &f, round % 4 ? &g : &f));
        CHECK(fast.length == plain.length);
        for (size_t i = 0; i < fast.length; i++)
            CHECK(mpz_cmp(fast.c + i, plain.c + i) == 0);
    }
}
