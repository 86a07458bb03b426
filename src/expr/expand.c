#include "expr/expand.h"

#include "core/limits.h"
#include "expr/budget.h"

#include <string.h>

/* ---- Classes */

static lr_expr_class class_of(const lr_expr *e, uint32_t nvars, bool over_q)
{
    if (e->kind <= LR_EXPR_POLY || (!over_q && !lr_expr_has_symbols(e, 0, nvars)))
        return LR_CLASS_POLYNOMIAL;
    lr_expr_class result = LR_CLASS_POLYNOMIAL;
    if (e->kind == LR_EXPR_POWER) {
        if (!lr_expr_is_integer(e->operands[1]))
            return LR_CLASS_TRANSCENDENTAL;
        if (mpq_sgn(e->operands[1]->number) < 0 && lr_expr_has_symbols(e->operands[0], 0, nvars))
            result = LR_CLASS_RATIONAL;
    } else if (e->kind == LR_EXPR_QUOTIENT) {
        if (lr_expr_has_symbols(e->operands[1], 0, nvars))
            result = LR_CLASS_RATIONAL;
    } else if (e->kind < LR_EXPR_SUM || e->kind > LR_EXPR_NEGATION) {
        return LR_CLASS_TRANSCENDENTAL;
    }
    for (size_t i = 0; i < e->count && result != LR_CLASS_TRANSCENDENTAL; i++) {
        const lr_expr_class operand = class_of(e->operands[i], nvars, over_q);
        result = LR_MAX(result, operand);
    }
    return result;
}

lr_expr_class lr_expr_classify(const lr_expr *e)
{
    return class_of(e, UINT32_MAX, true);
}

lr_expr_class lr_expr_classify_in(const lr_expr *e, uint32_t nvars)
{
    return class_of(e, nvars, false);
}

lr_expr_class lr_exprs_classify_in(const lr_exprs *list, uint32_t nvars)
{
    return class_of(&(lr_expr){.kind = LR_EXPR_SUM, .count = list->count, .operands = list->items},
                    nvars, false);
}

/* ---- The state of one expansion */

typedef struct {
    lr_ring ring;
    lr_budget budget;
    bool fractions;   /* whether a divisor may hold symbols */
    lr_exp *monomial; /* of the term in hand */
    mpq_ptr one;
} expansion;

/* A bottom of length 0 stands for 1, and any other is not a number. */
typedef struct {
    lr_poly top, bottom;
} expanded;

/* The bytes that the terms written out in a tree may take. */
static uint64_t written_bytes(const lr_expr *e)
{
    uint64_t bytes = 256;
    if (e->kind == LR_EXPR_NUMBER)
        bytes +=
            (mpz_sizeinbase(mpq_numref(e->number), 2) + mpz_sizeinbase(mpq_denref(e->number), 2)) /
            4;
    if (e->kind == LR_EXPR_POLY)
        bytes *= 4 * (uint64_t)e->poly->length;
    for (size_t i = 0; i < e->count && e->kind != LR_EXPR_POWER; i++)
        bytes += e->operands[i]->kind == LR_EXPR_SYMBOL ? 0 : written_bytes(e->operands[i]);
    return e->kind == LR_EXPR_POWER ? (e->operands[0]->count ? written_bytes(e->operands[0]) : 0)
                                    : bytes;
}

static lr_status expansion_init(lr_pool *pool, expansion *x, const lr_ring *ring, const lr_expr *e)
{
    *x = (expansion){.ring = *ring, .budget = lr_budget_for(written_bytes(e))};
    LR_NEW(x->monomial, pool, lr_ring_width(ring));
    LR_NEW_RATIONALS(x->one, pool, 1);
    mpq_set_ui(x->one, 1, 1);
    return LR_OK;
}

static lr_status refuse_symbol(lr_pool *pool)
{
    return LR_FAIL(pool, LR_ARGUMENT, "a parameter or a constant cannot be used here");
}

