#include "solve/products/orbits.h"

#include "core/context.h"
#include "interpolate/interpolate.h"
#include "notation/notation.h"
#include "solve/products/values.h"
#include "solve/solvers.h"

/* The plain search meets every point whose charges must be checked, and so is worth this many forms
 * restricted to flats. */
enum { ORBITS_PATIENCE = 3000 };

/* ---- Coordinates */

static lr_status orbits_constants_at(lr_pool *pool, void **out, const lr_jk_orbits *orbits,
                                     const lr_valuation *at)
{
    const lr_program *constants = &orbits->integrand->forms.constants;
    LR_NEW_VECTOR(*out, pool, at->ring.field, 2 * constants->output_count);
    return lr_program_run(pool, at->ring.field, *out, constants, at->values);
}

/* Adds the value of a label. The second half of `constants` is work space. */
static lr_status orbits_add_value(lr_pool *pool, void *out, const lr_jk_orbits *orbits,
                                  uint32_t label, const lr_field *k, void *constants)
{
    const size_t count = orbits->coordinates.nconstants;
    void *weights = lr_at(k, constants, count);
    LR_TRY(k->reduce(pool, k, weights, lr_coordinates_value(&orbits->coordinates, label), count));
    lr_vector_dot(k, out, weights, constants, count);
    return LR_OK;
}

typedef struct {
    const lr_jk_orbits *orbits;
    const uint32_t *pairs;
    size_t count;
    bool as_primes;
} orbits_naming;

static lr_status orbits_coordinates_at(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                       bool learning, void *data)
{
    (void)learning;
    const orbits_naming *naming = data;
    const lr_field *k = at->ring.field;
    void *constants, *values;
    LR_TRY(orbits_constants_at(pool, &constants, naming->orbits, at));
    LR_NEW_VECTOR(values, pool, k, naming->count);
    for (size_t i = 0; i < naming->count; i++) {
        const uint32_t *pair = naming->pairs + 2 * i;
        lr_poly x;
        LR_TRY(orbits_add_value(pool, lr_at(k, values, i), naming->orbits, pair[1], k, constants));
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(k, values, i)));
        if (!naming->as_primes)
            continue;
        LR_TRY(lr_poly_variable(pool, &x, &at->ring, pair[0]));
        LR_TRY(lr_poly_sub(pool, &out->items[i], &x, &out->items[i]));
    }
    return LR_OK;
}

lr_status lr_jk_coordinate_trees(lr_pool *pool, lr_exprs *out, const lr_jk_orbits *orbits,
                                 const uint32_t *pairs, size_t count, bool as_primes)
{
    orbits_naming naming = {orbits, pairs, count, as_primes};
    return lr_rebuild_or_prove(pool, out, &orbits->integrand->domain, "naming the points",
                               orbits_coordinates_at, &naming);
}

/* The coordinates of `count` orbits in a row. */
static lr_status orbits_points(lr_pool *pool, lr_exprs *out, const lr_jk_orbits *orbits,
                               const lr_jk_orbit *first, size_t count)
{
    const uint32_t nvars = orbits->integrand->domain.symbols.nvars;
    uint32_t *pairs;
    LR_NEW(pairs, pool, 2 * count * nvars);
    for (size_t i = 0; i < count * nvars; i++)
        pairs[2 * i + 1] = first[i / nvars].point[i % nvars];
    return lr_jk_coordinate_trees(pool, out, orbits, pairs, count * nvars, false);
}

/* Passes on a refusal, with the point and the numerator that it is about. */
static lr_status orbits_blame(lr_pool *pool, lr_status status, const lr_jk_orbits *orbits,
                              const lr_jk_orbit *orbit)
{
    const lr_question *q = orbits->integrand->question;
    lr_buffer buffer = {.pool = pool};
    lr_exprs point;
    const char *clause, *text;
    if (status != LR_UNDEFINED)
        return status;
    lr_put(&buffer, lr_pool_context(pool)->message);
    LR_TRY(lr_buffer_finish(&buffer, &clause));
    LR_TRY(orbits_points(pool, &point, orbits, orbit, 1));
    LR_TRY(lr_quote(pool, &text, &q->frame.symbols, &point));
    return lr_name_numerator(pool, LR_FAIL(pool, status, "%s at the point (%s)", clause, text), q,
                             orbit->term->numerator);
}

