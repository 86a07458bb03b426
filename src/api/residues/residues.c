/* Residues, and their exact values. */
#include "api/residues.h"

lr_status lr_ask_for_residues(locres_ctx *ctx, locres_residues **out, lr_question q,
                              const locres_ring *ring, const locres_exprs *numerators,
                              const locres_exprs *at)
{
    const lr_exprs *list;
    LR_TRY(lr_take_part(ctx, &list, numerators, ring));
    LR_TRY(lr_take_part(ctx, &q.at, at, ring));
    q.numerators = *list;
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_residues){.store = ctx->store, .ring = *ring};
    return lr_solve(ctx->pool, &(*out)->answer, &q);
}

static lr_status apply_map(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                           const locres_exprs *numerators)
{
    lr_question q = lr_question_on_map(ctx, map);
    q.kind = lr_ask_residues;
    LR_TRY(lr_ask_for_residues(ctx, out, q, &map->ring, numerators, NULL));
    (*out)->map = map;
    return lr_call_keep(ctx, map->store);
}

locres_status locres_map_apply(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                               const locres_exprs *numerators)
{
    return LR_MAKE(ctx, out, map && numerators, apply_map(ctx, out, map, numerators));
}

lr_status lr_residues_with_map(locres_ctx *ctx, locres_residues **out, lr_question q,
                               const locres_exprs *denominators, const locres_exprs *numerators,
                               const locres_exprs *at)
{
    locres_map *map;
    LR_TRY(lr_take_part(ctx, &(const lr_exprs *){NULL}, denominators, &denominators->ring));
    LR_TRY(lr_ask_for_residues(ctx, out, q, &denominators->ring, numerators, at));
    LR_TRY(lr_map_handle(ctx, &map, &denominators->ring, &(*out)->answer.residues->map));
    (*out)->map = (*out)->answer.residues->totals_only ? NULL : map;
    return LR_OK;
}

locres_status locres_residues_compute(locres_ctx *ctx, locres_residues **out,
                                      const locres_exprs *denominators,
                                      const locres_exprs *numerators, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, denominators && numerators,
                   lr_residues_with_map(ctx, out,
                                        lr_question_for(ctx, lr_ask_residues, denominators),
                                        denominators, numerators, at));
}

locres_status locres_residues_compute_totals(locres_ctx *ctx, locres_residues **out,
                                             const locres_exprs *denominators,
                                             const locres_exprs *numerators)
{
    return LR_MAKE(ctx, out, denominators && numerators,
                   lr_residues_with_map(ctx, out, lr_question_for(ctx, lr_ask_totals, denominators),
                                        denominators, numerators, NULL));
}

lr_status lr_share_residues(locres_ctx *ctx, locres_residues **out, const locres_residues *residues)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = *residues;
    (*out)->store = ctx->store;
    LR_NEW((*out)->answer.residues, ctx->pool, 1);
    *(*out)->answer.residues = *residues->answer.residues;
    return lr_call_keep(ctx, residues->store);
}

static lr_status share_totals(locres_ctx *ctx, locres_residues **out,
                              const locres_residues *residues)
{
    LR_TRY(lr_share_residues(ctx, out, residues));
    (*out)->map = NULL;
    (*out)->answer.residues->totals_only = true;
    return LR_OK;
}

locres_status locres_residues_totals(locres_ctx *ctx, locres_residues **out,
                                     const locres_residues *residues)
{
    return LR_MAKE(ctx, out, residues, share_totals(ctx, out, residues));
}

static lr_status join_residues(locres_ctx *ctx, locres_residues **out,
                               const locres_residues *const *parts, size_t count)
{
    const lr_answer **answers;
    LR_TRY(lr_check_index(ctx, 0, count, "part"));
    LR_NEW(answers, ctx->scratch, count);
    for (size_t i = 0; i < count; i++) {
        if (!parts[i])
            return LR_FAIL(ctx->pool, LR_ARGUMENT, "an argument is NULL");
        LR_TRY(lr_check_rings(ctx, &parts[0]->ring, &parts[i]->ring));
        LR_TRY(lr_call_keep(ctx, parts[i]->store));
        answers[i] = &parts[i]->answer;
    }
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_residues){.store = ctx->store, .ring = parts[0]->ring};
    return lr_join_results(ctx->pool, &(*out)->answer, answers, count);
}

