/* Multiplication by a linear form in a quotient ring, prepared for being applied many times.
 *
 * Most products of a variable and a standard monomial are standard again, and the others tend to
 * have full normal forms. So the matrix is kept as a dense block of its full rows and a sparse
 * rest.
 */
#ifndef LR_PRIMDEC_MULTIPLIER_H
#define LR_PRIMDEC_MULTIPLIER_H

#include "groebner/quotient.h"

typedef enum {
    LR_ON_ELEMENTS,   /* from the coordinates of a to those of u a */
    LR_ON_FUNCTIONALS /* from the values of l on the standard monomials to those of a -> l(u a) */
} lr_action;

typedef struct {
    const lr_field *field;
    size_t dimension;
    lr_action action;
    uint32_t *full; /* the numbers of the rows in the block */
    size_t full_count;
    /* On functionals, both of these are transposed. */
    lr_matrix block;
    lr_sparse *rest;
    void *gathered, *sums; /* work space */
} lr_multiplier;

/* The form u has a coefficient for each variable. */
LR_MUST_USE lr_status lr_multiplier_init(lr_pool *pool, lr_multiplier *out, lr_quotient *q,
                                         const int32_t *form, lr_action action);
/* out = u v */
void lr_multiplier_apply(const lr_multiplier *u, void *out, const void *v);
/* The matrix whose row i is the element u^i, for i < count. */
LR_MUST_USE lr_status lr_multiplier_powers(lr_pool *pool, lr_matrix *out, const lr_multiplier *u,
                                           size_t count);
/* v = c(u) v, for the polynomial c with `length` coefficients, from the constant one up. */
LR_MUST_USE lr_status lr_multiplier_horner(lr_pool *pool, void *v, const lr_multiplier *u,
                                           const void *c, size_t length);

/* out = x v, for a variable that is needed only once. */
LR_MUST_USE lr_status lr_multiply_by_variable(lr_pool *pool, void *out, lr_quotient *q,
                                              uint32_t var, const void *v, lr_action action);

#endif
