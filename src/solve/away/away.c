#include "solve/away.h"

#include "core/context.h"
#include "exact/enclose.h"
#include "expr/expand.h"
#include "primdec/primdec.h"
#include "solve/away/cleared.h"

enum { KEPT_POINT_PRECISION = 1024 };

bool lr_leaves_zeros_out(const lr_question *q)
{
    for (size_t i = 0; i < q->denominators.count; i++)
        if (lr_expr_classify_in(q->denominators.items[i], q->frame.symbols.nvars) ==
            LR_CLASS_RATIONAL)
            return true;
    return q->away.count > 0;
}

lr_status lr_require_point_kept(lr_pool *pool, const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    lr_balls balls;
    lr_ball *value;
    bool algebraic = true;
    for (size_t i = 0; i < q->at->count; i++)
        algebraic &=
            lr_is_parametric_fraction(q->at->items[i]) && q->at->items[i]->kind != LR_EXPR_INFINITY;
    if (algebraic || q->away.count == 0 || !lr_place_is_point(q))
        return q->away.count ? lr_require_place_off(pool, q, &q->away) : LR_OK;
    LR_TRY(lr_balls_init(pool, &balls, KEPT_POINT_PRECISION));
    LR_TRY(lr_ball_vector(pool, &value, 1));
    for (size_t i = 0; i < q->away.count; i++) {
        const lr_expr *h;
        LR_TRY(lr_expr_substitute(pool, &h, q->away.items[i], q->at->items, symbols->nvars));
        LR_TRY(lr_expr_enclose(pool, value, &(lr_enclosure){.balls = &balls}, h));
        if (!lr_ball_lower(value).mantissa ||
            lr_expr_has_symbols(h, symbols->nvars + symbols->nparams, symbols->nconstants))
            return LR_FAIL(pool, LR_UNDEFINED,
                           "the point cannot be shown to lie off the hypersurfaces left out");
    }
    return LR_OK;
}

/* ---- The map of the polynomial equations, on the zeros that count */

static lr_status rational_map_on(lr_pool *pool, lr_map_report *out, const lr_question *q,
                                 const lr_exprs *zeros)
{
    lr_polys generators;
    lr_decomposition parts;
    lr_system system;
    lr_map *map;
    LR_NEW(map, pool, 1);
    LR_TRY(lr_system_of(pool, &system, q));
    LR_TRY(lr_exprs_expand(pool, &generators, &system.ring, zeros, 0));
    LR_TRY(lr_decompose(pool, &parts, &generators, false));
    *map = (lr_map){system, parts.count, .complete = true, .proved = lr_settings_of(pool)->certify};
    LR_NEW(map->components, pool, map->count);
    for (size_t i = 0; i < map->count; i++) {
        lr_map local;
        LR_TRY(lr_map_compute_at(pool, &local, &system, &parts.items[i].prime,
                                 LR_BY_DMODULES(q->method) ? LR_METHOD_DMODULE : q->method));
        if (local.count == 0 || local.components->multiplicity != parts.items[i].multiplicity)
            return LR_FAIL(pool, LR_INTERNAL, "the saturation and an operator disagree on a zero");
        map->components[i] = *local.components;
    }
    const lr_map grevlex = *map;
    if (q->frame.order != LR_GREVLEX)
        LR_TRY(lr_map_reorder(pool, &map->components, &grevlex, q->frame.order));
    out->rational = map;
    return lr_answer_of_map(pool, &out->answer, map);
}

/* The equations join the generators, so that the primes are those over their field. */
static lr_status family_map_on(lr_pool *pool, lr_map_report *out, const lr_question *q,
                               const lr_exprs *zeros)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    lr_question of_zeros = *q;
    lr_component_answer *components;
    lr_family family;
    of_zeros.denominators = *zeros;
    for (size_t i = 0; i < q->denominators.count; i++)
        LR_TRY(lr_exprs_push(pool, &of_zeros.denominators, q->denominators.items[i]));
    LR_TRY(lr_family_map(pool, &out->answer, &of_zeros, false));
    if (out->without_operators)
        return LR_OK;
    LR_TRY(lr_family_init(pool, &family, &system, zeros));
    LR_NEW(components, pool, out->answer.count);
    for (size_t i = 0; i < out->answer.count; i++) {
        lr_branch branch;
        components[i] = out->answer.components[i];
        LR_TRY(lr_branch_init(pool, &branch, &family, components + i));
        LR_TRY(lr_branch_operator(pool, components + i, &branch, false));
    }
    out->answer.components = components;
    return LR_OK;
}

/* `met` is as lr_hypersurfaces_met gives it. */
static lr_status find_cleared_map(lr_pool *pool, lr_map_report *out, const lr_question *q,
                                  const lr_exprs *met, bool with_operators)
{
    lr_exprs zeros;
    size_t count;
    if (met->count == 0)
        return lr_find_map(pool, out, q, with_operators);
    LR_TRY(lr_zeros_away(pool, &zeros, &count, &q->frame, &q->denominators, met));
    const bool over_q = lr_is_over_q(q) && !lr_is_parametric(&q->frame.symbols, &zeros);
    *out = (lr_map_report){.without_operators = !with_operators && !over_q};
    return over_q ? rational_map_on(pool, out, q, &zeros) : family_map_on(pool, out, q, &zeros);
}

/* The same map from that of the typed equations. Residues over parameters need no operators.
 * A map without them came with residues, and still is that of the polynomials. */