/* The size of the integer exponent of a power, or more than LR_MAX_DEGREE. */
static uint32_t exponent_size(const lr_expr *power)
{
    mpz_srcptr exponent = mpq_numref(power->operands[1]->number);
    return mpz_cmpabs_ui(exponent, LR_MAX_DEGREE) > 0 ? LR_MAX_DEGREE + 1
                                                      : (uint32_t)mpz_get_ui(exponent);
}

static bool is_natural_power(const lr_expr *e)
{
    return e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]) &&
           mpq_sgn(e->operands[1]->number) >= 0;
}

/* ---- Terms such as 3*x^2*y, of which long polynomials consist. They need no arithmetic. */

static bool gather_term(expansion *x, mpq_srcptr *coefficient, const lr_expr *e)
{
    if (e->kind == LR_EXPR_PRODUCT) {
        for (size_t i = 0; i < e->count; i++)
            if (!gather_term(x, coefficient, e->operands[i]))
                return false;
        return true;
    }
    if (e->kind == LR_EXPR_NUMBER && *coefficient == x->one) {
        *coefficient = e->number;
        return true;
    }
    const bool power = is_natural_power(e);
    const lr_expr *base = power ? e->operands[0] : e;
    if (base->kind != LR_EXPR_SYMBOL || base->symbol >= x->ring.nvars)
        return false;
    const uint32_t exponent = power ? exponent_size(e) : 1;
    x->monomial[base->symbol] += exponent;
    LR_DEGREE(&x->ring, x->monomial) += exponent;
    return LR_DEGREE(&x->ring, x->monomial) <= LR_MAX_DEGREE;
}

/* The coefficient of e, with its monomial in x->monomial, or NULL if e is no such term. */
static mpq_srcptr as_term(expansion *x, const lr_expr *e)
{
    mpq_srcptr coefficient = x->one;
    memset(x->monomial, 0, lr_ring_width(&x->ring) * sizeof *x->monomial);
    return gather_term(x, &coefficient, e) ? coefficient : NULL;
}

/* ---- Arithmetic on fractions. Each owns its two polynomials, and operands are used up. */

static void expanded_free(expanded *a)
{
    lr_poly_free(&a->top);
    lr_poly_free(&a->bottom);
}

/* f *= g */
static lr_status multiply_in_place(lr_pool *pool, expansion *x, lr_poly *f, const lr_poly *g)
{
    lr_poly old = *f;
    LR_TRY(lr_budget_mul(pool, f, &x->budget, &old, g));
    lr_poly_free(&old);
    return LR_OK;
}

static lr_status multiply_bottoms(lr_pool *pool, expansion *x, expanded *a, const expanded *b)
{
    if (b->bottom.length == 0)
        return LR_OK;
    return a->bottom.length ? multiply_in_place(pool, x, &a->bottom, &b->bottom)
                            : lr_poly_copy(pool, &a->bottom, &b->bottom);
}

static lr_status expanded_add(lr_pool *pool, expansion *x, expanded *a, expanded *b)
{
    if (!lr_poly_equal(&a->bottom, &b->bottom)) {
        if (b->bottom.length)
            LR_TRY(multiply_in_place(pool, x, &a->top, &b->bottom));
        if (a->bottom.length)
            LR_TRY(multiply_in_place(pool, x, &b->top, &a->bottom));
        LR_TRY(multiply_bottoms(pool, x, a, b));
    }
    lr_poly old = a->top;
    const uint64_t terms = old.length + b->top.length;
    LR_TRY(lr_budget_spend(pool, &x->budget, terms, lr_budget_bytes(&x->ring, terms, 0)));
    LR_TRY(lr_poly_add(pool, &a->top, &old, &b->top));
    lr_poly_free(&old);
    expanded_free(b);
    return LR_OK;
}

