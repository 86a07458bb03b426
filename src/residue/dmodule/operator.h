/* The residue operator of one component: Algorithms 6 and 7 of the paper, over any field. */
#ifndef LR_RESIDUE_DMODULE_OPERATOR_H
#define LR_RESIDUE_DMODULE_OPERATOR_H

#include "residue/dmodule/steps.h"

/* The symbol of T, where `primary` is the component of the ideal of f at the prime. Showing steps
 * needs the field to be Q. */
LR_MUST_USE lr_status lr_residue_symbol(lr_pool *pool, lr_poly *out, const lr_residue_field *field,
                                        const lr_polys *f, const lr_polys *primary,
                                        const lr_observation *steps);

#endif
