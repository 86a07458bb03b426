#include "arith/adjoin.h"
#include "arith/lifting/lift.h"
#include "core/random.h"
#include "linalg/matrix.h"
#include "support/general.h"

/* Zeros on the diagonal make rows change places, and now and then the matrix is singular. */
static lr_status compare_determinants(lr_pool *pool, const lr_field *base, void *data)
{
    enum { DEGREE = 70 };
    const size_t n = *(const size_t *)data;
    const lr_field *k;
    void *monic = test_general_vector(pool, base, DEGREE + 1);
    base->set_int(base, lr_at(base, monic, DEGREE), 1);
    CHECK_OK(lr_adjoin_root(pool, &k, base, monic, DEGREE));
    const lr_matrix a = {k, n, n, test_general_vector(pool, base, n * n * DEGREE)};
    void *plain = test_general_vector(pool, base, DEGREE);
    void *shared = test_general_vector(pool, base, DEGREE);
    for (size_t i = 0; i < n * n; i++)
        lr_vector_zero(k, lr_at(k, a.entries, i), lr_random_below(pool, 5) < 2);
    CHECK_OK(lr_matrix_determinant(pool, plain, &a));
    CHECK_OK(lr_root_determinant(pool, shared, &a));
    CHECK(lr_vector_equal(k, plain, shared, 1));
    return LR_OK;
}

TEST(determinants_by_crout_equal_those_by_gauss)
{
    test_shared(pool)->settings.threads = 3;
    atomic_store(&test_shared(pool)->idle_threads, 2);
    for (size_t round = 0; round < 21; round++) {
        CHECK_OK(lr_at_random_prime(pool, compare_determinants, &(size_t){round % 7}));
        CHECK_OK(lr_at_random_primes(pool, compare_determinants, &(size_t){round % 7}));
    }
}
