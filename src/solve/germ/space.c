/* Several variables. Units move into the numerator, and the bases that are left give way to their
 * jets. If the ideal of the jets holds all monomials of degree s, terms of degree 2s or more keep
 * that ideal (Nakayama) and change its generators by a matrix that is 1 modulo it. So the residue
 * is that of the jets up to degree 2s - 1. */
#include "exact/gamma.h"
#include "exact/zero.h"
#include "series/germ.h"
#include "solve/germ/centre.h"
#include "solve/solvers.h"

#include <inttypes.h>

/* The search for a depth ends at jets of about this many terms. */
enum { MOST_SEARCH_TERMS = 2500 };

typedef struct {
    lr_centre *centre;
    uint32_t nvars;
    lr_germs germs;
    lr_germ *f;      /* the denominators, as they are once the chart at infinity is taken */
    int64_t *lifted; /* for each coordinate, the power of it that this brings to the numerator */
    lr_exprs jets;   /* the denominators, without units and cut off, as polynomial trees */
    lr_component_answer component;
} germ_system;

static lr_exp last_degree_to_search(uint32_t nvars)
{
    lr_exp degree = 1;
    for (uint64_t terms = nvars + 1; terms <= MOST_SEARCH_TERMS; degree++)
        terms = terms * (nvars + degree + 1) / (degree + 1);
    return degree;
}

static bool is_infinite(const germ_system *s, size_t var)
{
    return var < s->nvars && s->centre->point[var]->kind == LR_EXPR_INFINITY;
}

/* The germ of a numerator or a denominator, which has no poles but at infinity. */
static lr_status germ_of_part(germ_system *s, lr_germ *out, const lr_expr *e, const char *subject)
{
    LR_TRY(lr_centre_inward(s->centre, &e, e));
    lr_status status = lr_germ_of_tree(&s->germs, out, e);
    for (size_t base = 0; status == LR_OK && base < out->count; base++)
        if (out->exponents[base] < 0 && !is_infinite(s, base)) {
            s->germs.culprit = e;
            status = LR_FAIL(s->centre->pool, LR_UNDEFINED, "the form has a pole");
        }
    return lr_centre_blame(s->centre, status, subject, s->germs.culprit);
}

static lr_status germ_of_numerator(germ_system *s, lr_germ *out, size_t i)
{
    const lr_question *q = s->centre->q;
    return lr_name_numerator(s->centre->pool,
                             germ_of_part(s, out, q->numerators.items[i], "the numerator"), q, i);
}

/* ---- The denominators */

/* With w = 1/x, each denominator is cleared of its powers of w, and dx = -dw/w^2. The pole that is
 * left, in the numerator that has the highest, joins the denominator in the position of x. */
static lr_status take_chart_at_infinity(germ_system *s)
{
    int64_t *pole;
    lr_germ top;
    LR_NEW(pole, s->centre->pool, s->nvars);
    for (uint32_t var = 0; var < s->nvars; var++)
        for (uint32_t i = 0; is_infinite(s, var) && i <= s->nvars; i++) {
            const int32_t exponent = i < s->nvars ? lr_germ_exponent(s->f + i, var) : 2;
            s->lifted[var] -= exponent;
            if (i < s->nvars)
                LR_TRY(lr_germ_raise(&s->germs, s->f + i, var, -exponent));
        }
    for (size_t i = 0; i < s->centre->q->numerators.count; i++) {
        LR_TRY(germ_of_numerator(s, &top, i));
        for (uint32_t var = 0; var < s->nvars; var++)
            pole[var] = LR_MAX(pole[var], -s->lifted[var] - lr_germ_exponent(&top, var));
    }
    for (uint32_t var = 0; var < s->nvars; var++) {
        s->lifted[var] += pole[var];
        LR_TRY(lr_germ_raise(&s->germs, s->f + var, var, pole[var]));
    }
    return LR_OK;
}

static lr_status factor_denominators(germ_system *s)
{
    LR_NEW(s->f, s->centre->pool, s->nvars);
    LR_NEW(s->lifted, s->centre->pool, s->nvars);
    LR_TRY(lr_germs_choose_orders(&s->germs, NULL, 0, 1));
    LR_TRY(lr_germs_start(&s->germs));
    for (uint32_t i = 0; i < s->nvars; i++)
        LR_TRY(germ_of_part(s, s->f + i, s->centre->q->denominators.items[i], "a denominator"));
    return take_chart_at_infinity(s);
}

