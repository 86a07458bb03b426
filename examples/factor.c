/* Factorisation over Q alone. It prints
 *
 *     variables: x
 *     unit: 2
 *     factors:
 *       x^2
 *       x^2 - 2*x + 2
 *       x^2 + 2*x + 2
 *     proved over Q
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_polys *f = NULL;
    locres_factors *factors = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) || locres_polys_parse(ctx, &f, NULL, "2*x^6 + 8*x^2") ||
                       locres_factors_compute(ctx, &factors, f) ||
                       locres_factors_write(ctx, &text, factors, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_factors_free(factors);
    locres_polys_free(f);
    locres_ctx_free(ctx);
    return failed;
}
