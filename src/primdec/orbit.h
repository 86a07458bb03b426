/* The zeros of an ideal as one linear form u sees them, modulo primes.
 *
 * The orbit of a functional l on the quotient ring is l, l u, l u^2, ..., where l a stands for the
 * functional b -> l(a b). The trace is the sum over the zeros, each weighted by its multiplicity.
 * So the minimal polynomial of its orbit has a simple root for each value that u takes on them. */
#ifndef LR_PRIMDEC_ORBIT_H
#define LR_PRIMDEC_ORBIT_H

#include "groebner/quotient.h"

typedef struct {
    size_t degree;
    void *minimal;  /* the monic m of least degree with l m(u) = 0, from the constant term up */
    lr_matrix rows; /* row i, for i < degree, is l u^i on the standard monomials */
} lr_orbit;

/* The quotient by the image in k of a reduced basis over Q. */
LR_MUST_USE lr_status lr_quotient_modulo(lr_pool *pool, lr_quotient *out, const lr_field *k,
                                         const lr_polys *basis);
/* The trace of multiplication by each standard monomial, over any field. */
LR_MUST_USE lr_status lr_quotient_trace(lr_pool *pool, void **out, lr_quotient *q);

/* By Wiedemann's method, which with a chance of about degree / p finds only a factor of m. For a
 * NULL functional it takes a random one, and m is the minimal polynomial of u. */
LR_MUST_USE lr_status lr_orbit_of(lr_pool *pool, lr_orbit *out, lr_quotient *q, const int32_t *form,
                                  const void *functional);

/* From the orbit of the trace: whether u takes a different value at each zero. */
LR_MUST_USE lr_status lr_orbit_separates(lr_pool *pool, bool *out, lr_quotient *q,
                                         const lr_orbit *orbit);
/* From the orbit of the trace: the `degree` coefficients of the polynomial v whose value at a root
 * t of m is m'(t) times the weighted sum of a over the zeros where u = t. */
LR_MUST_USE lr_status lr_orbit_numerator(lr_pool *pool, void *out, const lr_orbit *orbit,
                                         const lr_sparse *a);

/* A form with small coefficients that may separate the zeros. Attempt 0 gives the last variable,
 * whose matrix a grevlex basis mostly shows outright, and later ones draw from ever wider ranges.
 */
void lr_draw_form(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t attempt);
/* Over one prime: a small form that does separate, and the orbit of the trace under it. */
LR_MUST_USE lr_status lr_separating_form(lr_pool *pool, int32_t *form, lr_orbit *orbit,
                                         lr_quotient *q);

#endif
