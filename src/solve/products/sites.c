#include "solve/products/sites.h"

#include "core/context.h"
#include "notation/notation.h"
#include "solve/products/values.h"
#include "solve/solvers.h"

/* The plain search meets every point whose charges must be checked, and so is worth this many forms
 * restricted to flats. */
enum { SITES_PATIENCE = 3000 };

/* ---- Coordinates */

static lr_status sites_constants_at(lr_pool *pool, void **out, const lr_jk_sites *sites,
                                    const lr_valuation *at)
{
    const lr_program *constants = &sites->integrand->forms.constants;
    LR_NEW_VECTOR(*out, pool, at->ring.field, 2 * constants->output_count);
    return lr_program_run(pool, at->ring.field, *out, constants, at->values, NULL);
}

/* Adds the value of a label. The second half of `constants` is work space. */
static lr_status sites_add_value(lr_pool *pool, void *out, const lr_jk_sites *sites, uint32_t label,
                                 const lr_field *k, void *constants)
{
    const size_t count = sites->coordinates.nconstants;
    void *weights = lr_at(k, constants, count);
    LR_TRY(k->reduce(pool, k, weights, lr_coordinates_value(&sites->coordinates, label), count));
    lr_vector_dot(k, out, weights, constants, count);
    return LR_OK;
}

typedef struct {
    const lr_jk_sites *sites;
    const uint32_t *pairs;
    size_t count;
    bool as_primes;
} sites_naming;

static lr_status sites_coordinates_at(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                      bool learning, void *data)
{
    (void)learning;
    const sites_naming *naming = data;
    const lr_field *k = at->ring.field;
    void *constants, *values;
    LR_TRY(sites_constants_at(pool, &constants, naming->sites, at));
    LR_NEW_VECTOR(values, pool, k, naming->count);
    for (size_t i = 0; i < naming->count; i++) {
        const uint32_t *pair = naming->pairs + 2 * i;
        lr_poly x;
        LR_TRY(sites_add_value(pool, lr_at(k, values, i), naming->sites, pair[1], k, constants));
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(k, values, i)));
        if (!naming->as_primes)
            continue;
        LR_TRY(lr_poly_variable(pool, &x, &at->ring, pair[0]));
        LR_TRY(lr_poly_sub(pool, &out->items[i], &x, &out->items[i]));
    }
    return LR_OK;
}

lr_status lr_jk_coordinate_trees(lr_pool *pool, lr_exprs *out, const lr_jk_sites *sites,
                                 const uint32_t *pairs, size_t count, bool as_primes)
{
    sites_naming naming = {sites, pairs, count, as_primes};
    return lr_rebuild_or_prove(pool, out, &sites->integrand->domain, "naming the points",
                               sites_coordinates_at, &naming);
}

/* The coordinates of `count` sites in a row. */
static lr_status sites_points(lr_pool *pool, lr_exprs *out, const lr_jk_sites *sites,
                              const lr_jk_site *first, size_t count)
{
    const uint32_t nvars = sites->integrand->domain.symbols.nvars;
    uint32_t *pairs;
    LR_NEW(pairs, pool, 2 * count * nvars);
    for (size_t i = 0; i < count * nvars; i++)
        pairs[2 * i + 1] = first[i / nvars].point[i % nvars];
    return lr_jk_coordinate_trees(pool, out, sites, pairs, count * nvars, false);
}

/* Passes on a refusal, with the point and the numerator that it is about. */
static lr_status sites_blame(lr_pool *pool, lr_status status, const lr_jk_sites *sites,
                             const lr_jk_site *site)
{
    const lr_question *q = sites->integrand->question;
    lr_buffer buffer = {.pool = pool};
    lr_exprs point;
    const char *clause, *text;
    if (status != LR_UNDEFINED)
        return status;
    lr_put(&buffer, lr_pool_context(pool)->message);
    LR_TRY(lr_buffer_finish(&buffer, &clause));
    LR_TRY(sites_points(pool, &point, sites, site, 1));
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &point));
    return lr_name_numerator(pool, LR_FAIL(pool, status, "%s at the point (%s)", clause, text), q,
                             site->term->numerator);
}

/* ---- Finding the sites */

