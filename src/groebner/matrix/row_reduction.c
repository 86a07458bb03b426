#include "groebner/matrix/row_reduction.h"

#include "core/sort.h"

#include <string.h>

enum {
    FOOTPRINT_BITS = 32,
    SMALLEST_CHUNK = 128,
    LARGEST_CHUNK = 1 << 16,
    PRODUCTS_PER_CHECKPOINT = 1 << 16
};

lr_status lr_arena_take(lr_arena *arena, uint32_t **out, size_t count)
{
    if (count >= arena->left) {
        arena->chunk = LR_MIN(2 * arena->chunk + SMALLEST_CHUNK, (size_t)LARGEST_CHUNK);
        const size_t size = LR_MAX(arena->chunk, count);
        LR_NEW(arena->next, arena->pool, size);
        arena->left = size;
    }
    *out = arena->next;
    arena->next += count;
    arena->left -= count;
    return LR_OK;
}

lr_status lr_rows_push(lr_pool *pool, lr_rows *rows, const lr_row *row)
{
    if (rows->count == rows->capacity)
        LR_RESERVE(rows->items, pool, rows->capacity, rows->count + 8);
    rows->items[rows->count++] = *row;
    return LR_OK;
}

lr_status lr_row_finish(lr_arena *arena, lr_row *row)
{
    const uint32_t *at = row->at;
    const size_t length = row->length;
    const size_t most = length ? LR_MIN(length, (size_t)at[length - 1] / FOOTPRINT_BITS + 1) : 0;
    LR_TRY(lr_arena_take(arena, &row->footprint, 2 * most));
    uint32_t *span = row->footprint;
    for (size_t j = 0; j < length; span += 2) {
        const uint32_t word = at[j] / FOOTPRINT_BITS;
        uint32_t bits = 0;
        for (; j < length && at[j] / FOOTPRINT_BITS == word; j++)
            bits |= UINT32_C(1) << at[j] % FOOTPRINT_BITS;
        span[0] = word;
        span[1] = bits;
    }
    row->spans = (uint32_t)(span - row->footprint) / 2;
    return LR_OK;
}

lr_status lr_row_detach(lr_arena *arena, lr_row *row)
{
    uint32_t *words;
    LR_TRY(lr_arena_take(arena, &words, row->length + 2 * (size_t)row->spans));
    row->at = memcpy(words, row->at, row->length * sizeof *words);
    row->footprint = memcpy(words + row->length, row->footprint, 2 * sizeof *words * row->spans);
    return LR_OK;
}

lr_status lr_row_reduction_init(lr_pool *pool, lr_row_reduction *out, const lr_field *field)
{
    *out = (lr_row_reduction){.field = field};
    LR_GET(out->pool, pool, lr_pool_child(pool));
    LR_GET(out->arena.pool, pool, lr_pool_child(pool));
    LR_NEW_VECTOR(out->one, pool, field, 2);
    out->inverse = lr_at(field, out->one, 1);
    field->set_int(field, out->one, 1);
    return LR_OK;
}

/* Between matrices the sums are zero, so nothing has to be carried over. */
static lr_status row_reduction_grow(lr_row_reduction *e, size_t capacity)
{
    lr_pool *pool = e->pool;
    lr_pool_clear(pool);
    LR_NEW_SUMS(e->sums, pool, e->field, capacity);
    LR_NEW_VECTOR(e->rest.values, pool, e->field, capacity);
    LR_NEW(e->pivots, pool, capacity);
    LR_NEW(e->rest.at, pool, 3 * capacity + capacity / FOOTPRINT_BITS + 1);
    e->applied = e->rest.at + capacity;
    e->fresh = e->applied + capacity;
    e->touched = e->fresh + capacity;
    e->capacity = capacity;
    return LR_OK;
}

static void set_pivot(lr_row_reduction *e, const lr_row *row, const void *const *values)
{
    lr_row *pivot = &e->pivots[row->at[0]];
    *pivot = *row;
    pivot->values = values[row->source];
}

lr_status lr_row_reduction_start(lr_row_reduction *e, const lr_layout *layout,
                                 const void *const *values)
{
    lr_pool_clear(e->arena.pool);
    e->arena = (lr_arena){.pool = e->arena.pool};
    if (layout->columns >= e->capacity)
        LR_TRY(row_reduction_grow(e, layout->columns + layout->columns / 2 + 16));
    e->columns = layout->columns;
    e->fresh_count = 0;
    memset(e->pivots, 0, e->columns * sizeof *e->pivots);
    for (size_t i = 0; i < layout->reducers.count; i++)
        set_pivot(e, &layout->reducers.items[i], values);
    return LR_OK;
}

