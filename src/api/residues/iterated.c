/* Iterated residues and constant terms. */
#include "solve/iterated.h"
#include "api/residues.h"

static lr_status ask_iterated(locres_ctx *ctx, locres_residues **out, const locres_exprs *forms,
                              const locres_exprs *at, bool constant_term)
{
    const lr_question q = {
        .kind = lr_solve_iterated, .frame = forms->ring.frame, .constant_term = constant_term};
    return lr_ask_for_residues(ctx, out, q, &forms->ring, forms, at);
}

locres_status locres_residues_iterated(locres_ctx *ctx, locres_residues **out,
                                       const locres_exprs *forms, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, forms, ask_iterated(ctx, out, forms, at, false));
}

locres_status locres_residues_constant_term(locres_ctx *ctx, locres_residues **out,
                                            const locres_exprs *functions, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, functions, ask_iterated(ctx, out, functions, at, true));
}
