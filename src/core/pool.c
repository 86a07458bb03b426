#include "core/pool.h"

#include "core/context.h"
#include "core/limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Stands just before the items of each block. */
typedef struct block_header {
    struct block_header *previous, *next;
    lr_pool *pool;
    size_t bytes;
    uint32_t offset; /* from what malloc gave to the items */
    lr_contents contents;
} block_header;

struct lr_pool {
    lr_context *context;
    lr_pool *parent, *first_child, *previous, *next;
    block_header *blocks;
};

/* Vector loads run at half speed across cache lines, so blocks that may hold vectors start on one.
 */
enum { SMALL_ALIGNMENT = 16, CACHE_LINE = 64, LONG_VECTOR = 512 };

/* glibc's calloc passes by its cache of small blocks, so we zero those ourselves. */
enum { LARGE_BLOCK = 4096 };

/* Adds `more` bytes to the `bytes` at `old`, which may be NULL. A new large block is zero. */
static void *allocate_counted(lr_context *context, void *old, size_t bytes, size_t more)
{
    void *memory = NULL;
    if (lr_context_charge(context, more) != LR_OK)
        return NULL;
    if (lr_fault_take(&context->shared->faults.allocation) != 1)
        memory = old                  ? realloc(old, bytes + more)
                 : more < LARGE_BLOCK ? malloc(more)
                                      : calloc(1, more);
    if (!memory) {
        lr_context_refund(context, more);
        lr_record(context, LR_MEMORY, "out of memory");
    }
    return memory;
}

static size_t block_alignment(size_t bytes)
{
    return bytes >= LONG_VECTOR || (bytes && bytes % CACHE_LINE == 0) ? CACHE_LINE
                                                                      : SMALL_ALIGNMENT;
}

static size_t block_footprint(size_t bytes)
{
    return sizeof(block_header) + block_alignment(bytes) + bytes;
}

/* Where the items of a block of this size start, in what malloc gave. */
static size_t items_offset(const char *memory, size_t bytes)
{
    const size_t alignment = block_alignment(bytes);
    const size_t excess = ((uintptr_t)memory + sizeof(block_header)) & (alignment - 1);
    return sizeof(block_header) + alignment - excess;
}

/* A block whose GMP numbers are yet to be initialised. */
static void *block_new(lr_pool *pool, size_t count, size_t size)
{
    if ((count | size) >> 15 && size && count > SIZE_MAX / 4 / size) {
        lr_record(pool->context, LR_MEMORY, "out of memory");
        return NULL;
    }
    const size_t bytes = count * size;
    char *memory = allocate_counted(pool->context, NULL, 0, block_footprint(bytes));
    if (!memory)
        return NULL;
    const size_t offset = items_offset(memory, bytes);
    void *items = memory + offset;
    if (bytes < LARGE_BLOCK)
        memset(items, 0, bytes);
    block_header *block = (block_header *)items - 1;
    *block = (block_header){NULL, pool->blocks, pool, bytes, (uint32_t)offset, LR_BYTES};
    if (block->next)
        block->next->previous = block;
    pool->blocks = block;
    return items;
}

/* Initialises the numbers of a block from byte `from` on. */
static void *block_fill(void *items, size_t from, lr_contents contents)
{
    block_header *block = (block_header *)items - 1;
    block->contents = contents;
    if (contents == LR_INTEGERS)
        for (size_t i = from / sizeof(mpz_t); i < block->bytes / sizeof(mpz_t); i++)
            mpz_init((mpz_ptr)items + i);
    if (contents == LR_RATIONALS)
        for (size_t i = from / sizeof(mpq_t); i < block->bytes / sizeof(mpq_t); i++)
            mpq_init((mpq_ptr)items + i);
    return items;
}

/* Frees a block but for the numbers before byte `from`, which have moved. A rational is two
 * integers, so one loop clears both kinds. */
