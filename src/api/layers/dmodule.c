/* The D-module method step by step: annihilators and the observer. */
#include "residue/dmodule/dmodule.h"
#include "api/layers.h"
#include "core/limits.h"
#include "solve/solvers.h"

static lr_status annihilators_handle(locres_ctx *ctx, locres_operators **out,
                                     const locres_polys *denominators, size_t order)
{
    lr_polys f;
    LR_TRY(lr_check_scalars(ctx, denominators->rank));
    LR_TRY(lr_check_square(ctx->pool, denominators->list.ring.nvars, denominators->list.count));
    LR_TRY(lr_check_limit(ctx, order, LR_MAX_DIMENSION, "the order passes"));
    LR_TRY(lr_polys_graded(ctx->scratch, &f, &denominators->list));
    LR_TRY(lr_operators_handle(ctx, out, &denominators->ring));
    (*out)->title = "annihilators";
    (*out)->guarantee = lr_promise(ctx);
    return lr_annihilators(ctx->pool, &(*out)->list, &f, (uint32_t)order);
}

locres_status locres_operators_annihilators(locres_ctx *ctx, locres_operators **out,
                                            const locres_polys *denominators, size_t order)
{
    return LR_MAKE(ctx, out, denominators, annihilators_handle(ctx, out, denominators, order));
}

static lr_status write_annihilators(locres_ctx *ctx, locres_text **out, const locres_exprs *f,
                                    size_t order, locres_format format)
{
    const lr_frame *frame = &f->ring.frame;
    const lr_list_report input = {.items = f->list};
    lr_module_data data = {.order = (uint32_t)order};
    lr_list_reports lists;
    LR_TRY(lr_check_layer_input(ctx, f, false));
    LR_TRY(lr_check_square(ctx->pool, frame->symbols.nvars, f->list.count));
    LR_TRY(lr_check_limit(ctx, order, LR_MAX_DIMENSION, "the order passes"));
    LR_TRY(lr_run_layer(ctx->scratch, &lists,
                        &(lr_layer_job){frame, 1, &input, lr_layer_annihilators, &data, false}));
    lists.items->title = "annihilators";
    const lr_answer answer = {.frame = *frame, .guarantee = lr_promise(ctx), .list = lists.items};
    return lr_text_of_answer(ctx, out, &answer, &f->ring, format);
}

locres_status locres_exprs_write_annihilators(locres_ctx *ctx, locres_text **out,
                                              const locres_exprs *denominators, size_t order,
                                              locres_format format)
{
    return LR_MAKE(ctx, out, denominators,
                   write_annihilators(ctx, out, denominators, order, format));
}

typedef struct {
    locres_ring ring;
    locres_observer_fn observer;
    void *data;
} observer_bridge;

_Static_assert((int)LOCRES_STEP_BASIS == LR_STEP_BASIS &&
                   (int)LOCRES_STEP_SYSTEM == LR_STEP_SYSTEM &&
                   (int)LOCRES_STEP_CHECK == LR_STEP_CHECK,
               "the kinds of step are in one order");

/* The handles have no store: whatever is made from polynomials or operators copies them. */
static lr_status pass_step_on(lr_pool *pool, const lr_step *step, void *data)
{
    const observer_bridge *bridge = data;
    const uint32_t rank = step->kind == LR_STEP_SYSTEM ? (uint32_t)step->multiplicity : 0;
    const locres_polys polys = {.ring = bridge->ring,
                                .list = step->objects,
                                .rank = rank,
                                .title = rank > 0 ? "vectors" : "polynomials"};
    const locres_operators operators = {
        .ring = bridge->ring, .list = step->objects, .title = "operators"};
    const locres_step seen = {.kind = (locres_step_kind)step->kind,
                              .component = step->component,
                              .components = step->components,
                              .degree = step->degree,
                              .multiplicity = step->multiplicity,
                              .order = step->order,
                              .polys = step->operators ? NULL : &polys,
                              .operators = step->operators ? &operators : NULL};
    return bridge->observer(bridge->data, &seen)
               ? LR_FAIL(pool, LR_CANCELLED, "cancelled by the observer")
               : LR_OK;
}

static lr_status observe_map(locres_ctx *ctx, const locres_exprs *denominators,
                             const locres_exprs *at, locres_observer_fn callback, void *data)
{
    observer_bridge bridge = {denominators->ring, callback, data};
    const lr_observer observer = {pass_step_on, &bridge, ctx->method == LOCRES_PAPER};
    lr_question q = lr_question_on(ctx, denominators);
    bridge.ring.frame.order = LR_GREVLEX;
    LR_TRY(lr_check_denominators(ctx->pool, &q));
    if (!lr_is_over_q(&q))
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "an observer sees polynomials over Q only: give the parameters and "
                       "constants values, or ask for an explanation");
    LR_TRY(lr_take_part(ctx, &q.at, at, &denominators->ring));
    return lr_map_over_q(ctx->scratch, &(lr_map){0}, &q, &observer);
}

locres_status locres_map_observe(locres_ctx *ctx, const locres_exprs *denominators,
                                 const locres_exprs *at, locres_observer_fn observer, void *data)
{
    return LR_CALL(ctx, denominators && observer,
                   observe_map(ctx, denominators, at, observer, data));
}
