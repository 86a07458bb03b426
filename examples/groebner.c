/* The Gröbner layer alone: where a circle meets a line, in lex. It prints
 *
 *     variables: x, y
 *     order: lex
 *     basis:
 *       y^2 - 1/2
 *       x - y
 *     checked at fresh primes
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_ring *names = NULL, *lex = NULL;
    locres_polys *ideal = NULL, *basis = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) || locres_ring_new(ctx, &names, "x, y", NULL, NULL) ||
                       locres_ring_reorder(ctx, &lex, names, LOCRES_LEX, 0) ||
                       locres_polys_parse(ctx, &ideal, lex, "x^2 + y^2 - 1, x - y") ||
                       locres_polys_groebner(ctx, &basis, ideal) ||
                       locres_polys_write(ctx, &text, basis, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_polys_free(basis);
    locres_polys_free(ideal);
    locres_ring_free(lex);
    locres_ring_free(names);
    locres_ctx_free(ctx);
    return failed;
}
