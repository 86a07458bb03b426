/* The steps of factorisation over Z. Throughout, f is primitive and square-free, with a positive
 * leading coefficient and f(0) != 0, and irreducible factors are appended to `out`. */
#ifndef LR_FACTOR_STEPS_H
#define LR_FACTOR_STEPS_H

#include "arith/univariate/modpoly.h"

/* ---- The whole way, with shortcuts for polynomials in a power of x (deflate.c) */

LR_MUST_USE lr_status lr_factor_deflating(lr_pool *pool, lr_zpolys *out, const lr_zpoly *f);

/* ---- Factors modulo a prime (local.c) */

typedef struct {
    size_t count;
    lr_modpoly *items; /* monic, irreducible and distinct */
} lr_local_factors;

/* Factors f modulo the best of a few primes, or gives a count of 0 if the degrees of the local
 * factors prove f irreducible. All true factors are known to have degrees that `step` divides. */
LR_MUST_USE lr_status lr_factor_locally(lr_pool *pool, lr_local_factors *out, const lr_zpoly *f,
                                        size_t step);

/* ---- Factors modulo a power of that prime (hensel.c) */

/* f is its leading coefficient times the product of the monic `items`, modulo `modulus`. */
typedef struct {
    lr_zpoly f;
    const lr_field *field;
    mpz_ptr modulus;
    size_t count;
    lr_zpoly *items;
} lr_lifted_factors;

/* Takes factors that are right modulo the prime to a modulus of more than `bits` bits, in place. */
LR_MUST_USE lr_status lr_hensel_lift(lr_pool *pool, lr_lifted_factors *lifted, size_t bits);

/* ---- From local factors to true ones (recombine.c, knapsack.c) */

/* Whether the chosen local factors, of at most half the degree of f, make up a true factor of
 * `*rest`, which divides f. If so it is appended to `out`, and `*rest` is divided by it. */
LR_MUST_USE lr_status lr_try_factor(lr_pool *pool, bool *found, lr_zpolys *out, lr_zpoly *rest,
                                    const lr_lifted_factors *lifted, const size_t *chosen,
                                    size_t count);
/* Zassenhaus's method. Of many local factors it tries each alone, and leaves the rest. */
LR_MUST_USE lr_status lr_recombine_subsets(lr_pool *pool, lr_zpolys *out,
                                           lr_lifted_factors *lifted);
/* Van Hoeij's method, for any number of local factors. It lifts them further if it has to. */
LR_MUST_USE lr_status lr_factor_by_knapsack(lr_pool *pool, lr_zpolys *out,
                                            lr_lifted_factors *lifted);

#endif
