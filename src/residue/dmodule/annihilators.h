/* Annihilators of the class sigma = [1 / f_1...f_n], order by order, over any field: Algorithms 4
 * and 5 of the paper. annihilators_plain.c has them as printed, and annihilators.c the working
 * path, which finds the same left ideal. */
#ifndef LR_RESIDUE_DMODULE_ANNIHILATORS_H
#define LR_RESIDUE_DMODULE_ANNIHILATORS_H

#include "residue/dmodule/cohomology.h"
#include "weyl/weyl.h"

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

/* The reference for lr_annihilators, over Q. These generate the annihilators up to that order even
 * as a module over the polynomials. */
LR_MUST_USE lr_status lr_annihilators_plain(lr_pool *pool, lr_polys *out, const lr_polys *f,
                                            uint32_t order);
/* For it: the s with p (1 / g) = s / g^(r + 1), where p has order at most r. */
LR_MUST_USE lr_status lr_weyl_numerator(lr_pool *pool, lr_poly *out, const lr_weyl *p,
                                        const lr_poly *g, uint32_t r);

#endif
