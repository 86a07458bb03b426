/* The two ways to run Algorithm 7 for a component over Q. Both give the same operator. */
#ifndef LR_RESIDUE_DMODULE_COMPONENT_H
#define LR_RESIDUE_DMODULE_COMPONENT_H

#include "primdec/primdec.h"
#include "residue/dmodule/steps.h"
#include "residue/map.h"

/* Over Q itself, where every step can be shown, and proved by the certificate. */
LR_MUST_USE lr_status lr_component_observed(lr_pool *pool, lr_component *out, const lr_polys *f,
                                            const lr_primary *part, const lr_observation *steps);

/* Modulo primes, where the numbers met on the way cannot grow. Only T is reconstructed, and it
 * passes the certificate at a fresh prime. */
LR_MUST_USE lr_status lr_component_lifted(lr_pool *pool, lr_component *out, const lr_polys *f,
                                          const lr_primary *part);

#endif
