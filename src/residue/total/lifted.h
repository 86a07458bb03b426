/* The sum of the residues at all zeros over Q, from its images modulo primes. */
#ifndef LR_RESIDUE_TOTAL_LIFTED_H
#define LR_RESIDUE_TOTAL_LIFTED_H

#include "residue/total/summand.h"

/* A sum for each numerator, for denominators in a grevlex ring. The sums are confirmed at a fresh
 * prime, or exact if the settings say `certify`. Gives LR_UNDEFINED if a numerator divides by
 * something that vanishes at a zero, or if there are infinitely many zeros. */
LR_MUST_USE lr_status lr_residue_sums(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                                      const lr_summand *numerators, size_t count);

#endif
