/* Primary decomposition of ideals over Q that have finitely many zeros.
 *
 * Generators may be any number of polynomials over Q, in any order of monomials. Every basis that
 * comes out is reduced and monic, in grevlex, by ascending leading monomial. Infinitely many zeros
 * give LR_UNDEFINED. */
#ifndef LR_PRIMDEC_PRIMDEC_H
#define LR_PRIMDEC_PRIMDEC_H

#include "poly/poly.h"

/* A rational univariate representation. At the zero where the linear form takes the value t,
 * minimal(t) = 0 and variable i is numerator i at t, over the derivative of `minimal` at t.
 * Coefficients ascend from the constant one. */
typedef struct {
    size_t degree;
    int32_t *form;      /* a coefficient for each variable */
    mpq_ptr minimal;    /* degree + 1 coefficients; monic and square-free */
    mpq_ptr numerators; /* `degree` coefficients for each variable in turn */
} lr_rur;

/* Some of the zeros that a representation describes: those at which a factor of `minimal` vanishes.
 */
typedef struct {
    const lr_rur *all;
    mpq_srcptr factor; /* monic, from the constant coefficient up */
} lr_root_set;

/* `degree` conjugate zeros, each of the same multiplicity. */
typedef struct {
    lr_polys prime;
    lr_polys primary; /* empty unless asked for */
    size_t degree, multiplicity;
    /* Set if all zeros of the ideal are simple and were found that way, and these are a good part.
     */
    lr_root_set roots;
} lr_primary;

typedef struct {
    size_t count;      /* 0 for the unit ideal */
    lr_primary *items; /* in the order of lr_primary_compare */
} lr_decomposition;

/* The canonical order of components: by degree, then multiplicity, then the polynomials of the
 * prime in turn. Of two polynomials, the one with the smaller leading monomial comes first, and
 * then the one with the larger coefficient where they first differ. So rational points ascend by
 * their last coordinate. Negative if a comes first. */
int lr_primary_compare(const lr_primary *a, const lr_primary *b);
LR_MUST_USE lr_status lr_decomposition_sort(lr_pool *pool, lr_decomposition *d);

/* Works modulo primes. The result is confirmed at independent primes, or proved over Q if the
 * settings say `certify`. Without primaries, that proof takes the multiplicities on trust but for
 * their sum: the residue certificate proves each of them. */
LR_MUST_USE lr_status lr_decompose(lr_pool *pool, lr_decomposition *out, const lr_polys *generators,
                                   bool with_primaries);
/* The reference version, after Gianni, Trager and Zacharias: the same result, with primaries, by
 * Groebner bases over Q. */
LR_MUST_USE lr_status lr_decompose_gtz(lr_pool *pool, lr_decomposition *out,
                                       const lr_polys *generators);
/* The basis of the radical, which is the intersection of the primes. */
LR_MUST_USE lr_status lr_radical(lr_pool *pool, lr_polys *out, const lr_polys *generators);

/* ---- Proofs over Q, whatever the settings (prove.c) */

/* Whether a list from any source, in any global order, is the reduced monic basis of a maximal
 * ideal, by ascending leading monomial. If so, `*degree` is the number of its zeros; if not, 0. */
LR_MUST_USE lr_status lr_is_prime_ideal(lr_pool *pool, bool *out, size_t *degree,
                                        const lr_polys *list);

/* ---- The zeros of a prime as the roots of one polynomial (rur.c) */

/* From the reduced basis of a prime. The last variable is the form if it can be. */
LR_MUST_USE lr_status lr_prime_rur(lr_pool *pool, lr_rur *out, const lr_polys *prime);
/* The same without a check, for a caller that checks what it makes of it. */
LR_MUST_USE lr_status lr_guess_rur(lr_pool *pool, lr_rur *out, const lr_polys *prime);

#endif
