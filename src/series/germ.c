#include "series/germ.h"

#include "core/limits.h"
#include "series/functions.h"
#include "series/laurent.h"
#include "series/writer.h"

#include <inttypes.h>

static lr_pool *germ_pool(const lr_germs *germs)
{
    return germs->jets.atoms->pool;
}

static lr_status refuse_germ(lr_germs *germs, const lr_expr *culprit, const char *what)
{
    germs->culprit = culprit;
    return LR_FAIL(germ_pool(germs), LR_UNDEFINED, "the form has %s", what);
}

/* ---- Bases */

static bool is_same_line(const lr_germs *germs, const lr_exact *a, const lr_exact *b)
{
    for (uint32_t var = 0; var < germs->nvars; var++)
        if (!lr_exact_equal(germs->jets.atoms, a + var, b + var))
            return false;
    return true;
}

static lr_status number_base(lr_germs *germs, size_t *id, lr_germ_base base)
{
    for (*id = 0; *id < germs->count; ++*id) {
        const lr_germ_base *known = germs->bases + *id;
        if (base.line ? known->line && is_same_line(germs, known->line, base.line)
                      : known->tree && lr_expr_compare(known->tree, base.tree) == 0)
            break;
    }
    LR_RESERVE(germs->bases, germ_pool(germs), germs->capacity, *id + 1);
    germs->count += *id == germs->count;
    germs->bases[*id] = base;
    return LR_OK;
}

lr_status lr_germs_start(lr_germs *germs)
{
    for (size_t var = 0, id; var < germs->nvars; var++) {
        lr_exact *line;
        LR_NEW(line, germ_pool(germs), germs->nvars);
        line[var] = germs->jets.atoms->one;
        LR_TRY(number_base(germs, &id, (lr_germ_base){.line = line}));
    }
    return LR_OK;
}

lr_status lr_germs_choose_orders(lr_germs *germs, const lr_exp *monomials, size_t count,
                                 lr_exp degree)
{
    lr_pool *pool = germ_pool(germs);
    lr_table all, *orders;
    uint32_t id;
    LR_TRY(lr_jet_orders(pool, &all, germs->nvars, NULL, 0));
    for (uint32_t m = 0; m < all.count && LR_DEGREE(&all.ring, lr_table_monomial(&all, m)) < degree;
         m++) {
        if (all.count > LR_MAX_DIMENSION)
            return LR_FAIL(pool, LR_LIMIT, "a jet is past the limit of %" PRIu32 " terms",
                           LR_MAX_DIMENSION);
        for (uint32_t var = 0; var < germs->nvars; var++)
            LR_TRY(lr_table_step(&all, &id, m, var, 1));
    }
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_table_insert(&all, &id, monomials + i * lr_ring_width(&all.ring)));
    LR_NEW(orders, pool, 1);
    germs->jets.orders = orders;
    return lr_jet_orders(pool, orders, germs->nvars, all.monomials, all.count);
}

lr_status lr_germ_base_jet(lr_germs *germs, lr_jet *out, size_t base)
{
    const lr_exact *line = germs->bases[base].line;
    lr_jet_writer w;
    *out = germs->bases[base].jet;
    if (!line)
        return LR_OK;
    LR_TRY(lr_jet_start(germ_pool(germs), &w, &germs->jets));
    for (uint32_t m = 1; m <= germs->nvars; m++)
        for (uint32_t var = 0; var < germs->nvars; var++)
            if (lr_table_monomial(germs->jets.orders, m)[var])
                LR_TRY(lr_jet_write(&w, m, line + var));
    *out = w.jet;
    return LR_OK;
}

/* ---- Arithmetic */

lr_status lr_germ_raise(lr_germs *germs, lr_germ *g, size_t base, int64_t exponent)
{
    exponent += lr_germ_exponent(g, base);
    if (LR_MAX(exponent, -exponent) > LR_MAX_DEGREE)
        return lr_exponent_past_limit(germ_pool(germs));
    if (base >= g->count)
        LR_RESERVE(g->exponents, germ_pool(germs), g->count, base + 1);
    g->exponents[base] = (int32_t)exponent;
    return LR_OK;
}

