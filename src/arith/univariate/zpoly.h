/* Dense polynomials in one variable over Z.
 *
 * A result is allocated whole in the pool given, and `out` may be one of the inputs. */
#ifndef LR_ARITH_UNIVARIATE_ZPOLY_H
#define LR_ARITH_UNIVARIATE_ZPOLY_H

#include "core/pool.h"

typedef struct {
    size_t length; /* the degree plus 1, or 0 for zero */
    mpz_ptr c;     /* from the constant coefficient up */
} lr_zpoly;

/* `(lr_zpolys){0}` is the empty list. */
typedef struct {
    size_t count, capacity;
    lr_zpoly *items;
} lr_zpolys;

static inline mpz_srcptr lr_zpoly_lead(const lr_zpoly *f)
{
    return f->c + f->length - 1;
}

/* ---- Basics (zpoly.c) */

/* `length` zeros, for a caller that fills them in and then trims. */
LR_MUST_USE lr_status lr_zpoly_new(lr_pool *pool, lr_zpoly *out, size_t length);
/* Drops leading zeros. */
void lr_zpoly_trim(lr_zpoly *f);
/* Up to `length` coefficients from number `first` on. They are shared with f, not copied. */
lr_zpoly lr_zpoly_slice(const lr_zpoly *f, size_t first, size_t length);
LR_MUST_USE lr_status lr_zpoly_copy(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f);
/* Appends a copy. */
LR_MUST_USE lr_status lr_zpolys_push(lr_pool *pool, lr_zpolys *list, const lr_zpoly *f);
/* The primitive polynomial that is a multiple of the one with these coefficients. */
LR_MUST_USE lr_status lr_zpoly_from_rationals(lr_pool *pool, lr_zpoly *out, mpq_srcptr coefficients,
                                              size_t length);
/* Divides f in place by the gcd of its coefficients, and makes the leading one positive. */
LR_MUST_USE lr_status lr_zpoly_make_primitive(lr_pool *pool, lr_zpoly *f);

/* The bits of the longest coefficient. */
size_t lr_zpoly_bits(const lr_zpoly *f);

/* The Newton polygon at infinity: the least concave function, at 0 to the degree, that is nowhere
 * below the bits of the coefficients. Its slopes tell the sizes of the roots. Needs f(0) != 0. */
LR_MUST_USE lr_status lr_zpoly_envelope(lr_pool *pool, double **out, const lr_zpoly *f);

LR_MUST_USE lr_status lr_zpoly_sub(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f,
                                   const lr_zpoly *g);
LR_MUST_USE lr_status lr_zpoly_derivative(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f);
/* Whether g, which is not zero, divides f over Z. Only then is `quotient` set. */
LR_MUST_USE lr_status lr_zpoly_divide(lr_pool *pool, bool *divides, lr_zpoly *quotient,
                                      const lr_zpoly *f, const lr_zpoly *g);

/* ---- Products (zpoly_product.c). The factors may have leading zeros. */

LR_MUST_USE lr_status lr_zpoly_mul(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f,
                                   const lr_zpoly *g);
/* The same by the schoolbook rule. */
LR_MUST_USE lr_status lr_zpoly_mul_plain(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f,
                                         const lr_zpoly *g);

/* ---- Greatest common divisors (zpoly_gcd.c) */

typedef struct {
    lr_zpoly gcd;         /* primitive, with a positive leading coefficient */
    lr_zpoly left, right; /* f and g over it */
} lr_zpoly_common;

/* f is primitive, with a positive leading coefficient; g may be anything. The result is proved. */
LR_MUST_USE lr_status lr_zpoly_gcd(lr_pool *pool, lr_zpoly_common *out, const lr_zpoly *f,
                                   const lr_zpoly *g);

/* ---- Modulo a large number m, with results from 0 to m - 1 (zpoly_modular.c) */

LR_MUST_USE lr_status lr_zpoly_mod(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, mpz_srcptr m);
LR_MUST_USE lr_status lr_zpoly_mul_mod(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f,
                                       const lr_zpoly *g, mpz_srcptr m);
/* Division by a monic g. `quotient` may be NULL. */
LR_MUST_USE lr_status lr_zpoly_divrem_mod(lr_pool *pool, lr_zpoly *quotient, lr_zpoly *remainder,
                                          const lr_zpoly *f, const lr_zpoly *g, mpz_srcptr m);
/* Replaces z by the congruent number nearest to 0. */
void lr_balance(mpz_ptr z, mpz_srcptr m);
/* The primitive part of the polynomial nearest to 0 that is congruent to lead * f. */
LR_MUST_USE lr_status lr_zpoly_from_image(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f,
                                          mpz_srcptr lead, mpz_srcptr m);

#endif
