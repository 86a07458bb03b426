#include "solve/jk.h"

#include "core/limits.h"
#include "core/sort.h"
#include "notation/notation.h"
#include "solve/products/orbits.h"
#include "solve/products/values.h"
#include "solve/solvers.h"

#include <string.h>

/* ---- The chamber */

/* Appends the charge of a factor as it was typed. */
static lr_status jk_push_charge(lr_pool *pool, lr_exprs *out, mpq_srcptr charge, uint32_t nvars)
{
    for (uint32_t var = 0; var < nvars; var++) {
        const lr_expr *entry;
        LR_TRY(lr_expr_number(pool, &entry, charge + var));
        LR_TRY(lr_exprs_push(pool, out, entry));
    }
    return LR_OK;
}

static lr_status jk_check_walls(lr_pool *pool, const lr_jk_integrand *f)
{
    const lr_arrangement *a = &f->divisors;
    const lr_ring ring = {&lr_rationals, a->nvars, LR_GREVLEX, 0};
    uint32_t *wall, count;
    lr_polys charges = {.ring = ring};
    lr_exprs trees;
    const char *text;
    const lr_status status = lr_jk_check_walls(pool, &wall, &count, a);
    if (status != LR_UNDEFINED)
        return status;
    if (count == 0)
        return LR_FAIL(pool, status, "eta is 0, which lies on every wall");
    for (uint32_t i = 0; i < count; i++) {
        lr_poly charge;
        LR_TRY(lr_poly_new(pool, &charge, &ring, a->nvars));
        for (uint32_t var = 0; var < a->nvars; var++) {
            lr_poly_slot(&charge, var)[var] = LR_DEGREE(&ring, lr_poly_slot(&charge, var)) = 1;
            mpq_set_z((mpq_ptr)charge.coefficients + var, lr_arrangement_row(a, wall[i]) + var);
        }
        lr_poly_drop_zeros(&charge);
        LR_TRY(lr_polys_push(pool, &charges, &charge));
    }
    LR_TRY(lr_exprs_of_polys(pool, &trees, &charges, 0));
    LR_TRY(lr_quote(pool, &text, &f->domain.symbols, &trees));
    return LR_FAIL(pool, status,
                   "eta lies on a wall, in the cone of the charge%s %s; move it to one side",
                   count == 1 ? "" : "s", text);
}

/* ---- The list of points */

typedef struct {
    const lr_jk_orbits *orbits;
    lr_table points;
    size_t capacity, count;
    struct {
        uint32_t point, orbit;
    } * visits;
} jk_listing;

static lr_status jk_list_orbit(lr_pool *pool, jk_listing *list, uint32_t index, lr_exp *point)
{
    const lr_jk_orbit *orbit = &list->orbits->items[index];
    if (lr_expr_is_zero_number(orbit->value))
        return LR_OK;
    memcpy(point, orbit->point, list->points.ring.nvars * sizeof *point);
    do {
        if (list->points.count >= LR_MAX_DIMENSION)
            return LR_FAIL(pool, LR_LIMIT,
                           "more than a million points contribute; ask for the sum alone");
        LR_RESERVE(list->visits, pool, list->capacity, list->count + 1);
        list->visits[list->count].orbit = index;
        LR_TRY(lr_table_insert(&list->points, &list->visits[list->count++].point, point));
    } while (!list->orbits->integrand->question->at &&
             lr_orbit_next(&orbit->term->symmetry, point));
    return LR_OK;
}

static int jk_compare_points(const void *data, uint32_t a, uint32_t b)
{
    const jk_listing *list = data;
    const lr_coordinates *known = &list->orbits->coordinates;
    const lr_exp *x = lr_table_monomial(&list->points, a), *y = lr_table_monomial(&list->points, b);
    int order = 0;
    for (uint32_t var = 0; order == 0 && var < list->points.ring.nvars; var++)
        for (uint32_t c = 0; order == 0 && x[var] != y[var]; c++)
            order = mpq_cmp(lr_coordinates_value(known, x[var]) + c,
                            lr_coordinates_value(known, y[var]) + c);
    return order;
}

/* Gives each component its coordinates and its prime. Many points share few coordinates. */
static lr_status jk_name_points(lr_pool *pool, lr_component_answer *components,
                                const jk_listing *list, const uint32_t *sorted)
{
    const size_t nvars = list->points.ring.nvars, count = list->points.count;
    lr_table seen;
    lr_exprs values, primes;
    uint32_t *ids, *pairs;
    const lr_expr **trees;
    LR_TRY(lr_table_init(pool, &seen, &(lr_ring){&lr_rationals, 2, LR_LEX, 0}));
    LR_NEW(ids, pool, count * nvars);
    for (size_t i = 0; i < count * nvars; i++) {
        const lr_exp pair[4] = {(lr_exp)(i % nvars),
                                lr_table_monomial(&list->points, sorted[i / nvars])[i % nvars]};
        LR_TRY(lr_table_insert(&seen, ids + i, pair));
    }
    LR_NEW(pairs, pool, 2 * seen.count);
    for (uint32_t id = 0; id < seen.count; id++)
        memcpy(pairs + 2 * (size_t)id, lr_table_monomial(&seen, id), 2 * sizeof *pairs);
    LR_TRY(lr_jk_coordinate_trees(pool, &values, list->orbits, pairs, seen.count, false));
    LR_TRY(lr_jk_coordinate_trees(pool, &primes, list->orbits, pairs, seen.count, true));
    LR_NEW(trees, pool, 2 * count * nvars);
    for (size_t i = 0; i < count; i++, trees += 2 * nvars, ids += nvars) {
        for (size_t var = 0; var < nvars; var++) {
            trees[var] = values.items[ids[var]];
            trees[2 * nvars - 1 - var] = primes.items[ids[var]];
        }
        components[i] = (lr_component_answer){
            .point = {nvars, nvars, trees}, .prime = {nvars, nvars, trees + nvars}, .degree = 1};
    }
    return LR_OK;
}

