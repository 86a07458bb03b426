#include "core/sort.h"
#include "core/random.h"
#include "support/test.h"

static int by_key(const void *data, uint32_t a, uint32_t b)
{
    const int *keys = data;
    return keys[a] - keys[b];
}

TEST(sorting_is_stable)
{
    for (size_t count = 0; count < 300; count += 1 + count / 4) {
        int *keys = test_alloc(pool, count, sizeof *keys, LR_BYTES);
        uint32_t *order;
        for (size_t i = 0; i < count; i++)
            keys[i] = (int)lr_random_below(pool, 20);
        CHECK_OK(lr_sort_range(pool, &order, count, by_key, keys));
        for (size_t i = 1; i < count; i++) {
            const int step = by_key(keys, order[i], order[i - 1]);
            CHECK(step > 0 || (step == 0 && order[i] > order[i - 1]));
        }
    }
}
