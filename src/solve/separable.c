#include "solve/separable.h"

#include "core/context.h"
#include "core/limits.h"
#include "core/sort.h"
#include "expr/expand.h"
#include "residue/poles.h"
#include "residue/separable/graded.h"
#include "residue/separable/product.h"
#include "residue/separable/total.h"
#include "residue/system.h"
#include "solve/products/factors.h"
#include "solve/solvers.h"

/* Of an operator that comes with residues. */
enum { MOST_UNASKED_TERMS = 10000 };

/* ---- One question, over Q or at values of its parameters and constants */

typedef struct {
    const lr_question *q;
    bool totals, graded; /* with neither, residues come from charts */
    lr_system system;    /* if it is over Q */
    size_t count;        /* of zeros */
    lr_linear_chart **charts;
    lr_exprs points; /* their coordinates in a row; or empty for the one zero of linear forms */
    size_t multiplicity;

    lr_domain domain;
    lr_formula *denominators;
    lr_program coordinates;
    lr_typed_terms numerator;
    lr_graded_plan plan;
} separable_problem;

static lr_status compile_in_domain(lr_pool *pool, lr_program *out, const lr_domain *domain,
                                   const lr_exprs *trees, bool fractions)
{
    const lr_expr **own;
    LR_NEW(own, pool, trees->count);
    for (size_t i = 0; i < trees->count; i++)
        LR_TRY(lr_domain_rewrite(pool, own + i, domain, trees->items[i]));
    return (fractions ? lr_program_compile_fractions : lr_program_compile)(pool, out, own,
                                                                           trees->count);
}

static lr_status prepare_for_values(lr_pool *pool, separable_problem *p)
{
    const lr_parametric_system system = lr_parametric_system_of(p->q);
    const lr_exprs *lists[] = {&p->points, &p->numerator.bases, &system.denominators};
    lr_exprs trees = {0};
    if (lr_settings_of(pool)->certify)
        return lr_not_separable(pool);
    for (size_t l = 0; l < LR_COUNT(lists); l++)
        for (size_t i = 0; i < lists[l]->count; i++)
            LR_TRY(lr_is_parametric_fraction(lists[l]->items[i])
                       ? lr_exprs_push(pool, &trees, lists[l]->items[i])
                       : lr_not_separable(pool));
    LR_TRY(lr_domain_init(pool, &p->domain, &system, &trees));
    LR_NEW(p->denominators, pool, system.denominators.count);
    for (size_t i = 0; i < system.denominators.count; i++)
        LR_TRY(
            lr_formula_init(pool, p->denominators + i, &p->domain, system.denominators.items[i]));
    LR_TRY(compile_in_domain(pool, &p->coordinates, &p->domain, &p->points, false));
    return compile_in_domain(pool, &p->numerator.program, &p->domain, &p->numerator.bases, true);
}

static lr_status system_at_values(lr_pool *pool, lr_system *out, void **points,
                                  const separable_problem *p, const lr_valuation *at)
{
    out->ring = at->ring;
    LR_NEW(out->denominators, pool, at->ring.nvars);
    for (uint32_t i = 0; i < at->ring.nvars; i++) {
        lr_formula f;
        LR_TRY(lr_formula_at(pool, &f, p->denominators + i, at));
        out->denominators[i] = f.top;
    }
    LR_NEW_VECTOR(*points, pool, at->ring.field, p->points.count);
    return lr_program_run(pool, at->ring.field, *points, &p->coordinates, at->values);
}

static lr_status chart_at_values(lr_pool *pool, lr_linear_chart *out, const separable_problem *p,
                                 const lr_system *system, const void *points, size_t i)
{
    if (p->points.count > 0)
        return lr_linear_chart_init(pool, out, system,
                                    lr_get(system->ring.field, points, i * system->ring.nvars));
    return lr_linear_choices(system) == 1 ? lr_linear_chart_of_choice(pool, out, system, 0)
                                          : lr_not_separable(pool);
}

/* ---- The components */

