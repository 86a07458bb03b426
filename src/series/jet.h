/* Jets: Taylor series at a zero, cut off outside a set of orders, with exact coefficients.
 *
 * The orders include each other's divisors, so the coefficients kept never depend on those dropped.
 * A function of a jet is found from its differential equation, in the time of one product. */
#ifndef LR_SERIES_JET_H
#define LR_SERIES_JET_H

#include "exact/exact.h"

/* Numbers all divisors of some monomials, and 1, by ascending degree. */
LR_MUST_USE lr_status lr_jet_orders(lr_pool *pool, lr_table *out, uint32_t nvars,
                                    const lr_exp *monomials, size_t count);

typedef struct {
    lr_atoms *atoms;
    const lr_table *orders;
} lr_jets;

typedef struct {
    lr_exact *terms; /* the reduced coefficient of z^a, for each order a */
    size_t length;
    uint32_t *support; /* the `length` orders at which that is not zero, ascending */
} lr_jet;

/* The degree of order number m. */
lr_exp lr_jet_degree(const lr_jets *jets, size_t m);

/* A jet without its constant term, for functions that read only the support. */
static inline lr_jet lr_jet_tail(const lr_jet *a)
{
    const size_t constant = a->terms->length != 0;
    return (lr_jet){a->terms, a->length - constant, a->support + constant};
}

/* ---- Arithmetic (jet.c). A result lies in `pool` and in the pool of the atoms, and refers to no
 * operand. `out` may be an operand. */

LR_MUST_USE lr_status lr_jet_constant(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                      const lr_exact *c);
/* Of a polynomial over Q in the variables. */
LR_MUST_USE lr_status lr_jet_of_poly(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                     const lr_poly *f);
LR_MUST_USE lr_status lr_jet_add(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                 const lr_jet *b);
LR_MUST_USE lr_status lr_jet_scale(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                   const lr_exact *c);
LR_MUST_USE lr_status lr_jet_mul(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                 const lr_jet *b);
/* Gives LR_UNDEFINED unless it can show that b is not zero at the point. */
LR_MUST_USE lr_status lr_jet_div(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                 const lr_jet *b);

/* The sum of moments[a] * coefficient a, for a polynomial of moments over the field of the atoms
 * whose monomials are among the orders. It lies in the pool of the atoms. */
LR_MUST_USE lr_status lr_jet_pair(const lr_jets *jets, lr_exact *out, const lr_jet *a,
                                  const lr_poly *moments);

/* ---- Powers and functions (equations.c). Those that divide fail as lr_jet_div does. */

LR_MUST_USE lr_status lr_jet_pow(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                 uint32_t exponent);
LR_MUST_USE lr_status lr_jet_whole_power(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                         const lr_jet *a, int32_t exponent);
/* The principal a^exponent, where a is not zero at the point. */
LR_MUST_USE lr_status lr_jet_power(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a,
                                   const lr_exact *exponent);
LR_MUST_USE lr_status lr_jet_exp(lr_pool *pool, lr_jet *out, const lr_jets *jets, const lr_jet *a);
LR_MUST_USE lr_status lr_jet_rotation(lr_pool *pool, lr_jet *sine, lr_jet *cosine,
                                      const lr_jets *jets, const lr_jet *a, bool hyperbolic);
/* The f with this value at the point, and with df = da / b. */
LR_MUST_USE lr_status lr_jet_integral(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                      const lr_exact *value, const lr_jet *a, const lr_jet *b);
/* The sum of coefficients[k] * (a - a_0)^k, for as many k as can matter. */
size_t lr_jet_powers_needed(const lr_jets *jets, const lr_jet *a);
LR_MUST_USE lr_status lr_jet_compose(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                     const lr_exact *coefficients, const lr_jet *a);

/* ---- The jet of a tree (taylor.c) */

/* Whether a tree is a polynomial over Q in the variables that is written as a sum of terms. */
bool lr_expr_is_expanded(const lr_expr *e, uint32_t nvars);

/* Symbols after the variables are generic constants. */
LR_MUST_USE lr_status lr_jet_of_tree(lr_pool *pool, lr_jet *out, const lr_jets *jets,
                                     const lr_expr *e);
/* The reduced value of a tree at the place of the atoms, in their pool. */
LR_MUST_USE lr_status lr_exact_of_tree(lr_atoms *atoms, lr_exact *out, const lr_expr *e);

#endif
