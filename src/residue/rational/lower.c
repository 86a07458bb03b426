/* Poles are cleared one at a time. Multiplying every equation by a pole h raises all their degrees
 * and makes zeros on h. But if the polar parts along h are multiples of that of one equation, the
 * pivot, then subtracting those multiples clears the others, and only the pivot is multiplied.
 *
 * That always succeeds for the scattering equations. It gives polynomials of degrees 1 to n - 3
 * with no other zeros, as Dolan and Goddard's are. */
#include "poly/divide.h"
#include "residue/rational/equations.h"

/* One order of one pole. */
typedef struct {
    size_t base, pivot;
    size_t raised;    /* how many others must be multiplied as well */
    bool *polar;      /* for each equation, whether it has the highest order */
    lr_poly *factors; /* the multiple of the pivot to add to it; zero if there is none */
} clearing_step;

static int64_t degree_of_sum(const lr_equations *e, const lr_fraction_sum *f)
{
    int64_t degree = INT32_MIN;
    for (size_t t = 0; t < f->count; t++) {
        int64_t own = lr_poly_block_degree(&f->terms[t].top);
        for (size_t i = 0; i < e->bases.count; i++)
            if (f->terms[t].orders[i])
                own -= (int64_t)f->terms[t].orders[i] * lr_poly_block_degree(e->bases.items + i);
        degree = LR_MAX(degree, own);
    }
    return degree;
}

static uint32_t highest_order(const lr_equations *e, size_t base)
{
    uint32_t order = 0;
    for (size_t j = 0; j < e->count; j++)
        order = LR_MAX(order, lr_order_along(e->sums + j, base));
    return lr_poly_block_degree(e->bases.items + base) ? order : 0;
}

/* A polynomial c such that f + c pivot has a lower order along the base, and no higher degree than
 * the product of f and the base. Zero if none is found. */
static lr_status cancelling_factor(lr_pool *pool, lr_poly *out, const lr_equations *e, size_t base,
                                   const lr_fraction_sum *f, const lr_fraction_sum *pivot)
{
    const lr_simple_fraction *terms[2] = {f->terms + f->count - 1, pivot->terms + pivot->count - 1};
    const lr_poly *h = e->bases.items + base;
    lr_poly tops[2];
    uint32_t *orders;
    bool divides;
    LR_NEW(orders, pool, e->bases.count);
    for (size_t i = 0; i < e->bases.count; i++)
        orders[i] = LR_MAX(terms[0]->orders[i], terms[1]->orders[i]);
    for (size_t side = 0; side < 2; side++) {
        LR_TRY(lr_top_over(pool, tops + side, e, terms[side], orders));
        LR_TRY(lr_poly_remainder(pool, tops + side, tops + side, h));
    }
    LR_TRY(lr_poly_divide(pool, &divides, out, tops, tops + 1));
    if (divides && lr_poly_block_degree(out) + degree_of_sum(e, pivot) <=
                       lr_poly_block_degree(h) + degree_of_sum(e, f))
        return lr_poly_negate(pool, out, out);
    *out = lr_poly_zero(&h->ring);
    return LR_OK;
}

static lr_status try_pivot(lr_pool *pool, clearing_step *step, const lr_equations *e)
{
    LR_NEW(step->factors, pool, e->count);
    for (size_t j = 0; j < e->count; j++)
        if (step->polar[j] && j != step->pivot) {
            LR_TRY(cancelling_factor(pool, step->factors + j, e, step->base, e->sums + j,
                                     e->sums + step->pivot));
            step->raised += step->factors[j].length == 0;
        }
    return LR_OK;
}

/* Replaces `best` by any step along this base that multiplies fewer equations. */
static lr_status improve_step(lr_pool *pool, lr_pool *scratch, clearing_step *best, lr_equations *e,
                              size_t base)
{
    bool *polar;
    LR_NEW(polar, scratch, e->count);
    for (size_t j = 0; j < e->count; j++)
        LR_TRY(lr_fractions_isolate(pool, e->sums + j, e, base));
    const uint32_t order = highest_order(e, base);
    for (size_t j = 0; j < e->count; j++)
        polar[j] = order > 0 && lr_order_along(e->sums + j, base) == order;
    for (size_t j = 0; j < e->count; j++) {
        clearing_step step = {base, j, .polar = polar};
        if (!polar[j])
            continue;
        LR_TRY(try_pivot(scratch, &step, e));
        if (step.raised < best->raised ||
            (step.raised == best->raised && best->base == base &&
             degree_of_sum(e, e->sums + j) < degree_of_sum(e, e->sums + best->pivot)))
            *best = step;
    }
    return LR_OK;
}

