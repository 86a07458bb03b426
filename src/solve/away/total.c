/* The residue of phi dx / g at a zero off h is that of phi h dx dt / (g, t h - 1), and the second
 * form has no other zeros. So a total with hypersurfaces left out is a plain one in more variables.
 */
#include "solve/away/cleared.h"

/* The symbols from `first` on move by `step`, to be `count` in all. */
typedef struct {
    uint32_t first, count;
    int32_t step;
} symbol_shift;

static uint32_t shifted_symbol(const symbol_shift *shift, uint32_t symbol)
{
    return symbol < shift->first ? symbol : (uint32_t)((int64_t)symbol + shift->step);
}

static lr_status shift_in_leaf(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const symbol_shift *shift = data;
    const lr_ring ring = {&lr_rationals, shift->count, LR_GREVLEX, 0};
    uint32_t *to;
    lr_poly f;
    if (e->kind == LR_EXPR_SYMBOL)
        return lr_expr_symbol(pool, out, shifted_symbol(shift, e->symbol));
    if (e->kind != LR_EXPR_POLY)
        return LR_OK;
    LR_NEW(to, pool, e->poly->ring.nvars);
    for (uint32_t s = 0; s < e->poly->ring.nvars; s++)
        to[s] = lr_poly_degree_in(e->poly, s) ? shifted_symbol(shift, s) : LR_ABSENT;
    LR_TRY(lr_poly_rename(pool, &f, &ring, e->poly, to));
    return lr_expr_poly(pool, out, &f);
}

static lr_status add_variables(lr_pool *pool, lr_question *q, lr_exprs *away)
{
    const lr_symbols old = q->frame.symbols;
    symbol_shift shift = {old.nvars, lr_symbols_count(&old) + (uint32_t)away->count,
                          (int32_t)away->count};
    lr_exprs *const lists[] = {&q->frame.minimal, &q->frame.approximate, &q->denominators,
                               &q->numerators, away};
    const char **names;
    LR_NEW(names, pool, shift.count);
    for (uint32_t s = 0; s < shift.count; s++)
        names[s] = "t";
    for (uint32_t s = 0; s < lr_symbols_count(&old); s++)
        names[shifted_symbol(&shift, s)] = old.names[s];
    q->frame.symbols.names = names;
    q->frame.symbols.nvars += (uint32_t)away->count;
    for (size_t i = 0; i < LR_COUNT(lists); i++)
        LR_TRY(lr_exprs_rewrite(pool, lists[i], shift_in_leaf, &shift));
    return LR_OK;
}

lr_status lr_totals_away(lr_pool *pool, lr_answer *out, const lr_question *q, const lr_exprs *away)
{
    const lr_symbols *symbols = &q->frame.symbols;
    lr_question extended = *q;
    lr_exprs h = *away;
    const lr_expr *equation, *minus_one;
    LR_TRY(add_variables(pool, &extended, &h));
    LR_TRY(lr_expr_ratio(pool, &minus_one, -1, 1));
    for (uint32_t j = 0; j < h.count; j++) {
        LR_TRY(lr_expr_symbol(pool, &equation, symbols->nvars + j));
        LR_TRY(lr_times_weight(pool, &equation, h.items[j]));
        LR_TRY(lr_expr_binary(pool, &equation, LR_EXPR_SUM, equation, minus_one));
        LR_TRY(lr_exprs_push(pool, &extended.denominators, equation));
    }
    const lr_expr *product;
    LR_TRY(lr_expr_nary(pool, &product, LR_EXPR_PRODUCT, h.items, h.count));
    for (size_t i = 0; i < extended.numerators.count; i++)
        LR_TRY(lr_times_weight(pool, extended.numerators.items + i, product));
    LR_TRY(lr_solve_totals(pool, out, &extended));
    symbol_shift back = {extended.frame.symbols.nvars, lr_symbols_count(symbols),
                         -(int32_t)h.count};
    for (size_t i = 0; i < out->residues->count; i++) {
        const lr_expr **total = &out->residues->results[i].exact.total;
        LR_TRY(lr_expr_rewrite(pool, total, *total, shift_in_leaf, &back));
    }
    return lr_exprs_rewrite(pool, &out->excluded, shift_in_leaf, &back);
}
