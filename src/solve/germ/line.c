/* One variable: a residue is a coefficient of a Laurent series. */
#include "solve/germ/centre.h"
#include "solve/solvers.h"

static lr_status residue_of_form(lr_centre *centre, lr_exact *out, const lr_expr *form);

static const lr_expr *sum_on_top(const lr_expr *form)
{
    const lr_expr *top = form->kind == LR_EXPR_QUOTIENT ? form->operands[0] : form;
    return top->kind == LR_EXPR_SUM ? top : NULL;
}

/* The theorem may apply to the terms of a sum, where it does not to the sum. */
static lr_status residue_by_terms(lr_centre *centre, lr_exact *out, const lr_expr *form)
{
    const lr_expr *sum = sum_on_top(form);
    *out = (lr_exact){0};
    for (size_t i = 0; i < sum->count; i++) {
        const lr_expr *term = sum->operands[i];
        lr_exact residue;
        if (sum != form)
            LR_TRY(lr_expr_binary(centre->pool, &term, LR_EXPR_QUOTIENT, term, form->operands[1]));
        LR_TRY(residue_of_form(centre, &residue, term));
        LR_TRY(lr_exact_add(&centre->atoms, out, out, 1, &residue));
    }
    return LR_OK;
}

static lr_status residue_of_form(lr_centre *centre, lr_exact *out, const lr_expr *form)
{
    lr_line_expansion *x;
    size_t order = 1;
    bool applies;
    LR_NEW(x, centre->pool, 1);
    lr_status status = lr_expand_on_line(centre, x, form, centre->point[0]);
    if (status == LR_OK)
        status = lr_residue_of_expansion(centre, out, &order, x);
    centre->multiplicity = LR_MAX(centre->multiplicity, order);
    if (status != LR_UNDEFINED || !x->chart.essential)
        return lr_centre_blame(centre, status, "the form", x->chart.culprit);
    LR_TRY(lr_residue_by_theorem(centre, out, &applies, form));
    if (applies)
        return LR_OK;
    if (sum_on_top(form))
        return residue_by_terms(centre, out, form);
    status = LR_FAIL(centre->pool, status,
                     "the form has an essential singularity, and its other singularities are not "
                     "just finitely many poles");
    return lr_centre_blame(centre, status, "the form", x->chart.culprit);
}

/* The order to which the denominator vanishes, if it does. */
static lr_status measure_denominator(lr_centre *centre, const lr_expr *f)
{
    lr_line_expansion x;
    LR_TRY(lr_expand_on_line(centre, &x, f, centre->point[0]));
    LR_TRY(lr_series_raise_floor(&x.chart, x.series, INT64_MAX, true));
    centre->multiplicity = (size_t)LR_MAX(lr_series_floor(x.series), 0);
    return LR_OK;
}

lr_status lr_residues_on_line(lr_centre *centre)
{
    const lr_question *q = centre->q;
    const lr_expr *f = q->denominators.items[0];
    const bool whole = f->kind == LR_EXPR_QUOTIENT && lr_expr_is_one(f->operands[0]);
    if (!whole && centre->point[0]->kind != LR_EXPR_INFINITY)
        LR_TRY(lr_despite_refusal(measure_denominator(centre, f)));
    for (size_t i = 0; i < q->numerators.count; i++) {
        const lr_expr *form = q->numerators.items[i];
        LR_TRY(lr_progress(centre->pool, "numerators", i, q->numerators.count));
        if (whole && lr_expr_is_one(form))
            form = f->operands[1];
        else
            LR_TRY(lr_expr_binary(centre->pool, &form, LR_EXPR_QUOTIENT, form, f));
        LR_TRY(lr_name_numerator(centre->pool, residue_of_form(centre, centre->residues + i, form),
                                 q, i));
    }
    return LR_OK;
}

/* The residue of t^k / f is the coefficient of t^(-1-k) in 1/f. */
lr_status lr_moments_on_line(lr_centre *centre)
{
    const lr_expr *inverse;
    lr_line_expansion x;
    lr_exact residue;
    LR_TRY(lr_expr_power(centre->pool, &inverse, centre->q->denominators.items[0], -1, 1));
    const lr_status status = lr_expand_on_line(centre, &x, inverse, centre->point[0]);
    LR_TRY(lr_centre_blame(centre, status, "the denominator", x.chart.culprit));
    LR_TRY(lr_residue_of_expansion(centre, &residue, &centre->multiplicity, &x));
    const lr_exp last = (lr_exp)LR_MAX(centre->multiplicity, 1) - 1;
    LR_TRY(lr_jet_orders(centre->pool, &centre->orders, 1, (lr_exp[]){last, last, 0}, 1));
    LR_NEW(centre->moments, centre->pool, centre->orders.count);
    for (size_t k = 0; k < centre->multiplicity; k++)
        centre->moments[k] = lr_series_coefficient(x.series, -1 - (int64_t)k);
    return LR_OK;
}
