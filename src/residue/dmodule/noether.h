/* Noether operators: Algorithms 1 to 3 of the paper, over any field. */
#ifndef LR_RESIDUE_DMODULE_NOETHER_H
#define LR_RESIDUE_DMODULE_NOETHER_H

#include "residue/dmodule/residue_field.h"

/* The symbols of a basis over K of the operators that send the primary ideal into the prime. They
 * are monic and ascend from 1, and no leading term occurs in another. */
LR_MUST_USE lr_status lr_noether_basis(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                                       const lr_polys *primary);

#endif
