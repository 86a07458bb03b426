/* Dense polynomials in one variable over a lane field: a function along sixteen lines at once. A
 * leading coefficient that vanishes in some lanes only gives LR_UNLUCKY when it is divided by. */
#ifndef LR_INTERPOLATE_LANEPOLY_H
#define LR_INTERPOLATE_LANEPOLY_H

#include "arith/field.h"

typedef struct {
    const lr_field *lanes;
    size_t length; /* leading zeros are allowed, except in a divisor */
    lr_lanes *c;   /* from the constant coefficient up */
} lr_lanepoly;

LR_MUST_USE lr_status lr_lanepoly_new(lr_pool *pool, lr_lanepoly *out, const lr_field *lanes,
                                      size_t length);
lr_lanes lr_lanepoly_at(const lr_lanepoly *f, const lr_lanes *x);
/* sum += f * g, where `sum` is long enough. */
void lr_lanepoly_addmul(lr_lanepoly *sum, const lr_lanepoly *f, const lr_lanepoly *g);

/* In these an output may be an input. */
LR_MUST_USE lr_status lr_lanepoly_monic(lr_pool *pool, lr_lanepoly *out, const lr_lanepoly *f);
LR_MUST_USE lr_status lr_lanepoly_derivative(lr_pool *pool, lr_lanepoly *out, const lr_lanepoly *f);
/* Either result may be NULL. The remainder is trimmed. */
LR_MUST_USE lr_status lr_lanepoly_divrem(lr_pool *pool, lr_lanepoly *quotient,
                                         lr_lanepoly *remainder, const lr_lanepoly *f,
                                         const lr_lanepoly *g);
/* A gcd, which is `cofactor` times f modulo the trimmed m. */
LR_MUST_USE lr_status lr_lanepoly_gcd(lr_pool *pool, lr_lanepoly *out, lr_lanepoly *cofactor,
                                      const lr_lanepoly *f, const lr_lanepoly *m);

#endif
