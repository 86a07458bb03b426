/* Saved maps: a file is refused, or gives a map that can be verified, applied and written. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    locres_ctx *ctx = fuzz_context();
    locres_map *map = NULL;
    locres_exprs *one = NULL;
    locres_residues *residues = NULL;
    locres_text *text = NULL;
    if (fuzz_ok(locres_map_read(ctx, &map, &(locres_source){(const char *)bytes, size, NULL}))) {
        fuzz_ok(locres_map_verify(ctx, &(locres_guarantee){0}, map));
        fuzz_ok(locres_map_write(ctx, &text, map, LOCRES_TEXT));
        if (fuzz_ok(locres_exprs_parse(ctx, &one, locres_map_ring(map), "1")))
            fuzz_ok(locres_map_apply(ctx, &residues, map, one));
    }
    locres_text_free(text);
    locres_residues_free(residues);
    locres_exprs_free(one);
    locres_map_free(map);
    locres_ctx_free(ctx);
    return 0;
}
