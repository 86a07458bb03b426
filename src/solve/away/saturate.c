#include "groebner/groebner.h"
#include "notation/notation.h"
#include "solve/away/cleared.h"

/* One learning run, which is exact where results need a proof. */
static lr_status run_once(lr_pool *pool, const lr_domain *domain, lr_evaluation evaluation,
                          void *data, bool exact)
{
    return exact || lr_needs_proof(pool, domain)
               ? lr_run_exactly(pool, domain, evaluation, data, NULL)
               : lr_at_generic_values(pool, domain, evaluation, data);
}

lr_status lr_basis_over(lr_pool *pool, lr_polys *out, const lr_polys *generators, bool learning,
                        const lr_trace **trace)
{
    const lr_field *k = generators->ring.field;
    if (k == &lr_rationals)
        return lr_groebner_proved(pool, out, generators);
    return trace ? lr_f4_image(pool, out, k, generators, 0, learning, trace)
                 : lr_f4(pool, out, generators, NULL);
}

/* The generators, and t h - 1 with a new last variable t for each h of the second list. */
static lr_status invert_hypersurfaces(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                      const lr_polys *away)
{
    lr_poly f, t, one;
    lr_ring ring = generators->ring;
    ring.nvars += (uint32_t)away->count;
    LR_TRY(lr_poly_int(pool, &one, &ring, 1));
    LR_TRY(lr_polys_rename(pool, out, &ring, generators, NULL));
    for (uint32_t i = 0; i < away->count; i++) {
        LR_TRY(lr_poly_rename(pool, &f, &out->ring, away->items + i, NULL));
        LR_TRY(lr_poly_variable(pool, &t, &out->ring, generators->ring.nvars + i));
        LR_TRY(lr_poly_mul(pool, &f, &f, &t));
        LR_TRY(lr_poly_sub(pool, &f, &f, &one));
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    return LR_OK;
}

/* In the finite algebra of all the variables, the first ones have the saturation as their ideal. */
lr_status lr_saturate(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                      const lr_polys *away, bool learning, const lr_trace **trace)
{
    const lr_field *algebra;
    lr_polys extended, basis;
    lr_quotient q;
    void *point;
    if (away->count == 0)
        return lr_basis_over(pool, out, generators, learning, trace);
    LR_TRY(invert_hypersurfaces(pool, &extended, generators, away));
    LR_TRY(lr_basis_over(pool, &basis, &extended, learning, trace));
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    if (q.dimension <= 1) { /* the basis of one point starts with the new variables */
        const size_t added = q.dimension * away->count;
        return lr_polys_rename(pool, out, &generators->ring,
                               &(lr_polys){basis.ring, basis.count - added, 0, basis.items + added},
                               NULL);
    }
    LR_TRY(lr_quotient_field(pool, &algebra, &point, &q));
    return lr_ideal_of_point(pool, out, &generators->ring, algebra, point);
}

/* ---- For trees */

typedef struct {
    lr_parametric_system system;
    lr_family family;
    lr_formulas away;
    const lr_trace *trace;
    bool *met;
    bool counts_only;
    size_t count;
} saturation;

static lr_status saturation_init(lr_pool *pool, saturation *out, const lr_frame *frame,
                                 const lr_exprs *generators, const lr_exprs *away)
{
    *out = (saturation){.system = {.symbols = frame->symbols,
                                   .minimal = frame->minimal,
                                   .denominators = *generators}};
    LR_NEW(out->met, pool, away->count);
    LR_TRY(lr_family_with_atoms(pool, &out->family, &out->system, away, LR_GREVLEX));
    return lr_formulas_init(pool, &out->away, &out->family.domain, away);
}

/* Whether some zero of the generators lies on h, but on none of the hypersurfaces before. */
static lr_status meets_hypersurface(lr_pool *pool, bool *out, const lr_polys *generators,
                                    const lr_polys *before, const lr_poly *h)
{
    LR_SCRATCH(scratch, pool);
    lr_polys extended, basis;
    lr_poly renamed;
    if (h->length == 0)
        return LR_FAIL(pool, LR_ARGUMENT, "a hypersurface to leave out is the whole space");
    LR_TRY(invert_hypersurfaces(scratch, &extended, generators, before));
    LR_TRY(lr_poly_rename(scratch, &renamed, &extended.ring, h, NULL));
    LR_TRY(lr_polys_push(scratch, &extended, &renamed));
    LR_TRY(lr_basis_over(scratch, &basis, &extended, true, NULL));
    *out = !lr_poly_is_constant(basis.items);
    return lr_pool_end(scratch);
}

static lr_status meetings_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    saturation *s = data;
    lr_polys generators, away, before = {.ring = at->ring};
    (void)out;
    if (!learning)
        return LR_OK;
    LR_TRY(lr_formulas_at(pool, &generators, &s->family.denominators, at));
    LR_TRY(lr_formulas_at(pool, &away, &s->away, at));
    for (size_t i = 0; i < away.count; i++) {
        LR_TRY(lr_progress(pool, "zeros to leave out", i, away.count));
        LR_TRY(meets_hypersurface(pool, s->met + i, &generators, &before, away.items + i));
        if (s->met[i])
            LR_TRY(lr_polys_push(pool, &before, away.items + i));
    }
    return LR_OK;
}

