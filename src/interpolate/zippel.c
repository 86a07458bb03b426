/* Zippel's scheme, carried over to fractions.
 *
 * Suppose N / D is known as a function of the first v parameters, with the others held at a random
 * anchor. To free the next one, y, put the first v at the powers u, u^2, ... of a random point, and
 * fit a fraction in y along each of these lines. A fit is unique only up to a factor, which the
 * known D settles where y is at the anchor. The coefficient of each power of y is a polynomial
 * whose monomials are among those already known, since a term that vanishes at a random anchor is
 * almost surely absent. So it takes one line for each known term, and a Vandermonde system. */
#include "interpolate/zippel.h"

#include "arith/modular.h"
#include "arith/power.h"
#include "arith/univariate/pade.h"
#include "arith/univariate/vandermonde.h"
#include "core/random.h"
#include "interpolate/support.h"

#include <string.h>

enum { ZIPPEL_ATTEMPTS = 4 };

typedef struct {
    const lr_sampler *sampler;
    const lr_field *prime, *lanes, *k;
    uint32_t p, nparams;
    size_t count, degree; /* of the values, and of K */
    uint32_t *anchor;
    lr_terms *parts;

    /* While one parameter is being freed: */
    uint32_t parameter;
    const lr_range *ranges;
    uint32_t *u;
    uint32_t **rows; /* for each part, a row for each of its terms: the fit along that line */
} zippel_state;

/* Up to sixteen lines, which are sampled at the same nodes and fitted side by side. */
typedef struct {
    size_t first, lines, count;
    lr_lanes *point; /* each line where y is at the anchor */
    uint32_t *ys;
    lr_lanes *nodes;  /* the ys, in k */
    uint32_t *values; /* at point number node * lines + line */
} zippel_round;

static size_t zippel_lines_of(const zippel_state *z, size_t i)
{
    const lr_terms *top = &z->parts[2 * i];
    return top->length == 0 ? 0 : LR_MAX(top[0].length, top[1].length);
}

static size_t zippel_nodes_of(const zippel_state *z, size_t i)
{
    return (size_t)z->ranges[2 * i].span + z->ranges[2 * i + 1].span + 1;
}

static size_t zippel_row_width(const zippel_state *z, size_t part)
{
    return ((size_t)z->ranges[part].span + 1) * z->degree;
}

static uint32_t zippel_random_unit(lr_pool *pool, const zippel_state *z)
{
    return 1 + lr_random_below(pool, z->p - 1);
}

static lr_status zippel_sample_round(lr_pool *pool, zippel_round *round, const zippel_state *z)
{
    uint32_t *points;
    LR_NEW(round->point, pool, z->nparams);
    LR_NEW(round->ys, pool, round->count);
    LR_NEW(round->nodes, pool, round->count * z->degree);
    LR_NEW(points, pool, round->count * round->lines * z->nparams);
    for (uint32_t v = 0; v < z->nparams; v++) {
        round->point[v] = lr_broadcast(z->anchor[v]);
        for (size_t lane = 0; v < z->parameter && lane < LR_LANES; lane++)
            round->point[v].lane[lane] =
                lr_mod_pow(z->u[v], round->first + LR_MIN(lane, round->lines - 1) + 1, z->p);
    }
    const uint32_t start = 1 + lr_random_below(pool, z->p - (uint32_t)round->count);
    for (size_t j = 0; j < round->count; j++) {
        round->ys[j] = start + (uint32_t)j;
        round->nodes[j * z->degree] = lr_broadcast(round->ys[j]);
        for (size_t line = 0; line < round->lines; line++)
            for (uint32_t v = 0; v < z->nparams; v++)
                points[(j * round->lines + line) * z->nparams + v] =
                    v == z->parameter ? round->ys[j] : round->point[v].lane[line];
    }
    return lr_sample(pool, &round->values, z->sampler, z->lanes, points,
                     round->count * round->lines);
}