static lr_status expanded_invert(lr_pool *pool, expansion *x, expanded *a)
{
    if (a->top.length == 0)
        return LR_FAIL(pool, LR_ARGUMENT, "an expression divides by zero");
    const bool number = lr_poly_is_constant(&a->top);
    if (!number && !x->fractions)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "expected a polynomial, but a symbol is divided by or has a negative power");
    lr_poly inverse, divisor = a->top;
    LR_TRY(lr_poly_term(pool, &inverse, &x->ring, lr_poly_coefficient(&divisor, 0), NULL));
    mpq_inv(inverse.coefficients, inverse.coefficients);
    a->top = inverse;
    if (a->bottom.length)
        LR_TRY(multiply_in_place(pool, x, &a->top, &a->bottom));
    lr_poly_free(&a->bottom);
    if (!number)
        LR_TRY(lr_poly_monic(pool, &a->bottom, &divisor));
    lr_poly_free(&divisor);
    return LR_OK;
}

static lr_status raise_in_place(lr_pool *pool, expansion *x, lr_poly *f, uint32_t exponent)
{
    lr_poly old = *f;
    LR_TRY(lr_budget_pow(pool, f, &x->budget, &old, exponent));
    lr_poly_free(&old);
    return LR_OK;
}

/* ---- The walk. What a level keeps lies in the pool, to spare the stack. */

static lr_status expand_node(lr_pool *pool, expansion *x, expanded *out, const lr_expr *e);

typedef struct {
    lr_builder polynomial_part;
    expanded operand, fractional_part;
} sum_in_progress;

static lr_status add_operand(lr_pool *pool, expansion *x, sum_in_progress *sum, const lr_expr *e)
{
    mpq_srcptr coefficient = as_term(x, e);
    if (coefficient)
        return lr_builder_add_term(&sum->polynomial_part, coefficient, x->monomial);
    LR_TRY(expand_node(pool, x, &sum->operand, e));
    if (sum->operand.bottom.length)
        return expanded_add(pool, x, &sum->fractional_part, &sum->operand);
    LR_TRY(lr_budget_spend(pool, &x->budget, sum->operand.top.length, 0));
    LR_TRY(lr_builder_add(&sum->polynomial_part, NULL, NULL, &sum->operand.top));
    expanded_free(&sum->operand);
    return LR_OK;
}

static lr_status expand_sum(lr_pool *pool, expansion *x, expanded *out, const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    sum_in_progress *sum;
    LR_NEW(sum, scratch, 1);
    sum->fractional_part = *out;
    LR_TRY(lr_builder_init(scratch, &sum->polynomial_part, &x->ring));
    for (size_t i = 0; i < e->count; i++) {
        LR_TRY(add_operand(scratch, x, sum, e->operands[i]));
        if (i % 256 == 255 || sum->polynomial_part.table.count > e->count) {
            const size_t terms = sum->polynomial_part.table.count;
            LR_TRY(lr_budget_spend(pool, &x->budget, 0, lr_budget_bytes(&x->ring, terms, 0)));
            LR_TRY(lr_checkpoint(pool));
        }
    }
    LR_TRY(lr_builder_finish(pool, &out->top, &sum->polynomial_part));
    if (sum->fractional_part.bottom.length)
        LR_TRY(expanded_add(pool, x, out, &sum->fractional_part));
    return lr_pool_end(scratch);
}

/* A product or a quotient. */
static lr_status expand_product(lr_pool *pool, expansion *x, expanded *out, const lr_expr *e)
{
    expanded *factor;
    LR_NEW(factor, pool, 1);
    LR_TRY(expand_node(pool, x, out, e->operands[0]));
    for (size_t i = 1; i < e->count; i++) {
        LR_TRY(expand_node(pool, x, factor, e->operands[i]));
        if (e->kind == LR_EXPR_QUOTIENT)
            LR_TRY(expanded_invert(pool, x, factor));
        LR_TRY(multiply_in_place(pool, x, &out->top, &factor->top));
        LR_TRY(multiply_bottoms(pool, x, out, factor));
        expanded_free(factor);
    }
    lr_free(factor);
    return LR_OK;
}

static lr_status expand_power(lr_pool *pool, expansion *x, expanded *out, const lr_expr *e)
{
    const uint32_t exponent = exponent_size(e);
    if (exponent > LR_MAX_DEGREE)
        return lr_exponent_past_limit(pool);
    LR_TRY(expand_node(pool, x, out, e->operands[0]));
    if (!is_natural_power(e))
        LR_TRY(expanded_invert(pool, x, out));
    if (exponent == 0)
        lr_poly_free(&out->bottom);
    if (out->bottom.length)
        LR_TRY(raise_in_place(pool, x, &out->bottom, exponent));
    return raise_in_place(pool, x, &out->top, exponent);
}

