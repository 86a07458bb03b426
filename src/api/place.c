#include "api/place.h"

#include "expr/expand.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"

bool lr_place_is_point(const locres_exprs *at)
{
    for (size_t i = 0; i < at->list.count; i++)
        if (lr_expr_has_symbols(at->list.items[i], 0, at->ring.frame.symbols.nvars))
            return false;
    return true;
}

lr_status lr_place_check(locres_ctx *ctx, const locres_exprs *at, const locres_ring *ring)
{
    const size_t nvars = ring->frame.symbols.nvars;
    LR_TRY(lr_check_rings(ctx, &at->ring, ring));
    if (!lr_place_is_point(at) || at->list.count == nvars)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT,
                   "the point needs %zu coordinate%s, one for each variable, and has %zu", nvars,
                   nvars == 1 ? "" : "s", at->list.count);
}

/* x_n - b_n, ..., x_1 - b_1 */
static lr_status prime_of_coordinates(lr_pool *pool, lr_polys *out, const lr_polys *coordinates)
{
    *out = (lr_polys){.ring = coordinates->ring};
    for (uint32_t var = out->ring.nvars; var-- > 0;) {
        lr_poly linear;
        LR_TRY(lr_poly_variable(pool, &linear, &out->ring, var));
        LR_TRY(lr_poly_sub(pool, &linear, &linear, &coordinates->items[var]));
        LR_TRY(lr_polys_push(pool, out, &linear));
    }
    return LR_OK;
}

lr_status lr_place_prime(locres_ctx *ctx, lr_polys *out, size_t *degree, const locres_exprs *at,
                         const locres_ring *ring)
{
    const lr_ring inner = lr_grevlex_ring_of(ring);
    const lr_symbols *symbols = &ring->frame.symbols;
    lr_polys items;
    bool is_prime;
    LR_TRY(lr_place_check(ctx, at, ring));
    for (size_t i = 0; i < at->list.count; i++)
        if (lr_expr_classify(at->list.items[i]) != LR_CLASS_POLYNOMIAL ||
            lr_expr_has_symbols(at->list.items[i], symbols->nvars,
                                symbols->nparams + symbols->nconstants))
            return LR_FAIL(
                ctx->pool, LR_ARGUMENT,
                "here the point must be rational, or be given by a prime over Q such as x^2 + 1");
    LR_TRY(lr_exprs_expand(ctx->scratch, &items, &inner, &at->list, 0));
    *degree = 1;
    if (lr_place_is_point(at))
        return prime_of_coordinates(ctx->pool, out, &items);
    LR_TRY(lr_groebner_proved(ctx->pool, out, &items));
    LR_TRY(lr_is_prime_ideal(ctx->scratch, &is_prime, degree, out));
    if (is_prime)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT,
                   "the polynomials given for the point do not generate a prime ideal with "
                   "finitely many zeros");
}
