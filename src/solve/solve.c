/* From a question to its answer. */
#include "core/context.h"
#include "expr/expand.h"
#include "solve/away.h"
#include "solve/germ/germ.h"

static bool asks_about_zeros(const lr_question *q)
{
    return q->kind == lr_ask_map || q->kind == lr_ask_residues || q->kind == lr_ask_totals;
}

/* Fractions with no zero at all are far more often a slip, such as x^-1 for x - 1, than a wish for
 * the empty map. */
static lr_status solve_rational_equations(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_solve_away(pool, out, q));
    if (!out->map || out->map->answer.count > 0 || q->at || q->away.count > 0)
        return LR_OK;
    return LR_FAIL(pool, LR_ARGUMENT,
                   "a denominator is not a polynomial, and as rational equations they have no "
                   "common zero off their poles");
}

/* Denominators with functions are looked at in one point only, which is kept or refused. */
static lr_status solve_leaving_out(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_question whole = *q;
    if (lr_exprs_classify_in(&q->denominators, q->frame.symbols.nvars) != LR_CLASS_TRANSCENDENTAL)
        return solve_rational_equations(pool, out, q);
    if (q->at && q->away.count > 0)
        LR_TRY(lr_require_point_kept(pool, q));
    whole.away = (lr_exprs){0};
    LR_TRY(q->kind(pool, out, &whole));
    (out->map ? out->map : &out->residues->map)->away = q->away;
    return LR_OK;
}

/* The place stays with the answer, so that a later call on its map knows it. */
static void record_place(lr_answer *out, const lr_exprs *at)
{
    if (out->map)
        out->map->at = *at;
    if (out->residues)
        out->residues->map.at = *at;
    for (size_t i = 0; out->residues && i < out->residues->count; i++)
        out->residues->results[i].at = *at;
}

/* A total over all zeros says which singularities of the form it does not hold. */
static lr_status name_unlisted(lr_pool *pool, lr_residues_report *residues, const lr_question *q)
{
    for (size_t i = 0; residues->map.answer.complete && i < residues->count; i++)
        LR_TRY(lr_unlisted_singularities(pool, &residues->results[i].unlisted,
                                         q->numerators.items[i], q));
    return LR_OK;
}

lr_status lr_solve(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    const bool about_zeros = asks_about_zeros(q);
    *out = (lr_answer){.frame = q->frame,
                       .guarantee = lr_settings_of(pool)->certify ? LR_PROVED : LR_CHECKED};
    LR_TRY(lr_check_place(pool, q));
    LR_TRY((about_zeros && lr_leaves_zeros_out(q) ? solve_leaving_out : q->kind)(pool, out, q));
    if (q->at)
        record_place(out, q->at);
    return about_zeros && out->residues && !q->at ? name_unlisted(pool, out->residues, q) : LR_OK;
}
