#include "parametric/formula.h"

#include "arith/power.h"
#include "expr/expand.h"
#include "interpolate/short/tree.h"
#include "interpolate/value.h"

#include <string.h>

enum { FORMULA_LONG_SUM = 50 }; /* characters */

lr_status lr_numerator_has_pole(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNDEFINED, "the numerator has a pole");
}

/* ---- From trees. In the order of the bases, terms with the same powers of the variables are
 * neighbours, and come in the order that they have over k. */

static lr_status formula_push(lr_pool *pool, lr_formula *f, const lr_poly *base, int64_t exponent)
{
    lr_product *side = exponent > 0 ? &f->top : &f->bottom;
    if (base->length == 1 && lr_poly_is_constant(base) &&
        mpq_cmp_ui((mpq_srcptr)base->coefficients, 1, 1) == 0)
        return LR_OK;
    return lr_product_push(pool, side, base, (uint32_t)(exponent > 0 ? exponent : -exponent));
}

static lr_status formula_push_tree(lr_pool *pool, lr_formula *f, const lr_expr *e, int64_t exponent)
{
    if (f->sums.items && exponent == 1 && e->kind == LR_EXPR_SUM &&
        lr_expr_text_length(e) >= FORMULA_LONG_SUM &&
        !lr_expr_has_symbols(e, 0, f->top.bases.ring.block) &&
        lr_expr_classify(e) != LR_CLASS_POLYNOMIAL)
        return lr_exprs_push(pool, &f->sums, e);
    lr_poly *parts;
    LR_NEW(parts, pool, 2);
    LR_TRY(lr_expr_expand_fraction(pool, &parts[0], &parts[1], &f->top.bases.ring, e));
    LR_TRY(formula_push(pool, f, &parts[0], exponent));
    return formula_push(pool, f, &parts[1], -exponent);
}

static lr_status formula_push_sign(lr_pool *pool, lr_formula *f)
{
    lr_poly sign;
    LR_TRY(lr_poly_int(pool, &sign, &f->top.bases.ring, -1));
    return formula_push(pool, f, &sign, 1);
}

static lr_status formula_gather(lr_pool *pool, lr_formula *f, const lr_expr *e, int64_t exponent)
{
    if (e->kind == LR_EXPR_POWER && mpq_sgn(e->operands[1]->number) != 0) {
        int32_t whole;
        LR_TRY(lr_expr_exponent(pool, &whole, e, (int32_t)exponent));
        return formula_gather(pool, f, e->operands[0], whole);
    }
    if (e->kind != LR_EXPR_PRODUCT && e->kind != LR_EXPR_QUOTIENT && e->kind != LR_EXPR_NEGATION)
        return formula_push_tree(pool, f, e, exponent);
    if (e->kind == LR_EXPR_NEGATION && exponent % 2 != 0)
        LR_TRY(formula_push_sign(pool, f));
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(formula_gather(pool, f, e->operands[i],
                              e->kind == LR_EXPR_QUOTIENT && i == 1 ? -exponent : exponent));
    return LR_OK;
}

static lr_status formula_start(lr_pool *pool, lr_formula *out, const lr_domain *domain,
                               const lr_expr *e, bool keep_sums)
{
    const lr_ring ring = {&lr_rationals, domain->ring.nvars, LR_BLOCK, domain->symbols.nvars};
    *out = (lr_formula){.top.bases.ring = ring, .bottom.bases.ring = ring};
    if (keep_sums)
        LR_RESERVE(out->sums.items, pool, out->sums.capacity, 1);
    LR_TRY(lr_domain_rewrite(pool, &e, domain, e));
    return formula_gather(pool, out, e, 1);
}

lr_status lr_formula_init(lr_pool *pool, lr_formula *out, const lr_domain *domain, const lr_expr *e)
{
    return formula_start(pool, out, domain, e, false);
}

/* Appends the terms of a sum. Those that are polynomials over Q stay together as one. */
static lr_status formula_summands(lr_pool *pool, lr_exprs *out, const lr_domain *domain,
                                  const lr_expr *e)
{
    lr_exprs together = {0};
    LR_TRY(lr_domain_rewrite(pool, &e, domain, e));
    if (e->kind != LR_EXPR_SUM)
        return lr_exprs_push(pool, out, e);
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(lr_exprs_push(
            pool, lr_expr_classify(e->operands[i]) == LR_CLASS_POLYNOMIAL ? &together : out,
            e->operands[i]));
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_SUM, together.items, together.count));
    return lr_exprs_push(pool, out, e);
}

