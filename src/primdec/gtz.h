/* The reference decomposition, step by step. */
#ifndef LR_PRIMDEC_GTZ_H
#define LR_PRIMDEC_GTZ_H

#include "groebner/observer.h"
#include "primdec/primdec.h"

/* As lr_decompose_gtz. The observer may be NULL. */
LR_MUST_USE lr_status lr_decompose_observed(lr_pool *pool, lr_decomposition *out,
                                            const lr_polys *generators,
                                            const lr_event_observer *observer);

#endif
