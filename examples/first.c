/* A first residue: that of x^3 dx dy / ((x^2 - 2)^2 (y + 1)), summed over the zeros. It prints
 *
 *     1
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_exprs *f = NULL, *phi = NULL, *sum = NULL;
    locres_map *map = NULL;
    locres_residues *residues = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) ||
                       locres_exprs_parse(ctx, &f, NULL, "(x^2 - 2)^2, y + 1") ||
                       locres_map_compute(ctx, &map, f, NULL) ||
                       locres_exprs_parse(ctx, &phi, locres_map_ring(map), "x^3") ||
                       locres_map_apply(ctx, &residues, map, phi) ||
                       locres_residues_total(ctx, &sum, residues, 0) ||
                       locres_exprs_write_item(ctx, &text, sum, 0, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_exprs_free(sum);
    locres_residues_free(residues);
    locres_exprs_free(phi);
    locres_map_free(map);
    locres_exprs_free(f);
    locres_ctx_free(ctx);
    return failed;
}