/* Whether a term of the jet of a base is proved to be free of a coordinate. */
static lr_status has_term_without(germ_system *s, bool *out, size_t base, uint32_t var)
{
    const lr_jet *jet = &s->germs.bases[base].jet;
    lr_verdict verdict = LR_IS_ZERO;
    for (size_t i = 0; i < jet->length && verdict != LR_IS_NONZERO; i++)
        if (lr_table_monomial(s->germs.jets.orders, jet->support[i])[var] == 0)
            LR_TRY(lr_exact_decide(&s->centre->atoms, &verdict, jet->terms + jet->support[i]));
    *out = verdict == LR_IS_NONZERO;
    return LR_OK;
}

/* If leading terms cancel, a base is a multiple of w = 1/x, and so was not cleared of it. */
static lr_status require_cleared(germ_system *s, size_t base, uint32_t var)
{
    const lr_exp last = last_degree_to_search(s->nvars);
    bool cleared = false;
    for (lr_exp degree = 1; !cleared && degree < 2 * last; degree *= 2) {
        lr_germ again;
        LR_TRY(lr_germs_choose_orders(&s->germs, NULL, 0, LR_MIN(degree, last)));
        LR_TRY(lr_germ_of_tree(&s->germs, &again, s->germs.bases[base].tree));
        LR_TRY(has_term_without(s, &cleared, base, var));
    }
    if (cleared)
        return LR_OK;
    return LR_FAIL(s->centre->pool, LR_UNDEFINED,
                   "the leading terms of a denominator cancel at infinity; write it without them");
}

/* In the position of x a power of w does no harm. */
static lr_status require_all_cleared(germ_system *s)
{
    for (uint32_t var = 0; var < s->nvars; var++)
        for (uint32_t i = 0; is_infinite(s, var) && i < s->nvars; i++)
            for (size_t base = 0; i != var && base < s->f[i].count; base++)
                if (s->f[i].exponents[base] && s->germs.bases[base].tree)
                    LR_TRY(require_cleared(s, base, var));
    return LR_OK;
}

/* Whether one of the denominators is proved not to vanish at the point. */
static lr_status has_unit(germ_system *s, bool *out)
{
    *out = false;
    for (uint32_t i = 0; i < s->nvars; i++) {
        lr_verdict verdict;
        bool vanishes = false;
        LR_TRY(lr_exact_decide(&s->centre->atoms, &verdict, s->f[i].unit.terms));
        if (verdict != LR_IS_NONZERO)
            return LR_FAIL(s->centre->pool, LR_UNDEFINED,
                           "denominator %" PRIu32 " cannot be told from zero at the point", i + 1);
        for (size_t base = 0; base < s->f[i].count; base++)
            vanishes |= s->f[i].exponents[base] > 0;
        *out |= !vanishes;
    }
    return LR_OK;
}

static uint32_t denominators_with(const germ_system *s, size_t base)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < s->nvars; i++)
        count += lr_germ_exponent(s->f + i, base) > 0;
    return count;
}

/* The degree up to which jets hold all of each base, or UINT32_MAX. */
static uint32_t degree_of_bases(const germ_system *s)
{
    uint64_t degree = 1, factor = 1;
    for (uint32_t var = 0; var < s->nvars; var++)
        factor += is_infinite(s, var);
    for (size_t base = 0; base < s->germs.count; base++)
        if (denominators_with(s, base) && s->germs.bases[base].tree)
            degree = LR_MAX(degree, factor * lr_expr_degree_bound(s->germs.bases[base].tree,
                                                                  s->centre->first, s->nvars));
    return (uint32_t)LR_MIN(degree, UINT32_MAX);
}

