/* Two questions on the charges of some factors, decided exactly by the simplex method. */
#ifndef LR_RESIDUE_JK_CONE_H
#define LR_RESIDUE_JK_CONE_H

#include "residue/jk/arrangement.h"

/* Whether eta lies in the closed cone that they span. */
LR_MUST_USE lr_status lr_cone_holds_eta(lr_pool *pool, bool *out, const lr_arrangement *a,
                                        const uint32_t *factors, uint32_t count);
/* Whether they lie in an open half-space. */
LR_MUST_USE lr_status lr_cone_is_pointed(lr_pool *pool, bool *out, const lr_arrangement *a,
                                         const uint32_t *factors, uint32_t count);

#endif
