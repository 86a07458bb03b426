/* The map of the polynomial equations on the zeros that count, and its certificate. */
#include "core/context.h"
#include "expr/expand.h"
#include "primdec/primdec.h"
#include "solve/away.h"
#include "solve/away/cleared.h"

/* Each component must be what its degree says, and lie off the hypersurfaces. */
static lr_status require_components_kept(lr_pool *pool, const lr_cleared *cleared,
                                         const lr_map_answer *map, bool exact)
{
    const lr_frame *frame = &cleared->question.frame;
    for (size_t i = 0; i < map->count; i++) {
        const lr_component_answer *c = map->components + i;
        lr_exprs met;
        size_t degree;
        LR_TRY(lr_zeros_away(pool, NULL, &degree, frame, &c->prime, &(lr_exprs){0}, false));
        if (degree != c->degree || degree == 0)
            return LR_FAIL(pool, LR_UNDEFINED, "component %zu has the wrong degree", i + 1);
        LR_TRY(lr_hypersurfaces_met(pool, &met, frame, &c->prime, &cleared->left_out, exact));
        if (met.count > 0)
            return LR_FAIL(pool, LR_UNDEFINED, "component %zu lies where zeros are left out",
                           i + 1);
    }
    return LR_OK;
}

/* The operators pass as those of a part of the map of g. Then the zeros are counted. */
static lr_status require_right_cleared(lr_pool *pool, const lr_cleared *cleared,
                                       const lr_map_report *map, bool exact)
{
    lr_question q = cleared->question;
    lr_map_report part = *map;
    lr_map rational;
    lr_exprs met;
    size_t listed = 0, count;
    part.answer.complete = false;
    if (map->rational) {
        rational = *map->rational;
        rational.complete = false;
        part.rational = &rational;
    }
    q.known = &part;
    LR_TRY(lr_require_right_map(pool, &q, exact));
    if (!map->answer.complete)
        return LR_OK;
    for (size_t i = 0; i < map->answer.count; i++)
        listed += map->answer.components[i].degree * map->answer.components[i].multiplicity;
    LR_TRY(lr_hypersurfaces_met(pool, &met, &q.frame, &q.denominators, &cleared->left_out, exact));
    LR_TRY(lr_zeros_away(pool, NULL, &count, &q.frame, &q.denominators, &met, exact));
    return count == listed ? LR_OK : LR_FAIL(pool, LR_UNDEFINED, "some zeros are in no component");
}

static lr_status rational_map_on(lr_pool *pool, lr_map_report *out, const lr_question *q,
                                 const lr_exprs *zeros)
{
    lr_polys generators;
    lr_decomposition parts;
    lr_system system;
    LR_TRY(lr_system_of(pool, &system, q));
    LR_TRY(lr_exprs_expand(pool, &generators, &system.ring, zeros, 0));
    LR_TRY(lr_decompose(pool, &parts, &generators, false));
    lr_map map = {system, parts.count, .complete = true, .proved = lr_settings_of(pool)->certify};
    LR_NEW(map.components, pool, map.count);
    for (size_t i = 0; i < map.count; i++) {
        lr_map local;
        LR_TRY(lr_map_compute_at(pool, &local, &system, &parts.items[i].prime,
                                 LR_BY_DMODULES(q->method) ? LR_METHOD_DMODULE : q->method));
        if (local.count == 0 || local.components->multiplicity != parts.items[i].multiplicity)
            return LR_FAIL(pool, LR_INTERNAL, "the saturation and an operator disagree on a zero");
        map.components[i] = *local.components;
    }
    return lr_report_map(pool, out, &map, q->frame.order);
}

static lr_status family_map_on(lr_pool *pool, lr_map_report *out, const lr_cleared *cleared,
                               const lr_exprs *zeros)
{
    const lr_question *q = &cleared->question;
    const lr_parametric_system system = lr_parametric_system_of(q);
    lr_parametric_system of_zeros = system;
    lr_component_answer *components;
    lr_family family;
    of_zeros.denominators = *zeros;
    out->answer = (lr_map_answer){.complete = true, .proved = lr_settings_of(pool)->certify};
    LR_TRY(lr_family_with_atoms(pool, &family, &of_zeros, &q->denominators, q->frame.order));
    LR_TRY(lr_family_decompose(pool, &components, &out->answer.count, &family, q));
    out->answer.components = components;
    LR_TRY(lr_family_with_atoms(pool, &family, &system, zeros, q->frame.order));
    const bool certified = family.exact || LR_BY_DMODULES(q->method);
    if (certified || !out->without_operators)
        LR_TRY(lr_family_operators(pool, components, out->answer.count, &family, q->method));
    if (!certified)
        return LR_OK;
    LR_TRY(require_components_kept(pool, cleared, &out->answer, out->answer.proved));
    return require_right_cleared(pool, cleared, out, out->answer.proved);
}

lr_status lr_find_cleared_map(lr_pool *pool, lr_map_report *out, const lr_cleared *cleared,
                              const lr_exprs *met, bool with_operators)
{
    const lr_question *q = &cleared->question;
    lr_exprs zeros;
    size_t count;
    if (met->count == 0)
        return lr_find_map(pool, out, q, with_operators);
    LR_TRY(lr_zeros_away(pool, &zeros, &count, &q->frame, &q->denominators, met, false));
    const bool over_q = lr_is_over_q(q) && !lr_is_parametric(&q->frame.symbols, &zeros);
    *out = (lr_map_report){.without_operators = !with_operators && !over_q};
    return over_q ? rational_map_on(pool, out, q, &zeros)
                  : family_map_on(pool, out, cleared, &zeros);
}

/* A map without operators came with residues, and still is that of the polynomials. */
lr_status lr_clear_known_map(lr_pool *pool, lr_map_report *out, const lr_cleared *cleared,
                             const lr_map_report *known)
{
    const lr_question *q = &cleared->question;
    lr_map *rational;
    *out = *known;
    out->rational = NULL;
    if (known->rational && lr_is_over_q(q)) {
        LR_NEW(rational, pool, 1);
        *rational = *known->rational;
        out->rational = rational;
        LR_TRY(lr_system_of(pool, &rational->system, q));
    }
    return lr_weigh_map(pool, out, &q->frame, cleared->weight, true);
}

lr_status lr_require_right_map_away(lr_pool *pool, const lr_question *q, bool exact)
{
    lr_cleared cleared;
    lr_map_report map;
    LR_TRY(lr_clear_question(pool, &cleared, q));
    LR_TRY(require_components_kept(pool, &cleared, &q->known->answer, exact));
    LR_TRY(lr_clear_known_map(pool, &map, &cleared, q->known));
    return require_right_cleared(pool, &cleared, &map, exact);
}
