/* The algebra k[x_1]/(f_1) x ... x k[x_n]/(f_n), as a tensor product, over any field. Its elements
 * are sparse polynomials, so its dimension costs nothing by itself.
 *
 * The ring has one more variable, the last, which its users keep for a generating function. */
#ifndef LR_RESIDUE_SEPARABLE_ALGEBRA_H
#define LR_RESIDUE_SEPARABLE_ALGEBRA_H

#include "expr/run.h"
#include "linalg/sparse.h"

/* Relations that tie the variables together. Elements need not be normal forms: a division costs
 * as much as the basis is long, so short ones wait until they pass the top degree. */
typedef struct {
    lr_polys basis;
    lr_exp top_degree;
    double terms_left; /* for divisions to meet, before they decline */
} lr_sparse_quotient;

typedef struct {
    lr_ring ring;
    lr_exp *degrees;
    /* x^degree is the sum of values[j] x^(degree - at[j]). With no entries, series are cut off. */
    lr_sparse *tails;
    lr_sparse_quotient *quotient; /* if set, it stands in place of the tails */
} lr_algebra;

/* With every degree 1 and no tails, for the caller to change. */
LR_MUST_USE lr_status lr_algebra_init(lr_pool *pool, lr_algebra *out, const lr_field *k,
                                      uint32_t nvars);
/* The algebra of a zero-dimensional basis, in its own ring, and the variables as elements. */
LR_MUST_USE lr_status lr_algebra_of_quotient(lr_pool *pool, lr_algebra *out, lr_polys *variables,
                                             lr_sparse_quotient *quotient);
/* Makes f the relation for `var`. It has positive degree, in a ring of one variable, and is changed
 * to the monic polynomial that the variable satisfies, which may be a multiple of x. Writes x as an
 * element. The total of g(x) dx / f is then the top coefficient of g(x) times a constant, by which
 * `scale` is multiplied. */
LR_MUST_USE lr_status lr_algebra_relate(lr_pool *pool, lr_algebra *a, uint32_t var, lr_poly *f,
                                        lr_poly *x, void *scale);

/* Each of these replaces f, which must lie in the pool, and frees the old one. */
LR_MUST_USE lr_status lr_algebra_reduce(lr_pool *pool, const lr_algebra *a, lr_poly *f);
LR_MUST_USE lr_status lr_algebra_times(lr_pool *pool, const lr_algebra *a, lr_poly *f,
                                       const lr_poly *g);
LR_MUST_USE lr_status lr_algebra_times_power(lr_pool *pool, const lr_algebra *a, lr_poly *f,
                                             const lr_poly *g, uint32_t exponent);

/* The outputs of a program that never inverts. Its first symbols are these elements, and any other
 * symbol s is element s of `values`, in the field. */
LR_MUST_USE lr_status lr_algebra_run(lr_pool *pool, lr_poly **out, const lr_algebra *a,
                                     const lr_program *program, const lr_polys *variables,
                                     const void *values);
/* f at these elements. */
LR_MUST_USE lr_status lr_algebra_compose(lr_pool *pool, lr_poly *out, const lr_algebra *a,
                                         const lr_poly *f, const lr_polys *variables);

/* Over Q, multiplies f by the least integer that clears its fractions, and writes that. Over other
 * fields it writes 1. */
void lr_clear_fractions(lr_poly *f, mpq_ptr factor);
/* The dimension in the variables that f holds. */
double lr_algebra_span(const lr_algebra *a, const lr_poly *f);

#endif
