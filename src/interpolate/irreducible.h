/* Factorisation over Q in any number of variables. The results are proved: each factor is divided
 * by, and is irreducible because it is so at a point. */
#ifndef LR_INTERPOLATE_IRREDUCIBLE_H
#define LR_INTERPOLATE_IRREDUCIBLE_H

#include "factor/factor.h"

/* As lr_factor, which it calls if only one variable occurs. Otherwise the factors are monic in the
 * ring of f, and sorted by lr_poly_compare. */
LR_MUST_USE lr_status lr_factor_multivariate(lr_pool *pool, lr_factorisation *out,
                                             const lr_poly *f);

#endif
