/* Gröbner bases of ideals, and of submodules under position over term, and what they decide.
 *
 * A basis here is reduced and monic, and sorted by ascending leading monomial, which makes it
 * unique. That of the zero ideal is empty. Generators may be zero or repeat. The order is that of
 * the list's ring, and is global; groebner/f4.h has local orders. */
#ifndef LR_GROEBNER_GROEBNER_H
#define LR_GROEBNER_GROEBNER_H

#include "poly/poly.h"

/* The working path, over any field. Over Q it works modulo primes and checks the result at a fresh
 * one; with the setting `certify` it proves the result. */
LR_MUST_USE lr_status lr_groebner(lr_pool *pool, lr_polys *out, const lr_polys *generators);
/* Over Q, and proved whatever the setting. */
LR_MUST_USE lr_status lr_groebner_proved(lr_pool *pool, lr_polys *out, const lr_polys *generators);
/* The same basis by Buchberger's algorithm: the reference. */
LR_MUST_USE lr_status lr_buchberger(lr_pool *pool, lr_polys *out, const lr_polys *generators);

/* The remainders of polynomials or vectors modulo a basis, always exact. One call for a whole list
 * is much faster than a call for each. */
LR_MUST_USE lr_status lr_normal_forms(lr_pool *pool, lr_polys *out, const lr_polys *list,
                                      const lr_polys *basis);
/* The normal form of the Jacobian determinant of n polynomials in n variables. */
LR_MUST_USE lr_status lr_jacobian_modulo(lr_pool *pool, lr_poly *out, const lr_polys *f,
                                         const lr_polys *basis);
LR_MUST_USE lr_status lr_normal_form(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                     const lr_polys *basis);
/* Whether the whole list lies in the ideal or module that has this basis. */
LR_MUST_USE lr_status lr_contains(lr_pool *pool, bool *out, const lr_polys *basis,
                                  const lr_polys *list);
/* Whether a list over Q is a Gröbner basis, reduced or not, of an ideal or module that contains
 * `members`, which may be NULL. Exact. */
LR_MUST_USE lr_status lr_is_groebner(lr_pool *pool, bool *out, const lr_polys *list,
                                     const lr_polys *members);
/* The reduced basis, from a Gröbner basis that need not be. */
LR_MUST_USE lr_status lr_interreduce(lr_pool *pool, lr_polys *out, const lr_polys *list);

/* The dimension of the set of zeros of the ideal that has this basis, or -1 if it is empty. */
LR_MUST_USE lr_status lr_krull_dimension(lr_pool *pool, int64_t *out, const lr_polys *basis);
/* dim Q[x]/I for the ideal of these generators, or LR_UNDEFINED if that is not finite. It is
 * confirmed at independent primes, with no lifting; with the setting `certify` it is proved. */
LR_MUST_USE lr_status lr_count_zeros(lr_pool *pool, size_t *out, const lr_polys *generators);
/* The same, and proved whatever the setting: by Bézout's theorem if that applies, which is quick.
 */
LR_MUST_USE lr_status lr_count_zeros_proved(lr_pool *pool, size_t *out, const lr_polys *generators);

/* The basis in `ring`, which differs only in its order, from a basis of a zero-dimensional ideal,
 * by linear algebra (FGLM). Gives LR_UNDEFINED for other ideals. */
LR_MUST_USE lr_status lr_change_order(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                      const lr_polys *basis);
/* The same, and proved whatever the setting. */
LR_MUST_USE lr_status lr_change_order_proved(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                             const lr_polys *basis);
/* By the same method, the basis of the polynomials that vanish at a point, whose coordinates lie in
 * an extension of the ring's field. */
LR_MUST_USE lr_status lr_ideal_of_point(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                        const lr_field *algebra, const void *point);

#endif
