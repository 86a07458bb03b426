/* What the layers over K(a, b, ...) share in the API. */
#ifndef LR_API_LAYERS_H
#define LR_API_LAYERS_H

#include "api/residues.h"
#include "solve/layers/layers.h"

/* Gives LR_ARGUMENT unless these are polynomials in the variables, or vectors if those will do, and
 * no zeros are left out. Keeps them. */
LR_MUST_USE lr_status lr_check_layer_input(locres_ctx *ctx, const locres_exprs *input,
                                           bool vectors);
/* Whether factors and primes are over Q. A declared constant counts even if it does not occur: that
 * is how to ask for a larger field. */
static inline bool lr_layer_is_over_q(const lr_frame *frame, const lr_exprs *list)
{
    return frame->symbols.nconstants == 0 && !lr_is_parametric(&frame->symbols, list);
}
/* The list as a handle of polynomials with no store, in ctx->scratch. It must be over Q. */
LR_MUST_USE lr_status lr_borrow_as_polys(locres_ctx *ctx, locres_polys *out,
                                         const locres_exprs *input);
/* The failure of a function that gives objects over Q only. */
LR_MUST_USE lr_status lr_not_over_q(locres_ctx *ctx);

#endif
