/* Contexts and their settings. */
#include "api/call.h"

#include <stdio.h>

enum { MOST_THREADS = 1024 };

const char *locres_version(void)
{
    return LOCRES_VERSION;
}

/* Memory comes from pools and a pool needs a context, so a passing one makes the lasting one. */
locres_status locres_ctx_new(locres_ctx **out)
{
    if (!out)
        return LOCRES_ARGUMENT;
    lr_shared shared = {0};
    lr_context context;
    lr_context_start(&context, &shared);
    lr_pool *home = lr_pool_root(&context);
    *out = home ? lr_alloc(home, 1, sizeof **out, LR_BYTES) : NULL;
    if (!*out) {
        lr_pool_free(home);
        return LOCRES_MEMORY;
    }
    lr_pool_move(home, NULL);
    (*out)->home = home;
    (*out)->shared.settings.threads = 1;
    return LOCRES_OK;
}

void locres_ctx_free(locres_ctx *ctx)
{
    if (ctx)
        lr_pool_free(ctx->home);
}

const char *locres_ctx_message(const locres_ctx *ctx)
{
    return ctx ? ctx->context.message : "there is no context";
}

void locres_ctx_cancel(locres_ctx *ctx)
{
    if (ctx)
        atomic_store(&ctx->shared.cancelled, 1);
}

void locres_ctx_set_method(locres_ctx *ctx, locres_method method)
{
    if (ctx)
        ctx->method = method;
}

void locres_ctx_set_guarantee(locres_ctx *ctx, locres_guarantee guarantee)
{
    if (ctx)
        ctx->shared.settings.certify = guarantee != LOCRES_CHECKED;
}

void locres_ctx_set_threads(locres_ctx *ctx, size_t threads)
{
    if (ctx)
        ctx->shared.settings.threads = (uint32_t)LR_MIN(LR_MAX(threads, 1), MOST_THREADS);
}

void locres_ctx_set_time_limit(locres_ctx *ctx, uint64_t milliseconds)
{
    if (ctx)
        ctx->shared.settings.time_limit_ms = milliseconds;
}

void locres_ctx_set_memory_limit(locres_ctx *ctx, size_t bytes)
{
    if (ctx)
        ctx->shared.settings.memory_limit = bytes;
}

void locres_ctx_set_progress(locres_ctx *ctx, locres_progress_fn progress, void *data)
{
    if (!ctx)
        return;
    ctx->shared.settings.progress = progress;
    ctx->shared.settings.progress_data = data;
}

void locres_ctx_set_thread_delay(locres_ctx *ctx, uint64_t milliseconds)
{
    if (ctx)
        ctx->shared.settings.thread_delay_ms = (uint32_t)LR_MIN(milliseconds, UINT32_MAX);
}

void locres_ctx_set_factored(locres_ctx *ctx, int factored)
{
    if (ctx)
        ctx->shared.settings.factored = factored != 0;
}

void locres_ctx_set_syntax(locres_ctx *ctx, const char *name)
{
    if (ctx)
        (void)snprintf(ctx->syntax, sizeof ctx->syntax, "%s", name ? name : "");
}

const char *locres_ctx_notes(const locres_ctx *ctx)
{
    return ctx ? ctx->notes : "";
}

void locres_ctx_set_values_only(locres_ctx *ctx, int values_only)
{
    if (ctx)
        ctx->values_only = values_only != 0;
}
