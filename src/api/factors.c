/* Factorisations. */
#include "api/handles.h"
#include "factor/factor.h"

struct locres_factors {
    lr_store *store;
    locres_ring ring;
    lr_factorisation parts;
};

static lr_status compute_factors(locres_ctx *ctx, locres_factors **out, const locres_polys *f)
{
    LR_TRY(lr_check_scalars(ctx, f));
    if (f->list.count != 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "factorisation takes one polynomial, not %zu",
                       f->list.count);
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_factors){.store = ctx->store, .ring = f->ring};
    LR_TRY(lr_call_keep(ctx, f->ring.store));
    return lr_factor(ctx->pool, &(*out)->parts, f->list.items);
}

locres_status locres_factors_compute(locres_ctx *ctx, locres_factors **out, const locres_polys *f)
{
    return LR_MAKE(ctx, out, f, compute_factors(ctx, out, f));
}

void locres_factors_free(locres_factors *factors)
{
    if (factors)
        lr_store_release(factors->store);
}

size_t locres_factors_count(const locres_factors *factors)
{
    return factors ? factors->parts.factors.count : 0;
}

mpq_srcptr locres_factors_unit(const locres_factors *factors)
{
    return factors ? factors->parts.unit : NULL;
}

size_t locres_factors_exponent(const locres_factors *factors, size_t index)
{
    return index < locres_factors_count(factors) ? factors->parts.exponents[index] : 0;
}

static lr_status share_factors(locres_ctx *ctx, locres_polys **out, const locres_factors *factors)
{
    LR_TRY(lr_polys_handle(ctx, out, &factors->ring, 0));
    (*out)->list = factors->parts.factors;
    return lr_call_keep(ctx, factors->store);
}

locres_status locres_factors_polys(locres_ctx *ctx, locres_polys **out,
                                   const locres_factors *factors)
{
    return LR_MAKE(ctx, out, factors, share_factors(ctx, out, factors));
}

static lr_status write_factors(locres_ctx *ctx, locres_text **out, const locres_factors *factors,
                               locres_format format)
{
    lr_factors_report parts = {.exponents = factors->parts.exponents};
    const lr_answer report = {
        .frame = factors->ring.frame, .guarantee = LR_PROVED, .factors = &parts};
    LR_TRY(lr_expr_number(ctx->scratch, &parts.unit, factors->parts.unit));
    LR_TRY(lr_exprs_of_polys(ctx->scratch, &parts.factors, &factors->parts.factors, 0));
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_factors_write(locres_ctx *ctx, locres_text **out,
                                   const locres_factors *factors, locres_format format)
{
    return LR_MAKE(ctx, out, factors, write_factors(ctx, out, factors, format));
}
