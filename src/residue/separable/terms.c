#include "residue/separable/terms.h"

#include "arith/power.h"
#include "core/limits.h"

lr_status lr_not_separable(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNDEFINED, "the question has no shape that separates");
}

/* ---- From the tree */

typedef struct {
    lr_pool *pool;
    lr_typed_terms *terms;
    size_t capacity, function_capacity, term_capacity;
} term_reader;

static lr_status keep_typed_factor(term_reader *r, const lr_expr *base, lr_exponent exponent)
{
    lr_typed_terms *terms = r->terms;
    LR_RESERVE(terms->exponents, r->pool, r->capacity, terms->bases.count + 1);
    LR_RESERVE(terms->functions, r->pool, r->function_capacity, terms->bases.count + 1);
    terms->exponents[terms->bases.count] = exponent;
    return lr_exprs_push(r->pool, &terms->bases, base);
}

static bool has_plain_derivatives(lr_expr_kind kind)
{
    return kind == LR_EXPR_SIN || kind == LR_EXPR_COS || kind == LR_EXPR_SINH ||
           kind == LR_EXPR_COSH || kind == LR_EXPR_ATAN || kind == LR_EXPR_LOG;
}

static lr_status read_typed_factors(term_reader *r, const lr_expr *e, int64_t exponent);

static lr_status read_typed_power(term_reader *r, const lr_expr *e, int64_t exponent)
{
    mpq_srcptr q = e->operands[1]->number;
    if (mpz_cmpabs_ui(mpq_numref(q), LR_MAX_DEGREE / (uint32_t)LR_MAX(exponent, -exponent)) > 0 ||
        mpz_cmp_ui(mpq_denref(q), LR_MAX_DEGREE) > 0)
        return lr_not_separable(r->pool);
    const lr_exponent product = {exponent * mpz_get_si(mpq_numref(q)),
                                 (uint32_t)mpz_get_ui(mpq_denref(q))};
    return product.bottom == 1 ? read_typed_factors(r, e->operands[0], product.top)
                               : keep_typed_factor(r, e->operands[0], product);
}

static lr_status read_typed_factors(term_reader *r, const lr_expr *e, int64_t exponent)
{
    const lr_expr *sign;
    if (e->kind == LR_EXPR_EXP)
        return keep_typed_factor(r, e->operands[0], (lr_exponent){exponent, 0});
    if (exponent == 1 && has_plain_derivatives(e->kind)) {
        LR_TRY(keep_typed_factor(r, e->operands[0], (lr_exponent){1, 0}));
        r->terms->functions[r->terms->bases.count - 1] = e->kind;
        return LR_OK;
    }
    /* The root of a number is a constant of the field. */
    if (e->kind == LR_EXPR_POWER && e->operands[1]->kind == LR_EXPR_NUMBER &&
        mpq_sgn(e->operands[1]->number) != 0 && lr_expr_has_symbols(e, 0, UINT32_MAX))
        return read_typed_power(r, e, exponent);
    if (e->kind != LR_EXPR_PRODUCT && e->kind != LR_EXPR_QUOTIENT && e->kind != LR_EXPR_NEGATION)
        return keep_typed_factor(r, e, (lr_exponent){exponent, 1});
    if (e->kind == LR_EXPR_NEGATION) {
        LR_TRY(lr_expr_ratio(r->pool, &sign, -1, 1));
        LR_TRY(keep_typed_factor(r, sign, (lr_exponent){exponent, 1}));
    }
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(read_typed_factors(r, e->operands[i],
                                  e->kind == LR_EXPR_QUOTIENT && i == 1 ? -exponent : exponent));
    return LR_OK;
}

static lr_status read_typed_term(term_reader *r, const lr_expr *e)
{
    lr_typed_terms *terms = r->terms;
    LR_TRY(read_typed_factors(r, e, 1));
    LR_RESERVE(terms->ends, r->pool, r->term_capacity, terms->count + 1);
    terms->ends[terms->count++] = terms->bases.count;
    return LR_OK;
}

