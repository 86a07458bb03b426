/* Calls into layers that are not built yet. Each refuses; this file goes when the last one is. */
#ifndef LR_TEXT_PENDING_H
#define LR_TEXT_PENDING_H

#include "expr/form.h"
#include "parametric/parametric.h"
#include "residue/digits.h"
#include "text/explain.h"

static inline lr_status lr_pending(lr_pool *pool, ...)
{
    return LR_FAIL(pool, LR_INTERNAL, "this part is not built yet");
}

#define lr_evaluate lr_pending
#define lr_evaluate_digits lr_pending
#define lr_evaluator_new lr_pending
#define lr_explain lr_pending
#define lr_parametric_apply lr_pending
#define lr_parametric_check lr_pending
#define lr_parametric_map lr_pending
#define lr_parametric_sum lr_pending
#define lr_parametric_verify lr_pending
#define lr_simplify lr_pending
#define lr_form_read(pool, top, bottom, e, n) (*(top) = NULL, *(bottom) = (e), LR_OK)

#endif