lr_status lr_germ_multiply(lr_germs *germs, lr_germ *g, const lr_germ *h, int32_t exponent)
{
    lr_verdict verdict = LR_IS_NONZERO;
    lr_jet power = h->unit;
    if (exponent < 0)
        LR_TRY(lr_exact_decide(germs->jets.atoms, &verdict, h->unit.terms));
    if (verdict != LR_IS_NONZERO)
        return refuse_germ(germs, NULL, "a divisor that cannot be told from zero");
    for (size_t base = 0; base < h->count; base++)
        if (h->exponents[base])
            LR_TRY(lr_germ_raise(germs, g, base, (int64_t)exponent * h->exponents[base]));
    if (exponent != 1)
        LR_TRY(lr_jet_whole_power(germ_pool(germs), &power, &germs->jets, &power, exponent));
    return lr_jet_mul(germ_pool(germs), &g->unit, &germs->jets, &g->unit, &power);
}

lr_status lr_germ_jet(lr_germs *germs, lr_jet *out, const lr_germ *g)
{
    *out = g->unit;
    for (size_t base = 0; base < g->count; base++) {
        lr_jet power;
        if (g->exponents[base] < 0)
            return refuse_germ(germs, germs->culprit, "a pole");
        if (g->exponents[base] == 0)
            continue;
        LR_TRY(lr_germ_base_jet(germs, &power, base));
        LR_TRY(lr_jet_pow(germ_pool(germs), &power, &germs->jets, &power,
                          (uint32_t)g->exponents[base]));
        LR_TRY(lr_jet_mul(germ_pool(germs), out, &germs->jets, out, &power));
    }
    return LR_OK;
}

static lr_status constant_germ(lr_germs *germs, lr_germ *out, int32_t value)
{
    lr_exact c;
    *out = (lr_germ){0};
    LR_TRY(lr_exact_ratio(germs->jets.atoms, &c, value, 1));
    return lr_jet_constant(germ_pool(germs), &out->unit, &germs->jets, &c);
}

/* If the jet of a tree vanishes at the point, it becomes a base. */
static lr_status make_base_if_zero(lr_germs *germs, lr_germ *g, const lr_expr *e)
{
    lr_verdict verdict;
    size_t id;
    LR_TRY(lr_exact_decide(germs->jets.atoms, &verdict, g->unit.terms));
    if (verdict != LR_IS_ZERO)
        return LR_OK;
    const lr_jet jet = lr_jet_tail(&g->unit);
    jet.terms[0] = (lr_exact){0};
    LR_TRY(number_base(germs, &id, (lr_germ_base){.tree = e, .jet = jet}));
    LR_TRY(lr_jet_constant(germ_pool(germs), &g->unit, &germs->jets, &germs->jets.atoms->one));
    return lr_germ_raise(germs, g, id, 1);
}

/* ---- Functions of one linear form */

typedef struct {
    lr_exact *line; /* NULL until one is met */
    uint32_t pivot;
    bool several;
} line_search;

/* e with all variables but one, or all, at 0. That one is at 1. */
static lr_status value_on_axis(lr_germs *germs, lr_exact *out, const lr_expr *e, uint32_t axis)
{
    const lr_expr **values;
    LR_NEW(values, germ_pool(germs), (size_t)germs->first + germs->nvars);
    for (uint32_t var = 0; var < germs->nvars; var++)
        LR_TRY(lr_expr_ratio(germ_pool(germs), values + germs->first + var, var == axis, 1));
    LR_TRY(lr_expr_substitute(germ_pool(germs), &e, e, values, germs->first + germs->nvars));
    return lr_exact_of_tree(germs->jets.atoms, out, e);
}

static lr_status meet_linear_form(lr_germs *germs, line_search *search, const lr_expr *e)
{
    lr_atoms *atoms = germs->jets.atoms;
    lr_exact *line, constant, scale = {0};
    lr_verdict verdict = LR_IS_ZERO;
    LR_NEW(line, atoms->pool, germs->nvars);
    LR_TRY(value_on_axis(germs, &constant, e, LR_ABSENT));
    for (uint32_t var = 0; var < germs->nvars && verdict != LR_IS_UNDECIDED; var++) {
        lr_exact c;
        LR_TRY(value_on_axis(germs, &c, e, var));
        LR_TRY(lr_exact_add(atoms, &c, &c, -1, &constant));
        LR_TRY(lr_exact_decide(atoms, &verdict, &c));
        if (verdict == LR_IS_NONZERO && scale.length) {
            LR_TRY(lr_exact_mul(atoms, &c, &c, &scale));
            LR_TRY(lr_exact_reduce(atoms, line + var, &c));
        } else if (verdict == LR_IS_NONZERO) {
            LR_TRY(lr_exact_invert(atoms, &scale, &c));
            line[search->pivot = var] = atoms->one;
        }
    }
    search->several = verdict == LR_IS_UNDECIDED || scale.length == 0 ||
                      (search->line && !is_same_line(germs, search->line, line));
    search->line = line;
    return LR_OK;
}