static lr_status prime_of_point(lr_pool *pool, lr_polys *out, const lr_ring *ring,
                                const void *point)
{
    *out = (lr_polys){.ring = *ring};
    for (uint32_t var = ring->nvars; var--;) {
        lr_poly f;
        LR_TRY(lr_poly_new(pool, &f, ring, 2));
        f.monomials[var] = LR_DEGREE(ring, f.monomials) = 1;
        ring->field->set_int(ring->field, f.coefficients, 1);
        lr_vector_sub(ring->field, lr_at(ring->field, f.coefficients, 1),
                      lr_get(ring->field, point, var), 1);
        lr_poly_drop_zeros(&f);
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    return LR_OK;
}

static lr_status chart_at_place(lr_pool *pool, lr_linear_chart *out, const separable_problem *p)
{
    lr_polys coordinates;
    mpq_ptr point;
    LR_TRY(lr_exprs_expand(pool, &coordinates, &p->system.ring, p->q->at, 0));
    LR_NEW_RATIONALS(point, pool, coordinates.count);
    for (size_t var = 0; var < coordinates.count; var++)
        if (coordinates.items[var].length > 0)
            mpq_set(point + var, coordinates.items[var].coefficients);
    return lr_linear_chart_init(pool, out, &p->system, point);
}

static int compare_chart_zeros(const void *data, uint32_t a, uint32_t b)
{
    const lr_primary *zeros = data;
    return lr_primary_compare(zeros + a, zeros + b);
}

/* The charts of all zeros, in the order of a map. */
static lr_status find_charts(lr_pool *pool, lr_map *map, separable_problem *p)
{
    const lr_ring ring = {&lr_rationals, p->system.ring.nvars, p->q->frame.order, 0};
    const double choices = p->q->at ? 1 : lr_linear_choices(&p->system);
    lr_linear_chart *charts;
    lr_primary *zeros;
    uint32_t *order;
    if (choices == 0 || choices > LR_MOST_CHOICES)
        return lr_not_separable(pool);
    LR_NEW(charts, pool, (size_t)choices);
    LR_NEW(zeros, pool, (size_t)choices);
    for (size_t choice = 0; choice < (size_t)choices; choice++) {
        lr_linear_chart *chart = charts + p->count;
        LR_TRY(p->q->at ? chart_at_place(pool, chart, p)
                        : lr_linear_chart_of_choice(pool, chart, &p->system, choice));
        if (!chart->is_zero)
            continue;
        zeros[p->count] =
            (lr_primary){.degree = 1, .multiplicity = lr_linear_chart_multiplicity(chart)};
        LR_TRY(prime_of_point(pool, &zeros[p->count++].prime, &ring, chart->point));
    }
    LR_TRY(lr_sort_range(pool, &order, p->count, compare_chart_zeros, zeros));
    LR_NEW(p->charts, pool, p->count);
    LR_NEW(map->components, pool, p->count);
    for (; map->count < p->count; map->count++) {
        const lr_primary *zero = zeros + order[map->count];
        p->charts[map->count] = charts + order[map->count];
        map->components[map->count] = (lr_component){zero->prime, 1, zero->multiplicity, {0}};
    }
    return LR_OK;
}

static lr_status refuse_multiplicity(lr_pool *pool)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "a multiplicity is too large to be counted; the sum over all zeros needs none");
}

static lr_status admit_system(lr_pool *pool, separable_problem *p)
{
    if (!lr_is_over_q(p->q))
        return LR_OK;
    LR_TRY(lr_system_of(pool, &p->system, p->q));
    return lr_system_admit(pool, &p->system);
}

static lr_status separable_map_over_q(lr_pool *pool, lr_map_report *out, separable_problem *p,
                                      double most_terms)
{
    lr_map *map;
    LR_NEW(map, pool, 1);
    *map = (lr_map){p->system, .complete = !p->q->at, .proved = lr_settings_of(pool)->certify};
    *out = (lr_map_report){.denominators = p->q->denominators, .rational = map};
    LR_TRY(find_charts(pool, map, p));
    for (size_t i = 0; i < map->count; i++) {
        lr_component *c = map->components + i;
        if (c->multiplicity == 0)
            return refuse_multiplicity(pool);
        LR_TRY(lr_linear_chart_operator(pool, &c->op, p->charts[i], &c->prime.ring, most_terms));
        out->without_operators |= c->op.length == 0;
    }
    return lr_answer_of_map(pool, &out->answer, map);
}

