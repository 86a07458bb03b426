#include "interpolate/short/shortest.h"

#include "interpolate/short/partial.h"

enum {
    SHORTEST_LOW_ORDER = 2,
    SHORTEST_ENOUGH = 4 /* a form so many times shorter ends the search */
};

/* Factors the terms, and takes their sum if it is shorter than `*best`, which may be NULL. */
static lr_status shortest_try(lr_pool *pool, const lr_expr **best, const lr_factored_sum *sum,
                              lr_polys *known)
{
    const lr_expr *tree;
    for (size_t i = 0; i < sum->count; i++)
        LR_TRY(lr_factored_split(pool, sum->items + i, known));
    LR_TRY(lr_factored_sum_tree(pool, &tree, sum));
    if (!*best || lr_expr_text_length(tree) < lr_expr_text_length(*best) + (sum->count == 1))
        *best = tree;
    return LR_OK;
}

/* A derivative of a product is that product times a short sum with poles of low order. So those are
 * tried first. */
static lr_status shortest_split(lr_pool *pool, const lr_expr **best, size_t enough,
                                const lr_poly *top, const lr_factored *rest, lr_polys *known)
{
    uint32_t highest = 0;
    for (size_t i = 0; i < rest->count; i++)
        highest = LR_MAX(highest, (uint32_t)-LR_MIN(rest->items[i].exponent, 0));
    for (uint32_t depth = 1; depth <= highest && lr_expr_text_length(*best) > enough;
         depth = depth < SHORTEST_LOW_ORDER ? depth + 1 : LR_MAX(depth + 1, highest)) {
        lr_factored_sum parts;
        LR_TRY(lr_partial_fractions(pool, &parts, top, rest, depth));
        if (parts.count > 1)
            LR_TRY(shortest_try(pool, best, &parts, known));
    }
    return LR_OK;
}

/* Splits the longest simple factor of the numerator, and then all of it if that is little more. */
static lr_status shortest_partial(lr_pool *pool, const lr_expr **best, const lr_factored *f,
                                  lr_polys *known)
{
    const size_t enough = lr_expr_text_length(*best) / SHORTEST_ENOUGH;
    lr_poly longest = lr_poly_zero(&f->ring), whole;
    lr_factored rest, poles;
    bool fits;
    LR_TRY(lr_factored_one(pool, &poles, &f->ring));
    mpz_set(mpq_denref(poles.unit), mpq_denref(f->unit));
    for (size_t i = 0; i < f->count; i++) {
        const lr_base_power *power = f->items + i;
        if (power->exponent == 1 && power->base.length >= longest.length)
            longest = power->base;
        LR_TRY(lr_factored_put(pool, &poles, &power->base, LR_MIN(power->exponent, 0)));
    }
    if (longest.length < 2 || poles.count == 0)
        return LR_OK;
    LR_TRY(lr_factored_mul(pool, &rest, f, NULL, 0));
    LR_TRY(lr_factored_put(pool, &rest, &longest, -1));
    LR_TRY(shortest_split(pool, best, enough, &longest, &rest, known));
    if (rest.count == poles.count || lr_expr_text_length(*best) <= enough)
        return LR_OK;
    LR_TRY(lr_factored_expand(pool, &fits, &whole, f, 1, 2 * longest.length + 2));
    return fits ? shortest_split(pool, best, enough, &whole, &poles, known) : LR_OK;
}

lr_status lr_shortest_tree(lr_pool *pool, const lr_expr **out, const lr_factored_sum *sum,
                           lr_polys *known, bool split)
{
    lr_factored fraction;
    bool fits;
    *out = NULL;
    LR_TRY(shortest_try(pool, out, sum, known));
    if (sum->count == 0)
        return LR_OK;
    LR_TRY(lr_factored_sum_join(pool, &fits, &fraction, sum, lr_expr_text_length(*out) / 2 + 1));
    if (fits && sum->count > 1)
        LR_TRY(shortest_try(pool, out, &(lr_factored_sum){1, 1, &fraction}, known));
    return fits && split ? shortest_partial(pool, out, &fraction, known) : LR_OK;
}
