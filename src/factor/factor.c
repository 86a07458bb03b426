/* Factorisation over Q: the square-free split, and the way to dense integer polynomials and back.
 */
#include "factor/factor.h"

#include "core/limits.h"
#include "core/sort.h"
#include "factor/steps.h"

/* Factors over Z with their exponents. */
typedef struct {
    lr_zpolys bases;
    uint32_t *exponents;
    size_t capacity;
} factor_powers;

/* Gives the exponent to the bases from `first` on. */
static lr_status set_exponents(lr_pool *pool, factor_powers *powers, size_t first,
                               uint32_t exponent)
{
    LR_RESERVE(powers->exponents, pool, powers->capacity, powers->bases.count);
    for (size_t i = first; i < powers->bases.count; i++)
        powers->exponents[i] = exponent;
    return LR_OK;
}

static lr_status push_power(lr_pool *pool, factor_powers *powers, const lr_zpoly *f,
                            uint32_t exponent)
{
    LR_TRY(lr_zpolys_push(pool, &powers->bases, f));
    return set_exponents(pool, powers, powers->bases.count - 1, exponent);
}

static lr_status find_only_variable(lr_pool *pool, uint32_t *var, const lr_poly *f)
{
    const lr_ring *ring = &f->ring;
    *var = 0;
    while (*var + 1 < ring->nvars && !lr_poly_degree_in(f, *var))
        ++*var;
    for (size_t i = 0; i < f->length; i++) {
        const lr_exp *m = lr_poly_monomial(f, i);
        if (LR_POSITION(ring, m))
            return LR_FAIL(pool, LR_ARGUMENT, "a vector cannot be factored");
        if (LR_DEGREE(ring, m) && LR_DEGREE(ring, m) != m[*var])
            return LR_FAIL(pool, LR_ARGUMENT, "only a polynomial in one variable can be factored");
    }
    return f->length ? LR_OK : LR_FAIL(pool, LR_UNDEFINED, "zero has no factorisation");
}

/* f is unit * x^order * a monic multiple of `out`, which x does not divide. */
static lr_status to_dense(lr_pool *pool, lr_zpoly *out, uint32_t *order, mpq_ptr unit,
                          const lr_poly *f)
{
    const lr_exp first = LR_DEGREE(&f->ring, lr_poly_monomial(f, 0));
    const lr_exp last = LR_DEGREE(&f->ring, lr_poly_monomial(f, f->length - 1));
    *order = LR_MIN(first, last);
    const size_t degree = LR_MAX(first, last) - *order;
    if (degree > LR_MAX_DIMENSION)
        return LR_FAIL(pool, LR_LIMIT, "the degree %zu is past the limit of %zu for factorisation",
                       degree, (size_t)LR_MAX_DIMENSION);
    lr_zpoly terms;
    LR_TRY(lr_zpoly_from_rationals(pool, &terms, f->coefficients, f->length));
    LR_TRY(lr_zpoly_new(pool, out, degree + 1));
    for (size_t i = 0; i < f->length; i++)
        mpz_swap(out->c + LR_DEGREE(&f->ring, lr_poly_monomial(f, i)) - *order, terms.c + i);
    mpq_set(unit, lr_poly_coefficient(f, first < last ? f->length - 1 : 0));
    return lr_zpoly_make_primitive(pool, out);
}

static lr_status to_monic(lr_pool *pool, lr_poly *out, const lr_ring *ring, uint32_t var,
                          const lr_zpoly *f)
{
    size_t terms = 0;
    for (size_t i = 0; i < f->length; i++)
        terms += mpz_sgn(f->c + i) != 0;
    LR_TRY(lr_poly_new(pool, out, ring, terms));
    for (size_t i = 0, seen = 0; i < f->length; i++) {
        if (!mpz_sgn(f->c + i))
            continue;
        const size_t term = ring->order == LR_LOCAL ? seen : terms - 1 - seen;
        lr_exp *m = lr_poly_slot(out, term);
        mpq_ptr c = (mpq_ptr)out->coefficients + term;
        m[var] = LR_DEGREE(ring, m) = (lr_exp)i;
        mpq_set_num(c, f->c + i);
        mpq_set_den(c, lr_zpoly_lead(f));
        mpq_canonicalize(c);
        LR_TRY(lr_checkpoint(pool));
        seen++;
    }
    return LR_OK;
}

/* Yun's algorithm. With f the product of a_k^k, at step i `left` is the product of the a_k with
 * k >= i, and right / left is the sum of (k - i + 1) a_k' / a_k. So a_i is the part of `left` that
 * divides right - left'. */
