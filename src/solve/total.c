/* The sum over all zeros, for rational numerators. It needs no map. */
#include "core/context.h"
#include "expr/expand.h"
#include "residue/total/lifted.h"
#include "residue/total/sum.h"
#include "solve/solvers.h"

static lr_status totals_over_q(lr_pool *pool, lr_result *results, const lr_question *q)
{
    LR_SCRATCH(scratch, pool);
    const size_t count = q->numerators.count;
    lr_system system;
    lr_polys f;
    lr_summand *numerators;
    mpq_ptr sums;
    LR_TRY(lr_system_of(scratch, &system, q));
    LR_TRY(lr_system_expand(scratch, &f, &system));
    LR_NEW(numerators, scratch, count);
    LR_NEW_RATIONALS(sums, scratch, count);
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_summand_init(scratch, numerators + i, &f.ring, q->numerators.items[i]));
    LR_TRY(lr_residue_sums(scratch, sums, &f, numerators, count));
    for (size_t i = 0; i < count; i++)
        LR_TRY(lr_expr_number(pool, &results[i].exact.total, sums + i));
    return lr_pool_end(scratch);
}

typedef struct {
    lr_family family;
    lr_summand numerator;
    lr_formula polynomial; /* the same, if it is a short one and so to be multiplied out */
    const lr_trace *trace;
    uint32_t failed_forms;
} total_problem;

static lr_status summand_at(lr_pool *pool, lr_summand *out, const total_problem *problem,
                            const lr_valuation *at)
{
    lr_formula formula;
    *out = problem->numerator;
    if (!out->expanded)
        return LR_OK;
    LR_TRY(lr_formula_at(pool, &formula, &problem->polynomial, at));
    LR_TRY(lr_product_expand(pool, &out->top, &formula.top));
    return lr_product_expand(pool, &out->bottom, &formula.bottom);
}

static lr_status total_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                 bool learning, void *data)
{
    total_problem *problem = data;
    lr_polys f;
    lr_quotient q;
    lr_summand numerator;
    void *residue, *sum;
    LR_TRY(lr_family_at(pool, &f, &problem->family, at));
    LR_TRY(lr_quotient_by(pool, &q, &f, learning, &problem->trace));
    LR_TRY(summand_at(pool, &numerator, problem, at));
    LR_NEW_VECTOR(residue, pool, at->ring.field, q.dimension);
    LR_NEW_VECTOR(sum, pool, at->ring.field, 1);
    LR_TRY(lr_global_residue(pool, residue, &q, &f));
    lr_summation s = {&q,         residue,
                      at->values, at->domain->ring.nvars,
                      NULL,       learning ? 0 : problem->failed_forms};
    LR_TRY(lr_residue_sums_in(pool, sum, &s, &numerator, 1));
    if (learning)
        problem->failed_forms = s.failed_forms;
    return lr_polys_push_constant(pool, out, sum);
}

static lr_status prepare_numerator(lr_pool *pool, total_problem *problem, const lr_expr *e)
{
    const lr_domain *domain = &problem->family.domain;
    const uint32_t nvars = domain->symbols.nvars;
    const lr_expr *rewritten;
    bool is_short;
    LR_TRY(lr_domain_rewrite(pool, &rewritten, domain, e));
    LR_TRY(lr_summand_compile(pool, &problem->numerator, &is_short, rewritten, nvars));
    problem->numerator.expanded =
        is_short && lr_expr_classify_in(rewritten, nvars) == LR_CLASS_POLYNOMIAL;
    return problem->numerator.expanded ? lr_formula_init(pool, &problem->polynomial, domain, e)
                                       : LR_OK;
}

static lr_status total_of_family(lr_pool *pool, const lr_expr **out, const lr_question *q,
                                 const lr_expr *numerator)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    LR_SCRATCH(scratch, pool);
    total_problem problem = {0};
    lr_exprs found;
    LR_TRY(lr_family_init(scratch, &problem.family, &system, &(lr_exprs){1, 1, &numerator}));
    LR_TRY(prepare_numerator(scratch, &problem, numerator));
    LR_TRY(lr_rebuild(scratch, &found, &problem.family.domain, "summing residues", total_at_values,
                      &problem));
    LR_TRY(lr_expr_copy(pool, out, found.items[0]));
    return lr_pool_end(scratch);
}

lr_status lr_solve_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    const bool over_q = lr_is_over_q(q) && !lr_is_parametric(&q->frame.symbols, &q->numerators);
    bool fractions = !lr_settings_of(pool)->certify;
    lr_result *results;
    for (size_t i = 0; i < q->numerators.count; i++)
        fractions &= lr_is_parametric_fraction(q->numerators.items[i]);
    if (q->method == LR_METHOD_DMODULE || !(over_q || fractions))
        return LR_UNDEFINED;
    LR_TRY(lr_start_results(
        pool, &results, out, q,
        &(lr_map_report){.denominators = q->denominators, .answer.complete = true}));
    for (size_t i = 0; !over_q && i < q->numerators.count; i++)
        LR_TRY(lr_name_numerator(
            pool, total_of_family(pool, &results[i].exact.total, q, results[i].numerator), q, i));
    return over_q ? totals_over_q(pool, results, q) : LR_OK;
}
