/* One call of the C API, and the memory behind the handles that it makes.
 *
 * A public function is one line: LR_MAKE or LR_CALL around a body in the library's own style. The
 * body puts its results in ctx->pool. If it succeeds, that pool becomes a store, which is counted
 * and lives while some handle or some other store refers to it. If it fails, all is freed. */
#ifndef LR_API_CALL_H
#define LR_API_CALL_H

#include "core/context.h"
#include "locres.h"

typedef struct lr_storage lr_storage;

struct locres_ctx {
    lr_pool *home; /* holds this structure */
    lr_shared shared;
    lr_context context;
    locres_method method;
    bool values_only;
    char syntax[32]; /* empty unless it was set */
    char notes[LR_MESSAGE_SIZE];

    /* During a call, and otherwise NULL. */
    lr_pool *pool;    /* for what the results refer to */
    lr_pool *scratch; /* for what they do not */
    lr_storage *store;
    void *outputs[2];
};

/* `given` says whether all the pointers that must not be NULL are not. The outputs are where
 * handles go, or NULL in a call that makes fewer. The body may leave the second handle NULL. */
bool lr_call_begin(locres_ctx *ctx, void *first, void *second, bool given);
/* Why a call did not begin. */
locres_status lr_call_refusal(const locres_ctx *ctx);
locres_status lr_call_end(locres_ctx *ctx, lr_status status);

#define LR_ENTER(ctx, first, second, given, body) \
    (lr_call_begin(ctx, first, second, given) ? lr_call_end(ctx, body) : lr_call_refusal(ctx))
#define LR_CALL(ctx, given, body) LR_ENTER(ctx, NULL, NULL, given, body)
#define LR_MAKE(ctx, out, given, body) LR_ENTER(ctx, out, NULL, (out) && (given), body)
#define LR_MAKE_TWO(ctx, first, second, given, body) \
    LR_ENTER(ctx, first, second, (first) && (second) && (given), body)

/* Says that the results refer to what is in a store. */
LR_MUST_USE lr_status lr_call_keep(locres_ctx *ctx, lr_storage *store);

void lr_storage_release(lr_storage *store);

/* Gives LR_ARGUMENT unless index < count. `what` names one of the things counted. */
LR_MUST_USE lr_status lr_check_index(locres_ctx *ctx, size_t index, size_t count, const char *what);
/* Gives LR_LIMIT for a size past the most. `what` is a subject with its verb: "the order passes".
 */
LR_MUST_USE lr_status lr_check_limit(locres_ctx *ctx, size_t size, size_t most, const char *what);

#endif
