/* Memory. Every allocation belongs to a pool, and pools form a tree: freeing one frees all that
 * lies below it, GMP numbers included.
 *
 * A function takes a pool first and puts its results there. It keeps temporaries in a scratch pool
 * below that one, which it ends before it returns. When it fails it just returns, and what it
 * leaves goes when an ancestor does. So no failure needs clean-up code and none can leak.
 *
 * The pool also leads to the context (core/context.h), so it is the only such argument. A pool
 * belongs to one thread at a time. */
#ifndef LR_CORE_POOL_H
#define LR_CORE_POOL_H

#include "core/status.h"

#include <gmp.h>

typedef struct lr_pool lr_pool;
typedef struct lr_context lr_context;

/* What a block holds. GMP numbers start as zero and are cleared with the block. */
typedef enum { LR_BYTES, LR_INTEGERS, LR_RATIONALS } lr_contents;

/* These return NULL on failure, with the reason in the context. Each is also a checkpoint. */
lr_pool *lr_pool_root(lr_context *context);
lr_pool *lr_pool_child(lr_pool *parent);
/* `count` zeroed items of `size` bytes; not NULL when count is 0. */
void *lr_alloc(lr_pool *pool, size_t count, size_t size, lr_contents contents);
/* Moves a block to a new size in its own pool. New items are zero; a failure keeps the old block.
 */
void *lr_resize(void *block, size_t count, size_t size);
/* The same for a longer text. The new bytes are not set, so a long one need not be copied. */
char *lr_lengthen(char *text, size_t bytes);
/* Makes room for `needed` items, at least doubling `*capacity`. The block may start as NULL. */
void *lr_reserve(lr_pool *pool, void *block, size_t *capacity, size_t needed, size_t size);

/* Both accept NULL. lr_free is only for giving a block back before its pool goes. */
void lr_free(void *block);
void lr_pool_free(lr_pool *pool);
/* Frees a scratch pool and gives LR_OK: the last line of many functions. */
lr_status lr_pool_end(lr_pool *scratch);
/* Frees all that is in a pool and keeps the pool: for the temporaries of one turn of a loop. */
void lr_pool_clear(lr_pool *pool);
/* Hangs a pool below another. With NULL it stands alone, and can be read and freed with no context.
 */
void lr_pool_move(lr_pool *pool, lr_pool *parent);

lr_context *lr_pool_context(const lr_pool *pool);

/* Records a sentence about a failure: `return LR_FAIL(pool, LR_LIMIT, "...", ...)`. */
#define LR_FAIL(pool, status, ...) \
    (lr_record(lr_pool_context(pool), status, __VA_ARGS__), (lr_status)(status))
void lr_record(lr_context *context, lr_status status, const char *format, ...) LR_PRINTF(3, 4);
/* The status recorded last. */
lr_status lr_recorded(const lr_pool *pool);

/* Why an allocation gave NULL; never LR_OK. */
static inline lr_status lr_failure(const lr_pool *pool)
{
    const lr_status status = lr_recorded(pool);
    return status == LR_OK ? LR_MEMORY : status;
}

/* Fails once the work is cancelled, or past its time or memory. Loops that do not allocate call
 * this at least every few milliseconds. */
LR_MUST_USE lr_status lr_checkpoint(lr_pool *pool);
/* A checkpoint that also names the stage, for the progress callback. `total` is 0 if unknown. */
LR_MUST_USE lr_status lr_progress(lr_pool *pool, const char *stage, uint64_t done, uint64_t total);
/* Fails unless GMP may be asked for `count` numbers of `bits` bits. GMP cannot report a failed
 * allocation, so code that can make huge numbers in one step asks here first. */
LR_MUST_USE lr_status lr_afford(lr_pool *pool, uint64_t count, uint64_t bits);

/* Each of these assigns to `pointer`, or returns the failure from the enclosing function. */
#define LR_GET(pointer, pool, allocation) \
    do {                                  \
        void *lr_got_ = (allocation);     \
        if (!lr_got_)                     \
            return lr_failure(pool);      \
        (pointer) = lr_got_;              \
    } while (0)
#define LR_NEW(pointer, pool, count) \
    LR_GET(pointer, pool, lr_alloc(pool, count, sizeof *(pointer), LR_BYTES))
#define LR_NEW_INTEGERS(pointer, pool, count) \
    LR_GET(pointer, pool, lr_alloc(pool, count, sizeof(mpz_t), LR_INTEGERS))
#define LR_NEW_RATIONALS(pointer, pool, count) \
    LR_GET(pointer, pool, lr_alloc(pool, count, sizeof(mpq_t), LR_RATIONALS))
#define LR_RESERVE(pointer, pool, capacity, needed) \
    LR_GET(pointer, pool, lr_reserve(pool, pointer, &(capacity), needed, sizeof *(pointer)))

/* Declares a scratch pool below `parent`. */
#define LR_SCRATCH(name, parent)                 \
    lr_pool *const name = lr_pool_child(parent); \
    if (!(name))                                 \
    return lr_failure(parent)

#endif
