#include "interpolate/short/shortest.h"

#include "interpolate/short/partial.h"

enum {
    SHORTEST_LOW_ORDER = 2,
    SHORTEST_ENOUGH = 4 /* a form so many times shorter ends the search */
};

/* Factors the terms, and takes their sum if it is shorter than `*best`, which may be NULL. */
static lr_status shortest_try(lr_pool *pool, const lr_expr **best, const lr_summation *sum,
                              lr_polys *known)
{
    const lr_expr *tree;
    for (size_t i = 0; i < sum->count; i++)
        LR_TRY(lr_factored_split(pool, sum->items + i, known));
    LR_TRY(lr_summation_tree(pool, &tree, sum));
    if (!*best || lr_expr_text_length(tree) < lr_expr_text_length(*best) + (sum->count == 1))
        *best = tree;
    return LR_OK;
}

lr_status lr_shortest_tree(lr_pool *pool, const lr_expr **out, const lr_summation *sum,
                           lr_polys *known, bool split)
{
    lr_factored fraction;
    lr_summation parts;
    bool fits;
    *out = NULL;
    LR_TRY(shortest_try(pool, out, sum, known));
    if (sum->count == 0)
        return LR_OK;
    LR_TRY(lr_summation_join(pool, &fits, &fraction, sum, lr_expr_text_length(*out) / 2 + 1));
    if (fits && sum->count > 1)
        LR_TRY(shortest_try(pool, out, &(lr_summation){1, 1, &fraction}, known));
    if (!fits || !split)
        return LR_OK;
    /* A derivative of a product is that product times a short sum with poles of low order. */
    uint32_t highest = 0;
    for (size_t i = 0; i < fraction.count; i++)
        highest = LR_MAX(highest, (uint32_t)-LR_MIN(fraction.items[i].exponent, 0));
    const size_t whole = lr_expr_text_length(*out);
    for (uint32_t depth = 1;
         depth <= highest && lr_expr_text_length(*out) > whole / SHORTEST_ENOUGH;
         depth = depth < SHORTEST_LOW_ORDER ? depth + 1 : LR_MAX(depth + 1, highest)) {
        LR_TRY(lr_partial_fractions(pool, &parts, &fraction, depth));
        if (parts.count > 1)
            LR_TRY(shortest_try(pool, out, &parts, known));
    }
    return LR_OK;
}
