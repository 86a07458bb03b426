#include "linalg/eliminate.h"
#include "support/random.h"

enum { WIDTH = 150, RANK = 6 };

static lr_sparse sparse_of(lr_pool *pool, const lr_field *k, const void *dense)
{
    lr_sparse v;
    CHECK_OK(lr_sparse_from_dense(pool, &v, k, dense, WIDTH));
    return v;
}

TEST(combinations_of_the_rows_reduce_to_zero)
{
    for (size_t field = 0; field < TEST_FIELD_COUNT; field++) {
        const lr_field *k = test_field(pool, field);
        const void *rows = test_random_vector(pool, k, (size_t)RANK * WIDTH);
        void *mixed = test_zeros(pool, k, WIDTH);
        lr_eliminator e;
        CHECK_OK(lr_eliminator_init(pool, &e, k, WIDTH));
        for (size_t i = 0, pivot; i < RANK; i++) {
            const lr_sparse row = sparse_of(pool, k, lr_get(k, rows, i * WIDTH));
            CHECK_OK(lr_eliminator_add(&e, &pivot, &row));
            CHECK(pivot < WIDTH && e.rank == i + 1);
        }
        CHECK_OK(lr_eliminator_finish(&e));
        for (size_t column = 0; column < WIDTH; column++)
            for (size_t j = 0; j < e.tails[column].length; j++)
                CHECK(!e.is_pivot[e.tails[column].at[j]]);
        k->combine(k, mixed, test_random_vector(pool, k, RANK), rows, RANK, WIDTH, WIDTH);
        const lr_sparse inside = sparse_of(pool, k, mixed);
        const lr_sparse outside = sparse_of(pool, k, test_random_vector(pool, k, WIDTH));
        CHECK(lr_eliminator_reduce(&e, &inside)->length == 0);
        CHECK(lr_eliminator_reduce(&e, &outside)->length > 0);
    }
}
