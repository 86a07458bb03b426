/* Ideals and modules over K(a, b, ...). */
#include "api/layers.h"

#include "expr/expand.h"

lr_status lr_check_layer_input(locres_ctx *ctx, const locres_exprs *input, bool vectors)
{
    LR_TRY(vectors ? LR_OK : lr_check_scalars(ctx, input->rank));
    if (input->away.count > 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "this cannot leave out zeros");
    for (size_t i = 0; i < input->list.count; i++)
        if (lr_expr_classify_in(input->list.items[i], input->ring.frame.symbols.nvars) !=
            LR_CLASS_POLYNOMIAL)
            return LR_FAIL(ctx->pool, LR_ARGUMENT, "item %zu is not a polynomial in the variables",
                           i + 1);
    return lr_call_keep(ctx, input->store);
}

lr_status lr_borrow_as_polys(locres_ctx *ctx, locres_polys *out, const locres_exprs *input)
{
    const lr_ring ring = lr_ring_of(&input->ring);
    *out = (locres_polys){.ring = input->ring};
    return lr_exprs_expand(ctx->scratch, &out->list, &ring, &input->list, 0);
}

lr_status lr_not_over_q(locres_ctx *ctx)
{
    return LR_FAIL(
        ctx->pool, LR_ARGUMENT,
        "this result has parameters or constants, so it comes only as expressions or as text");
}

typedef struct {
    lr_layer layer;
    const char *title;
    const locres_exprs *first, *second; /* the second may be NULL */
    const locres_exprs *generators;     /* of which the result holds combinations, or NULL */
} module_call;

static lr_status call_on_modules(locres_ctx *ctx, locres_exprs **out, module_call call)
{
    const locres_ring *ring = &call.first->ring;
    lr_module_data data = {.rank = call.first->rank};
    lr_list_report inputs[2] = {{.items = call.first->list, .rank = data.rank},
                                {.rank = data.rank}};
    lr_list_reports lists;
    LR_TRY(lr_check_layer_input(ctx, call.first, true));
    if (call.second) {
        LR_TRY(lr_check_layer_input(ctx, call.second, true));
        LR_TRY(
            lr_check_alike(ctx, &(locres_polys){.ring = *ring, .rank = data.rank},
                           &(locres_polys){.ring = call.second->ring, .rank = call.second->rank}));
        inputs[1].items = call.second->list;
    }
    if (call.generators) {
        const size_t count = call.generators->list.count / LR_MAX(call.generators->rank, 1);
        LR_TRY(lr_check_generators(ctx, count));
        data.rank = (uint32_t)count;
    }
    LR_TRY(lr_run_layer(ctx->pool, &lists,
                        &(lr_layer_job){&ring->frame, 2, inputs, call.layer, &data, false}));
    LR_TRY(lr_exprs_handle(ctx, out, ring, &lists.items->items));
    (*out)->rank = data.rank;
    (*out)->title = call.title;
    (*out)->guarantee = lr_promise(ctx);
    return LR_OK;
}

locres_status locres_exprs_groebner(locres_ctx *ctx, locres_exprs **out, const locres_exprs *module)
{
    const module_call call = {lr_layer_basis, "basis", module, NULL, NULL};
    return LR_MAKE(ctx, out, module, call_on_modules(ctx, out, call));
}

locres_status locres_exprs_reduce(locres_ctx *ctx, locres_exprs **out, const locres_exprs *polys,
                                  const locres_exprs *module)
{
    const module_call call = {lr_layer_remainders, "remainders", polys, module, NULL};
    return LR_MAKE(ctx, out, polys && module, call_on_modules(ctx, out, call));
}

locres_status locres_exprs_syzygies(locres_ctx *ctx, locres_exprs **out,
                                    const locres_exprs *generators, const locres_exprs *module)
{
    const module_call call = {lr_layer_kernel, "syzygies", generators, module, generators};
    return LR_MAKE(ctx, out, generators, call_on_modules(ctx, out, call));
}

locres_status locres_exprs_cofactors(locres_ctx *ctx, locres_exprs **out,
                                     const locres_exprs *targets, const locres_exprs *generators)
{
    const module_call call = {lr_layer_cofactors, "cofactors", targets, generators, generators};
    return LR_MAKE(ctx, out, targets && generators, call_on_modules(ctx, out, call));
}
