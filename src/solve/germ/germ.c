/* Who answers a question at a point, and the answer of a site as trees. */
#include "solve/germ/germ.h"

#include "core/context.h"
#include "exact/gamma.h"
#include "exact/zero.h"
#include "expr/expand.h"
#include "notation/notation.h"
#include "series/singular.h"
#include "solve/germ/site.h"
#include "solve/solvers.h"

/* ---- The answer */

/* A coordinate, and the generator x - b or 1/x of the prime. */
static lr_status write_coordinate(lr_pool *pool, const lr_expr **coordinate,
                                  const lr_expr **generator, lr_site *site, uint32_t var)
{
    const lr_expr *other;
    lr_exact value;
    LR_TRY(lr_expr_symbol(pool, generator, var));
    *coordinate = site->point[var];
    if ((*coordinate)->kind == LR_EXPR_INFINITY) {
        LR_TRY(lr_expr_ratio(pool, &other, 1, 1));
        return lr_expr_binary(pool, generator, LR_EXPR_QUOTIENT, other, *generator);
    }
    LR_TRY(lr_exact_of_tree(&site->atoms, &value, *coordinate));
    LR_TRY(lr_site_write(pool, coordinate, site, &value));
    LR_TRY(lr_exact_scale(&site->atoms, &value, &value, -1, 1));
    LR_TRY(lr_site_write(pool, &other, site, &value));
    return value.length ? lr_expr_binary(pool, generator, LR_EXPR_SUM, *generator, other) : LR_OK;
}

/* The coefficient of d^a is the moment at z^a over a!. */
static lr_status write_operator(lr_pool *pool, lr_component_answer *out, lr_site *site)
{
    const lr_ring *ring = &site->orders.ring;
    lr_exp *orders;
    LR_NEW(orders, pool, site->orders.count * lr_ring_width(ring));
    out->orders = orders;
    for (uint32_t m = (uint32_t)site->orders.count; m--;) {
        const lr_exp *a = lr_table_monomial(&site->orders, m);
        lr_exact c = site->moments[m], factor;
        const lr_expr *tree;
        for (uint32_t var = 0; c.length && var < ring->nvars; var++) {
            LR_TRY(lr_exact_factorial(&site->atoms, &factor, a[var]));
            LR_TRY(lr_exact_invert(&site->atoms, &factor, &factor));
            LR_TRY(lr_exact_mul(&site->atoms, &c, &c, &factor));
        }
        LR_TRY(lr_site_write(pool, &tree, site, &c));
        if (tree->number && mpq_sgn(tree->number) == 0)
            continue;
        lr_monomial_copy(ring, orders + out->coefficients.count * lr_ring_width(ring), a);
        LR_TRY(lr_exprs_push(pool, &out->coefficients, tree));
    }
    return LR_OK;
}

static lr_status write_site_map(lr_pool *pool, lr_map_report *out, lr_site *site, bool operator)
{
    const uint32_t nvars = site->q->frame.symbols.nvars;
    lr_component_answer *c;
    LR_NEW(c, pool, 1);
    *out = (lr_map_report){
        .denominators = site->q->denominators,
        .away = site->q->away,
        .answer = {.count = site->multiplicity > 0, .components = c, .proved = site->proved},
        .without_operators = !operator};
    *c = (lr_component_answer){.prime = {nvars, nvars, NULL},
                               .point = {nvars, nvars, NULL},
                               .degree = 1,
                               .multiplicity = site->multiplicity};
    LR_NEW(c->prime.items, pool, nvars);
    LR_NEW(c->point.items, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(write_coordinate(pool, c->point.items + var, c->prime.items + nvars - 1 - var, site,
                                var));
    return operator&& site->multiplicity ? write_operator(pool, c, site) : LR_OK;
}

/* Whether the point lies on one of the hypersurfaces whose zeros are left out. */
static lr_status is_left_out(lr_site *site, bool *out)
{
    const lr_question *q = site->q;
    *out = false;
    for (size_t i = 0; i < q->away.count && !*out; i++) {
        const lr_expr *e;
        lr_exact value;
        lr_verdict verdict;
        LR_TRY(lr_expr_substitute(site->pool, &e, q->away.items[i], q->at->items,
                                  q->frame.symbols.nvars));
        LR_TRY(lr_site_value(site, &value, e));
        LR_TRY(lr_exact_decide(&site->atoms, &verdict, &value));
        if (verdict == LR_IS_UNDECIDED)
            return LR_FAIL(site->pool, LR_UNDEFINED,
                           "it is undecided whether the point is one that is left out");
        *out = verdict == LR_IS_ZERO;
    }
    return LR_OK;
}

static lr_status solve_site(lr_site *site, bool map)
{
    bool left_out;
    LR_TRY(is_left_out(site, &left_out));
    if (left_out)
        return LR_OK;
    if (site->q->frame.symbols.nvars > 1)
        return lr_solve_in_space(site);
    return map ? lr_moments_on_line(site) : lr_residues_on_line(site);
}

static lr_status residues_of_germ(lr_pool *pool, lr_answer *out, const lr_question *q,
                                  lr_solver ordinary)
{
    LR_SCRATCH(scratch, pool);
    lr_site *site;
    lr_map_report map;
    lr_result *results;
    LR_NEW(site, scratch, 1);
    LR_TRY(lr_site_init(scratch, site, q));
    site->ordinary = ordinary;
    LR_TRY(solve_site(site, false));
    LR_TRY(write_site_map(pool, &map, site, false));
    LR_TRY(lr_start_results(pool, &results, out, q, &map));
    for (size_t i = 0; i < q->numerators.count; i++) {
        lr_residue_answer *exact = &results[i].exact;
        LR_NEW(exact->residues, pool, 1);
        LR_TRY(lr_name_numerator(
            pool, lr_site_write(pool, exact->residues, site, site->residues + i), q, i));
        exact->sums = exact->residues;
        exact->total = exact->residues[0];
    }
    out->guarantee = site->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}

/* ---- The choice */

static bool all_over_domain(const lr_exprs *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i]->kind == LR_EXPR_INFINITY || !lr_is_parametric_fraction(list->items[i]))
            return false;
    return true;
}

