/* One variable: a residue is a coefficient of a Laurent series. At an essential singularity it
 * comes from the residue theorem, if the form has nothing else on the sphere but finitely many
 * poles. */
#include "expr/form.h"
#include "series/laurent.h"
#include "series/singular.h"
#include "solve/germ/site.h"
#include "solve/solvers.h"

/* A tree of the question's at a point inside. */
typedef struct {
    lr_chart chart;
    lr_series *series;
} line_expansion;

static lr_status expand_on_line(lr_site *site, line_expansion *out, const lr_expr *e,
                                const lr_expr *point)
{
    LR_TRY(lr_chart_init(&out->chart, &site->atoms, site->first, point));
    LR_TRY(lr_site_inward(site, &e, e));
    return lr_series_of_tree(&out->chart, &out->series, e);
}

/* Lets pass what could not be proved, where that only makes a bound less sharp. */
static lr_status despite_refusal(lr_status status)
{
    return status == LR_UNDEFINED ? LR_OK : status;
}

/* At infinity dx = -dt/t^2. */
static lr_status residue_of_expansion(lr_site *site, lr_exact *out, size_t *order,
                                      line_expansion *x)
{
    const int64_t end = x->chart.infinite ? 2 : 0;
    LR_TRY(lr_series_extend(&x->chart, x->series, end));
    LR_TRY(despite_refusal(lr_series_raise_floor(&x->chart, x->series, end, true)));
    *order = (size_t)LR_MAX(end - lr_series_floor(x->series), 0);
    *out = lr_series_coefficient(x->series, end - 1);
    return lr_exact_scale(&site->atoms, out, out, x->chart.infinite ? -1 : 1, 1);
}

/* ---- The residue theorem */

/* The degree of a polynomial, and its order at the point, which is finite. */
static lr_status measure_polynomial(lr_site *site, line_expansion *x, int64_t *degree,
                                    int64_t *order, const lr_expr *f)
{
    LR_TRY(expand_on_line(site, x, f, &lr_expr_infinity));
    LR_TRY(lr_series_raise_floor(&x->chart, x->series, INT64_MAX, true));
    *degree = -lr_series_floor(x->series);
    LR_TRY(expand_on_line(site, x, f, site->point[0]));
    LR_TRY(lr_series_raise_floor(&x->chart, x->series, INT64_MAX, true));
    *order = lr_series_floor(x->series);
    return LR_OK;
}

static lr_status is_singular_only_at_point(lr_site *site, bool *out, const lr_expr *e)
{
    lr_singular_parts found;
    line_expansion x;
    LR_TRY(lr_find_singular_parts(site->pool, &found, e, 1));
    *out = true;
    for (size_t i = 0; *out && i < found.parts.count; i++) {
        int64_t degree = 1, order = 0;
        if (found.divisors.items[i] && site->point[0]->kind != LR_EXPR_INFINITY)
            LR_TRY(measure_polynomial(site, &x, &degree, &order, found.divisors.items[i]));
        *out = degree == order;
    }
    return LR_OK;
}

/* Divides a polynomial by as many of x - point as it can, and the top of a fraction likewise. */
static lr_status remove_point(lr_site *site, const lr_expr **f, const lr_expr **top)
{
    lr_exprs generators, terms = {0};
    const lr_expr *coefficient, *power;
    line_expansion x;
    int64_t degree, order;
    LR_TRY(measure_polynomial(site, &x, &degree, &order, *f));
    if (order == 0)
        return LR_OK;
    LR_TRY(lr_place_generators(site->pool, &generators, site->q));
    LR_TRY(lr_series_extend(&x.chart, x.series, degree + 1));
    for (int64_t k = order; k <= degree; k++) {
        const lr_exact c = lr_series_coefficient(x.series, k);
        LR_TRY(lr_site_tree(site, &coefficient, &c));
        LR_TRY(lr_expr_power(site->pool, &power, generators.items[0], (int32_t)(k - order), 1));
        LR_TRY(lr_expr_binary(site->pool, &power, LR_EXPR_PRODUCT, coefficient, power));
        LR_TRY(lr_exprs_push(site->pool, &terms, power));
    }
    LR_TRY(lr_expr_nary(site->pool, f, LR_EXPR_SUM, terms.items, terms.count));
    LR_TRY(lr_expr_power(site->pool, &power, generators.items[0], (int32_t)order, 1));
    return lr_expr_binary(site->pool, top, LR_EXPR_QUOTIENT, *top, power);
}

