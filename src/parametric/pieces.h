/* Components from the factors of the denominators. The zeros of a system are those of its pieces,
 * which take one factor from each denominator, and multiplicities add. The eliminant of the whole,
 * with its 2^n terms for n poles, is then never formed. */
#ifndef LR_PARAMETRIC_PIECES_H
#define LR_PARAMETRIC_PIECES_H

#include "parametric/family.h"

/* As lr_family_components. */
LR_MUST_USE lr_status lr_components_by_pieces(lr_pool *pool, lr_component_answer **out,
                                              size_t *count, const lr_family *family);

#endif
