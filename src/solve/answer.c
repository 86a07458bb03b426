#include "solve/answer.h"

lr_status lr_exprs_of_polys(lr_pool *pool, lr_exprs *out, const lr_polys *list, uint32_t rank)
{
    *out = (lr_exprs){0};
    for (size_t i = 0; i < list->count; i++) {
        for (uint32_t position = 0; position < LR_MAX(rank, 1); position++) {
            lr_poly entry = list->items[i];
            const lr_expr *tree;
            if (rank > 0)
                LR_TRY(lr_poly_slice(pool, &entry, &entry, position, 1));
            LR_TRY(lr_expr_poly(pool, &tree, &entry));
            LR_TRY(lr_exprs_push(pool, out, tree));
        }
    }
    return LR_OK;
}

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
