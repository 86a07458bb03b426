/* Loading and verifying maps. */
#include "read/saved.h"
#include "api/residues.h"
#include "solve/away.h"

static lr_status require_right_map(locres_ctx *ctx, const locres_map *map, bool exact,
                                   const char *name)
{
    const lr_question q = lr_question_on_map(ctx, map);
    const lr_status status =
        (lr_leaves_zeros_out(&q) ? lr_require_right_map_away : lr_require_right_map)(ctx->scratch,
                                                                                     &q, exact);
    if (status != LR_UNDEFINED)
        return status;
    return LR_FAIL(ctx->pool, status, "the map%s%.300s is wrong: %s", name ? " " : "",
                   name ? name : "", ctx->context.message);
}

static lr_status load_saved_map(locres_ctx *ctx, locres_map **out, const locres_source *text)
{
    const bool certify = ctx->shared.settings.certify;
    lr_source *source;
    lr_saved_map saved;
    LR_TRY(lr_sources_of(ctx, &source, text, 1));
    LR_TRY(lr_read_saved_map(ctx->pool, &saved, source));
    saved.report.answer.proved |= certify;
    LR_TRY(lr_map_handle(ctx, out, &(locres_ring){.store = ctx->store, .frame = saved.frame},
                         &saved.report));
    if (saved.intact && !certify)
        return LR_OK;
    return require_right_map(ctx, *out, certify, text->name);
}

locres_status locres_map_read(locres_ctx *ctx, locres_map **out, const locres_source *source)
{
    return LR_MAKE(ctx, out, source, load_saved_map(ctx, out, source));
}

static lr_status verify_whole_map(locres_ctx *ctx, locres_guarantee *out, const locres_map *map)
{
    LR_TRY(lr_check_operators(ctx, map));
    *out = LOCRES_PROVED;
    return require_right_map(ctx, map, true, NULL);
}

locres_status locres_map_verify(locres_ctx *ctx, locres_guarantee *out, const locres_map *map)
{
    return LR_CALL(ctx, out && map, verify_whole_map(ctx, out, map));
}
