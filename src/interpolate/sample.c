#include "interpolate/sample.h"

#include "arith/modular.h"
#include "arith/power.h"
#include "core/parallel.h"
#include "core/random.h"

#include <string.h>

enum {
    SAMPLE_LEAST_PRIME = 1 << 20,
    SAMPLE_ATTEMPTS = 8,
    SAMPLE_REFUSALS = 2 /* so many random points must have no value before we believe it */
};

uint32_t lr_sample_prime(lr_pool *pool)
{
    uint32_t p = 0;
    while (p < SAMPLE_LEAST_PRIME)
        p = lr_random_prime(pool);
    return p;
}

static lr_status sample_random_point(lr_pool *pool, lr_lanes **out, const lr_field *lanes,
                                     uint32_t nparams)
{
    LR_NEW(*out, pool, nparams);
    for (uint32_t i = 0; i < nparams; i++)
        for (size_t lane = 0; lane < LR_LANES; lane++)
            (*out)[i].lane[lane] = lr_random_below(pool, lanes->moduli.p.lane[lane]);
    return LR_OK;
}

lr_status lr_random_lanes(lr_pool *pool, const lr_field **lanes, lr_lanes **point, uint32_t nparams)
{
    lr_lanes primes;
    for (size_t lane = 0; lane < LR_LANES; lane++)
        primes.lane[lane] = lr_sample_prime(pool);
    LR_TRY(lr_lane_field(pool, lanes, &primes));
    return sample_random_point(pool, point, *lanes, nparams);
}

lr_status lr_constants_over(lr_pool *pool, const lr_field **out, const lr_black_box *box,
                            const lr_field *lanes)
{
    *out = lanes;
    return box->degree > 1 ? box->field(pool, out, lanes, box->data) : LR_OK;
}

lr_status lr_sampler_init(lr_pool *pool, lr_sampler *out, const lr_black_box *box)
{
    *out = (lr_sampler){.box = box, .degree = box->degree};
    lr_status status = LR_UNLUCKY;
    size_t refusals = 0;
    for (size_t attempt = 0; attempt < SAMPLE_ATTEMPTS; attempt++) {
        const lr_field *lanes;
        lr_lanes *point;
        LR_TRY(lr_random_lanes(pool, &lanes, &point, box->nparams));
        out->generic = (lr_image){0};
        status = box->probe(pool, &out->generic, lanes, point, true, box->data);
        if (status == LR_UNDEFINED ? ++refusals == SAMPLE_REFUSALS : status != LR_UNLUCKY)
            break;
    }
    return status;
}

lr_status lr_sample_lanes(lr_pool *pool, lr_lanes **out, const lr_sampler *sampler,
                          const lr_field *lanes, const lr_lanes *point)
{
    lr_image image = {0};
    const lr_status status =
        sampler->box->probe(pool, &image, lanes, point, false, sampler->box->data);
    if (status != LR_OK && status != LR_UNDEFINED)
        return status;
    if (status == LR_UNDEFINED || !lr_same_shape(&image, &sampler->generic))
        return LR_FAIL(pool, LR_UNLUCKY, "the values of the parameters are not generic");
    *out = image.values;
    return LR_OK;
}

typedef struct {
    const lr_sampler *sampler;
    const lr_field *lanes;
    const uint32_t *points;
    size_t count;
    uint32_t *values;
} sample_batch;

/* Spare lanes repeat the last point. */
static lr_status sample_pass(lr_pool *pool, size_t index, void *data)
{
    const sample_batch *batch = data;
    const uint32_t nparams = batch->sampler->box->nparams;
    const size_t first = index * LR_LANES, used = LR_MIN(LR_LANES, batch->count - first);
    LR_SCRATCH(scratch, pool);
    lr_lanes *point, *values;
    LR_NEW(point, scratch, nparams);
    for (size_t lane = 0; lane < LR_LANES; lane++)
        for (uint32_t i = 0; i < nparams; i++)
            point[i].lane[lane] = batch->points[(first + LR_MIN(lane, used - 1)) * nparams + i];
    LR_TRY(lr_sample_lanes(scratch, &values, batch->sampler, batch->lanes, point));
    for (size_t c = 0; c < batch->sampler->generic.length * batch->sampler->degree; c++)
        memcpy(batch->values + c * batch->count + first, values[c].lane, used * sizeof(uint32_t));
    return lr_pool_end(scratch);
}

