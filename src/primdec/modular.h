/* Decomposition modulo primes, with no basis of the ideal over Q. */
#ifndef LR_PRIMDEC_MODULAR_H
#define LR_PRIMDEC_MODULAR_H

#include "primdec/primdec.h"

/* One attempt, for grevlex generators, with its choices made at one prime. The components are
 * confirmed at another prime, and come in no particular order. `radical` may be NULL. Gives
 * LR_UNLUCKY if another attempt is needed. */
LR_MUST_USE lr_status lr_decompose_modular(lr_pool *pool, lr_decomposition *out, lr_polys *radical,
                                           const lr_polys *generators, bool with_primaries,
                                           const lr_field *prime);

#endif
