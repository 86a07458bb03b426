/* The zeros of an ideal as one linear form u sees them, modulo primes (Wiedemann's method).
 *
 * The Krylov sequence of a functional l on the quotient ring is l, l u, l u^2, ..., where l a
 * stands for the functional b -> l(a b). If m is its minimal polynomial, then for each element a
 * the sum of l(a u^i) / t^(i+1) is a fraction N_a(t) / m(t). Where a is a function of u, it is N_a
 * / N_1. */
#ifndef LR_PRIMDEC_KRYLOV_H
#define LR_PRIMDEC_KRYLOV_H

#include "primdec/iteration.h"

typedef struct {
    size_t degree;
    void *minimal;         /* the monic m of least degree with l m(u) = 0, from the constant up */
    const lr_field *field; /* k[t]/(m) */
    void *numerators;      /* in that field: N_1, and then N_a for each element a asked for */
    lr_matrix values;      /* row i, for i below the degree: l(u^i), and then each l(a u^i) */
} lr_krylov;

/* The quotient by the image in k of a reduced basis over Q. */
LR_MUST_USE lr_status lr_quotient_modulo(lr_pool *pool, lr_quotient *out, const lr_field *k,
                                         const lr_polys *basis);
/* The Krylov sequence of a random functional has the minimal polynomial of u itself. */
LR_MUST_USE lr_status lr_random_functional(lr_pool *pool, void **out, const lr_quotient *q);

/* With a chance of about degree / p it finds only a factor of m. */
LR_MUST_USE lr_status lr_krylov_of(lr_pool *pool, lr_krylov *out, lr_quotient *q,
                                   const lr_multiplier *u, const void *functional,
                                   const lr_polys *elements);
/* out = m' / N_1 in the sequence's field. If m is square-free, l times out(u) is the plain sum over
 * the zeros. */
LR_MUST_USE lr_status lr_krylov_trace_weight(lr_pool *pool, void **out, const lr_krylov *krylov);

/* A form with small coefficients that may separate the zeros. Attempt 0 gives the last variable,
 * whose matrix a grevlex basis mostly shows outright, and later ones draw from ever wider ranges.
 */
void lr_draw_form(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t attempt);
/* The attempt whose range is so wide that it hardly ever fails. */
enum { LR_WIDE_FORM = 12 };
/* One whose last coefficient is 1, and the others from -bound to bound. */
void lr_draw_form_within(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t bound);

#endif