static bool all_polynomials(const lr_exprs *list, uint32_t nvars)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_expr_classify_in(list->items[i], nvars) != LR_CLASS_POLYNOMIAL)
            return false;
    return true;
}

static bool needs_germs(const lr_question *q)
{
    return !all_polynomials(&q->denominators, q->frame.symbols.nvars) || !all_over_domain(q->at) ||
           !all_over_domain(&q->denominators);
}

static bool has_parameters(const lr_exprs *list, const lr_symbols *symbols)
{
    for (size_t i = 0; i < list->count; i++)
        if (lr_expr_has_symbols(list->items[i], symbols->nvars, symbols->nparams))
            return true;
    return false;
}

/* Series keep the factors that were typed, and interpolation multiplies them out. */
static bool prefers_series(const lr_pool *pool, const lr_question *q)
{
    const lr_symbols *symbols = &q->frame.symbols;
    return lr_settings_of(pool)->factored && symbols->nvars == 1 && q->method == LR_METHOD_AUTO &&
           !q->known &&
           (has_parameters(q->at, symbols) || has_parameters(&q->denominators, symbols));
}

/* The first singular part of the numerators, or NULL. */
static lr_status find_singular_numerator(lr_pool *pool, const lr_expr **out, const lr_question *q)
{
    lr_singular_parts found = {{0}, {0}};
    for (size_t i = 0; i < q->numerators.count && found.parts.count == 0; i++)
        LR_TRY(
            lr_find_singular_parts(pool, &found, q->numerators.items[i], q->frame.symbols.nvars));
    *out = found.parts.count ? found.parts.items[0] : NULL;
    return LR_OK;
}

/* A part is holomorphic at the zeros of a prime if its exponential has residues there. */
static lr_status require_regular_part(lr_pool *pool, const lr_question *q, const lr_expr *part,
                                      lr_solver ordinary)
{
    const lr_symbols *symbols = &q->frame.symbols;
    lr_question probe = {.frame = q->frame, .denominators = *q->at, .at = q->at};
    lr_answer answer = {.frame = q->frame};
    const lr_expr *numerator;
    const char *text;
    lr_status status = LR_UNDEFINED;
    LR_TRY(lr_expr_unary(pool, &numerator, LR_EXPR_EXP, part));
    probe.numerators = (lr_exprs){1, 1, &numerator};
    if (!lr_is_parametric(symbols, q->at) &&
        !lr_expr_has_symbols(part, symbols->nvars + symbols->nparams, symbols->nconstants)) {
        lr_polys prime;
        size_t degree;
        LR_TRY(lr_place_prime(pool, &prime, &degree, q));
        status = lr_taylor_coefficients(pool, NULL, &prime, part, NULL, 0);
    } else if (q->at->count == symbols->nvars) {
        status = ordinary(pool, &answer, &probe);
    }
    if (status != LR_UNDEFINED)
        return status;
    LR_TRY(lr_quote(pool, &text, symbols, &(lr_exprs){1, 1, &part}));
    return LR_FAIL(pool, status,
                   "the numerator cannot be shown to be holomorphic at the zeros of the prime, "
                   "because of %s; give the coordinates of one zero",
                   text);
}

