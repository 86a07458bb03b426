/* The residues of numerators on a map. */
#include "core/context.h"
#include "expr/expand.h"
#include "notation/notation.h"
#include "solve/solvers.h"

lr_status lr_start_results(lr_pool *pool, lr_result **results, lr_answer *out, const lr_question *q,
                           const lr_map_report *map)
{
    LR_NEW(*results, pool, q->numerators.count);
    LR_NEW(out->residues, pool, 1);
    *out->residues =
        (lr_residues_report){.map = *map, .count = q->numerators.count, .results = *results};
    for (size_t i = 0; i < q->numerators.count; i++)
        (*results)[i].numerator = q->numerators.items[i];
    return LR_OK;
}

lr_status lr_name_component(lr_pool *pool, lr_status status, const lr_question *q, size_t component)
{
    const char *prime;
    if (status != LR_UNDEFINED || component >= q->known->answer.count)
        return status;
    LR_TRY(
        lr_quote(pool, &prime, &q->frame.symbols, &q->known->answer.components[component].prime));
    return LR_FAIL(pool, status, "%s on the component <%s>", lr_pool_context(pool)->message, prime);
}

lr_status lr_name_numerator(lr_pool *pool, lr_status status, const lr_question *q, size_t index)
{
    if (q->numerators.count == 1 || (status != LR_UNDEFINED && status != LR_ARGUMENT))
        return status;
    return LR_FAIL(pool, status, "numerator %zu: %s", index + 1, lr_pool_context(pool)->message);
}

/* Exact values know nothing of declared constants, and do not cancel fractions of parameters. */
static bool needs_interpolation(const lr_question *q, const lr_expr *e)
{
    const lr_symbols *symbols = &q->frame.symbols;
    if (!q->known->rational ||
        (symbols->nconstants > 0 &&
         lr_expr_has_symbols(e, symbols->nvars + symbols->nparams, symbols->nconstants)))
        return true;
    return symbols->nparams > 0 && lr_expr_has_symbols(e, symbols->nvars, symbols->nparams) &&
           lr_is_parametric_fraction(e) && lr_expr_classify(e) != LR_CLASS_POLYNOMIAL;
}

lr_status lr_solve_on_map(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_SCRATCH(scratch, pool);
    lr_result *results;
    lr_evaluator *evaluator = NULL;
    LR_TRY(lr_start_results(pool, &results, out, q, q->known));
    if (q->known->rational)
        LR_TRY(lr_evaluator_new(scratch, &evaluator, q->known->rational));
    for (size_t i = 0, failed = SIZE_MAX; i < q->numerators.count; i++, failed = SIZE_MAX) {
        const lr_expr *e = results[i].numerator;
        const bool interpolated = needs_interpolation(q, e);
        LR_TRY(lr_progress(pool, "numerators", i, q->numerators.count));
        const lr_status status = interpolated
                                     ? lr_family_residues(pool, &results[i].exact, &failed, q, e)
                                     : lr_evaluate(pool, &results[i].exact, &failed, evaluator, e);
        LR_TRY(lr_name_numerator(pool, lr_name_component(pool, status, q, failed), q, i));
        if (!q->known->answer.proved)
            out->guarantee = LR_CHECKED;
    }
    return lr_pool_end(scratch);
}
