/* Proofs over K(a, b, ...). An evaluation that is written over any field can run once in that very
 * field (fractions.h), with the parameters left as they are. What it finds there is exact.
 *
 * That also makes the atoms of a domain safe. The run treats them as unknowns, and balls then show
 * that nothing it divided by is zero at their true values. */
#ifndef LR_PARAMETRIC_PROOF_H
#define LR_PARAMETRIC_PROOF_H

#include "parametric/rebuild.h"

/* Whether results need an exact run: by the setting `certify`, or for the atoms. */
bool lr_needs_proof(const lr_pool *pool, const lr_domain *domain);

/* One learning run of an evaluation that makes no random choices. Unless `claimed` is NULL, gives
 * LR_INTERNAL if those are not the polynomials that it finds. */
LR_MUST_USE lr_status lr_run_exactly(lr_pool *pool, const lr_domain *domain,
                                     lr_evaluation evaluation, void *data, const lr_exprs *claimed);

/* lr_rebuild, and then lr_run_exactly if that is needed. */
LR_MUST_USE lr_status lr_rebuild_checked(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                         const char *stage, lr_evaluation evaluation, void *data);

#endif