/* A point is kept if it has a residue, or if the numerator has yet to be shown regular there. */
static lr_status sites_visit(lr_pool *pool, lr_jk_sites *sites, const lr_jk_term *term,
                             const uint32_t *point)
{
    const uint32_t nvars = term->arrangement.nvars;
    LR_SCRATCH(own, pool);
    lr_jk_site site = {.term = term};
    LR_NEW(site.point, own, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        site.point[var] = point[var];
    LR_TRY(sites_blame(
        pool, lr_jk_local_init(own, &site.local, &term->symmetry, &sites->coordinates, point),
        sites, &site));
    if (!site.local.holds_eta || (site.local.nbases == 0 && term->is_entire))
        return lr_pool_end(own);
    LR_NEW_RATIONALS(site.orbit, own, 1);
    mpq_set_ui(site.orbit, 1, 1);
    if (!sites->integrand->question->at)
        lr_orbit_size(mpq_numref(site.orbit), &term->symmetry, point);
    LR_RESERVE(sites->items, pool, sites->capacity, sites->count + 1);
    sites->items[sites->count++] = site;
    return LR_OK;
}

static lr_status sites_visit_place(lr_pool *pool, lr_jk_sites *sites, const lr_jk_term *term)
{
    const lr_jk_integrand *f = sites->integrand;
    const uint32_t nvars = f->domain.symbols.nvars, length = sites->coordinates.nconstants;
    uint32_t *point;
    mpq_ptr value;
    LR_NEW(point, pool, nvars);
    LR_NEW_RATIONALS(value, pool, length);
    for (uint32_t var = 0; var < nvars; var++) {
        for (uint32_t c = 0; c < length; c++)
            mpq_neg(value + c, f->forms.items[f->factors.bases.count + var].row + nvars + c);
        LR_TRY(lr_coordinates_label(&sites->coordinates, point + var, value));
    }
    return sites_visit(pool, sites, term, point);
}

static lr_status sites_visit_all(lr_pool *pool, lr_jk_sites *sites, const lr_jk_term *term)
{
    LR_SCRATCH(scratch, pool);
    lr_table points;
    LR_TRY(
        lr_jk_points(scratch, &points, &sites->coordinates, &term->symmetry,
                     term->is_entire ? SITES_PATIENCE / (term->arrangement.count + 1) : SIZE_MAX));
    for (uint32_t id = 0; id < points.count; id++) {
        LR_TRY(lr_progress(pool, "choosing the bases", id, points.count));
        LR_TRY(sites_visit(pool, sites, term, lr_table_monomial(&points, id)));
    }
    return lr_pool_end(scratch);
}

static uint32_t sites_degree(const lr_jk_site *site)
{
    return site->local.nbases ? (uint32_t)site->local.degree : 0;
}

/* For the sites from `first` on, which belong to one term. */
static lr_status sites_expand_functions(lr_pool *pool, lr_jk_sites *sites, size_t first)
{
    const lr_domain *domain = &sites->integrand->domain;
    lr_exprs points;
    LR_TRY(sites_points(pool, &points, sites, sites->items + first, sites->count - first));
    for (size_t i = first; i < sites->count; i++) {
        lr_jk_site *site = &sites->items[i];
        LR_TRY(lr_progress(pool, "expanding the numerator", i - first, sites->count - first));
        LR_TRY(sites_blame(pool,
                           lr_jk_taylor_init(pool, &site->taylor, site->term, sites->integrand,
                                             points.items + (i - first) * domain->symbols.nvars,
                                             sites_degree(site)),
                           sites, site));
    }
    return LR_OK;
}

/* ---- At values. The results are one for each Taylor polynomial, or else one for each site if they
 * are listed; and last, for each numerator, the sum over the sites without functions. */

typedef struct {
    lr_jk_sites *sites;
    const lr_valuation *at;
    void *constants, *totals;
    lr_jk_image image; /* of the term at hand */
    lr_powers rest;
} sites_pass;

/* The rest of a term in the offsets from a point. Gives LR_UNDEFINED if it has a pole there. */
static lr_status sites_centre(lr_pool *pool, lr_powers *out, const lr_powers *rest,
                              const void *point, uint32_t degree)
{
    const lr_ring *ring = &rest->bases.ring;
    *out = (lr_powers){.bases = {.ring = *ring}};
    for (size_t i = 0; i < rest->bases.count; i++) {
        lr_poly f = rest->bases.items[i];
        if (!lr_poly_is_constant(&f))
            LR_TRY(lr_poly_translate(pool, &f, ring, &f, point, degree));
        if (rest->exponents[i] < 0 &&
            (f.length == 0 || LR_DEGREE(ring, lr_poly_monomial(&f, f.length - 1)) > 0))
            return lr_numerator_has_pole(pool);
        LR_TRY(lr_powers_push(pool, out, &f, rest->exponents[i]));
    }
    return LR_OK;
}

static lr_status sites_evaluate(lr_pool *pool, lr_polys *out, const sites_pass *pass,
                                const lr_jk_site *site)
{
    const lr_field *k = pass->at->ring.field;
    const uint32_t nvars = pass->at->ring.nvars;
    LR_SCRATCH(scratch, pool);
    lr_powers rest;
    void *point;
    LR_NEW_VECTOR(point, scratch, k, (size_t)nvars + 2);
    void *value = lr_at(k, point, nvars), *orbit = lr_at(k, value, 1);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(sites_add_value(scratch, lr_at(k, point, var), pass->sites, site->point[var], k,
                               pass->constants));
    LR_TRY(sites_centre(scratch, &rest, &pass->rest, point, sites_degree(site)));
    for (size_t i = 0, shared = rest.bases.count; i < site->taylor.constants.count; i++) {
        rest.bases.count = shared;
        LR_TRY(lr_powers_times_formula(scratch, &rest, &site->taylor.polynomials[i], pass->at));
        LR_TRY(lr_jk_residue(scratch, value, &site->local, &pass->image, point, &rest));
        LR_TRY(lr_polys_push_constant(pool, out, value));
    }
    if (lr_jk_term_has_functions(site->term))
        return lr_pool_end(scratch);
    LR_TRY(lr_jk_residue(scratch, value, &site->local, &pass->image, point, &rest));
    LR_TRY(k->reduce(scratch, k, orbit, site->orbit, 1));
    if (!pass->sites->totals_only)
        LR_TRY(lr_polys_push_constant(pool, out, value));
    k->scale(k, value, orbit, 1);
    if (pass->sites->by_shares)
        LR_TRY(lr_polys_push_constant(pool, out, value));
    else
        k->add(k, lr_at(k, pass->totals, site->term->numerator), value, 1);
    return lr_pool_end(scratch);
}

static lr_status sites_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                 bool learning, void *data)
{
    lr_jk_sites *sites = data;
    const lr_jk_integrand *f = sites->integrand;
    const lr_jk_site *site = sites->items, *end = site + sites->count;
    sites_pass pass = {.sites = sites, .at = at};
    LR_SCRATCH(scratch, pool);
    LR_TRY(sites_constants_at(pool, &pass.constants, sites, at));
    LR_NEW_VECTOR(pass.totals, pool, at->ring.field, f->question->numerators.count);
    for (const lr_jk_term *term = f->terms; term < f->terms + f->count; term++) {
        lr_pool_clear(scratch);
        pass.rest = (lr_powers){.bases = {.ring = at->ring}};
        LR_TRY(lr_powers_times_formula(scratch, &pass.rest, &term->rest, at));
        LR_TRY(
            lr_jk_image_init(scratch, &pass.image, &at->ring, &term->arrangement, pass.constants));
        for (; site < end && site->term == term; site++) {
            const lr_status status = sites_evaluate(pool, out, &pass, site);
            if (status == LR_UNDEFINED && learning)
                sites->failed = (size_t)(site - sites->items);
            LR_TRY(status);
        }
    }
    for (size_t i = 0; i < f->question->numerators.count; i++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(at->ring.field, pass.totals, i)));
    return lr_pool_end(scratch);
}

