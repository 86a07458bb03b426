/* The degrees of a black box in each parameter: samples along a line are added until a fraction
 * fits with points to spare. */
#include "interpolate/ranges.h"

#include "arith/modular.h"
#include "arith/univariate/pade.h"
#include "core/random.h"

#include <string.h>

enum { RANGE_MAX_DEGREE = 4000, RANGE_SPARE_NODES = 2 };

typedef struct {
    const lr_sampler *sampler;
    const lr_field *lanes, *k;
    uint32_t parameter;
    lr_axes *axes; /* the other parameters stay at its anchor */
    lr_pool *home; /* its pool */
    size_t count;
    lr_lanes *nodes;  /* `count` elements of k */
    uint32_t *values; /* for each node, the coordinates of all values */
} range_line;

static lr_status range_extend(lr_pool *pool, range_line *line, size_t more)
{
    const uint32_t nparams = line->sampler->box->nparams, p = line->lanes->moduli.p.lane[0];
    const size_t degree = line->sampler->degree, width = line->sampler->generic.length * degree;
    LR_GET(line->nodes, pool, lr_resize(line->nodes, line->count + more, line->k->size));
    LR_GET(line->values, pool, lr_resize(line->values, (line->count + more) * width, 4));
    LR_SCRATCH(scratch, pool);
    uint32_t *points, *values;
    LR_NEW(points, scratch, more * nparams);
    for (size_t j = 0; j < more; j++) {
        const uint32_t node =
            lr_mod_add(line->axes->anchor[line->parameter], (uint32_t)(line->count + j), p);
        memcpy(points + j * nparams, line->axes->anchor, nparams * sizeof *points);
        points[j * nparams + line->parameter] = node;
        line->nodes[(line->count + j) * degree] = lr_broadcast(node);
    }
    LR_TRY(lr_sample(scratch, &values, line->sampler, line->lanes, points, more));
    for (size_t j = 0; j < more; j++)
        for (size_t c = 0; c < width; c++)
            line->values[(line->count + j) * width + c] = values[c * more + j];
    line->count += more;
    return lr_pool_end(scratch);
}

static lr_range range_of_side(const lr_field *k, const lr_pade *fit, size_t side)
{
    lr_range range = {0, 0};
    bool seen = false;
    for (lr_exp e = 0; e < fit->length; e++) {
        if (lr_vector_is_zero(k, lr_get(k, fit->coefficients, 2 * (size_t)e + side), 1))
            continue;
        range.low = seen ? range.low : e;
        range.span = e - range.low;
        seen = true;
    }
    return range;
}

static lr_status range_keep(const range_line *line, size_t part, const lr_pade *fit, size_t side)
{
    const lr_lanes *coefficients = fit->coefficients;
    lr_modpoly *slice = line->axes->slices + part;
    line->axes->ranges[part] = range_of_side(line->k, fit, side);
    if (line->sampler->degree > 1)
        return LR_OK;
    LR_TRY(lr_modpoly_new(line->home, slice, line->axes->prime, fit->length));
    for (size_t e = 0; e < fit->length; e++)
        slice->c[e] = coefficients[2 * e + side].lane[0];
    lr_modpoly_trim(slice);
    return LR_OK;
}

/* Keeps the two parts of one value, if the line has enough nodes for it. */
static lr_status range_fit(lr_pool *pool, bool *found, const range_line *line, size_t index)
{
    const size_t degree = line->sampler->degree, width = line->sampler->generic.length * degree;
    LR_SCRATCH(scratch, pool);
    lr_lanes *values;
    LR_NEW(values, scratch, line->count * degree);
    for (size_t j = 0; j < line->count; j++)
        for (size_t c = 0; c < degree; c++)
            values[j * degree + c] = lr_broadcast(line->values[j * width + index * degree + c]);
    lr_pade fit;
    LR_TRY(lr_pade_fit(scratch, &fit, line->k, line->nodes, values, line->count, 0));
    *found = 2 * (size_t)fit.weight + 1 + RANGE_SPARE_NODES <= line->count;
    for (size_t side = 0; *found && side < 2; side++)
        LR_TRY(range_keep(line,
                          2 * (line->parameter * line->sampler->generic.length + index) + side,
                          &fit, side));
    return lr_pool_end(scratch);
}

static lr_status range_along(lr_pool *pool, range_line line)
{
    LR_SCRATCH(scratch, pool);
    LR_NEW(line.nodes, scratch, 0);
    LR_NEW(line.values, scratch, 0);
    LR_TRY(range_extend(scratch, &line, LR_LANES));
    for (size_t i = 0; i < line.sampler->generic.length;) {
        bool found;
        LR_TRY(range_fit(scratch, &found, &line, i));
        if (found)
            i++;
        else if (line.count > 2 * RANGE_MAX_DEGREE + RANGE_SPARE_NODES)
            return LR_FAIL(pool, LR_LIMIT,
                           "the degree of the answer in a parameter is over the limit of %d",
                           RANGE_MAX_DEGREE);
        else
            LR_TRY(range_extend(scratch, &line, (line.count / 4 / LR_LANES + 1) * LR_LANES));
    }
    return lr_pool_end(scratch);
}

lr_status lr_find_axes(lr_pool *pool, lr_axes *out, const lr_sampler *sampler)
{
    const uint32_t nparams = sampler->box->nparams, p = lr_sample_prime(pool);
    LR_TRY(lr_prime_field(pool, &out->prime, p));
    LR_NEW(out->ranges, pool, 2 * sampler->generic.length * nparams);
    LR_NEW(out->slices, pool, 2 * sampler->generic.length * nparams);
    LR_NEW(out->anchor, pool, nparams);
    for (uint32_t v = 0; v < nparams; v++)
        out->anchor[v] = lr_random_below(pool, p);
    LR_SCRATCH(scratch, pool);
    range_line line = {.sampler = sampler, .axes = out, .home = pool};
    LR_TRY(lr_lane_field(scratch, &line.lanes, &out->prime->moduli.p));
    LR_TRY(lr_constants_over(scratch, &line.k, sampler->box, line.lanes));
    for (line.parameter = 0; line.parameter < nparams; line.parameter++)
        LR_TRY(range_along(scratch, line));
    return lr_pool_end(scratch);
}
