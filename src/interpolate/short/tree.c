#include "interpolate/short/tree.h"

#include "core/sort.h"

enum { TEXT_NAME = 2, TEXT_PLUS = 3, TEXT_BRACKETS = 2, TEXT_FUNCTION = 5 };

static size_t text_of_number(mpq_srcptr q)
{
    const bool whole = mpz_cmp_ui(mpq_denref(q), 1) == 0;
    return mpz_sizeinbase(mpq_numref(q), 10) + (whole ? 0 : 1 + mpz_sizeinbase(mpq_denref(q), 10));
}

size_t lr_poly_text_length(const lr_poly *f)
{
    size_t length = 0;
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        mpq_srcptr c = lr_poly_coefficient(f, t);
        if (LR_DEGREE(&f->ring, m) == 0 || mpz_cmpabs(mpq_numref(c), mpq_denref(c)) != 0)
            length += text_of_number(c) + 1;
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            length += m[var] > 9   ? TEXT_NAME + 4U
                      : m[var] > 1 ? TEXT_NAME + 3U
                                   : m[var] * (TEXT_NAME + 1);
        length = length + (t > 0 ? TEXT_PLUS : 0) - 1;
    }
    return length;
}

size_t lr_expr_text_length(const lr_expr *e)
{
    if (e->count == 0)
        return e->number ? text_of_number(e->number)
               : e->poly ? lr_poly_text_length(e->poly)
                         : TEXT_NAME;
    size_t length = e->kind > LR_EXPR_NEGATION ? TEXT_FUNCTION : 0;
    for (size_t i = 0; i < e->count; i++) {
        const lr_expr *a = e->operands[i];
        const bool sum = a->kind == LR_EXPR_SUM || (a->poly && a->poly->length > 1);
        const bool divisor = e->kind == LR_EXPR_QUOTIENT && i == 1 && a->kind == LR_EXPR_PRODUCT;
        length += lr_expr_text_length(a) + (i == 0 ? 0 : e->kind == LR_EXPR_SUM ? TEXT_PLUS : 1);
        length += e->kind != LR_EXPR_SUM && (sum || divisor) ? TEXT_BRACKETS : 0;
    }
    return length;
}

static lr_status short_leaf(lr_pool *pool, const lr_expr **out, const lr_poly *f)
{
    return lr_poly_is_constant(f) ? lr_expr_number(pool, out, f->coefficients)
                                  : lr_expr_poly(pool, out, f);
}

/* One side of a product as it stands: a monomial, the other powers, and `last` unless it is NULL.
 */
static lr_status short_side(lr_pool *pool, const lr_expr **out, const lr_factored *p, int32_t side,
                            const lr_expr *last)
{
    const lr_expr **factors;
    lr_poly monomial;
    size_t count = 1;
    LR_NEW(factors, pool, p->count + 2);
    LR_TRY(lr_poly_int(pool, &monomial, &p->ring, 1));
    mpq_set_z(monomial.coefficients, side > 0 ? mpq_numref(p->unit) : mpq_denref(p->unit));
    for (size_t i = 0; i < p->count; i++) {
        const lr_poly *base = &p->items[i].base;
        const int32_t exponent = side * p->items[i].exponent;
        for (uint32_t w = 0; exponent > 0 && base->length == 1 && w <= p->ring.nvars; w++)
            monomial.monomials[w] += base->monomials[w] * (uint32_t)exponent;
        if (exponent < 0 || base->length == 1)
            continue;
        LR_TRY(lr_expr_poly(pool, factors + count++, base));
        if (exponent > 1)
            LR_TRY(lr_expr_power(pool, factors + count - 1, factors[count - 1], exponent, 1));
    }
    if (last)
        factors[count++] = last;
    LR_TRY(short_leaf(pool, factors, &monomial));
    const bool one = factors[0]->number && mpq_cmp_ui(factors[0]->number, 1, 1) == 0;
    return lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors + one, count - one);
}

static lr_status short_quotient(lr_pool *pool, const lr_expr **top, const lr_expr *bottom)
{
    return bottom->number && mpq_cmp_ui(bottom->number, 1, 1) == 0
               ? LR_OK
               : lr_expr_binary(pool, top, LR_EXPR_QUOTIENT, *top, bottom);
}

/* Multiplies one side out, unless it is shorter as a factor in the form `*e`. */
static lr_status short_try_expanded(lr_pool *pool, const lr_expr **e, const lr_factored *p,
                                    int32_t side)
{
    const size_t length = lr_expr_text_length(*e) + (side < 0 ? TEXT_BRACKETS : 0);
    lr_poly f;
    bool fits;
    if ((*e)->count == 0)
        return LR_OK;
    LR_TRY(lr_factored_expand(pool, &fits, &f, p, side, length));
    return fits && lr_poly_text_length(&f) + TEXT_BRACKETS <= length ? short_leaf(pool, e, &f)
                                                                     : LR_OK;
}

