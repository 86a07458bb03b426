#include "solve/away.h"

#include "exact/enclose.h"
#include "expr/expand.h"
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

/* A ball mostly shows it at once, and also for coordinates that lie in no field of ours. */
static lr_status require_off_all(lr_pool *pool, const lr_question *q, const lr_exprs *away)
{
    const lr_symbols *symbols = &q->frame.symbols;
    lr_exprs doubtful = {0};
    lr_balls balls;
    lr_ball *value;
    if (!lr_place_is_point(q))
        return lr_require_place_off(pool, q, away);
    LR_TRY(lr_balls_init(pool, &balls, KEPT_POINT_PRECISION));
    LR_TRY(lr_ball_vector(pool, &value, 1));
    for (size_t i = 0; i < away->count; i++) {
        const lr_expr *h;
        LR_TRY(lr_expr_substitute(pool, &h, away->items[i], q->at->items, symbols->nvars));
        LR_TRY(lr_expr_enclose(pool, value, &(lr_enclosure){.balls = &balls}, h));
        if (!lr_ball_lower(value).mantissa ||
            lr_expr_has_symbols(h, symbols->nvars + symbols->nparams, symbols->nconstants))
            LR_TRY(lr_exprs_push(pool, &doubtful, away->items[i]));
    }
    if (doubtful.count == 0 || !lr_reaches_infinity(q))
        return lr_require_place_off(pool, q, &doubtful);
    return symbols->nvars == 1 ? LR_OK
                               : LR_FAIL(pool, LR_UNDEFINED,
                                         "a point at infinity cannot be shown to lie off the "
                                         "hypersurfaces that are left out");
}

lr_status lr_require_point_kept(lr_pool *pool, const lr_question *q)
{
    return require_off_all(pool, q, &q->away);
}

/* ---- Answers */

/* Only the zeros at a place matter, and of a known map none is left out. In one variable a pole of
 * the denominator is no zero of it, and the cleared form is the same one there too. */
static lr_status find_hypersurfaces(lr_pool *pool, lr_exprs *met, const lr_cleared *cleared,
                                    const lr_exprs *given)
{
    const lr_question *q = &cleared->question;
    *met = (lr_exprs){0};
    if (q->at)
        return require_off_all(pool, q, q->frame.symbols.nvars == 1 ? given : &cleared->left_out);
    return q->known ? LR_OK
                    : lr_hypersurfaces_met(pool, met, &q->frame, &q->denominators,
                                           &cleared->left_out, false);
}

static lr_status map_away(lr_pool *pool, lr_answer *out, const lr_question *q,
                          const lr_cleared *cleared, const lr_exprs *met)
{
    lr_map_report *map;
    LR_NEW(map, pool, 1);
    out->map = map;
    LR_TRY(lr_find_cleared_map(pool, map, cleared, met, true));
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
        LR_TRY(q.known ? lr_clear_known_map(pool, &map, cleared, q.known)
                       : lr_find_cleared_map(pool, &map, cleared, met, false));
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
    return q->numerators.count == 0 ||
           (q->known->rational && symbols->nvars > 1 &&
            !lr_exprs_have_symbols(&q->numerators, symbols->nvars,
                                   symbols->nparams + symbols->nconstants));
}

static lr_status solve_as_typed(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_question whole = *q;
    whole.away = (lr_exprs){0};
    whole.known = NULL;
    LR_TRY(lr_require_point_kept(pool, q));
    return q->kind(pool, out, &whole);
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
    /* At infinity the change of the equations would not be a unit. */
    if (lr_reaches_infinity(q))
        return solve_as_typed(pool, out, q);
    LR_TRY(lr_clear_question(pool, &cleared, q));
    cleared.question.known = q->at || q->kind == lr_ask_map ? NULL : q->known;
    LR_TRY(find_hypersurfaces(pool, &met, &cleared, &q->away));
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
