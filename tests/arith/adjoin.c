#include "arith/adjoin.h"
#include "arith/lifting/lift.h"
#include "support/general.h"

static void *random_coefficients(lr_pool *pool, const lr_field *k, size_t used, size_t length)
{
    void *v = test_general_vector(pool, k, length);
    lr_vector_zero(k, lr_at(k, v, used), length - used);
    return v;
}

static lr_status check_long_products(lr_pool *pool, const lr_field *base, void *data)
{
    const size_t degree = *(const size_t *)data;
    const lr_field *k;
    void *monic = random_coefficients(pool, base, degree, degree + 1);
    base->set_int(base, lr_at(base, monic, degree), 1);
    CHECK_OK(lr_adjoin_root(pool, &k, base, monic, degree));
    for (size_t used = degree; used > 2; used = used * 3 / 5) {
        void *a = random_coefficients(pool, base, degree, degree);
        void *b = random_coefficients(pool, base, used, degree);
        void *plain = random_coefficients(pool, base, 0, 2 * degree);
        for (size_t i = 0; i < used; i++)
            lr_vector_addmul(base, lr_at(base, plain, i), lr_get(base, b, i), a, degree);
        CHECK_OK(lr_value_at_root(pool, plain, k, plain, 2 * degree));
        k->scale(k, a, b, 1);
        CHECK(lr_vector_equal(k, a, plain, 1));
    }
    return LR_OK;
}

TEST(split_products_equal_the_schoolbook_ones)
{
    for (size_t degree = 79; degree < 340; degree += degree < 82 ? 1 : 83)
        CHECK_OK(lr_at_random_primes(pool, check_long_products, &degree));
    CHECK_OK(lr_at_random_prime(pool, check_long_products, &(size_t){1301}));
}
