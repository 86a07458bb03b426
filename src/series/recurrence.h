/* The recurrence behind products, quotients, powers and exponentials of long rational series in one
 * variable, tuned. The plain versions are those of series/jet.h, which call this where it applies.
 */
#ifndef LR_SERIES_RECURRENCE_H
#define LR_SERIES_RECURRENCE_H

#include "series/jet.h"

/* y_m = source_m + the sum over k of (constant + slope k/m) t_k z_(m-k). Unless `other` gives z,
 * it is y itself, and then t has no constant term. */
typedef struct {
    const lr_jet *source; /* NULL for 0 */
    const lr_jet *t, *other;
    int32_t constant;
    mpq_srcptr slope; /* NULL for 0 */
} lr_jet_recurrence;

/* Sets `*done`, unless the series are short or have coefficients that are not rational. */
LR_MUST_USE lr_status lr_jet_recur(lr_pool *pool, lr_jet *out, bool *done, const lr_jets *jets,
                                   const lr_jet_recurrence *r);

#endif
