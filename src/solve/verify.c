/* Checking a map from any source. Over K(a, b, ...) the certificate runs at random values of the
 * parameters modulo primes. */
#include "primdec/primdec.h"
#include "residue/certificate.h"
#include "solve/solvers.h"

typedef struct {
    lr_family family;
    const lr_map_answer *map;
    lr_formulas *primes, *coefficients;
    const char *flaw;
} map_inspection;

static lr_status operator_holds(lr_pool *pool, bool *holds, const lr_component_answer *c,
                                const lr_polys *coefficients, lr_quotient *q, const lr_polys *f)
{
    lr_ring ring = q->ring;
    lr_builder builder;
    lr_poly moments;
    void *point, *moment;
    LR_TRY(lr_quotient_field(pool, &ring.field, &point, q));
    LR_TRY(lr_builder_init(pool, &builder, &ring));
    LR_NEW_VECTOR(moment, pool, ring.field, 1);
    for (size_t i = 0; i < coefficients->count; i++) {
        const lr_exp *a = c->orders + i * lr_ring_width(&ring);
        LR_TRY(lr_quotient_coordinates(q, moment, coefficients->items + i));
        LR_TRY(lr_scale_by_factorial(pool, ring.field, moment, &ring, a, false));
        LR_TRY(lr_builder_add_term(&builder, moment, a));
    }
    LR_TRY(lr_builder_finish(pool, &moments, &builder));
    return lr_certify_moments(pool, holds, &moments, c->multiplicity, f, point);
}

static lr_status inspect_component(lr_pool *pool, map_inspection *s, lr_polys *primes, size_t index,
                                   const lr_polys *f, const lr_valuation *at)
{
    const lr_component_answer *c = s->map->components + index;
    lr_polys basis, coefficients;
    lr_quotient q;
    bool holds;
    LR_TRY(lr_formulas_at(pool, primes + index, s->primes + index, at));
    LR_TRY(lr_f4(pool, &basis, primes + index, NULL));
    s->flaw = "a component is not given by a reduced basis with as many zeros as its degree";
    if (!lr_polys_equal(&basis, primes + index) || !lr_is_zero_dimensional(&basis))
        return LR_OK;
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    if (q.dimension != c->degree || q.dimension == 0)
        return LR_OK;
    s->flaw = "two components have the same prime";
    for (size_t i = 0; i < index; i++)
        if (lr_polys_equal(primes + i, &basis))
            return LR_OK;
    LR_TRY(lr_formulas_at(pool, &coefficients, s->coefficients + index, at));
    LR_TRY(operator_holds(pool, &holds, c, &coefficients, &q, f));
    s->flaw = holds ? NULL : "an operator or a multiplicity fails the certificate";
    return LR_OK;
}

static lr_status inspect_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    (void)out;
    map_inspection *s = data;
    lr_polys f, *primes;
    lr_quotient q;
    size_t listed = 0;
    s->flaw = NULL;
    LR_TRY(lr_family_at(pool, &f, &s->family, at));
    LR_NEW(primes, pool, s->map->count);
    for (size_t i = 0; !s->flaw && i < s->map->count; i++) {
        LR_TRY(inspect_component(pool, s, primes, i, &f, at));
        listed += s->map->components[i].degree * s->map->components[i].multiplicity;
    }
    if (s->flaw || !s->map->complete)
        return LR_OK;
    LR_TRY(lr_quotient_by(pool, &q, &f, learning, NULL));
    s->flaw = q.dimension == listed ? NULL : "some zeros are in no component";
    return LR_OK;
}

static lr_status flaw_of_family(lr_pool *pool, const char **flaw, const lr_question *q)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    const lr_map_answer *map = &q->known->answer;
    LR_SCRATCH(scratch, pool);
    map_inspection s = {.map = map};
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
    for (size_t i = 0; !s.flaw && i < map->count; i++) {
        bool is_prime;
        LR_TRY(lr_family_is_prime(scratch, &is_prime, &s.family, map->components + i));
        s.flaw = is_prime ? NULL : "a component is not prime";
    }
    *flaw = s.flaw;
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