static lr_status search_lines(lr_germs *germs, line_search *search, const lr_expr *e)
{
    const uint32_t degree = lr_expr_degree_bound(e, germs->first, germs->nvars);
    if (degree == 1)
        return meet_linear_form(germs, search, e);
    search->several = e->kind == LR_EXPR_POLY && degree > 1;
    for (size_t i = 0; degree && i < e->count && !search->several; i++)
        LR_TRY(search_lines(germs, search, e->operands[i]));
    return LR_OK;
}

/* The linear form on which alone e depends, if it is written so. */
static lr_status find_line(lr_germs *germs, line_search *out, const lr_expr *e)
{
    uint32_t count = 0;
    bool infinite = false;
    *out = (line_search){0};
    for (uint32_t var = 0; var < germs->nvars; var++)
        if (lr_expr_has_symbols(e, germs->first + var, 1)) {
            count++;
            out->pivot = var;
            infinite |= germs->point[var]->kind == LR_EXPR_INFINITY;
        }
    if (count <= 1)
        out->line = germs->bases[out->pivot].line;
    out->several = count > 1 && infinite;
    return count <= 1 || infinite ? LR_OK : search_lines(germs, out, e);
}

/* Along the axis of its pivot the linear form is the local coordinate. */
static lr_status series_on_line(lr_germs *germs, lr_chart *chart, lr_series **out, const lr_expr *e,
                                uint32_t pivot)
{
    const lr_expr **values;
    LR_NEW(values, germ_pool(germs), (size_t)germs->first + germs->nvars);
    for (uint32_t var = 0; var < germs->nvars; var++)
        values[germs->first + var] = var == pivot ? NULL : germs->point[var];
    const lr_expr *restricted;
    LR_TRY(
        lr_expr_substitute(germ_pool(germs), &restricted, e, values, germs->first + germs->nvars));
    LR_TRY(lr_chart_init(chart, germs->jets.atoms, germs->first + pivot, germs->point[pivot]));
    germs->culprit = e;
    LR_TRY(lr_series_of_tree(chart, out, restricted));
    germs->culprit = NULL;
    /* Whoever divides by a series that may be zero finds that out from its constant term. */
    const lr_status status = lr_series_raise_floor(chart, *out, INT64_MAX, true);
    return status == LR_UNDEFINED ? LR_OK : status;
}

/* A series over its power of t, with a - a_0 put for t. */
static lr_status compose_unit(lr_germs *germs, lr_jet *out, lr_chart *chart, lr_series *series,
                              const lr_jet *a)
{
    const int64_t floor = lr_series_floor(series);
    const int64_t count = (int64_t)lr_jet_powers_needed(&germs->jets, a);
    lr_exact *coefficients;
    LR_TRY(lr_series_extend(chart, series, floor + count));
    LR_NEW(coefficients, germ_pool(germs), (size_t)count);
    for (int64_t k = 0; k < count; k++)
        coefficients[k] = lr_series_coefficient(series, floor + k);
    return lr_jet_compose(germ_pool(germs), out, &germs->jets, coefficients, a);
}

static lr_status germ_on_line(lr_germs *germs, lr_germ *out, const lr_expr *e,
                              const line_search *search)
{
    lr_chart *chart;
    lr_series *series;
    lr_jet form;
    size_t id;
    LR_NEW(chart, germ_pool(germs), 1);
    LR_TRY(series_on_line(germs, chart, &series, e, search->pivot));
    LR_TRY(number_base(germs, &id, (lr_germ_base){.line = search->line}));
    LR_TRY(lr_germ_base_jet(germs, &form, id));
    LR_TRY(compose_unit(germs, &out->unit, chart, series, &form));
    return lr_germ_raise(germs, out, id, lr_series_floor(series));
}

/* ---- The other trees */

/* The powers of bases that all terms share stay outside. */
static lr_status germ_of_sum(lr_germs *germs, lr_germ *out, const lr_expr *e)
{
    lr_germ *terms;
    lr_jet jet;
    LR_NEW(terms, germ_pool(germs), e->count);
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(lr_germ_of_tree(germs, terms + i, e->operands[i]));
    LR_TRY(constant_germ(germs, out, 0));
    for (size_t base = 0; base < germs->count; base++) {
        int32_t least = INT32_MAX;
        for (size_t i = 0; i < e->count; i++)
            least = LR_MIN(least, lr_germ_exponent(terms + i, base));
        for (size_t i = 0; least && i <= e->count; i++)
            LR_TRY(i < e->count ? lr_germ_raise(germs, terms + i, base, -least)
                                : lr_germ_raise(germs, out, base, least));
    }
    for (size_t i = 0; i < e->count; i++) {
        LR_TRY(lr_germ_jet(germs, &jet, terms + i));
        LR_TRY(lr_jet_add(germ_pool(germs), &out->unit, &germs->jets, &out->unit, &jet));
    }
    return make_base_if_zero(germs, out, e);
}