static bool holds_sum_or_function(const lr_expr *e)
{
    bool found = e->kind == LR_EXPR_SUM || e->kind > LR_EXPR_NEGATION;
    for (size_t i = 0; !found && i < e->count; i++)
        found = holds_sum_or_function(e->operands[i]);
    return found;
}

/* The monomials of a sum stay together, as one base. */
lr_status lr_typed_terms_init(lr_pool *pool, lr_typed_terms *out, const lr_expr *e)
{
    term_reader r = {.pool = pool, .terms = out};
    lr_exprs monomials = {0};
    *out = (lr_typed_terms){0};
    if (e->kind != LR_EXPR_SUM)
        return read_typed_term(&r, e);
    for (size_t i = 0; i < e->count; i++)
        LR_TRY(holds_sum_or_function(e->operands[i])
                   ? read_typed_term(&r, e->operands[i])
                   : lr_exprs_push(pool, &monomials, e->operands[i]));
    if (monomials.count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(pool, &e, LR_EXPR_SUM, monomials.items, monomials.count));
    return read_typed_term(&r, e);
}

/* ---- In an algebra */

const void *lr_constant_term(const lr_poly *f)
{
    return f->length > 0 && LR_DEGREE(&f->ring, lr_poly_monomial(f, f->length - 1)) == 0
               ? lr_poly_coefficient(f, f->length - 1)
               : NULL;
}

lr_exp lr_strip_variable(lr_poly *f, uint32_t var)
{
    lr_exp order = f->length > 0 ? f->monomials[var] : 0;
    for (size_t t = f->length; order > 0 && t--;)
        order = LR_MIN(order, lr_poly_monomial(f, t)[var]);
    for (size_t t = 0; order > 0 && t < f->length; t++) {
        lr_poly_slot(f, t)[var] -= order;
        LR_DEGREE(&f->ring, lr_poly_slot(f, t)) -= order;
    }
    return order;
}

lr_status lr_term_one(lr_pool *pool, lr_term *out, const lr_ring *ring)
{
    *out = (lr_term){.pool = pool, .ring = ring};
    LR_NEW_VECTOR(out->scalar, pool, ring->field, 1);
    ring->field->set_int(ring->field, out->scalar, 1);
    return LR_OK;
}

lr_status lr_term_scale(lr_term *p, const void *c, lr_exponent exponent)
{
    const lr_field *k = p->ring->field;
    void *work;
    if (exponent.top == 0)
        return LR_OK;
    if (!c) {
        if (lr_is_natural(exponent))
            lr_vector_zero(k, p->scalar, 1);
        return lr_is_natural(exponent) || exponent.bottom == 0 ? LR_OK : lr_not_separable(p->pool);
    }
    LR_NEW_VECTOR(work, p->pool, k, 3);
    k->set_int(k, work, 1);
    if (exponent.bottom == 0 || (exponent.bottom > 1 && !lr_vector_equal(k, c, work, 1)))
        return lr_not_separable(p->pool);
    if (exponent.top < 0)
        LR_TRY(k->invert(p->pool, k, work, c));
    if (exponent.bottom == 1)
        LR_TRY(lr_times_power(p->pool, k, p->scalar, exponent.top < 0 ? work : c,
                              (uint32_t)LR_MAX(exponent.top, -exponent.top), lr_at(k, work, 1)));
    lr_free(work);
    return LR_OK;
}

lr_status lr_term_push(lr_term *p, const lr_poly *base, lr_exponent exponent)
{
    if (exponent.top == 0 || lr_poly_is_constant(base))
        return lr_term_scale(p, lr_constant_term(base), exponent);
    LR_RESERVE(p->factors, p->pool, p->capacity, p->count + 1);
    p->factors[p->count].exponent = exponent;
    return lr_poly_copy(p->pool, &p->factors[p->count++].base, base);
}