static lr_status split_squarefree(lr_pool *pool, factor_powers *out, const lr_zpoly *f)
{
    lr_zpoly_common s;
    lr_zpoly d;
    LR_SCRATCH(first, pool);
    lr_pool *previous = first;
    LR_TRY(lr_zpoly_derivative(first, &d, f));
    LR_TRY(lr_zpoly_gcd(first, &s, f, &d));
    for (uint32_t exponent = 1; s.left.length > 1; exponent++) {
        LR_SCRATCH(current, pool);
        LR_TRY(lr_zpoly_derivative(current, &d, &s.left));
        LR_TRY(lr_zpoly_sub(current, &d, &s.right, &d));
        if (!d.length) {
            LR_TRY(push_power(pool, out, &s.left, exponent));
            lr_pool_free(current);
            break;
        }
        LR_TRY(lr_zpoly_gcd(current, &s, &s.left, &d));
        if (s.gcd.length > 1)
            LR_TRY(push_power(pool, out, &s.gcd, exponent));
        lr_pool_free(previous);
        previous = current;
    }
    return lr_pool_end(previous);
}

static lr_status split_irreducible(lr_pool *pool, factor_powers *powers)
{
    const factor_powers parts = *powers;
    *powers = (factor_powers){0};
    for (size_t i = 0; i < parts.bases.count; i++) {
        const size_t first = powers->bases.count;
        LR_TRY(lr_factor_deflating(pool, &powers->bases, parts.bases.items + i));
        LR_TRY(set_exponents(pool, powers, first, parts.exponents[i]));
    }
    return LR_OK;
}

/* Brings in x^order, as a factor of its own unless it is to `join` one with that exponent. */
static lr_status include_variable(lr_pool *pool, factor_powers *powers, uint32_t order, bool join)
{
    lr_zpoly x;
    LR_TRY(lr_zpoly_new(pool, &x, 2));
    mpz_set_ui(x.c + 1, 1);
    for (size_t i = 0; join && i < powers->bases.count; i++)
        if (powers->exponents[i] == order)
            return lr_zpoly_mul(pool, powers->bases.items + i, powers->bases.items + i, &x);
    return push_power(pool, powers, &x, order);
}

static int compare_exponents(const void *data, uint32_t a, uint32_t b)
{
    const uint32_t *exponents = ((const factor_powers *)data)->exponents;
    return (exponents[a] > exponents[b]) - (exponents[a] < exponents[b]);
}

static int compare_monic_bases(const void *data, uint32_t a, uint32_t b)
{
    const lr_zpoly *items = ((const factor_powers *)data)->bases.items, *f = items + a,
                   *g = items + b;
    int order = (f->length > g->length) - (f->length < g->length);
    mpz_t left, right;
    mpz_inits(left, right, NULL);
    for (size_t i = f->length - 1; !order && i--;) {
        mpz_mul(left, f->c + i, lr_zpoly_lead(g));
        mpz_mul(right, g->c + i, lr_zpoly_lead(f));
        order = mpz_cmp(left, right);
    }
    mpz_clears(left, right, NULL);
    return order;
}

static lr_status factor_over_q(lr_pool *pool, lr_factorisation *out, const lr_poly *f, bool fully)
{
    uint32_t var, order, *sorted;
    LR_TRY(find_only_variable(pool, &var, f));
    LR_SCRATCH(scratch, pool);
    lr_zpoly dense;
    factor_powers powers = {0};
    *out = (lr_factorisation){.factors = {.ring = f->ring}};
    LR_NEW_RATIONALS(out->unit, pool, 1);
    LR_TRY(to_dense(scratch, &dense, &order, out->unit, f));
    if (dense.length > 1)
        LR_TRY(split_squarefree(scratch, &powers, &dense));
    if (fully)
        LR_TRY(split_irreducible(scratch, &powers));
    if (order)
        LR_TRY(include_variable(scratch, &powers, order, !fully));
    LR_TRY(lr_sort_range(scratch, &sorted, powers.bases.count,
                         fully ? compare_monic_bases : compare_exponents, &powers));
    LR_NEW(out->exponents, pool, powers.bases.count);
    for (size_t i = 0; i < powers.bases.count; i++) {
        lr_poly factor;
        LR_TRY(to_monic(pool, &factor, &f->ring, var, powers.bases.items + sorted[i]));
        LR_TRY(lr_polys_push(pool, &out->factors, &factor));
        out->exponents[i] = powers.exponents[sorted[i]];
    }
    return lr_pool_end(scratch);
}

lr_status lr_factor(lr_pool *pool, lr_factorisation *out, const lr_poly *f)
{
    return factor_over_q(pool, out, f, true);
}

lr_status lr_squarefree(lr_pool *pool, lr_factorisation *out, const lr_poly *f)
{
    return factor_over_q(pool, out, f, false);
}
