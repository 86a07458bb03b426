/* Writing answers over K(a, b, ...), which takes more layers than writing those over Q. */
#include "api/residues.h"
#include "solve/factored.h"
#include "write/field.h"

lr_status lr_text_of_answer(locres_ctx *ctx, locres_text **out, const lr_answer *answer,
                            const locres_ring *ring, locres_format format)
{
    lr_answer written = *answer;
    written.syntax = ring->syntax;
    if (format <= LOCRES_LATEX && answer->frame.symbols.nparams > 0) {
        lr_exprs trees;
        LR_TRY(lr_answer_trees(ctx->scratch, &trees, answer));
        LR_TRY(
            lr_excluded_factors(ctx->scratch, &written.excluded, &answer->frame.symbols, &trees));
    }
    if (format == LOCRES_SINGULAR || format == LOCRES_MACAULAY2)
        LR_TRY(lr_script_field_of(ctx->scratch, &written.field, answer));
    return lr_text_of_report(ctx, out, &written, format);
}
