/* A high Taylor coefficient of a rational function, from its poles away from 0: the coefficient of
 * x^n in G is minus the sum of the other residues of G / x^(n+1). That takes a time that hardly
 * depends on n, if those poles are few. The algebra has no tails, as in taylor.h. */
#ifndef LR_RESIDUE_SEPARABLE_PARTIAL_H
#define LR_RESIDUE_SEPARABLE_PARTIAL_H

#include "residue/separable/terms.h"

/* Another Taylor coefficient, in the same variables. */
typedef struct {
    lr_algebra algebra;
    lr_term term;
} lr_taylor_problem;

/* If the divisors that hold x are few and of the form A + c x, writes the coefficient of p as a sum
 * of one for each of them, in which the order in x is low. Otherwise the count is 0. */
LR_MUST_USE lr_status lr_taylor_at_poles(lr_taylor_problem **out, size_t *count,
                                         const lr_algebra *a, const lr_term *p, uint32_t var);

/* In one variable, adds the coefficient of the cofactor times p to `out`, by powers of x modulo the
 * divisors. It does so if they are short and all of p, and tells whether it did. */
LR_MUST_USE lr_status lr_taylor_by_squaring(bool *done, void *out, const lr_algebra *a,
                                            const lr_term *p, const lr_poly *cofactor,
                                            uint32_t var);

#endif
