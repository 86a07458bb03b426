/* First questions about a system of denominators (residue/map.h). */
#ifndef LR_RESIDUE_SYSTEM_H
#define LR_RESIDUE_SYSTEM_H

#include "residue/map.h"

/* Refuses a zero denominator or one of too high a degree, and seeds the random numbers. */
LR_MUST_USE lr_status lr_system_admit(lr_pool *pool, const lr_system *system);

/* Whether the zeros of a prime are zeros of the system, exactly. */
LR_MUST_USE lr_status lr_system_vanishes_on(lr_pool *pool, bool *out, const lr_system *system,
                                            const lr_polys *prime);

#endif
