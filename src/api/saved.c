/* Loading and verifying maps. */
#include "read/saved.h"
#include "api/map.h"
#include "primdec/primdec.h"

/* The certificate takes grevlex. A change of order needs true bases, so those are proved first. */
static lr_status flaw_of_rational(lr_pool *pool, const char **flaw, const lr_map *map,
                                  lr_order order, bool exact)
{
    lr_map grevlex = *map;
    for (size_t i = 0; order != LR_GREVLEX && i < map->count; i++) {
        bool is_prime;
        size_t degree;
        LR_TRY(lr_is_prime_ideal(pool, &is_prime, &degree, &map->components[i].prime));
        *flaw = "a component is not given by the reduced basis of a prime ideal";
        if (!is_prime)
            return LR_OK;
    }
    if (order != LR_GREVLEX)
        LR_TRY(lr_map_reorder(pool, &grevlex.components, map, LR_GREVLEX));
    return exact ? lr_map_verify(pool, flaw, &grevlex) : lr_map_check(pool, flaw, &grevlex);
}

/* Gives LR_UNDEFINED, with a clause on what is wrong. */
static lr_status require_right_map(locres_ctx *ctx, const locres_map *map, bool exact)
{
    const lr_parametric_system system =
        lr_parametric_system_of(&map->ring, &map->report.denominators);
    const char *flaw;
    LR_TRY(map->rational
               ? flaw_of_rational(ctx->scratch, &flaw, map->rational, map->ring.frame.order, exact)
               : lr_parametric_verify(ctx->scratch, &flaw, &system, &map->report.answer));
    return flaw ? LR_FAIL(ctx->pool, LR_UNDEFINED, "%s", flaw) : LR_OK;
}

static lr_status call_map_wrong(locres_ctx *ctx, lr_status status, const char *name)
{
    if (status != LR_UNDEFINED)
        return status;
    return LR_FAIL(ctx->pool, status, "the map%s%.300s is wrong: %s", name ? " " : "",
                   name ? name : "", ctx->context.message);
}

static lr_status adopt_saved_map(locres_ctx *ctx, locres_map *map, const lr_saved_map *saved)
{
    const lr_map_answer *answer = &saved->report.answer;
    lr_map *rational;
    *map = (locres_map){
        .store = ctx->store, .ring = {ctx->store, saved->frame}, .report = saved->report};
    LR_TRY(lr_check_denominators(ctx, &map->ring, &map->report.denominators));
    if (!saved->components)
        return LR_OK;
    LR_NEW(rational, ctx->pool, 1);
    *rational = (lr_map){.count = answer->count,
                         .components = saved->components,
                         .complete = answer->complete,
                         .proved = answer->proved};
    map->rational = rational;
    return lr_system_of(ctx, &rational->system, &map->ring, &map->report.denominators);
}

static lr_status load_saved_map(locres_ctx *ctx, locres_map **out, const locres_source *text)
{
    const bool certify = ctx->shared.settings.certify;
    lr_source *source;
    lr_saved_map saved;
    LR_TRY(lr_sources_of(ctx, &source, text, 1));
    LR_TRY(lr_read_saved_map(ctx->pool, &saved, source));
    if (certify && !saved.components)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "a map with parameters or constants can be checked, but not proved");
    saved.report.answer.proved |= certify;
    LR_NEW(*out, ctx->pool, 1);
    LR_TRY(lr_saved_refusal(ctx->pool, adopt_saved_map(ctx, *out, &saved), text->name));
    if (saved.intact && !certify)
        return LR_OK;
    return call_map_wrong(ctx, require_right_map(ctx, *out, certify), text->name);
}

locres_status locres_map_read(locres_ctx *ctx, locres_map **out, const locres_source *source)
{
    return LR_MAKE(ctx, out, source, load_saved_map(ctx, out, source));
}

static lr_status verify_whole_map(locres_ctx *ctx, locres_guarantee *out, const locres_map *map)
{
    LR_TRY(lr_check_operators(ctx, map));
    *out = map->rational ? LOCRES_PROVED : LOCRES_CHECKED;
    return call_map_wrong(ctx, require_right_map(ctx, map, true), NULL);
}

locres_status locres_map_verify(locres_ctx *ctx, locres_guarantee *out, const locres_map *map)
{
    return LR_CALL(ctx, out && map, verify_whole_map(ctx, out, map));
}
