#include "interpolate/search/search.h"

#include "interpolate/search/steps.h"

enum {
    SEARCH_FIRST_BUDGET = 256, /* so few samples cost less than looking for factors */
    SEARCH_GROWTH = 8,
    SEARCH_LONG_LEAD = 32,
    SEARCH_LAST_BUDGET = 1 << 20
};

static bool search_is_done(const lr_search *s)
{
    for (size_t i = 0; i < s->count; i++)
        if (!s->done[i])
            return false;
    return true;
}

/* Over Q the axes of the box itself serve as the guide. */
static lr_status search_start(lr_pool *pool, lr_search *s, const lr_sampler *sampler,
                              const lr_axes *axes, const lr_polys *candidates)
{
    const lr_ring ring = {&lr_rationals, sampler->box->nparams, LR_GREVLEX, 0};
    *s = (lr_search){sampler, ring, sampler->generic.length * sampler->degree, *axes,
                     .factors = {.ring = ring}};
    lr_view all = {.search = s, .count = s->count};
    lr_view_open(&all);
    LR_NEW(s->sums, pool, s->count);
    LR_NEW(s->done, pool, s->count);
    if (sampler->degree > 1)
        LR_TRY(lr_find_axes(pool, &s->guide, &all.sampler));
    LR_TRY(lr_find_axes(pool, &s->judge, &all.sampler));
    for (size_t i = 0; candidates && i < candidates->count; i++) {
        bool taken;
        LR_TRY(lr_offer_factors(pool, &taken, s, candidates->items + i));
    }
    return lr_find_linear_factors(pool, s);
}

/* Whether some numerator has room for more terms than the budget could find. */
static bool search_is_roomy(const lr_search *s, size_t budget)
{
    for (size_t i = 0; i < s->count; i++) {
        uint64_t room = 1;
        for (uint32_t var = 0; !s->done[i] && var < s->ring.nvars && room <= budget; var++)
            room *= lr_slice(s, &s->judge, var, i, 0)->length;
        if (room > budget)
            return true;
    }
    return false;
}

static lr_status search_within(lr_pool *pool, lr_search *s, size_t budget)
{
    for (bool found = true; found;) {
        const bool roomy = search_is_roomy(s, LR_MIN(budget, SEARCH_LAST_BUDGET));
        if (roomy)
            LR_TRY(lr_try_poles(pool, s, budget));
        LR_TRY(lr_try_parameters(pool, s, budget));
        if (!roomy)
            LR_TRY(lr_try_poles(pool, s, budget));
        LR_TRY(lr_find_curved_factors(pool, &found, s, LR_MIN(budget, SEARCH_LAST_BUDGET) / 2));
    }
    return LR_OK;
}

/* Whether the known denominators leave any hope for the expanded form. Over a number field they are
 * norms, of which only a rough count holds for the true ones. */
static lr_status search_may_expand(lr_pool *pool, bool *out, const lr_search *s)
{
    *out = true;
    for (size_t i = 0; *out && i < s->count; i++) {
        LR_SCRATCH(scratch, pool);
        lr_factored known;
        lr_poly bottom;
        LR_TRY(lr_known_factors(scratch, &known, s, i));
        LR_TRY(s->sampler->degree > 1 || s->done[i]
                   ? lr_factored_may_fit(scratch, out, &known, -1, LR_AS_INTERPOLATED)
                   : lr_factored_expand(scratch, out, &bottom, &known, -1, LR_AS_INTERPOLATED));
        lr_pool_free(scratch);
    }
    return LR_OK;
}

/* Over a number field the plain way runs ahead, since coordinates over Q have larger denominators.
 */
static size_t search_plain_budget(const lr_sampler *sampler, bool expanded, size_t budget)
{
    const size_t lead = sampler->degree == 1 ? 1 : expanded ? SEARCH_LONG_LEAD : SEARCH_GROWTH;
    return budget > SIZE_MAX / lead ? SIZE_MAX : budget * lead;
}

/* The plain way stays in the race, since a polynomial can be sparser than its factors. */
static lr_status search_race(lr_pool *pool, lr_search_result *out, const lr_sampler *sampler,
                             const lr_search_options *options)
{
    lr_terms **parts = &out->expanded.parts;
    lr_axes axes;
    lr_search s;
    size_t budget = SEARCH_FIRST_BUDGET, most = options->budget;
    bool expand = options->expanded;
    LR_TRY(lr_find_axes(pool, &axes, sampler));
    LR_TRY(lr_interpolate_within(pool, parts, sampler, axes.ranges,
                                 search_plain_budget(sampler, options->expanded, budget)));
    if (*parts)
        return LR_OK;
    LR_TRY(search_start(pool, &s, sampler, &axes, options->candidates));
    while (!*parts && !search_is_done(&s)) {
        if (budget >= most && most < SIZE_MAX && expand)
            LR_TRY(search_may_expand(pool, &expand, &s));
        most = budget >= most && expand ? SIZE_MAX : most;
        if (budget >= most)
            break;
        budget = budget < SEARCH_LAST_BUDGET ? budget * SEARCH_GROWTH : SIZE_MAX;
        budget = LR_MIN(budget, most);
        LR_TRY(search_within(pool, &s, budget));
        /* With no factors, over Q, the search has just gone the plain way. */
        if (!search_is_done(&s) && (s.factors.count > 0 || sampler->degree > 1))
            LR_TRY(lr_interpolate_within(pool, parts, sampler, axes.ranges,
                                         search_plain_budget(sampler, options->expanded, budget)));
    }
    expand = expand && !*parts && search_is_done(&s) && sampler->degree > 1;
    if (expand)
        LR_TRY(search_may_expand(pool, &expand, &s));
    if (expand)
        LR_TRY(lr_interpolate_within(pool, parts, sampler, axes.ranges, SIZE_MAX));
    out->sums = !*parts && search_is_done(&s) ? s.sums : NULL;
    out->factors = s.factors;
    return LR_OK;
}

lr_status lr_search_functions(lr_pool *pool, lr_search_result *out, const lr_black_box *box,
                              const lr_search_options *options)
{
    const lr_ring ring = {&lr_rationals, box->nparams, LR_GREVLEX, 0};
    *out = (lr_search_result){.factors = {.ring = ring}};
    if (box->nparams == 0)
        return lr_interpolate(pool, &out->expanded, box, SIZE_MAX);
    for (size_t attempt = 1;; attempt++) {
        LR_SCRATCH(work, pool);
        lr_sampler sampler;
        LR_TRY(lr_sampler_init(work, &sampler, box));
        const lr_image *generic = &sampler.generic;
        out->expanded =
            (lr_interpolant){generic->shape, generic->shape_length, generic->length, NULL};
        if (generic->length == 0) {
            LR_NEW(out->expanded.parts, work, 0);
            return LR_OK;
        }
        const lr_status status = search_race(work, out, &sampler, options);
        if (status != LR_UNLUCKY || attempt == LR_BOX_PATIENCE)
            return status;
        lr_pool_free(work);
    }
}

lr_status lr_parts_factored(lr_pool *pool, lr_factored *out, const lr_ring *ring,
                            const lr_terms *parts)
{
    LR_TRY(lr_factored_one(pool, out, ring));
    for (size_t side = 0; parts->length > 0 && side < 2; side++) {
        lr_poly f;
        LR_TRY(lr_terms_poly(pool, &f, ring, parts + side));
        LR_TRY(lr_factored_times(pool, out, &f, side ? -1 : 1));
    }
    return LR_OK;
}