/* Value i at the nodes that it needs, without the powers of y that are known to divide it. */
static lr_status zippel_gather(lr_pool *pool, lr_lanes **out, const zippel_state *z,
                               const zippel_round *round, size_t i)
{
    const size_t count = zippel_nodes_of(z, i);
    const lr_exp above = z->ranges[2 * i].low, below = z->ranges[2 * i + 1].low;
    LR_NEW(*out, pool, count * z->degree);
    for (size_t j = 0; j < count; j++) {
        lr_lanes *value = *out + j * z->degree;
        for (size_t c = 0; c < z->degree; c++) {
            const uint32_t *lines =
                round->values + ((i * z->degree + c) * round->count + j) * round->lines;
            for (size_t lane = 0; lane < LR_LANES; lane++)
                value[c].lane[lane] = lines[LR_MIN(lane, round->lines - 1)];
        }
        const uint32_t y = above > 0 ? lr_mod_inverse(round->ys[j], z->p) : round->ys[j];
        const lr_lanes power = lr_broadcast(lr_mod_pow(y, above + below, z->p));
        z->lanes->scale(z->lanes, value, &power, z->degree);
    }
    return LR_OK;
}

/* Scales a fit so that its denominator at the anchor is the one known. */
static lr_status zippel_normalise(lr_pool *pool, const lr_pade *fit, const zippel_state *z,
                                  const zippel_round *round, size_t i)
{
    const lr_field *k = z->k;
    const lr_exp low = z->ranges[2 * i + 1].low;
    lr_lanes *powers, *known, *found;
    LR_NEW(powers, pool, low + fit->length);
    LR_NEW(known, pool, z->degree);
    LR_NEW(found, pool, z->degree);
    lr_vector_powers(z->lanes, powers, &round->point[z->parameter], low + fit->length);
    z->lanes->combine(z->lanes, found, powers + low, lr_get(k, fit->coefficients, 1), fit->length,
                      2 * z->degree, z->degree);
    LR_TRY(k->invert(pool, k, found, found));
    LR_TRY(lr_terms_evaluate(pool, known, z->sampler, &z->parts[2 * i + 1], false, z->lanes,
                             round->point));
    k->scale(k, found, known, 1);
    k->scale(k, fit->coefficients, found, 2 * fit->length);
    return LR_OK;
}

static lr_status zippel_fit(lr_pool *pool, const zippel_state *z, const zippel_round *round,
                            size_t i)
{
    LR_SCRATCH(scratch, pool);
    lr_lanes *values;
    lr_pade fit;
    LR_TRY(zippel_gather(scratch, &values, z, round, i));
    LR_TRY(lr_pade_fit(scratch, &fit, z->k, round->nodes, values, zippel_nodes_of(z, i),
                       (int64_t)z->ranges[2 * i].span - z->ranges[2 * i + 1].span));
    LR_TRY(zippel_normalise(scratch, &fit, z, round, i));
    const lr_lanes *coefficients = fit.coefficients;
    for (size_t side = 0; side < 2; side++) {
        const size_t part = 2 * i + side, width = zippel_row_width(z, part);
        const size_t end = LR_MIN(round->first + round->lines, z->parts[part].length);
        for (size_t line = round->first; line < end; line++)
            for (size_t e = 0; e <= z->ranges[part].span; e++)
                for (size_t c = 0; c < z->degree; c++)
                    z->rows[part][line * width + e * z->degree + c] =
                        coefficients[(2 * e + side) * z->degree + c].lane[line - round->first];
    }
    return lr_pool_end(scratch);
}

static lr_status zippel_try_round(lr_pool *pool, const zippel_state *z, size_t first, size_t total)
{
    zippel_round round = {.first = first, .lines = LR_MIN(LR_LANES, total - first)};
    for (size_t i = 0; i < z->count; i++)
        if (zippel_lines_of(z, i) > first)
            round.count = LR_MAX(round.count, zippel_nodes_of(z, i));
    LR_TRY(zippel_sample_round(pool, &round, z));
    for (size_t i = 0; i < z->count; i++)
        if (zippel_lines_of(z, i) > first)
            LR_TRY(zippel_fit(pool, z, &round, i));
    return LR_OK;
}

