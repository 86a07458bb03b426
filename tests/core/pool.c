#include "core/limits.h"
#include "support/test.h"

#include <string.h>

TEST(blocks_keep_their_numbers_when_resized)
{
    mpq_ptr q = test_alloc(pool, 3, sizeof(mpq_t), LR_RATIONALS);
    mpq_set_si(q + 1, -22, 7);
    q = lr_resize(q, 100, sizeof(mpq_t));
    CHECK(q && mpq_cmp_si(q + 1, -22, 7) == 0 && mpq_cmp_si(q + 99, 0, 1) == 0);
    q = lr_resize(q, 2, sizeof(mpq_t));
    CHECK(q && mpq_cmp_si(q + 1, -22, 7) == 0);
}

TEST(a_size_that_overflows_is_out_of_memory)
{
    CHECK(!lr_alloc(pool, SIZE_MAX / 2 + 2, 2, LR_BYTES));
    CHECK_STATUS(lr_failure(pool), LR_MEMORY);
}

TEST(a_detached_pool_outlives_its_parent)
{
    lr_pool *parent = lr_pool_child(pool);
    CHECK(parent);
    lr_pool *child = lr_pool_child(parent);
    CHECK(child);
    char *text = test_alloc(child, 5, 1, LR_BYTES);
    memcpy(text, "kept", 5);
    lr_pool_move(child, NULL);
    lr_pool_free(parent);
    CHECK_TEXT(text, "kept");
    lr_pool_free(child);
}

TEST(the_memory_limit_counts_blocks_and_gives_them_back)
{
    test_shared(pool)->settings.memory_limit = 100000;
    void *first = test_alloc(pool, 60000, 1, LR_BYTES);
    CHECK(!lr_alloc(pool, 60000, 1, LR_BYTES));
    CHECK_STATUS(lr_failure(pool), LR_LIMIT);
    lr_free(first);
    CHECK(lr_alloc(pool, 60000, 1, LR_BYTES));
}

TEST(the_memory_limit_counts_what_gmp_holds)
{
    mpz_ptr z = test_alloc(pool, 1, sizeof(mpz_t), LR_INTEGERS);
    test_shared(pool)->settings.memory_limit = 100000;
    mpz_setbit(z, 8000000);
    CHECK_STATUS(lr_checkpoint(pool), LR_LIMIT);
}

TEST(huge_numbers_are_refused_beforehand)
{
    CHECK_OK(lr_afford(pool, 1000, 1000));
    CHECK_STATUS(lr_afford(pool, 1, LR_MAX_BITS + 1), LR_LIMIT);
    CHECK_STATUS(lr_afford(pool, UINT64_MAX / 2, 4), LR_LIMIT);
}

TEST(a_checkpoint_sees_cancellation_and_the_deadline)
{
    lr_shared *shared = test_shared(pool);
    CHECK_OK(lr_checkpoint(pool));
    shared->settings.time_limit_ms = 1;
    shared->deadline_ns = 0;
    CHECK_STATUS(lr_checkpoint(pool), LR_LIMIT);
    atomic_store(&shared->cancelled, 1);
    CHECK_STATUS(lr_checkpoint(pool), LR_CANCELLED);
}

TEST(a_lengthened_text_keeps_its_bytes_and_its_place_in_the_pool)
{
    test_shared(pool)->settings.memory_limit = 1 << 21;
    lr_pool *own = lr_pool_child(pool);
    const size_t before = atomic_load(&test_shared(pool)->bytes);
    char *text = test_alloc(own, 1, 1, LR_BYTES);
    for (size_t length = 1; length < 1 << 20; length *= 2) {
        CHECK(test_alloc(own, 100, 1, LR_BYTES));
        text = lr_lengthen(text, 2 * length);
        CHECK(text);
        for (size_t i = 0; i < 2 * length; i++) {
            CHECK(i >= length || text[i] == (char)(i % 101));
            text[i] = (char)(i % 101);
        }
    }
    CHECK(!lr_lengthen(text, 1 << 22) && lr_recorded(own) == LR_LIMIT && text[100] == 100);
    lr_pool_clear(own);
    CHECK(atomic_load(&test_shared(pool)->bytes) == before);
}
