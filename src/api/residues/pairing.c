/* The residue pairing. */
#include "solve/pairing.h"
#include "api/residues.h"

struct locres_pairing {
    lr_storage *store;
    locres_ring ring;
    lr_answer answer;
};

static lr_status ask_for_pairing(locres_ctx *ctx, locres_pairing **out,
                                 const locres_exprs *denominators, const locres_exprs *at)
{
    lr_question q = lr_question_for(ctx, lr_solve_pairing, denominators);
    LR_TRY(lr_take_part(ctx, &(const lr_exprs *){NULL}, denominators, &denominators->ring));
    LR_TRY(lr_take_part(ctx, &q.at, at, &denominators->ring));
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_pairing){.store = ctx->store, .ring = denominators->ring};
    return lr_solve(ctx->pool, &(*out)->answer, &q);
}

locres_status locres_pairing_compute(locres_ctx *ctx, locres_pairing **out,
                                     const locres_exprs *denominators, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, denominators, ask_for_pairing(ctx, out, denominators, at));
}

void locres_pairing_free(locres_pairing *pairing)
{
    if (pairing)
        lr_storage_release(pairing->store);
}

size_t locres_pairing_dimension(const locres_pairing *pairing)
{
    return pairing ? pairing->answer.pairing->basis.count : 0;
}

static lr_status share_pairing_part(locres_ctx *ctx, locres_exprs **out,
                                    const locres_pairing *pairing, locres_pairing_part part)
{
    const lr_pairing_report *report = pairing->answer.pairing;
    lr_exprs parts[] = {report->basis, report->matrix, report->dual, {0}};
    LR_TRY(lr_check_index(ctx, (size_t)part, LR_COUNT(parts), "part"));
    if (report->socle)
        LR_TRY(lr_exprs_push(ctx->pool, &parts[LOCRES_PAIRING_SOCLE], report->socle));
    LR_TRY(lr_call_keep(ctx, pairing->store));
    return lr_exprs_handle(ctx, out, &pairing->ring, &parts[part]);
}

locres_status locres_pairing_exprs(locres_ctx *ctx, locres_exprs **out,
                                   const locres_pairing *pairing, locres_pairing_part part)
{
    return LR_MAKE(ctx, out, pairing, share_pairing_part(ctx, out, pairing, part));
}

static lr_status read_signature(locres_ctx *ctx, int64_t *out, const lr_pairing_report *report)
{
    *out = report->signature;
    return report->has_signature ? LR_OK
                                 : LR_FAIL(ctx->pool, LR_UNDEFINED,
                                           "only a pairing over the real numbers has a signature");
}

locres_status locres_pairing_signature(locres_ctx *ctx, int64_t *out, const locres_pairing *pairing)
{
    return LR_CALL(ctx, out && pairing, read_signature(ctx, out, pairing->answer.pairing));
}

locres_status locres_pairing_write(locres_ctx *ctx, locres_text **out,
                                   const locres_pairing *pairing, locres_format format)
{
    return LR_MAKE(ctx, out, pairing,
                   lr_text_of_answer(ctx, out, &pairing->answer, &pairing->ring, format));
}
