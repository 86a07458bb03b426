/* The denominator of f' / f is the product of the distinct factors that the derivative sees. It is
 * found by interpolation, and then divided by. */
#include "interpolate/short/algebraic.h"

#include "interpolate/interpolate.h"
#include "poly/divide.h"

#include <string.h>

typedef struct {
    const lr_black_box *outer;
    lr_terms *derivatives; /* one for each parameter, and then f itself */
} algebraic_problem;

lr_status lr_algebraic_terms(lr_pool *pool, lr_terms *out, const lr_poly *f)
{
    const size_t n = f->ring.nvars;
    *out = (lr_terms){.length = f->length, .coefficients = f->coefficients};
    LR_NEW(out->exponents, pool, f->length * n);
    for (size_t t = 0; t < f->length; t++)
        memcpy(out->exponents + t * n, lr_poly_monomial(f, t), n * sizeof(lr_exp));
    return LR_OK;
}

static lr_status algebraic_field(lr_pool *pool, const lr_field **out, const lr_field *base,
                                 void *data)
{
    const lr_black_box *outer = ((const algebraic_problem *)data)->outer;
    return outer->field(pool, out, base, outer->data);
}

static lr_status algebraic_probe(lr_pool *pool, lr_image *out, const lr_field *lanes,
                                 const lr_lanes *point, bool learning, void *data)
{
    (void)learning;
    const algebraic_problem *problem = data;
    const lr_sampler shape = {.box = problem->outer, .degree = problem->outer->degree};
    const size_t n = problem->outer->nparams;
    const lr_field *k;
    LR_TRY(algebraic_field(pool, &k, lanes, data));
    *out = (lr_image){.length = n};
    LR_NEW_VECTOR(out->values, pool, k, n + 1);
    for (size_t v = 0; v <= n; v++)
        LR_TRY(lr_terms_evaluate(pool, lr_at(k, out->values, v), &shape, problem->derivatives + v,
                                 true, lanes, point));
    void *below = lr_at(k, out->values, n);
    LR_TRY(k->invert(pool, k, below, below));
    k->scale(k, out->values, below, n);
    return LR_OK;
}

/* The shortest proper divisor among those denominators, or zero. */
static lr_status algebraic_divisor(lr_pool *pool, lr_poly *out, const lr_black_box *outer,
                                   const lr_poly *f)
{
    const uint32_t n = outer->nparams;
    algebraic_problem problem = {.outer = outer};
    const lr_black_box box = {
        n, outer->degree, algebraic_field, algebraic_probe, outer->stage, &problem};
    lr_interpolant found;
    LR_NEW(problem.derivatives, pool, (size_t)n + 1);
    for (uint32_t v = 0; v <= n; v++) {
        lr_poly derivative = *f;
        if (v < n)
            LR_TRY(lr_poly_derivative(pool, &derivative, f, v));
        LR_TRY(lr_algebraic_terms(pool, problem.derivatives + v, &derivative));
    }
    LR_TRY(lr_interpolate(pool, &found, &box, SIZE_MAX));
    *out = lr_poly_zero(&f->ring);
    for (uint32_t v = 0; found.parts && v < n; v++) {
        lr_poly g;
        LR_TRY(lr_terms_poly(pool, &g, &f->ring, found.parts + 2 * (size_t)v + 1));
        if (!lr_poly_is_constant(&g) && lr_poly_degree(&g) < lr_poly_degree(f) &&
            (out->length == 0 || g.length < out->length))
            *out = g;
    }
    return LR_OK;
}

/* Finds one more factor of f, by going on with the smaller part of each split. */
static lr_status algebraic_find(lr_pool *pool, lr_algebraic_factors *s, lr_poly f)
{
    for (bool divides = true; divides && lr_poly_degree(&f) > 1;) {
        lr_poly g, rest;
        uint32_t times = 0;
        LR_TRY(algebraic_divisor(pool, &g, s->box, &f));
        rest = f;
        if (g.length > 0)
            LR_TRY(lr_poly_divide_out(pool, &times, &rest, &g, UINT32_MAX));
        divides = times > 0;
        if (divides)
            f = lr_poly_is_constant(&rest) || lr_poly_degree(&g) < lr_poly_degree(&rest) ? g : rest;
    }
    LR_RESERVE(s->exponents, pool, s->capacity, s->factors.count + 1);
    return lr_polys_push(pool, &s->factors, &f);
}

lr_status lr_split_algebraic(lr_pool *pool, lr_algebraic_factors *s, const lr_terms *f)
{
    lr_poly rest;
    if (!s->factors.ring.field) {
        s->factors.ring = (lr_ring){NULL, s->box->nparams, LR_LEX, 0};
        LR_TRY(s->box->field(pool, &s->factors.ring.field, &lr_rationals, s->box->data));
    }
    LR_TRY(lr_terms_poly(pool, &rest, &s->factors.ring, f));
    for (size_t i = 0; i < s->factors.count || !lr_poly_is_constant(&rest); i++) {
        if (i == s->factors.count)
            LR_TRY(algebraic_find(pool, s, rest));
        LR_TRY(lr_poly_divide_out(pool, s->exponents + i, &rest, s->factors.items + i, UINT32_MAX));
    }
    return LR_OK;
}
