/* Cutting and joining lists of polynomials, and arithmetic on them item by item. */
#include "api/handles.h"
#include "core/limits.h"

static lr_status append_copies(locres_ctx *ctx, lr_polys *out, const lr_polys *list, size_t first,
                               size_t count)
{
    lr_polys copies = {list->ring, count, count, count ? list->items + first : NULL};
    LR_TRY(lr_polys_convert(ctx->pool, &copies, &list->ring, &copies));
    return lr_polys_append(ctx->pool, out, &copies);
}

static lr_status slice_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                             size_t first, size_t count)
{
    if (first > polys->list.count || count > polys->list.count - first)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "the slice goes past the list's %zu items",
                       polys->list.count);
    LR_TRY(lr_polys_handle(ctx, out, &polys->ring, polys->rank));
    return append_copies(ctx, &(*out)->list, &polys->list, first, count);
}

locres_status locres_polys_slice(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                                 size_t first, size_t count)
{
    return LR_MAKE(ctx, out, polys, slice_polys(ctx, out, polys, first, count));
}

lr_status lr_check_alike(locres_ctx *ctx, const locres_polys *a, const locres_polys *b)
{
    if (a->rank != b->rank)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "the inputs must all be polynomials, or all vectors of one length");
    return lr_check_rings(ctx, &a->ring, &b->ring);
}

static lr_status join_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                            const locres_polys *b)
{
    LR_TRY(lr_check_alike(ctx, a, b));
    LR_TRY(lr_polys_handle(ctx, out, &a->ring, a->rank));
    LR_TRY(append_copies(ctx, &(*out)->list, &a->list, 0, a->list.count));
    return append_copies(ctx, &(*out)->list, &b->list, 0, b->list.count);
}

locres_status locres_polys_join(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                                const locres_polys *b)
{
    return LR_MAKE(ctx, out, a && b, join_polys(ctx, out, a, b));
}

lr_status lr_zip(locres_ctx *ctx, lr_polys *out, const lr_polys *a, const lr_polys *b,
                 lr_binary_operation operation)
{
    if (a->count != b->count && a->count != 1 && b->count != 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "lists of %zu and %zu items do not go together",
                       a->count, b->count);
    LR_TRY(lr_polys_new(ctx->pool, out, &out->ring, a->count == 1 ? b->count : a->count));
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(
            operation(ctx->pool, out->items + i, &a->items[i % a->count], &b->items[i % b->count]));
    return LR_OK;
}

static lr_status add_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                           const locres_polys *b, lr_binary_operation operation)
{
    LR_TRY(lr_check_alike(ctx, a, b));
    LR_TRY(lr_polys_handle(ctx, out, &a->ring, a->rank));
    return lr_zip(ctx, &(*out)->list, &a->list, &b->list, operation);
}

locres_status locres_polys_add(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                               const locres_polys *b)
{
    return LR_MAKE(ctx, out, a && b, add_polys(ctx, out, a, b, lr_poly_add));
}

locres_status locres_polys_sub(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                               const locres_polys *b)
{
    return LR_MAKE(ctx, out, a && b, add_polys(ctx, out, a, b, lr_poly_sub));
}

static lr_status multiply_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                                const locres_polys *b)
{
    LR_TRY(lr_check_rings(ctx, &a->ring, &b->ring));
    if (a->rank > 0 && b->rank > 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "two vectors have no product");
    LR_TRY(lr_polys_handle(ctx, out, &a->ring, a->rank + b->rank));
    return lr_zip(ctx, &(*out)->list, &a->list, &b->list, lr_poly_mul);
}

locres_status locres_polys_mul(locres_ctx *ctx, locres_polys **out, const locres_polys *a,
                               const locres_polys *b)
{
    return LR_MAKE(ctx, out, a && b, multiply_polys(ctx, out, a, b));
}

typedef lr_status (*counted_operation)(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                       uint32_t count);

static lr_status map_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                           counted_operation operation, size_t count)
{
    LR_TRY(lr_polys_handle(ctx, out, &polys->ring, polys->rank));
    LR_TRY(lr_polys_new(ctx->pool, &(*out)->list, &polys->list.ring, polys->list.count));
    for (size_t i = 0; i < polys->list.count; i++)
        LR_TRY(
            operation(ctx->pool, (*out)->list.items + i, polys->list.items + i, (uint32_t)count));
    return LR_OK;
}

static lr_status raise_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                             size_t exponent)
{
    LR_TRY(lr_check_scalars(ctx, polys->rank));
    LR_TRY(lr_check_limit(ctx, exponent, LR_MAX_DEGREE, "an exponent passes"));
    return map_polys(ctx, out, polys, lr_poly_pow, exponent);
}

locres_status locres_polys_pow(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                               size_t exponent)
{
    return LR_MAKE(ctx, out, polys, raise_polys(ctx, out, polys, exponent));
}

static lr_status differentiate_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                                     size_t variable)
{
    LR_TRY(lr_check_index(ctx, variable, polys->list.ring.nvars, "variable"));
    return map_polys(ctx, out, polys, lr_poly_derivative, variable);
}

locres_status locres_polys_derivative(locres_ctx *ctx, locres_polys **out,
                                      const locres_polys *polys, size_t variable)
{
    return LR_MAKE(ctx, out, polys, differentiate_polys(ctx, out, polys, variable));
}
