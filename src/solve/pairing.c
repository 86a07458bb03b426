#include "solve/pairing.h"

#include "exact/enclose.h"
#include "expr/expand.h"
#include "residue/pairing/pairing.h"
#include "residue/pairing/signature.h"
#include "solve/away.h"
#include "solve/away/cleared.h"
#include "solve/solvers.h"

typedef struct {
    lr_parametric_system system;
    lr_family family;
    lr_formula weight;
    lr_formulas away;
    lr_component_answer place; /* of degree 0 for the whole algebra */
    lr_branch branch;          /* with an operator, if that is all we have */

    /* What a learning run finds */
    const lr_trace *trace;
    uint32_t power;
    size_t dimension;
    const uint32_t *entries;
} pairing_problem;

/* An algebra at some values, with the equations and the weight in its coordinates. */
typedef struct {
    lr_polys basis, f;
    lr_formula weight;
} pairing_algebra;

/* ---- The three kinds of algebra */

static lr_status algebra_at_point(lr_pool *pool, pairing_algebra *a, const lr_local_ideal *local,
                                  const lr_point *point, lr_exp depth)
{
    lr_polys *bases = &a->weight.top.bases;
    a->basis = local->basis;
    a->f = local->f;
    return lr_polys_translate(pool, bases, &a->basis.ring, bases, point->coordinates, depth);
}

/* High powers of the generators of a prime cut its primary component out of the ideal. */
static lr_status algebra_at_prime(lr_pool *pool, pairing_algebra *a, pairing_problem *p,
                                  const lr_valuation *at, bool learning)
{
    lr_polys prime;
    lr_quotient q;
    LR_TRY(lr_formulas_at(pool, &prime, &p->branch.prime, at));
    for (uint32_t power = learning ? 1 : p->power;; power *= 2) {
        lr_polys generators;
        LR_TRY(lr_polys_convert(pool, &generators, &at->ring, &a->f));
        for (size_t i = 0; i < prime.count; i++) {
            lr_poly raised;
            LR_TRY(lr_poly_pow(pool, &raised, prime.items + i, power));
            LR_TRY(lr_polys_push(pool, &generators, &raised));
        }
        LR_TRY(lr_basis_over(pool, &a->basis, &generators, learning, &p->trace));
        if (!learning)
            return LR_OK;
        p->power = power;
        LR_TRY(lr_quotient_init(pool, &q, &a->basis));
        if (q.dimension == p->place.degree * p->branch.plan.multiplicity)
            return LR_OK;
        if (power > p->branch.plan.depth)
            return lr_zero_divisor(pool);
    }
}

static lr_status find_algebra(lr_pool *pool, pairing_algebra *a, pairing_problem *p,
                              const lr_valuation *at, bool learning)
{
    lr_polys away;
    lr_point point;
    lr_local_ideal local;
    LR_TRY(lr_family_at(pool, &a->f, &p->family, at));
    LR_TRY(lr_formula_at(pool, &a->weight, &p->weight, at));
    if (p->place.degree == 0) {
        LR_TRY(lr_formulas_at(pool, &away, &p->away, at));
        return lr_saturate(pool, &a->basis, &a->f, &away, learning, &p->trace);
    }
    if (learning || p->place.degree == 1) {
        LR_TRY(lr_branch_point(pool, &point, &p->branch, at));
        LR_TRY(lr_local_ideal_at(pool, &local, &a->f, point.field, point.coordinates,
                                 &p->branch.plan, learning));
    }
    return p->place.degree == 1 ? algebra_at_point(pool, a, &local, &point, p->branch.plan.depth)
                                : algebra_at_prime(pool, a, p, at, learning);
}

/* ---- At values */

static lr_status find_pairing(lr_pool *pool, lr_pairing *out, lr_quotient *q, pairing_problem *p,
                              const lr_valuation *at, bool learning)
{
    pairing_algebra *a;
    lr_point point;
    lr_poly moments;
    if (p->branch.coefficients.count > 0) {
        LR_TRY(lr_branch_moments(pool, &point, &moments, &p->branch, at, learning));
        return lr_pairing_of_moments(pool, out, q, &moments);
    }
    LR_NEW(a, pool, 1);
    LR_TRY(find_algebra(pool, a, p, at, learning));
    LR_TRY(lr_quotient_init(pool, q, &a->basis));
    return lr_residue_pairing(pool, out, q, &a->f, &a->weight.top);
}

