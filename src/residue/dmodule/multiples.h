/* Both recursions of the method raise the order by one at a time. */
#ifndef LR_RESIDUE_DMODULE_MULTIPLES_H
#define LR_RESIDUE_DMODULE_MULTIPLES_H

#include "poly/table.h"

/* Inserts each variable times each monomial of `from`, in ascending order. `out` may be `from`. */
LR_MUST_USE lr_status lr_insert_multiples(lr_pool *pool, lr_table *out, const lr_table *from);

#endif
