/* Multiplication by a linear form u in a quotient ring, prepared for being applied many times.
 *
 * Most products of a variable and a standard monomial are standard again, and the others tend to
 * have full normal forms. So a row of the matrix is mostly either a copy or a dense dot product. */
#ifndef LR_PRIMDEC_MULTIPLIER_H
#define LR_PRIMDEC_MULTIPLIER_H

#include "arith/lifting/stored.h"
#include "groebner/quotient.h"

typedef enum {
    LR_ON_ELEMENTS,   /* from the coordinates of a to those of u a */
    LR_ON_FUNCTIONALS /* from the values of l on the standard monomials to those of a -> l(u a) */
} lr_action;

typedef struct {
    const lr_field *field;
    size_t dimension, entries;
    lr_sparse *rows;   /* u times each standard monomial; one that is nearly full lists its zeros */
    bool *is_standard; /* whether that product is a standard monomial */
    /* The columns in an order in which those that share rows stand together, as they do if the
     * ideal has a symmetry. A full row is a stretch of this list, and `starts` says where. */
    uint32_t *columns, *starts;
    uint32_t *places;      /* of each column in that list */
    void *sums, *gathered; /* work space */
} lr_multiplier;

/* The form has a coefficient for each variable. The quotient must outlive the multiplier. */
LR_MUST_USE lr_status lr_multiplier_init(lr_pool *pool, lr_multiplier *out, lr_quotient *q,
                                         const int32_t *form);
LR_MUST_USE lr_status lr_multiplier_of_variable(lr_pool *pool, lr_multiplier *out, lr_quotient *q,
                                                uint32_t var);
/* The same for any polynomial of low degree. */
LR_MUST_USE lr_status lr_multiplier_of(lr_pool *pool, lr_multiplier *out, lr_quotient *q,
                                       const lr_poly *u);

/* A row of a multiplier over Q, for making those over lane fields. */
typedef struct {
    uint32_t *at;
    lr_stored values;
    bool is_standard;
} lr_stored_row;

LR_MUST_USE lr_status lr_multiplier_modulo(lr_pool *pool, lr_multiplier *out, const lr_field *k,
                                           const lr_stored_row *rows, size_t dimension);

/* out = u v */
void lr_multiplier_apply(const lr_multiplier *u, void *out, const void *v, lr_action action);

/* The trace of multiplication by each standard monomial of a nonzero quotient, over any field. */
LR_MUST_USE lr_status lr_quotient_trace(lr_pool *pool, void **out, lr_quotient *q);

#endif