static lr_status push_element(lr_pool *pool, lr_polys *list, const lr_quotient *q,
                              const void *coordinates)
{
    lr_poly f;
    LR_TRY(lr_quotient_poly(pool, &f, q, coordinates));
    LR_TRY(lr_poly_convert(pool, &f, &list->ring, &f));
    return lr_polys_push(pool, list, &f);
}

/* The basis, the dual basis, the socle element, and the values of the matrix. */
static lr_status pairing_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    pairing_problem *p = data;
    lr_quotient q;
    lr_pairing pairing;
    LR_TRY(find_pairing(pool, &pairing, &q, p, at, learning));
    if (learning) {
        p->dimension = q.dimension;
        p->entries = pairing.entries;
    }
    for (uint32_t b = 0; b < q.dimension; b++) {
        lr_poly monomial;
        LR_TRY(lr_poly_term(pool, &monomial, &at->ring, NULL, lr_table_monomial(&q.table, b)));
        LR_TRY(lr_polys_push(pool, out, &monomial));
    }
    for (size_t b = 0; b <= q.dimension && q.dimension > 0; b++)
        LR_TRY(push_element(
            pool, out, &q, b < q.dimension ? lr_matrix_at(&pairing.dual, b, 0) : pairing.jacobian));
    for (size_t v = 0; v < pairing.count; v++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(at->ring.field, pairing.values, v)));
    return LR_OK;
}

/* ---- The question */

static lr_status find_pairing_place(lr_pool *pool, pairing_problem *p, const lr_question *q)
{
    lr_polys prime;
    size_t degree;
    if (!lr_is_over_q(q))
        return lr_family_place(pool, &p->place, &p->family, q);
    LR_TRY(lr_place_prime(pool, &prime, &degree, q));
    return lr_answer_of_prime(pool, &p->place, &prime, degree, 0);
}

static lr_status start_from_equations(lr_pool *pool, pairing_problem *p, lr_exprs *left_out,
                                      const lr_question *typed)
{
    lr_cleared cleared;
    const lr_question *q = &cleared.question;
    lr_exprs trees = {0}, met;
    LR_TRY(lr_clear_question(pool, &cleared, typed));
    *left_out = cleared.left_out;
    p->system = lr_parametric_system_of(q);
    LR_TRY(lr_exprs_append(pool, &trees, left_out));
    LR_TRY(lr_exprs_append(pool, &trees, q->at));
    LR_TRY(lr_family_with_atoms(pool, &p->family, &p->system, &trees, LR_GREVLEX));
    if (!cleared.weight)
        LR_TRY(lr_expr_ratio(pool, &cleared.weight, 1, 1));
    LR_TRY(lr_formula_init(pool, &p->weight, &p->family.domain, cleared.weight));
    if (!q->at) {
        LR_TRY(lr_hypersurfaces_met(pool, &met, &q->frame, &q->denominators, left_out, false));
        return lr_formulas_init(pool, &p->away, &p->family.domain, &met);
    }
    LR_TRY(find_pairing_place(pool, p, q));
    LR_TRY(lr_require_place_off(pool, q, left_out));
    return lr_branch_init(pool, &p->branch, &p->family, &p->place);
}

/* Germs are known by their operator. The place keeps degree 0 if the point is no zero. */
static lr_status start_from_germs(lr_pool *pool, pairing_problem *p, lr_guarantee *guarantee,
                                  const lr_question *q)
{
    lr_question whole = *q;
    lr_answer answer = {.frame = q->frame, .guarantee = *guarantee};
    if (q->at)
        LR_TRY(lr_require_point_kept(pool, q));
    whole.away = (lr_exprs){0};
    LR_TRY(lr_ask_map(pool, &answer, &whole));
    *guarantee = answer.guarantee;
    if (answer.map->answer.count > 0)
        p->place = answer.map->answer.components[0];
    p->system = lr_parametric_system_of(q);
    LR_TRY(lr_place_generators(pool, &p->system.denominators, q));
    p->place.prime = p->system.denominators;
    LR_TRY(lr_family_with_atoms(pool, &p->family, &p->system, &p->place.coefficients, LR_GREVLEX));
    LR_TRY(lr_branch_init(pool, &p->branch, &p->family, &p->place));
    return lr_branch_adopt(pool, &p->branch, &p->place);
}