lr_status lr_sample(lr_pool *pool, uint32_t **out, const lr_sampler *sampler, const lr_field *lanes,
                    const uint32_t *points, size_t count)
{
    LR_GET(
        *out, pool,
        lr_alloc(pool, sampler->generic.length * sampler->degree, count * sizeof **out, LR_BYTES));
    sample_batch batch = {sampler, lanes, points, count, *out};
    return lr_parallel_for(pool, (count + LR_LANES - 1) / LR_LANES, sample_pass, &batch);
}

static lr_status sample_monomials(lr_pool *pool, lr_lanes **out, const lr_terms *f,
                                  uint32_t nparams, const lr_field *lanes, const lr_lanes *point)
{
    LR_NEW(*out, pool, f->length);
    for (size_t t = 0; t < f->length; t++)
        (*out)[t] = lr_broadcast(1);
    for (uint32_t i = 0; i < nparams; i++) {
        size_t degree = 0;
        for (size_t t = 0; t < f->length; t++)
            degree = LR_MAX(degree, f->exponents[t * nparams + i]);
        lr_lanes *powers;
        LR_NEW(powers, pool, degree + 1);
        lr_vector_powers(lanes, powers, &point[i], degree + 1);
        for (size_t t = 0; t < f->length; t++)
            if (f->exponents[t * nparams + i] > 0)
                lanes->scale(lanes, &(*out)[t], &powers[f->exponents[t * nparams + i]], 1);
    }
    return LR_OK;
}

lr_status lr_terms_evaluate(lr_pool *pool, lr_lanes *out, const lr_sampler *sampler,
                            const lr_terms *f, bool exact, const lr_field *lanes,
                            const lr_lanes *point)
{
    const size_t degree = sampler->degree;
    LR_SCRATCH(scratch, pool);
    lr_lanes *monomials, *coefficients;
    LR_TRY(sample_monomials(scratch, &monomials, f, sampler->box->nparams, lanes, point));
    LR_NEW(coefficients, scratch, f->length * degree);
    if (exact)
        LR_TRY(lanes->reduce(scratch, lanes, coefficients, f->coefficients, f->length * degree));
    else
        for (size_t c = 0; c < f->length * degree; c++)
            coefficients[c] = lr_broadcast(((const uint32_t *)f->coefficients)[c]);
    lr_vector_zero(lanes, out, degree);
    lanes->combine(lanes, out, monomials, coefficients, f->length, degree, degree);
    return lr_pool_end(scratch);
}

lr_status lr_sample_confirm(lr_pool *pool, const lr_sampler *sampler, const lr_terms *parts,
                            bool exact, const lr_field *lanes)
{
    LR_SCRATCH(scratch, pool);
    const lr_field *k;
    lr_lanes *point, *values, *top, *bottom;
    LR_TRY(sample_random_point(scratch, &point, lanes, sampler->box->nparams));
    LR_TRY(lr_sample_lanes(scratch, &values, sampler, lanes, point));
    LR_TRY(lr_constants_over(scratch, &k, sampler->box, lanes));
    LR_NEW(top, scratch, sampler->degree);
    LR_NEW(bottom, scratch, sampler->degree);
    for (size_t i = 0; i < sampler->generic.length; i++) {
        LR_TRY(lr_terms_evaluate(scratch, top, sampler, &parts[2 * i], exact, lanes, point));
        LR_TRY(lr_terms_evaluate(scratch, bottom, sampler, &parts[2 * i + 1], exact, lanes, point));
        const bool vanishes = lr_vector_is_zero(k, bottom, 1);
        k->scale(k, bottom, lr_get(k, values, i), 1);
        if (vanishes || !lr_vector_equal(k, top, bottom, 1))
            return LR_FAIL(pool, LR_UNLUCKY, "an interpolated function fails at a fresh point");
    }
    return lr_pool_end(scratch);
}