static lr_status truncate_denominators(germ_system *s, lr_exp degree)
{
    lr_pool *pool = s->centre->pool;
    lr_exprs *factors;
    LR_NEW(factors, pool, s->nvars);
    LR_TRY(lr_germs_choose_orders(&s->germs, NULL, 0, degree));
    for (size_t base = 0; base < s->germs.count; base++) {
        const lr_expr *tree = s->germs.bases[base].tree, *power;
        lr_germ again;
        lr_jet jet;
        if (!denominators_with(s, base))
            continue;
        if (tree)
            LR_TRY(lr_germ_of_tree(&s->germs, &again, tree));
        LR_TRY(lr_germ_base_jet(&s->germs, &jet, base));
        LR_TRY(lr_truncated_tree(s->centre, &tree, &s->germs.jets, &jet));
        for (uint32_t i = 0; i < s->nvars; i++)
            if (lr_germ_exponent(s->f + i, base)) {
                LR_TRY(lr_expr_power(pool, &power, tree, s->f[i].exponents[base], 1));
                LR_TRY(lr_exprs_push(pool, factors + i, power));
            }
    }
    LR_TRY(lr_exprs_new(pool, &s->jets, s->nvars));
    for (uint32_t i = 0; i < s->nvars; i++)
        LR_TRY(lr_expr_nary(pool, s->jets.items + i, LR_EXPR_PRODUCT, factors[i].items,
                            factors[i].count));
    return LR_OK;
}

/* ---- The order of the jets */

/* The operator generates the dual of the local algebra, so its order is one less than the depth. */
static lr_exp depth_of_operator(const germ_system *s)
{
    lr_exp depth = 1;
    for (size_t i = 0; i < s->component.coefficients.count; i++)
        depth = LR_MAX(depth, 1 + s->component.orders[i * (s->nvars + 2) + s->nvars]);
    return depth;
}

/* Finds the operator of the jets of one degree. `*enough` is a degree that then suffices, or 0. */
static lr_status try_degree(germ_system *s, lr_exp *enough, lr_exp degree)
{
    lr_exp depth;
    LR_TRY(truncate_denominators(s, degree));
    LR_TRY(lr_guess_depth(s->centre, &depth, &s->jets, degree));
    *enough = depth ? 2 * depth - 1 : 0;
    if (depth == 0 || *enough > degree)
        return LR_OK;
    const lr_status status = lr_truncated_component(s->centre, &s->component, &s->jets);
    *enough = status == LR_OK ? 2 * depth_of_operator(s) - 1 : 0;
    return status == LR_UNDEFINED ? LR_OK : status;
}

static lr_status find_germ_operator(germ_system *s)
{
    const lr_exp last = last_degree_to_search(s->nvars), whole = degree_of_bases(s);
    for (size_t base = 0; base < s->germs.count; base++)
        if (denominators_with(s, base) > 1)
            return LR_FAIL(s->centre->pool, LR_UNDEFINED,
                           "the point is not an isolated zero: two denominators share a factor");
    for (lr_exp degree = 3, enough; degree < whole;) {
        LR_TRY(lr_progress(s->centre->pool, "jets", degree, 0));
        LR_TRY(try_degree(s, &enough, degree));
        if (enough && enough <= degree)
            return LR_OK;
        if (whole == UINT32_MAX && (enough ? enough > 4 * last : degree >= last))
            return LR_FAIL(s->centre->pool, LR_UNDEFINED,
                           "the point is not an isolated zero, or jets of order %" PRIu32
                           " do not show that it is",
                           degree);
        degree = enough ? enough : degree < last ? LR_MIN(2 * degree, last) : whole;
    }
    LR_TRY(truncate_denominators(s, whole));
    return lr_truncated_component(s->centre, &s->component, &s->jets);
}

/* ---- Moments and residues */

/* The moment of the jets at term i of their operator: its coefficient times a!. */
static lr_status moment_of_jets(germ_system *s, lr_exact *out, size_t i)
{
    lr_atoms *atoms = &s->centre->atoms;
    lr_exact factorial;
    const lr_status status = lr_centre_value(s->centre, out, s->component.coefficients.items[i]);
    if (status == LR_UNDEFINED)
        return LR_FAIL(s->centre->pool, status,
                       "the point is not an isolated zero, or that depends on a constant which "
                       "cannot be told from zero");
    LR_TRY(status);
    for (uint32_t var = 0; var < s->nvars; var++) {
        LR_TRY(
            lr_exact_factorial(atoms, &factorial, s->component.orders[i * (s->nvars + 2) + var]));
        LR_TRY(lr_exact_mul(atoms, out, out, &factorial));
    }
    return LR_OK;
}

