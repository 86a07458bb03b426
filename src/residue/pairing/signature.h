/* The signature of a nondegenerate real symmetric matrix. That of the residue pairing is the degree
 * of the real map (Eisenbud and Levine; Khimshiashvili). */
#ifndef LR_RESIDUE_PAIRING_SIGNATURE_H
#define LR_RESIDUE_PAIRING_SIGNATURE_H

#include "expr/expr.h"

/* The n^2 entries are indices of `values`, which are real trees without symbols. A value that is 0
 * must be the number 0. The result is proved. */
LR_MUST_USE lr_status lr_signature(lr_pool *pool, int64_t *out, const lr_exprs *values,
                                   const uint32_t *entries, size_t n);

#endif
