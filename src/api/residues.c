/* Residues: the choice of an engine for each numerator, and the exact values. */
#include "api/map.h"
#include "expr/expand.h"
#include "residue/total/sum.h"
#include "residue/values/value.h"

/* The bytes of a prime or a numerator that a message shows. */
enum { QUOTED_BYTES = 160 };

lr_status lr_residues_handle(locres_ctx *ctx, locres_residues **out, lr_result **results,
                             const locres_map *map, size_t count)
{
    LR_NEW(*results, ctx->pool, count);
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_residues){.store = ctx->store,
                              .ring = map->ring,
                              .map = map,
                              .report = {.map = map->report, .count = count, .results = *results},
                              .guarantee = map->report.answer.proved ? LR_PROVED : LR_CHECKED};
    return lr_call_keep(ctx, map->store);
}

/* A list as text, cut short between two terms if it is long. */
static lr_status quote_exprs(locres_ctx *ctx, const char **out, const locres_ring *ring,
                             const lr_exprs *list)
{
    lr_buffer buffer = {.pool = ctx->scratch};
    lr_notation notation;
    LR_TRY(lr_notation_of(ctx, &notation, ring, LOCRES_TEXT));
    lr_write_exprs(&buffer, &notation, list);
    if (buffer.status == LR_OK && buffer.length > QUOTED_BYTES) {
        for (buffer.length = QUOTED_BYTES;
             buffer.length > 0 && buffer.text[buffer.length - 1] != ' ';)
            buffer.length--;
        lr_put(&buffer, "...");
    }
    return lr_buffer_finish(&buffer, out);
}

lr_status lr_name_component(locres_ctx *ctx, lr_status status, const locres_map *map,
                            size_t component)
{
    const char *prime;
    if (status != LR_UNDEFINED || component >= map->report.answer.count)
        return status;
    LR_TRY(quote_exprs(ctx, &prime, &map->ring, &map->report.answer.components[component].prime));
    return LR_FAIL(ctx->pool, status, "%s on the component <%s>", ctx->context.message, prime);
}

/* Among several numerators, says which one a refusal is about. */
static lr_status name_numerator(locres_ctx *ctx, lr_status status, size_t index, size_t count)
{
    if (count == 1 || (status != LR_UNDEFINED && status != LR_ARGUMENT))
        return status;
    return LR_FAIL(ctx->pool, status, "numerator %zu: %s", index + 1, ctx->context.message);
}

/* Exact values know nothing of declared constants, and do not cancel fractions of parameters. */
static bool needs_interpolation(const locres_ctx *ctx, const locres_map *map, const lr_expr *e)
{
    const lr_symbols *symbols = &map->ring.frame.symbols;
    if (!map->rational ||
        (symbols->nconstants > 0 &&
         lr_expr_has_symbols(e, symbols->nvars + symbols->nparams, symbols->nconstants)))
        return true;
    return symbols->nparams > 0 && lr_expr_has_symbols(e, symbols->nvars, symbols->nparams) &&
           lr_is_parametric_fraction(e) && lr_expr_classify(e) != LR_CLASS_POLYNOMIAL &&
           !ctx->shared.settings.certify && ctx->method != LOCRES_DMODULE &&
           map->ring.frame.order == LR_GREVLEX;
}

static lr_status evaluate_result(locres_ctx *ctx, lr_result *result, locres_residues *residues,
                                 lr_evaluator *evaluator)
{
    const locres_map *map = residues->map;
    const lr_parametric_system system =
        lr_parametric_system_of(&map->ring, &map->report.denominators);
    const bool interpolated = needs_interpolation(ctx, map, result->numerator);
    size_t failed = SIZE_MAX;
    const lr_status status =
        interpolated
            ? lr_parametric_apply(ctx->pool, &result->exact, &failed, &system, &map->report.answer,
                                  result->numerator)
            : lr_evaluate(ctx->pool, &result->exact, &failed, evaluator, result->numerator);
    if (interpolated || !ctx->shared.settings.certify)
        residues->guarantee = LR_CHECKED;
    return lr_name_component(ctx, status, map, failed);
}

