#include "arith/power.h"
#include "interpolate/search/steps.h"
#include "interpolate/value.h"

static lr_status view_locate(lr_pool *pool, lr_lanes *x, const lr_view *view, const lr_field *k)
{
    for (size_t i = view->nexchanges; i-- > 0;) {
        const lr_exchange *exchange = view->exchanges + i;
        lr_lanes slope, rest;
        LR_TRY(lr_poly_value(pool, &slope, &exchange->slope, k, x));
        LR_TRY(lr_poly_value(pool, &rest, &exchange->rest, k, x));
        LR_TRY(k->invert(pool, k, &slope, &slope));
        lr_vector_sub(k, x + exchange->var, &rest, 1);
        k->scale(k, x + exchange->var, &slope, 1);
    }
    return LR_OK;
}

static lr_status view_divide(lr_pool *pool, lr_lanes *values, const lr_view *view, size_t factor,
                             const lr_field *k, const lr_lanes *x)
{
    const lr_search *s = view->search;
    lr_lanes sides[2], work[2];
    bool evaluated = false, inverted = false;
    for (size_t i = 0; i < view->count; i++) {
        const int32_t order = s->orders[factor * s->count + (view->values ? view->values[i] : i)];
        if (order == 0)
            continue;
        if (!evaluated)
            LR_TRY(lr_poly_value(pool, sides, s->factors.items + factor, k, x));
        if (order > 0 && !inverted)
            LR_TRY(k->invert(pool, k, sides + 1, sides));
        evaluated = true;
        inverted |= order > 0;
        LR_TRY(lr_times_power(pool, k, values + i, sides + (order > 0),
                              (uint32_t)(order > 0 ? order : -order), work));
    }
    return LR_OK;
}

static lr_status view_probe(lr_pool *pool, lr_image *out, const lr_field *k, const lr_lanes *point,
                            bool learning, void *data)
{
    (void)learning;
    const lr_view *view = data;
    const lr_search *s = view->search;
    lr_lanes *x, *all, *values;
    LR_NEW(x, pool, s->ring.nvars);
    LR_NEW(values, pool, view->count);
    lr_vector_copy(k, x, point, s->ring.nvars);
    LR_TRY(view_locate(pool, x, view, k));
    LR_TRY(lr_sample_lanes(pool, &all, s->sampler, k, x));
    for (size_t i = 0; i < view->count; i++)
        values[i] = all[view->values ? view->values[i] : i];
    for (size_t factor = 0; factor < s->factors.count; factor++)
        LR_TRY(view_divide(pool, values, view, factor, k, x));
    *out = (lr_image){.values = values, .length = view->count};
    return LR_OK;
}

void lr_view_open(lr_view *view)
{
    const lr_black_box *inner = view->search->sampler->box;
    view->box = (lr_black_box){inner->nparams, 1, NULL, view_probe, inner->stage, view};
    view->sampler = (lr_sampler){&view->box, 1, {.length = view->count}};
}
