/* Polynomials in the value of a linear form, over Q. Their coefficients go from the constant one
 * up. */
#ifndef LR_PRIMDEC_UNIVARIATE_H
#define LR_PRIMDEC_UNIVARIATE_H

#include "factor/factor.h"
#include "primdec/multiplier.h"

/* The factors lie in a ring of one variable. */
LR_MUST_USE lr_status lr_factor_coefficients(lr_pool *pool, lr_factorisation *out,
                                             mpq_srcptr coefficients, size_t degree);
/* Of a polynomial in which one variable occurs. */
LR_MUST_USE lr_status lr_poly_to_coefficients(lr_pool *pool, mpq_ptr *out, const lr_poly *f);

/* The minimal polynomial of a form modulo a proper ideal, given by its reduced basis. It is lifted
 * from primes and then proved. */
LR_MUST_USE lr_status lr_minimal_polynomial(lr_pool *pool, mpq_ptr *out, size_t *degree,
                                            const lr_polys *basis, const int32_t *form);
/* The polynomial in one variable with these coefficients, from the constant one up. */
LR_MUST_USE lr_status lr_poly_of_coefficients(lr_pool *pool, lr_poly *out, const lr_field *k,
                                              const void *c, size_t length);
/* The rows of the multiplier of a linear form over Q, without a check. `q` is the quotient by the
 * basis, and has not been used. */
LR_MUST_USE lr_status lr_rows_of_form(lr_pool *pool, lr_stored_row **out, lr_quotient *q,
                                      const lr_polys *basis, const int32_t *form);

#endif
