/* With independent poles l_j among the coordinates, a sum of terms c / (l_1^e_1 l_2^e_2 ...) is a
 * sparse Laurent polynomial, however large its numerator is over one denominator. */
#include "core/sort.h"
#include "interpolate/search/steps.h"

static int32_t chart_order(const lr_search *s, size_t factor, size_t value)
{
    return s->orders[factor * s->count + value];
}

/* ---- From the polynomials that a view gives, back to the values */

typedef struct {
    const lr_view *view;
    lr_poly top;
} chart_numerator;

/* By the exponents of the poles. */
static int chart_compare_terms(const void *data, uint32_t a, uint32_t b)
{
    const chart_numerator *f = data;
    const lr_exp *left = lr_poly_monomial(&f->top, a), *right = lr_poly_monomial(&f->top, b);
    for (size_t i = 0; i < f->view->nexchanges; i++) {
        const uint32_t var = f->view->exchanges[i].var;
        if (left[var] != right[var])
            return left[var] < right[var] ? -1 : 1;
    }
    return 0;
}

/* term *= the terms of f with these numbers, which have the same exponents of the poles. */
static lr_status chart_times_group(lr_pool *pool, lr_factored *term, const chart_numerator *f,
                                   const uint32_t *group, size_t count)
{
    const lr_ring *ring = &f->top.ring;
    lr_poly part;
    LR_TRY(lr_poly_new(pool, &part, ring, count));
    for (size_t t = 0; t < count; t++) {
        lr_exp *m = lr_poly_slot(&part, t);
        lr_monomial_copy(ring, m, lr_poly_monomial(&f->top, group[t]));
        mpq_set((mpq_ptr)part.coefficients + t, lr_poly_coefficient(&f->top, group[t]));
        for (const lr_exchange *e = f->view->exchanges;
             e && e < f->view->exchanges + f->view->nexchanges; e++) {
            if (t == 0)
                LR_TRY(lr_factored_put(pool, term, f->view->search->factors.items + e->factor,
                                       (int32_t)m[e->var]));
            LR_DEGREE(ring, m) -= m[e->var];
            m[e->var] = 0;
        }
    }
    LR_TRY(lr_factored_times(pool, term, &part, 1));
    lr_poly_free(&part);
    return LR_OK;
}

/* The known factors of a value, over the denominator that was found. Solving for a variable can
 * bring in poles that the value lacks, and then the result is not `usable`. */
static lr_status chart_common(lr_pool *pool, bool *usable, lr_factored *out, const lr_view *view,
                              size_t value, const lr_terms *bottom)
{
    const lr_search *s = view->search;
    lr_factored known;
    lr_poly f;
    LR_TRY(lr_known_factors(pool, &known, s, value));
    LR_TRY(lr_factored_mul(pool, out, &known, NULL, 0));
    LR_TRY(lr_terms_poly(pool, &f, &s->ring, bottom));
    LR_TRY(lr_factored_times(pool, out, &f, -1));
    *usable = true;
    for (size_t i = 0; view->nexchanges > 0 && i < out->count; i++)
        *usable &= out->items[i].exponent > 0 || lr_factored_order(&known, &out->items[i].base) < 0;
    return LR_OK;
}

static lr_status chart_keep(lr_pool *pool, lr_search *s, const lr_view *view, size_t value,
                            const lr_terms *fraction)
{
    lr_factored common, term;
    LR_TRY(chart_common(pool, s->done + value, &common, view, value, fraction + 1));
    if (!s->done[value])
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    chart_numerator f = {.view = view};
    uint32_t *sorted;
    LR_TRY(lr_terms_poly(scratch, &f.top, &s->ring, fraction));
    LR_TRY(lr_sort_range(scratch, &sorted, f.top.length, chart_compare_terms, &f));
    for (size_t first = 0, end = 0; first < f.top.length; first = end) {
        while (end < f.top.length && chart_compare_terms(&f, sorted[first], sorted[end]) == 0)
            end++;
        LR_TRY(lr_factored_mul(pool, &term, &common, NULL, 0));
        LR_TRY(chart_times_group(pool, &term, &f, sorted + first, end - first));
        LR_TRY(lr_factored_sum_push(pool, s->sums + value, &term));
    }
    return lr_pool_end(scratch);
}

