/* The residue of phi is the sum of its Taylor coefficients times the moments of the operator. */
#include "core/context.h"
#include "expr/expand.h"
#include "expr/form.h"
#include "residue/duality/laurent.h"
#include "residue/poles.h"
#include "residue/separable/chart.h"
#include "residue/system.h"
#include "residue/values/evaluator.h"

/* From this degree on, the residue of a rational function is found modulo primes. */
enum { LARGE_FIELD = 12 };
/* From this multiplicity on, a short cut to the residue is worth a try even with the operator at
 * hand. */
enum { LARGE_MULTIPLICITY = 20000 };

/* Where the results for one component go. */
typedef struct {
    lr_component_cache *cache;
    const lr_expr **residue, **sum;
} component_result;

static bool is_over_q(const lr_expr *e, uint32_t nvars)
{
    return lr_expr_classify(e) != LR_CLASS_TRANSCENDENTAL &&
           !lr_expr_has_symbols(e, nvars, UINT32_MAX - nvars);
}

static lr_status write_exact_result(lr_pool *pool, const component_result *out, lr_atoms *atoms,
                                    const lr_exact *value)
{
    LR_TRY(lr_exact_tree(atoms, out->residue, value));
    LR_TRY(lr_expr_copy(pool, out->residue, *out->residue));
    return lr_sum_of_conjugates(pool, out->sum, out->cache, atoms, value, *out->residue);
}

static lr_status residue_by_jets(lr_pool *pool, const component_result *out,
                                 const lr_expr *numerator, const lr_poly *moments,
                                 const lr_table *orders)
{
    LR_SCRATCH(scratch, pool);
    lr_atoms atoms;
    lr_jet jet;
    lr_exact value;
    const lr_jets jets = {&atoms, orders};
    LR_TRY(lr_atoms_init(scratch, &atoms, &out->cache->place));
    LR_TRY(lr_jet_of_tree(scratch, &jet, &jets, numerator));
    LR_TRY(lr_jet_pair(&jets, &value, &jet, moments));
    LR_TRY(write_exact_result(pool, out, &atoms, &value));
    return lr_pool_end(scratch);
}

static lr_status residue_by_monomials(lr_pool *pool, const component_result *out, const lr_poly *f)
{
    const lr_field *k = out->cache->point.field;
    mpq_ptr value;
    LR_NEW_RATIONALS(value, pool, k->degree + 1);
    LR_TRY(lr_component_cache_apply(pool, value, out->cache, f));
    LR_TRY(lr_coordinates_tree(pool, out->residue, out->cache->point.quotient, value));
    *out->sum = *out->residue;
    if (k->degree > 1) {
        LR_TRY(lr_component_cache_trace(value + k->degree, out->cache, value));
        LR_TRY(lr_expr_number(pool, out->sum, value + k->degree));
    }
    lr_free(value);
    return LR_OK;
}

/* One Taylor coefficient, where the operator has all those before it. */
static lr_status residue_without_operator(lr_pool *pool, const component_result *out,
                                          const lr_expr *numerator)
{
    const lr_system *system = out->cache->system;
    LR_SCRATCH(scratch, pool);
    lr_typed_terms terms;
    lr_linear_chart chart;
    lr_point point;
    mpq_ptr value;
    LR_TRY(lr_typed_terms_init(scratch, &terms, numerator));
    for (size_t i = 0; i < terms.bases.count; i++)
        if (!is_over_q(terms.bases.items[i], system->ring.nvars))
            return lr_not_separable(pool);
    LR_TRY(lr_program_compile_fractions(scratch, &terms.program, terms.bases.items,
                                        terms.bases.count));
    LR_TRY(lr_point_init(scratch, &point, &out->cache->component->prime, &lr_rationals));
    LR_TRY(lr_linear_chart_init(scratch, &chart, system, point.coordinates));
    LR_NEW_RATIONALS(value, scratch, 1);
    LR_TRY(chart.is_zero ? lr_linear_chart_residue(scratch, value, &chart, &terms, NULL)
                         : lr_not_separable(pool));
    LR_TRY(lr_expr_number(pool, out->residue, value));
    *out->sum = *out->residue;
    return lr_pool_end(scratch);
}

/* ---- In one variable, poles of the numerator join the denominator */

