/* Puts the objects of the method into the form in which an observer sees them. With NULL for
 * `steps` each function does nothing. */
#ifndef LR_RESIDUE_DMODULE_STEPS_H
#define LR_RESIDUE_DMODULE_STEPS_H

#include "residue/dmodule/observer.h"
#include "residue/dmodule/residue_field.h"

typedef struct {
    const lr_observer *observer;
    lr_step about; /* the fields that say which component this is */
} lr_observation;

/* Objects that are in that form already. */
LR_MUST_USE lr_status lr_show_list(lr_pool *pool, const lr_observation *steps, lr_step_kind kind,
                                   uint32_t order, const lr_polys *objects);
/* S or T; or h, as a symbol of order 0. */
LR_MUST_USE lr_status lr_show_symbol(lr_pool *pool, const lr_observation *steps, lr_step_kind kind,
                                     const lr_residue_field *field, lr_poly symbol);
/* A Noether basis, one order at a time. */
LR_MUST_USE lr_status lr_show_noether(lr_pool *pool, const lr_observation *steps,
                                      const lr_residue_field *field, const lr_polys *noether);
/* The linear system whose solutions have this reduced echelon basis. */
LR_MUST_USE lr_status lr_show_system(lr_pool *pool, const lr_observation *steps, uint32_t order,
                                     const lr_residue_field *field, const lr_polys *noether,
                                     const lr_polys *solutions);

#endif
