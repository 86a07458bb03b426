/* The choice of a solver for maps, residues and totals. A short cut gives LR_UNDEFINED to decline,
 * and the general solver then answers, or says why there is no answer. */
#include "solve/germ/germ.h"
#include "solve/separable.h"
#include "solve/solvers.h"

static lr_status try_separable(lr_pool *pool, lr_answer *out, const lr_question *q,
                               lr_solver solver)
{
    if (!lr_separable_pays(q, solver == lr_solve_separable_totals))
        return LR_UNDEFINED;
    LR_TRY(lr_check_denominators(pool, q));
    return solver(pool, out, q);
}

static lr_status separable_map(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return lr_separable_map(pool, out->map, q);
}

static lr_status map_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_NEW(out->map, pool, 1);
    const lr_status status = try_separable(pool, out, q, separable_map);
    return status == LR_UNDEFINED ? lr_find_map(pool, out->map, q, true) : status;
}

static lr_status residues_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    lr_question on_map = *q;
    lr_map_report map;
    const bool values_only = q->values_only || q->kind == lr_ask_totals;
    lr_status status = values_only ? try_separable(pool, out, q, lr_solve_separable) : LR_UNDEFINED;
    if (status == LR_UNDEFINED && values_only)
        status = try_separable(pool, out, q, lr_solve_graded);
    if (status != LR_UNDEFINED)
        return status;
    status = try_separable(pool, &(lr_answer){.map = &map}, q, separable_map);
    LR_TRY(status == LR_UNDEFINED ? lr_find_map(pool, &map, q, false) : status);
    on_map.known = &map;
    return lr_solve_on_map(pool, out, &on_map);
}

/* At a pole of a numerator it takes the map to merge it, or to name the component. */
static lr_status totals_of_polynomials(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    LR_TRY(lr_check_denominators(pool, q));
    lr_status status = try_separable(pool, out, q, lr_solve_separable_totals);
    if (status == LR_UNDEFINED && !LR_BY_DMODULES(q->method))
        status = lr_solve_totals(pool, out, q);
    LR_TRY(status == LR_UNDEFINED ? residues_of_polynomials(pool, out, q) : status);
    out->residues->totals_only = true;
    return LR_OK;
}

lr_status lr_ask_map(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return lr_solve_germ_map(pool, out, q, map_of_polynomials);
}

lr_status lr_ask_residues(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return lr_solve_germ(pool, out, q, residues_of_polynomials);
}

lr_status lr_ask_totals(lr_pool *pool, lr_answer *out, const lr_question *q)
{
    return lr_solve_germ(pool, out, q, totals_of_polynomials);
}