/* Moves the factors of `bottom` that are over Q into f, and divides the top by the others. */
static lr_status merge_poles(lr_pool *pool, lr_product *f, const lr_expr **top,
                             const lr_expr *bottom)
{
    const bool several = bottom->kind == LR_EXPR_PRODUCT;
    for (size_t i = 0; i < (several ? bottom->count : 1); i++) {
        const lr_expr *factor = several ? bottom->operands[i] : bottom;
        lr_product more;
        if (!is_over_q(factor, 1)) {
            LR_TRY(lr_expr_binary(pool, top, LR_EXPR_QUOTIENT, *top, factor));
            continue;
        }
        LR_TRY(lr_expr_expand_factored(pool, &more, &f->bases.ring, factor));
        for (size_t j = 0; j < more.bases.count; j++) {
            if (more.bases.items[j].length == 0)
                return LR_FAIL(pool, LR_UNDEFINED, "the numerator divides by zero");
            LR_TRY(lr_product_push(pool, f, more.bases.items + j, more.exponents[j]));
        }
    }
    return LR_OK;
}

static lr_status residue_with_merged_poles(lr_pool *pool, const component_result *out,
                                           const lr_system *system, const lr_expr *numerator)
{
    LR_SCRATCH(scratch, pool);
    const lr_product *own = system->denominators;
    const lr_expr *top, *bottom;
    lr_product f = {.bases.ring = system->ring};
    lr_system merged = {system->ring, &f};
    lr_poly moments;
    lr_table orders;
    size_t order;
    LR_TRY(lr_form_split(scratch, &top, &bottom, numerator));
    if (!bottom)
        return LR_UNDEFINED; /* with the message that the first try left */
    for (size_t i = 0; i < own->bases.count; i++)
        LR_TRY(lr_product_push(scratch, &f, own->bases.items + i, own->exponents[i]));
    LR_TRY(merge_poles(scratch, &f, &top, bottom));
    LR_TRY(lr_system_admit(scratch, &merged));
    LR_TRY(lr_poles_refine(scratch, &merged, &(lr_system){system->ring, &f}));
    lr_polys prime;
    LR_TRY(lr_polys_convert(scratch, &prime, &system->ring, &out->cache->component->prime));
    LR_TRY(lr_pole_order(scratch, &order, &merged, &prime));
    LR_TRY(lr_component_cache_open(out->cache));
    LR_TRY(lr_laurent_moments(scratch, &moments, merged.denominators, order, &out->cache->point));
    LR_TRY(lr_jet_orders(scratch, &orders, 1, moments.monomials, moments.length));
    LR_TRY(residue_by_jets(pool, out, top, &moments, &orders));
    return lr_pool_end(scratch);
}

/* ---- The whole map */

/* `expanded` is the numerator as a polynomial, if that is how it was written. */
static lr_status residue_on_component(lr_pool *pool, const component_result *out,
                                      const lr_expr *numerator, const lr_poly *expanded)
{
    lr_component_cache *cache = out->cache;
    if (cache->component->degree == 1 && (cache->component->op.length == 0 ||
                                          cache->component->multiplicity >= LARGE_MULTIPLICITY)) {
        const lr_status status = residue_without_operator(pool, out, numerator);
        if (status != LR_UNDEFINED)
            return status;
    }
    LR_TRY(lr_component_cache_operator(cache));
    const lr_component *component = cache->component;
    if (component->degree >= LARGE_FIELD && !lr_settings_of(pool)->certify &&
        is_over_q(numerator, component->prime.ring.nvars))
        return lr_residue_by_primes(pool, out->residue, out->sum, component, numerator);
    LR_TRY(lr_component_cache_open(cache));
    /* Residues of monomials pay off only from the second numerator on. */
    if (expanded && cache->uses++ > 0)
        return residue_by_monomials(pool, out, expanded);
    return residue_by_jets(pool, out, numerator, &cache->moments, &cache->orders);
}

static lr_status add_up_components(lr_pool *pool, lr_residue_answer *out, size_t count)
{
    const lr_expr *sum;
    mpq_ptr total;
    bool numbers = true;
    out->total = count == 1 ? out->sums[0] : NULL;
    for (size_t i = 0; i < count; i++) {
        if (!out->sums[i] || count == 1)
            return LR_OK;
        numbers &= out->sums[i]->number != NULL;
    }
    if (!numbers) {
        LR_TRY(lr_expr_nary(pool, &sum, LR_EXPR_SUM, out->sums, count));
        return lr_simplify(pool, &out->total, sum);
    }
    LR_NEW_RATIONALS(total, pool, 1);
    for (size_t i = 0; i < count; i++)
        mpq_add(total, total, out->sums[i]->number);
    return lr_expr_number(pool, &out->total, total);
}

