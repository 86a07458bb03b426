#include "core/sort.h"

#include <string.h>

enum { SHORT_RUN = 8, LONG_RUN = 4096 };

typedef struct {
    lr_pool *pool;
    lr_comparison compare;
    const void *data;
    uint32_t *spare;
} sorter;

static void sort_by_insertion(const sorter *s, uint32_t *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const uint32_t item = items[i];
        size_t j = i;
        for (; j > 0 && s->compare(s->data, item, items[j - 1]) < 0; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

static lr_status sort_by_merging(const sorter *s, uint32_t *items, size_t count)
{
    if (count <= SHORT_RUN) {
        sort_by_insertion(s, items, count);
        return LR_OK;
    }
    const size_t half = count / 2;
    LR_TRY(sort_by_merging(s, items, half));
    LR_TRY(sort_by_merging(s, items + half, count - half));
    if (s->compare(s->data, items[half], items[half - 1]) >= 0)
        return LR_OK;
    memcpy(s->spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, next = 0; left < half; next++) {
        const bool from_right =
            right < count && s->compare(s->data, items[right], s->spare[left]) < 0;
        items[next] = from_right ? items[right++] : s->spare[left++];
        if (next % LONG_RUN == LONG_RUN - 1)
            LR_TRY(lr_checkpoint(s->pool));
    }
    return LR_OK;
}

lr_status lr_sort(lr_pool *pool, uint32_t *items, size_t count, lr_comparison compare,
                  const void *data)
{
    sorter s = {pool, compare, data, NULL};
    if (count <= SHORT_RUN) {
        sort_by_insertion(&s, items, count);
        return LR_OK;
    }
    LR_NEW(s.spare, pool, count / 2);
    LR_TRY(sort_by_merging(&s, items, count));
    lr_free(s.spare);
    return LR_OK;
}

lr_status lr_sort_range(lr_pool *pool, uint32_t **items, size_t count, lr_comparison compare,
                        const void *data)
{
    LR_NEW(*items, pool, count);
    for (size_t i = 0; i < count; i++)
        (*items)[i] = (uint32_t)i;
    return lr_sort(pool, *items, count, compare, data);
}
