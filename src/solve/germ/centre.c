#include "solve/germ/centre.h"

#include "core/context.h"
#include "exact/zero.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "notation/notation.h"
#include "residue/values/evaluator.h"

#include <string.h>

static lr_status rename_symbols(const lr_centre *centre, const lr_expr **out, const lr_expr *e,
                                const lr_expr *const *names)
{
    *out = e;
    return centre->first ? lr_expr_substitute(centre->pool, out, e, names,
                                              lr_symbols_count(&centre->q->frame.symbols))
                         : LR_OK;
}

lr_status lr_centre_inward(const lr_centre *centre, const lr_expr **out, const lr_expr *e)
{
    return rename_symbols(centre, out, e, centre->inward);
}

/* The zeros of the minimal polynomials. What is proved there holds for each choice of them. */
static lr_status place_of_constants(lr_centre *centre, const lr_place **out)
{
    const lr_ring ring = {&lr_rationals, centre->first, LR_GREVLEX, 0};
    const lr_parametric_system system = {.symbols = centre->q->frame.symbols,
                                         .minimal = centre->q->frame.minimal};
    lr_exprs trees = centre->q->frame.minimal;
    lr_polys minimal;
    lr_component *component;
    lr_component_cache *cache;
    LR_TRY(lr_parametric_check(centre->pool, &system));
    LR_TRY(lr_exprs_substitute(centre->pool, &trees, centre->inward,
                               lr_symbols_count(&system.symbols)));
    LR_TRY(lr_exprs_expand(centre->pool, &minimal, &ring, &trees, 0));
    LR_NEW(component, centre->pool, 1);
    LR_NEW(cache, centre->pool, 1);
    LR_TRY(lr_groebner_proved(centre->pool, &component->prime, &minimal));
    *cache = (lr_component_cache){.pool = centre->pool, .component = component};
    LR_TRY(lr_component_cache_open(cache));
    component->degree = cache->place.field->degree;
    *out = &cache->place;
    return LR_OK;
}

lr_status lr_centre_init(lr_pool *pool, lr_centre *out, const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    const uint32_t count = lr_symbols_count(symbols);
    const lr_place *place = &lr_generic_place;
    *out = (lr_centre){.pool = pool, .q = q, .first = symbols->nconstants, .proved = true};
    LR_NEW(out->inward, pool, count);
    LR_NEW(out->outward, pool, count);
    for (uint32_t s = 0; s < count; s++) {
        LR_TRY(lr_expr_symbol(pool, out->inward + s, (s + out->first) % count));
        LR_TRY(lr_expr_symbol(pool, out->outward + (s + out->first) % count, s));
    }
    if (out->first)
        LR_TRY(place_of_constants(out, &place));
    LR_TRY(lr_atoms_init(pool, &out->atoms, place));
    out->atoms.factored = true;
    LR_NEW(out->residues, pool, q->numerators.count);
    LR_NEW(out->point, pool, symbols->nvars);
    for (uint32_t var = 0; var < symbols->nvars; var++) {
        lr_exact value;
        LR_TRY(lr_centre_inward(out, out->point + var, q->at->items[var]));
        if (out->point[var]->kind != LR_EXPR_INFINITY)
            LR_TRY(lr_centre_blame(out, lr_exact_of_tree(&out->atoms, &value, out->point[var]),
                                   "a coordinate", out->point[var]));
    }
    return LR_OK;
}

lr_status lr_centre_value(lr_centre *centre, lr_exact *out, const lr_expr *e)
{
    LR_TRY(lr_centre_inward(centre, &e, e));
    return lr_exact_of_tree(&centre->atoms, out, e);
}

lr_status lr_centre_tree(lr_centre *centre, const lr_expr **out, const lr_exact *value)
{
    LR_TRY(lr_exact_tree(&centre->atoms, out, value));
    return rename_symbols(centre, out, *out, centre->outward);
}

lr_status lr_centre_write(lr_pool *pool, const lr_expr **out, lr_centre *centre,
                          const lr_exact *value)
{
    lr_exact shorter;
    LR_TRY(lr_exact_shorten(&centre->atoms, &shorter, value));
    LR_TRY(lr_centre_tree(centre, out, &shorter));
    return lr_expr_copy(pool, out, *out);
}

lr_status lr_origin(lr_pool *pool, lr_exprs *out, uint32_t nvars)
{
    const lr_expr *zero;
    LR_TRY(lr_expr_ratio(pool, &zero, 0, 1));
    for (*out = (lr_exprs){0}; out->count < nvars;)
        LR_TRY(lr_exprs_push(pool, out, zero));
    return LR_OK;
}

/* The series say "the form has ...", and exact values "the numerator has ...". */
lr_status lr_centre_blame(lr_centre *centre, lr_status status, const char *subject,
                          const lr_expr *culprit)
{
    const char *clause = lr_pool_context(centre->pool)->message, *part = "";
    if (status != LR_UNDEFINED)
        return status;
    if (strncmp(clause, "the form has", 12) != 0 && strncmp(clause, "the numerator has", 17) != 0)
        return status;
    clause = strchr(clause + 4, ' ');
    if (culprit) {
        LR_TRY(rename_symbols(centre, &culprit, culprit, centre->outward));
        LR_TRY(
            lr_quote(centre->pool, &part, &centre->q->frame.symbols, &(lr_exprs){1, 1, &culprit}));
    }
    return LR_FAIL(centre->pool, status, "at this point %s%s%s%s", subject, clause,
                   culprit ? ": " : "", part);
}

lr_status lr_expand_on_line(lr_centre *centre, lr_line_expansion *out, const lr_expr *e,
                            const lr_expr *point)
{
    LR_TRY(lr_chart_init(&out->chart, &centre->atoms, centre->first, point));
    LR_TRY(lr_centre_inward(centre, &e, e));
    return lr_series_of_tree(&out->chart, &out->series, e);
}

/* At infinity dx = -dt/t^2. */
lr_status lr_residue_of_expansion(lr_centre *centre, lr_exact *out, size_t *order,
                                  lr_line_expansion *x)
{
    const int64_t end = x->chart.infinite ? 2 : 0;
    LR_TRY(lr_series_extend(&x->chart, x->series, end));
    LR_TRY(lr_despite_refusal(lr_series_raise_floor(&x->chart, x->series, end, true)));
    *order = (size_t)LR_MAX(end - lr_series_floor(x->series), 0);
    *out = lr_series_coefficient(x->series, end - 1);
    return lr_exact_scale(&centre->atoms, out, out, x->chart.infinite ? -1 : 1, 1);
}