static lr_status start_answer(lr_pool *pool, lr_residue_answer *out, size_t count)
{
    LR_NEW(out->residues, pool, 2 * count);
    out->sums = out->residues + count;
    return LR_OK;
}

lr_status lr_evaluate(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                      lr_evaluator *evaluator, const lr_expr *numerator)
{
    const lr_map *map = evaluator->map;
    const bool polynomial = lr_expr_is_expanded(numerator, map->system.ring.nvars);
    lr_poly expanded = {0};
    LR_TRY(start_answer(pool, out, map->count));
    if (polynomial)
        LR_TRY(lr_expr_expand(pool, &expanded, &map->system.ring, numerator));
    for (*failed = 0; *failed < map->count; ++*failed) {
        const component_result result = {evaluator->caches + *failed, out->residues + *failed,
                                         out->sums + *failed};
        const lr_status status =
            residue_on_component(pool, &result, numerator, polynomial ? &expanded : NULL);
        LR_TRY(status == LR_UNDEFINED && map->system.ring.nvars == 1
                   ? residue_with_merged_poles(pool, &result, &map->system, numerator)
                   : status);
    }
    lr_poly_free(&expanded);
    return add_up_components(pool, out, map->count);
}

/* ---- Functions that are known through their derivatives */

static lr_status residue_of_source(lr_pool *pool, const component_result *out, size_t index,
                                   lr_derivative_source source, void *data)
{
    lr_component_cache *cache = out->cache;
    LR_TRY(lr_component_cache_open(cache));
    const lr_operator *op = &cache->component->op;
    const lr_ring *ring = &cache->component->prime.ring;
    LR_SCRATCH(scratch, pool);
    const lr_expr **terms, *coefficient, *sum;
    lr_poly one;
    lr_table orders;
    LR_NEW(terms, scratch, op->length);
    for (size_t i = 0; i < op->length; i++) {
        LR_TRY(source(scratch, terms + i, index, op->orders + i * lr_ring_width(ring), data));
        LR_TRY(lr_expr_poly(scratch, &coefficient, op->coefficients + i));
        LR_TRY(lr_expr_binary(scratch, terms + i, LR_EXPR_PRODUCT, coefficient, terms[i]));
    }
    LR_TRY(lr_expr_nary(scratch, &sum, LR_EXPR_SUM, terms, op->length));
    LR_TRY(lr_poly_int(scratch, &one, &cache->moments.ring, 1));
    LR_TRY(lr_jet_orders(scratch, &orders, ring->nvars, NULL, 0));
    LR_TRY(residue_by_jets(pool, out, sum, &one, &orders));
    return lr_pool_end(scratch);
}

lr_status lr_evaluate_source(lr_pool *pool, lr_residue_answer *out, size_t *failed,
                             lr_evaluator *evaluator, lr_derivative_source source, void *data)
{
    const size_t count = evaluator->map->count;
    LR_TRY(start_answer(pool, out, count));
    for (*failed = 0; *failed < count; ++*failed) {
        const component_result result = {evaluator->caches + *failed, out->residues + *failed,
                                         out->sums + *failed};
        LR_TRY(residue_of_source(pool, &result, *failed, source, data));
    }
    return add_up_components(pool, out, count);
}

lr_status lr_taylor_coefficients(lr_pool *pool, const lr_expr **out, const lr_polys *prime,
                                 const lr_expr *function, const lr_exp *orders, size_t count)
{
    LR_SCRATCH(scratch, pool);
    lr_component component = {.prime = *prime};
    lr_component_cache cache = {.pool = scratch, .component = &component};
    lr_table needed;
    lr_atoms atoms;
    lr_jet jet;
    LR_TRY(lr_component_cache_open(&cache));
    component.degree = cache.point.quotient->dimension;
    LR_TRY(lr_jet_orders(scratch, &needed, prime->ring.nvars, orders, count));
    LR_TRY(lr_atoms_init(scratch, &atoms, &cache.place));
    LR_TRY(lr_jet_of_tree(scratch, &jet, &(lr_jets){&atoms, &needed}, function));
    for (size_t i = 0; i < count; i++) {
        LR_TRY(lr_exact_tree(&atoms, out + i,
                             jet.terms +
                                 lr_table_find(&needed, orders + i * lr_ring_width(&prime->ring))));
        LR_TRY(lr_expr_copy(pool, out + i, out[i]));
    }
    return lr_pool_end(scratch);
}
