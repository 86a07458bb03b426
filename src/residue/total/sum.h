/* The sum of the residues at all zeros, over any field. It is one linear form on the quotient ring,
 * applied to one element, so it needs no zeros, no decomposition and no factorisation. */
#ifndef LR_RESIDUE_TOTAL_SUM_H
#define LR_RESIDUE_TOTAL_SUM_H

#include "groebner/quotient.h"
#include "residue/total/summand.h"

/* Writes the sum of the residues of each standard monomial, where q is the quotient by f. */
LR_MUST_USE lr_status lr_global_residue(lr_pool *pool, void *out, lr_quotient *q,
                                        const lr_polys *f);

typedef struct {
    lr_quotient *q;
    const void *residue; /* from lr_global_residue */
    /* If set, a value in the field for each of `symbol_count` symbols. Those of the variables,
     * which come first, are not used. */
    const void *values;
    uint32_t symbol_count;
    /* If set, LR_SAMPLES zeros, which may become the samples that lr_lift_aided asks for. */
    void *samples;
    /* How many linear forms are known not to generate the ring. It starts at 0, and a later call
     * for the same system saves time if it gets what this one left. */
    uint32_t failed_forms;
} lr_summation;

/* Writes a sum for each numerator. Gives LR_UNDEFINED if one divides by something that vanishes at
 * a zero; modulo primes that may be bad luck too. */
LR_MUST_USE lr_status lr_residue_sums_in(lr_pool *pool, void *out, lr_summation *s,
                                         const lr_summand *numerators, size_t count);

#endif