static lr_status map_as_product(lr_pool *pool, lr_map_report *out, const separable_problem *p)
{
    lr_map grevlex;
    const lr_status status = lr_product_map(pool, &grevlex, &p->system);
    LR_TRY(status == LR_UNDEFINED ? lr_map_by_factors(pool, &grevlex, &p->system) : status);
    *out = (lr_map_report){.denominators = p->q->denominators};
    return lr_report_map(pool, out, &grevlex, p->q->frame.order);
}

lr_status lr_separable_map(lr_pool *pool, lr_map_report *out, const lr_question *q)
{
    separable_problem p = {.q = q};
    if (!lr_is_over_q(q))
        return lr_not_separable(pool);
    LR_TRY(admit_system(pool, &p));
    const lr_status status = separable_map_over_q(pool, out, &p, LR_MAX_DIMENSION);
    if (status == LR_OK ? !out->without_operators : status != LR_UNDEFINED)
        return status;
    return q->at || p.system.ring.nvars == 1 ? lr_not_separable(pool)
                                             : map_as_product(pool, out, &p);
}

/* The prime, and then the coordinates. */
static lr_status zero_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at, bool learning,
                                void *data)
{
    separable_problem *p = data;
    lr_system system;
    lr_linear_chart chart;
    void *points;
    LR_TRY(system_at_values(pool, &system, &points, p, at));
    LR_TRY(chart_at_values(pool, &chart, p, &system, points, 0));
    if (!chart.is_zero)
        return lr_not_separable(pool);
    if (learning)
        p->multiplicity = lr_linear_chart_multiplicity(&chart);
    LR_TRY(prime_of_point(pool, out, &at->ring, chart.point));
    for (uint32_t var = 0; var < at->ring.nvars; var++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(at->ring.field, chart.point, var)));
    return LR_OK;
}

static lr_status separable_map_of_family(lr_pool *pool, lr_map_report *out, separable_problem *p)
{
    const size_t nvars = p->q->frame.symbols.nvars;
    lr_component_answer *zero;
    lr_exprs found;
    p->count = 1;
    p->points = p->q->at ? *p->q->at : p->points;
    LR_TRY(prepare_for_values(pool, p));
    LR_TRY(lr_rebuild(pool, &found, &p->domain, "components", zero_at_values, p));
    LR_NEW(zero, pool, 1);
    *zero = (lr_component_answer){.prime = {nvars, nvars, found.items},
                                  .point = {nvars, nvars, found.items + nvars},
                                  .degree = 1,
                                  .multiplicity = p->multiplicity};
    *out = (lr_map_report){.denominators = p->q->denominators,
                           .answer = {.count = 1, .components = zero, .complete = !p->q->at},
                           .without_operators = true};
    return p->multiplicity ? LR_OK : refuse_multiplicity(pool);
}

/* ---- The residues on the components, and then their total */

static lr_status total_without_charts(lr_pool *pool, void *out, separable_problem *p,
                                      const lr_system *system, const void *values, bool learning)
{
    if (p->graded)
        return lr_graded_total(pool, out, system, &p->numerator, values, learning, &p->plan);
    return p->totals ? lr_separable_total(pool, out, system, &p->numerator, values) : LR_OK;
}

static lr_status separable_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                  bool learning, void *data)
{
    separable_problem *p = data;
    const lr_field *k = at->ring.field;
    lr_system system;
    void *points, *values;
    LR_TRY(system_at_values(pool, &system, &points, p, at));
    LR_NEW_VECTOR(values, pool, k, p->count + 1);
    LR_TRY(total_without_charts(pool, values, p, &system, at->values, learning));
    for (size_t i = 0; i < p->count; i++) {
        lr_linear_chart chart;
        LR_TRY(chart_at_values(pool, &chart, p, &system, points, i));
        LR_TRY(chart.is_zero ? lr_linear_chart_residue(pool, lr_at(k, values, i), &chart,
                                                       &p->numerator, at->values)
                             : lr_zero_divisor(pool));
        k->add(k, lr_at(k, values, p->count), lr_get(k, values, i), 1);
    }
    for (size_t i = 0; i < p->count + (p->count != 1); i++)
        LR_TRY(lr_polys_push_constant(pool, out, lr_get(k, values, i)));
    return LR_OK;
}