static lr_status require_regular_at_prime(lr_pool *pool, const lr_question *q, lr_solver ordinary)
{
    LR_SCRATCH(scratch, pool);
    lr_singular_parts found;
    for (size_t i = 0; i < q->numerators.count; i++) {
        LR_TRY(lr_find_singular_parts(scratch, &found, q->numerators.items[i],
                                      q->frame.symbols.nvars));
        for (size_t j = 0; j < found.parts.count; j++)
            LR_TRY(lr_name_numerator(
                pool, require_regular_part(scratch, q, found.parts.items[j], ordinary), q, i));
    }
    return lr_pool_end(scratch);
}

/* Where the denominators have no zero, the residue is 0 only if the numerator is holomorphic. */
static lr_status confirm_no_zero(lr_pool *pool, lr_answer *out, const lr_question *q,
                                 lr_solver ordinary)
{
    const lr_expr *part;
    lr_answer answer = *out;
    LR_TRY(find_singular_numerator(pool, &part, q));
    if (!part)
        return LR_OK;
    if (!lr_place_is_point(q))
        return require_regular_at_prime(pool, q, ordinary);
    LR_TRY(residues_of_germ(pool, &answer, q, ordinary));
    if (answer.residues->map.answer.count)
        *out = answer;
    return LR_OK;
}

/* A map that was made at a point, and has forgotten which, has no zero to show that a numerator is
 * holomorphic there. */
static lr_status refuse_on_empty_map(lr_pool *pool, const lr_question *q)
{
    const lr_expr *part;
    const char *text;
    LR_TRY(find_singular_numerator(pool, &part, q));
    if (!part)
        return LR_OK;
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &(lr_exprs){1, 1, &part}));
    return LR_FAIL(pool, LR_UNDEFINED,
                   "the map was made at a point that is no zero, where the numerator may be "
                   "singular because of %s; give the point again",
                   text);
}

/* The place of a question, or else that of the map which it applies. */
static const lr_exprs *place_in_question(const lr_question *q)
{
    const lr_map_answer *known = q->known ? &q->known->answer : NULL;
    if (q->at || !known || known->complete)
        return q->at;
    return known->count == 1 && known->components->point.count ? &known->components->point : NULL;
}

/* Whether series may answer where the polynomial solvers failed. */
static bool has_hope(const lr_question *q, lr_status status)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    if (!lr_place_is_point(q))
        return false;
    if (status == LR_UNDEFINED)
        return !all_polynomials(&q->numerators, nvars);
    return status == LR_LIMIT && nvars == 1 && !lr_is_over_q(q);
}

lr_status lr_solve_germ(lr_pool *pool, lr_answer *out, const lr_question *q, lr_solver ordinary)
{
    lr_question local = *q;
    local.at = place_in_question(q);
    if (!local.at && q->known && !q->known->answer.complete && q->known->answer.count == 0)
        LR_TRY(refuse_on_empty_map(pool, q));
    if (!local.at)
        return ordinary(pool, out, q);
    LR_TRY(lr_check_square(pool, q->frame.symbols.nvars, q->denominators.count));
    if (lr_place_is_point(&local) && (needs_germs(&local) || prefers_series(pool, &local)))
        return residues_of_germ(pool, out, &local, ordinary);
    const lr_status status = ordinary(pool, out, q);
    if (status == LR_OK)
        return out->residues->map.answer.count ? LR_OK
                                               : confirm_no_zero(pool, out, &local, ordinary);
    return has_hope(&local, status) ? residues_of_germ(pool, out, &local, ordinary) : status;
}

lr_status lr_solve_germ_map(lr_pool *pool, lr_answer *out, const lr_question *q, lr_solver ordinary)
{
    if (!q->at || !lr_place_is_point(q) || !needs_germs(q))
        return ordinary(pool, out, q);
    LR_TRY(lr_check_square(pool, q->frame.symbols.nvars, q->denominators.count));
    for (size_t var = 0; var < q->at->count; var++)
        if (q->at->items[var]->kind == LR_EXPR_INFINITY)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "at infinity the order of the pole depends on the numerator, so there "
                           "is no map; ask for the residue");
    LR_SCRATCH(scratch, pool);
    lr_question bare = *q;
    lr_site *site;
    lr_map_report *map;
    bare.numerators = (lr_exprs){0};
    LR_NEW(site, scratch, 1);
    LR_NEW(map, pool, 1);
    LR_TRY(lr_site_init(scratch, site, &bare));
    LR_TRY(solve_site(site, true));
    LR_TRY(write_site_map(pool, map, site, true));
    out->map = map;
    out->guarantee = site->proved ? LR_PROVED : LR_CHECKED;
    return lr_pool_end(scratch);
}
