/* Samples along each axis are added until a fraction fits with points to spare. The fraction is
 * found in Euclid's algorithm on the interpolating polynomial, just before a large quotient. */
#include "interpolate/ranges.h"

#include "arith/modular.h"
#include "core/random.h"

#include <string.h>

enum { RANGE_MAX_DEGREE = 4000, RANGE_SPARE_NODES = 2, RANGE_MANY_PARAMETERS = 6 };

/* The nodes are consecutive residues, from the anchor on. */
typedef struct {
    const lr_sampler *sampler;
    const lr_field *lanes, *k; /* k is K over the prime field */
    uint32_t parameter;
    lr_axes *axes;
    lr_pool *home; /* of the axes */
    size_t count;
    uint32_t *values; /* for each node, the coordinates of all values */
} range_line;

/* A polynomial over k, with room for one more coefficient than there are nodes. */
typedef struct {
    size_t length;
    void *c;
} range_poly;

static uint32_t range_node(const range_line *line, size_t j)
{
    return lr_mod_add(line->axes->anchor[line->parameter], (uint32_t)j,
                      line->lanes->moduli.p.lane[0]);
}

static lr_status range_extend(lr_pool *pool, range_line *line, size_t more)
{
    const uint32_t nparams = line->sampler->box->nparams;
    const size_t width = line->sampler->generic.length * line->sampler->degree;
    LR_GET(line->values, pool, lr_resize(line->values, (line->count + more) * width, 4));
    LR_SCRATCH(scratch, pool);
    uint32_t *points, *values;
    LR_NEW(points, scratch, more * nparams);
    for (size_t j = 0; j < more; j++) {
        memcpy(points + j * nparams, line->axes->anchor, nparams * sizeof *points);
        points[j * nparams + line->parameter] = range_node(line, line->count + j);
    }
    LR_TRY(lr_sample(scratch, &values, line->sampler, line->lanes, points, more));
    for (size_t j = 0; j < more; j++)
        for (size_t c = 0; c < width; c++)
            line->values[(line->count + j) * width + c] = values[c * more + j];
    line->count += more;
    return lr_pool_end(scratch);
}

static void range_trim(const lr_field *k, range_poly *f)
{
    while (f->length > 0 && lr_vector_is_zero(k, lr_get(k, f->c, f->length - 1), 1))
        f->length--;
}

/* Newton's formula for one value, times (count - 1)!, and the product of x - node. All of it is
 * linear over the prime field. The factor goes to `scale`. */
static lr_status range_interpolate(lr_pool *pool, uint32_t *f, uint32_t *product, uint32_t *scale,
                                   const range_line *line, size_t index)
{
    const lr_field *prime = line->axes->prime;
    const size_t n = line->count, d = line->sampler->degree,
                 width = line->sampler->generic.length * d;
    const uint32_t p = prime->moduli.p.lane[0], minus_one = p - 1;
    uint32_t *differences, *spare;
    LR_NEW(differences, pool, n * d);
    LR_NEW(spare, pool, (n + 1) * d);
    for (size_t j = 0; j < n; j++)
        memcpy(differences + j * d, line->values + j * width + index * d, d * sizeof *f);
    for (size_t j = 1; j < n; j++) {
        memcpy(spare, differences + (j - 1) * d, (n - j) * d * sizeof *f);
        lr_vector_addmul(prime, differences + j * d, &minus_one, spare, (n - j) * d);
    }
    /* Both grow downwards from their leading coefficients. */
    product[n * d] = *scale = 1;
    for (size_t j = n; j-- > 0;) {
        const uint32_t opposite = lr_mod_sub(0, range_node(line, j), p);
        for (size_t both = 0; both < 2; both++) {
            uint32_t *low = (both ? product : f) + j * d;
            memcpy(spare, low + d, (n - j) * d * sizeof *f);
            lr_vector_addmul(prime, low, &opposite, spare, (n - j) * d);
        }
        lr_vector_addmul(prime, f + j * d, scale, differences + j * d, d);
        *scale = lr_mod_mul(*scale, (uint32_t)LR_MAX(j, 1), p);
        LR_TRY(j % 64 ? LR_OK : lr_checkpoint(pool));
    }
    return LR_OK;
}

/* One division: pair[0] -= quotient * pair[1], for the remainders and their cofactors. */
static lr_status range_divide(lr_pool *pool, const lr_field *k, range_poly *r, range_poly *t,
                              void *work)
{
    void *inverse = lr_at(k, work, 1);
    LR_TRY(k->invert(pool, k, inverse, lr_get(k, r[1].c, r[1].length - 1)));
    k->negate(k, inverse, 1);
    t[0].length = t[1].length + r[0].length - r[1].length;
    for (; r[0].length >= r[1].length; r[0].length--) {
        const size_t shift = r[0].length - r[1].length;
        lr_vector_copy(k, work, lr_get(k, r[0].c, r[0].length - 1), 1);
        k->scale(k, work, inverse, 1);
        lr_vector_addmul(k, lr_at(k, r[0].c, shift), work, r[1].c, r[1].length);
        lr_vector_addmul(k, lr_at(k, t[0].c, shift), work, t[1].c, t[1].length);
    }
    range_trim(k, r);
    return lr_checkpoint(pool);
}

