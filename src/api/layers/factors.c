/* Factorisations. */
#include "api/layers.h"
#include "interpolate/irreducible.h"

struct locres_factors {
    lr_storage *store;
    locres_ring ring;
    lr_factors_report report;
    lr_factorisation parts; /* the same over Q; otherwise all zero */
    lr_guarantee guarantee;
};

static lr_status factors_handle(locres_ctx *ctx, locres_factors **out, const locres_ring *ring,
                                size_t count)
{
    if (count != 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "factorisation takes one polynomial, not %zu",
                       count);
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_factors){.store = ctx->store, .ring = *ring, .guarantee = LR_PROVED};
    return lr_call_keep(ctx, ring->store);
}

static lr_status compute_factors(locres_ctx *ctx, locres_factors **out, const locres_polys *f)
{
    LR_TRY(lr_check_scalars(ctx, f->rank));
    LR_TRY(factors_handle(ctx, out, &f->ring, f->list.count));
    lr_factorisation *parts = &(*out)->parts;
    lr_factors_report *report = &(*out)->report;
    LR_TRY(lr_factor_multivariate(ctx->pool, parts, f->list.items));
    report->exponents = parts->exponents;
    LR_TRY(lr_expr_number(ctx->pool, &report->unit, parts->unit));
    return lr_exprs_of_polys(ctx->pool, &report->factors, &parts->factors, 0);
}

static lr_status factor_exprs(locres_ctx *ctx, locres_factors **out, const locres_exprs *f)
{
    locres_polys rational;
    LR_TRY(lr_check_layer_input(ctx, f, false));
    if (lr_layer_is_over_q(&f->ring.frame, &f->list)) {
        LR_TRY(lr_borrow_as_polys(ctx, &rational, f));
        return compute_factors(ctx, out, &rational);
    }
    LR_TRY(factors_handle(ctx, out, &f->ring, f->list.count));
    (*out)->guarantee = lr_promise(ctx);
    return lr_solve_factors(ctx->pool, &(*out)->report, &f->ring.frame, f->list.items[0]);
}

locres_status locres_exprs_factor(locres_ctx *ctx, locres_factors **out, const locres_exprs *f)
{
    return LR_MAKE(ctx, out, f, factor_exprs(ctx, out, f));
}

locres_status locres_factors_compute(locres_ctx *ctx, locres_factors **out, const locres_polys *f)
{
    return LR_MAKE(ctx, out, f, compute_factors(ctx, out, f));
}

void locres_factors_free(locres_factors *factors)
{
    if (factors)
        lr_storage_release(factors->store);
}

size_t locres_factors_count(const locres_factors *factors)
{
    return factors ? factors->report.factors.count : 0;
}

mpq_srcptr locres_factors_unit(const locres_factors *factors)
{
    return factors ? factors->parts.unit : NULL;
}

size_t locres_factors_exponent(const locres_factors *factors, size_t index)
{
    return index < locres_factors_count(factors) ? factors->report.exponents[index] : 0;
}

static lr_status share_factors(locres_ctx *ctx, locres_polys **out, const locres_factors *factors)
{
    LR_TRY(factors->parts.unit ? LR_OK : lr_not_over_q(ctx));
    LR_TRY(lr_polys_handle(ctx, out, &factors->ring, 0));
    (*out)->list = factors->parts.factors;
    return lr_call_keep(ctx, factors->store);
}

locres_status locres_factors_polys(locres_ctx *ctx, locres_polys **out,
                                   const locres_factors *factors)
{
    return LR_MAKE(ctx, out, factors, share_factors(ctx, out, factors));
}

static lr_status share_factor_trees(locres_ctx *ctx, locres_exprs **out,
                                    const locres_factors *factors)
{
    lr_exprs list = {0};
    LR_TRY(lr_exprs_push(ctx->pool, &list, factors->report.unit));
    LR_TRY(lr_exprs_append(ctx->pool, &list, &factors->report.factors));
    LR_TRY(lr_call_keep(ctx, factors->store));
    return lr_exprs_handle(ctx, out, &factors->ring, &list);
}

locres_status locres_factors_exprs(locres_ctx *ctx, locres_exprs **out,
                                   const locres_factors *factors)
{
    return LR_MAKE(ctx, out, factors, share_factor_trees(ctx, out, factors));
}

static lr_status write_factors(locres_ctx *ctx, locres_text **out, const locres_factors *factors,
                               locres_format format)
{
    const lr_answer report = {
        .frame = factors->ring.frame, .guarantee = factors->guarantee, .factors = &factors->report};
    return lr_text_of_answer(ctx, out, &report, &factors->ring, format);
}

locres_status locres_factors_write(locres_ctx *ctx, locres_text **out,
                                   const locres_factors *factors, locres_format format)
{
    return LR_MAKE(ctx, out, factors, write_factors(ctx, out, factors, format));
}