static lr_status separable_numbers(lr_pool *pool, lr_exprs *out, separable_problem *p)
{
    lr_typed_terms *terms = &p->numerator;
    mpq_ptr values;
    LR_TRY(lr_program_compile_fractions(pool, &terms->program, terms->bases.items,
                                        terms->bases.count));
    LR_NEW_RATIONALS(values, pool, p->count + 1);
    LR_TRY(total_without_charts(pool, values, p, &p->system, NULL, true));
    for (size_t i = 0; i < p->count; i++) {
        LR_TRY(lr_linear_chart_residue(pool, values + i, p->charts[i], terms, NULL));
        mpq_add(values + p->count, values + p->count, values + i);
    }
    *out = (lr_exprs){.count = p->count + (p->count != 1)};
    LR_NEW(out->items, pool, out->count);
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(lr_expr_number(pool, out->items + i, values + i));
    return LR_OK;
}

static lr_status separable_result(lr_pool *pool, lr_result *result, lr_guarantee *guarantee,
                                  separable_problem *p)
{
    LR_SCRATCH(scratch, pool);
    lr_residue_answer *exact = &result->exact;
    lr_exprs found = {0};
    LR_TRY(lr_typed_terms_init(scratch, &p->numerator, result->numerator));
    const bool over_q =
        lr_is_over_q(p->q) && !lr_is_parametric(&p->q->frame.symbols, &p->numerator.bases);
    const lr_status status = over_q ? separable_numbers(scratch, &found, p) : LR_UNLUCKY;
    if (status != LR_UNLUCKY) {
        LR_TRY(status);
    } else {
        *guarantee = LR_CHECKED;
        LR_TRY(prepare_for_values(scratch, p));
        LR_TRY(lr_rebuild(scratch, &found, &p->domain, "residue", separable_values, p));
    }
    LR_NEW(exact->residues, pool, found.count);
    for (size_t i = 0; i < found.count; i++)
        LR_TRY(lr_expr_copy(pool, exact->residues + i, found.items[i]));
    exact->total = exact->residues[found.count - 1];
    exact->sums = exact->residues = p->totals ? NULL : exact->residues;
    return lr_pool_end(scratch);
}

/* Bad luck that lasts is a pole, or a division by zero, for the general solvers to name. */
static lr_status declined_if_unlucky(lr_pool *pool, lr_status status)
{
    return status == LR_UNLUCKY ? lr_not_separable(pool) : status;
}

static lr_status separable_results(lr_pool *pool, lr_answer *out, const lr_map_report *map,
                                   separable_problem *p)
{
    lr_answer answer = *out;
    lr_result *results;
    p->plan.numerators = p->q->numerators.count;
    LR_TRY(lr_start_results(pool, &results, &answer, p->q, map));
    for (size_t i = 0; i < p->q->numerators.count; i++) {
        LR_TRY(lr_progress(pool, "numerators", i, p->q->numerators.count));
        LR_TRY(
            declined_if_unlucky(pool, separable_result(pool, results + i, &answer.guarantee, p)));
    }
    *out = answer;
    return LR_OK;
}

/* A caller may want the operators too, and gets them wherever the general solver is quick. */
static bool lacks_cheap_operator(const lr_map *map)
{
    bool lacks = false;
    double zeros = 0;
    for (size_t i = 0; map && i < map->count; i++) {
        lacks |= map->components[i].op.length == 0;
        zeros += (double)map->components[i].multiplicity;
    }
    return lacks && zeros < LR_CHEAP_ZEROS;
}

/* In one variable all poles are found by factoring. The evaluator finds each operator if it needs
 * it, which at a rational pole it seldom does. */