void lr_term_deliver(void *out, const lr_term *p, const void *value)
{
    const lr_field *k = p->ring->field;
    k->scale(k, p->scalar, value, 1);
    k->add(k, out, p->scalar, 1);
}

lr_status lr_term_series(lr_term *p, lr_poly *f, const lr_algebra *a, lr_term_factor factor)
{
    const lr_field *k = a->ring.field;
    const lr_exponent e = factor.exponent;
    const void *c = lr_constant_term(&factor.base);
    lr_builder sum;
    mpq_ptr ratio;
    void *scalar;
    LR_NEW_RATIONALS(ratio, p->pool, 2);
    LR_NEW_VECTOR(scalar, p->pool, k, 1);
    LR_TRY(lr_term_scale(p, c, e));
    if (c) {
        LR_TRY(k->invert(p->pool, k, scalar, c));
        k->scale(k, factor.base.coefficients, scalar, --factor.base.length);
    }
    LR_TRY(lr_builder_init(p->pool, &sum, &a->ring));
    mpq_set_si(ratio + 1, (int32_t)e.top, LR_MAX(e.bottom, 1));
    mpq_canonicalize(ratio + 1);
    for (uint32_t order = 1; f->length > 0; order++) {
        LR_TRY(lr_builder_add(&sum, NULL, NULL, f));
        mpq_set_ui(ratio, 1, order);
        mpq_mul(ratio, ratio, ratio + 1);
        LR_TRY(k->reduce(p->pool, k, scalar, ratio, 1));
        k->scale(k, f->coefficients, scalar, f->length);
        lr_poly_drop_zeros(f);
        LR_TRY(lr_algebra_times(p->pool, a, f, &factor.base));
        mpz_submul_ui(mpq_numref(ratio + 1), mpq_denref(ratio + 1), e.bottom > 0);
    }
    return lr_builder_finish(p->pool, f, &sum);
}

lr_term_factor lr_term_take(lr_term *p, size_t i)
{
    const lr_term_factor taken = p->factors[i];
    p->factors[i] = p->factors[--p->count];
    return taken;
}

/* The product of top - i bottom for first <= i < end, by halves. */
static lr_status falling_product(lr_pool *pool, mpz_ptr out, lr_exponent e, lr_exp first,
                                 lr_exp end)
{
    mpz_ptr other;
    LR_NEW_INTEGERS(other, pool, 1);
    mpz_set_ui(out, 1);
    if (end - first > 16) {
        LR_TRY(falling_product(pool, out, e, first, (first + end) / 2));
        LR_TRY(falling_product(pool, other, e, (first + end) / 2, end));
        mpz_mul(out, out, other);
    }
    for (lr_exp i = first; end - first <= 16 && i < end; i++) {
        mpz_set_ui(other, e.bottom);
        mpz_mul_ui(other, other, i);
        mpz_neg(other, other);
        (e.top < 0 ? mpz_sub_ui : mpz_add_ui)(other, other, (uint32_t)LR_MAX(e.top, -e.top));
        mpz_mul(out, out, other);
    }
    lr_free(other);
    return LR_OK;
}

static lr_status taylor_weight(lr_pool *pool, mpq_ptr out, lr_exponent e, lr_exp n)
{
    mpz_ptr top = mpq_numref(out), bottom = mpq_denref(out);
    if (e.bottom == 1) {
        mpz_bin_uiui(top, (uint32_t)(e.top < 0 ? n - e.top - 1 : e.top), n);
        if (e.top < 0 && n % 2)
            mpz_neg(top, top);
        return LR_OK;
    }
    mpz_fac_ui(bottom, n);
    mpz_ui_pow_ui(top, LR_MAX(e.bottom, 1), n);
    mpz_mul(bottom, bottom, top);
    LR_TRY(falling_product(pool, top, e, 0, n));
    mpq_canonicalize(out);
    return LR_OK;
}

