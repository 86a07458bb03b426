/* Rational functions over Q that are not multiplied out: products of powers, and sums of those. */
#ifndef LR_INTERPOLATE_SHORT_FACTORED_H
#define LR_INTERPOLATE_SHORT_FACTORED_H

#include "poly/divide.h"

/* The base is a variable, or is as lr_poly_primitive leaves it. The exponent is not 0. */
typedef struct {
    lr_poly base;
    int32_t exponent;
} lr_base_power;

/* The ring is in grevlex. The bases are distinct, and sorted by lr_poly_compare. */
typedef struct {
    lr_ring ring;
    mpq_ptr unit;
    size_t count, capacity;
    lr_base_power *items;
} lr_factored;

/* `(lr_factored_sum){0}` is zero. */
typedef struct {
    size_t count, capacity;
    lr_factored *items;
} lr_factored_sum;

/* ---- factored.c. Products share their bases, which must outlive them. */

LR_MUST_USE lr_status lr_factored_one(lr_pool *pool, lr_factored *out, const lr_ring *ring);
/* p *= base^exponent, for a base that is already in the form above. */
LR_MUST_USE lr_status lr_factored_put(lr_pool *pool, lr_factored *p, const lr_poly *base,
                                      int32_t exponent);
/* The same for any f but zero. */
LR_MUST_USE lr_status lr_factored_times(lr_pool *pool, lr_factored *p, const lr_poly *f,
                                        int32_t exponent);
/* a * b if `sign` is 1, a / b if it is -1, and a copy of a if it is 0. */
LR_MUST_USE lr_status lr_factored_mul(lr_pool *pool, lr_factored *out, const lr_factored *a,
                                      const lr_factored *b, int32_t sign);
/* The exponent of a base, or 0. */
int32_t lr_factored_order(const lr_factored *p, const lr_poly *base);
/* The largest product that divides both, with the sign of a. If `shared`, it has only the poles
 * that both have. */
LR_MUST_USE lr_status lr_factored_gcd(lr_pool *pool, lr_factored *out, const lr_factored *a,
                                      const lr_factored *b, bool shared);
/* Makes the bases irreducible. Those in `known` are tried first, and new poles are added to it. */
LR_MUST_USE lr_status lr_factored_split(lr_pool *pool, lr_factored *p, lr_polys *known);

LR_MUST_USE lr_status lr_factored_sum_push(lr_pool *pool, lr_factored_sum *sum,
                                           const lr_factored *term);

/* ---- expand.c. These set `*fits` to false, and stop early, when a polynomial has more than `most`
 * terms. With this value they hold it to LR_MOST_TERMS, as interpolation does. */
enum { LR_AS_INTERPOLATED = 0 };

/* The numerator if `side` is 1, and the denominator if it is -1, with integer coefficients. */
LR_MUST_USE lr_status lr_factored_expand(lr_pool *pool, bool *fits, lr_poly *out,
                                         const lr_factored *p, int32_t side, size_t most);
/* False if the bases alone show that it will not fit. */
LR_MUST_USE lr_status lr_factored_may_fit(lr_pool *pool, bool *fits, const lr_factored *p,
                                          int32_t side, size_t most);
/* A sum of one or more terms, no run of which is zero, over their least common denominator. */
LR_MUST_USE lr_status lr_factored_sum_join(lr_pool *pool, bool *fits, lr_factored *out,
                                           const lr_factored_sum *sum, size_t most);

#endif
