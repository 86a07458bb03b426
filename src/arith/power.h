/* Powers of one element, over any field. */
#ifndef LR_ARITH_POWER_H
#define LR_ARITH_POWER_H

#include "arith/field.h"

/* Writes 1, y, ..., y^(count - 1). */
void lr_vector_powers(const lr_field *k, void *out, const void *y, size_t count);

/* out *= y^exponent. `work` has room for two elements. */
LR_MUST_USE lr_status lr_times_power(lr_pool *pool, const lr_field *k, void *out, const void *y,
                                     uint32_t exponent, void *work);

#endif
