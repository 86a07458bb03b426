/* Whether a question is large enough for the short cuts, as far as its trees tell. */
#include "core/limits.h"
#include "solve/separable.h"

/* Below these sizes the general solvers take no time to speak of. */
enum { PAYING_VARIABLES = 8, PAYING_DEGREE = 64 };

/* A bound on the degree of a top or bottom in the variables. */
static double typed_degree(const lr_expr *e, uint32_t nvars)
{
    double degree = e->kind == LR_EXPR_SYMBOL && e->symbol < nvars;
    if (e->kind == LR_EXPR_POLY)
        return lr_poly_degree(e->poly);
    for (size_t i = 0; i < e->count; i++) {
        const double part = typed_degree(e->operands[i], nvars);
        degree = e->kind == LR_EXPR_SUM ? LR_MAX(degree, part) : degree + part;
    }
    if (e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]))
        degree *= mpz_cmpabs_ui(mpq_numref(e->operands[1]->number), LR_MAX_DEGREE) > 0
                      ? LR_MAX_DEGREE
                      : (double)mpz_get_ui(mpq_numref(e->operands[1]->number));
    return LR_MIN(degree, 1e30);
}

/* Whether a linear factor is typed with an exponent that makes its operator long. */
static bool has_high_power(const lr_expr *e)
{
    bool found = e->kind == LR_EXPR_POWER && typed_degree(e->operands[0], 1) == 1 &&
                 typed_degree(e, 1) >= LR_CHEAP_ZEROS;
    for (size_t i = 0; e->kind != LR_EXPR_SUM && i < e->count; i++)
        found = found || has_high_power(e->operands[i]);
    return found;
}

bool lr_separable_pays(const lr_question *q, bool totals)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    double size = 1;
    if (q->method != LR_METHOD_AUTO || q->known || q->away.count > 0 ||
        q->denominators.count != nvars || (q->at && !lr_place_is_point(q)))
        return false;
    for (size_t i = 0; i < nvars && size < 1e30; i++)
        size *= typed_degree(q->denominators.items[i], nvars);
    if (nvars == 1 && !totals)
        return has_high_power(q->denominators.items[0]);
    for (size_t i = 0; totals && i < q->numerators.count && size < PAYING_DEGREE; i++)
        size = typed_degree(q->numerators.items[i], nvars);
    return size >= PAYING_DEGREE || nvars >= PAYING_VARIABLES;
}
