/* The quotient ring of a zero-dimensional ideal over any field, as a vector space on the standard
 * monomials. In a local order it is the local algebra at the origin.
 *
 * Normal forms of monomials are remembered, so one thread uses a quotient at a time. */
#ifndef LR_GROEBNER_QUOTIENT_H
#define LR_GROEBNER_QUOTIENT_H

#include "linalg/matrix.h"
#include "linalg/sparse.h"
#include "poly/poly.h"

typedef struct lr_quotient_memo lr_quotient_memo;

typedef struct {
    lr_ring ring;
    size_t dimension;
    /* Numbers 0 to dimension - 1 are the standard monomials, from 1 onwards: ascending in a global
     * order, descending in a local one. Other monomials follow as they are met. */
    lr_table table;
    lr_exp top_degree; /* all monomials above it are 0 */
    lr_quotient_memo *memo;
} lr_quotient;

/* Whether the leading monomials include a power of each variable. True of the unit ideal. */
bool lr_is_zero_dimensional(const lr_polys *basis);

/* The failure for a dimension past LR_MAX_DIMENSION. */
LR_MUST_USE lr_status lr_too_many_zeros(lr_pool *pool);

/* The standard monomials of a reduced basis up to `max_degree`, by ascending degree. Gives LR_LIMIT
 * past LR_MAX_DIMENSION of them. */
LR_MUST_USE lr_status lr_standard_monomials(lr_pool *pool, lr_table *out, const lr_polys *basis,
                                            lr_exp max_degree);

/* From a reduced monic basis, which must outlive the quotient. Gives LR_UNDEFINED if the dimension
 * is not finite. */
LR_MUST_USE lr_status lr_quotient_init(lr_pool *pool, lr_quotient *out, const lr_polys *basis);

/* The quotient by all monomials but those given, which include each other's divisors. */
LR_MUST_USE lr_status lr_quotient_by_monomials(lr_pool *pool, lr_quotient *out,
                                               const lr_table *standard);

/* In grevlex, the quotient by the parts of top degree of all polynomials of the ideal. It has the
 * same standard monomials, and refers to q. */
LR_MUST_USE lr_status lr_quotient_graded(lr_pool *pool, lr_quotient *out, const lr_quotient *q);

/* The coordinates of the monomial with this number in the table. They stay valid. */
LR_MUST_USE lr_status lr_quotient_monomial(lr_quotient *q, lr_sparse *out, uint32_t id);
/* Writes the `dimension` coordinates of f, which is over the same field. */
LR_MUST_USE lr_status lr_quotient_coordinates(lr_quotient *q, void *out, const lr_poly *f);
/* The polynomial with these coordinates. */
LR_MUST_USE lr_status lr_quotient_poly(lr_pool *pool, lr_poly *out, const lr_quotient *q,
                                       const void *coordinates);
/* Row b holds the coordinates of f times standard monomial b. */
LR_MUST_USE lr_status lr_quotient_matrix(lr_pool *pool, lr_matrix *out, lr_quotient *q,
                                         const lr_poly *f);

/* A nonzero quotient as a field whose elements are coordinate vectors, and the classes of the
 * variables in it. Of dimension 1 it is the ring's own field; otherwise it is an extension with the
 * variables as generators. */
LR_MUST_USE lr_status lr_quotient_field(lr_pool *pool, const lr_field **field, void **point,
                                        lr_quotient *q);

#endif
