/* From a question to its answer, and the choice of a solver. */
#include "core/context.h"
#include "solve/germ/germ.h"
#include "solve/solvers.h"

/* What was asked stays with the answer, so that a later call on its map knows the place. */
static void record_place(lr_answer *out, const lr_exprs *at)
{
    if (out->map)
        out->map->at = *at;
    if (out->residues)
        out->residues->map.at = *at;
    for (size_t i = 0; out->residues && i < out->residues->count; i++)
        out->residues->results[i].at = *at;
}

lr_status lr_solve(lr_pool *pool, lr_answer *out, const lr_question *question)
{
    *out = (lr_answer){.frame = question->frame,
                       .guarantee = lr_settings_of(pool)->certify ? LR_PROVED : LR_CHECKED};
    LR_TRY(lr_check_place(pool, question));
    LR_TRY(question->kind(pool, out, question));
    if (question->at)
        record_place(out, question->at);
    return LR_OK;
}

/* ---- Polynomial denominators */

static lr_status map_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_NEW(out->map, pool, 1);
    return lr_find_map(pool, out->map, q, true);
}

static lr_status residues_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_question on_map = *q;
    lr_map_report map;
    LR_TRY(lr_find_map(pool, &map, q, false));
    on_map.known = &map;
    return lr_solve_on_map(pool, out, &on_map);
}

/* At a pole of a numerator it takes the map to merge it, or to name the component. */
static lr_status totals_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_check_denominators(pool, q));
    const lr_status status =
        LR_BY_DMODULES(q->method) ? LR_UNDEFINED : lr_solve_totals(pool, out, q);
    LR_TRY(status == LR_UNDEFINED ? residues_of_polynomials(pool, out, q) : status);
    out->residues->totals_only = true;
    return LR_OK;
}

/* ---- The kinds */

/* A total over all zeros says which singularities of the form it does not hold. */
static lr_status name_unlisted(lr_pool *pool, lr_residues_report *residues, const lr_question *q)
{
    for (size_t i = 0; !q->at && residues->map.answer.complete && i < residues->count; i++)
        LR_TRY(lr_unlisted_singularities(pool, &residues->results[i].unlisted,
                                         q->numerators.items[i], q));
    return LR_OK;
}

lr_status lr_ask_map(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return lr_solve_germ_map(pool, out, q, map_of_polynomials);
}

lr_status lr_ask_residues(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_solve_germ(pool, out, q, residues_of_polynomials));
    return name_unlisted(pool, out->residues, q);
}

lr_status lr_ask_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_solve_germ(pool, out, q, totals_of_polynomials));
    return name_unlisted(pool, out->residues, q);
}
