/* Input files: a system that is read has a map or is refused, and its saved map loads again. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const locres_source source = {(const char *)bytes, size, NULL};
    locres_ctx *ctx = fuzz_context();
    locres_polys *polys = NULL;
    locres_exprs *f = NULL;
    locres_map *map = NULL, *again = NULL;
    locres_text *saved = NULL, *script = NULL;
    if (fuzz_ok(locres_polys_read(ctx, &polys, NULL, &source, 1)))
        fuzz_ok(
            locres_polys_write(ctx, &script, polys, (locres_format)(size % (LOCRES_SYMPY + 1))));
    if (fuzz_ok(locres_exprs_read(ctx, &f, NULL, &source, 1, LOCRES_DENOMINATORS)) &&
        fuzz_ok(locres_map_compute(ctx, &map, f, NULL)) &&
        fuzz_ok(locres_map_write(ctx, &saved, map, LOCRES_JSON))) {
        const locres_source text = {locres_text_string(saved), locres_text_size(saved), NULL};
        const locres_status status = locres_map_read(ctx, &again, &text);
        if (status != LOCRES_OK && status != LOCRES_LIMIT)
            abort();
    }
    locres_text_free(script);
    locres_text_free(saved);
    locres_map_free(again);
    locres_map_free(map);
    locres_exprs_free(f);
    locres_polys_free(polys);
    locres_ctx_free(ctx);
    return 0;
}
