/* Along an axis only the factors with that variable show, and their square-free product S is often
 * far smaller than the function. Fitting the function along the axis through any point gives S over
 * its leading coefficient at that point. So S is the numerator of another black box. */
#include "interpolate/lanepoly.h"
#include "interpolate/search/steps.h"

#include "arith/modular.h"
#include "arith/univariate/pade.h"

typedef struct {
    lr_view view;
    uint32_t value, var;
    size_t side;
    size_t lengths[2]; /* of the numerator and the denominator along the axis */
    size_t degrees;    /* a bound on the sum of those of S in each variable */
    bool repeated;     /* only the factors that are repeated count */
} curved_problem;

static lr_status curved_fit(lr_pool *pool, lr_lanepoly *out, const curved_problem *problem,
                            const lr_field *k, const lr_lanes *point)
{
    const size_t count = problem->lengths[0] + problem->lengths[1] - 1;
    const uint32_t nparams = problem->view.box.nparams;
    const lr_lanes one = lr_broadcast(1);
    lr_lanes *x, *nodes, *values, *value;
    lr_pade fit;
    LR_NEW(x, pool, nparams + 2 * count);
    nodes = x + nparams;
    values = nodes + count;
    lr_vector_copy(k, x, point, nparams);
    for (size_t j = 0; j < count; j++) {
        LR_SCRATCH(scratch, pool);
        LR_TRY(lr_sample_lanes(scratch, &value, &problem->view.sampler, k, x));
        nodes[j] = x[problem->var];
        values[j] = *value;
        k->add(k, x + problem->var, &one, 1);
        lr_pool_free(scratch);
    }
    LR_TRY(lr_pade_fit(pool, &fit, k, nodes, values, count,
                       (int64_t)problem->lengths[0] - (int64_t)problem->lengths[1]));
    LR_TRY(lr_lanepoly_new(pool, out, k, fit.length));
    for (size_t e = 0; e < fit.length; e++)
        out->c[e] = ((const lr_lanes *)fit.coefficients)[2 * e + problem->side];
    return lr_lanepoly_monic(pool, out, out);
}

static lr_status curved_repeated(lr_pool *pool, lr_lanepoly *out, const lr_lanepoly *f)
{
    lr_lanepoly derivative, unused;
    LR_TRY(lr_lanepoly_derivative(pool, &derivative, f));
    return lr_lanepoly_gcd(pool, out, &unused, &derivative, f);
}

static lr_status curved_probe(lr_pool *pool, lr_image *out, const lr_field *k,
                              const lr_lanes *point, bool learning, void *data)
{
    (void)learning;
    const curved_problem *problem = data;
    lr_lanepoly f, repeated;
    LR_TRY(curved_fit(pool, &f, problem, k, point));
    if (problem->repeated)
        LR_TRY(curved_repeated(pool, &f, &f));
    LR_TRY(curved_repeated(pool, &repeated, &f));
    LR_TRY(lr_lanepoly_divrem(pool, &f, NULL, &f, &repeated));
    LR_TRY(lr_lanepoly_monic(pool, &f, &f));
    f.c[0] = lr_lanepoly_at(&f, point + problem->var);
    *out = (lr_image){.values = f.c, .length = 1};
    return LR_OK;
}

/* The number of distinct roots. */
static lr_status curved_count_roots(lr_pool *pool, size_t *out, const lr_modpoly *f)
{
    lr_modpoly g;
    LR_TRY(lr_modpoly_new(pool, &g, f->field, f->length - 1));
    for (size_t e = 1; e < f->length; e++)
        g.c[e - 1] = lr_mod_mul(f->c[e], (uint32_t)e, lr_modpoly_prime(f));
    LR_TRY(lr_modpoly_gcd(pool, &g, f, &g));
    *out = f->length - g.length;
    return LR_OK;
}

/* The axis with the fewest roots, of those with a repeated one if there are any. Leaves the
 * lengths at 0 if that side has no factors. */
static lr_status curved_choose(lr_pool *pool, curved_problem *problem, const lr_search *s)
{
    size_t fewest = SIZE_MAX, roots;
    bool repeats = false;
    for (uint32_t var = 0; var < s->ring.nvars; var++) {
        const lr_modpoly *slices = lr_slice(s, &s->judge, var, problem->value, 0);
        if (slices[problem->side].length < 2)
            continue;
        LR_TRY(curved_count_roots(pool, &roots, slices + problem->side));
        problem->degrees += roots;
        const bool repeated = roots + 1 < slices[problem->side].length;
        if (repeated == repeats ? roots >= fewest : repeats)
            continue;
        fewest = roots;
        repeats = repeated;
        problem->var = var;
        problem->lengths[0] = slices[0].length;
        problem->lengths[1] = slices[1].length;
    }
    problem->repeated = repeats && problem->side == 0;
    return LR_OK;
}

/* Takes factors from one side of a value until none is left, or one is beyond the budget. */
static lr_status curved_take(lr_pool *pool, bool *found, bool *stuck, lr_search *s, uint32_t value,
                             size_t side, size_t budget)
{
    while (!*stuck) {
        LR_SCRATCH(scratch, pool);
        curved_problem problem = {.value = value, .side = side};
        const lr_black_box box = {s->ring.nvars,          1,       NULL, curved_probe,
                                  s->sampler->box->stage, &problem};
        lr_interpolant product;
        lr_poly f;
        bool taken = false;
        LR_TRY(curved_choose(scratch, &problem, s));
        if (problem.lengths[0] == 0)
            return lr_pool_end(scratch);
        const size_t samples = budget / (problem.lengths[0] + problem.lengths[1]);
        *stuck = problem.degrees > samples;
        if (*stuck)
            return lr_pool_end(scratch);
        problem.view = (lr_view){.search = s, .count = 1, .values = &problem.value};
        lr_view_open(&problem.view);
        LR_TRY(lr_interpolate(scratch, &product, &box, samples));
        if (product.parts) {
            LR_TRY(lr_terms_poly(scratch, &f, &s->ring, product.parts));
            LR_TRY(lr_offer_factors(pool, &taken, s, &f));
        }
        *found |= taken;
        *stuck = !taken;
        lr_pool_free(scratch);
    }
    return LR_OK;
}

lr_status lr_find_curved_factors(lr_pool *pool, bool *found, lr_search *s, size_t budget)
{
    bool stuck = false;
    *found = false;
    /* Numerators seldom have factors, and wait until the denominators give nothing new. */
    for (size_t side = 2; side-- > 0 && !*found; stuck = false)
        for (uint32_t value = 0; value < s->count && !stuck; value++)
            if (!s->done[value])
                LR_TRY(curved_take(pool, found, &stuck, s, value, side, budget));
    return LR_OK;
}
