/* Sparse vectors over any field, and the dense accumulator in which they are combined. */
#ifndef LR_LINALG_SPARSE_H
#define LR_LINALG_SPARSE_H

#include "arith/field.h"

typedef struct {
    size_t length;
    uint32_t *at; /* ascending */
    void *values; /* none is zero */
} lr_sparse;

/* A vector of unreduced sums that knows which of them were touched. */
typedef struct {
    lr_pool *pool;
    const lr_field *field;
    size_t capacity;
    void *sums;
    uint64_t *touched;           /* a bit for each sum */
    size_t first_word, end_word; /* no bit is set outside these */
    lr_sparse drained;
} lr_accumulator;

LR_MUST_USE lr_status lr_accumulator_init(lr_pool *pool, lr_accumulator *out, const lr_field *field,
                                          size_t capacity);
/* Makes room for the indices below `capacity`, and keeps the sums. */
LR_MUST_USE lr_status lr_accumulator_reserve(lr_accumulator *a, size_t capacity);
/* Adds c * v. The indices of v may be in any order here. */
void lr_accumulator_add(lr_accumulator *a, const void *c, const lr_sparse *v);
/* Takes out the nonzero entry of least index, and tells whether there was one. */
bool lr_accumulator_pop(lr_accumulator *a, uint32_t *index, void *value);
/* Empties the accumulator. The vector it gives is valid until the next drain or reserve. */
const lr_sparse *lr_accumulator_drain(lr_accumulator *a);

/* Room for `length` entries, for the caller to fill. */
LR_MUST_USE lr_status lr_sparse_new(lr_pool *pool, lr_sparse *out, const lr_field *field,
                                    size_t length);
LR_MUST_USE lr_status lr_sparse_copy(lr_pool *pool, lr_sparse *out, const lr_field *field,
                                     const lr_sparse *v);
/* The nonzero entries of n dense ones. */
LR_MUST_USE lr_status lr_sparse_from_dense(lr_pool *pool, lr_sparse *out, const lr_field *field,
                                           const void *dense, size_t n);
/* Writes the entries of v into a dense vector, and leaves the others alone. */
void lr_sparse_spread(const lr_field *field, void *dense, const lr_sparse *v);
/* out += v . dense, with room for v's length at `work`. The indices of v may be in any order. */
void lr_sparse_dot(const lr_field *field, void *out, const lr_sparse *v, const void *dense,
                   void *work);

#endif