static lr_status expand_node(lr_pool *pool, expansion *x, expanded *out, const lr_expr *e)
{
    out->top = out->bottom = lr_poly_zero(&x->ring);
    mpq_srcptr coefficient = as_term(x, e);
    if (coefficient)
        return lr_poly_term(pool, &out->top, &x->ring, coefficient, x->monomial);
    switch (e->kind) {
    case LR_EXPR_SYMBOL:
    case LR_EXPR_POLY:
        if (lr_expr_has_symbols(e, x->ring.nvars, UINT32_MAX))
            return refuse_symbol(pool);
        return lr_poly_rename(pool, &out->top, &x->ring, e->poly, NULL);
    case LR_EXPR_SUM:
        return expand_sum(pool, x, out, e);
    case LR_EXPR_PRODUCT:
    case LR_EXPR_QUOTIENT:
        return expand_product(pool, x, out, e);
    case LR_EXPR_NEGATION:
        LR_TRY(expand_node(pool, x, out, e->operands[0]));
        lr_rationals.negate(&lr_rationals, out->top.coefficients, out->top.length);
        return LR_OK;
    default:
        if (e->kind == LR_EXPR_POWER && lr_expr_is_integer(e->operands[1]))
            return expand_power(pool, x, out, e);
        return LR_FAIL(pool, LR_ARGUMENT,
                       "expected a %s over Q, but found a function, a root, pi or I",
                       x->fractions ? "rational function" : "polynomial");
    }
}

static lr_status expand_root(lr_pool *pool, expanded *out, const lr_ring *ring, const lr_expr *e,
                             bool fractions)
{
    expansion x;
    LR_TRY(expansion_init(pool, &x, ring, e));
    x.fractions = fractions;
    LR_TRY(expand_node(pool, &x, out, e));
    lr_free(x.monomial);
    lr_free(x.one);
    return LR_OK;
}

lr_status lr_expr_expand(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_expr *e)
{
    expanded result;
    LR_TRY(expand_root(pool, &result, ring, e, false));
    *out = result.top;
    return LR_OK;
}

lr_status lr_expr_expand_fraction(lr_pool *pool, lr_poly *top, lr_poly *bottom, const lr_ring *ring,
                                  const lr_expr *e)
{
    expanded result;
    LR_TRY(expand_root(pool, &result, ring, e, true));
    *top = result.top;
    *bottom = result.bottom;
    return bottom->length ? LR_OK : lr_poly_int(pool, bottom, ring, 1);
}

lr_status lr_exprs_expand(lr_pool *pool, lr_polys *out, const lr_ring *ring, const lr_exprs *list,
                          uint32_t rank)
{
    LR_TRY(lr_polys_new(pool, out, ring, list->count));
    for (size_t i = 0; i < list->count; i++)
        LR_TRY(lr_expr_expand(pool, out->items + i, ring, list->items[i]));
    return lr_vectors_of_entries(pool, out, out, rank);
}

lr_status lr_exprs_of_polys(lr_pool *pool, lr_exprs *out, const lr_polys *list, uint32_t rank)
{
    lr_polys entries;
    LR_TRY(lr_vectors_entries(pool, &entries, list, rank));
    LR_TRY(lr_exprs_new(pool, out, entries.count));
    for (size_t i = 0; i < entries.count; i++)
        LR_TRY(lr_expr_poly(pool, out->items + i, entries.items + i));
    return LR_OK;
}

/* ---- Keeping the factors. The first base is the number. */