static lr_status clear_known_map(lr_pool *pool, lr_map_report *out, const lr_cleared *cleared,
                                 const lr_map_report *known, bool with_operators)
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
    return out->rational || with_operators
               ? lr_weigh_map(pool, out, &q->frame, cleared->weight, true)
               : LR_OK;
}

/* ---- Answers */

/* Only the zeros at a place matter, and of a known map none is left out. */
static lr_status find_hypersurfaces(lr_pool *pool, lr_exprs *met, const lr_cleared *cleared)
{
    const lr_question *q = &cleared->question;
    *met = (lr_exprs){0};
    if (q->at)
        return lr_require_place_off(pool, q, &cleared->left_out);
    return q->known
               ? LR_OK
               : lr_hypersurfaces_met(pool, met, &q->frame, &q->denominators, &cleared->left_out);
}

static lr_status map_away(lr_pool *pool, lr_answer *out, const lr_question *q,
                          const lr_cleared *cleared, const lr_exprs *met)
{
    lr_map_report *map;
    LR_NEW(map, pool, 1);
    out->map = map;
    LR_TRY(find_cleared_map(pool, map, &cleared->question, met, true));
    LR_TRY(lr_weigh_map(pool, map, &q->frame, cleared->weight, false));
    map->denominators = q->denominators;
    map->away = cleared->left_out;
    return LR_OK;
}

static lr_status cleared_residues(lr_pool *pool, lr_answer *out, const lr_cleared *cleared,
                                  const lr_exprs *met)
{
    lr_question q = cleared->question;
    lr_map_report map;
    const bool totals = q.kind == lr_ask_totals;
    if (met->count == 0 && !q.known)
        return q.kind(pool, out, &q);
    lr_status status = LR_UNDEFINED;
    if (totals && !q.known && !LR_BY_DMODULES(q.method))
        status = lr_totals_away(pool, out, &q, met);
    if (status == LR_UNDEFINED) {
        LR_TRY(q.known ? clear_known_map(pool, &map, cleared, q.known, false)
                       : find_cleared_map(pool, &map, &q, met, false));
        q.known = &map;
        status = lr_solve_on_map(pool, out, &q);
    }
    LR_TRY(status);
    out->residues->totals_only = totals;
    return LR_OK;
}

/* Over Q and in several variables, the operators are all that a residue takes. */
static bool known_map_suffices(const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    if (!q->known || q->at || q->known->without_operators)
        return false;
    for (size_t i = 0; i < q->numerators.count; i++)
        if (!q->known->rational || symbols->nvars == 1 ||
            lr_expr_has_symbols(q->numerators.items[i], symbols->nvars,
                                symbols->nparams + symbols->nconstants))
            return false;
    return true;
}

lr_status lr_solve_away(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_cleared cleared;
    lr_exprs met;
    if (known_map_suffices(q)) {
        LR_TRY((q->kind == lr_ask_map ? lr_ask_map : lr_solve_on_map)(pool, out, q));
        if (out->residues)
            out->residues->totals_only = q->kind == lr_ask_totals;
        return LR_OK;
    }
    LR_TRY(lr_clear_question(pool, &cleared, q));
    cleared.question.known = q->at || q->kind == lr_ask_map ? NULL : q->known;
    LR_TRY(find_hypersurfaces(pool, &met, &cleared));
    if (q->kind == lr_ask_map)
        return map_away(pool, out, q, &cleared, &met);
    LR_TRY(cleared_residues(pool, out, &cleared, &met));
    lr_residues_report *report = out->residues;
    for (size_t i = 0; i < report->count; i++)
        report->results[i].numerator = q->numerators.items[i];
    report->map.denominators = q->denominators;
    report->map.away = cleared.left_out;
    report->map.without_operators |= cleared.weight != NULL;
    if (cleared.question.known)
        report->map = *q->known;
    return LR_OK;
}

lr_status lr_require_right_map_away(lr_pool *pool, const lr_question *q, bool exact)
{
    const lr_map_answer *typed = &q->known->answer;
    lr_cleared cleared;
    lr_map_report map;
    lr_map partial;
    lr_exprs met;
    size_t listed = 0, count;
    LR_TRY(lr_clear_question(pool, &cleared, q));
    for (size_t i = 0; i < typed->count; i++) {
        LR_TRY(lr_hypersurfaces_met(pool, &met, &q->frame, &typed->components[i].prime,
                                    &cleared.left_out));
        if (met.count > 0)
            return LR_FAIL(pool, LR_UNDEFINED, "a component lies where zeros are left out");
        listed += typed->components[i].degree * typed->components[i].multiplicity;
    }
    LR_TRY(clear_known_map(pool, &map, &cleared, q->known, true));
    map.answer.complete = false;
    if (map.rational) {
        partial = *map.rational;
        partial.complete = false;
        map.rational = &partial;
    }
    cleared.question.known = &map;
    LR_TRY(lr_require_right_map(pool, &cleared.question, exact));
    if (!typed->complete)
        return LR_OK;
    const lr_exprs *g = &cleared.question.denominators;
    LR_TRY(lr_hypersurfaces_met(pool, &met, &q->frame, g, &cleared.left_out));
    LR_TRY(lr_zeros_away(pool, NULL, &count, &q->frame, g, &met));
    return count == listed ? LR_OK : LR_FAIL(pool, LR_UNDEFINED, "some zeros are in no component");
}