/* ---- Finding the orbits */

/* A point is kept if it has a residue, or if the numerator has yet to be shown regular there. */
static lr_status orbits_visit(lr_pool *pool, lr_jk_orbits *orbits, const lr_jk_term *term,
                              const uint32_t *point)
{
    const uint32_t nvars = term->arrangement.nvars;
    LR_SCRATCH(own, pool);
    lr_jk_orbit orbit = {.term = term};
    LR_NEW(orbit.point, own, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        orbit.point[var] = point[var];
    LR_TRY(orbits_blame(
        pool, lr_jk_local_init(own, &orbit.local, &term->symmetry, &orbits->coordinates, point),
        orbits, &orbit));
    if (!orbit.local.holds_eta || (orbit.local.nbases == 0 && term->is_entire))
        return lr_pool_end(own);
    LR_NEW_RATIONALS(orbit.size, own, 1);
    mpq_set_ui(orbit.size, 1, 1);
    if (!orbits->integrand->question->at)
        lr_orbit_size(mpq_numref(orbit.size), &term->symmetry, point);
    LR_RESERVE(orbits->items, pool, orbits->capacity, orbits->count + 1);
    orbits->items[orbits->count++] = orbit;
    return LR_OK;
}

static lr_status orbits_visit_place(lr_pool *pool, lr_jk_orbits *orbits, const lr_jk_term *term)
{
    const lr_jk_integrand *f = orbits->integrand;
    const uint32_t nvars = f->domain.symbols.nvars, length = orbits->coordinates.nconstants;
    uint32_t *point;
    mpq_ptr value;
    LR_NEW(point, pool, nvars);
    LR_NEW_RATIONALS(value, pool, length);
    for (uint32_t var = 0; var < nvars; var++) {
        for (uint32_t c = 0; c < length; c++)
            mpq_neg(value + c, f->forms.items[f->factors.bases.count + var].row + nvars + c);
        LR_TRY(lr_coordinates_label(&orbits->coordinates, point + var, value));
    }
    return orbits_visit(pool, orbits, term, point);
}

static lr_status orbits_visit_all(lr_pool *pool, lr_jk_orbits *orbits, const lr_jk_term *term)
{
    LR_SCRATCH(scratch, pool);
    lr_table points;
    LR_TRY(
        lr_jk_points(scratch, &points, &orbits->coordinates, &term->symmetry,
                     term->is_entire ? ORBITS_PATIENCE / (term->arrangement.count + 1) : SIZE_MAX));
    for (uint32_t id = 0; id < points.count; id++) {
        LR_TRY(lr_progress(pool, "choosing the bases", id, points.count));
        LR_TRY(orbits_visit(pool, orbits, term, lr_table_monomial(&points, id)));
    }
    return lr_pool_end(scratch);
}

static uint32_t orbits_degree(const lr_jk_orbit *orbit)
{
    return orbit->local.nbases ? (uint32_t)orbit->local.degree : 0;
}

/* For the orbits from `first` on, which belong to one term. */
static lr_status orbits_expand_functions(lr_pool *pool, lr_jk_orbits *orbits, size_t first)
{
    const lr_domain *domain = &orbits->integrand->domain;
    lr_exprs points;
    LR_TRY(orbits_points(pool, &points, orbits, orbits->items + first, orbits->count - first));
    for (size_t i = first; i < orbits->count; i++) {
        lr_jk_orbit *orbit = &orbits->items[i];
        LR_TRY(lr_progress(pool, "expanding the numerator", i - first, orbits->count - first));
        LR_TRY(orbits_blame(pool,
                            lr_jk_taylor_init(pool, &orbit->taylor, orbit->term, orbits->integrand,
                                              points.items + (i - first) * domain->symbols.nvars,
                                              orbits_degree(orbit)),
                            orbits, orbit));
    }
    return LR_OK;
}

/* ---- At values. The results are one for each Taylor polynomial, or else one for each orbit if
 * they are listed; and last, for each numerator, the sum over the orbits without functions. */

typedef struct {
    lr_jk_orbits *orbits;
    const lr_valuation *at;
    void *constants, *totals;
    lr_jk_image image; /* of the term at hand */
    lr_powers rest;
} orbits_pass;

/* The rest of a term in the offsets from a point. Gives LR_UNDEFINED if it has a pole there. */
static lr_status orbits_centre(lr_pool *pool, lr_powers *out, const lr_powers *rest,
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

static lr_status orbits_evaluate(lr_pool *pool, lr_polys *out, const orbits_pass *pass,
                                 const lr_jk_orbit *orbit)
{
    const lr_field *k = pass->at->ring.field;
    const uint32_t nvars = pass->at->ring.nvars;
    LR_SCRATCH(scratch, pool);
    lr_powers rest;
    void *point;
    LR_NEW_VECTOR(point, scratch, k, (size_t)nvars + 2);
    void *value = lr_at(k, point, nvars), *size = lr_at(k, value, 1);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(orbits_add_value(scratch, lr_at(k, point, var), pass->orbits, orbit->point[var], k,
                                pass->constants));
    LR_TRY(orbits_centre(scratch, &rest, &pass->rest, point, orbits_degree(orbit)));
    for (size_t i = 0, shared = rest.bases.count; i < orbit->taylor.constants.count; i++) {
        rest.bases.count = shared;
        LR_TRY(lr_powers_times_formula(scratch, &rest, &orbit->taylor.polynomials[i], pass->at));
        LR_TRY(lr_jk_residue(scratch, value, &orbit->local, &pass->image, point, &rest));
        LR_TRY(lr_polys_push_constant(pool, out, value));
    }
    if (lr_jk_term_has_functions(orbit->term))
        return lr_pool_end(scratch);
    LR_TRY(lr_jk_residue(scratch, value, &orbit->local, &pass->image, point, &rest));
    LR_TRY(k->reduce(scratch, k, size, orbit->size, 1));
    if (!pass->orbits->totals_only)
        LR_TRY(lr_polys_push_constant(pool, out, value));
    k->scale(k, value, size, 1);
    if (pass->orbits->by_shares)
        LR_TRY(lr_polys_push_constant(pool, out, value));
    else
        k->add(k, lr_at(k, pass->totals, orbit->term->numerator), value, 1);
    return lr_pool_end(scratch);
}

static lr_status orbits_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                  bool learning, void *data)
{
    lr_jk_orbits *orbits = data;
    const lr_jk_integrand *f = orbits->integrand;
    const lr_jk_orbit *orbit = orbits->items, *end = orbit + orbits->count;
    orbits_pass pass = {.orbits = orbits, .at = at};
    LR_SCRATCH(scratch, pool);
    LR_TRY(orbits_constants_at(pool, &pass.constants, orbits, at));
    LR_NEW_VECTOR(pass.totals, pool, at->ring.field, f->question->numerators.count);
    for (const lr_jk_term *term = f->terms; term < f->terms + f->count; term++) {
        lr_pool_clear(scratch);
        pass.rest = (lr_powers){.bases = {.ring = at->ring}};
        LR_TRY(lr_powers_times_formula(scratch, &pass.rest, &term->rest, at));
        LR_TRY(
            lr_jk_image_init(scratch, &pass.image, &at->ring, &term->arrangement, pass.constants));
        for (; orbit < end && orbit->term == term; orbit++) {
            const lr_status status = orbits_evaluate(pool, out, &pass, orbit);
            if (status == LR_UNDEFINED && learning)
                orbits->failed = (size_t)(orbit - orbits->items);
            LR_TRY(status);
        }
    }
    for (size_t i = 0; i < f->question->numerators.count; i++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(at->ring.field, pass.totals, i)));
    return lr_pool_end(scratch);
}