/* With U the inverse of the units, the moment at z^a is that of the jets at z^a U. */
static lr_status take_in_units(germ_system *s, const lr_exact *plain, const lr_jet *inverse)
{
    lr_centre *centre = s->centre;
    const lr_table *orders = &centre->orders;
    lr_exp *product;
    LR_NEW(product, centre->pool, lr_ring_width(&orders->ring));
    LR_NEW(centre->moments, centre->pool, orders->count);
    for (uint32_t a = 0; a < orders->count; a++) {
        for (size_t i = 0; i < inverse->length; i++) {
            const uint32_t b = inverse->support[i];
            LR_TRY(lr_monomial_mul(centre->pool, &orders->ring, product,
                                   lr_table_monomial(orders, a), lr_table_monomial(orders, b)));
            const uint32_t m = lr_table_find(orders, product);
            if (m != LR_ABSENT)
                LR_TRY(lr_exact_gather(&centre->atoms, inverse->terms + b, plain + m));
        }
        LR_TRY(lr_exact_take(centre->pool, centre->moments + a, &centre->atoms));
        LR_TRY(lr_exact_reduce(&centre->atoms, centre->moments + a, centre->moments + a));
    }
    return LR_OK;
}

static lr_status find_moments(germ_system *s)
{
    lr_centre *centre = s->centre;
    const size_t count = s->component.coefficients.count;
    lr_germ inverse = {0}, f;
    lr_exact *plain, sign = centre->atoms.one;
    LR_TRY(lr_germs_choose_orders(&s->germs, s->component.orders, count, 1));
    centre->orders = *s->germs.jets.orders;
    LR_NEW(plain, centre->pool, centre->orders.count);
    for (size_t i = 0; i < count; i++) {
        const lr_exp *order = s->component.orders + i * lr_ring_width(&centre->orders.ring);
        LR_TRY(moment_of_jets(s, plain + lr_table_find(&centre->orders, order), i));
    }
    for (uint32_t var = 0; var < s->nvars; var++)
        LR_TRY(lr_exact_scale(&centre->atoms, &sign, &sign, is_infinite(s, var) ? -1 : 1, 1));
    LR_TRY(lr_jet_constant(centre->pool, &inverse.unit, &s->germs.jets, &sign));
    for (uint32_t i = 0; i < s->nvars; i++) {
        LR_TRY(germ_of_part(s, &f, centre->q->denominators.items[i], "a denominator"));
        LR_TRY(lr_germ_multiply(&s->germs, &inverse, &f, -1));
    }
    return take_in_units(s, plain, &inverse.unit);
}

static lr_status residue_in_space(germ_system *s, size_t i)
{
    lr_centre *centre = s->centre;
    lr_germ top;
    lr_jet jet;
    LR_TRY(lr_progress(centre->pool, "numerators", i, centre->q->numerators.count));
    LR_TRY(germ_of_numerator(s, &top, i));
    for (uint32_t var = 0; var < s->nvars; var++)
        LR_TRY(lr_germ_raise(&s->germs, &top, var, s->lifted[var]));
    LR_TRY(lr_germ_jet(&s->germs, &jet, &top));
    for (size_t m = 0; m < centre->orders.count; m++)
        LR_TRY(lr_exact_gather(&centre->atoms, centre->moments + m, jet.terms + m));
    LR_TRY(lr_exact_take(centre->pool, centre->residues + i, &centre->atoms));
    return lr_exact_reduce(&centre->atoms, centre->residues + i, centre->residues + i);
}

lr_status lr_solve_in_space(lr_centre *centre)
{
    const uint32_t nvars = centre->q->frame.symbols.nvars;
    germ_system s = {.centre = centre,
                     .nvars = nvars,
                     .germs = {.jets.atoms = &centre->atoms,
                               .first = centre->first,
                               .nvars = nvars,
                               .point = centre->point}};
    bool regular;
    LR_TRY(factor_denominators(&s));
    LR_TRY(require_all_cleared(&s));
    LR_TRY(has_unit(&s, &regular));
    if (regular)
        return LR_OK;
    LR_TRY(find_germ_operator(&s));
    centre->multiplicity = s.component.multiplicity;
    LR_TRY(find_moments(&s));
    for (size_t i = 0; i < centre->q->numerators.count; i++)
        LR_TRY(residue_in_space(&s, i));
    return LR_OK;
}
