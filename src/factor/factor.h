/* Factorisation over Q of polynomials in which only one variable occurs. The ring may have others.
 * The results are proved, not merely likely. */
#ifndef LR_FACTOR_FACTOR_H
#define LR_FACTOR_FACTOR_H

#include "poly/poly.h"

/* unit * the product of factors.items[i] ^ exponents[i], with monic factors of positive degree. */
typedef struct {
    mpq_ptr unit;
    lr_polys factors;
    uint32_t *exponents;
} lr_factorisation;

/* Both give LR_ARGUMENT if two variables occur, and LR_UNDEFINED for zero. */

/* The irreducible factors, by ascending degree, and then by their coefficients from the top down,
 * the smaller first. */
LR_MUST_USE lr_status lr_factor(lr_pool *pool, lr_factorisation *out, const lr_poly *f);
/* Square-free and coprime factors, one for each exponent that occurs, by ascending exponent. */
LR_MUST_USE lr_status lr_squarefree(lr_pool *pool, lr_factorisation *out, const lr_poly *f);

#endif