/* A polynomial may also have the fractions among its coefficients. */
static lr_status short_try_polynomial(lr_pool *pool, const lr_expr **e, const lr_factored *p)
{
    const size_t length = lr_expr_text_length(*e);
    lr_poly f;
    mpq_ptr scale;
    bool fits;
    LR_TRY(lr_factored_expand(pool, &fits, &f, p, 1, length));
    LR_NEW_RATIONALS(scale, pool, 1);
    mpq_set_z(scale, mpq_denref(p->unit));
    mpq_inv(scale, scale);
    lr_rationals.scale(&lr_rationals, f.coefficients, scale, f.length);
    return fits && (f.length == 1 || lr_poly_text_length(&f) <= length) ? short_leaf(pool, e, &f)
                                                                        : LR_OK;
}

/* Counted with their orders. */
static int32_t short_poles(const lr_factored *p)
{
    int32_t poles = 0;
    for (size_t i = 0; i < p->count; i++)
        poles -= LR_MIN(p->items[i].exponent, 0);
    return poles;
}

static lr_status short_term(lr_pool *pool, const lr_expr **out, const lr_factored *p)
{
    const lr_expr *bottom;
    const int32_t poles = short_poles(p);
    LR_TRY(short_side(pool, out, p, 1, NULL));
    LR_TRY(short_side(pool, &bottom, p, -1, NULL));
    if (poles > 0)
        LR_TRY(short_try_expanded(pool, out, p, 1));
    if (poles == 1)
        LR_TRY(short_try_expanded(pool, &bottom, p, -1));
    LR_TRY(short_quotient(pool, out, bottom));
    return poles == 0 ? short_try_polynomial(pool, out, p) : LR_OK;
}

/* The first poles first, and polynomials last. */
static int short_compare_terms(const void *data, uint32_t a, uint32_t b)
{
    const lr_factored *f = (const lr_factored *)data + a, *g = (const lr_factored *)data + b;
    for (size_t i = 0, j = 0;; i++, j++) {
        while (i < f->count && f->items[i].exponent > 0)
            i++;
        while (j < g->count && g->items[j].exponent > 0)
            j++;
        if (i == f->count || j == g->count)
            return (i == f->count) - (j == g->count);
        const int order = lr_poly_compare(&f->items[i].base, &g->items[j].base);
        if (order != 0 || f->items[i].exponent != g->items[j].exponent)
            return order != 0 ? order : f->items[i].exponent - g->items[j].exponent;
    }
}

/* The sum over `common`, unless that is NULL. */
static lr_status short_sum(lr_pool *pool, const lr_expr **out, const lr_factored_sum *sum,
                           const uint32_t *sorted, const lr_factored *common)
{
    const lr_expr **terms;
    LR_NEW(terms, pool, sum->count);
    for (size_t i = 0; i < sum->count; i++) {
        lr_factored term;
        LR_TRY(lr_factored_mul(pool, &term, sum->items + sorted[i], common, common ? -1 : 0));
        /* After a plus sign, a minus is better outside the numerator than in each of its terms. */
        const bool negated = i > 0 && mpq_sgn(term.unit) < 0 && short_poles(&term) > 0;
        if (negated)
            mpq_neg(term.unit, term.unit);
        LR_TRY(short_term(pool, terms + i, &term));
        if (negated)
            LR_TRY(lr_expr_unary(pool, terms + i, LR_EXPR_NEGATION, terms[i]));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, terms, sum->count);
}

lr_status lr_factored_sum_tree(lr_pool *pool, const lr_expr **out, const lr_factored_sum *sum)
{
    const lr_expr *inner, *bottom;
    uint32_t *sorted;
    LR_TRY(lr_sort_range(pool, &sorted, sum->count, short_compare_terms, sum->items));
    LR_TRY(short_sum(pool, out, sum, sorted, NULL));
    if (sum->count < 2)
        return LR_OK;
    lr_factored common = sum->items[sorted[0]];
    for (size_t i = 0; i < sum->count; i++)
        LR_TRY(lr_factored_gcd(pool, &common, &common, sum->items + i, true));
    LR_TRY(short_sum(pool, &inner, sum, sorted, &common));
    LR_TRY(short_side(pool, &inner, &common, 1, inner));
    LR_TRY(short_side(pool, &bottom, &common, -1, NULL));
    LR_TRY(short_quotient(pool, &inner, bottom));
    if (lr_expr_text_length(inner) < lr_expr_text_length(*out))
        *out = inner;
    return LR_OK;
}
