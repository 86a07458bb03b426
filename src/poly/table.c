#include "poly/table.h"

#include "core/random.h"
#include "core/sort.h"

enum { FIRST_TABLE_CAPACITY = 16, LAST_TABLE_CAPACITY = 1 << 30 };

/* Linear hashes of neighbouring monomials would crowd together, so they are mixed first. */
static size_t home_slot(const lr_table *table, uint32_t hash)
{
    const uint32_t mixed = (hash ^ hash >> 15) * UINT32_C(0x9e3779b1);
    return (size_t)((uint64_t)mixed * (2 * table->capacity) >> 32);
}

static size_t next_slot(const lr_table *table, size_t slot)
{
    return (slot + 1) & (2 * table->capacity - 1);
}

static void enter_slot(lr_table *table, uint32_t id)
{
    size_t slot = home_slot(table, table->hashes[id]);
    while (table->slots[slot])
        slot = next_slot(table, slot);
    table->slots[slot] = id + 1;
}

lr_status lr_table_init(lr_pool *pool, lr_table *out, const lr_ring *ring)
{
    const size_t width = lr_ring_width(ring);
    *out = (lr_table){.pool = pool, .ring = *ring, .capacity = FIRST_TABLE_CAPACITY};
    LR_NEW(out->monomials, pool, out->capacity * width);
    LR_NEW(out->hashes, pool, out->capacity);
    LR_NEW(out->slots, pool, 2 * out->capacity);
    LR_NEW(out->weights, pool, 3 * width);
    out->work = out->weights + width;
    for (size_t i = 0; i < width; i++)
        out->weights[i] = (uint32_t)lr_scramble(i + 1) | 1;
    LR_DEGREE(ring, out->weights) = 0;
    return LR_OK;
}

static lr_status grow_table(lr_table *table)
{
    const size_t capacity = 2 * table->capacity,
                 bytes = lr_ring_width(&table->ring) * sizeof(lr_exp);
    if (capacity > LAST_TABLE_CAPACITY)
        return LR_FAIL(table->pool, LR_LIMIT, "the limit of %d monomials was reached",
                       LAST_TABLE_CAPACITY);
    uint32_t *old_slots = table->slots;
    LR_GET(table->monomials, table->pool, lr_resize(table->monomials, capacity, bytes));
    LR_GET(table->hashes, table->pool, lr_resize(table->hashes, capacity, sizeof(uint32_t)));
    LR_NEW(table->slots, table->pool, 2 * capacity);
    lr_free(old_slots);
    table->capacity = capacity;
    for (uint32_t id = 0; id < table->count; id++)
        enter_slot(table, id);
    return LR_OK;
}

/* The work space is two monomials: one to write in, then 1. */
static const lr_exp *table_unit(const lr_table *table)
{
    return table->work + lr_ring_width(&table->ring);
}

uint32_t lr_table_hash(const lr_table *table, const lr_exp *m)
{
    uint32_t hash = 0;
    for (size_t i = 0, width = lr_ring_width(&table->ring); i < width; i++)
        hash += table->weights[i] * m[i];
    return hash;
}

static bool is_product(const lr_exp *m, const lr_exp *a, const lr_exp *b, size_t width)
{
    lr_exp differences = 0;
    for (size_t i = 0; i < width; i++)
        differences |= m[i] ^ (a[i] + b[i]);
    return differences == 0;
}

uint32_t lr_table_find_product(const lr_table *table, const lr_exp *a, const lr_exp *b,
                               uint32_t hash)
{
    for (size_t slot = home_slot(table, hash); table->slots[slot]; slot = next_slot(table, slot)) {
        const uint32_t id = table->slots[slot] - 1;
        if (table->hashes[id] == hash &&
            is_product(lr_table_monomial(table, id), a, b, lr_ring_width(&table->ring)))
            return id;
    }
    return LR_ABSENT;
}

/* Enters the monomial in the work space, which is new. */
static lr_status append_work(lr_table *table, uint32_t *id, uint32_t hash)
{
    if (table->count == table->capacity)
        LR_TRY(grow_table(table));
    *id = (uint32_t)table->count++;
    lr_monomial_copy(&table->ring, table->monomials + *id * lr_ring_width(&table->ring),
                     table->work);
    table->hashes[*id] = hash;
    enter_slot(table, *id);
    return LR_OK;
}

lr_status lr_table_insert_product(lr_table *table, uint32_t *id, const lr_exp *a, const lr_exp *b,
                                  uint32_t hash)
{
    *id = lr_table_find_product(table, a, b, hash);
    if (*id != LR_ABSENT)
        return LR_OK;
    LR_TRY(lr_monomial_mul(table->pool, &table->ring, table->work, a, b));
    return append_work(table, id, hash);
}

uint32_t lr_table_find(const lr_table *table, const lr_exp *m)
{
    return lr_table_find_product(table, m, table_unit(table), lr_table_hash(table, m));
}

lr_status lr_table_insert(lr_table *table, uint32_t *id, const lr_exp *m)
{
    return lr_table_insert_product(table, id, m, table_unit(table), lr_table_hash(table, m));
}

/* Writes a neighbour of monomial m in the work space, and gives its hash. */
static uint32_t write_neighbour(lr_table *table, uint32_t m, uint32_t var, int step)
{
    lr_monomial_copy(&table->ring, table->work, lr_table_monomial(table, m));
    table->work[var] += (lr_exp)step;
    LR_DEGREE(&table->ring, table->work) += (lr_exp)step;
    return table->hashes[m] + (uint32_t)step * table->weights[var];
}

lr_status lr_table_step(lr_table *table, uint32_t *id, uint32_t m, uint32_t var, int step)
{
    const uint32_t hash = write_neighbour(table, m, var, step);
    return lr_table_insert_product(table, id, table->work, table_unit(table), hash);
}

uint32_t lr_table_find_step(lr_table *table, uint32_t m, uint32_t var, int step)
{
    if (step < 0 && !lr_table_monomial(table, m)[var])
        return LR_ABSENT;
    const uint32_t hash = write_neighbour(table, m, var, step);
    return lr_table_find_product(table, table->work, table_unit(table), hash);
}

/* Takes time in the count, not the capacity: a table may once have been large. */
void lr_table_clear(lr_table *table)
{
    for (size_t id = 0; id < table->count; id++)
        for (size_t slot = home_slot(table, table->hashes[id]); table->slots[slot];
             slot = next_slot(table, slot))
            table->slots[slot] = 0;
    table->count = 0;
}

static int larger_entry_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_table *table = data;
    return lr_monomial_compare(&table->ring, lr_table_monomial(table, b),
                               lr_table_monomial(table, a));
}

lr_status lr_table_sorted(lr_pool *pool, uint32_t **ids, const lr_table *table)
{
    return lr_sort_range(pool, ids, table->count, larger_entry_first, table);
}