lr_status lr_formulas_init(lr_pool *pool, lr_formulas *out, const lr_domain *domain,
                           const lr_exprs *list)
{
    lr_exprs terms = {0};
    out->count = list->count;
    LR_NEW(out->ends, pool, list->count);
    for (size_t i = 0; i < list->count; i++) {
        LR_TRY(formula_summands(pool, &terms, domain, list->items[i]));
        out->ends[i] = terms.count;
    }
    LR_NEW(out->terms, pool, terms.count);
    for (size_t t = 0; t < terms.count; t++)
        LR_TRY(formula_start(pool, &out->terms[t], domain, terms.items[t], true));
    return LR_OK;
}

/* ---- At values */

lr_status lr_valuation_init(lr_pool *pool, lr_valuation *out, const lr_domain *domain,
                            const lr_field *base, const void *parameters)
{
    lr_point constants = {.field = base};
    void *values;
    if (domain->ngenerators > 0)
        LR_TRY(lr_point_init(pool, &constants, &domain->relations, base));
    const lr_field *k = constants.field;
    LR_NEW_VECTOR(values, pool, k, domain->ring.nvars);
    for (uint32_t i = 0; i < domain->nparams; i++)
        lr_vector_copy(base, lr_at(k, values, domain->params[i]), lr_get(base, parameters, i), 1);
    lr_vector_copy(k, lr_at(k, values, domain->first_generator), constants.coordinates,
                   domain->ngenerators);
    *out = (lr_valuation){domain, {k, domain->symbols.nvars, LR_GREVLEX, 0}, values};
    return LR_OK;
}

