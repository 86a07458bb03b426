/* Denominators over K(a, b, ...), and the steps on them that the functions of parametric.h share.
 */
#ifndef LR_PARAMETRIC_FAMILY_H
#define LR_PARAMETRIC_FAMILY_H

#include "groebner/f4.h"
#include "parametric/proof.h"
#include "residue/isolated.h"
#include "weyl/weyl.h"

typedef struct {
    const lr_parametric_system *system;
    lr_domain domain;
    lr_formulas denominators;
    lr_order order; /* in which primes and normal forms are stated; grevlex at first */
    bool exact;     /* whether primes are proved to be prime; at first, as lr_needs_proof says */
} lr_family;

/* One prime of a family, for evaluations that work at its zeros. */
typedef struct {
    const lr_family *family;
    lr_formulas prime;
    size_t degree;
    lr_local_plan plan;
    /* Moments come from the operator if lr_branch_adopt gave one, and otherwise by the method. */
    lr_method method;
    lr_formulas coefficients;
    const lr_exp *orders;
} lr_branch;

/* ---- family.c */

/* The field is large enough for these trees too. The family must stay where it is. */
LR_MUST_USE lr_status lr_family_init(lr_pool *pool, lr_family *out,
                                     const lr_parametric_system *system, const lr_exprs *trees);
/* The same with atoms, for a caller that proves what it finds if lr_needs_proof says so. */
LR_MUST_USE lr_status lr_family_with_atoms(lr_pool *pool, lr_family *out,
                                           const lr_parametric_system *system,
                                           const lr_exprs *trees, lr_order order);
/* The denominators at some values. Gives LR_UNDEFINED if one is zero. */
LR_MUST_USE lr_status lr_family_at(lr_pool *pool, lr_polys *out, const lr_family *family,
                                   const lr_valuation *at);
/* The same, with the products and powers at the root of each left as typed. */
LR_MUST_USE lr_status lr_family_system_at(lr_pool *pool, lr_system *out, const lr_family *family,
                                          const lr_valuation *at);
/* The quotient by some generators over k. `trace` is as in lr_f4_image, or NULL. */
LR_MUST_USE lr_status lr_quotient_by(lr_pool *pool, lr_quotient *out, const lr_polys *generators,
                                     bool learning, const lr_trace **trace);

LR_MUST_USE lr_status lr_branch_init(lr_pool *pool, lr_branch *out, const lr_family *family,
                                     const lr_component_answer *component);
/* Takes the operator of the component, if it has one. The domain must hold its coefficients. */
LR_MUST_USE lr_status lr_branch_adopt(lr_pool *pool, lr_branch *branch,
                                      const lr_component_answer *component);
LR_MUST_USE lr_status lr_branch_point(lr_pool *pool, lr_point *out, const lr_branch *branch,
                                      const lr_valuation *at);
/* Learns the multiplicity, which is 0 if the prime is no zero, and leaves it in the plan. */
LR_MUST_USE lr_status lr_branch_multiplicity(lr_pool *pool, lr_branch *branch,
                                             const lr_valuation *at);
/* The point, and the moments there (residue/point.h). */
LR_MUST_USE lr_status lr_branch_moments(lr_pool *pool, lr_point *point, lr_poly *moments,
                                        lr_branch *branch, const lr_valuation *at, bool learning);
/* Fills an empty list with values at the point, as normal forms in the family's order. */
LR_MUST_USE lr_status lr_branch_normal_forms(lr_pool *pool, lr_polys *list, const lr_branch *branch,
                                             const lr_valuation *at, const lr_point *point,
                                             const void *values, size_t count);
/* Fills in the orders and coefficients of a component: those of its operator, or its moments. Only
 * moments are proved: an operator is left to its certificate. */
LR_MUST_USE lr_status lr_branch_operator(lr_pool *pool, lr_component_answer *component,
                                         lr_branch *branch, bool as_moments);
LR_MUST_USE lr_status lr_family_operators(lr_pool *pool, lr_component_answer *components,
                                          size_t count, const lr_family *family, lr_method method);
/* Appends an element of the field, as a polynomial. */
LR_MUST_USE lr_status lr_polys_push_constant(lr_pool *pool, lr_polys *list, const void *c);

/* ---- primes.c */

/* Fills in the prime, the point and the degree of a component from any generators of an ideal, in
 * the order of the family. Gives LR_UNDEFINED if that has no zeros or infinitely many. */
LR_MUST_USE lr_status lr_family_prime(lr_pool *pool, lr_component_answer *out,
                                      const lr_family *family, const lr_exprs *generators);
/* All components, without their operators, with primes in grevlex, in no particular order. They are
 * not proved. */
LR_MUST_USE lr_status lr_family_components(lr_pool *pool, lr_component_answer **out, size_t *count,
                                           const lr_family *family);
/* Whether some generators with this many zeros are found to be prime at one of a few
 * specialisations. */
LR_MUST_USE lr_status lr_family_is_prime(lr_pool *pool, bool *out, const lr_family *family,
                                         const lr_component_answer *component);

#endif