/* The sum of the residues of top / bottom at the zeros of the bottom, other than the point. */
static lr_status sum_at_other_poles(lr_site *site, lr_exact *out, const lr_expr *top,
                                    const lr_expr *bottom)
{
    const bool several = bottom->kind == LR_EXPR_PRODUCT;
    lr_exprs factors = {0};
    lr_question rest = *site->q;
    lr_answer answer = {.frame = rest.frame, .guarantee = LR_PROVED};
    for (size_t i = 0; i < (several ? bottom->count : 1); i++) {
        LR_TRY(lr_exprs_push(site->pool, &factors, several ? bottom->operands[i] : bottom));
        if (site->point[0]->kind != LR_EXPR_INFINITY)
            LR_TRY(remove_point(site, factors.items + i, &top));
    }
    LR_TRY(lr_expr_nary(site->pool, &bottom, LR_EXPR_PRODUCT, factors.items, factors.count));
    rest.at = NULL;
    rest.known = NULL;
    rest.numerators = (lr_exprs){1, 1, &top};
    rest.denominators = (lr_exprs){1, 1, &bottom};
    LR_TRY(site->ordinary(site->pool, &answer, &rest));
    site->proved &= answer.guarantee == LR_PROVED;
    if (!answer.residues->results->exact.total)
        return LR_FAIL(site->pool, LR_UNDEFINED,
                       "the residue at this essential singularity is minus the sum of those at "
                       "the poles and at infinity, and that sum has no closed form");
    return lr_site_value(site, out, answer.residues->results->exact.total);
}

static lr_status residue_by_theorem(lr_site *site, lr_exact *out, bool *applies,
                                    const lr_expr *form)
{
    const lr_expr *top, *bottom;
    lr_exact at_infinity = {0}, at_poles = {0};
    line_expansion x;
    size_t order;
    LR_TRY(lr_form_split(site->pool, &top, &bottom, form));
    LR_TRY(is_singular_only_at_point(site, applies, top));
    if (*applies && site->point[0]->kind != LR_EXPR_INFINITY) {
        const lr_status status = expand_on_line(site, &x, form, &lr_expr_infinity);
        *applies = status == LR_OK;
        LR_TRY(*applies ? residue_of_expansion(site, &at_infinity, &order, &x)
                        : despite_refusal(status));
    }
    if (*applies && bottom)
        LR_TRY(sum_at_other_poles(site, &at_poles, top, bottom));
    LR_TRY(lr_exact_add(&site->atoms, out, &at_poles, 1, &at_infinity));
    return lr_exact_scale(&site->atoms, out, out, -1, 1);
}

/* ---- Any form */

static lr_status residue_of_form(lr_site *site, lr_exact *out, const lr_expr *form);

static const lr_expr *sum_on_top(const lr_expr *form)
{
    const lr_expr *top = form->kind == LR_EXPR_QUOTIENT ? form->operands[0] : form;
    return top->kind == LR_EXPR_SUM ? top : NULL;
}

/* The theorem may apply to the terms of a sum, where it does not to the sum. */
static lr_status residue_by_terms(lr_site *site, lr_exact *out, const lr_expr *form)
{
    const lr_expr *sum = sum_on_top(form);
    *out = (lr_exact){0};
    for (size_t i = 0; i < sum->count; i++) {
        const lr_expr *term = sum->operands[i];
        lr_exact residue;
        if (sum != form)
            LR_TRY(lr_expr_binary(site->pool, &term, LR_EXPR_QUOTIENT, term, form->operands[1]));
        LR_TRY(residue_of_form(site, &residue, term));
        LR_TRY(lr_exact_add(&site->atoms, out, out, 1, &residue));
    }
    return LR_OK;
}

