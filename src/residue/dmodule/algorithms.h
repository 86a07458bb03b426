/* The algorithms of the paper in their order, over any field. paper.c has Algorithms 1 to 5 over Q
 * as they are printed, on Gröbner bases of modules; the other files find the same objects faster.
 */
#ifndef LR_RESIDUE_DMODULE_ALGORITHMS_H
#define LR_RESIDUE_DMODULE_ALGORITHMS_H

#include "primdec/primdec.h"
#include "residue/dmodule/cohomology.h"
#include "residue/dmodule/dmodule.h"
#include "residue/dmodule/steps.h"

/* ---- Algorithms 1 to 3: Noether operators (noether.c) */
/* The symbols of a basis over K of the operators that send the primary ideal into the prime. They
 * are monic and ascend from 1, and no leading term occurs in another. */
LR_MUST_USE lr_status lr_noether_basis(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                                       const lr_polys *primary);
LR_MUST_USE lr_status lr_noether_as_printed(lr_pool *pool, lr_polys *out,
                                            const lr_residue_field *field, const lr_primary *part);

/* ---- Algorithms 4 and 5: annihilators of sigma = [1 / f_1...f_n] (annihilators.c) */
typedef struct {
    lr_pool *pool;
    lr_cohomology cohomology;
    lr_polys derivatives; /* d^a sigma, by the number of a */
    lr_span span;         /* of the classes x^b d^a sigma so far */
    lr_polys found;       /* of order 1 and more, ascending */
} lr_annihilator_search;

/* The search is for the part of sigma at the zeros of J, as in cohomology.h. The annihilators of
 * order 0 are J itself. */
LR_MUST_USE lr_status lr_annihilator_search_init(lr_pool *pool, lr_annihilator_search *out,
                                                 const lr_polys *f, const lr_polys *basis);
/* Finds those of the next order, and lets `fresh` point at them until the next call. With J, all
 * that were found generate every annihilator up to that order, as a left ideal. */
LR_MUST_USE lr_status lr_annihilator_search_next(lr_polys *fresh, lr_annihilator_search *search);

/* Over Q and as printed: from generators of those of order below r, or from none at r = 0, to those
 * up to order r. They generate even as a module over the polynomials. */
LR_MUST_USE lr_status lr_annihilators_as_printed(lr_pool *pool, lr_polys *known, const lr_polys *f,
                                                 uint32_t r);
/* For it: the s with p (1 / g) = s / g^(r + 1), where p has order at most r. */
LR_MUST_USE lr_status lr_weyl_numerator(lr_pool *pool, lr_poly *out, const lr_weyl *p,
                                        const lr_poly *g, uint32_t r);

/* ---- Algorithms 6 and 7: the operator of one component (operator.c, component.c) */
/* The symbol of T, for a component of the ideal of f. Showing steps
 * needs the field to be Q. */
LR_MUST_USE lr_status lr_residue_symbol(lr_pool *pool, lr_poly *out, const lr_residue_field *field,
                                        const lr_polys *f, const lr_primary *part,
                                        const lr_observation *steps);
/* Over Q itself, where every step can be shown, and proved by the certificate. */
LR_MUST_USE lr_status lr_component_observed(lr_pool *pool, lr_component *out, const lr_polys *f,
                                            const lr_primary *part, const lr_observation *steps);

/* Modulo primes, where the numbers met on the way cannot grow. Only T is reconstructed, and it
 * passes the certificate at a fresh prime. */
LR_MUST_USE lr_status lr_component_lifted(lr_pool *pool, lr_component *out, const lr_polys *f,
                                          const lr_primary *part);

/* ---- What they share (multiples.c) */
/* Inserts each variable times each monomial of `from`, in ascending order. `out` may be `from`. */
LR_MUST_USE lr_status lr_insert_multiples(lr_pool *pool, lr_table *out, const lr_table *from);

#endif
