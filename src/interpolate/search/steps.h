/* The steps of the search. Each coordinate over Q of the box counts as a value here. */
#ifndef LR_INTERPOLATE_SEARCH_STEPS_H
#define LR_INTERPOLATE_SEARCH_STEPS_H

#include "interpolate/interpolate.h"
#include "interpolate/short/factored.h"

typedef struct {
    const lr_sampler *sampler;
    lr_ring ring;
    size_t count;
    /* Both have the known factors divided out. Guesses come from the first, and are judged on the
     * second, at another point modulo another prime. */
    lr_axes guide, judge;
    lr_polys factors; /* irreducible */
    size_t capacity;
    int32_t *orders; /* of factor j in value i, at j * count + i */
    lr_factored_sum *sums;
    bool *done;
} lr_search;

/* The numerator (side 0) or denominator (side 1) of a value along one axis. */
static inline lr_modpoly *lr_slice(const lr_search *s, const lr_axes *axes, uint32_t var,
                                   size_t value, size_t side)
{
    return axes->slices + 2 * (var * s->count + value) + side;
}

/* ---- What the known factors leave of some values, as a black box (view.c) */

/* A factor takes the place of a variable as a coordinate. In the coordinates before this exchange
 * it is slope * variable + rest, where the slope is a monomial. */
typedef struct {
    uint32_t var;
    size_t factor;
    lr_poly slope, rest;
} lr_exchange;

typedef struct {
    const lr_search *search;
    size_t count;
    const uint32_t *values; /* NULL for all */
    size_t nexchanges;
    lr_exchange *exchanges;
    lr_black_box box;
    lr_sampler sampler;
} lr_view;

/* Fills in the box and the sampler. The view must stay where it is. */
void lr_view_open(lr_view *view);

/* ---- Finding factors (known.c, linear.c, curved.c) */

/* Takes an irreducible polynomial among the known factors if it is a new one of some value. */
LR_MUST_USE lr_status lr_offer_factor(lr_pool *pool, bool *taken, lr_search *s, const lr_poly *f);
/* The same for each factor of any polynomial. */
LR_MUST_USE lr_status lr_offer_factors(lr_pool *pool, bool *taken, lr_search *s, const lr_poly *f);
/* The product of the known factors of one value. */
LR_MUST_USE lr_status lr_known_factors(lr_pool *pool, lr_factored *out, const lr_search *s,
                                       size_t value);
/* The linear factors with small coefficients, at no further samples. */
LR_MUST_USE lr_status lr_find_linear_factors(lr_pool *pool, lr_search *s);
/* Any other factors of the values that are not done, if this many samples suffice for each. */
LR_MUST_USE lr_status lr_find_curved_factors(lr_pool *pool, bool *found, lr_search *s,
                                             size_t budget);

/* ---- Interpolating the values that are not done (chart.c) */

/* In the parameters themselves. */
LR_MUST_USE lr_status lr_try_parameters(lr_pool *pool, lr_search *s, size_t budget);
/* With their poles as coordinates, in which partial fractions are monomials. */
LR_MUST_USE lr_status lr_try_poles(lr_pool *pool, lr_search *s, size_t budget);

#endif
