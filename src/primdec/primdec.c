#include "primdec/primdec.h"

#include "arith/lifting/lift.h"
#include "core/context.h"
#include "core/sort.h"
#include "factor/factor.h"
#include "groebner/groebner.h"
#include "primdec/modular.h"
#include "primdec/prove.h"

static int compare_counts(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

/* A missing term counts as one with coefficient 0. */
static int compare_generators(const lr_poly *f, const lr_poly *g)
{
    for (size_t i = 0; i < f->length || i < g->length; i++) {
        int leader = compare_counts(f->length, g->length);
        if (i < f->length && i < g->length)
            leader = lr_monomial_compare(&f->ring, lr_poly_monomial(f, i), lr_poly_monomial(g, i));
        if (leader != 0 && i == 0)
            return leader;
        if (leader > 0)
            return -mpq_sgn((mpq_srcptr)lr_poly_coefficient(f, i));
        if (leader < 0)
            return mpq_sgn((mpq_srcptr)lr_poly_coefficient(g, i));
        const int order = mpq_cmp(lr_poly_coefficient(g, i), lr_poly_coefficient(f, i));
        if (order != 0)
            return order;
    }
    return 0;
}

int lr_primary_compare(const lr_primary *a, const lr_primary *b)
{
    int order = compare_counts(a->degree, b->degree);
    if (order == 0)
        order = compare_counts(a->multiplicity, b->multiplicity);
    for (size_t i = 0; order == 0 && i < LR_MIN(a->prime.count, b->prime.count); i++)
        order = compare_generators(&a->prime.items[i], &b->prime.items[i]);
    return order != 0 ? order : compare_counts(a->prime.count, b->prime.count);
}

static int compare_numbered_primaries(const void *data, uint32_t a, uint32_t b)
{
    const lr_primary *items = data;
    return lr_primary_compare(&items[a], &items[b]);
}

lr_status lr_decomposition_sort(lr_pool *pool, lr_decomposition *d)
{
    uint32_t *order;
    lr_primary *sorted;
    LR_TRY(lr_sort_range(pool, &order, d->count, compare_numbered_primaries, d->items));
    LR_NEW(sorted, pool, d->count);
    for (size_t i = 0; i < d->count; i++)
        sorted[i] = d->items[order[i]];
    d->items = sorted;
    return LR_OK;
}

/* In one variable, a decomposition is a factorisation. */
static lr_status decompose_polynomial(lr_pool *pool, lr_decomposition *out, const lr_poly *f,
                                      bool with_primaries)
{
    lr_factorisation factors;
    LR_TRY(lr_factor(pool, &factors, f));
    out->count = factors.factors.count;
    LR_NEW(out->items, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        lr_poly factor = factors.factors.items[i];
        lr_primary *c = &out->items[i];
        *c = (lr_primary){.prime.ring = f->ring,
                          .primary.ring = f->ring,
                          .degree = lr_poly_degree(&factor),
                          .multiplicity = factors.exponents[i]};
        LR_TRY(lr_polys_push(pool, &c->prime, &factor));
        if (with_primaries) {
            LR_TRY(lr_poly_pow(pool, &factor, &factor, factors.exponents[i]));
            LR_TRY(lr_polys_push(pool, &c->primary, &factor));
        }
    }
    return lr_decomposition_sort(pool, out);
}

typedef struct {
    lr_decomposition *out;
    lr_polys *radical;
    lr_polys generators;
    bool with_primaries;
} decomposition_request;

static lr_status attempt_decomposition(lr_pool *pool, const lr_field *prime, void *data)
{
    const decomposition_request *r = data;
    LR_TRY(
        lr_decompose_modular(pool, r->out, r->radical, &r->generators, r->with_primaries, prime));
    LR_TRY(lr_decomposition_sort(pool, r->out));
    if (!lr_settings_of(pool)->certify)
        return LR_OK;
    LR_TRY(lr_prove_decomposition(pool, r->out, &r->generators));
    return r->radical ? lr_prove_radical(pool, r->radical, r->out) : LR_OK;
}

static lr_status serve_request(lr_pool *pool, decomposition_request *r, const lr_polys *generators)
{
    const lr_ring ring = {.field = &lr_rationals, .nvars = generators->ring.nvars};
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_polys_convert(scratch, &r->generators, &ring, generators));
    lr_polys_absorb(pool, &r->generators);
    const lr_poly *f = r->generators.items;
    if (ring.nvars == 1 && generators->count == 1 && f->length > 0 && !r->radical)
        LR_TRY(decompose_polynomial(pool, r->out, f, r->with_primaries));
    else
        LR_TRY(lr_at_random_prime(pool, attempt_decomposition, r));
    return lr_pool_end(scratch);
}

lr_status lr_decompose(lr_pool *pool, lr_decomposition *out, const lr_polys *generators,
                       bool with_primaries)
{
    decomposition_request request = {.out = out, .with_primaries = with_primaries};
    return serve_request(pool, &request, generators);
}

/* It takes the primaries to prove that no zero is missing. */
lr_status lr_radical(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    lr_decomposition components;
    decomposition_request request = {&components, out,
                                     .with_primaries = lr_settings_of(pool)->certify};
    return serve_request(pool, &request, generators);
}
