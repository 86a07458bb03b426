#include "residue/dmodule/steps.h"

lr_status lr_show_list(lr_pool *pool, const lr_observation *steps, lr_step_kind kind,
                       uint32_t order, const lr_polys *objects)
{
    if (!steps || !steps->observer->see)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_step step = steps->about;
    step.kind = kind;
    step.order = order;
    step.operators = objects->ring.order == LR_BLOCK;
    step.objects = *objects;
    LR_TRY(steps->observer->see(scratch, &step, steps->observer->data));
    return lr_pool_end(scratch);
}

lr_status lr_show_symbol(lr_pool *pool, const lr_observation *steps, lr_step_kind kind,
                         const lr_residue_field *field, lr_poly symbol)
{
    if (!steps)
        return LR_OK;
    lr_polys objects;
    LR_TRY(kind == LR_STEP_H ? lr_symbol_coefficients(pool, &objects, field, &symbol)
                             : lr_symbols_operators(pool, &objects, field,
                                                    &(lr_polys){symbol.ring, 1, 1, &symbol}));
    return lr_show_list(pool, steps, kind, 0, &objects);
}

lr_status lr_show_noether(lr_pool *pool, const lr_observation *steps, const lr_residue_field *field,
                          const lr_polys *noether)
{
    for (size_t next = 0; steps && next < noether->count;) {
        lr_polys symbols = {.ring = noether->ring, .items = noether->items + next}, operators;
        const lr_exp order = lr_poly_degree(symbols.items);
        for (; next < noether->count && lr_poly_degree(&noether->items[next]) == order; next++)
            symbols.count++;
        LR_TRY(lr_symbols_operators(pool, &operators, field, &symbols));
        LR_TRY(lr_show_list(pool, steps, LR_STEP_NOETHER, order, &operators));
    }
    return LR_OK;
}

/* Only L_i has its leading term, so in any solution the coefficient of that term is s_i. Each basic
 * solution has one free unknown s_j = 1. This takes its s_i times s_j from each equation i < j, and
 * drops equation j. */
static lr_status show_free_unknown(lr_pool *pool, lr_poly *equations, const lr_residue_field *field,
                                   const lr_table *leads, const lr_poly *solution)
{
    const uint32_t j = lr_table_find(leads, solution->monomials);
    lr_polys coefficients;
    LR_TRY(lr_symbol_coefficients(pool, &coefficients, field, solution));
    for (size_t t = 0; t < solution->length; t++) {
        const uint32_t i = lr_table_find(leads, lr_poly_monomial(solution, t));
        if (i == LR_ABSENT)
            continue;
        LR_TRY(lr_poly_place(pool, &coefficients.items[t], &coefficients.items[t], j));
        LR_TRY(lr_poly_sub(pool, &equations[i], &equations[i], &coefficients.items[t]));
    }
    return LR_OK;
}

lr_status lr_show_system(lr_pool *pool, const lr_observation *steps, uint32_t order,
                         const lr_residue_field *field, const lr_polys *noether,
                         const lr_polys *solutions)
{
    if (!steps)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_polys system = {.ring = field->residues.ring};
    lr_table leads;
    lr_poly *equations;
    LR_TRY(lr_table_init(scratch, &leads, &noether->ring));
    LR_NEW(equations, scratch, noether->count);
    for (uint32_t i = 0, id; i < noether->count; i++) {
        LR_TRY(lr_table_insert(&leads, &id, noether->items[i].monomials));
        LR_TRY(lr_poly_int(scratch, &equations[i], &system.ring, 1));
        LR_TRY(lr_poly_place(scratch, &equations[i], &equations[i], i));
    }
    for (size_t j = 0; j < solutions->count; j++)
        LR_TRY(show_free_unknown(scratch, equations, field, &leads, &solutions->items[j]));
    for (size_t i = 0; i < noether->count; i++)
        if (equations[i].length > 0)
            LR_TRY(lr_polys_push(scratch, &system, &equations[i]));
    LR_TRY(lr_show_list(scratch, steps, LR_STEP_SYSTEM, order, &system));
    return lr_pool_end(scratch);
}