static lr_status germ_of_product(lr_germs *germs, lr_germ *out, const lr_expr *e)
{
    const bool power = e->kind == LR_EXPR_POWER;
    int32_t exponent = 1;
    lr_germ factor;
    if (power)
        LR_TRY(lr_expr_exponent(germ_pool(germs), &exponent, e, 1));
    LR_TRY(constant_germ(germs, out, e->kind == LR_EXPR_NEGATION ? -1 : 1));
    for (size_t i = 0; i < e->count - power; i++) {
        LR_TRY(lr_germ_of_tree(germs, &factor, e->operands[i]));
        LR_TRY(lr_germ_multiply(germs, out, &factor,
                                e->kind == LR_EXPR_QUOTIENT && i ? -1 : exponent));
    }
    return LR_OK;
}

/* Near a zero or a pole of f, f(a) is a unit times a power of a - a_0, whose germ is `gap`. */
static lr_status germ_at_divisor(lr_germs *germs, lr_germ *out, const lr_expr *e, const lr_jet *a,
                                 lr_germ *gap)
{
    lr_pool *pool = germ_pool(germs);
    const lr_expr *centre, *call[] = {e->operands[0], NULL}, *tree;
    lr_chart *chart;
    lr_series *series;
    LR_NEW(chart, pool, 1);
    LR_TRY(lr_exact_tree(germs->jets.atoms, &centre, a->terms));
    LR_TRY(lr_chart_init(chart, germs->jets.atoms, germs->first, centre));
    LR_TRY(lr_expr_symbol(pool, call + e->count - 1, germs->first));
    LR_TRY(lr_expr_nary(pool, &tree, e->kind, call, e->count));
    LR_TRY(lr_series_of_tree(chart, &series, tree));
    LR_TRY(lr_series_raise_floor(chart, series, INT64_MAX, true));
    LR_TRY(compose_unit(germs, &out->unit, chart, series, a));
    if (a->terms->length) {
        LR_TRY(lr_expr_unary(pool, &tree, LR_EXPR_NEGATION, centre));
        LR_TRY(lr_expr_binary(pool, &tree, LR_EXPR_SUM, lr_call_argument(e), tree));
        LR_TRY(lr_germ_of_tree(germs, gap, tree));
    }
    return lr_germ_multiply(germs, out, gap, (int32_t)lr_series_floor(series));
}

static lr_status germ_of_call(lr_germs *germs, lr_germ *out, const lr_expr *e)
{
    lr_verdict verdict;
    lr_germ argument;
    lr_jet a;
    LR_TRY(lr_germ_of_tree(germs, &argument, lr_call_argument(e)));
    germs->culprit = e;
    LR_TRY(lr_germ_jet(germs, &a, &argument));
    germs->culprit = NULL;
    LR_TRY(lr_function_regularity(germs->jets.atoms, &verdict, e, a.terms));
    if (verdict == LR_IS_UNDECIDED)
        return refuse_germ(germs, e, "a part that cannot be told from a singular one");
    if (verdict == LR_IS_ZERO && lr_function_of(e)->singularity != LR_POLE)
        return refuse_germ(germs, e, "a branch point");
    if (verdict == LR_IS_NONZERO) {
        LR_TRY(lr_jet_function(germ_pool(germs), &out->unit, &germs->jets, e, &a));
        LR_TRY(lr_exact_decide(germs->jets.atoms, &verdict, out->unit.terms));
    }
    return verdict == LR_IS_ZERO ? germ_at_divisor(germs, out, e, &a, &argument) : LR_OK;
}

lr_status lr_germ_of_tree(lr_germs *germs, lr_germ *out, const lr_expr *e)
{
    line_search search;
    *out = (lr_germ){0};
    if (e->kind == LR_EXPR_POLY)
        LR_TRY(lr_expr_spell_out(germ_pool(germs), &e, e->poly));
    LR_TRY(find_line(germs, &search, e));
    if (!search.several)
        return germ_on_line(germs, out, e, &search);
    if (lr_expr_is_product(e))
        return germ_of_product(germs, out, e);
    if (e->kind == LR_EXPR_POWER)
        LR_TRY(lr_expr_as_exponential(germ_pool(germs), &e, e));
    return (e->kind == LR_EXPR_SUM ? germ_of_sum : germ_of_call)(germs, out, e);
}
