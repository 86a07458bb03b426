/* Lifting a rational univariate representation to Q.
 *
 * Its numbers grow with the number of zeros. If the last variable does not separate them, there is
 * mostly a symmetry, and the factors of its minimal polynomial split the zeros into pieces. Those
 * take far fewer of the costly passes, and putting them together takes only cheap ones. */
#ifndef LR_PRIMDEC_LOCATE_H
#define LR_PRIMDEC_LOCATE_H

#include "groebner/memo.h"
#include "primdec/primdec.h"

/* Fills in the coefficients of a representation whose form and degree a survey has found. They are
 * not confirmed. With `may_split`, the zeros need not all be conjugate. */
LR_MUST_USE lr_status lr_zeros_lift(lr_pool *pool, lr_rur *rur, lr_basis_source *source,
                                    bool may_split);

#endif
