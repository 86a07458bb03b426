/* From a tree to the parts of its Laurent series. Here it is decided what kind of point each
 * function is looked at, so a series that has been built can always be extended. */
#include "core/limits.h"
#include "exact/zero.h"
#include "series/functions.h"
#include "series/part.h"

#include <inttypes.h>

lr_status lr_chart_init(lr_chart *out, lr_atoms *atoms, uint32_t variable, const lr_expr *point)
{
    *out = (lr_chart){
        .atoms = atoms, .variable = variable, .infinite = point->kind == LR_EXPR_INFINITY};
    LR_TRY(lr_jet_orders(atoms->pool, &out->powers, 1, NULL, 0));
    return out->infinite ? LR_OK : lr_exact_of_tree(atoms, &out->centre, point);
}

static lr_status new_part(lr_chart *chart, lr_series **out, lr_part_kind kind, const lr_expr *e)
{
    LR_NEW(*out, chart->atoms->pool, 1);
    **out = (lr_series){.kind = kind, .tree = e};
    return LR_OK;
}

static lr_status push_operand(lr_chart *chart, lr_series *s, lr_series *operand)
{
    LR_RESERVE(s->operands, chart->atoms->pool, s->capacity, s->count + 1);
    s->operands[s->count++] = operand;
    return LR_OK;
}

static bool has_variable(const lr_chart *chart, const lr_expr *e)
{
    return lr_expr_has_symbols(e, chart->variable, 1);
}

/* ---- Sums and products */

static lr_status push_summand(lr_chart *chart, lr_series *sum, lr_series *term)
{
    sum->start = sum->floor = sum->count ? LR_MIN(sum->floor, term->floor) : term->floor;
    return push_operand(chart, sum, term);
}

static lr_status open_sum(lr_chart *chart, lr_series **out, const lr_expr *e)
{
    lr_series *term;
    LR_TRY(new_part(chart, out, LR_PART_SUM, e));
    for (size_t i = 0; i < e->count; i++) {
        LR_TRY(lr_series_of_tree(chart, &term, e->operands[i]));
        LR_TRY(push_summand(chart, *out, term));
    }
    return LR_OK;
}

/* A divisor needs its valuation. For any other factor that only saves work. */
static lr_status push_factor(lr_chart *chart, lr_series *product, lr_series *factor,
                             int32_t exponent, bool divisor)
{
    LR_TRY(lr_series_raise_floor(chart, factor, INT64_MAX, divisor));
    factor->exponent = exponent;
    product->leads = factor->leads && (product->leads || product->count == 0);
    product->start = product->floor += exponent * factor->floor;
    if (product->floor > LR_MAX_DEGREE || -product->floor > LR_MAX_DEGREE)
        return LR_FAIL(chart->atoms->pool, LR_LIMIT,
                       "the order of a zero or a pole is past the limit of %" PRIu32,
                       LR_MAX_DEGREE);
    return push_operand(chart, product, factor);
}

static lr_status push_sign(lr_chart *chart, lr_series *product)
{
    lr_series *sign;
    LR_TRY(new_part(chart, &sign, LR_PART_CONSTANT, product->tree));
    LR_TRY(lr_exact_ratio(chart->atoms, &sign->value, -1, 1));
    return push_factor(chart, product, sign, 1, false);
}

/* Multiplies a product by e^exponent. What is divided by twice is still a `divisor`. */
static lr_status open_factors(lr_chart *chart, lr_series *product, const lr_expr *e,
                              int32_t exponent, bool divisor)
{
    lr_series *factor;
    divisor |= exponent < 0;
    if (!lr_expr_is_product(e)) {
        LR_TRY(lr_series_of_tree(chart, &factor, e));
        return push_factor(chart, product, factor, exponent, divisor);
    }
    if (e->kind == LR_EXPR_POWER) {
        LR_TRY(lr_expr_exponent(chart->atoms->pool, &exponent, e, exponent));
        return open_factors(chart, product, e->operands[0], exponent, divisor);
    }
    if (e->kind == LR_EXPR_NEGATION && exponent % 2)
        LR_TRY(push_sign(chart, product));
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(open_factors(chart, product, e->operands[i],
                            e->kind == LR_EXPR_QUOTIENT && i ? -exponent : exponent, divisor));
    return LR_OK;
}

/* ---- Functions */

/* Near a pole of order k, f(a) is a unit times (a - a_0)^-k. */
static lr_status open_pole(lr_chart *chart, lr_series **out, lr_series *call)
{
    lr_series *constant, *gap;
    LR_TRY(lr_exact_shorten(chart->atoms, &call->value, &call->value));
    LR_TRY(new_part(chart, &constant, LR_PART_CONSTANT, call->tree));
    LR_TRY(lr_exact_scale(chart->atoms, &constant->value, &call->value, -1, 1));
    LR_TRY(new_part(chart, &gap, LR_PART_SUM, lr_call_argument(call->tree)));
    LR_TRY(push_summand(chart, gap, call->operands[0]));
    LR_TRY(push_summand(chart, gap, constant));
    call->kind = LR_PART_POLE;
    call->leads = true;
    LR_TRY(new_part(chart, out, LR_PART_PRODUCT, call->tree));
    LR_TRY(push_factor(chart, *out, gap, -lr_function_pole_order(call->tree), true));
    return push_factor(chart, *out, call, 1, false);
}

