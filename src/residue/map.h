/* The residue map of n polynomials over Q in n variables: for each prime component, the operator T
 * with Res(phi dx / f_1...f_n) = (T phi)(b) at each of its zeros b. */
#ifndef LR_RESIDUE_MAP_H
#define LR_RESIDUE_MAP_H

#include "poly/product.h"

/* The denominators as they were typed: ring.nvars of them, in a grevlex ring over Q. */
typedef struct {
    lr_ring ring;
    lr_product *denominators;
} lr_system;

/* The sum of coefficients[i] * d^(order i), with plain derivatives. The orders are monomials of the
 * system's ring, descending. No coefficient is zero, and each is in normal form modulo the prime.
 */
typedef struct {
    size_t length;
    lr_exp *orders;
    lr_poly *coefficients;
} lr_operator;

typedef struct {
    lr_polys prime; /* the reduced monic basis, by ascending leading monomial */
    size_t degree, multiplicity;
    lr_operator op;
} lr_component;

typedef struct {
    lr_system system;
    size_t count;
    lr_component *components; /* by degree, then multiplicity, then prime */
    bool complete;            /* false if only one point was asked for */
    bool proved;              /* over Q; otherwise checked at fresh primes */
} lr_map;

typedef enum { LR_METHOD_AUTO, LR_METHOD_DMODULE, LR_METHOD_DUALITY, LR_METHOD_PAPER } lr_method;
#define LR_BY_DMODULES(method) ((method) == LR_METHOD_DMODULE || (method) == LR_METHOD_PAPER)

/* The denominators multiplied out. */
LR_MUST_USE lr_status lr_system_expand(lr_pool *pool, lr_polys *out, const lr_system *system);

/* Maps refer to the system, which must outlive them. Both give LR_UNDEFINED for a zero denominator.
 */

/* Gives LR_UNDEFINED if there are infinitely many zeros. */
LR_MUST_USE lr_status lr_map_compute(lr_pool *pool, lr_map *out, const lr_system *system,
                                     lr_method method);
/* The one component at a prime, given by its reduced basis; none if that is not a zero. Works
 * locally, and gives LR_UNDEFINED if the zero is not isolated. */
LR_MUST_USE lr_status lr_map_compute_at(lr_pool *pool, lr_map *out, const lr_system *system,
                                        const lr_polys *prime, lr_method method);

/* Proves a map from any source over Q: the primes are reduced bases, prime and distinct, each
 * operator passes the certificate, and a complete map misses no zero. `*flaw` is NULL, or a
 * sentence on what is wrong. Unless `exact`, operators and zeros are checked at fresh primes.
 * Over any other field all is `exact`, and it is left to the caller that the primes are prime. */
LR_MUST_USE lr_status lr_map_flaw(lr_pool *pool, const char **flaw, const lr_map *map, bool exact);

/* The components of a map with primes and normal forms in another order, for display. */
LR_MUST_USE lr_status lr_map_reorder(lr_pool *pool, lr_component **out, const lr_map *map,
                                     lr_order order);

#endif
