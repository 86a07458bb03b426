/* The D-module method of K. Ohara and S. Tajima, "An algorithm for computing Grothendieck local
 * residues II: general case". docs/paper.md leads from each of its algorithms to a function here.
 *
 * All polynomials are over Q in a grevlex ring, `f` holds as many as there are variables unless a
 * function says otherwise, and primes and primary ideals are reduced monic bases. Operators are
 * those of weyl/weyl.h. An observer may be NULL. */
#ifndef LR_RESIDUE_DMODULE_DMODULE_H
#define LR_RESIDUE_DMODULE_DMODULE_H

#include "residue/dmodule/observer.h"
#include "residue/map.h"

/* Fills in the components of a map. With no prime those are all, in the order of the primary
 * decomposition, or LR_UNDEFINED if there are infinitely many zeros. At a prime there is one, none
 * if it is not a zero, or LR_UNDEFINED if that zero is not isolated; the others need not be. */
LR_MUST_USE lr_status lr_dmodule_components(lr_pool *pool, lr_map *map, const lr_polys *f,
                                            const lr_polys *prime, const lr_observer *observer);

/* The primary component at a zero-dimensional prime of the ideal of any number of generators: {1}
 * if the prime is not a zero. Gives LR_UNDEFINED, though slowly, if the zero is not isolated. */
LR_MUST_USE lr_status lr_local_primary(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                       const lr_polys *prime);

/* The Noether operators of a zero-dimensional primary ideal: a polynomial lies in the ideal exactly
 * when they all send it into the prime. There are as many as the multiplicity. The basis is the
 * reduced echelon one, ascending from 1, with coefficients in normal form modulo the prime. */
LR_MUST_USE lr_status lr_noether_operators(lr_pool *pool, lr_polys *out, const lr_polys *primary,
                                           const lr_polys *prime);

/* Annihilators of the class [1 / f_1...f_n], by ascending order: the f_i, then monic operators of
 * order 1 to `order`. As a left ideal they generate every annihilator of at most that order. Gives
 * LR_UNDEFINED if there are infinitely many zeros. */
LR_MUST_USE lr_status lr_annihilators(lr_pool *pool, lr_polys *out, const lr_polys *f,
                                      uint32_t order);

#endif
