/* Jeffrey-Kirwan residues. */
#include "solve/jk.h"
#include "api/residues.h"

static lr_status ask_jeffrey_kirwan(locres_ctx *ctx, locres_residues **out, lr_solver kind,
                                    const locres_exprs *factors, const locres_exprs *numerators,
                                    const locres_exprs *eta, const locres_exprs *at)
{
    lr_question q = lr_question_for(ctx, kind, factors);
    const lr_exprs *list;
    LR_TRY(lr_take_part(ctx, &list, eta, &factors->ring));
    q.eta = *list;
    return lr_residues_with_map(ctx, out, q, factors, numerators, at);
}

locres_status locres_residues_jk(locres_ctx *ctx, locres_residues **out,
                                 const locres_exprs *factors, const locres_exprs *numerators,
                                 const locres_exprs *eta, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, factors && numerators && eta,
                   ask_jeffrey_kirwan(ctx, out, lr_solve_jk, factors, numerators, eta, at));
}

locres_status locres_residues_jk_totals(locres_ctx *ctx, locres_residues **out,
                                        const locres_exprs *factors, const locres_exprs *numerators,
                                        const locres_exprs *eta)
{
    return LR_MAKE(
        ctx, out, factors && numerators && eta,
        ask_jeffrey_kirwan(ctx, out, lr_solve_jk_totals, factors, numerators, eta, NULL));
}