static lr_status residues_at_all_poles(lr_pool *pool, lr_answer *out, const lr_question *q,
                                       const lr_system *system)
{
    lr_map *map;
    lr_system refined;
    lr_decomposition poles;
    lr_question on_map = *q;
    LR_NEW(map, pool, 1);
    *map = (lr_map){*system, .complete = true, .proved = lr_settings_of(pool)->certify};
    LR_TRY(lr_poles_refine(pool, &refined, &map->system));
    LR_TRY(lr_poles_decompose(pool, &poles, &refined));
    LR_NEW(map->components, pool, poles.count);
    for (const lr_primary *pole = poles.items; map->count < poles.count; pole++)
        map->components[map->count++] =
            (lr_component){pole->prime, pole->degree, pole->multiplicity, {0}};
    lr_map_report known = {
        .denominators = q->denominators, .rational = map, .without_operators = true};
    LR_TRY(lr_answer_of_map(pool, &known.answer, map));
    on_map.known = &known;
    return lr_solve_on_map(pool, out, &on_map);
}

lr_status lr_solve_separable(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    separable_problem p = {.q = q};
    lr_map_report map = {0};
    LR_TRY(admit_system(pool, &p));
    if (p.system.ring.nvars == 1 && !q->at && lr_linear_choices(&p.system) != 1)
        return residues_at_all_poles(pool, out, q, &p.system);
    LR_TRY(declined_if_unlucky(pool, lr_is_over_q(q)
                                         ? separable_map_over_q(pool, &map, &p, MOST_UNASKED_TERMS)
                                         : separable_map_of_family(pool, &map, &p)));
    if (p.count == 0 || lacks_cheap_operator(map.rational))
        return lr_not_separable(pool);
    for (size_t i = 0; map.rational && i < p.count; i++)
        for (uint32_t var = 0; var < p.system.ring.nvars; var++)
            LR_TRY(lr_exprs_push(pool, &p.points, map.answer.components[i].point.items[var]));
    return separable_results(pool, out, &map, &p);
}

lr_status lr_solve_separable_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    separable_problem p = {.q = q, .totals = true};
    const lr_map_report map = {.denominators = q->denominators, .answer.complete = true};
    LR_TRY(admit_system(pool, &p));
    const lr_status status = separable_results(pool, out, &map, &p);
    p.graded = true;
    return status == LR_UNDEFINED ? separable_results(pool, out, &map, &p) : status;
}

/* ---- Weighted homogeneous denominators, whose total is the residue at the origin */

static lr_status multiplicity_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                        bool learning, void *data)
{
    (void)out;
    (void)learning;
    separable_problem *p = data;
    lr_system system;
    void *points;
    LR_TRY(system_at_values(pool, &system, &points, p, at));
    return lr_graded_multiplicity(pool, &p->multiplicity, &system);
}

static lr_status map_of_origin(lr_pool *pool, lr_map_report *out, const separable_problem *p)
{
    const lr_ring ring = {&lr_rationals, p->q->frame.symbols.nvars, p->q->frame.order, 0};
    lr_map *map;
    mpq_ptr origin;
    LR_NEW(map, pool, 1);
    *map = (lr_map){p->system, 1, .complete = !p->q->at};
    LR_NEW(map->components, pool, 1);
    *map->components = (lr_component){.degree = 1, .multiplicity = p->multiplicity};
    LR_NEW_RATIONALS(origin, pool, ring.nvars);
    LR_TRY(prime_of_point(pool, &map->components->prime, &ring, origin));
    *out = (lr_map_report){.denominators = p->q->denominators,
                           .rational = lr_is_over_q(p->q) ? map : NULL,
                           .without_operators = true};
    return lr_answer_of_map(pool, &out->answer, map);
}

lr_status lr_solve_graded(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    separable_problem p = {.q = q, .graded = true};
    lr_map_report map;
    for (size_t var = 0; q->at && var < q->at->count; var++)
        if (!lr_expr_is_zero_number(q->at->items[var]))
            return lr_not_separable(pool);
    LR_TRY(admit_system(pool, &p));
    if (lr_is_over_q(q)) {
        LR_TRY(lr_graded_multiplicity(pool, &p.multiplicity, &p.system));
    } else {
        LR_TRY(prepare_for_values(pool, &p));
        LR_TRY(declined_if_unlucky(
            pool, lr_at_generic_values(pool, &p.domain, multiplicity_at_values, &p)));
    }
    if (p.multiplicity < LR_CHEAP_ZEROS || q->numerators.count == 0)
        return lr_not_separable(pool);
    LR_TRY(map_of_origin(pool, &map, &p));
    return separable_results(pool, out, &map, &p);
}
