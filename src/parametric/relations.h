/* The ideal of K: the relations among the generators of a domain. */
#ifndef LR_PARAMETRIC_RELATIONS_H
#define LR_PARAMETRIC_RELATIONS_H

#include "parametric/domain.h"

/* Fills in the relations, the basis and the degree. The declared constants have their minimal
 * polynomials, and the generators after them their evident equations, in the symbols of the ring.
 */
LR_MUST_USE lr_status lr_find_relations(lr_pool *pool, lr_domain *domain, const lr_exprs *minimal,
                                        const lr_exprs *equations);

#endif
