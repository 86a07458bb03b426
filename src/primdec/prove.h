/* Proofs over Q of what was found modulo primes. Each gives LR_UNLUCKY if its claim is false. */
#ifndef LR_PRIMDEC_PROVE_H
#define LR_PRIMDEC_PROVE_H

#include "primdec/primdec.h"

/* For components in the canonical order, with primaries or without. */
LR_MUST_USE lr_status lr_prove_decomposition(lr_pool *pool, const lr_decomposition *claim,
                                             const lr_polys *generators);
/* That a list is the basis of the intersection of the primes, which are proved already. */
LR_MUST_USE lr_status lr_prove_radical(lr_pool *pool, const lr_polys *claim,
                                       const lr_decomposition *components);

#endif