/* ---- From the results to trees */

/* Appends times * value * constant, with one number in front. NULL stands for 1. */
static lr_status sites_push_product(lr_pool *pool, lr_exprs *list, mpq_srcptr times,
                                    const lr_expr *value, const lr_expr *constant)
{
    lr_tree_powers all = {0}, product = {0};
    mpq_ptr number;
    LR_NEW_RATIONALS(number, pool, 1);
    mpq_set_ui(number, 1, 1);
    LR_TRY(lr_tree_powers_push(pool, &all, value, 1));
    LR_TRY(lr_tree_powers_times(pool, &all, constant, 1));
    LR_TRY(lr_tree_powers_push(pool, &product, value, 1));
    for (size_t i = 0; i < all.bases.count; i++)
        if (all.bases.items[i]->kind == LR_EXPR_NUMBER && all.exponents[i] == 1)
            mpq_mul(number, number, all.bases.items[i]->number);
        else
            LR_TRY(lr_tree_powers_push(pool, &product, all.bases.items[i], all.exponents[i]));
    if (times)
        mpq_mul(number, number, times);
    LR_TRY(lr_expr_number(pool, product.bases.items, number));
    LR_TRY(lr_tree_powers_product(pool, &value, &product));
    return lr_exprs_push(pool, list, value);
}