/* One new variable for the product beats one for each factor, until that product gets long. */
static lr_status join_if_short(lr_pool *pool, lr_exprs *list, uint32_t nvars)
{
    enum { MOST_JOINED_TERMS = 600 };
    uint64_t degree = 0, terms = 1;
    for (size_t i = 0; i < list->count; i++)
        degree += lr_expr_degree_bound(list->items[i], 0, nvars);
    for (uint64_t d = 1; d <= degree && terms <= MOST_JOINED_TERMS; d++)
        terms = terms * (nvars + d) / d;
    if (list->count < 2 || terms > MOST_JOINED_TERMS)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, list->items, LR_EXPR_PRODUCT, list->items, list->count));
    list->count = 1;
    return LR_OK;
}

lr_status lr_hypersurfaces_met(lr_pool *pool, lr_exprs *out, const lr_frame *frame,
                               const lr_exprs *generators, const lr_exprs *away, bool exact)
{
    saturation s;
    *out = (lr_exprs){0};
    if (away->count == 0)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    LR_TRY(saturation_init(scratch, &s, frame, generators, away));
    LR_TRY(run_once(scratch, &s.family.domain, meetings_at_values, &s, exact));
    for (size_t i = 0; i < away->count; i++)
        if (s.met[i])
            LR_TRY(lr_exprs_push(pool, out, away->items[i]));
    LR_TRY(join_if_short(pool, out, frame->symbols.nvars));
    return lr_pool_end(scratch);
}

static lr_status saturation_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                      bool learning, void *data)
{
    saturation *s = data;
    lr_polys generators, away, basis;
    lr_quotient q;
    LR_TRY(lr_family_at(pool, &generators, &s->family, at));
    LR_TRY(lr_formulas_at(pool, &away, &s->away, at));
    if (s->counts_only) { /* which the new variables do not change */
        const lr_polys given = generators;
        LR_TRY(invert_hypersurfaces(pool, &generators, &given, &away));
        away.count = 0;
    }
    LR_TRY(lr_saturate(pool, &basis, &generators, &away, learning, &s->trace));
    if (!s->counts_only)
        *out = basis;
    if (!learning)
        return LR_OK;
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    s->count = q.dimension;
    return LR_OK;
}

lr_status lr_zeros_away(lr_pool *pool, lr_exprs *out, size_t *count, const lr_frame *frame,
                        const lr_exprs *generators, const lr_exprs *away, bool exact)
{
    saturation s;
    LR_TRY(saturation_init(pool, &s, frame, generators, away));
    s.counts_only = !out;
    LR_TRY(out ? lr_rebuild_checked(pool, out, &s.family.domain, "leaving out zeros",
                                    saturation_at_values, &s)
               : run_once(pool, &s.family.domain, saturation_at_values, &s, exact));
    *count = s.count;
    return LR_OK;
}

lr_status lr_require_place_off(lr_pool *pool, const lr_question *q, const lr_exprs *away)
{
    lr_exprs generators, met;
    const char *text;
    LR_TRY(lr_place_generators(pool, &generators, q));
    LR_TRY(lr_hypersurfaces_met(pool, &met, &q->frame, &generators, away, false));
    if (met.count == 0)
        return LR_OK;
    met.count = 1;
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &met));
    return LR_FAIL(pool, LR_UNDEFINED, "the point lies on %s = 0, where zeros are left out", text);
}
