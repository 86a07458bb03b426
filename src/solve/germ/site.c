#include "solve/germ/site.h"

#include "core/context.h"
#include "exact/zero.h"
#include "expr/expand.h"
#include "groebner/groebner.h"
#include "notation/notation.h"
#include "residue/values/evaluator.h"
#include "solve/solvers.h"

#include <string.h>

static lr_status rename_symbols(const lr_site *site, const lr_expr **out, const lr_expr *e,
                                const lr_expr *const *names)
{
    *out = e;
    return site->first ? lr_expr_substitute(site->pool, out, e, names,
                                            lr_symbols_count(&site->q->frame.symbols))
                       : LR_OK;
}

lr_status lr_site_inward(const lr_site *site, const lr_expr **out, const lr_expr *e)
{
    return rename_symbols(site, out, e, site->inward);
}

/* The zeros of the minimal polynomials. What is proved there holds for each choice of them. */
static lr_status place_of_constants(lr_site *site, const lr_place **out)
{
    const lr_ring ring = {&lr_rationals, site->first, LR_GREVLEX, 0};
    const lr_parametric_system system = lr_parametric_system_of(site->q);
    lr_polys minimal = {.ring = ring};
    lr_component *component;
    lr_component_cache *cache;
    LR_TRY(lr_parametric_check(site->pool, &system));
    for (uint32_t c = 0; c < site->first; c++) {
        const lr_expr *e;
        lr_poly f;
        LR_TRY(lr_site_inward(site, &e, site->q->frame.minimal.items[c]));
        LR_TRY(lr_expr_expand(site->pool, &f, &ring, e));
        LR_TRY(lr_polys_push(site->pool, &minimal, &f));
    }
    LR_NEW(component, site->pool, 1);
    LR_NEW(cache, site->pool, 1);
    LR_TRY(lr_groebner_proved(site->pool, &component->prime, &minimal));
    *cache = (lr_component_cache){.pool = site->pool, .component = component};
    LR_TRY(lr_component_cache_open(cache));
    component->degree = cache->place.field->degree;
    *out = &cache->place;
    return LR_OK;
}

lr_status lr_site_init(lr_pool *pool, lr_site *out, const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    const uint32_t count = lr_symbols_count(symbols);
    const lr_place *place = &lr_generic_place;
    *out = (lr_site){.pool = pool, .q = q, .first = symbols->nconstants, .proved = true};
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
        LR_TRY(lr_site_inward(out, out->point + var, q->at->items[var]));
        if (out->point[var]->kind != LR_EXPR_INFINITY)
            LR_TRY(lr_site_blame(out, lr_exact_of_tree(&out->atoms, &value, out->point[var]),
                                 "a coordinate", out->point[var]));
    }
    return LR_OK;
}

lr_status lr_site_value(lr_site *site, lr_exact *out, const lr_expr *e)
{
    LR_TRY(lr_site_inward(site, &e, e));
    return lr_exact_of_tree(&site->atoms, out, e);
}

lr_status lr_site_tree(lr_site *site, const lr_expr **out, const lr_exact *value)
{
    LR_TRY(lr_exact_tree(&site->atoms, out, value));
    return rename_symbols(site, out, *out, site->outward);
}

/* The series say "the form has ...", and exact values "the numerator has ...". */
lr_status lr_site_blame(lr_site *site, lr_status status, const char *subject,
                        const lr_expr *culprit)
{
    const char *clause = lr_pool_context(site->pool)->message, *part = "";
    if (status != LR_UNDEFINED)
        return status;
    if (strncmp(clause, "the form has", 12) != 0 && strncmp(clause, "the numerator has", 17) != 0)
        return status;
    clause = strchr(clause + 4, ' ');
    if (culprit) {
        LR_TRY(rename_symbols(site, &culprit, culprit, site->outward));
        LR_TRY(lr_quote(site->pool, &part, &site->q->frame.symbols, &(lr_exprs){1, 1, &culprit}));
    }
    return LR_FAIL(site->pool, status, "%s%s at the point%s%s", subject, clause,
                   culprit ? ": " : "", part);
}
