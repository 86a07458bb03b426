/* The complex zeros of a prime over Q, and the values of trees there, as balls. */
#ifndef LR_RESIDUE_VALUES_ZEROS_H
#define LR_RESIDUE_VALUES_ZEROS_H

#include "expr/expr.h"
#include "numeric/ball.h"

typedef struct lr_complex_zeros lr_complex_zeros;

/* The prime is a reduced basis with `degree` zeros, and must outlive the result. */
LR_MUST_USE lr_status lr_complex_zeros_new(lr_pool *pool, lr_complex_zeros **out,
                                           const lr_polys *prime, size_t degree);

/* A zero that is the conjugate of this one, or else this one. */
size_t lr_zero_mirror(const lr_complex_zeros *zeros, size_t index);
/* The precision that it took to tell the zeros apart. */
size_t lr_complex_zeros_isolation(const lr_complex_zeros *zeros);

/* A tree at one zero, at the precision of `balls`. */
LR_MUST_USE lr_status lr_value_at_zero(lr_pool *pool, lr_ball *out, lr_balls *balls,
                                       lr_complex_zeros *zeros, size_t index, const lr_expr *e);
/* A k such that the real and the imaginary part of a variable or a polynomial at a zero are each 0
 * or above 2^-k. For other trees it is INT64_MAX. */
int64_t lr_complex_zeros_gap(const lr_complex_zeros *zeros, const lr_expr *e);
/* Lowers such a k by the minimal polynomial of the value itself, where that is cheap to find. */
LR_MUST_USE lr_status lr_narrow_gap(lr_pool *pool, int64_t *gap, const lr_complex_zeros *zeros,
                                    const lr_expr *e);
/* Marks as 0 the parts of a value that are below its gap. */
void lr_snap_to_axes(lr_ball *value, int64_t gap);

/* Tries, up to some precision, to prove that a tree is not 0 at any of the zeros. */
LR_MUST_USE lr_status lr_nonzero_at_zeros(lr_pool *pool, bool *proved, lr_complex_zeros *zeros,
                                          const lr_expr *e);

#endif
