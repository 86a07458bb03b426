/* Worker threads. */
#ifndef LR_CORE_PARALLEL_H
#define LR_CORE_PARALLEL_H

#include "core/pool.h"

/* A task allocates only in the pool it is given, and writes only to its own part of `data`. */
typedef lr_status (*lr_task)(lr_pool *pool, size_t index, void *data);

/* Runs the tasks 0 to count - 1 on the threads that are idle, and on this one. Calls may nest. What
 * the tasks allocated then belongs to `pool`. Each has its own random numbers, and the failure
 * reported is that of the first task to fail by index, so threads change no result. */
LR_MUST_USE lr_status lr_parallel_for(lr_pool *pool, size_t count, lr_task task, void *data);

/* The same for work that is split only because threads are idle. It leaves the caller's random
 * numbers as they were, so that no later choice depends on the threads or on the clock. */
LR_MUST_USE lr_status lr_parallel_share(lr_pool *pool, size_t count, lr_task task, void *data);

/* Does the items from `first` to before `end`. */
typedef lr_status (*lr_range_task)(lr_pool *pool, size_t first, size_t end, void *data);

/* Shares out `count` items in ranges of at least `least`, which should take a tenth of a
 * millisecond. With one thread, or one range, it is a plain call. */
LR_MUST_USE lr_status lr_parallel_ranges(lr_pool *pool, size_t count, size_t least,
                                         lr_range_task task, void *data);

/* How many tasks could run at once now, at least 1. */
size_t lr_parallel_width(const lr_pool *pool);

#endif