/* Takes the results of a site with functions, and appends their share to the terms of the total. */
static lr_status sites_combine(lr_pool *pool, lr_jk_site *site, const lr_jk_sites *sites,
                               const lr_expr *const *results, lr_exprs *total)
{
    lr_exprs terms = {0};

    for (size_t i = 0; i < site->taylor.constants.count; i++) {
        if (lr_expr_is_zero_number(results[i]))
            continue;
        LR_TRY(sites_push_product(pool, &terms, NULL, results[i], site->taylor.constants.items[i]));
        LR_TRY(sites_push_product(pool, total, site->orbit, results[i],
                                  site->taylor.constants.items[i]));
    }
    if (sites->totals_only)
        return LR_OK;
    return lr_add_values(pool, &site->value, &sites->integrand->question->frame, &terms);
}

static lr_status sites_take_results(lr_pool *pool, lr_jk_sites *sites, const lr_exprs *results)
{
    const lr_question *q = sites->integrand->question;
    const lr_expr **next = results->items;
    lr_exprs *addends;
    LR_NEW(addends, pool, q->numerators.count);
    for (size_t i = 0; i < sites->count; i++) {
        lr_jk_site *site = &sites->items[i];
        if (lr_jk_term_has_functions(site->term))
            LR_TRY(sites_combine(pool, site, sites, next, &addends[site->term->numerator]));
        else if (!sites->totals_only)
            site->value = *next++;
        if (sites->by_shares && !lr_jk_term_has_functions(site->term) &&
            !lr_expr_is_zero_number(*next++))
            LR_TRY(lr_exprs_push(pool, &addends[site->term->numerator], next[-1]));
        next += site->taylor.constants.count;
    }
    sites->totals = next;
    for (size_t i = 0; i < q->numerators.count; i++) {
        if (addends[i].count == 0)
            continue;
        if (!lr_expr_is_zero_number(next[i]))
            LR_TRY(lr_exprs_push(pool, &addends[i], next[i]));
        LR_TRY(lr_add_values(pool, next + i, &q->frame, &addends[i]));
    }
    return LR_OK;
}

enum { SITES_BUDGET = 2048 }; /* samples for a total, before its shares are rebuilt instead */

/* The share of one site is often a product, where the total over one denominator is huge. */
static lr_status sites_rebuild(lr_pool *pool, lr_exprs *out, lr_jk_sites *sites)
{
    const lr_domain *domain = &sites->integrand->domain;
    const char *stage = "adding residues";
    const bool is_short = lr_settings_of(pool)->factored && domain->nparams > 0 &&
                          sites->count > 1 && !lr_needs_proof(pool, domain);
    bool found = false;
    if (is_short && sites->totals_only)
        LR_TRY(lr_rebuild_with(pool, &found, out, domain, stage, sites_at_values, sites,
                               &(lr_rebuild_hints){.budget = SITES_BUDGET}));
    sites->by_shares = is_short && !found;
    return found ? LR_OK : lr_rebuild_or_prove(pool, out, domain, stage, sites_at_values, sites);
}

lr_status lr_jk_sites_init(lr_pool *pool, lr_jk_sites *out, const lr_jk_integrand *f,
                           bool totals_only)
{
    lr_exprs results;
    *out = (lr_jk_sites){.integrand = f, .totals_only = totals_only, .failed = SIZE_MAX};
    LR_RESERVE(out->items, pool, out->capacity, 1);
    LR_TRY(lr_coordinates_init(pool, &out->coordinates, (uint32_t)f->forms.constants.output_count));
    for (const lr_jk_term *term = f->terms; term < f->terms + f->count; term++) {
        const size_t first = out->count;
        LR_TRY(f->question->at ? sites_visit_place(pool, out, term)
                               : sites_visit_all(pool, out, term));
        if (lr_jk_term_has_functions(term))
            LR_TRY(sites_expand_functions(pool, out, first));
    }
    const lr_status status = sites_rebuild(pool, &results, out);
    if (status != LR_OK)
        return out->failed < out->count ? sites_blame(pool, status, out, out->items + out->failed)
                                        : status;
    return sites_take_results(pool, out, &results);
}
