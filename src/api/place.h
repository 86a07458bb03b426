/* The argument `at` of locres.h: the coordinates of a point, or generators of a prime. */
#ifndef LR_API_PLACE_H
#define LR_API_PLACE_H

#include "api/handles.h"

bool lr_place_is_point(const locres_exprs *at);
/* Gives LR_ARGUMENT if it is in another ring, or is a point with the wrong number of coordinates.
 */
LR_MUST_USE lr_status lr_place_check(locres_ctx *ctx, const locres_exprs *at,
                                     const locres_ring *ring);
/* The reduced grevlex basis of its prime and the number of its zeros, in ctx->pool. Gives
 * LR_ARGUMENT unless it is over Q, and is prime with finitely many zeros. */
LR_MUST_USE lr_status lr_place_prime(locres_ctx *ctx, lr_polys *out, size_t *degree,
                                     const locres_exprs *at, const locres_ring *ring);

#endif