static lr_status take_step(lr_pool *pool, uint32_t *weight, lr_equations *e,
                           const clearing_step *step)
{
    /* A pivot that is alone at its order comes down to the others at once. */
    const uint32_t order = lr_order_along(e->sums + step->pivot, step->base);
    uint32_t exponent = order;
    for (size_t j = 0; j < e->count; j++)
        if (j != step->pivot)
            exponent = LR_MIN(exponent, LR_MAX(order - lr_order_along(e->sums + j, step->base), 1));
    *weight += exponent + (uint32_t)step->raised;
    for (size_t j = 0; j < e->count; j++)
        if (step->factors[j].length)
            LR_TRY(
                lr_fractions_add(pool, e->sums + j, e, step->factors + j, e->sums + step->pivot));
    for (size_t j = 0; j < e->count; j++) {
        if (step->polar[j] && !step->factors[j].length)
            LR_TRY(lr_fractions_raise(pool, e->sums + j, e, step->base, exponent));
        if (step->polar[j])
            LR_TRY(lr_fractions_isolate(pool, e->sums + j, e, step->base));
    }
    return LR_OK;
}

static uint32_t last_variable_of(const lr_poly *f)
{
    uint32_t var = f->ring.block;
    while (var > 0 && lr_poly_degree_in(f, var - 1) == 0)
        var--;
    return var;
}

/* Poles in the first variables are tried first, which for an arrangement that is built up a
 * variable at a time succeeds at once. */
static lr_status choose_step(lr_pool *pool, lr_pool *scratch, clearing_step *out, lr_equations *e)
{
    *out = (clearing_step){.base = SIZE_MAX, .raised = SIZE_MAX};
    for (uint32_t last = 1; last <= e->bases.ring.block; last++)
        for (size_t i = 0; i < e->bases.count && out->raised > 0; i++)
            if (highest_order(e, i) > 0 && last_variable_of(e->bases.items + i) == last)
                LR_TRY(improve_step(pool, scratch, out, e, i));
    return LR_OK;
}

static bool shares_a_pole(const lr_equations *e, size_t equation)
{
    for (size_t i = 0; i < e->bases.count; i++)
        if (lr_poly_block_degree(e->bases.items + i) && lr_order_along(e->sums + equation, i))
            for (size_t j = 0; j < e->count; j++)
                if (j != equation && lr_order_along(e->sums + j, i))
                    return true;
    return false;
}

/* An equation that shares no pole has nothing to combine with, and is cleared of all at once. */
static lr_status clear_alone(lr_pool *pool, uint32_t *weights, const lr_equations *e,
                             lr_fraction_sum *f)
{
    lr_simple_fraction sum;
    uint32_t *orders;
    LR_TRY(lr_fractions_merge(pool, &sum, e, f->terms, f->count));
    LR_NEW(orders, pool, e->bases.count);
    for (size_t i = 0; i < e->bases.count; i++)
        (lr_poly_block_degree(e->bases.items + i) ? weights : orders)[i] += sum.orders[i];
    f->terms[0] = (lr_simple_fraction){sum.top, orders};
    f->count = sum.top.length > 0;
    return LR_OK;
}

lr_status lr_equations_lower(lr_pool *pool, uint32_t **weights, lr_equations *e)
{
    LR_SCRATCH(scratch, pool);
    LR_NEW(*weights, pool, e->bases.count);
    for (size_t j = 0; j < e->count; j++)
        if (e->sums[j].count > 0 && !shares_a_pole(e, j))
            LR_TRY(clear_alone(pool, *weights, e, e->sums + j));
    for (uint64_t done = 0;; done++) {
        clearing_step step;
        LR_TRY(lr_progress(pool, "clearing poles", done, 0));
        LR_TRY(choose_step(pool, scratch, &step, e));
        if (step.base == SIZE_MAX)
            return lr_pool_end(scratch);
        LR_TRY(take_step(pool, *weights + step.base, e, &step));
        lr_pool_clear(scratch);
    }
}