static lr_status apply_map(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                           const locres_exprs *numerators)
{
    const size_t count = numerators->list.count;
    lr_result *results;
    lr_evaluator *evaluator = NULL;
    LR_TRY(lr_check_rings(ctx, &map->ring, &numerators->ring));
    LR_TRY(lr_residues_handle(ctx, out, &results, map, count));
    LR_TRY(lr_call_keep(ctx, numerators->store));
    if (map->rational)
        LR_TRY(lr_evaluator_new(ctx->scratch, &evaluator, map->rational));
    for (size_t i = 0; i < count; i++) {
        results[i].numerator = numerators->list.items[i];
        LR_TRY(lr_progress(ctx->pool, "numerators", i, count));
        LR_TRY(name_numerator(ctx, evaluate_result(ctx, &results[i], *out, evaluator), i, count));
    }
    return LR_OK;
}

locres_status locres_map_apply(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                               const locres_exprs *numerators)
{
    return LR_MAKE(ctx, out, map && numerators, apply_map(ctx, out, map, numerators));
}

static lr_status compute_residues(locres_ctx *ctx, locres_residues **out,
                                  const locres_exprs *denominators, const locres_exprs *numerators,
                                  const locres_exprs *at)
{
    locres_map *map;
    LR_TRY(lr_check_rings(ctx, &denominators->ring, &numerators->ring));
    LR_TRY(lr_map_handle(ctx, &map, denominators, at, true));
    return apply_map(ctx, out, map, numerators);
}

locres_status locres_residues_compute(locres_ctx *ctx, locres_residues **out,
                                      const locres_exprs *denominators,
                                      const locres_exprs *numerators, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, denominators && numerators,
                   compute_residues(ctx, out, denominators, numerators, at));
}

/* ---- Totals alone */

static void keep_only_totals(locres_residues *residues)
{
    residues->map = NULL;
    residues->report.totals_only = true;
    residues->report.map.answer.count = 0;
}

static bool all_fractions_over_q(const locres_exprs *numerators)
{
    const lr_symbols *symbols = &numerators->ring.frame.symbols;
    for (size_t i = 0; i < numerators->list.count; i++) {
        const lr_expr *e = numerators->list.items[i];
        if (lr_expr_classify(e) == LR_CLASS_TRANSCENDENTAL ||
            lr_expr_has_symbols(e, symbols->nvars, symbols->nparams + symbols->nconstants))
            return false;
    }
    return true;
}

static lr_status totals_over_q(locres_ctx *ctx, lr_result *results,
                               const locres_exprs *denominators, const lr_exprs *numerators)
{
    lr_system system;
    lr_polys f;
    lr_fraction *fractions;
    mpq_ptr sums;
    LR_TRY(lr_system_of(ctx, &system, &denominators->ring, &denominators->list));
    LR_TRY(lr_system_expand(ctx->scratch, &f, &system));
    LR_NEW(fractions, ctx->scratch, numerators->count);
    LR_NEW_RATIONALS(sums, ctx->scratch, numerators->count);
    for (size_t i = 0; i < numerators->count; i++)
        LR_TRY(lr_expr_expand_fraction(ctx->scratch, &fractions[i].top, &fractions[i].bottom,
                                       &f.ring, numerators->items[i]));
    LR_TRY(lr_residue_sums(ctx->scratch, sums, &f, fractions, numerators->count));
    for (size_t i = 0; i < numerators->count; i++)
        LR_TRY(lr_expr_number(ctx->pool, &results[i].exact.total, sums + i));
    return LR_OK;
}

static lr_status totals_with_symbols(locres_ctx *ctx, lr_result *results,
                                     const locres_exprs *denominators, const lr_exprs *numerators)
{
    const lr_parametric_system system =
        lr_parametric_system_of(&denominators->ring, &denominators->list);
    for (size_t i = 0; i < numerators->count; i++) {
        const lr_status status =
            lr_parametric_sum(ctx->pool, &results[i].exact.total, &system, numerators->items[i]);
        LR_TRY(name_numerator(ctx, status, i, numerators->count));
    }
    return LR_OK;
}