/* In the parameters themselves, the ranges are those of the slices. */
static lr_status chart_ranges(lr_pool *pool, lr_range **out, const lr_view *view)
{
    const lr_search *s = view->search;
    if (view->nexchanges > 0) {
        lr_axes axes;
        LR_TRY(lr_find_axes(pool, &axes, &view->sampler));
        *out = axes.ranges;
        return LR_OK;
    }
    LR_NEW(*out, pool, 2 * view->count * s->ring.nvars);
    for (size_t j = 0; j < 2 * view->count * s->ring.nvars; j++) {
        const lr_modpoly *slice = lr_slice(s, &s->judge, (uint32_t)(j / 2 / view->count),
                                           view->values[j / 2 % view->count], j % 2);
        /* The powers of the variables are known factors. */
        (*out)[j].span = (lr_exp)(slice->length - (slice->length > 0));
    }
    return LR_OK;
}

static lr_status chart_interpolate(lr_pool *pool, bool *found, lr_search *s, lr_view *view,
                                   size_t budget)
{
    LR_SCRATCH(scratch, pool);
    lr_range *ranges;
    lr_terms *parts;
    lr_view_open(view);
    LR_TRY(chart_ranges(scratch, &ranges, view));
    LR_TRY(lr_interpolate_within(scratch, &parts, &view->sampler, ranges, budget));
    *found = parts != NULL;
    for (size_t i = 0; parts && i < view->count; i++)
        LR_TRY(chart_keep(pool, s, view, view->values[i], parts + 2 * i));
    return lr_pool_end(scratch);
}

lr_status lr_try_parameters(lr_pool *pool, lr_search *s, size_t budget)
{
    uint32_t *values;
    bool found;
    LR_NEW(values, pool, s->count);
    lr_view view = {.search = s, .values = values};
    for (uint32_t i = 0; i < s->count; i++)
        if (!s->done[i])
            values[view.count++] = i;
    return view.count > 0 ? chart_interpolate(pool, &found, s, &view, budget) : LR_OK;
}

/* ---- Choosing the coordinates */

/* Writes a linear f in the coordinates of the view. Another is made zero if it would change. */
static lr_status chart_express(lr_pool *pool, lr_poly *f, const lr_view *view)
{
    for (size_t i = 0; i < view->nexchanges && f->length > 0; i++) {
        const lr_exchange *e = view->exchanges + i;
        lr_poly c, change;
        if (lr_poly_degree_in(f, e->var) == 0)
            continue;
        if (lr_poly_degree(f) > 1) {
            f->length = 0;
            break;
        }
        LR_TRY(lr_poly_coefficient_in(pool, &c, f, e->var, 1));
        LR_TRY(lr_poly_coefficient_in(pool, f, f, e->var, 0));
        mpq_div(c.coefficients, c.coefficients, e->slope.coefficients);
        LR_TRY(lr_poly_variable(pool, &change, &f->ring, e->var));
        LR_TRY(lr_poly_sub(pool, &change, &change, &e->rest));
        LR_TRY(lr_poly_mul(pool, &change, &change, &c));
        LR_TRY(lr_poly_add(pool, f, f, &change));
    }
    return LR_OK;
}

/* Gives a pole the place of the variable that the fewest poles have. That number is in `uses`, and
 * is 0 for a variable that is no longer free. */