static lr_status refuse_pole_inside(lr_chart *chart, const lr_expr *e)
{
    const lr_singularity singularity = lr_function_of(e)->singularity;
    chart->essential = singularity == LR_ENTIRE;
    return lr_chart_refuse(chart, e,
                           singularity == LR_ENTIRE ? "an essential singularity"
                           : singularity == LR_POLE
                               ? "an essential singularity with poles all around"
                               : "a branch point");
}

/* The value of an argument at the point, with its sums multiplied out unless they are long. */
static lr_status value_of_argument(lr_chart *chart, lr_exact *out, lr_series *a)
{
    double terms;
    LR_TRY(lr_series_extend(chart, a, 1));
    *out = lr_series_coefficient(a, 0);
    LR_TRY(lr_sparse_copy(chart->atoms->pool, out, chart->atoms->field, out));
    LR_TRY(lr_exact_terms_together(chart->atoms, &terms, out));
    return terms <= LR_MOST_TERMS_TOGETHER ? lr_exact_unfold(chart->atoms, out, out) : LR_OK;
}

static lr_status classify_call(lr_chart *chart, lr_series **out, lr_series *a)
{
    lr_series *call = *out;
    const lr_function *f = lr_function_of(call->tree);
    lr_verdict verdict;
    LR_TRY(lr_series_raise_floor(chart, a, 0, true));
    if (a->floor < 0)
        return refuse_pole_inside(chart, call->tree);
    LR_TRY(push_operand(chart, call, a));
    LR_TRY(value_of_argument(chart, &call->value, a));
    LR_TRY(lr_function_regularity(chart->atoms, &verdict, call->tree, &call->value));
    if (verdict == LR_IS_UNDECIDED)
        return lr_chart_refuse(chart, call->tree, "a part that cannot be told from a singular one");
    if (verdict == LR_IS_NONZERO)
        return LR_OK;
    return f->singularity == LR_POLE ? open_pole(chart, out, call)
                                     : lr_chart_refuse(chart, call->tree, "a branch point");
}

/* ---- Powers with any exponent */

static lr_status open_exponential(lr_chart *chart, lr_series **out, const lr_expr *e)
{
    const lr_expr *whole;
    LR_TRY(lr_expr_as_exponential(chart->atoms->pool, &whole, e));
    const lr_status status = lr_series_of_tree(chart, out, whole);
    if (chart->culprit == whole || chart->culprit == whole->operands[0]->operands[1])
        chart->culprit = e;
    return status;
}

static lr_status open_power(lr_chart *chart, lr_series **out, const lr_expr *e)
{
    lr_series *base;
    const lr_expr *exponent;
    if (has_variable(chart, e->operands[1]))
        return open_exponential(chart, out, e);
    LR_TRY(new_part(chart, out, LR_PART_POWER, e));
    LR_TRY(lr_exact_of_tree(chart->atoms, &(*out)->value, e->operands[1]));
    LR_TRY(lr_exact_tree(chart->atoms, &exponent, &(*out)->value));
    if (lr_expr_is_integer(exponent)) {
        LR_TRY(lr_expr_binary(chart->atoms->pool, &e, LR_EXPR_POWER, e->operands[0], exponent));
        return lr_series_of_tree(chart, out, e);
    }
    LR_TRY(lr_series_of_tree(chart, &base, e->operands[0]));
    LR_TRY(lr_series_raise_floor(chart, base, 1, true));
    if (base->floor != 0)
        return lr_chart_refuse(chart, e, "a branch point");
    (*out)->leads = true;
    return push_operand(chart, *out, base);
}

/* ---- The walk */

static lr_status open_leaf(lr_chart *chart, lr_series **out, const lr_expr *e)
{
    const bool variable = has_variable(chart, e);
    LR_TRY(new_part(chart, out, variable ? LR_PART_VARIABLE : LR_PART_CONSTANT, e));
    if (!variable)
        return lr_exact_of_tree(chart->atoms, &(*out)->value, e);
    (*out)->value = chart->centre;
    if (chart->centre.length == 0) {
        (*out)->value = chart->atoms->one;
        (*out)->start = (*out)->floor = chart->infinite ? -1 : 1;
    }
    return LR_OK;
}

lr_status lr_series_of_tree(lr_chart *chart, lr_series **out, const lr_expr *e)
{
    lr_series *argument;
    if (e->kind == LR_EXPR_POLY)
        LR_TRY(lr_expr_spell_out(chart->atoms->pool, &e, e->poly));
    if (lr_expr_is_product(e)) {
        LR_TRY(new_part(chart, out, LR_PART_PRODUCT, e));
        return open_factors(chart, *out, e, 1, false);
    }
    if (e->count == 0 || !has_variable(chart, e))
        return open_leaf(chart, out, e);
    if (e->kind == LR_EXPR_SUM || e->kind == LR_EXPR_POWER)
        return (e->kind == LR_EXPR_SUM ? open_sum : open_power)(chart, out, e);
    LR_TRY(lr_series_of_tree(chart, &argument, lr_call_argument(e)));
    LR_TRY(new_part(chart, out, LR_PART_CALL, e));
    return classify_call(chart, out, argument);
}
