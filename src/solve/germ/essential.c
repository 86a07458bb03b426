/* The residue at an essential singularity, from the residue theorem. That gives it if the form has
 * nothing else on the sphere but finitely many poles. */
#include "exact/zero.h"
#include "expr/form.h"
#include "series/singular.h"
#include "solve/germ/centre.h"

enum { MOST_RADICAL_ROOTS = 64 };

/* The degree of a polynomial, and its order at a finite point. */
static lr_status measure_polynomial(lr_centre *centre, lr_line_expansion *x, int64_t *degree,
                                    int64_t *order, const lr_expr *f, const lr_expr *point)
{
    LR_TRY(lr_expand_on_line(centre, x, f, &lr_expr_infinity));
    LR_TRY(lr_series_raise_floor(&x->chart, x->series, INT64_MAX, true));
    *degree = -lr_series_floor(x->series);
    LR_TRY(lr_expand_on_line(centre, x, f, point));
    LR_TRY(lr_series_raise_floor(&x->chart, x->series, INT64_MAX, true));
    *order = lr_series_floor(x->series);
    return LR_OK;
}

static lr_status is_singular_only_at_point(lr_centre *centre, bool *out, const lr_expr *e)
{
    lr_singular_parts found;
    lr_line_expansion x;
    LR_TRY(lr_find_singular_parts(centre->pool, &found, e, 1));
    *out = true;
    for (size_t i = 0; *out && i < found.parts.count; i++) {
        int64_t degree = 1, order = 0;
        if (found.divisors.items[i] && centre->point[0]->kind != LR_EXPR_INFINITY)
            LR_TRY(measure_polynomial(centre, &x, &degree, &order, found.divisors.items[i],
                                      centre->point[0]));
        *out = degree == order;
    }
    return LR_OK;
}

/* Divides a polynomial by as many of x - point as it can, and the top of a fraction likewise. */
static lr_status remove_point(lr_centre *centre, const lr_expr **f, const lr_expr **top)
{
    lr_exprs generators, terms = {0};
    const lr_expr *coefficient, *power;
    lr_line_expansion x;
    int64_t degree, order;
    LR_TRY(measure_polynomial(centre, &x, &degree, &order, *f, centre->point[0]));
    if (order == 0)
        return LR_OK;
    LR_TRY(lr_place_generators(centre->pool, &generators, centre->q));
    LR_TRY(lr_series_extend(&x.chart, x.series, degree + 1));
    for (int64_t k = order; k <= degree; k++) {
        const lr_exact c = lr_series_coefficient(x.series, k);
        LR_TRY(lr_centre_tree(centre, &coefficient, &c));
        LR_TRY(lr_expr_power(centre->pool, &power, generators.items[0], (int32_t)(k - order), 1));
        LR_TRY(lr_expr_binary(centre->pool, &power, LR_EXPR_PRODUCT, coefficient, power));
        LR_TRY(lr_exprs_push(centre->pool, &terms, power));
    }
    LR_TRY(lr_expr_nary(centre->pool, f, LR_EXPR_SUM, terms.items, terms.count));
    LR_TRY(lr_expr_power(centre->pool, &power, generators.items[0], (int32_t)order, 1));
    return lr_expr_binary(centre->pool, top, LR_EXPR_QUOTIENT, *top, power);
}

/* Adds the zeros of f to a list, if it is written as a power of a x^n + b x^m. */
static lr_status list_binomial_roots(lr_centre *centre, lr_exprs *roots, const lr_expr *f)
{
    const lr_expr *origin, *c, *root;
    lr_line_expansion x;
    int64_t degree, order;
    LR_TRY(lr_expr_ratio(centre->pool, &origin, 0, 1));
    LR_TRY(measure_polynomial(centre, &x, &degree, &order,
                              f->kind == LR_EXPR_POWER ? f->operands[0] : f, origin));
    if (degree == order || degree - order > MOST_RADICAL_ROOTS)
        return LR_OK;
    LR_TRY(lr_series_extend(&x.chart, x.series, degree + 1));
    for (int64_t k = order + 1; k < degree; k++)
        if (lr_series_coefficient(x.series, k).length)
            return LR_OK;
    lr_exact ratio = lr_series_coefficient(x.series, degree);
    const lr_exact last = lr_series_coefficient(x.series, order);
    LR_TRY(lr_exact_invert(&centre->atoms, &ratio, &ratio));
    LR_TRY(lr_exact_mul(&centre->atoms, &ratio, &ratio, &last));
    LR_TRY(lr_exact_scale(&centre->atoms, &ratio, &ratio, -1, 1));
    LR_TRY(lr_exact_reduce(&centre->atoms, &ratio, &ratio));
    LR_TRY(lr_centre_tree(centre, &c, &ratio));
    LR_TRY(lr_expr_power(centre->pool, &c, c, 1, (uint32_t)(degree - order)));
    for (int32_t k = 0; k < degree - order; k++) {
        LR_TRY(lr_expr_root_of_unity(centre->pool, &root, 2 * k, (uint32_t)(degree - order)));
        LR_TRY(lr_expr_binary(centre->pool, &root, LR_EXPR_PRODUCT, c, root));
        LR_TRY(lr_exprs_push(centre->pool, roots, root));
    }
    return LR_OK;
}

