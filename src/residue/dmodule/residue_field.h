/* One component of the zeros, as the algorithms see it, over any field k.
 *
 * They work with operators modulo the prime P: with their coefficients, on the left, in the field
 * K = k[x]/P. Such an operator is a polynomial over K in d_1..d_n, called its symbol here. It acts
 * on a polynomial by differentiating and then evaluating at the point b, the class of x in K. */
#ifndef LR_RESIDUE_DMODULE_RESIDUE_FIELD_H
#define LR_RESIDUE_DMODULE_RESIDUE_FIELD_H

#include "groebner/quotient.h"
#include "weyl/weyl.h"

typedef struct {
    lr_quotient residues; /* k[x]/P */
    lr_ring symbols;      /* over K */
    void *point;
} lr_residue_field;

LR_MUST_USE lr_status lr_residue_field_init(lr_pool *pool, lr_residue_field *out,
                                            const lr_polys *prime);

/* The multiplicity of an ideal that is primary to P; 0 for the unit ideal. */
LR_MUST_USE lr_status lr_residue_field_multiplicity(lr_pool *pool, size_t *out,
                                                    const lr_residue_field *field,
                                                    const lr_polys *primary);

/* (L g)(b) as a constant polynomial, from the symbol of L and from g(b + z). */
LR_MUST_USE lr_status lr_symbol_value(lr_pool *pool, lr_poly *out, const lr_poly *symbol,
                                      const lr_poly *taylor);
/* The symbol of the product L p, for each symbol L of a list. */
LR_MUST_USE lr_status lr_symbols_times(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                                       const lr_polys *symbols, const lr_weyl *p);

/* The coefficients of a symbol, as polynomials in normal form modulo the prime. */
LR_MUST_USE lr_status lr_symbol_coefficients(lr_pool *pool, lr_polys *out,
                                             const lr_residue_field *field, const lr_poly *symbol);
/* The operators that have these symbols and those coefficients. */
LR_MUST_USE lr_status lr_symbols_operators(lr_pool *pool, lr_polys *out,
                                           const lr_residue_field *field, const lr_polys *symbols);

#endif