static lr_status residue_of_form(lr_site *site, lr_exact *out, const lr_expr *form)
{
    line_expansion *x;
    size_t order = 1;
    bool applies;
    LR_NEW(x, site->pool, 1);
    lr_status status = expand_on_line(site, x, form, site->point[0]);
    if (status == LR_OK)
        status = residue_of_expansion(site, out, &order, x);
    site->multiplicity = LR_MAX(site->multiplicity, order);
    if (status != LR_UNDEFINED || !x->chart.essential)
        return lr_site_blame(site, status, "the form", x->chart.culprit);
    LR_TRY(residue_by_theorem(site, out, &applies, form));
    if (applies)
        return LR_OK;
    if (sum_on_top(form))
        return residue_by_terms(site, out, form);
    status = LR_FAIL(site->pool, status,
                     "the form has, besides singularities elsewhere that are not finitely many "
                     "poles, an essential singularity");
    return lr_site_blame(site, status, "the form", x->chart.culprit);
}

static bool is_number_one(const lr_expr *e)
{
    return e->number && mpq_cmp_ui(e->number, 1, 1) == 0;
}

/* The order to which the denominator vanishes, if it does. */
static lr_status measure_denominator(lr_site *site, const lr_expr *f)
{
    line_expansion x;
    LR_TRY(expand_on_line(site, &x, f, site->point[0]));
    LR_TRY(lr_series_raise_floor(&x.chart, x.series, INT64_MAX, true));
    site->multiplicity = (size_t)LR_MAX(lr_series_floor(x.series), 0);
    return LR_OK;
}

lr_status lr_residues_on_line(lr_site *site)
{
    const lr_question *q = site->q;
    const lr_expr *f = q->denominators.items[0];
    const bool whole = f->kind == LR_EXPR_QUOTIENT && is_number_one(f->operands[0]);
    if (!whole && site->point[0]->kind != LR_EXPR_INFINITY)
        LR_TRY(despite_refusal(measure_denominator(site, f)));
    for (size_t i = 0; i < q->numerators.count; i++) {
        const lr_expr *form = q->numerators.items[i];
        LR_TRY(lr_progress(site->pool, "numerators", i, q->numerators.count));
        if (whole && is_number_one(form))
            form = f->operands[1];
        else
            LR_TRY(lr_expr_binary(site->pool, &form, LR_EXPR_QUOTIENT, form, f));
        LR_TRY(
            lr_name_numerator(site->pool, residue_of_form(site, site->residues + i, form), q, i));
    }
    return LR_OK;
}

/* The residue of t^k / f is the coefficient of t^(-1-k) in 1/f. */
lr_status lr_moments_on_line(lr_site *site)
{
    const lr_expr *inverse;
    line_expansion x;
    lr_exact residue;
    LR_TRY(lr_expr_power(site->pool, &inverse, site->q->denominators.items[0], -1, 1));
    const lr_status status = expand_on_line(site, &x, inverse, site->point[0]);
    LR_TRY(lr_site_blame(site, status, "the denominator", x.chart.culprit));
    LR_TRY(residue_of_expansion(site, &residue, &site->multiplicity, &x));
    const lr_exp last = (lr_exp)LR_MAX(site->multiplicity, 1) - 1;
    LR_TRY(lr_jet_orders(site->pool, &site->orders, 1, (lr_exp[]){last, last, 0}, 1));
    LR_NEW(site->moments, site->pool, site->orders.count);
    for (size_t k = 0; k < site->multiplicity; k++)
        site->moments[k] = lr_series_coefficient(x.series, -1 - (int64_t)k);
    return LR_OK;
}
