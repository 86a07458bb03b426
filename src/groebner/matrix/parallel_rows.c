#include "groebner/matrix/parallel_rows.h"

#include "core/context.h"
#include "core/parallel.h"

#include <stdatomic.h>
#include <string.h>

/* In a smaller matrix, starting a thread takes longer than reducing a row. */
enum { SHARED_ENTRIES = 400000 };

typedef struct {
    lr_row_workers *workers;
    lr_remainder *out;
    size_t first, count;
    atomic_size_t next;
    lr_row_loader load;
    const void *data;
} parallel_rows_job;

/* Q and extensions have work space of their own, which threads cannot share. */
void lr_row_workers_start(lr_row_workers *workers, const lr_layout *layout)
{
    const lr_field *k = workers->leader->field;
    const size_t least = k->size == sizeof(lr_lanes) ? SHARED_ENTRIES / 4 : SHARED_ENTRIES;
    const bool possible = lr_settings_of(workers->pool)->threads > 1 && lr_is_field_of_primes(k);
    size_t entries = 0;
    for (size_t i = 0; possible && entries < least && i < layout->reducers.count; i++)
        entries += layout->reducers.items[i].length;
    workers->worthwhile = entries >= least;
}

size_t lr_row_workers_width(const lr_row_workers *workers)
{
    return workers->worthwhile ? lr_parallel_width(workers->pool) : 1;
}

static lr_status reduce_share(lr_pool *pool, lr_row_reduction e, parallel_rows_job *job)
{
    e.pool = pool;
    e.arena = (lr_arena){.pool = pool};
    e.pivots = job->workers->leader->pivots;
    e.columns = job->workers->leader->columns;
    for (size_t i; (i = atomic_fetch_add(&job->next, 1)) < job->count;) {
        lr_remainder *out = job->out + i;
        job->load(&e, job->first + i, job->data);
        LR_TRY(lr_row_reduction_reduce(&e));
        *out = (lr_remainder){.applied_count = e.applied_count};
        if (e.rest.length == 0)
            continue;
        LR_TRY(lr_row_reduction_keep(pool, &out->rest, &e));
        LR_NEW(out->applied, pool, e.applied_count);
        memcpy(out->applied, e.applied, e.applied_count * sizeof *e.applied);
    }
    return LR_OK;
}

static lr_status parallel_rows_task(lr_pool *pool, size_t index, void *data)
{
    parallel_rows_job *job = data;
    return reduce_share(pool, index == 0 ? *job->workers->leader : job->workers->helpers[index - 1],
                        job);
}

lr_status lr_row_workers_reduce(lr_pool *pool, lr_remainder *out, lr_row_workers *workers,
                                size_t width, size_t first, size_t count, lr_row_loader load,
                                const void *data)
{
    parallel_rows_job job = {workers, out, first, count, .load = load, .data = data};
    if (width == 1)
        return reduce_share(pool, *workers->leader, &job);
    for (size_t capacity = workers->count; workers->count + 1 < width; workers->count++) {
        LR_RESERVE(workers->helpers, workers->pool, capacity, workers->count + 1);
        LR_TRY(lr_row_reduction_init(workers->pool, workers->helpers + workers->count,
                                     workers->leader->field));
    }
    for (size_t i = 0; i + 1 < width; i++)
        if (workers->helpers[i].capacity <= workers->leader->columns)
            LR_TRY(lr_row_reduction_start(workers->helpers + i,
                                          &(lr_layout){.columns = workers->leader->columns}, NULL));
    return lr_parallel_share(pool, width, parallel_rows_task, &job);
}
