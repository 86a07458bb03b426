#include "arith/lifting/stored.h"
#include "core/random.h"
#include "support/random.h"

TEST(stored_fractions_reduce_like_plain_ones)
{
    const lr_field *k;
    CHECK_OK(lr_lane_field(
        pool, &k,
        &(lr_lanes){{3, 5, 65521, 2147483647, 1073741827, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 5}}));
    for (size_t length = 0; length < 70; length += 1 + length / 4) {
        mpq_ptr v = test_zeros(pool, &lr_rationals, length);
        lr_lanes *plain = test_zeros(pool, k, length), *fast = test_zeros(pool, k, length);
        lr_stored stored;
        for (size_t i = 0; i < length; i++) {
            mpz_ui_pow_ui(mpq_numref(v + i), 2,
                          31 * lr_random_below(pool, length % 3 ? 40 : 900) + i % 3);
            mpz_sub_ui(mpq_numref(v + i), mpq_numref(v + i), 1);
            mpz_mul_si(mpq_numref(v + i), mpq_numref(v + i), lr_random_coefficient(pool, 2));
            mpz_ui_pow_ui(mpq_denref(v + i), 7, length % 2 * lr_random_below(pool, 50));
            mpq_canonicalize(v + i);
        }
        CHECK_OK(lr_store(pool, &stored, v, length));
        CHECK_OK(lr_stored_reduce(pool, k, fast, &stored));
        CHECK_OK(k->reduce(pool, k, plain, v, length));
        CHECK(lr_vector_equal(k, plain, fast, length));
    }
}
