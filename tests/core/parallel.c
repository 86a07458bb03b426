#include "core/parallel.h"
#include "core/random.h"
#include "support/test.h"

enum { OUTER = 7, INNER = 5 };

static lr_status draw_one(lr_pool *pool, size_t index, void *data)
{
    uint64_t **slots = data;
    LR_NEW(slots[index], pool, 1);
    *slots[index] = lr_random(pool);
    return LR_OK;
}

static lr_status draw_several(lr_pool *pool, size_t index, void *data)
{
    return lr_parallel_for(pool, INNER, draw_one, (uint64_t **)data + index * INNER);
}

static void use_threads(lr_pool *pool, uint32_t threads)
{
    test_shared(pool)->settings.threads = threads;
    atomic_store(&test_shared(pool)->idle_threads, (int)threads - 1);
}

TEST(threads_change_no_random_number)
{
    uint64_t *alone[OUTER * INNER], *together[OUTER * INNER];
    const uint64_t seed = lr_pool_context(pool)->random;
    CHECK_OK(lr_parallel_for(pool, OUTER, draw_several, alone));
    lr_pool_context(pool)->random = seed;
    use_threads(pool, 4);
    CHECK_OK(lr_parallel_for(pool, OUTER, draw_several, together));
    for (size_t i = 0; i < LR_COUNT(alone); i++)
        CHECK(*alone[i] == *together[i] && (!i || *alone[i] != *alone[i - 1]));
    CHECK(atomic_load(&test_shared(pool)->idle_threads) == 3);
}

static lr_status fail_from_three(lr_pool *pool, size_t index, void *data)
{
    (void)data;
    if (index >= 3)
        return LR_FAIL(pool, LR_UNDEFINED, "task %zu", index);
    return LR_OK;
}

TEST(the_first_failure_by_index_is_reported)
{
    use_threads(pool, 4);
    for (int round = 0; round < 20; round++) {
        CHECK_STATUS(lr_parallel_for(pool, 50, fail_from_three, NULL), LR_UNDEFINED);
        CHECK_TEXT(lr_pool_context(pool)->message, "task 3");
    }
}

static lr_status count_idle(lr_pool *pool, size_t index, void *data)
{
    ((int *)data)[index] = atomic_load(&test_shared(pool)->idle_threads);
    return LR_OK;
}

TEST(no_thread_starts_before_the_delay)
{
    int idle[OUTER];
    use_threads(pool, 4);
    test_shared(pool)->settings.thread_delay_ms = 1;
    test_shared(pool)->threads_from_ns = UINT64_MAX;
    const uint64_t seed = lr_pool_context(pool)->random;
    CHECK(lr_parallel_width(pool) == 1);
    CHECK_OK(lr_parallel_share(pool, OUTER, count_idle, idle));
    CHECK(lr_pool_context(pool)->random == seed);
    for (size_t i = 0; i < OUTER; i++)
        CHECK(idle[i] == 3);
    test_shared(pool)->threads_from_ns = 0;
    CHECK(lr_parallel_width(pool) == (LR_THREADS ? 4 : 1));
}

/* Task 0 lets the delay pass, and then waits for task 1, which only another thread can run. */
static lr_status meet_after_delay(lr_pool *pool, size_t index, void *data)
{
    atomic_size_t *arrived = data;
    if (index == 0)
        test_shared(pool)->threads_from_ns = 0;
    atomic_fetch_add(arrived, 1);
    while (atomic_load(arrived) < 2)
        LR_TRY(lr_checkpoint(pool));
    return LR_OK;
}

TEST(threads_join_in_during_a_long_task)
{
    atomic_size_t arrived = !LR_THREADS;
    use_threads(pool, 2);
    test_shared(pool)->settings.thread_delay_ms = 1;
    test_shared(pool)->threads_from_ns = UINT64_MAX;
    atomic_store(&test_shared(pool)->faults.checkpoint, 2000000000);
    CHECK_OK(lr_parallel_for(pool, 2, meet_after_delay, &arrived));
}

static lr_status count_visits(lr_pool *pool, size_t first, size_t end, void *data)
{
    (void)pool;
    for (size_t i = first; i < end; i++)
        ((uint8_t *)data)[i]++;
    return LR_OK;
}

TEST(ranges_cover_each_item_once)
{
    for (size_t count = 0; count < 300; count += 1 + count / 5) {
        uint8_t *visits = test_alloc(pool, count + 1, 1, LR_BYTES);
        use_threads(pool, 1 + (uint32_t)count % 3);
        CHECK_OK(lr_parallel_ranges(pool, count, count % 4, count_visits, visits));
        for (size_t i = 0; i <= count; i++)
            CHECK(visits[i] == (i < count));
    }
}
