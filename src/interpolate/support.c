#include "interpolate/support.h"

#include "arith/modular.h"
#include "arith/univariate/vandermonde.h"
#include "core/random.h"

#include <string.h>

enum {
    REFIT_MOST_TERMS = 8000,  /* beyond that, two monomials often take the same value */
    REFIT_SAMPLE_COST = 2000, /* in entries of a Vandermonde matrix */
    REFIT_ATTEMPTS = 3
};

static lr_exp support_degree(const lr_terms *f, size_t t, uint32_t nparams)
{
    lr_exp degree = 0;
    for (uint32_t v = 0; v < nparams; v++)
        degree += f->exponents[t * nparams + v];
    return degree;
}

/* The largest degree of a term, and how far the least is below it. */
static lr_exp support_degrees(lr_exp *span, const lr_terms *f, uint32_t nparams)
{
    lr_exp low = UINT32_MAX, high = 0;
    for (size_t t = 0; t < f->length; t++) {
        low = LR_MIN(low, support_degree(f, t, nparams));
        high = LR_MAX(high, support_degree(f, t, nparams));
    }
    *span = high - LR_MIN(low, high);
    return high;
}

static lr_status support_homogenise(lr_pool *pool, lr_terms *out, const lr_sampler *sampler,
                                    const lr_terms *f, lr_exp low, uint32_t last, uint32_t inverse,
                                    uint32_t p)
{
    const uint32_t nparams = sampler->box->nparams, *given = f->coefficients;
    lr_exp span;
    const lr_exp degree = support_degrees(&span, f, nparams) + low;
    uint32_t *coefficients;
    LR_NEW(coefficients, pool, f->length * sampler->degree);
    LR_NEW(out->exponents, pool, f->length * nparams);
    memcpy(out->exponents, f->exponents, f->length * nparams * sizeof(lr_exp));
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp exponent = degree - support_degree(f, t, nparams);
        const uint32_t scale = lr_mod_pow(inverse, exponent, p);
        out->exponents[t * nparams + last] = exponent;
        for (size_t c = t * sampler->degree; c < (t + 1) * sampler->degree; c++)
            coefficients[c] = lr_mod_mul(given[c], scale, p);
    }
    out->length = f->length;
    out->coefficients = coefficients;
    return LR_OK;
}

lr_status lr_guess_homogeneous(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                               const lr_terms *parts, const lr_range *ranges, uint32_t last,
                               uint32_t anchor, const lr_field *lanes)
{
    const size_t count = 2 * sampler->generic.length;
    const uint32_t p = lanes->moduli.p.lane[0], inverse = lr_mod_inverse(anchor, p);
    lr_terms *guess;
    *out = NULL;
    for (size_t j = 0; j < count; j++) {
        lr_exp span;
        support_degrees(&span, parts + j, sampler->box->nparams);
        if (span != ranges[j].span)
            return LR_OK;
    }
    LR_NEW(guess, pool, count);
    for (size_t j = 0; j < count; j++)
        LR_TRY(support_homogenise(pool, guess + j, sampler, parts + j, ranges[j].low, last, inverse,
                                  p));
    const lr_status status = lr_sample_confirm(pool, sampler, guess, false, lanes);
    if (status == LR_OK)
        *out = guess;
    return status == LR_UNLUCKY ? LR_OK : status;
}

bool lr_refit_pays(const lr_sampler *sampler, const lr_terms *parts, size_t samples)
{
    uint64_t entries = 0;
    for (size_t i = 0; i < sampler->generic.length; i++) {
        if (parts[2 * i + 1].length > 1 || parts[2 * i].length > REFIT_MOST_TERMS)
            return false;
        entries += parts[2 * i].length * parts[2 * i].length;
    }
    return entries <= (uint64_t)REFIT_SAMPLE_COST * samples;
}

static uint32_t refit_monomial(const lr_exp *m, const uint32_t *u, uint32_t nparams, uint32_t p)
{
    uint32_t value = 1;
    for (uint32_t v = 0; v < nparams; v++)
        if (m[v] > 0)
            value = lr_mod_mul(value, lr_mod_pow(u[v], m[v], p), p);
    return value;
}

/* One fraction, whose coordinate c at the point u^(j + 1) is values[c * stride + j]. */
static lr_status refit_fraction(lr_pool *pool, lr_terms *fraction, const lr_sampler *sampler,
                                const lr_field *prime, const uint32_t *u, const uint32_t *values,
                                size_t stride)
{
    const uint32_t nparams = sampler->box->nparams, p = prime->moduli.p.lane[0];
    const size_t length = fraction->length, degree = sampler->degree;
    const uint32_t below = lr_mod_inverse(refit_monomial(fraction[1].exponents, u, nparams, p), p);
    uint32_t *nodes, *rows, *solution, *one;
    LR_NEW(nodes, pool, length * (1 + degree));
    LR_NEW(one, pool, degree);
    rows = nodes + length;
    for (size_t t = 0; t < length; t++) {
        nodes[t] =
            lr_mod_mul(refit_monomial(fraction->exponents + t * nparams, u, nparams, p), below, p);
        for (size_t c = 0; c < degree; c++)
            rows[t * degree + c] = values[c * stride + t];
    }
    LR_TRY(lr_vandermonde_solve(pool, &solution, prime, nodes, rows, length, degree));
    lr_free(nodes);
    one[0] = 1;
    fraction[0].coefficients = solution;
    fraction[1].coefficients = one;
    return LR_OK;
}

static lr_status refit_try(lr_pool *pool, lr_terms *parts, const lr_sampler *sampler,
                           const lr_field *lanes)
{
    const uint32_t nparams = sampler->box->nparams, p = lanes->moduli.p.lane[0];
    const lr_field *prime;
    uint32_t *points, *values;
    size_t count = 1;
    for (size_t i = 0; i < sampler->generic.length; i++)
        count = LR_MAX(count, parts[2 * i].length);
    LR_NEW(points, pool, count * nparams);
    for (size_t j = 0; j < count * nparams; j++)
        points[j] = j < nparams ? 1 + lr_random_below(pool, p - 1)
                                : lr_mod_mul(points[j - nparams], points[j % nparams], p);
    LR_TRY(lr_prime_field(pool, &prime, p));
    LR_TRY(lr_sample(pool, &values, sampler, lanes, points, count));
    for (size_t i = 0; i < sampler->generic.length; i++)
        LR_TRY(refit_fraction(pool, parts + 2 * i, sampler, prime, points,
                              values + i * sampler->degree * count, count));
    return LR_OK;
}

lr_status lr_refit(lr_pool *pool, lr_terms **out, const lr_sampler *sampler, const lr_terms *parts,
                   const lr_field *lanes)
{
    LR_NEW(*out, pool, 2 * sampler->generic.length);
    memcpy(*out, parts, 2 * sampler->generic.length * sizeof *parts);
    lr_status status = LR_UNLUCKY;
    for (size_t attempt = 0; status == LR_UNLUCKY && attempt < REFIT_ATTEMPTS; attempt++)
        status = refit_try(pool, *out, sampler, lanes);
    LR_TRY(status);
    return lr_sample_confirm(pool, sampler, *out, false, lanes);
}
