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
