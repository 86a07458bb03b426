/* The record of a run of F4: its matrices, cut down to the rows that mattered. */
#ifndef LR_GROEBNER_MATRIX_TRACE_H
#define LR_GROEBNER_MATRIX_TRACE_H

#include "groebner/f4.h"
#include "groebner/matrix/row_reduction.h"

LR_MUST_USE lr_status lr_trace_new(lr_pool *pool, lr_trace **out, const lr_polys *generators);
/* Records a matrix that `e` has finished. Its targets are those that gave a pivot, and `used` tells
 * which columns they had cleared. With `used` NULL it is the last, which reduces the basis. */
LR_MUST_USE lr_status lr_trace_add(lr_trace *trace, const lr_layout *layout, const bool *used,
                                   const lr_row_reduction *e);
LR_MUST_USE lr_status lr_trace_close(lr_trace *trace, const lr_polys *basis);

LR_MUST_USE lr_status lr_trace_replay(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                      const lr_trace *trace);

#endif