static void block_free(block_header *block, size_t from)
{
    void *items = block + 1;
    if (block->contents != LR_BYTES)
        for (size_t i = from / sizeof(mpz_t); i < block->bytes / sizeof(mpz_t); i++)
            mpz_clear((mpz_ptr)items + i);
    *(block->previous ? &block->previous->next : &block->pool->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    lr_context_refund(block->pool->context, block_footprint(block->bytes));
    free((char *)items - block->offset);
}

void *lr_alloc(lr_pool *pool, size_t count, size_t size, lr_contents contents)
{
    void *items = block_new(pool, count, size);
    return items ? block_fill(items, 0, contents) : NULL;
}

void *lr_resize(void *block, size_t count, size_t size)
{
    block_header *old = (block_header *)block - 1;
    void *items = block_new(old->pool, count, size);
    if (!items)
        return NULL;
    const size_t kept = LR_MIN(old->bytes, count * size);
    memcpy(items, block, kept);
    block_fill(items, kept, old->contents);
    block_free(old, kept);
    return items;
}

char *lr_lengthen(char *text, size_t bytes)
{
    block_header block = *((block_header *)(void *)text - 1);
    if (block.bytes < LARGE_BLOCK || bytes > SIZE_MAX / 4)
        return lr_resize(text, bytes, 1);
    char *memory = allocate_counted(block.pool->context, text - block.offset,
                                    block_footprint(block.bytes), bytes - block.bytes);
    if (!memory)
        return NULL;
    const size_t offset = items_offset(memory, bytes);
    if (offset != block.offset)
        memmove(memory + offset, memory + block.offset, block.bytes);
    block_header *moved = (block_header *)(void *)(memory + offset) - 1;
    *moved =
        (block_header){block.previous, block.next, block.pool, bytes, (uint32_t)offset, LR_BYTES};
    *(block.previous ? &block.previous->next : &block.pool->blocks) = moved;
    if (block.next)
        block.next->previous = moved;
    return memory + offset;
}

void *lr_reserve(lr_pool *pool, void *block, size_t *capacity, size_t needed, size_t size)
{
    if (block && needed <= *capacity)
        return block;
    const size_t count = LR_MAX(LR_MAX(needed, 4), 2 * *capacity);
    void *items = block ? lr_resize(block, count, size) : lr_alloc(pool, count, size, LR_BYTES);
    if (items)
        *capacity = count;
    return items;
}

void lr_free(void *block)
{
    if (block)
        block_free((block_header *)block - 1, 0);
}

static void pool_unlink(lr_pool *pool)
{
    if (pool->parent)
        *(pool->previous ? &pool->previous->next : &pool->parent->first_child) = pool->next;
    if (pool->next)
        pool->next->previous = pool->previous;
    pool->parent = pool->previous = pool->next = NULL;
}

static void pool_set_context(lr_pool *pool, lr_context *context)
{
    pool->context = context;
    for (lr_pool *child = pool->first_child; child; child = child->next)
        pool_set_context(child, context);
}

void lr_pool_move(lr_pool *pool, lr_pool *parent)
{
    pool_unlink(pool);
    if (pool->context && pool->context->root == pool)
        pool->context->root = NULL;
    pool_set_context(pool, parent ? parent->context : NULL);
    if (!parent)
        return;
    pool->parent = parent;
    pool->next = parent->first_child;
    if (pool->next)
        pool->next->previous = pool;
    parent->first_child = pool;
}

static lr_pool *pool_new(lr_context *context)
{
    lr_pool *pool = allocate_counted(context, NULL, 0, sizeof *pool);
    if (pool)
        *pool = (lr_pool){.context = context};
    return pool;
}

static size_t block_limb_bytes(const block_header *block)
{
    enum { MALLOC_OVERHEAD = 3 };
    mpz_srcptr numbers = (const void *)(block + 1);
    size_t limbs = 0;
    for (size_t i = 0; i < block->bytes / sizeof(mpz_t); i++)
        if (numbers[i]._mp_alloc)
            limbs += (size_t)numbers[i]._mp_alloc + MALLOC_OVERHEAD;
    return limbs * sizeof(mp_limb_t);
}

static size_t pool_limb_bytes(const lr_pool *pool)
{
    size_t bytes = 0;
    for (const block_header *block = pool->blocks; block; block = block->next)
        if (block->contents != LR_BYTES)
            bytes += block_limb_bytes(block);
    for (const lr_pool *child = pool->first_child; child; child = child->next)
        bytes += pool_limb_bytes(child);
    return bytes;
}

lr_pool *lr_pool_root(lr_context *context)
{
    context->root = pool_new(context);
    context->count_limbs = pool_limb_bytes;
    return context->root;
}

lr_pool *lr_pool_child(lr_pool *parent)
{
    lr_pool *pool = pool_new(parent->context);
    if (pool)
        lr_pool_move(pool, parent);
    return pool;
}

void lr_pool_clear(lr_pool *pool)
{
    for (lr_pool *child = pool->first_child, *next; child; child = next) {
        next = child->next;
        lr_pool_free(child);
    }
    for (block_header *block = pool->blocks, *next; block; block = next) {
        next = block->next;
        block_free(block, 0);
    }
}

void lr_pool_free(lr_pool *pool)
{
    if (!pool)
        return;
    lr_pool_clear(pool);
    lr_context_refund(pool->context, sizeof *pool);
    lr_pool_move(pool, NULL);
    free(pool);
}

lr_status lr_pool_end(lr_pool *scratch)
{
    lr_pool_free(scratch);
    return LR_OK;
}

lr_context *lr_pool_context(const lr_pool *pool)
{
    return pool->context;
}

const lr_settings *lr_settings_of(const lr_pool *pool)
{
    return &pool->context->shared->settings;
}

lr_status lr_recorded(const lr_pool *pool)
{
    return pool->context->status;
}

lr_status lr_progress(lr_pool *pool, const char *stage, uint64_t done, uint64_t total)
{
    lr_context *context = pool->context;
    context->stage = stage;
    context->done = done;
    context->total = total;
    return lr_checkpoint(pool);
}

lr_status lr_checkpoint(lr_pool *pool)
{
    return lr_context_checkpoint(pool->context);
}

lr_status lr_afford(lr_pool *pool, uint64_t count, uint64_t bits)
{
    if (bits > LR_MAX_BITS)
        return LR_FAIL(pool, LR_LIMIT, "a number would pass the limit of %" PRIu64 " bits",
                       LR_MAX_BITS);
    if (bits && count > LR_MAX_TOTAL_BITS / bits)
        return LR_FAIL(pool, LR_LIMIT,
                       "the numbers of one step would pass the limit of %" PRIu64 " bits",
                       LR_MAX_TOTAL_BITS);
    return lr_context_has_room(pool->context, count * bits / 8);
}
