/* The components of one polynomial in one variable, found without multiplying out its powers. All
 * results are exact. */
#ifndef LR_RESIDUE_POLES_H
#define LR_RESIDUE_POLES_H

#include "primdec/primdec.h"
#include "residue/map.h"

/* The same system with square-free bases, whose series are short and start at once. */
LR_MUST_USE lr_status lr_poles_refine(lr_pool *pool, lr_system *out, const lr_system *system);

/* These take a refined system. */
LR_MUST_USE lr_status lr_poles_decompose(lr_pool *pool, lr_decomposition *out,
                                         const lr_system *refined);
LR_MUST_USE lr_status lr_pole_order(lr_pool *pool, size_t *out, const lr_system *refined,
                                    const lr_polys *prime);

/* Whether the series of a pole is so short that fractions cost less than primes. Its numbers may
 * still be long, as among a thousand factors. */
static inline bool lr_pole_is_small(const lr_component *pole)
{
    return lr_poly_degree(pole->prime.items) <= 4 && pole->multiplicity <= 8;
}

#endif