static lr_status totals_without_map(locres_ctx *ctx, locres_residues **out,
                                    const locres_exprs *denominators,
                                    const locres_exprs *numerators, bool over_q)
{
    const locres_map empty = {
        .store = denominators->store,
        .ring = denominators->ring,
        .report = {denominators->list, {.complete = true, .proved = ctx->shared.settings.certify}}};
    lr_result *results;
    LR_TRY(lr_residues_handle(ctx, out, &results, &empty, numerators->list.count));
    keep_only_totals(*out);
    LR_TRY(lr_call_keep(ctx, numerators->store));
    for (size_t i = 0; i < numerators->list.count; i++)
        results[i].numerator = numerators->list.items[i];
    return over_q ? totals_over_q(ctx, results, denominators, &numerators->list)
                  : totals_with_symbols(ctx, results, denominators, &numerators->list);
}

static bool all_parametric_fractions(const lr_exprs *numerators)
{
    for (size_t i = 0; i < numerators->count; i++)
        if (!lr_is_parametric_fraction(numerators->items[i]))
            return false;
    return true;
}

static lr_status compute_totals(locres_ctx *ctx, locres_residues **out,
                                const locres_exprs *denominators, const locres_exprs *numerators)
{
    LR_TRY(lr_check_rings(ctx, &denominators->ring, &numerators->ring));
    LR_TRY(lr_check_denominators(ctx, &denominators->ring, &denominators->list));
    const bool parametric =
        lr_is_parametric(&denominators->ring.frame.symbols, &denominators->list);
    const bool over_q = !parametric && all_fractions_over_q(numerators);
    const bool symbolic =
        all_parametric_fractions(&numerators->list) && !ctx->shared.settings.certify;
    if (ctx->method != LOCRES_DMODULE && (over_q || symbolic)) {
        /* At a pole of a numerator it takes the map to merge it, or to name the component. */
        const lr_status status = totals_without_map(ctx, out, denominators, numerators, over_q);
        if (status != LR_UNDEFINED)
            return status;
    }
    LR_TRY(compute_residues(ctx, out, denominators, numerators, NULL));
    keep_only_totals(*out);
    return LR_OK;
}

locres_status locres_residues_compute_totals(locres_ctx *ctx, locres_residues **out,
                                             const locres_exprs *denominators,
                                             const locres_exprs *numerators)
{
    return LR_MAKE(ctx, out, denominators && numerators,
                   compute_totals(ctx, out, denominators, numerators));
}

static lr_status share_totals(locres_ctx *ctx, locres_residues **out,
                              const locres_residues *residues)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = *residues;
    (*out)->store = ctx->store;
    keep_only_totals(*out);
    return lr_call_keep(ctx, residues->store);
}

locres_status locres_residues_totals(locres_ctx *ctx, locres_residues **out,
                                     const locres_residues *residues)
{
    return LR_MAKE(ctx, out, residues, share_totals(ctx, out, residues));
}

/* ---- Reading the results */

void locres_residues_free(locres_residues *residues)
{
    if (residues)
        lr_store_release(residues->store);
}

const locres_ring *locres_residues_ring(const locres_residues *residues)
{
    return residues ? &residues->ring : NULL;
}

size_t locres_residues_count(const locres_residues *residues)
{
    return residues ? residues->report.count : 0;
}

const locres_map *locres_residues_map(const locres_residues *residues)
{
    return residues ? residues->map : NULL;
}

typedef enum { WANT_VALUE, WANT_SUM, WANT_TOTAL } wanted_value;

static lr_status share_value(locres_ctx *ctx, locres_exprs **out, const locres_residues *residues,
                             size_t result, size_t component, wanted_value wanted)
{
    LR_TRY(lr_check_index(ctx, result, residues->report.count, "result"));
    const lr_residue_answer *exact = &residues->report.results[result].exact;
    const lr_expr *value = exact->total;
    lr_exprs list = {0};
    if (wanted != WANT_TOTAL) {
        const lr_expr **values = wanted == WANT_SUM ? exact->sums : exact->residues;
        LR_TRY(lr_check_index(ctx, component, residues->report.map.answer.count, "component"));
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

static lr_status write_residues(locres_ctx *ctx, locres_text **out, const locres_residues *residues,
                                locres_format format)
{
    const lr_report report = {.frame = residues->ring.frame,
                              .guarantee = residues->guarantee,
                              .residues = &residues->report};
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_residues_write(locres_ctx *ctx, locres_text **out,
                                    const locres_residues *residues, locres_format format)
{
    return LR_MAKE(ctx, out, residues, write_residues(ctx, out, residues, format));
}
