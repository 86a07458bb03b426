/* Checking a map from any source. Over K(a, b, ...) the certificate runs at random values of the
 * parameters modulo primes. */
#include "primdec/primdec.h"
#include "solve/solvers.h"

#include <string.h>

typedef struct {
    lr_family family;
    const lr_map_answer *map;
    lr_formulas *primes, *coefficients;
    lr_order order;
} map_inspection;

static lr_status claimed_component(lr_pool *pool, lr_component *out, const map_inspection *s,
                                   size_t index, const lr_valuation *at)
{
    const lr_component_answer *c = s->map->components + index;
    const lr_ring ring = {at->ring.field, at->ring.nvars, s->order, 0};
    const size_t words = c->coefficients.count * lr_ring_width(&ring);
    lr_polys list;
    *out = (lr_component){.degree = c->degree, .multiplicity = c->multiplicity};
    LR_TRY(lr_formulas_at(pool, &list, s->primes + index, at));
    LR_TRY(lr_polys_convert(pool, &out->prime, &ring, &list));
    LR_TRY(lr_formulas_at(pool, &list, s->coefficients + index, at));
    LR_TRY(lr_polys_convert(pool, &list, &ring, &list));
    out->op = (lr_operator){list.count, NULL, list.items};
    LR_NEW(out->op.orders, pool, words);
    memcpy(out->op.orders, c->orders, words * sizeof *c->orders);
    return LR_OK;
}

static lr_status inspect_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    (void)out;
    (void)learning;
    const map_inspection *s = data;
    lr_map map = {.system.ring = at->ring, .count = s->map->count, .complete = s->map->complete};
    lr_polys f;
    uint32_t once = 1;
    const char *flaw;
    LR_TRY(lr_family_at(pool, &f, &s->family, at));
    LR_NEW(map.system.denominators, pool, f.count);
    for (size_t i = 0; i < f.count; i++)
        map.system.denominators[i] = (lr_product){{f.ring, 1, 1, f.items + i}, &once};
    LR_NEW(map.components, pool, map.count);
    for (size_t i = 0; i < map.count; i++)
        LR_TRY(claimed_component(pool, map.components + i, s, i, at));
    LR_TRY(lr_map_flaw(pool, &flaw, &map, true));
    return flaw ? LR_FAIL(pool, LR_UNDEFINED, "%s", flaw) : LR_OK;
}

static lr_status flaw_of_family(lr_pool *pool, const char **flaw, const lr_question *q)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    const lr_map_answer *map = &q->known->answer;
    LR_SCRATCH(scratch, pool);
    map_inspection s = {.map = map, .order = q->frame.order};
    lr_exprs trees = {0};
    for (size_t k = 0; k < map->count; k++) {
        const lr_component_answer *c = map->components + k;
        for (size_t i = 0; i < c->prime.count + c->coefficients.count; i++)
            LR_TRY(lr_exprs_push(scratch, &trees,
                                 i < c->prime.count ? c->prime.items[i]
                                                    : c->coefficients.items[i - c->prime.count]));
    }
    LR_TRY(lr_family_init(scratch, &s.family, &system, &trees));
    LR_NEW(s.primes, scratch, map->count);
    LR_NEW(s.coefficients, scratch, map->count);
    for (size_t i = 0; i < map->count; i++) {
        LR_TRY(
            lr_formulas_init(scratch, s.primes + i, &s.family.domain, &map->components[i].prime));
        LR_TRY(lr_formulas_init(scratch, s.coefficients + i, &s.family.domain,
                                &map->components[i].coefficients));
    }
    LR_TRY(lr_at_generic_values(scratch, &s.family.domain, inspect_at_values, &s));
    *flaw = NULL;
    for (size_t i = 0; !*flaw && i < map->count; i++) {
        bool is_prime;
        LR_TRY(lr_family_is_prime(scratch, &is_prime, &s.family, map->components + i));
        *flaw = is_prime ? NULL : "a component is not prime";
    }
    return lr_pool_end(scratch);
}

/* The certificate takes grevlex. A change of order needs true bases, so those are proved first. */
static lr_status flaw_of_rational(lr_pool *pool, const char **flaw, const lr_map *map,
                                  lr_order order, bool exact)
{
    lr_map grevlex = *map;
    for (size_t i = 0; order != LR_GREVLEX && i < map->count; i++) {
        bool is_prime;
        size_t degree;
        LR_TRY(lr_is_prime_ideal(pool, &is_prime, &degree, &map->components[i].prime));
        *flaw = "a component is not given by the reduced basis of a prime ideal";
        if (!is_prime)
            return LR_OK;
    }
    if (order != LR_GREVLEX)
        LR_TRY(lr_map_reorder(pool, &grevlex.components, map, LR_GREVLEX));
    return lr_map_flaw(pool, flaw, &grevlex, exact);
}

lr_status lr_require_right_map(lr_pool *pool, const lr_question *q, bool exact)
{
    const char *flaw;
    LR_TRY(q->known->rational
               ? flaw_of_rational(pool, &flaw, q->known->rational, q->frame.order, exact)
               : flaw_of_family(pool, &flaw, q));
    return flaw ? LR_FAIL(pool, LR_UNDEFINED, "%s", flaw) : LR_OK;
}
