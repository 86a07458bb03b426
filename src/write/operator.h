/* Writing one differential operator, as in (x + 1)*dx^2 - 3*dy. */
#ifndef LR_WRITE_OPERATOR_H
#define LR_WRITE_OPERATOR_H

#include "notation/notation.h"
#include "solve/answer.h"

/* The symbols, followed by a name for the derivative in each variable, all counted as variables.
 * That in x is dx, or ddx if some such name is taken. */
LR_MUST_USE lr_status lr_derivative_symbols(lr_pool *pool, lr_symbols *out,
                                            const lr_symbols *symbols);
/* A notation for those, which serves for polynomials too. */
LR_MUST_USE lr_status lr_operator_notation(lr_pool *pool, lr_notation *out,
                                           const lr_symbols *symbols, lr_format format);

void lr_write_operator(lr_buffer *buffer, const lr_notation *notation, const lr_operator_terms *op,
                       uint32_t nvars);

#endif
