/* Puts the objects of the method into the form in which an observer sees them. With a NULL watch
 * each function does nothing. */
#ifndef LR_RESIDUE_DMODULE_WATCH_H
#define LR_RESIDUE_DMODULE_WATCH_H

#include "residue/dmodule/observer.h"
#include "residue/dmodule/site.h"

typedef struct {
    const lr_observer *observer;
    lr_step about; /* the fields that say which component this is */
} lr_watch;

/* Objects that are in that form already. */
LR_MUST_USE lr_status lr_watch_list(lr_pool *pool, const lr_watch *watch, lr_step_kind kind,
                                    uint32_t order, const lr_polys *objects);
/* S or T; or h, as a symbol of order 0. */
LR_MUST_USE lr_status lr_watch_symbol(lr_pool *pool, const lr_watch *watch, lr_step_kind kind,
                                      const lr_site *site, lr_poly symbol);
/* A Noether basis, one order at a time. */
LR_MUST_USE lr_status lr_watch_noether(lr_pool *pool, const lr_watch *watch, const lr_site *site,
                                       const lr_polys *noether);
/* The linear system whose solutions have this reduced echelon basis. */
LR_MUST_USE lr_status lr_watch_system(lr_pool *pool, const lr_watch *watch, uint32_t order,
                                      const lr_site *site, const lr_polys *noether,
                                      const lr_polys *solutions);

#endif
