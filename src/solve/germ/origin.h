/* Series at the origin, for other kinds of residues. Trees are in the symbols of a frame, whose
 * declared constants are honoured. A refusal names the part that it is about. */
#ifndef LR_SOLVE_GERM_ORIGIN_H
#define LR_SOLVE_GERM_ORIGIN_H

#include "expr/expr.h"

/* The coefficient of 1/x in the Laurent series in one variable x. The others are generic. */
LR_MUST_USE lr_status lr_frame_residue(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                                       const lr_expr *form, uint32_t variable);
/* Likewise, `count` coefficients from the first one that is not zero, which there must be. */
LR_MUST_USE lr_status lr_frame_series(lr_pool *pool, lr_exprs *coefficients, int32_t *valuation,
                                      const lr_frame *frame, const lr_expr *form, uint32_t variable,
                                      uint32_t count);
/* The Taylor coefficients of a numerator in all variables, at `count` monomials in them. */
LR_MUST_USE lr_status lr_frame_taylor(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                                      const lr_expr *function, const lr_exp *orders, size_t count);

#endif
