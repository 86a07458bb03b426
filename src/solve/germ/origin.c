#include "solve/germ/origin.h"

#include "series/germ.h"
#include "solve/germ/centre.h"

typedef struct {
    lr_exprs origin;
    lr_question question;
    lr_centre centre;
    lr_line_expansion x;
} centre_at_origin;

static lr_status open_origin(lr_pool *pool, centre_at_origin **out, const lr_frame *frame)
{
    LR_NEW(*out, pool, 1);
    centre_at_origin *s = *out;
    s->question = (lr_question){.frame = *frame, .at = &s->origin};
    LR_TRY(lr_origin(pool, &s->origin, frame->symbols.nvars));
    return lr_centre_init(pool, &s->centre, &s->question);
}

static lr_status expand_at_origin(centre_at_origin *s, const lr_expr *form, uint32_t variable,
                                  bool valuation)
{
    lr_line_expansion *x = &s->x;
    LR_TRY(
        lr_chart_init(&x->chart, &s->centre.atoms, s->centre.first + variable, s->origin.items[0]));
    LR_TRY(lr_centre_inward(&s->centre, &form, form));
    lr_status status = lr_series_of_tree(&x->chart, &x->series, form);
    if (status == LR_OK && valuation)
        status = lr_series_raise_floor(&x->chart, x->series, INT64_MAX, true);
    return lr_centre_blame(&s->centre, status, "the form", x->chart.culprit);
}

static lr_status write_coefficients(lr_pool *pool, const lr_expr **out, centre_at_origin *s,
                                    int64_t first, uint32_t count)
{
    LR_TRY(lr_series_extend(&s->x.chart, s->x.series, first + count));
    for (uint32_t k = 0; k < count; k++) {
        const lr_exact value = lr_series_coefficient(s->x.series, first + k);
        LR_TRY(lr_centre_write(pool, out + k, &s->centre, &value));
    }
    return LR_OK;
}

lr_status lr_frame_residue(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                           const lr_expr *form, uint32_t variable)
{
    LR_SCRATCH(scratch, pool);
    centre_at_origin *s;
    LR_TRY(open_origin(scratch, &s, frame));
    LR_TRY(expand_at_origin(s, form, variable, false));
    LR_TRY(write_coefficients(pool, out, s, -1, 1));
    return lr_pool_end(scratch);
}

lr_status lr_frame_series(lr_pool *pool, lr_exprs *coefficients, int32_t *valuation,
                          const lr_frame *frame, const lr_expr *form, uint32_t variable,
                          uint32_t count)
{
    LR_SCRATCH(scratch, pool);
    centre_at_origin *s;
    LR_TRY(open_origin(scratch, &s, frame));
    LR_TRY(expand_at_origin(s, form, variable, true));
    *valuation = (int32_t)lr_series_floor(s->x.series);
    LR_TRY(lr_exprs_new(pool, coefficients, count));
    LR_TRY(write_coefficients(pool, coefficients->items, s, *valuation, count));
    return lr_pool_end(scratch);
}

lr_status lr_frame_taylor(lr_pool *pool, const lr_expr **out, const lr_frame *frame,
                          const lr_expr *function, const lr_exp *orders, size_t count)
{
    LR_SCRATCH(scratch, pool);
    centre_at_origin *s;
    lr_germ germ;
    lr_jet *jet;
    LR_NEW(jet, scratch, 1);
    LR_TRY(open_origin(scratch, &s, frame));
    lr_centre *centre = &s->centre;
    lr_germs germs = {.jets.atoms = &centre->atoms,
                      .first = centre->first,
                      .nvars = frame->symbols.nvars,
                      .point = centre->point};
    LR_TRY(lr_germs_start(&germs));
    LR_TRY(lr_germs_choose_orders(&germs, orders, count, 1));
    LR_TRY(lr_centre_inward(centre, &function, function));
    lr_status status = lr_germ_of_tree(&germs, &germ, function);
    if (status == LR_OK)
        status = lr_germ_jet(&germs, jet, &germ);
    LR_TRY(
        lr_centre_blame(centre, status, "the numerator", germs.culprit ? germs.culprit : function));
    for (size_t i = 0; i < count; i++) {
        const uint32_t m = lr_table_find(germs.jets.orders, orders + i * (germs.nvars + 2));
        LR_TRY(lr_centre_write(pool, out + i, centre, jet->terms + m));
    }
    return lr_pool_end(scratch);
}
