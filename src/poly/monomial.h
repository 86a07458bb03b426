/* Rings, monomials and their orders.
 *
 * A monomial is an array of lr_ring_width(ring) words: the exponents, then their sum, then a
 * position. The position is 0 in a polynomial; in a vector of polynomials it names the entry. */
#ifndef LR_POLY_MONOMIAL_H
#define LR_POLY_MONOMIAL_H

#include "arith/field.h"

typedef uint32_t lr_exp;

/* The first variable is the largest. Vectors are ordered by position over term: position 0 leads.
 */
typedef enum {
    LR_GREVLEX,
    LR_LEX,
    LR_BLOCK, /* grevlex on the first `block` variables, then on the rest */
    LR_LOCAL  /* the lower degree leads, ties as in grevlex: for power series */
} lr_order;

typedef struct {
    const lr_field *field;
    uint32_t nvars;
    lr_order order;
    uint32_t block;
} lr_ring;

static inline size_t lr_ring_width(const lr_ring *ring)
{
    return (size_t)ring->nvars + 2;
}

/* Lvalues: the two words after the exponents. */
#define LR_DEGREE(ring, m) ((m)[(ring)->nvars])
#define LR_POSITION(ring, m) ((m)[(ring)->nvars + 1])

/* Positive if a is the larger. */
int lr_monomial_compare(const lr_ring *ring, const lr_exp *a, const lr_exp *b);
bool lr_monomial_equal(const lr_ring *ring, const lr_exp *a, const lr_exp *b);
/* Whether b is a multiple of a, in the same position. */
bool lr_monomial_divides(const lr_ring *ring, const lr_exp *a, const lr_exp *b);
bool lr_monomial_coprime(const lr_ring *ring, const lr_exp *a, const lr_exp *b);

/* In these `out` may be an input. Positions add and subtract. */
void lr_monomial_copy(const lr_ring *ring, lr_exp *out, const lr_exp *a);
/* Gives LR_LIMIT past LR_MAX_DEGREE. */
LR_MUST_USE lr_status lr_monomial_mul(lr_pool *pool, const lr_ring *ring, lr_exp *out,
                                      const lr_exp *a, const lr_exp *b);
/* a / b, where b divides a. */
void lr_monomial_div(const lr_ring *ring, lr_exp *out, const lr_exp *a, const lr_exp *b);
/* The degree may pass LR_MAX_DEGREE, but cannot wrap around. */
void lr_monomial_lcm(const lr_ring *ring, lr_exp *out, const lr_exp *a, const lr_exp *b);
/* Fills in the degree after the exponents were set by hand. Gives LR_LIMIT past LR_MAX_DEGREE. */
LR_MUST_USE lr_status lr_monomial_finish(lr_pool *pool, const lr_ring *ring, lr_exp *m);

#endif
