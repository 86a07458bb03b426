/* Rational functions over Q at a point over any field, as they are written. Symbol i is point[i].
 */
#ifndef LR_INTERPOLATE_VALUE_H
#define LR_INTERPOLATE_VALUE_H

#include "expr/expr.h"

LR_MUST_USE lr_status lr_poly_value(lr_pool *pool, void *out, const lr_poly *f, const lr_field *k,
                                    const void *point);
/* The tree has only arithmetic and integer exponents. Gives LR_UNLUCKY if it divides by zero. */
LR_MUST_USE lr_status lr_expr_value(lr_pool *pool, void *out, const lr_expr *e, const lr_field *k,
                                    const void *point);

#endif
