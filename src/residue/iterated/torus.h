/* A product of powers of polynomials, on the torus |x_1| << ... << |x_n|.
 *
 * There the term of a polynomial that is least in lex dwarfs the others, so the polynomial is that
 * term times a unit 1 + (small monomials). A triangular change of exponents, a -> W a, makes all
 * the small monomials into monomials in new variables t with no negative exponent. The units are
 * then power series in t, and the residue is one Taylor coefficient of their product. So the
 * exponent of that coefficient is the order needed in each variable, with nothing to guess. */
#ifndef LR_RESIDUE_ITERATED_TORUS_H
#define LR_RESIDUE_ITERATED_TORUS_H

#include "poly/poly.h"

/* The product of bases.items[i]^exponents[i], with exponents of either sign. */
typedef struct {
    lr_polys bases;
    size_t capacity;
    int32_t *exponents;
    /* Further factors p_i(b_i - 1), for the first bases b_i. Those have the constant term 1 and the
     * exponent 0. Each p_i is a polynomial in one variable, with a constant term. */
    lr_polys outers;
} lr_powers;

static inline uint32_t lr_exponent_size(int64_t exponent)
{
    return (uint32_t)(exponent < 0 ? -exponent : exponent);
}

LR_MUST_USE lr_status lr_powers_push(lr_pool *pool, lr_powers *f, const lr_poly *base,
                                     int32_t exponent);

typedef struct {
    uint32_t nvars;
    size_t *leads;    /* for each base, its dominant term */
    int64_t **powers; /* for each base, the exponents of t in each term over the dominant one */
    int64_t *order;   /* the exponents of the coefficient wanted */
    bool vanishes;    /* whether one of those is negative */
} lr_torus;

/* No base is zero. Gives LR_LIMIT if the order adds up to more than LR_MAX_DEGREE. */
LR_MUST_USE lr_status lr_torus_init(lr_pool *pool, lr_torus *out, const lr_powers *f);

/* A bound on the k for which (u - 1)^k has a term that matters, where u is the unit of one base. */
int32_t lr_torus_highest_power(const lr_torus *torus, const lr_powers *f, size_t base);

#endif