/* The local algebra was computed in the coordinates x - b, which are the generators of its prime.
 */
static lr_status move_to_point(lr_pool *pool, const lr_expr **trees, size_t count,
                               const lr_component_answer *place)
{
    const uint32_t nvars = (uint32_t)place->point.count;
    const lr_expr **coordinates;
    LR_NEW(coordinates, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++) {
        const lr_expr *b = place->point.items[var];
        if (b->kind != LR_EXPR_NUMBER || mpq_sgn(b->number) != 0)
            coordinates[var] = place->prime.items[nvars - 1 - var];
    }
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_expr_substitute(pool, trees + i, trees[i], coordinates, nvars));
    return LR_OK;
}

/* Whether the equations and the place are real, and hold no symbol without a value. */
static lr_status has_real_map(lr_pool *pool, bool *out, const lr_domain *domain)
{
    const uint32_t own = lr_symbols_count(&domain->symbols);
    lr_balls balls;
    lr_ball *value;
    LR_TRY(lr_balls_init(pool, &balls, 256));
    LR_TRY(lr_ball_vector(pool, &value, 1));
    *out = domain->symbols.nconstants == 0 && (domain->nparams == 0 || domain->params[0] >= own);
    for (uint32_t s = own; *out && s < domain->ring.nvars; s++) {
        LR_TRY(lr_expr_enclose(pool, value, &(lr_enclosure){.balls = &balls}, domain->meanings[s]));
        *out = value->real && !lr_expr_has_symbols(domain->meanings[s], 0, own);
    }
    return LR_OK;
}

static lr_status report_pairing(lr_pool *pool, lr_pairing_report *out, pairing_problem *p)
{
    lr_exprs found;
    LR_TRY(lr_rebuild_checked(pool, &found, &p->family.domain, "pairing", pairing_at_values, p));
    const size_t n = p->dimension, elements = 2 * n + 1;
    if (n == 0)
        return LR_OK;
    const lr_exprs values = {found.count - elements, 0, found.items + elements};
    if (p->place.degree == 1)
        LR_TRY(move_to_point(pool, found.items, elements, &p->place));
    out->basis = (lr_exprs){n, n, found.items};
    out->dual = (lr_exprs){n, n, found.items + n};
    out->socle = found.items[2 * n];
    for (size_t i = 0; i < n * n; i++)
        LR_TRY(lr_exprs_push(pool, &out->matrix, values.items[p->entries[i]]));
    return out->has_signature ? lr_signature(pool, &out->signature, &values, p->entries, n) : LR_OK;
}

static lr_status admit_pairing(lr_pool *pool, const lr_question *q)
{
    if (q->frame.order != LR_GREVLEX || LR_BY_DMODULES(q->method))
        return LR_FAIL(pool, LR_ARGUMENT, "the pairing is computed by duality, and in grevlex");
    if (lr_reaches_infinity(q))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the pairing needs a finite point; write the equations in the chart 1/x");
    return LR_OK;
}

lr_status lr_solve_pairing(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_pairing_report *report;
    pairing_problem p = {0};
    const bool germs =
        lr_exprs_classify_in(&q->denominators, q->frame.symbols.nvars) == LR_CLASS_TRANSCENDENTAL;
    LR_TRY(admit_pairing(pool, q));
    LR_NEW(report, pool, 1);
    *report = (lr_pairing_report){q->denominators, q->away, .at = q->at ? *q->at : (lr_exprs){0}};
    out->pairing = report;
    LR_TRY(germs ? start_from_germs(pool, &p, &out->guarantee, q)
                 : start_from_equations(pool, &p, &report->away, q));
    LR_TRY(has_real_map(pool, &report->has_signature, &p.family.domain));
    return germs && p.place.degree == 0 ? LR_OK : report_pairing(pool, report, &p);
}
