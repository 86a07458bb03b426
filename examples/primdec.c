/* Primary decomposition alone, of an ideal with three generators. It prints
 *
 *     variables: x, y
 *     component 1: degree 1, multiplicity 3
 *       point: x = 0, y = 0
 *       primary:
 *         y^2
 *         x*y
 *         x^2
 *     component 2: degree 2, multiplicity 1
 *       prime: <y, x^2 - 2>
 *       primary:
 *         y
 *         x^2 - 2
 *     checked at fresh primes
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_polys *ideal = NULL;
    locres_components *components = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) ||
                       locres_polys_parse(ctx, &ideal, NULL, "x^2*(x^2 - 2), x*y, y^2") ||
                       locres_components_compute(ctx, &components, ideal, NULL) ||
                       locres_components_write(ctx, &text, components, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_components_free(components);
    locres_polys_free(ideal);
    locres_ctx_free(ctx);
    return failed;
}
