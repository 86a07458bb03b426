#include "parametric/rebuild.h"

#include "core/context.h"
#include "groebner/image.h"
#include "interpolate/search/search.h"
#include "interpolate/short/tree.h"
#include "interpolate/value.h"
#include "parametric/coefficient.h"

/* Adding up is given up after this many samples, and one more for each character of the terms. */
enum { REBUILD_LEAST_BUDGET = 2048 };

typedef struct {
    const lr_domain *domain;
    lr_evaluation evaluation;
    void *data;
} rebuild_problem;

static lr_status rebuild_field(lr_pool *pool, const lr_field **out, const lr_field *lanes,
                               void *data)
{
    lr_point constants;
    LR_TRY(lr_point_init(pool, &constants, &((rebuild_problem *)data)->domain->relations, lanes));
    *out = constants.field;
    return LR_OK;
}

static lr_status rebuild_probe(lr_pool *pool, lr_image *out, const lr_field *lanes,
                               const lr_lanes *point, bool learning, void *data)
{
    const rebuild_problem *problem = data;
    lr_valuation at;
    LR_TRY(lr_valuation_init(pool, &at, problem->domain, lanes, point));
    lr_polys results = {.ring = at.ring};
    LR_TRY(problem->evaluation(pool, &results, &at, learning, problem->data));
    return lr_polys_to_image(pool, out, &results);
}

static lr_black_box rebuild_box(rebuild_problem *problem, const char *stage)
{
    const lr_domain *domain = problem->domain;
    return (lr_black_box){domain->nparams, domain->degree, rebuild_field,
                          rebuild_probe,   stage,          problem};
}

lr_status lr_at_generic_values(lr_pool *pool, const lr_domain *domain, lr_evaluation evaluation,
                               void *data)
{
    rebuild_problem problem = {domain, evaluation, data};
    const lr_black_box box = rebuild_box(&problem, NULL);
    lr_sampler sampler;
    return lr_sampler_init(pool, &sampler, &box);
}

/* The factors of some trees as they are written, with 1 for any symbol that is no parameter. */
static lr_status rebuild_candidates(lr_pool *pool, lr_polys *out, const lr_domain *domain,
                                    const lr_exprs *trees)
{
    uint32_t *to;
    *out = (lr_polys){.ring = {&lr_rationals, domain->nparams, LR_GREVLEX, 0}};
    LR_NEW(to, pool, domain->ring.nvars);
    for (uint32_t s = 0; s < domain->ring.nvars; s++)
        to[s] = LR_ABSENT;
    for (uint32_t i = 0; i < domain->nparams; i++)
        to[domain->params[i]] = i;
    for (size_t i = 0; i < trees->count; i++) {
        lr_formula formula;
        LR_TRY(lr_formula_init(pool, &formula, domain, trees->items[i]));
        LR_TRY(lr_polys_append(pool, out, &formula.top.bases));
        LR_TRY(lr_polys_append(pool, out, &formula.bottom.bases));
    }
    return lr_polys_rename(pool, out, &out->ring, out, to);
}

lr_status lr_rebuild_with(lr_pool *pool, bool *found, lr_exprs *out, const lr_domain *domain,
                          const char *stage, lr_evaluation evaluation, void *data,
                          const lr_rebuild_hints *hints)
{
    rebuild_problem problem = {domain, evaluation, data};
    const lr_black_box box = rebuild_box(&problem, stage);
    lr_polys likely;
    const bool factored = hints->factored || lr_settings_of(pool)->factored;
    const lr_search_options options = {&likely, hints->budget, !factored};
    lr_coefficients values = {.domain = domain,
                              .factored = factored,
                              .known = {.ring = domain->ring},
                              .algebraic = {.box = &box}};
    LR_TRY(rebuild_candidates(pool, &likely, domain, &hints->candidates));
    LR_TRY(lr_search_functions(pool, &values.found, &box, &options));
    *found = values.found.expanded.parts || values.found.sums;
    /* The shape is that of lr_polys_to_image: the count, the lengths, and the monomials. */
    const uint32_t count = values.found.expanded.shape[0],
                   *lengths = values.found.expanded.shape + 1;
    const lr_exp *m = lengths + count;
    *out = (lr_exprs){0};
    for (size_t i = 0, value = 0; *found && i < count; i++) {
        const lr_expr **terms, *sum;
        LR_NEW(terms, pool, lengths[i]);
        for (uint32_t t = 0; t < lengths[i]; t++, m += domain->symbols.nvars + 2)
            LR_TRY(lr_coefficient_tree(pool, &terms[t], &values, value++, m));
        LR_TRY(lr_expr_nary(pool, &sum, LR_EXPR_SUM, terms, lengths[i]));
        LR_TRY(lr_exprs_push(pool, out, sum));
    }
    return LR_OK;
}

lr_status lr_rebuild(lr_pool *pool, lr_exprs *out, const lr_domain *domain, const char *stage,
                     lr_evaluation evaluation, void *data)
{
    const lr_rebuild_hints hints = {.budget = SIZE_MAX};
    bool found;
    LR_TRY(lr_rebuild_with(pool, &found, out, domain, stage, evaluation, data, &hints));
    return found ? LR_OK : lr_too_many_terms(pool);
}

static lr_status rebuild_add_up(lr_pool *pool, lr_polys *out, const lr_valuation *at, bool learning,
                                void *data)
{
    (void)learning;
    lr_poly sum;
    LR_TRY(lr_poly_int(pool, &sum, &at->ring, 1));
    LR_TRY(
        lr_expr_value(pool, sum.coefficients, *(const lr_expr **)data, at->ring.field, at->values));
    lr_poly_drop_zeros(&sum);
    return lr_polys_push(pool, out, &sum);
}

lr_status lr_rebuild_sum(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                         const lr_exprs *terms)
{
    const bool factored = lr_settings_of(pool)->factored && domain->nparams > 0;
    const lr_expr *sum;
    lr_exprs result;
    bool found;
    LR_TRY(lr_expr_nary(pool, out, LR_EXPR_SUM, terms->items, terms->count));
    if (terms->count == 0)
        return LR_OK;
    const size_t length = lr_expr_text_length(*out);
    LR_TRY(lr_domain_rewrite(pool, &sum, domain, *out));
    const lr_rebuild_hints hints = {.budget = REBUILD_LEAST_BUDGET + length};
    LR_TRY(lr_rebuild_with(pool, &found, &result, domain, "adding residues", rebuild_add_up, &sum,
                           &hints));
    if (found && (!factored || lr_expr_text_length(result.items[0]) <= length))
        *out = result.items[0];
    return LR_OK;
}
