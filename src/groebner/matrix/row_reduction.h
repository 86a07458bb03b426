/* Gaussian elimination on sparse rows over any field: all the arithmetic of F4.
 *
 * One row at a time is spread out as a dense vector of unreduced sums. Its columns are then settled
 * from left to right, and each that has a pivot row is cleared by a multiple of that row. */
#ifndef LR_GROEBNER_MATRIX_ROW_REDUCTION_H
#define LR_GROEBNER_MATRIX_ROW_REDUCTION_H

#include "linalg/sparse.h"

/* A row says where the coefficients of some polynomial go. All multiples of a polynomial share its
 * coefficients, and a matrix with none filled in can serve any field. */
typedef struct {
    uint32_t source; /* the number of the polynomial */
    uint32_t length;
    uint32_t spans;
    uint32_t *at; /* ascending columns */
    /* The same columns as a bit set: `spans` pairs of a word's index and the word. */
    uint32_t *footprint;
    const void *values;
} lr_row;

typedef struct {
    size_t count, capacity;
    lr_row *items;
} lr_rows;

typedef struct {
    size_t columns;
    lr_rows reducers; /* monic, and no two start in the same column */
    lr_rows targets;  /* the rows to reduce */
} lr_layout;

/* Hands out many short arrays of words for the price of a few allocations. */
typedef struct {
    lr_pool *pool;
    uint32_t *next;
    size_t left, chunk;
} lr_arena;

LR_MUST_USE lr_status lr_arena_take(lr_arena *arena, uint32_t **out, size_t count);
LR_MUST_USE lr_status lr_rows_push(lr_pool *pool, lr_rows *rows, const lr_row *row);
/* Fills in the footprint from the columns. */
LR_MUST_USE lr_status lr_row_finish(lr_arena *arena, lr_row *row);
/* Gives the row a copy of its columns and footprint. */
LR_MUST_USE lr_status lr_row_detach(lr_arena *arena, lr_row *row);

typedef struct {
    lr_pool *pool;
    const lr_field *field;
    lr_arena arena; /* its pool holds what lasts for one matrix */
    size_t columns, capacity, work;
    void *sums, *one, *inverse;
    uint32_t *touched; /* a bit for each sum */
    lr_row *pivots;    /* for each column; of length 0 if it has none */
    lr_sparse rest;    /* what the last reduction left */
    size_t applied_count, fresh_count;
    uint32_t *applied; /* the columns that the last reduction cleared */
    uint32_t *fresh;   /* the pivot columns whose rows are the result */
} lr_row_reduction;

LR_MUST_USE lr_status lr_row_reduction_init(lr_pool *pool, lr_row_reduction *out,
                                            const lr_field *field);
/* Begins a matrix, with its reducers as the pivots. values[s] holds the coefficients of source s.
 */
LR_MUST_USE lr_status lr_row_reduction_start(lr_row_reduction *e, const lr_layout *layout,
                                             const void *const *values);
/* Adds c times a row with these coefficients to the dense row. */
void lr_row_reduction_add(lr_row_reduction *e, const void *c, const lr_row *row,
                          const void *values);
/* Reduces the dense row by the pivots, and moves what remains to `rest`. */
LR_MUST_USE lr_status lr_row_reduction_reduce(lr_row_reduction *e);
/* A copy of `rest` that lasts for this matrix, with its coefficients in `pool`. */
LR_MUST_USE lr_status lr_row_reduction_keep(lr_pool *pool, lr_row *out, lr_row_reduction *e);
/* Makes a fresh pivot of `rest`, which is not zero. */
LR_MUST_USE lr_status lr_row_reduction_promote(lr_row_reduction *e);
/* Makes fresh pivots of monic rows as they are, in columns that have none. */
void lr_row_reduction_adopt(lr_row_reduction *e, const lr_rows *rows, const void *const *values);
/* Back substitution: sorts `fresh` from right to left, and reduces the tails of those pivots. Their
 * coefficients go to `pool`. */
LR_MUST_USE lr_status lr_row_reduction_finish(lr_pool *pool, lr_row_reduction *e);

#endif