static size_t jk_multiplicity(const lr_jk_local *local)
{
    int64_t order = 1 - (int64_t)local->arrangement->nvars;
    for (uint32_t i = 0; i < local->nfactors; i++)
        order -= local->arrangement->exponents[local->forms[i]];
    return (size_t)order;
}

/* Terms of one numerator may meet in a point. */
static lr_status jk_fill_residues(lr_pool *pool, lr_residues_report *report,
                                  lr_component_answer *components, const jk_listing *list,
                                  const uint32_t *places)
{
    const lr_frame *frame = &list->orbits->integrand->question->frame;
    const lr_expr *zero;
    LR_TRY(lr_expr_ratio(pool, &zero, 0, 1));
    for (lr_result *result = report->results; result < report->results + report->count; result++) {
        LR_NEW(result->exact.residues, pool, list->points.count);
        result->exact.sums = result->exact.residues;
        for (size_t i = 0; i < list->points.count; i++)
            result->exact.residues[i] = zero;
    }
    for (size_t i = 0; i < list->count; i++) {
        const lr_jk_orbit *orbit = &list->orbits->items[list->visits[i].orbit];
        const uint32_t place = places[list->visits[i].point];
        const lr_expr **residue = &report->results[orbit->term->numerator].exact.residues[place];
        const lr_expr *both[2] = {*residue, orbit->value};
        components[place].multiplicity = jk_multiplicity(&orbit->local);
        *residue = orbit->value;
        if (both[0] != zero)
            LR_TRY(lr_add_values(pool, residue, frame, &(lr_exprs){2, 2, both}));
    }
    return LR_OK;
}

static lr_status jk_list_points(lr_pool *pool, lr_residues_report *report,
                                const lr_jk_orbits *orbits)
{
    const lr_ring ring = {&lr_rationals, orbits->integrand->domain.symbols.nvars, LR_LEX, 0};
    jk_listing list = {.orbits = orbits};
    lr_component_answer *components;
    uint32_t *sorted, *places;
    lr_exp *point;
    LR_TRY(lr_table_init(pool, &list.points, &ring));
    LR_NEW(point, pool, lr_ring_width(&ring));
    for (uint32_t i = 0; i < orbits->count; i++)
        LR_TRY(jk_list_orbit(pool, &list, i, point));
    LR_TRY(lr_sort_range(pool, &sorted, list.points.count, jk_compare_points, &list));
    LR_NEW(places, pool, list.points.count);
    LR_NEW(components, pool, list.points.count);
    for (uint32_t i = 0; i < list.points.count; i++)
        places[sorted[i]] = i;
    report->map.answer.count = list.points.count;
    report->map.answer.components = components;
    LR_TRY(jk_name_points(pool, components, &list, sorted));
    return jk_fill_residues(pool, report, components, &list, places);
}

static lr_status jk_solve(lr_pool *pool, lr_answer *out, const lr_question *q, bool totals_only)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    const lr_map_report map = {
        .denominators = q->denominators, .answer.complete = !q->at, .without_operators = true};
    lr_jk_integrand *f;
    lr_jk_orbits orbits;
    lr_result *results;
    LR_NEW(f, pool, 1);
    LR_TRY(lr_jk_integrand_init(pool, f, q));
    LR_TRY(jk_check_walls(pool, f));
    LR_TRY(lr_jk_orbits_init(pool, &orbits, f, totals_only));
    LR_TRY(lr_start_results(pool, &results, out, q, &map));
    lr_residues_report *report = out->residues;
    report->kind = LR_JEFFREY_KIRWAN;
    report->totals_only = totals_only;
    report->map.answer.proved = out->guarantee == LR_PROVED;
    LR_TRY(jk_push_charge(pool, &report->eta, f->eta, nvars));
    for (size_t i = 0; i < q->denominators.count; i++)
        LR_TRY(jk_push_charge(pool, &report->charges, f->forms.items[i].row, nvars));
    for (size_t i = 0; i < q->numerators.count; i++)
        results[i].exact.total = orbits.totals[i];
    return totals_only ? LR_OK : jk_list_points(pool, report, &orbits);
}

lr_status lr_solve_jk(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return jk_solve(pool, out, q, false);
}

lr_status lr_solve_jk_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return jk_solve(pool, out, q, true);
}