/* Writes each term of f without its variables. `terms` has room for two more elements. */
static lr_status formula_term_values(lr_pool *pool, void *terms, const lr_poly *f,
                                     const lr_valuation *at)
{
    const lr_field *k = at->ring.field;
    LR_TRY(k->reduce(pool, k, terms, f->coefficients, f->length));
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        for (uint32_t s = at->ring.nvars; s < f->ring.nvars; s++)
            if (m[s] > 0)
                LR_TRY(lr_times_power(pool, k, lr_at(k, terms, t), lr_get(k, at->values, s), m[s],
                                      lr_at(k, terms, f->length)));
        if (t % 256 == 255)
            LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status formula_base_at(lr_pool *pool, lr_poly *out, const lr_poly *f,
                                 const lr_valuation *at)
{
    const lr_field *k = at->ring.field;
    const size_t bytes = at->ring.nvars * sizeof(lr_exp);
    void *terms;
    LR_NEW_VECTOR(terms, pool, k, f->length + 2);
    LR_TRY(formula_term_values(pool, terms, f, at));
    size_t length = 0;
    for (size_t t = 0; t < f->length; t++)
        length += t == 0 || memcmp(lr_poly_monomial(f, t - 1), lr_poly_monomial(f, t), bytes) != 0;
    LR_TRY(lr_poly_new(pool, out, &at->ring, length));
    for (size_t t = 0, done = 0; t < f->length; t++) {
        if (t == 0 || memcmp(lr_poly_monomial(f, t - 1), lr_poly_monomial(f, t), bytes) != 0) {
            memcpy(lr_poly_slot(out, done), lr_poly_monomial(f, t), bytes);
            LR_TRY(lr_monomial_finish(pool, &at->ring, lr_poly_slot(out, done++)));
        }
        k->add(k, lr_at(k, out->coefficients, done - 1), lr_get(k, terms, t), 1);
    }
    lr_free(terms);
    lr_poly_drop_zeros(out);
    return LR_OK;
}

/* The bases that turn out constant go into `scalar`, which has room for three elements. */
static lr_status formula_side_at(lr_pool *pool, lr_product *out, void *scalar, const lr_product *f,
                                 const lr_valuation *at)
{
    const lr_field *k = at->ring.field;
    *out = (lr_product){.bases = {.ring = at->ring}};
    for (size_t i = 0; i < f->bases.count; i++) {
        lr_poly base;
        LR_TRY(formula_base_at(pool, &base, &f->bases.items[i], at));
        if (base.length == 0)
            lr_vector_zero(k, scalar, 1);
        else if (lr_poly_is_constant(&base))
            LR_TRY(lr_times_power(pool, k, scalar, base.coefficients, f->exponents[i],
                                  lr_at(k, scalar, 1)));
        else
            LR_TRY(lr_product_push(pool, out, &base, f->exponents[i]));
    }
    return LR_OK;
}

lr_status lr_formula_at(lr_pool *pool, lr_formula *out, const lr_formula *f, const lr_valuation *at)
{
    const lr_field *k = at->ring.field;
    void *scalar;
    LR_NEW_VECTOR(scalar, pool, k, 3);
    void *one = lr_at(k, scalar, 1);
    k->set_int(k, scalar, 1);
    LR_TRY(formula_side_at(pool, &out->bottom, scalar, &f->bottom, at));
    if (lr_vector_is_zero(k, scalar, 1))
        return LR_FAIL(pool, LR_UNDEFINED, "an expression divides by zero");
    if (f->bottom.bases.count > out->bottom.bases.count)
        LR_TRY(k->invert(pool, k, scalar, scalar));
    LR_TRY(formula_side_at(pool, &out->top, scalar, &f->top, at));
    out->sums = (lr_exprs){0};
    for (size_t i = 0; i < f->sums.count; i++) {
        const lr_status status = lr_expr_value(pool, one, f->sums.items[i], k, at->values);
        LR_TRY(status == LR_UNLUCKY ? LR_FAIL(pool, LR_UNDEFINED, "an expression divides by zero")
                                    : status);
        k->scale(k, scalar, one, 1);
    }
    k->set_int(k, one, 1);
    if (lr_vector_equal(k, scalar, one, 1))
        return LR_OK;
    lr_poly constant;
    LR_TRY(lr_poly_term(pool, &constant, &at->ring, scalar, NULL));
    if (constant.length == 0)
        out->top.bases.count = 0;
    return lr_product_push(pool, &out->top, &constant, 1);
}

lr_status lr_formulas_at(lr_pool *pool, lr_polys *out, const lr_formulas *list,
                         const lr_valuation *at)
{
    *out = (lr_polys){.ring = at->ring};
    for (size_t i = 0, t = 0; i < list->count; i++) {
        lr_poly sum = lr_poly_zero(&at->ring), poly;
        for (lr_formula term; t < list->ends[i]; t++) {
            LR_TRY(lr_formula_at(pool, &term, &list->terms[t], at));
            if (term.bottom.bases.count > 0)
                return LR_FAIL(
                    pool, LR_ARGUMENT,
                    "expected a polynomial in the variables, but one of them is divided by");
            LR_TRY(lr_product_expand(pool, &poly, &term.top));
            if (sum.length > 0)
                LR_TRY(lr_poly_add(pool, &poly, &sum, &poly));
            sum = poly;
        }
        LR_TRY(lr_polys_push(pool, out, &sum));
    }
    return LR_OK;
}

/* value *= f(point). `value` has room for four elements. */
static lr_status formula_times_product(lr_pool *pool, void *value, const lr_product *f,
                                       const lr_point *point)
{
    const lr_field *l = point->field;
    void *base = lr_at(l, value, 1);
    for (size_t i = 0; i < f->bases.count; i++) {
        LR_TRY(lr_quotient_coordinates(point->quotient, base, &f->bases.items[i]));
        LR_TRY(lr_times_power(pool, l, value, base, f->exponents[i], lr_at(l, value, 2)));
    }
    return LR_OK;
}

lr_status lr_formulas_at_point(lr_pool *pool, void **out, const lr_formulas *list,
                               const lr_valuation *at, const lr_point *point)
{
    const lr_field *l = point->field;
    void *value;
    LR_NEW_VECTOR(*out, pool, l, list->count);
    LR_NEW_VECTOR(value, pool, l, 4);
    for (size_t i = 0, t = 0; i < list->count; i++) {
        for (lr_formula term; t < list->ends[i]; t++) {
            LR_TRY(lr_formula_at(pool, &term, &list->terms[t], at));
            l->set_int(l, value, 1);
            LR_TRY(formula_times_product(pool, value, &term.bottom, point));
            const lr_status status =
                term.bottom.bases.count ? l->invert(pool, l, value, value) : LR_OK;
            LR_TRY(status == LR_UNLUCKY ? lr_numerator_has_pole(pool) : status);
            LR_TRY(formula_times_product(pool, value, &term.top, point));
            l->add(l, lr_at(l, *out, i), value, 1);
        }
    }
    return LR_OK;
}
