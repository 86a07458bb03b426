#include "solve/products/taylor.h"

#include "core/limits.h"
#include "expr/expand.h"
#include "solve/germ/origin.h"

/* Appends the power of each line's form that divides its functions at the point, and lowers the
 * degree that the rest must supply. */
static lr_status taylor_zeros(lr_pool *pool, lr_exprs *polynomials, int64_t *degree,
                              const lr_lines *lines, const lr_expr *const *point,
                              const lr_frame *frame)
{
    for (size_t i = 0; i < lines->count; i++) {
        const lr_expr *e;
        lr_exprs series;
        int32_t valuation;
        LR_TRY(lr_line_series(pool, &series, &valuation, &lines->items[i], point, frame, 0));
        if (valuation < 0)
            return lr_numerator_has_pole(pool);
        *degree -= valuation;
        LR_TRY(lr_expr_power(pool, &e, lines->items[i].form, valuation, 1));
        LR_TRY(lr_exprs_push(pool, polynomials, e));
    }
    return LR_OK;
}

/* The functions at point + x, with a polynomial for what is left of each line. */
static lr_status taylor_pieces(lr_pool *pool, lr_exprs *out, const lr_jk_term *term,
                               const lr_expr *const *point, const lr_frame *frame, int64_t degree)
{
    const lr_expr *e;
    lr_exprs series;
    int32_t valuation;
    for (size_t i = 0; i < term->functions.bases.count; i++) {
        LR_TRY(
            lr_shift_tree(pool, &e, term->functions.bases.items[i], point, frame->symbols.nvars));
        LR_TRY(lr_expr_power(pool, &e, e, term->functions.exponents[i], 1));
        LR_TRY(lr_exprs_push(pool, out, e));
    }
    for (size_t i = 0; degree >= 0 && i < term->lines.count; i++) {
        LR_TRY(lr_line_series(pool, &series, &valuation, &term->lines.items[i], point, frame,
                              (uint32_t)degree));
        LR_TRY(lr_polynomial_in(pool, &e, &series, term->lines.items[i].form));
        LR_TRY(lr_exprs_push(pool, out, e));
    }
    return LR_OK;
}

/* The monomials up to a degree in the variables that occur. */
static lr_status taylor_orders(lr_pool *pool, lr_table *out, const lr_ring *ring,
                               const lr_expr *germ, uint32_t degree)
{
    uint32_t id;
    lr_poly x;
    LR_TRY(lr_table_init(pool, out, ring));
    LR_TRY(lr_poly_int(pool, &x, ring, 1));
    LR_TRY(lr_table_insert(out, &id, x.monomials));
    for (uint32_t var = ring->nvars; var-- > 0;) {
        const bool occurs = lr_expr_has_symbols(germ, var, 1);
        for (uint32_t m = 0; occurs && m < out->count; m++) {
            if (LR_DEGREE(ring, lr_table_monomial(out, m)) < degree)
                LR_TRY(lr_table_step(out, &id, m, var, 1));
            if (out->count > LR_MAX_DIMENSION)
                return LR_FAIL(pool, LR_LIMIT,
                               "the numerator would need more than a million Taylor coefficients");
        }
    }
    return LR_OK;
}

typedef struct {
    lr_exprs constants;
    size_t capacity;
    lr_exprs *terms; /* of the polynomial of each */
} taylor_sum;

/* Adds coefficient * monomial. If the coefficient `splits`, a sum gives a constant for each term.
 */
