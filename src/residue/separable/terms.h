/* A numerator as it was typed: a sum of products of powers and exponentials. Only their bases are
 * ever multiplied out, and only in an algebra. */
#ifndef LR_RESIDUE_SEPARABLE_TERMS_H
#define LR_RESIDUE_SEPARABLE_TERMS_H

#include "residue/separable/algebra.h"

/* base^(top/bottom), or exp(top * base) if the bottom is 0. */
typedef struct {
    int64_t top;
    uint32_t bottom;
} lr_exponent;

typedef struct {
    size_t count;
    size_t *ends; /* term i has the factors from ends[i - 1] to before ends[i] */
    lr_exprs bases;
    lr_exponent *exponents;
    lr_expr_kind *functions; /* one of those below that is applied to a base, or LR_EXPR_NUMBER */
    lr_program program;      /* the bases as fractions, once the caller has compiled them */
} lr_typed_terms;

/* Gives LR_UNDEFINED if an exponent is too large. The bases may be any trees. */
LR_MUST_USE lr_status lr_typed_terms_init(lr_pool *pool, lr_typed_terms *out, const lr_expr *e);

/* ---- One term in an algebra */

typedef struct {
    lr_poly base; /* the term's own */
    lr_exponent exponent;
} lr_term_factor;

typedef struct {
    lr_pool *pool;
    const lr_ring *ring;
    void *scalar;
    size_t count, capacity;
    lr_term_factor *factors; /* no base is constant */
    /* One more factor, unless this is LR_EXPR_NUMBER: sin, cos, sinh, cosh or atan of an argument
     * that is 0 at 0, or log of one that is 1 there. */
    lr_expr_kind function;
    lr_poly argument;
} lr_term;

static inline bool lr_is_natural(lr_exponent e)
{
    return e.bottom == 1 && e.top >= 0;
}

/* How these routes decline. The general one then answers, or says why there is no answer. */
LR_MUST_USE lr_status lr_not_separable(lr_pool *pool);

/* The empty product. */
LR_MUST_USE lr_status lr_term_one(lr_pool *pool, lr_term *out, const lr_ring *ring);
/* Term i, from the outputs of the program. Like the next, it declines a constant that has no such
 * power in the field. */
LR_MUST_USE lr_status lr_term_init(lr_pool *pool, lr_term *out, const lr_typed_terms *terms,
                                   size_t i, const lr_poly *outputs, const lr_ring *ring);
/* Multiplies by a power of a copy of the base. */
LR_MUST_USE lr_status lr_term_push(lr_term *p, const lr_poly *base, lr_exponent exponent);
/* Multiplies by a power of c. */
LR_MUST_USE lr_status lr_term_scale(lr_term *p, const void *c, lr_exponent exponent);
/* Multiplies by binomial(exponent, n), or by 1/n! for an exponential, and lowers the exponent by n:
 * what is left of a power in its Taylor coefficient of order n. */
LR_MUST_USE lr_status lr_term_differentiate(lr_term *p, lr_exponent *exponent, lr_exp n);
/* Multiplies by the derivative of order n of such a function at that point. */
LR_MUST_USE lr_status lr_term_derivative_of(lr_term *p, lr_expr_kind function, lr_exp n);
/* out += the scalar times a value, which changes the scalar. Over Q it takes no gcd of two long
 * numbers that it can avoid, as lr_vector_addmul would. */
void lr_term_deliver(void *out, const lr_term *p, const void *value);
/* Multiplies f by a factor (c + u)^e or exp(e u), for a nilpotent u, and uses the factor up. c^e
 * goes to the scalar. The series ends the sooner, the nearer f is to the top of the algebra. */
LR_MUST_USE lr_status lr_term_series(lr_term *p, lr_poly *f, const lr_algebra *a,
                                     lr_term_factor factor);
/* Takes factor i out of the product. */
lr_term_factor lr_term_take(lr_term *p, size_t i);

/* The constant term of a polynomial in a global order, or NULL if that is 0. */
const void *lr_constant_term(const lr_poly *f);
/* Divides f by the highest power of a variable that it can, and gives the exponent. */
lr_exp lr_strip_variable(lr_poly *f, uint32_t var);

#endif