/* ---- From the results to trees */

/* Appends times * value * constant, with one number in front. NULL stands for 1. */
static lr_status orbits_push_product(lr_pool *pool, lr_exprs *list, mpq_srcptr times,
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

/* Takes the results of an orbit with functions, and appends their share to the terms of the total.
 */
static lr_status orbits_combine(lr_pool *pool, lr_jk_orbit *orbit, const lr_jk_orbits *orbits,
                                const lr_expr *const *results, lr_exprs *total)
{
    lr_exprs terms = {0};

    for (size_t i = 0; i < orbit->taylor.constants.count; i++) {
        if (lr_expr_is_zero_number(results[i]))
            continue;
        LR_TRY(
            orbits_push_product(pool, &terms, NULL, results[i], orbit->taylor.constants.items[i]));
        LR_TRY(orbits_push_product(pool, total, orbit->size, results[i],
                                   orbit->taylor.constants.items[i]));
    }
    if (orbits->totals_only)
        return LR_OK;
    return lr_add_values(pool, &orbit->value, &orbits->integrand->question->frame, &terms);
}

static lr_status orbits_take_results(lr_pool *pool, lr_jk_orbits *orbits, const lr_exprs *results)
{
    const lr_question *q = orbits->integrand->question;
    const lr_expr **next = results->items;
    lr_exprs *addends;
    LR_NEW(addends, pool, q->numerators.count);
    for (size_t i = 0; i < orbits->count; i++) {
        lr_jk_orbit *orbit = &orbits->items[i];
        if (lr_jk_term_has_functions(orbit->term))
            LR_TRY(orbits_combine(pool, orbit, orbits, next, &addends[orbit->term->numerator]));
        else if (!orbits->totals_only)
            orbit->value = *next++;
        if (orbits->by_shares && !lr_jk_term_has_functions(orbit->term) &&
            !lr_expr_is_zero_number(*next++))
            LR_TRY(lr_exprs_push(pool, &addends[orbit->term->numerator], next[-1]));
        next += orbit->taylor.constants.count;
    }
    orbits->totals = next;
    for (size_t i = 0; i < q->numerators.count; i++) {
        if (addends[i].count == 0)
            continue;
        if (!lr_expr_is_zero_number(next[i]))
            LR_TRY(lr_exprs_push(pool, &addends[i], next[i]));
        LR_TRY(lr_add_values(pool, next + i, &q->frame, &addends[i]));
    }
    return LR_OK;
}

enum { ORBITS_BUDGET = 2048 }; /* samples for a total, before its shares are rebuilt instead */

/* The share of one orbit is often a product, where the total over one denominator is huge. */
static lr_status orbits_rebuild(lr_pool *pool, lr_exprs *out, lr_jk_orbits *orbits)
{
    const lr_domain *domain = &orbits->integrand->domain;
    const char *stage = "adding residues";
    bool found = false;
    if (domain->nparams == 0 || orbits->count < 2 || lr_needs_proof(pool, domain))
        return lr_rebuild_or_prove(pool, out, domain, stage, orbits_at_values, orbits);
    if (orbits->totals_only || !lr_settings_of(pool)->factored)
        LR_TRY(lr_rebuild_with(pool, &found, out, domain, stage, orbits_at_values, orbits,
                               &(lr_rebuild_hints){.budget = ORBITS_BUDGET}));
    orbits->by_shares = !found;
    if (!found)
        LR_TRY(lr_rebuild_with(pool, &found, out, domain, stage, orbits_at_values, orbits,
                               &(lr_rebuild_hints){.budget = SIZE_MAX, .factored = true}));
    return found ? LR_OK : lr_too_many_terms(pool);
}

lr_status lr_jk_orbits_init(lr_pool *pool, lr_jk_orbits *out, const lr_jk_integrand *f,
                            bool totals_only)
{
    lr_exprs results;
    *out = (lr_jk_orbits){.integrand = f, .totals_only = totals_only, .failed = SIZE_MAX};
    LR_RESERVE(out->items, pool, out->capacity, 1);
    LR_TRY(lr_coordinates_init(pool, &out->coordinates, (uint32_t)f->forms.constants.output_count));
    for (const lr_jk_term *term = f->terms; term < f->terms + f->count; term++) {
        const size_t first = out->count;
        LR_TRY(f->question->at ? orbits_visit_place(pool, out, term)
                               : orbits_visit_all(pool, out, term));
        if (lr_jk_term_has_functions(term))
            LR_TRY(orbits_expand_functions(pool, out, first));
    }
    const lr_status status = orbits_rebuild(pool, &results, out);
    if (status != LR_OK)
        return out->failed < out->count ? orbits_blame(pool, status, out, out->items + out->failed)
                                        : status;
    return orbits_take_results(pool, out, &results);
}
