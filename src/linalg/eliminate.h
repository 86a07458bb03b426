/* Gaussian elimination on sparse rows that arrive one at a time, over any field. */
#ifndef LR_LINALG_ELIMINATE_H
#define LR_LINALG_ELIMINATE_H

#include "linalg/sparse.h"

typedef struct {
    size_t columns, rank;
    /* A pivot row says that its column equals a combination of later ones, which is kept here. */
    bool *is_pivot;
    lr_sparse *tails;
    void *lead; /* the leading entry of the row added last, before it was scaled */
    void *one, *factor;
    lr_accumulator sums;
} lr_eliminator;

/* All that the eliminator makes goes in this pool. */
LR_MUST_USE lr_status lr_eliminator_init(lr_pool *pool, lr_eliminator *out, const lr_field *field,
                                         size_t columns);
/* What is left of a row once the pivot columns are cleared. Valid until the next call. */
const lr_sparse *lr_eliminator_reduce(lr_eliminator *e, const lr_sparse *row);
/* Adds a row. `pivot` is the column it gains, or `columns` if it depends on the earlier rows. */
LR_MUST_USE lr_status lr_eliminator_add(lr_eliminator *e, size_t *pivot, const lr_sparse *row);
/* Clears the pivot columns from all the tails, which gives the reduced echelon form. */
LR_MUST_USE lr_status lr_eliminator_finish(lr_eliminator *e);

#endif
