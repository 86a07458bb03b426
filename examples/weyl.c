/* The Weyl algebra alone: a commutator, in normal order. It prints
 *
 *     4*x*dx + 2
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_operators *p = NULL, *q = NULL, *commutator = NULL;
    locres_text *text = NULL;

    const int failed = locres_ctx_new(&ctx) || locres_operators_parse(ctx, &p, NULL, "dx^2") ||
                       locres_operators_parse(ctx, &q, locres_operators_ring(p), "x^2") ||
                       locres_operators_commutator(ctx, &commutator, p, q) ||
                       locres_operators_write_item(ctx, &text, commutator, 0, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_operators_free(commutator);
    locres_operators_free(q);
    locres_operators_free(p);
    locres_ctx_free(ctx);
    return failed;
}