static lr_status taylor_add(lr_pool *pool, taylor_sum *sum, const lr_expr *coefficient,
                            const lr_expr *monomial, bool splits)
{
    lr_tree_powers all = {0}, parts[2] = {0};
    const lr_expr *constant, *term;
    splits &= coefficient->kind == LR_EXPR_SUM;
    for (size_t i = 0; splits && i < coefficient->count; i++)
        LR_TRY(taylor_add(pool, sum, coefficient->operands[i], monomial, true));
    if (splits || lr_expr_is_zero_number(coefficient))
        return LR_OK;
    LR_TRY(lr_tree_powers_times(pool, &all, coefficient, 1));
    LR_TRY(lr_tree_powers_push(pool, &all, monomial, 1));
    for (size_t i = 0; i < all.bases.count; i++)
        LR_TRY(lr_tree_powers_push(
            pool, parts + (lr_expr_classify(all.bases.items[i]) == LR_CLASS_TRANSCENDENTAL),
            all.bases.items[i], all.exponents[i]));
    LR_TRY(lr_tree_powers_product(pool, &term, &parts[0]));
    LR_TRY(lr_tree_powers_product(pool, &constant, &parts[1]));
    size_t i = 0;
    while (i < sum->constants.count && lr_expr_compare(sum->constants.items[i], constant) != 0)
        i++;
    LR_RESERVE(sum->terms, pool, sum->capacity, i + 1);
    if (i == sum->constants.count)
        LR_TRY(lr_exprs_push(pool, &sum->constants, constant));
    return lr_exprs_push(pool, &sum->terms[i], term);
}

static lr_status taylor_expand(lr_pool *pool, taylor_sum *out, const lr_frame *frame,
                               const lr_expr *germ, uint32_t degree)
{
    const lr_ring ring = {&lr_rationals, frame->symbols.nvars, LR_GREVLEX, 0};
    const lr_expr *e, **coefficients;
    lr_table orders;
    *out = (taylor_sum){0};
    LR_TRY(taylor_orders(pool, &orders, &ring, germ, degree));
    LR_NEW(coefficients, pool, orders.count);
    LR_TRY(lr_frame_taylor(pool, coefficients, frame, germ, orders.monomials, orders.count));
    for (uint32_t m = 0; m < orders.count; m++) {
        lr_poly monomial;
        LR_TRY(lr_poly_term(pool, &monomial, &ring, NULL, lr_table_monomial(&orders, m)));
        LR_TRY(lr_expr_poly(pool, &e, &monomial));
        LR_TRY(taylor_add(pool, out, coefficients[m], e, orders.count > 1));
    }
    return LR_OK;
}

/* Appends one constant of a sum to a list of factors, and its polynomial to another. */
static lr_status taylor_push(lr_pool *pool, lr_exprs *constants, lr_exprs *polynomials,
                             const taylor_sum *sum, size_t i)
{
    const lr_expr *e;
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_SUM, sum->terms[i].items, sum->terms[i].count));
    LR_TRY(lr_exprs_push(pool, polynomials, e));
    return lr_exprs_push(pool, constants, sum->constants.items[i]);
}

/* A piece that has one constant stays a factor of its own. The others are expanded together. */
lr_status lr_jk_taylor_init(lr_pool *pool, lr_jk_taylor *out, const lr_jk_term *term,
                            const lr_jk_integrand *f, const lr_expr *const *point, uint32_t degree)
{
    const lr_frame *frame = &f->question->frame;
    lr_exprs pieces = {0}, joint = {0}, constants = {0}, polynomials = {0};
    const lr_expr *e;
    taylor_sum sum;
    int64_t spare = degree;
    *out = (lr_jk_taylor){0};
    LR_TRY(taylor_zeros(pool, &polynomials, &spare, &term->lines, point, frame));
    LR_TRY(taylor_pieces(pool, &pieces, term, point, frame, spare));
    degree = (uint32_t)LR_MAX(spare, 0);
    for (size_t i = 0; i < pieces.count; i++) {
        LR_TRY(taylor_expand(pool, &sum, frame, pieces.items[i], degree));
        LR_TRY(sum.constants.count == 1 ? taylor_push(pool, &constants, &polynomials, &sum, 0)
                                        : lr_exprs_push(pool, &joint, pieces.items[i]));
    }
    if (spare < 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_PRODUCT, joint.items, joint.count));
    LR_TRY(taylor_expand(pool, &sum, frame, e, degree));
    LR_NEW(out->polynomials, pool, sum.constants.count);
    for (size_t i = 0; i < sum.constants.count; i++) {
        LR_TRY(taylor_push(pool, &constants, &polynomials, &sum, i));
        LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_PRODUCT, constants.items, constants.count));
        LR_TRY(lr_exprs_push(pool, &out->constants, e));
        LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_PRODUCT, polynomials.items, polynomials.count));
        LR_TRY(lr_formula_init(pool, &out->polynomials[i], &f->domain, e));
        constants.count--;
        polynomials.count--;
    }
    return LR_OK;
}
