/* Listing the values in an answer. */
#include "solve/answer.h"

static lr_status gather_trees(lr_pool *pool, lr_exprs *out, const lr_expr *const *trees,
                              size_t count)
{
    for (size_t i = 0; trees && i < count; i++)
        if (trees[i])
            LR_TRY(lr_exprs_push(pool, out, trees[i]));
    return LR_OK;
}

static lr_status gather_list_report(lr_pool *pool, lr_exprs *out, const lr_list_report *list)
{
    for (size_t i = 0; i < list->operator_count; i++)
        LR_TRY(lr_exprs_append(pool, out, &list->operators[i].coefficients));
    return lr_exprs_append(pool, out, &list->items);
}

lr_status lr_push_map_trees(lr_pool *pool, lr_exprs *trees, const lr_map_answer *map,
                            bool with_operators)
{
    for (size_t i = 0; i < map->count; i++) {
        LR_TRY(lr_exprs_append(pool, trees, &map->components[i].prime));
        if (with_operators)
            LR_TRY(lr_exprs_append(pool, trees, &map->components[i].coefficients));
    }
    return LR_OK;
}

static lr_status gather_results(lr_pool *pool, lr_exprs *out, const lr_residues_report *residues)
{
    for (size_t i = 0; i < residues->count; i++) {
        const lr_residue_answer *exact = &residues->results[i].exact;
        const lr_map_answer *map = lr_components_of(residues, i);
        const size_t count = residues->totals_only ? 0 : map->count;
        if (count > 0 && (i == 0 || residues->results[i].map))
            LR_TRY(lr_push_map_trees(pool, out, map, false));
        LR_TRY(gather_trees(pool, out, exact->residues, count));
        for (size_t k = 0; exact->sums && k < count; k++)
            LR_TRY(gather_trees(pool, out, exact->sums + k, map->components[k].degree > 1));
        LR_TRY(gather_trees(pool, out, &exact->total, 1));
    }
    return LR_OK;
}

lr_status lr_answer_trees(lr_pool *pool, lr_exprs *out, const lr_answer *answer)
{
    const lr_decomposition_report *parts = answer->decomposition;
    *out = (lr_exprs){0};
    if (answer->list)
        return gather_list_report(pool, out, answer->list);
    if (answer->map)
        return lr_push_map_trees(pool, out, &answer->map->answer, true);
    if (answer->residues)
        return gather_results(pool, out, answer->residues);
    if (answer->factors) {
        LR_TRY(lr_exprs_push(pool, out, answer->factors->unit));
        return lr_exprs_append(pool, out, &answer->factors->factors);
    }
    if (answer->pairing) {
        LR_TRY(lr_exprs_append(pool, out, &answer->pairing->matrix));
        LR_TRY(lr_exprs_append(pool, out, &answer->pairing->dual));
        return gather_trees(pool, out, &answer->pairing->socle, 1);
    }
    for (size_t i = 0; i < parts->count; i++)
        LR_TRY(gather_list_report(pool, out, &parts->lists[i]));
    return lr_push_map_trees(
        pool, out, &(lr_map_answer){.count = parts->count, .components = parts->components}, true);
}
