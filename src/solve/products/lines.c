#include "solve/products/lines.h"

#include "expr/expand.h"
#include "solve/germ/origin.h"

/* The linear part of a tree of degree 1, made monic; or zero if that part is not over Q. */
static lr_status line_of_linear(lr_pool *pool, lr_poly *out, const lr_symbols *symbols,
                                const lr_expr *e)
{
    const lr_ring all = {&lr_rationals, lr_symbols_count(symbols), LR_GREVLEX, 0};
    const lr_ring own = {&lr_rationals, symbols->nvars, LR_GREVLEX, 0};
    lr_exprs varying = {0};
    *out = lr_poly_zero(&own);
    for (size_t i = 0; e->kind == LR_EXPR_SUM && i < e->count; i++)
        if (lr_expr_has_symbols(e->operands[i], 0, own.nvars))
            LR_TRY(lr_exprs_push(pool, &varying, e->operands[i]));
    if (varying.count > 0)
        LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_SUM, varying.items, varying.count));
    if (lr_expr_classify(e) != LR_CLASS_POLYNOMIAL)
        return LR_OK;
    lr_poly f;
    LR_TRY(lr_expr_expand(pool, &f, &all, e));
    for (size_t t = 0; t < f.length; t++) {
        const lr_exp *m = lr_poly_monomial(&f, t);
        bool varies = false;
        for (uint32_t var = 0; var < own.nvars; var++)
            varies |= m[var] > 0;
        if (varies && LR_DEGREE(&all, m) > 1)
            return LR_OK;
        if (!varies)
            lr_vector_zero(all.field, lr_at(all.field, f.coefficients, t), 1);
    }
    lr_poly_drop_zeros(&f);
    LR_TRY(lr_poly_rename(pool, out, &own, &f, NULL));
    return lr_poly_monic(pool, out, out);
}

/* Compares each part of a tree with the form found so far, which is zero at first. */
static lr_status line_find(lr_pool *pool, bool *agrees, lr_poly *form, const lr_symbols *symbols,
                           const lr_expr *e)
{
    const uint32_t degree = lr_written_degree(e, symbols->nvars);
    lr_poly own = {0};
    if (degree == 1)
        LR_TRY(line_of_linear(pool, &own, symbols, e));
    if (own.length > 0) {
        *agrees &= form->length == 0 || lr_poly_equal(form, &own);
        *form = own;
    } else if (degree > 0) {
        *agrees &= e->count > 0;
        for (size_t i = 0; *agrees && i < e->count; i++)
            LR_TRY(line_find(pool, agrees, form, symbols, e->operands[i]));
    }
    return LR_OK;
}

lr_status lr_lines_take(lr_pool *pool, bool *taken, lr_lines *lines, const lr_symbols *symbols,
                        const lr_expr *base, int32_t exponent, bool opens)
{
    lr_poly form = {0};
    size_t i = 0;
    *taken = opens || lines->count > 0;
    if (*taken)
        LR_TRY(line_find(pool, taken, &form, symbols, base));
    while (*taken && i < lines->count && !lr_poly_equal(lines->items[i].form->poly, &form))
        i++;
    *taken &= opens || i < lines->count;
    if (!*taken)
        return LR_OK;
    if (i == lines->count) {
        LR_RESERVE(lines->items, pool, lines->capacity, ++lines->count);
        LR_TRY(lr_expr_poly(pool, &lines->items[i].form, &form));
    }
    return lr_tree_powers_push(pool, &lines->items[i].factors, base, exponent);
}

lr_status lr_shift_tree(lr_pool *pool, const lr_expr **out, const lr_expr *e,
                        const lr_expr *const *point, uint32_t nvars)
{
    const lr_expr **shifted;
    LR_NEW(shifted, pool, nvars);
    for (uint32_t var = 0; point && var < nvars; var++) {
        if (lr_expr_is_zero_number(point[var]))
            continue;
        LR_TRY(lr_expr_symbol(pool, shifted + var, var));
        LR_TRY(lr_expr_binary(pool, shifted + var, LR_EXPR_SUM, shifted[var], point[var]));
    }
    return lr_expr_substitute(pool, out, e, shifted, nvars);
}

/* On the axis of the first variable of L, that variable is L. */
lr_status lr_line_series(lr_pool *pool, lr_exprs *coefficients, int32_t *valuation,
                         const lr_line *line, const lr_expr *const *point, const lr_frame *frame,
                         uint32_t degree)
{
    const uint32_t nvars = frame->symbols.nvars;
    const lr_expr *e, **zeros;
    uint32_t axis = 0;
    while (line->form->poly->monomials[axis] == 0)
        axis++;
    LR_NEW(zeros, pool, nvars);
    for (uint32_t var = 0; var < nvars; var++)
        if (var != axis)
            LR_TRY(lr_expr_ratio(pool, zeros + var, 0, 1));
    LR_TRY(lr_tree_powers_product(pool, &e, &line->factors));
    LR_TRY(lr_shift_tree(pool, &e, e, point, nvars));
    LR_TRY(lr_expr_substitute(pool, &e, e, zeros, nvars));
    return lr_frame_series(pool, coefficients, valuation, frame, e, axis, degree + 1);
}

lr_status lr_polynomial_in(lr_pool *pool, const lr_expr **out, const lr_exprs *coefficients,
                           const lr_expr *x)
{
    lr_exprs terms = {0};
    for (size_t i = 0; i < coefficients->count; i++) {
        const lr_expr *term;
        if (lr_expr_is_zero_number(coefficients->items[i]))
            continue;
        LR_TRY(lr_expr_power(pool, &term, x, (int32_t)i, 1));
        LR_TRY(lr_expr_binary(pool, &term, LR_EXPR_PRODUCT, coefficients->items[i], term));
        LR_TRY(lr_exprs_push(pool, &terms, term));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, terms.items, terms.count);
}