static lr_status chart_add_pole(lr_pool *pool, lr_view *view, size_t *uses, size_t factor)
{
    lr_poly f = view->search->factors.items[factor], slope;
    lr_exchange e = {.var = LR_ABSENT, .factor = factor};
    const bool variable = f.length == 1;
    LR_TRY(chart_express(pool, &f, view));
    for (uint32_t var = 0; var < f.ring.nvars; var++) {
        if (uses[var] == 0 || lr_poly_degree_in(&f, var) != 1 ||
            (e.var != LR_ABSENT && uses[var] > uses[e.var]))
            continue;
        LR_TRY(lr_poly_coefficient_in(pool, &slope, &f, var, 1));
        if (slope.length == 1)
            e = (lr_exchange){.var = var, .factor = factor, .slope = slope};
    }
    if (e.var == LR_ABSENT)
        return LR_OK;
    uses[e.var] = 0;
    LR_TRY(lr_poly_coefficient_in(pool, &e.rest, &f, e.var, 0));
    if (!variable)
        view->exchanges[view->nexchanges++] = e;
    return LR_OK;
}

static int chart_compare_factors(const void *data, uint32_t a, uint32_t b)
{
    return lr_poly_compare((const lr_poly *)data + a, (const lr_poly *)data + b);
}

/* The simplest poles of one value come first: the variables, then the other linear ones. */
static lr_status chart_choose(lr_pool *pool, lr_view *view, size_t value)
{
    const lr_search *s = view->search;
    uint32_t *sorted;
    size_t *uses;
    LR_NEW(view->exchanges, pool, s->ring.nvars);
    LR_NEW(uses, pool, s->ring.nvars);
    LR_TRY(lr_sort_range(pool, &sorted, s->factors.count, chart_compare_factors, s->factors.items));
    for (size_t j = 0; j < s->factors.count; j++)
        for (uint32_t var = 0; chart_order(s, j, value) < 0 && var < s->ring.nvars; var++)
            uses[var] += lr_poly_degree_in(s->factors.items + j, var) > 0;
    for (size_t j = 0; j < s->factors.count; j++)
        if (chart_order(s, sorted[j], value) < 0)
            LR_TRY(chart_add_pole(pool, view, uses, sorted[j]));
    return LR_OK;
}

static bool chart_knows_poles(const lr_search *s, size_t value)
{
    for (uint32_t var = 0; var < s->ring.nvars; var++)
        if (lr_slice(s, &s->judge, var, value, 1)->length > 1)
            return false;
    return true;
}

static bool chart_has_poles_of(const lr_search *s, size_t value, size_t other)
{
    for (size_t j = 0; j < s->factors.count; j++)
        if (chart_order(s, j, other) < 0 && chart_order(s, j, value) >= 0)
            return false;
    return true;
}

static int chart_compare_values(const void *data, uint32_t a, uint32_t b)
{
    const lr_search *s = data;
    int more = 0;
    for (size_t j = 0; j < s->factors.count; j++)
        more += (chart_order(s, j, b) < 0) - (chart_order(s, j, a) < 0);
    return more;
}

/* A value shares its coordinates, and so its samples, with all that have no other poles. After a
 * group that is beyond the budget, the others wait for the next. */
lr_status lr_try_poles(lr_pool *pool, lr_search *s, size_t budget)
{
    LR_SCRATCH(scratch, pool);
    uint32_t *sorted, *values;
    bool found = true;
    LR_NEW(values, scratch, s->count);
    LR_TRY(lr_sort_range(scratch, &sorted, s->count, chart_compare_values, s));
    for (size_t i = 0; found && i < s->count; i++) {
        lr_view view = {.search = s, .values = values};
        if (s->done[sorted[i]] || !chart_knows_poles(s, sorted[i]))
            continue;
        for (size_t j = i; j < s->count; j++)
            if (!s->done[sorted[j]] && chart_knows_poles(s, sorted[j]) &&
                chart_has_poles_of(s, sorted[i], sorted[j]))
                values[view.count++] = sorted[j];
        LR_TRY(chart_choose(scratch, &view, sorted[i]));
        if (view.nexchanges > 0)
            LR_TRY(chart_interpolate(pool, &found, s, &view, budget));
    }
    return lr_pool_end(scratch);
}
