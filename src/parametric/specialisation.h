/* A specialisation of a family: rational values for the parameters give a problem over Q, in which
 * the generators of K are further variables. The primes over K and over Q then correspond one to
 * one.
 */
#ifndef LR_PARAMETRIC_SPECIALISATION_H
#define LR_PARAMETRIC_SPECIALISATION_H

#include "parametric/domain.h"

typedef struct {
    const lr_domain *domain;
    lr_ring ring;           /* over Q, in the variables and then the generators */
    const lr_expr **values; /* for each symbol of the domain: a number for a parameter, or NULL */
    uint32_t *renaming;     /* from those symbols to this ring's */
    bool exact;             /* set it to have primes proved, whatever the settings */
} lr_specialisation;

/* Each value is a random integer from `low` to 2 * low, over `divisor`. */
LR_MUST_USE lr_status lr_specialisation_draw(lr_pool *pool, lr_specialisation *out,
                                             const lr_domain *domain, uint32_t low,
                                             uint32_t divisor);
/* A polynomial in the variables at those values, up to a factor in K. */
LR_MUST_USE lr_status lr_specialisation_poly(lr_pool *pool, lr_poly *out,
                                             const lr_specialisation *special, const lr_expr *e);
/* Each of a list, and then the relations of K. */
LR_MUST_USE lr_status lr_specialisation_ideal(lr_pool *pool, lr_polys *out,
                                              const lr_specialisation *special,
                                              const lr_exprs *generators);
/* The reduced basis over Q of an ideal at those values if it is prime there, and otherwise none.
 * Then the ideal is prime over K(a, b, ...) too, unless it has more zeros at other values. */
LR_MUST_USE lr_status lr_specialisation_prime(lr_pool *pool, lr_polys *out,
                                              const lr_specialisation *special,
                                              const lr_exprs *generators);

/* The way back: polynomials of the specialisation as trees in the symbols of the domain. */
LR_MUST_USE lr_status lr_specialisation_trees(lr_pool *pool, lr_exprs *out,
                                              const lr_specialisation *special,
                                              const lr_polys *list);

#endif
