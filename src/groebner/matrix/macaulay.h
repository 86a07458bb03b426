/* Symbolic preprocessing: lays out multiples of polynomials as the rows of a matrix whose columns
 * are monomials, the largest first, with a reducer for every column that can have one. */
#ifndef LR_GROEBNER_MATRIX_MACAULAY_H
#define LR_GROEBNER_MATRIX_MACAULAY_H

#include "groebner/matrix/row_reduction.h"
#include "groebner/pairs.h"

/* The monomials of a polynomial. They enter the table when a row first needs them. */
typedef struct {
    size_t length;
    const lr_exp *monomials;
    uint32_t *ids;
} lr_support;

typedef struct {
    lr_table table;    /* its pool holds what lasts from one matrix to the next */
    lr_exp max_degree; /* rows end before their first term of higher degree */
    size_t source_count, source_capacity, value_capacity;
    lr_support *sources;
    const void **values; /* the coefficients of each source */
    lr_arena lasting, passing;
    lr_exp *multiplier;

    lr_layout layout;
    size_t column_capacity, state_capacity;
    uint32_t *columns; /* the monomial of each column */
    uint32_t *states;  /* of each monomial, while a matrix is laid out; otherwise 0 */
} lr_macaulay;

/* Give it a scratch pool. */
LR_MUST_USE lr_status lr_macaulay_init(lr_pool *pool, lr_macaulay *out, const lr_ring *ring);
/* Each numbers the next sources. The coefficients and the list must outlive the matrices. */
LR_MUST_USE lr_status lr_macaulay_add_polys(lr_macaulay *m, const lr_polys *list);
LR_MUST_USE lr_status lr_macaulay_add_result(lr_macaulay *m, const lr_row *row);

/* Forgets the last matrix. */
void lr_macaulay_start(lr_macaulay *m);
/* Adds a source as a target. If `monic`, it is to serve as the pivot of its own column. */
LR_MUST_USE lr_status lr_macaulay_target(lr_macaulay *m, uint32_t source, bool monic);
/* Adds both halves of each S-polynomial: one reducer for each lcm, and the others as targets. */
LR_MUST_USE lr_status lr_macaulay_pairs(lr_macaulay *m, const lr_pair *pairs, size_t count);
/* Adds the reducers, which are multiples of the sources that the leads name, and sorts columns. */
LR_MUST_USE lr_status lr_macaulay_close(lr_macaulay *m, const lr_leads *leads);

/* The polynomial that a vector over the columns stands for. */
LR_MUST_USE lr_status lr_macaulay_poly(lr_pool *pool, lr_poly *out, const lr_macaulay *m,
                                       const uint32_t *at, const void *values, size_t length);

#endif
