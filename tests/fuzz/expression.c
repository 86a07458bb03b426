/* Numerators: what is read must print as text that reads again, and be evaluated or refused. */
#include "fuzz/fuzz.h"

static void evaluate(locres_ctx *ctx, const locres_exprs *numerators)
{
    locres_exprs *f = NULL;
    locres_residues *exact = NULL, *numeric = NULL;
    if (fuzz_ok(
            locres_exprs_parse(ctx, &f, locres_exprs_ring(numerators), "(x^2 + 1)^2*x, y - 1")) &&
        fuzz_ok(locres_residues_compute(ctx, &exact, f, numerators, NULL)))
        fuzz_ok(locres_residues_approximate(ctx, &numeric, exact, 5));
    locres_residues_free(numeric);
    locres_residues_free(exact);
    locres_exprs_free(f);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const locres_source source = {(const char *)bytes, size, NULL};
    locres_ctx *ctx = fuzz_context();
    locres_ring *ring = NULL;
    locres_exprs *list = NULL, *again = NULL;
    locres_text *text = NULL;
    if (fuzz_ok(locres_ring_new(ctx, &ring, "x, y", "a", NULL)) &&
        fuzz_ok(locres_exprs_read(ctx, &list, ring, &source, 1, LOCRES_NUMERATORS)) &&
        fuzz_ok(locres_exprs_write_item(ctx, &text, list, 0, LOCRES_TEXT))) {
        if (locres_exprs_parse(ctx, &again, ring, locres_text_string(text)) == LOCRES_SYNTAX)
            abort();
        evaluate(ctx, list);
    }
    locres_text_free(text);
    locres_exprs_free(again);
    locres_exprs_free(list);
    locres_ring_free(ring);
    locres_ctx_free(ctx);
    return 0;
}
