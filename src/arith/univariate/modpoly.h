/* Dense polynomials in one variable over a prime field. The methods are the classical quadratic
 * ones, arranged in blocks for the vector kernels.
 *
 * A result is allocated in the pool given, and `out` may be one of the inputs. */
#ifndef LR_ARITH_UNIVARIATE_MODPOLY_H
#define LR_ARITH_UNIVARIATE_MODPOLY_H

#include "arith/field.h"
#include "arith/univariate/zpoly.h"

typedef struct {
    const lr_field *field;
    size_t length; /* the degree plus 1, or 0 for zero */
    /* From the constant coefficient up. Zeros lie on both sides, so that kernels may read past the
     * ends: only lr_modpoly_new makes such an array. */
    uint32_t *c;
} lr_modpoly;

static inline uint32_t lr_modpoly_prime(const lr_modpoly *f)
{
    return f->field->moduli.p.lane[0];
}

/* `length` zeros, for a caller that fills them in and then trims. It may write zeros up to the next
 * multiple of LR_LANES. */
LR_MUST_USE lr_status lr_modpoly_new(lr_pool *pool, lr_modpoly *out, const lr_field *field,
                                     size_t length);
/* Drops leading zeros. */
void lr_modpoly_trim(lr_modpoly *f);
/* Gives the memory back before its pool goes. */
void lr_modpoly_free(lr_modpoly *f);
LR_MUST_USE lr_status lr_modpoly_copy(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f);
LR_MUST_USE lr_status lr_modpoly_from_integers(lr_pool *pool, lr_modpoly *out,
                                               const lr_field *field, const lr_zpoly *f);
LR_MUST_USE lr_status lr_modpoly_to_integers(lr_pool *pool, lr_zpoly *out, const lr_modpoly *f);

/* Zero stays zero. */
void lr_modpoly_make_monic(lr_modpoly *f);
/* f - x^exponent */
LR_MUST_USE lr_status lr_modpoly_sub_power(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                           size_t exponent);
LR_MUST_USE lr_status lr_modpoly_mul(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                     const lr_modpoly *g);
/* Either result may be NULL. */
LR_MUST_USE lr_status lr_modpoly_divrem(lr_pool *pool, lr_modpoly *quotient, lr_modpoly *remainder,
                                        const lr_modpoly *f, const lr_modpoly *g);
/* f = f * g modulo m. The old f is freed. */
LR_MUST_USE lr_status lr_modpoly_mul_by(lr_pool *pool, lr_modpoly *f, const lr_modpoly *g,
                                        const lr_modpoly *m);
/* f ^ exponent modulo m, for a positive exponent (modulus.c). */
LR_MUST_USE lr_status lr_modpoly_pow(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                     uint32_t exponent, const lr_modpoly *m);
/* The monic gcd. */
LR_MUST_USE lr_status lr_modpoly_gcd(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                     const lr_modpoly *g);
/* 1/f modulo m, which has positive degree, or LR_UNLUCKY if they have a common factor. */
LR_MUST_USE lr_status lr_modpoly_invert(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                        const lr_modpoly *m);

/* A length rounded up to whole registers, on which the kernels are fastest. */
static inline size_t lr_whole_lanes(size_t n)
{
    return (n + LR_LANES - 1) / LR_LANES * LR_LANES;
}

#endif
