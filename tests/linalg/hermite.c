#include "linalg/hermite.h"
#include "arith/adjoin.h"
#include "support/general.h"

TEST(the_hermite_combination_gives_the_target)
{
    const lr_field *base = test_field(pool, 2), *k;
    for (size_t round = 0, failed; round < 40; round++) {
        const size_t d = 2 + round, r = 1 + round % 6;
        void *modulus = test_general_vector(pool, base, d + 1), *c = test_zeros(pool, base, d);
        base->set_int(base, lr_at(base, modulus, d), 1);
        CHECK_OK(lr_adjoin_root(pool, &k, base, modulus, d));
        void *generators = test_general_vector(pool, base, (r + 1) * d),
             *target = lr_at(k, generators, r);
        void *sum = test_zeros(pool, k, 2), *t = lr_at(k, sum, 1);
        const lr_hermite_problem problem = {base, d, r, modulus, generators, target};
        CHECK_OK(lr_hermite_solve(pool, c, &failed, &problem));
        base->set_int(base, lr_at(base, t, 1), 1);
        for (size_t i = d; i--;) {
            lr_vector_addmul(base, sum, lr_get(base, c, i), lr_get(k, generators, i % r), d);
            if (i && i % r == 0)
                k->scale(k, sum, t, 1);
        }
        CHECK(lr_vector_equal(k, sum, target, 1));
        if (r < 3)
            continue;
        lr_vector_copy(k, lr_at(k, generators, 2), generators, 1);
        CHECK_STATUS(lr_hermite_solve(pool, c, &failed, &problem), LR_UNLUCKY);
        CHECK(failed == 2);
    }
}