/* Adds the values of a residue at the zeros of its prime, if one binomial has them all. */
static lr_status add_by_radicals(lr_centre *centre, lr_exact *sum,
                                 const lr_component_answer *component, const lr_expr *residue,
                                 const lr_exprs *factors)
{
    for (size_t i = 0; i < factors->count; i++) {
        lr_exprs roots = {0};
        lr_exact total = *sum, value;
        size_t found = 0;
        LR_TRY(list_binomial_roots(centre, &roots, factors->items[i]));
        for (size_t r = 0; r < roots.count; r++) {
            const lr_expr *e;
            lr_verdict verdict;
            LR_TRY(lr_expr_substitute(centre->pool, &e, component->prime.items[0], roots.items + r,
                                      1));
            LR_TRY(lr_centre_value(centre, &value, e));
            LR_TRY(lr_exact_decide(&centre->atoms, &verdict, &value));
            if (verdict != LR_IS_ZERO)
                continue;
            LR_TRY(lr_expr_substitute(centre->pool, &e, residue, roots.items + r, 1));
            LR_TRY(lr_centre_value(centre, &value, e));
            LR_TRY(lr_exact_add(&centre->atoms, &total, &total, 1, &value));
            found++;
        }
        if (found == component->degree) {
            *sum = total;
            return LR_OK;
        }
    }
    return LR_FAIL(centre->pool, LR_UNDEFINED,
                   "the residue at this essential singularity is minus the sum of those at "
                   "the poles and at infinity, and that sum has no closed form");
}

static lr_status add_up_poles(lr_centre *centre, lr_exact *out, const lr_residues_report *report,
                              const lr_exprs *factors)
{
    const lr_residue_answer *exact = &report->results->exact;
    *out = (lr_exact){0};
    for (size_t c = 0; c < report->map.answer.count; c++) {
        lr_exact sum = {0};
        LR_TRY(exact->sums[c] ? lr_centre_value(centre, &sum, exact->sums[c])
                              : add_by_radicals(centre, &sum, report->map.answer.components + c,
                                                exact->residues[c], factors));
        LR_TRY(lr_exact_add(&centre->atoms, out, out, 1, &sum));
    }
    return LR_OK;
}

/* The sum of the residues of top / bottom at the zeros of the bottom, other than the point. */
static lr_status sum_at_other_poles(lr_centre *centre, lr_exact *out, const lr_expr *top,
                                    const lr_expr *bottom)
{
    const bool several = bottom->kind == LR_EXPR_PRODUCT;
    lr_exprs typed = {0}, factors = {0};
    lr_question rest = *centre->q;
    lr_answer answer = {.frame = rest.frame, .guarantee = LR_PROVED};
    for (size_t i = 0; i < (several ? bottom->count : 1); i++) {
        LR_TRY(lr_exprs_push(centre->pool, &factors, several ? bottom->operands[i] : bottom));
        LR_TRY(lr_exprs_push(centre->pool, &typed, factors.items[i]));
        if (centre->point[0]->kind != LR_EXPR_INFINITY)
            LR_TRY(remove_point(centre, factors.items + i, &top));
    }
    LR_TRY(lr_expr_nary(centre->pool, &bottom, LR_EXPR_PRODUCT, factors.items, factors.count));
    rest.at = NULL;
    rest.known = NULL;
    rest.away = (lr_exprs){0};
    rest.numerators = (lr_exprs){1, 1, &top};
    rest.denominators = (lr_exprs){1, 1, &bottom};
    LR_TRY(centre->ordinary(centre->pool, &answer, &rest));
    centre->proved &= answer.guarantee == LR_PROVED;
    return add_up_poles(centre, out, answer.residues, &typed);
}

lr_status lr_residue_by_theorem(lr_centre *centre, lr_exact *out, bool *applies,
                                const lr_expr *form)
{
    const lr_expr *top, *bottom;
    lr_exact at_infinity = {0}, at_poles = {0};
    lr_line_expansion x;
    size_t order;
    LR_TRY(lr_form_split(centre->pool, &top, &bottom, form));
    LR_TRY(is_singular_only_at_point(centre, applies, top));
    if (*applies && centre->point[0]->kind != LR_EXPR_INFINITY) {
        const lr_status status = lr_expand_on_line(centre, &x, form, &lr_expr_infinity);
        *applies = status == LR_OK;
        LR_TRY(*applies ? lr_residue_of_expansion(centre, &at_infinity, &order, &x)
                        : lr_despite_refusal(status));
    }
    if (*applies && bottom)
        LR_TRY(sum_at_other_poles(centre, &at_poles, top, bottom));
    LR_TRY(lr_exact_add(&centre->atoms, out, &at_poles, 1, &at_infinity));
    return lr_exact_scale(&centre->atoms, out, out, -1, 1);
}