static lr_status push_typed_factor(lr_pool *pool, expansion *x, lr_product *factors, lr_poly *f,
                                   uint32_t exponent)
{
    if (factors->bases.count > 0 && lr_poly_is_constant(f)) {
        LR_TRY(raise_in_place(pool, x, f, exponent));
        return multiply_in_place(pool, x, &factors->bases.items[0], f);
    }
    LR_TRY(lr_budget_spend(pool, &x->budget, factors->bases.count / 4, 0));
    for (size_t i = 1; i < factors->bases.count; i++)
        if (lr_poly_equal(&factors->bases.items[i], f)) {
            factors->exponents[i] += exponent;
            return factors->exponents[i] > LR_MAX_DEGREE ? lr_exponent_past_limit(pool) : LR_OK;
        }
    return lr_product_push(pool, factors, f, exponent);
}

static lr_status push_expansion(lr_pool *pool, expansion *x, lr_product *factors, const lr_expr *e,
                                uint32_t exponent, bool inverted)
{
    expanded *f;
    LR_NEW(f, pool, 1);
    LR_TRY(expand_node(pool, x, f, e));
    if (inverted)
        LR_TRY(expanded_invert(pool, x, f));
    return push_typed_factor(pool, x, factors, &f->top, exponent);
}

static lr_status gather_typed_factors(lr_pool *pool, expansion *x, lr_product *factors,
                                      const lr_expr *e, uint32_t exponent)
{
    if (e->kind == LR_EXPR_PRODUCT) {
        for (size_t i = 0; i < e->count; i++)
            LR_TRY(gather_typed_factors(pool, x, factors, e->operands[i], exponent));
        return LR_OK;
    }
    if (e->kind == LR_EXPR_QUOTIENT) {
        LR_TRY(gather_typed_factors(pool, x, factors, e->operands[0], exponent));
        return push_expansion(pool, x, factors, e->operands[1], exponent, true);
    }
    if (e->kind == LR_EXPR_NEGATION) {
        lr_poly *number = &factors->bases.items[0];
        lr_rationals.negate(&lr_rationals, number->coefficients, exponent % 2 * number->length);
        return gather_typed_factors(pool, x, factors, e->operands[0], exponent);
    }
    if (!is_natural_power(e) || exponent_size(e) == 0)
        return push_expansion(pool, x, factors, e, exponent, false);
    if ((uint64_t)exponent * exponent_size(e) > LR_MAX_DEGREE)
        return lr_exponent_past_limit(pool);
    return gather_typed_factors(pool, x, factors, e->operands[0], exponent * exponent_size(e));
}

/* Someone will multiply the factors out, so the limits hold for their product too. The bound is
 * cheap but can be far too high, and where it fails the product itself decides. */
static lr_status check_product(lr_pool *pool, const lr_product *factors, const expansion *x,
                               const lr_expr *e)
{
    uint64_t bytes;
    LR_TRY(lr_budget_bound(pool, &bytes, &factors->bases, factors->exponents));
    lr_poly product;
    return bytes <= x->budget.bytes ? LR_OK : lr_expr_expand(pool, &product, &x->ring, e);
}

lr_status lr_expr_expand_factored(lr_pool *pool, lr_product *out, const lr_ring *ring,
                                  const lr_expr *e)
{
    LR_SCRATCH(scratch, pool);
    expansion x;
    lr_product factors = {.bases = {.ring = *ring}};
    lr_poly number;
    LR_TRY(expansion_init(scratch, &x, ring, e));
    LR_TRY(lr_poly_int(scratch, &number, ring, 1));
    LR_TRY(push_typed_factor(scratch, &x, &factors, &number, 1));
    LR_TRY(gather_typed_factors(scratch, &x, &factors, e, 1));
    LR_TRY(check_product(scratch, &factors, &x, e));

    lr_polys kept = factors.bases;
    number = kept.items[0];
    const size_t first = kept.count > 1 && number.length && mpq_equal(number.coefficients, x.one);
    kept.items += first;
    kept.count = number.length ? kept.count - first : 1;
    LR_TRY(lr_polys_convert(pool, &out->bases, ring, &kept));
    LR_NEW(out->exponents, pool, kept.count);
    memcpy(out->exponents, factors.exponents + first, kept.count * sizeof *out->exponents);
    return lr_pool_end(scratch);
}
