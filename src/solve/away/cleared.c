#include "solve/away/cleared.h"

#include "expr/expand.h"
#include "residue/rational/equations.h"

typedef struct {
    lr_domain domain;
    lr_ring ring; /* that of its formulas */
    lr_typed_term *terms;
    size_t count, capacity;
} typed_equations;

lr_status lr_times_weight(lr_pool *pool, const lr_expr **e, const lr_expr *weight)
{
    if (weight && *e)
        return lr_expr_binary(pool, e, LR_EXPR_PRODUCT, *e, weight);
    *e = *e ? *e : weight;
    return LR_OK;
}

/* ---- From trees */

static bool divides_by_variables(const typed_equations *typed, const lr_expr *e)
{
    return lr_expr_classify_in(e, typed->ring.block) != LR_CLASS_POLYNOMIAL;
}

/* The operand over which a product, a quotient or a negation can be distributed, or the count. */
static size_t operand_with_fractions(const typed_equations *typed, const lr_expr *e)
{
    size_t found = e->count;
    if (e->kind != LR_EXPR_PRODUCT && e->kind != LR_EXPR_QUOTIENT && e->kind != LR_EXPR_NEGATION)
        return found;
    for (size_t i = e->kind == LR_EXPR_QUOTIENT ? 1 : e->count; i--;)
        if (divides_by_variables(typed, e->operands[i]) &&
            (found == e->count || e->operands[i]->kind == LR_EXPR_SUM))
            found = i;
    return found;
}

/* Appends the terms of factor * e. */
static lr_status collect_fractions(lr_pool *pool, typed_equations *typed, size_t equation,
                                   const lr_expr *e, const lr_expr *factor)
{
    const size_t inner = operand_with_fractions(typed, e);
    if (e->kind == LR_EXPR_SUM && divides_by_variables(typed, e)) {
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(collect_fractions(pool, typed, equation, e->operands[i], factor));
        return LR_OK;
    }
    if (inner < e->count) {
        lr_exprs others = {0};
        const lr_expr *rest;
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(lr_exprs_push(pool, &others, e->operands[i]));
        LR_TRY(lr_expr_ratio(pool, others.items + inner, 1, 1));
        LR_TRY(lr_expr_nary(pool, &rest, e->kind, others.items, others.count));
        LR_TRY(lr_times_weight(pool, &rest, factor));
        return collect_fractions(pool, typed, equation, e->operands[inner], rest);
    }
    lr_formula formula;
    LR_TRY(lr_times_weight(pool, &e, factor));
    LR_TRY(lr_formula_init(pool, &formula, &typed->domain, e));
    LR_RESERVE(typed->terms, pool, typed->capacity, typed->count + 1);
    typed->terms[typed->count++] = (lr_typed_term){equation, formula.top, formula.bottom};
    return LR_OK;
}

/* ---- Back to trees */

/* NULL for the empty product. */
static lr_status product_of_bases(lr_pool *pool, const lr_expr **out, const lr_exprs *bases,
                                  const uint32_t *exponents)
{
    lr_exprs factors = {0};
    *out = NULL;
    for (size_t i = 0; i < bases->count; i++) {
        const lr_expr *factor = bases->items[i];
        if (exponents[i] > 1)
            LR_TRY(lr_expr_power(pool, &factor, factor, (int32_t)exponents[i], 1));
        if (exponents[i] > 0)
            LR_TRY(lr_exprs_push(pool, &factors, factor));
    }
    return factors.count ? lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors.items, factors.count)
                         : LR_OK;
}

static lr_status tree_of_fractions(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                   const lr_exprs *bases, const lr_fraction_sum *f)
{
    const lr_expr **terms, *bottom;
    LR_NEW(terms, pool, f->count);
    for (size_t t = 0; t < f->count; t++) {
        LR_TRY(lr_domain_tree(pool, terms + t, domain, &f->terms[t].top));
        LR_TRY(product_of_bases(pool, &bottom, bases, f->terms[t].orders));
        if (bottom)
            LR_TRY(lr_expr_binary(pool, terms + t, LR_EXPR_QUOTIENT, terms[t], bottom));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, terms, f->count);
}

/* ---- The question */

