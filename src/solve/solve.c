/* From a question to its answer, and the choice of a solver. */
#include "core/context.h"
#include "solve/solvers.h"

lr_status lr_solve(lr_pool *pool, lr_answer *out, const lr_question *question)
{
    *out = (lr_answer){.frame = question->frame,
                       .guarantee = lr_settings_of(pool)->certify ? LR_PROVED : LR_CHECKED};
    LR_TRY(lr_check_place(pool, question));
    LR_TRY(question->kind(pool, out, question));
    for (size_t i = 0; question->at && out->residues && i < out->residues->count; i++)
        out->residues->results[i].at = *question->at;
    return LR_OK;
}

lr_status lr_ask_map(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_map_report *map;
    LR_NEW(map, pool, 1);
    out->map = map;
    return lr_find_map(pool, map, q, true);
}

lr_status lr_ask_residues(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_question on_map = *q;
    lr_map_report map;
    LR_TRY(lr_find_map(pool, &map, q, false));
    on_map.known = &map;
    return lr_solve_on_map(pool, out, &on_map);
}

/* At a pole of a numerator it takes the map to merge it, or to name the component. */
lr_status lr_ask_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_check_denominators(pool, q));
    const lr_status status =
        LR_BY_DMODULES(q->method) ? LR_UNDEFINED : lr_solve_totals(pool, out, q);
    LR_TRY(status == LR_UNDEFINED ? lr_ask_residues(pool, out, q) : status);
    out->residues->totals_only = true;
    return LR_OK;
}