locres_status locres_residues_join(locres_ctx *ctx, locres_residues **out,
                                   const locres_residues *const *parts, size_t count)
{
    return LR_MAKE(ctx, out, parts, join_residues(ctx, out, parts, count));
}

/* ---- Reading the results */

void locres_residues_free(locres_residues *residues)
{
    if (residues)
        lr_storage_release(residues->store);
}

const locres_ring *locres_residues_ring(const locres_residues *residues)
{
    return residues ? &residues->ring : NULL;
}

size_t locres_residues_count(const locres_residues *residues)
{
    return residues ? residues->answer.residues->count : 0;
}

const locres_map *locres_residues_map(const locres_residues *residues)
{
    return residues ? residues->map : NULL;
}

typedef enum { WANT_VALUE, WANT_SUM, WANT_TOTAL } wanted_value;

static lr_status share_value(locres_ctx *ctx, locres_exprs **out, const locres_residues *residues,
                             size_t result, size_t component, wanted_value wanted)
{
    LR_TRY(lr_check_index(ctx, result, residues->answer.residues->count, "result"));
    const lr_residue_answer *exact = &residues->answer.residues->results[result].exact;
    const lr_expr *value = exact->total;
    lr_exprs list = {0};
    if (wanted != WANT_TOTAL) {
        const lr_expr **values = wanted == WANT_SUM ? exact->sums : exact->residues;
        LR_TRY(lr_check_index(ctx, component,
                              residues->answer.residues->totals_only
                                  ? 0
                                  : lr_components_of(residues->answer.residues, result)->count,
                              "component"));
        value = values ? values[component] : NULL;
    }
    if (!value)
        return LR_FAIL(ctx->pool, LR_UNDEFINED, "the value has no closed form");
    LR_TRY(lr_exprs_push(ctx->pool, &list, value));
    LR_TRY(lr_call_keep(ctx, residues->store));
    return lr_exprs_handle(ctx, out, &residues->ring, &list);
}

locres_status locres_residues_value(locres_ctx *ctx, locres_exprs **out,
                                    const locres_residues *residues, size_t result,
                                    size_t component)
{
    return LR_MAKE(ctx, out, residues,
                   share_value(ctx, out, residues, result, component, WANT_VALUE));
}

locres_status locres_residues_sum(locres_ctx *ctx, locres_exprs **out,
                                  const locres_residues *residues, size_t result, size_t component)
{
    return LR_MAKE(ctx, out, residues,
                   share_value(ctx, out, residues, result, component, WANT_SUM));
}

locres_status locres_residues_total(locres_ctx *ctx, locres_exprs **out,
                                    const locres_residues *residues, size_t result)
{
    return LR_MAKE(ctx, out, residues, share_value(ctx, out, residues, result, 0, WANT_TOTAL));
}

static lr_status share_unlisted(locres_ctx *ctx, locres_exprs **out,
                                const locres_residues *residues, size_t result)
{
    LR_TRY(lr_check_index(ctx, result, locres_residues_count(residues), "result"));
    LR_TRY(lr_call_keep(ctx, residues->store));
    return lr_exprs_handle(ctx, out, &residues->ring,
                           &residues->answer.residues->results[result].unlisted);
}

locres_status locres_residues_unlisted(locres_ctx *ctx, locres_exprs **out,
                                       const locres_residues *residues, size_t result)
{
    return LR_MAKE(ctx, out, residues, share_unlisted(ctx, out, residues, result));
}

locres_status locres_residues_write(locres_ctx *ctx, locres_text **out,
                                    const locres_residues *residues, locres_format format)
{
    return LR_MAKE(ctx, out, residues,
                   lr_text_of_answer(ctx, out, &residues->answer, &residues->ring, format));
}