/* Among many thousands of points some are bad, and cost only their own round. */
static lr_status zippel_fill_rows(lr_pool *pool, const zippel_state *z, size_t total)
{
    LR_SCRATCH(scratch, pool);
    for (size_t first = 0; first < total; first += LR_LANES) {
        LR_TRY(lr_progress(scratch, z->sampler->box->stage, first, total));
        lr_status status = LR_UNLUCKY;
        for (size_t attempt = 0; status == LR_UNLUCKY && attempt < ZIPPEL_ATTEMPTS; attempt++) {
            status = zippel_try_round(scratch, z, first, total);
            lr_pool_clear(scratch);
        }
        LR_TRY(status);
    }
    return lr_pool_end(scratch);
}

/* Replaces each term of a part by those that its row of the solution holds. */
static lr_status zippel_split_terms(lr_pool *pool, const zippel_state *z, size_t part,
                                    const uint32_t *solution)
{
    const lr_terms old = z->parts[part];
    const lr_range range = z->ranges[part];
    size_t length = 0;
    for (size_t t = 0; t < old.length * (range.span + 1); t++)
        length += !lr_vector_is_zero(z->prime, solution + t * z->degree, z->degree);
    lr_exp *exponents;
    uint32_t *coefficients;
    LR_NEW(exponents, pool, length * z->nparams);
    LR_NEW(coefficients, pool, length * z->degree);
    z->parts[part] = (lr_terms){length, exponents, coefficients};
    for (size_t t = 0; t < old.length; t++) {
        for (lr_exp e = range.span + 1; e-- > 0;) {
            const uint32_t *c = solution + t * zippel_row_width(z, part) + e * z->degree;
            if (lr_vector_is_zero(z->prime, c, z->degree))
                continue;
            memcpy(coefficients, c, z->degree * sizeof *c);
            memcpy(exponents, old.exponents + t * z->nparams, z->nparams * sizeof *exponents);
            exponents[z->parameter] = range.low + e;
            coefficients += z->degree;
            exponents += z->nparams;
        }
    }
    lr_free(old.exponents);
    lr_free(old.coefficients);
    return LR_OK;
}

static lr_status zippel_solve(lr_pool *pool, const zippel_state *z, size_t part)
{
    const lr_terms *f = &z->parts[part];
    LR_SCRATCH(scratch, pool);
    uint32_t *nodes, *solution;
    LR_NEW(nodes, scratch, f->length);
    for (size_t t = 0; t < f->length; t++) {
        nodes[t] = 1;
        for (uint32_t v = 0; v < z->parameter; v++)
            nodes[t] = lr_mod_mul(
                nodes[t], lr_mod_pow(z->u[v], f->exponents[t * z->nparams + v], z->p), z->p);
    }
    LR_TRY(lr_vandermonde_solve(scratch, &solution, z->prime, nodes, z->rows[part], f->length,
                                zippel_row_width(z, part)));
    LR_TRY(zippel_split_terms(pool, z, part, solution));
    return lr_pool_end(scratch);
}

/* The first parameter from v on that some value depends on, or their number. */
static uint32_t zippel_next_parameter(const zippel_state *z, const lr_range *ranges, uint32_t v)
{
    for (size_t j = 2 * z->count * v; j < 2 * z->count * z->nparams; j++)
        if (ranges[j].low > 0 || ranges[j].span > 0)
            return (uint32_t)(j / (2 * z->count));
    return z->nparams;
}

/* Drops the parts if the budget does not suffice. */
static lr_status zippel_free_parameter(lr_pool *pool, zippel_state *z, size_t *budget)
{
    size_t lines = 0, samples = 0;
    for (size_t i = 0; i < z->count; i++) {
        lines = LR_MAX(lines, zippel_lines_of(z, i));
        samples = LR_MAX(samples, zippel_lines_of(z, i) * zippel_nodes_of(z, i));
    }
    if (lines > LR_MOST_TERMS || samples > *budget) {
        z->parts = NULL;
        return LR_OK;
    }
    *budget -= samples;
    LR_SCRATCH(scratch, pool);
    LR_NEW(z->u, scratch, z->parameter);
    LR_NEW(z->rows, scratch, 2 * z->count);
    for (uint32_t v = 0; v < z->parameter; v++)
        z->u[v] = zippel_random_unit(pool, z);
    for (size_t part = 0; part < 2 * z->count; part++)
        LR_NEW(z->rows[part], scratch, z->parts[part].length * zippel_row_width(z, part));
    LR_TRY(zippel_fill_rows(scratch, z, lines));
    for (size_t part = 0; part < 2 * z->count; part++)
        if (z->parts[part - part % 2].length > 0)
            LR_TRY(zippel_solve(pool, z, part));
    return lr_pool_end(scratch);
}

