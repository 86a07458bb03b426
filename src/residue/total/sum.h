/* The sum of the residues at all zeros. It is a linear form on the quotient ring, so it needs no
 * decomposition and no factorisation. */
#ifndef LR_RESIDUE_TOTAL_SUM_H
#define LR_RESIDUE_TOTAL_SUM_H

#include "groebner/quotient.h"

/* The numerator top / bottom. */
typedef struct {
    lr_poly top, bottom;
} lr_fraction;

/* Writes a sum for each of `count` numerators, over any field. `q` is the quotient by the
 * denominators `f`, and all lie in one ring. Gives LR_UNDEFINED if a bottom vanishes at a zero;
 * modulo primes that may be bad luck too. */
LR_MUST_USE lr_status lr_residue_sums_in(lr_pool *pool, void *out, lr_quotient *q,
                                         const lr_polys *f, const lr_fraction *numerators,
                                         size_t count);

/* The same over Q, from the denominators alone, in a grevlex ring. The sums are confirmed at a
 * fresh prime, or exact if the settings say `certify`. Gives LR_UNDEFINED if a bottom vanishes at a
 * zero or if there are infinitely many zeros. */
LR_MUST_USE lr_status lr_residue_sums(lr_pool *pool, mpq_ptr out, const lr_polys *f,
                                      const lr_fraction *numerators, size_t count);

#endif
