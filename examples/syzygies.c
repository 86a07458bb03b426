/* The syzygy layer alone: the relations among three monomials. It prints
 *
 *     variables: x, y
 *     order: grevlex
 *     syzygies:
 *       [0, y, -x]
 *       [y, -x, 0]
 *     checked at fresh primes
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_polys *generators = NULL, *relations = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) ||
                       locres_polys_parse(ctx, &generators, NULL, "x^2, x*y, y^2") ||
                       locres_polys_syzygies(ctx, &relations, generators, NULL) ||
                       locres_polys_write(ctx, &text, relations, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_polys_free(relations);
    locres_polys_free(generators);
    locres_ctx_free(ctx);
    return failed;
}