static lr_status range_keep(const range_line *line, size_t part, const range_poly *f)
{
    lr_modpoly *slice = line->axes->slices + part;
    lr_exp low = 0;
    while (low < f->length && lr_vector_is_zero(line->k, lr_get(line->k, f->c, low), 1))
        low++;
    line->axes->ranges[part] = (lr_range){low, f->length ? (lr_exp)f->length - 1 - low : 0};
    if (line->sampler->degree > 1)
        return LR_OK;
    LR_TRY(lr_modpoly_new(line->home, slice, line->axes->prime, f->length));
    lr_vector_copy(line->k, slice->c, f->c, f->length);
    return LR_OK;
}

/* Keeps the two parts of one value, if the line has enough nodes for it. */
static lr_status range_fit(lr_pool *pool, bool *found, const range_line *line, size_t index)
{
    const lr_field *k = line->k;
    const size_t n = line->count,
                 part = 2 * (line->parameter * line->sampler->generic.length + index);
    LR_SCRATCH(scratch, pool);
    void *work;
    LR_NEW_VECTOR(work, scratch, k, 4 * (n + 1) + 2);
    range_poly r[2] = {{n + 1, lr_at(k, work, 2)}, {n, lr_at(k, work, n + 3)}};
    range_poly t[2] = {{0, lr_at(k, work, 2 * n + 4)}, {1, lr_at(k, work, 3 * n + 5)}};
    LR_TRY(range_interpolate(scratch, r[1].c, r[0].c, t[1].c, line, index));
    range_trim(k, r + 1);
    while (r[1].length > 0 && r[0].length - r[1].length <= RANGE_SPARE_NODES) {
        LR_TRY(range_divide(scratch, k, r, t, work));
        const range_poly remainder = r[0], cofactor = t[0];
        r[0] = r[1], r[1] = remainder, t[0] = t[1], t[1] = cofactor;
    }
    *found = r[1].length > 0 || r[0].length == n + 1;
    for (size_t side = 0; *found && side < 2; side++)
        LR_TRY(range_keep(line, part + side, side ? t + 1 : r + 1));
    return lr_pool_end(scratch);
}

/* The values one step along each axis, and last at the anchor, laid out as by lr_sample. */
static lr_status range_survey(lr_pool *pool, uint32_t **out, const range_line *line)
{
    const size_t n = line->sampler->box->nparams;
    uint32_t *points;
    LR_NEW(points, pool, (n + 1) * n);
    for (size_t j = 0; j < (n + 1) * n; j++)
        points[j] =
            lr_mod_add(line->axes->anchor[j % n], j / n == j % n, line->lanes->moduli.p.lane[0]);
    return lr_sample(pool, out, line->sampler, line->lanes, points, n + 1);
}

/* An axis along which the survey saw no change takes no samples. */
static lr_status range_start(lr_pool *pool, range_line *line, const uint32_t *survey)
{
    const size_t n = line->sampler->box->nparams,
                 width = line->sampler->generic.length * line->sampler->degree;
    bool constant = survey != NULL;
    for (size_t c = 0; constant && c < width; c++)
        constant = survey[c * (n + 1) + line->parameter] == survey[c * (n + 1) + n];
    line->count = constant ? 1 + RANGE_SPARE_NODES : 0;
    LR_NEW(line->values, pool, line->count * width);
    for (size_t j = 0; j < line->count * width; j++)
        line->values[j] = survey[j % width * (n + 1) + n];
    return constant ? LR_OK : range_extend(pool, line, LR_LANES);
}

static lr_status range_along(lr_pool *pool, range_line line, const uint32_t *survey)
{
    LR_SCRATCH(scratch, pool);
    LR_TRY(range_start(scratch, &line, survey));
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
            LR_TRY(range_extend(scratch, &line, (line.count / 3 / LR_LANES + 1) * LR_LANES));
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
    LR_TRY(lr_constants_over(scratch, &line.k, sampler->box, out->prime));
    uint32_t *survey = NULL;
    if (nparams >= RANGE_MANY_PARAMETERS)
        LR_TRY(range_survey(scratch, &survey, &line));
    for (line.parameter = 0; line.parameter < nparams; line.parameter++)
        LR_TRY(range_along(scratch, line, survey));
    return lr_pool_end(scratch);
}
