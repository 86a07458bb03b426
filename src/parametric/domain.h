/* The field K(a, b, ...) of one problem. Each generator of K gets a symbol after those of the user,
 * so that all data become polynomials over Q. So does pi, which is transcendental and therefore a
 * generic value of one more parameter.
 *
 * Other constants, such as E and log(2), are atoms. They become parameters too, but since they may
 * be related, a result with them needs the check of parametric/proof.h. */
#ifndef LR_PARAMETRIC_DOMAIN_H
#define LR_PARAMETRIC_DOMAIN_H

#include "groebner/quotient.h"
#include "parametric/parametric.h"
#include "parametric/radicals.h"

typedef struct {
    lr_symbols symbols;
    /* Over Q, in all symbols: the variables, the parameters, the generators of K, pi and the
     * atoms. The generators are the declared constants, the numbers of parametric/numbers.h, the
     * real roots, and I if it is needed. */
    lr_ring ring;
    const lr_expr **meanings; /* for each symbol, what it stands for; NULL for the user's own */

    uint32_t nparams; /* of those that occur, with pi and the atoms among them */
    uint32_t *params; /* their symbols */

    uint32_t first_generator, ngenerators;
    lr_polys relations; /* the reduced basis of the ideal of K, in the generators alone */
    lr_table basis;     /* its standard monomials, if there are generators */
    size_t degree;

    lr_exprs numbers, atoms; /* the inner numbers first */
    lr_radicals radicals;
    const lr_expr **roots, *i, *pi; /* the symbols for these, or numbers for roots of order 1 */
} lr_domain;

/* The least field with the declared constants in which these trees are rational functions of the
 * variables. They must be such. Gives LR_UNDEFINED if they hold atoms. Also seeds the random
 * numbers. */
LR_MUST_USE lr_status lr_domain_init(lr_pool *pool, lr_domain *out,
                                     const lr_parametric_system *system, const lr_exprs *trees);
/* The same, but with atoms too. */
LR_MUST_USE lr_status lr_domain_with_atoms(lr_pool *pool, lr_domain *out,
                                           const lr_parametric_system *system,
                                           const lr_exprs *trees);

/* The relations of K in a ring that numbers the generators as the domain's ring does. */
LR_MUST_USE lr_status lr_domain_relations(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                          const lr_domain *domain);

/* Whether a tree is a rational function of the symbols, pi, I, roots of rationals, and the numbers
 * and atoms of the domain. With no domain, any constant will do. */
bool lr_domain_holds(const lr_domain *domain, const lr_expr *e);

/* One of those trees, or an answer over the field, in the symbols of the ring alone. */
LR_MUST_USE lr_status lr_domain_rewrite(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                        const lr_expr *e);
/* The way back: a polynomial in the symbols of the ring as a tree in the user's. */
LR_MUST_USE lr_status lr_domain_tree(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                     const lr_poly *f);

#endif