/* With all parameters at the anchor, each value is a constant over 1. */
static lr_status zippel_start(lr_pool *pool, zippel_state *z)
{
    uint32_t *values;
    LR_NEW(z->anchor, pool, z->nparams);
    for (uint32_t v = 0; v < z->nparams; v++)
        z->anchor[v] = zippel_random_unit(pool, z);
    LR_TRY(lr_sample(pool, &values, z->sampler, z->lanes, z->anchor, 1));
    LR_NEW(z->parts, pool, 2 * z->count);
    for (size_t part = 0; part < 2 * z->count; part++) {
        uint32_t *c;
        LR_NEW(c, pool, z->degree);
        c[0] = 1;
        if (part % 2 == 0)
            memcpy(c, values + part / 2 * z->degree, z->degree * sizeof *c);
        LR_NEW(z->parts[part].exponents, pool, z->nparams);
        z->parts[part].coefficients = c;
        z->parts[part].length = !lr_vector_is_zero(z->prime, c, z->degree);
    }
    return LR_OK;
}

/* Divides a numerator, and the denominator after it, by the leading coefficient of the latter. */
static lr_status zippel_make_monic(lr_pool *pool, const zippel_state *z, const lr_terms *parts)
{
    if (parts[1].length == 0)
        return LR_FAIL(pool, LR_UNLUCKY, "an interpolated denominator vanishes");
    LR_SCRATCH(scratch, pool);
    lr_lanes *inverse, *batch;
    LR_NEW(inverse, scratch, z->degree);
    LR_NEW(batch, scratch, z->degree);
    for (size_t c = 0; c < z->degree; c++)
        inverse[c] = lr_broadcast(((const uint32_t *)parts[1].coefficients)[c]);
    LR_TRY(z->k->invert(scratch, z->k, inverse, inverse));
    for (size_t side = 0; side < 2; side++) {
        for (size_t first = 0; first < parts[side].length; first += LR_LANES) {
            uint32_t *terms = (uint32_t *)parts[side].coefficients + first * z->degree;
            const size_t size = LR_MIN(LR_LANES, parts[side].length - first) * z->degree;
            for (size_t c = 0; c < size; c++)
                batch[c % z->degree].lane[c / z->degree] = terms[c];
            z->k->scale(z->k, batch, inverse, 1);
            for (size_t c = 0; c < size; c++)
                terms[c] = batch[c % z->degree].lane[c / z->degree];
        }
    }
    return lr_pool_end(scratch);
}

lr_status lr_zippel(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                    const lr_range *ranges, const lr_field *lanes, size_t *budget)
{
    const lr_field *k;
    LR_TRY(lr_constants_over(pool, &k, sampler->box, lanes));
    zippel_state z = {.sampler = sampler,
                      .k = k,
                      .lanes = lanes,
                      .p = lanes->moduli.p.lane[0],
                      .nparams = sampler->box->nparams,
                      .count = sampler->generic.length,
                      .degree = sampler->degree};
    LR_TRY(lr_prime_field(pool, &z.prime, z.p));
    LR_TRY(zippel_start(pool, &z));
    *out = NULL;
    for (uint32_t v = zippel_next_parameter(&z, ranges, 0); z.parts && !*out && v < z.nparams;) {
        z.parameter = v;
        z.ranges = ranges + 2 * z.count * v;
        v = zippel_next_parameter(&z, ranges, v + 1);
        if (v == z.nparams)
            LR_TRY(lr_guess_homogeneous(pool, out, sampler, z.parts, z.ranges, z.parameter,
                                        z.anchor[z.parameter], lanes));
        if (!*out)
            LR_TRY(zippel_free_parameter(pool, &z, budget));
    }
    if (!*out && z.parts) {
        *out = z.parts;
        LR_TRY(lr_sample_confirm(pool, sampler, z.parts, false, lanes));
    }
    for (size_t i = 0; *out && i < z.count; i++)
        LR_TRY(zippel_make_monic(pool, &z, *out + 2 * i));
    return LR_OK;
}
