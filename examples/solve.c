/* The linear solver alone: the x with a x = b. It prints
 *
 *     rows:
 *       [4]
 *       [-6]
 */
#include <locres.h>
#include <stdio.h>

int main(void)
{
    locres_ctx *ctx = NULL;
    locres_matrix *a = NULL, *b = NULL, *x = NULL;
    locres_text *text = NULL;

    const int failed =
        locres_ctx_new(&ctx) || locres_matrix_parse(ctx, &a, "[[1, 1/2], [1/2, 1/3]]") ||
        locres_matrix_parse(ctx, &b, "[[1], [0]]") || locres_matrix_solve(ctx, &x, a, b) ||
        locres_matrix_write(ctx, &text, x, LOCRES_TEXT);
    puts(failed ? locres_ctx_message(ctx) : locres_text_string(text));

    locres_text_free(text);
    locres_matrix_free(x);
    locres_matrix_free(b);
    locres_matrix_free(a);
    locres_ctx_free(ctx);
    return failed;
}