lr_status lr_term_differentiate(lr_term *p, lr_exponent *exponent, lr_exp n)
{
    const lr_field *k = p->ring->field;
    const int64_t lowered = exponent->top - (int64_t)n * exponent->bottom;
    mpq_ptr weight;
    void *image;
    if (lowered < -2 * (int64_t)LR_MAX_DEGREE)
        return lr_not_separable(p->pool);
    LR_TRY(lr_afford(p->pool, 1, (uint64_t)n * 64));
    LR_NEW_RATIONALS(weight, p->pool, 1);
    LR_NEW_VECTOR(image, p->pool, k, 1);
    LR_TRY(taylor_weight(p->pool, weight, *exponent, n));
    LR_TRY(k->reduce(p->pool, k, image, weight, 1));
    k->scale(k, p->scalar, image, 1);
    exponent->top = mpq_sgn(weight) ? lowered : 0;
    lr_free(weight);
    lr_free(image);
    return LR_OK;
}

lr_status lr_term_derivative_of(lr_term *p, lr_expr_kind function, lr_exp n)
{
    const lr_field *k = p->ring->field;
    const bool even = function == LR_EXPR_COS || function == LR_EXPR_COSH;
    const bool hyperbolic = function == LR_EXPR_SINH || function == LR_EXPR_COSH;
    mpq_ptr value;
    void *image;
    LR_NEW_RATIONALS(value, p->pool, 1);
    LR_NEW_VECTOR(image, p->pool, k, 1);
    if (function == LR_EXPR_LOG ? n > 0 : n % 2 != even)
        mpz_fac_ui(mpq_numref(value),
                   function == LR_EXPR_LOG || function == LR_EXPR_ATAN ? n - 1 : 0);
    if (function == LR_EXPR_LOG ? n % 2 == 0 : !hyperbolic && n % 4 >= 2)
        mpq_neg(value, value);
    LR_TRY(k->reduce(p->pool, k, image, value, 1));
    k->scale(k, p->scalar, image, 1);
    lr_free(value);
    return LR_OK;
}

static lr_status push_function(lr_term *p, lr_expr_kind function, const lr_poly *argument)
{
    if (p->function != LR_EXPR_NUMBER)
        return lr_not_separable(p->pool);
    p->function = function;
    p->argument = *argument;
    /* Only to check the constant term, which must be that of a square root or an exponential. */
    return lr_term_scale(p, lr_constant_term(argument),
                         (lr_exponent){1, function == LR_EXPR_LOG ? 2 : 0});
}

/* A root or a function does not split into those of a top and a bottom. */
static lr_status push_fraction(lr_term *p, const lr_poly *top, const lr_poly *bottom,
                               lr_exponent exponent, lr_expr_kind function)
{
    const lr_field *k = p->ring->field;
    lr_poly base;
    void *inverse;
    if (exponent.bottom == 1) {
        LR_TRY(lr_term_push(p, top, exponent));
        return lr_term_push(p, bottom, (lr_exponent){-exponent.top, 1});
    }
    if (!lr_poly_is_constant(bottom))
        return lr_not_separable(p->pool);
    LR_NEW_VECTOR(inverse, p->pool, k, 1);
    LR_TRY(k->invert(p->pool, k, inverse, bottom->coefficients));
    LR_TRY(lr_poly_mul_term(p->pool, &base, inverse, NULL, top));
    return function == LR_EXPR_NUMBER ? lr_term_push(p, &base, exponent)
                                      : push_function(p, function, &base);
}

lr_status lr_term_init(lr_pool *pool, lr_term *out, const lr_typed_terms *terms, size_t i,
                       const lr_poly *outputs, const lr_ring *ring)
{
    LR_TRY(lr_term_one(pool, out, ring));
    for (size_t j = i ? terms->ends[i - 1] : 0; j < terms->ends[i]; j++) {
        if (outputs[2 * j + 1].length == 0)
            return lr_not_separable(pool);
        LR_TRY(push_fraction(out, outputs + 2 * j, outputs + 2 * j + 1, terms->exponents[j],
                             terms->functions[j]));
    }
    return LR_OK;
}
