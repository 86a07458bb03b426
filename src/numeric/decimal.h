/* The real or imaginary part of a ball, in decimal. */
#ifndef LR_NUMERIC_DECIMAL_H
#define LR_NUMERIC_DECIMAL_H

#include "numeric/ball.h"

/* The bits to which a part must be known for so many digits, and for a double. */
size_t lr_bits_for_digits(uint32_t digits);

/* z 2^exponent, which is not 0, rounded to `digits` significant digits: "-0.0125" or "1.25e-30". */
LR_MUST_USE lr_status lr_decimal(lr_pool *pool, const char **out, mpz_srcptr z, int64_t exponent,
                                 uint32_t digits);
/* Such as "0e-200", for a number whose size is below a bound. */
LR_MUST_USE lr_status lr_decimal_of_tiny(lr_pool *pool, const char **out, lr_bound size);

#endif