/* Polynomial equations are left as they were typed. */
static lr_status clear_equations(lr_pool *pool, lr_cleared *out, typed_equations *typed)
{
    const lr_exprs given = out->question.denominators;
    lr_equations equations;
    lr_exprs bases = {0};
    uint32_t *weights;
    for (size_t j = 0; j < given.count; j++)
        if (divides_by_variables(typed, given.items[j]))
            LR_TRY(collect_fractions(pool, typed, j, given.items[j], NULL));
    LR_TRY(
        lr_equations_init(pool, &equations, &typed->ring, given.count, typed->terms, typed->count));
    LR_TRY(lr_equations_lower(pool, &weights, &equations));
    for (size_t i = 0; i < equations.bases.count; i++) {
        const lr_expr *base;
        LR_TRY(lr_domain_tree(pool, &base, &typed->domain, equations.bases.items + i));
        LR_TRY(lr_exprs_push(pool, &bases, base));
        if (weights[i] > 0)
            LR_TRY(lr_exprs_push(pool, &out->left_out, base));
    }
    out->question.denominators = (lr_exprs){0};
    for (size_t j = 0; j < given.count; j++) {
        const lr_expr *g = given.items[j];
        if (divides_by_variables(typed, g))
            LR_TRY(tree_of_fractions(pool, &g, &typed->domain, &bases, equations.sums + j));
        LR_TRY(lr_exprs_push(pool, &out->question.denominators, g));
    }
    return product_of_bases(pool, &out->weight, &bases, weights);
}

/* Appends the hypersurfaces that are not on the list yet. */
static lr_status add_hypersurfaces(lr_pool *pool, lr_exprs *list, const lr_domain *domain,
                                   const lr_exprs *away)
{
    const size_t poles = list->count;
    lr_poly *seen, bottom;
    LR_NEW(seen, pool, poles + away->count);
    for (size_t i = 0; i < poles + away->count; i++) {
        const lr_expr *typed = i < poles ? list->items[i] : away->items[i - poles], *e;
        size_t first = 0;
        LR_TRY(lr_domain_rewrite(pool, &e, domain, typed));
        LR_TRY(lr_expr_expand_fraction(pool, seen + i, &bottom, &domain->ring, e));
        LR_TRY(lr_poly_monic(pool, seen + i, seen + i));
        while (!lr_poly_equal(seen + first, seen + i))
            first++;
        if (i >= poles && first == i)
            LR_TRY(lr_exprs_push(pool, list, typed));
    }
    return LR_OK;
}

static lr_status check_equations(lr_pool *pool, const lr_question *q)
{
    const uint32_t nvars = q->frame.symbols.nvars;
    LR_TRY(lr_check_square(pool, nvars, q->denominators.count));
    for (size_t i = 0; i < nvars; i++)
        if (lr_expr_classify_in(q->denominators.items[i], nvars) == LR_CLASS_TRANSCENDENTAL)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "denominator %zu is not a rational function of the variables", i + 1);
    if (lr_exprs_classify_in(&q->away, nvars) != LR_CLASS_POLYNOMIAL)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "a hypersurface to leave out must be a polynomial in the variables");
    return LR_OK;
}

lr_status lr_clear_question(lr_pool *pool, lr_cleared *out, const lr_question *q)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    typed_equations typed = {0};
    *out = (lr_cleared){.question = *q};
    out->question.away = (lr_exprs){0};
    LR_TRY(check_equations(pool, q));
    LR_TRY(lr_domain_with_atoms(pool, &typed.domain, &system, &q->away));
    typed.ring = (lr_ring){&lr_rationals, typed.domain.ring.nvars, LR_BLOCK, system.symbols.nvars};
    LR_TRY(clear_equations(pool, out, &typed));
    LR_TRY(add_hypersurfaces(pool, &out->left_out, &typed.domain, &q->away));
    out->question.numerators = (lr_exprs){0};
    LR_TRY(lr_exprs_append(pool, &out->question.numerators, &q->numerators));
    for (size_t i = 0; i < q->numerators.count; i++)
        LR_TRY(lr_times_weight(pool, out->question.numerators.items + i, out->weight));
    return lr_check_denominators(pool, &out->question);
}
