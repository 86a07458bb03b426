/* Residue maps, and their parts. */
#include "api/residues.h"
#include "expr/expand.h"

lr_question lr_question_on(const locres_ctx *ctx, const locres_exprs *denominators)
{
    const lr_method method =
        (size_t)ctx->method <= LOCRES_PAPER ? (lr_method)ctx->method : LR_METHOD_AUTO;
    return (lr_question){.frame = denominators->ring.frame,
                         .denominators = denominators->list,
                         .method = method,
                         .values_only = ctx->values_only,
                         .away = denominators->away};
}

lr_question lr_question_on_map(const locres_ctx *ctx, const locres_map *map)
{
    lr_question q = lr_question_on(ctx, &(locres_exprs){.ring = map->ring,
                                                        .list = map->report.denominators,
                                                        .away = map->report.away});
    q.known = &map->report;
    return q;
}

lr_status lr_take_part(locres_ctx *ctx, const lr_exprs **out, const locres_exprs *part,
                       const locres_ring *ring)
{
    *out = part ? &part->list : NULL;
    if (!part)
        return LR_OK;
    if (part->rank > 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "this takes expressions, and not vectors");
    LR_TRY(lr_check_rings(ctx, &part->ring, ring));
    return lr_call_keep(ctx, part->store);
}

lr_status lr_map_handle(locres_ctx *ctx, locres_map **out, const locres_ring *ring,
                        const lr_map_report *report)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_map){.store = ctx->store, .ring = *ring, .report = *report};
    return LR_OK;
}

static lr_status ask_for_map(locres_ctx *ctx, locres_map **out, lr_question q,
                             const locres_ring *ring, lr_storage *store, const locres_exprs *at)
{
    lr_answer answer;
    q.kind = lr_ask_map;
    LR_TRY(lr_call_keep(ctx, store));
    LR_TRY(lr_take_part(ctx, &q.at, at, ring));
    LR_TRY(lr_solve(ctx->pool, &answer, &q));
    return lr_map_handle(ctx, out, ring, answer.map);
}

locres_status locres_map_compute(locres_ctx *ctx, locres_map **out,
                                 const locres_exprs *denominators, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, denominators,
                   ask_for_map(ctx, out, lr_question_on(ctx, denominators), &denominators->ring,
                               denominators->store, at));
}

locres_status locres_map_at(locres_ctx *ctx, locres_map **out, const locres_map *map,
                            const locres_exprs *at)
{
    return LR_MAKE(ctx, out, map && at,
                   ask_for_map(ctx, out, lr_question_on_map(ctx, map), &map->ring, map->store, at));
}

void locres_map_free(locres_map *map)
{
    if (map)
        lr_storage_release(map->store);
}

const locres_ring *locres_map_ring(const locres_map *map)
{
    return map ? &map->ring : NULL;
}

locres_guarantee locres_map_guarantee(const locres_map *map)
{
    return map && map->report.answer.proved ? LOCRES_PROVED : LOCRES_CHECKED;
}

size_t locres_map_count(const locres_map *map)
{
    return map ? map->report.answer.count : 0;
}

/* An empty one if the index is out of range. */
static const lr_component_answer *answer_at(const locres_map *map, size_t component)
{
    static const lr_component_answer none = {0};
    return component < locres_map_count(map) ? &map->report.answer.components[component] : &none;
}

size_t locres_map_degree(const locres_map *map, size_t component)
{
    return answer_at(map, component)->degree;
}

size_t locres_map_multiplicity(const locres_map *map, size_t component)
{
    return answer_at(map, component)->multiplicity;
}

size_t locres_map_length(const locres_map *map, size_t component)
{
    return answer_at(map, component)->coefficients.count;
}

const uint32_t *locres_map_order(const locres_map *map, size_t component, size_t term)
{
    if (term >= locres_map_length(map, component))
        return NULL;
    const lr_ring inner = lr_ring_of(&map->ring);
    return answer_at(map, component)->orders + term * lr_ring_width(&inner);
}

lr_status lr_check_operators(locres_ctx *ctx, const locres_map *map)
{
    if (!map->report.without_operators)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT,
                   "this map was made without its operators; locres_map_compute gives them");
}

static lr_status share_component(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                                 size_t component, bool coefficients)
{
    const lr_component_answer *c = answer_at(map, component);
    LR_TRY(coefficients ? lr_check_operators(ctx, map) : LR_OK);
    LR_TRY(lr_check_index(ctx, component, locres_map_count(map), "component"));
    LR_TRY(lr_call_keep(ctx, map->store));
    return lr_exprs_handle(ctx, out, &map->ring, coefficients ? &c->coefficients : &c->prime);
}

locres_status locres_map_prime(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                               size_t component)
{
    return LR_MAKE(ctx, out, map, share_component(ctx, out, map, component, false));
}

locres_status locres_map_coefficients(locres_ctx *ctx, locres_exprs **out, const locres_map *map,
                                      size_t component)
{
    return LR_MAKE(ctx, out, map, share_component(ctx, out, map, component, true));
}

/* JSON has the denominators multiplied out, where they are polynomials over Q in all symbols. One
 * that is too large for that stays as typed, since its map is not to be lost. */
static lr_status expand_for_json(lr_pool *pool, lr_exprs *out, const locres_map *map)
{
    const lr_ring all = {&lr_rationals, lr_symbols_count(&map->ring.frame.symbols),
                         map->ring.frame.order, 0};
    *out = (lr_exprs){0};
    for (size_t i = 0; i < map->report.denominators.count; i++) {
        const lr_expr *e = map->report.denominators.items[i];
        lr_poly f;
        if (lr_expr_classify(e) == LR_CLASS_POLYNOMIAL) {
            const lr_status status = lr_expr_expand(pool, &f, &all, e);
            LR_TRY(status == LR_LIMIT ? lr_checkpoint(pool)
                   : status           ? status
                                      : lr_expr_poly(pool, &e, &f));
        }
        LR_TRY(lr_exprs_push(pool, out, e));
    }
    return LR_OK;
}

static lr_status write_map(locres_ctx *ctx, locres_text **out, const locres_map *map,
                           locres_format format)
{
    lr_map_report written = map->report;
    const lr_answer report = {.frame = map->ring.frame,
                              .guarantee = written.answer.proved ? LR_PROVED : LR_CHECKED,
                              .map = &written};
    LR_TRY(lr_check_operators(ctx, map));
    if (format == LOCRES_JSON)
        LR_TRY(expand_for_json(ctx->scratch, &written.denominators, map));
    return lr_text_of_answer(ctx, out, &report, &map->ring, format);
}

locres_status locres_map_write(locres_ctx *ctx, locres_text **out, const locres_map *map,
                               locres_format format)
{
    return LR_MAKE(ctx, out, map, write_map(ctx, out, map, format));
}
