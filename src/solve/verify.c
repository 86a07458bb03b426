/* Checking a map from any source. Over K(a, b, ...) the certificate runs in that field itself, or
 * else at random values of the parameters modulo primes. */
#include "primdec/primdec.h"
#include "solve/solvers.h"

#include <string.h>

typedef struct {
    lr_family family;
    const lr_map_answer *map;
    lr_formulas *primes, *coefficients;
} map_inspection;

static lr_status claimed_component(lr_pool *pool, lr_component *out, const map_inspection *s,
                                   size_t index, const lr_valuation *at)
{
    const lr_component_answer *c = s->map->components + index;
    const lr_ring ring = {at->ring.field, at->ring.nvars, s->family.order, 0};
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
    lr_map map = {.count = s->map->count, .complete = s->map->complete};
    const char *flaw;
    LR_TRY(lr_family_system_at(pool, &map.system, &s->family, at));
    LR_NEW(map.components, pool, map.count);
    for (size_t i = 0; i < map.count; i++)
        LR_TRY(claimed_component(pool, map.components + i, s, i, at));
    LR_TRY(lr_map_flaw(pool, &flaw, &map, true));
    return flaw ? LR_FAIL(pool, LR_UNDEFINED, "%s", flaw) : LR_OK;
}

lr_status lr_require_primes(lr_pool *pool, const lr_family *family,
                            const lr_component_answer *components, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool is_prime;
        LR_TRY(lr_family_is_prime(pool, &is_prime, family, components + i));
        if (!is_prime)
            return LR_FAIL(pool, LR_UNDEFINED, "component %zu is not prime", i + 1);
    }
    return LR_OK;
}

static lr_status require_right_family(lr_pool *pool, const lr_question *q, bool exact)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    const lr_map_answer *map = &q->known->answer;
    LR_SCRATCH(scratch, pool);
    map_inspection s = {.map = map};
    const lr_domain *domain = &s.family.domain;
    lr_exprs trees = {0};
    LR_TRY(lr_push_map_trees(scratch, &trees, map, true));
    LR_TRY(lr_family_with_atoms(scratch, &s.family, &system, &trees, q->frame.order));
    s.family.exact |= exact;
    LR_NEW(s.primes, scratch, map->count);
    LR_NEW(s.coefficients, scratch, map->count);
    for (size_t i = 0; i < map->count; i++) {
        LR_TRY(lr_formulas_init(scratch, s.primes + i, domain, &map->components[i].prime));
        LR_TRY(lr_formulas_init(scratch, s.coefficients + i, domain,
                                &map->components[i].coefficients));
    }
    /* Values find a flaw at once, where a proof of what is false could take long. */
    LR_TRY(lr_at_generic_values(scratch, domain, inspect_at_values, &s));
    if (s.family.exact)
        LR_TRY(lr_run_exactly(scratch, domain, inspect_at_values, &s, NULL));
    LR_TRY(lr_require_primes(scratch, &s.family, map->components, map->count));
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
    if (!q->known->rational)
        return require_right_family(pool, q, exact);
    LR_TRY(flaw_of_rational(pool, &flaw, q->known->rational, q->frame.order, exact));
    return flaw ? LR_FAIL(pool, LR_UNDEFINED, "%s", flaw) : LR_OK;
}
