#include "api/call.h"

#include <string.h>

struct lr_storage {
    lr_pool *pool; /* holds this structure too */
    atomic_size_t references;
    size_t count, capacity;
    lr_storage **kept;
    lr_storage *next_dead;
};

static void retain_store(lr_storage *store)
{
    atomic_fetch_add(&store->references, 1);
}

/* Gives the list of dead stores, with this one in front if it has just died. */
static lr_storage *store_drop(lr_storage *store, lr_storage *dead)
{
    if (atomic_fetch_sub(&store->references, 1) > 1)
        return dead;
    store->next_dead = dead;
    return store;
}

/* With a list and not by recursion, since the user decides how long a chain of stores is. */
void lr_storage_release(lr_storage *store)
{
    lr_storage *dead = store_drop(store, NULL);
    while (dead) {
        const lr_storage *last = dead;
        dead = last->next_dead;
        for (size_t i = 0; i < last->count; i++)
            dead = store_drop(last->kept[i], dead);
        lr_pool_free(last->pool);
    }
}

lr_status lr_call_keep(locres_ctx *ctx, lr_storage *store)
{
    lr_storage *own = ctx->store;
    if (store == own)
        return LR_OK;
    LR_RESERVE(own->kept, ctx->pool, own->capacity, own->count + 1);
    own->kept[own->count++] = store;
    return LR_OK;
}

/* All pointers to structures look alike, so these two serve outputs of any type. */
static void clear_outputs(void *const *outputs)
{
    const lr_storage *const none = NULL;
    for (size_t i = 0; i < 2; i++)
        if (outputs[i])
            memcpy(outputs[i], &none, sizeof none);
}

static bool holds_handle(const void *output)
{
    const lr_storage *handle = NULL;
    if (output)
        memcpy(&handle, output, sizeof handle);
    return handle != NULL;
}

static lr_status call_open(locres_ctx *ctx, bool given)
{
    lr_context_start(&ctx->context, &ctx->shared);
    lr_pool *root = lr_pool_root(&ctx->context);
    if (!root)
        return ctx->context.status;
    if (!given)
        return LR_FAIL(root, LR_ARGUMENT, "an argument is NULL");
    LR_GET(ctx->pool, root, lr_pool_child(root));
    LR_GET(ctx->scratch, root, lr_pool_child(root));
    LR_NEW(ctx->store, ctx->pool, 1);
    ctx->store->pool = ctx->pool;
    atomic_init(&ctx->store->references, 1);
    return LR_OK;
}

bool lr_call_begin(locres_ctx *ctx, void *first, void *second, bool given)
{
    void *const outputs[] = {first, second};
    clear_outputs(outputs);
    if (!ctx || ctx->pool)
        return false;
    memcpy(ctx->outputs, outputs, sizeof outputs);
    ctx->notes[0] = '\0';
    const lr_status status = call_open(ctx, given);
    if (status != LR_OK)
        (void)lr_call_end(ctx, status);
    return status == LR_OK;
}

static locres_status public_status(lr_status status)
{
    static const locres_status statuses[] = {[LR_OK] = LOCRES_OK,
                                             [LR_SYNTAX] = LOCRES_SYNTAX,
                                             [LR_ARGUMENT] = LOCRES_ARGUMENT,
                                             [LR_UNDEFINED] = LOCRES_UNDEFINED,
                                             [LR_LIMIT] = LOCRES_LIMIT,
                                             [LR_CANCELLED] = LOCRES_CANCELLED,
                                             [LR_MEMORY] = LOCRES_MEMORY,
                                             [LR_INTERNAL] = LOCRES_INTERNAL,
                                             [LR_UNLUCKY] = LOCRES_INTERNAL};
    return statuses[status];
}

locres_status lr_call_refusal(const locres_ctx *ctx)
{
    return !ctx || ctx->pool ? LOCRES_ARGUMENT : public_status(ctx->context.status);
}

static void hand_over(lr_storage *store)
{
    lr_pool_move(store->pool, NULL);
    for (size_t i = 0; i < store->count; i++)
        retain_store(store->kept[i]);
}

locres_status lr_call_end(locres_ctx *ctx, lr_status status)
{
    /* A request that comes after the last checkpoint is neither lost nor left for the next call. */
    if (atomic_exchange(&ctx->shared.cancelled, 0) && status == LR_OK) {
        lr_record(&ctx->context, LR_CANCELLED, "cancelled");
        status = LR_CANCELLED;
    }
    if (status != LR_OK)
        clear_outputs(ctx->outputs);
    else if (ctx->outputs[0])
        hand_over(ctx->store);
    if (holds_handle(ctx->outputs[1]))
        retain_store(ctx->store);
    if (status == LR_OK)
        ctx->context.message[0] = '\0';
    lr_pool_free(ctx->context.root);
    ctx->context.status = status;
    ctx->pool = ctx->scratch = NULL;
    ctx->store = NULL;
    ctx->outputs[0] = ctx->outputs[1] = NULL;
    return public_status(status);
}

lr_status lr_check_index(locres_ctx *ctx, size_t index, size_t count, const char *what)
{
    if (index < count)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT, "there is no %s %zu: the count is %zu", what, index,
                   count);
}

lr_status lr_check_limit(locres_ctx *ctx, size_t size, size_t most, const char *what)
{
    return size <= most ? LR_OK : LR_FAIL(ctx->pool, LR_LIMIT, "%s the limit of %zu", what, most);
}
