/* Affine-linear forms with rational charges, from trees to the rows of residue/jk/arrangement.h. */
#ifndef LR_SOLVE_PRODUCTS_LINEAR_H
#define LR_SOLVE_PRODUCTS_LINEAR_H

#include "expr/run.h"
#include "parametric/domain.h"

typedef struct {
    mpq_ptr row;         /* the charge; once all forms are read, the whole row */
    lr_poly top, bottom; /* of the constant term */
} lr_linear_form;

typedef struct {
    const lr_domain *domain;
    lr_polys relations; /* of the constants, in the ring of the domain */
    size_t count, capacity;
    lr_linear_form *items;
    /* Its outputs, in the symbols of the domain, are a basis over Q for the constant terms. */
    lr_program constants;
} lr_linear_forms;

LR_MUST_USE lr_status lr_linear_forms_init(lr_pool *pool, lr_linear_forms *out,
                                           const lr_domain *domain);
/* Appends a tree of the domain whose written degree is at most 1, if its charge is rational. */
LR_MUST_USE lr_status lr_linear_forms_read(lr_pool *pool, bool *is_rational, lr_linear_forms *forms,
                                           const lr_expr *e);
/* Finds the basic constants, and completes the rows. */
LR_MUST_USE lr_status lr_linear_forms_finish(lr_pool *pool, lr_linear_forms *forms);

#endif