void lr_row_reduction_adopt(lr_row_reduction *e, const lr_rows *rows, const void *const *values)
{
    for (size_t i = 0; i < rows->count; i++) {
        set_pivot(e, &rows->items[i], values);
        e->fresh[e->fresh_count++] = rows->items[i].at[0];
    }
}

static void touch_footprint(uint32_t *touched, const lr_row *row)
{
    const uint32_t *span = row->footprint;
    for (const uint32_t *end = span + 2 * (size_t)row->spans; span < end; span += 2)
        touched[span[0]] |= span[1];
}

void lr_row_reduction_add(lr_row_reduction *e, const void *c, const lr_row *row, const void *values)
{
    e->field->scatter(e->field, e->sums, c, values, row->at, row->length);
    touch_footprint(e->touched, row);
}

static uint32_t lowest_column_bit(uint32_t word)
{
#if defined(__GNUC__)
    return (uint32_t)__builtin_ctz(word);
#else
    uint32_t bit = 0;
    while (!(word >> bit & 1))
        bit++;
    return bit;
#endif
}

/* Settles the leftmost sum, and either clears it by its pivot or appends it to the rest. */
static lr_status eliminate_column(lr_row_reduction *e, uint32_t column)
{
    const lr_field *k = e->field;
    void *c = lr_at(k, e->rest.values, e->rest.length);
    if (!k->settle(k, c, lr_sum_at(k, e->sums, column)))
        return LR_OK;
    const lr_row *pivot = &e->pivots[column];
    if (pivot->length == 0) {
        e->rest.at[e->rest.length++] = column;
        return LR_OK;
    }
    k->negate(k, c, 1);
    k->scatter(k, e->sums, c, lr_get(k, pivot->values, 1), pivot->at + 1, pivot->length - 1);
    touch_footprint(e->touched, pivot);
    e->applied[e->applied_count++] = column;
    e->work += pivot->length;
    if (e->work < PRODUCTS_PER_CHECKPOINT && lr_is_field_of_primes(k))
        return LR_OK;
    e->work = 0;
    return lr_checkpoint(e->pool);
}

lr_status lr_row_reduction_reduce(lr_row_reduction *e)
{
    e->rest.length = e->applied_count = 0;
    for (uint32_t word = 0; word <= e->columns / FOOTPRINT_BITS; word++)
        while (e->touched[word]) {
            const uint32_t bit = lowest_column_bit(e->touched[word]);
            LR_TRY(eliminate_column(e, word * FOOTPRINT_BITS + bit));
            e->touched[word] &= ~(UINT32_C(1) << bit);
        }
    return lr_checkpoint(e->pool);
}

lr_status lr_row_reduction_keep(lr_pool *pool, lr_row *out, lr_row_reduction *e)
{
    const size_t length = e->rest.length;
    void *values;
    LR_NEW_VECTOR(values, pool, e->field, length);
    lr_vector_copy(e->field, values, e->rest.values, length);
    *out = (lr_row){.length = (uint32_t)length, .values = values};
    LR_TRY(lr_arena_take(&e->arena, &out->at, length));
    memcpy(out->at, e->rest.at, length * sizeof *out->at);
    return lr_row_finish(&e->arena, out);
}

lr_status lr_row_reduction_promote(lr_row_reduction *e)
{
    const lr_field *k = e->field;
    LR_TRY(k->invert(e->pool, k, e->inverse, e->rest.values));
    k->scale(k, e->rest.values, e->inverse, e->rest.length);
    e->fresh[e->fresh_count++] = e->rest.at[0];
    return lr_row_reduction_keep(e->arena.pool, &e->pivots[e->rest.at[0]], e);
}

static int rightmost_first(const void *data, uint32_t a, uint32_t b)
{
    (void)data;
    return (a < b) - (a > b);
}

lr_status lr_row_reduction_finish(lr_pool *pool, lr_row_reduction *e)
{
    LR_TRY(lr_sort(e->pool, e->fresh, e->fresh_count, rightmost_first, NULL));
    for (size_t i = 0; i < e->fresh_count; i++) {
        lr_row *pivot = &e->pivots[e->fresh[i]];
        lr_row_reduction_add(e, e->one, pivot, pivot->values);
        pivot->length = 0; /* or it would clear itself */
        LR_TRY(lr_row_reduction_reduce(e));
        LR_TRY(lr_row_reduction_keep(pool, pivot, e));
    }
    return LR_OK;
}
