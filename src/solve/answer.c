#include "solve/answer.h"

/* The basis of a rational point is x_n - b_n, ..., x_1 - b_1 in every order. */
static lr_status point_of_prime(lr_pool *pool, lr_exprs *out, const lr_polys *prime)
{
    mpq_ptr coordinate;
    LR_NEW_RATIONALS(coordinate, pool, 1);
    for (size_t i = prime->count; i-- > 0;) {
        const lr_poly *linear = &prime->items[i];
        const lr_expr *tree;
        mpq_set_ui(coordinate, 0, 1);
        if (linear->length > 1)
            mpq_neg(coordinate, lr_poly_coefficient(linear, 1));
        LR_TRY(lr_expr_number(pool, &tree, coordinate));
        LR_TRY(lr_exprs_push(pool, out, tree));
    }
    lr_free(coordinate);
    return LR_OK;
}

lr_status lr_answer_of_prime(lr_pool *pool, lr_component_answer *out, const lr_polys *prime,
                             size_t degree, size_t multiplicity)
{
    *out = (lr_component_answer){.degree = degree, .multiplicity = multiplicity};
    LR_TRY(lr_exprs_of_polys(pool, &out->prime, prime, 0));
    return degree == 1 && prime->count == prime->ring.nvars
               ? point_of_prime(pool, &out->point, prime)
               : LR_OK;
}

lr_status lr_answer_of_map(lr_pool *pool, lr_map_answer *out, const lr_map *map)
{
    lr_component_answer *answers;
    LR_NEW(answers, pool, map->count);
    for (size_t i = 0; i < map->count; i++) {
        const lr_component *c = &map->components[i];
        const lr_polys coefficients = {.count = c->op.length, .items = c->op.coefficients};
        LR_TRY(lr_answer_of_prime(pool, &answers[i], &c->prime, c->degree, c->multiplicity));
        LR_TRY(lr_exprs_of_polys(pool, &answers[i].coefficients, &coefficients, 0));
        answers[i].orders = c->op.orders;
    }
    *out = (lr_map_answer){.count = map->count,
                           .components = answers,
                           .complete = map->complete,
                           .proved = map->proved};
    return LR_OK;
}

const lr_exprs *lr_answer_away(const lr_answer *answer)
{
    static const lr_exprs none = {0};
    return answer->map        ? &answer->map->away
           : answer->residues ? &answer->residues->map.away
           : answer->pairing  ? &answer->pairing->away
                              : &none;
}

static bool same_heading(const lr_residues_report *a, const lr_residues_report *b)
{
    return a->kind == b->kind && a->totals_only == b->totals_only &&
           lr_exprs_equal(&a->eta, &b->eta) &&
           lr_exprs_equal(&a->map.denominators, &b->map.denominators) &&
           lr_exprs_equal(&a->map.away, &b->map.away);
}

lr_status lr_join_results(lr_pool *pool, lr_answer *out, const lr_answer *const *parts,
                          size_t count)
{
    lr_result *results = NULL;
    size_t capacity = 0, length = 0;
    *out = *parts[0];
    for (size_t k = 0; k < count; k++) {
        const lr_residues_report *part = parts[k]->residues;
        if (!same_heading(part, out->residues))
            return LR_FAIL(pool, LR_ARGUMENT,
                           "only results of one kind, on the same denominators, can be joined");
        for (size_t i = 0; i < part->count; i++) {
            LR_RESERVE(results, pool, capacity, length + 1);
            results[length] = part->results[i];
            results[length++].map = lr_components_of(part, i);
        }
        out->guarantee = LR_MIN(out->guarantee, parts[k]->guarantee);
    }
    LR_NEW(out->residues, pool, 1);
    *out->residues = *parts[0]->residues;
    out->residues->results = results;
    out->residues->count = length;
    return LR_OK;
}

/* ---- Listing the values in an answer */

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
