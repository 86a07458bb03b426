/* Reducing several rows of one matrix side by side, on threads that share its pivots. */
#ifndef LR_GROEBNER_MATRIX_PARALLEL_ROWS_H
#define LR_GROEBNER_MATRIX_PARALLEL_ROWS_H

#include "groebner/matrix/row_reduction.h"

/* Adds row `index` to the dense row of a reduction. May run on any thread. */
typedef void (*lr_row_loader)(lr_row_reduction *e, size_t index, const void *data);

/* What a reduction left, and the columns that it cleared. */
typedef struct {
    lr_row rest;
    uint32_t *applied;
    size_t applied_count;
} lr_remainder;

/* `(lr_row_workers){.pool = pool, .leader = reduction}` has no helpers yet. */
typedef struct {
    lr_pool *pool;
    lr_row_reduction *leader;
    size_t count;
    lr_row_reduction *helpers;
    bool worthwhile; /* for the present matrix */
} lr_row_workers;

void lr_row_workers_start(lr_row_workers *workers, const lr_layout *layout);
/* How many threads to use now on the matrix that was started. */
size_t lr_row_workers_width(const lr_row_workers *workers);
/* Reduces the rows first to first + count - 1 by the leader's pivots, on up to `width` threads. */
LR_MUST_USE lr_status lr_row_workers_reduce(lr_pool *pool, lr_remainder *out,
                                            lr_row_workers *workers, size_t width, size_t first,
                                            size_t count, lr_row_loader load, const void *data);

#endif
