/* What the libFuzzer targets share. Any status but a failed self-check is a fine answer. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "locres.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline locres_ctx *fuzz_context(void)
{
    locres_ctx *ctx;
    if (locres_ctx_new(&ctx))
        abort();
    locres_ctx_set_time_limit(ctx, 100);
    locres_ctx_set_memory_limit(ctx, (size_t)200 * 1000 * 1000);
    return ctx;
}

static inline int fuzz_ok(locres_status status)
{
    if (status == LOCRES_INTERNAL)
        abort();
    return status == LOCRES_OK;
}

#endif
