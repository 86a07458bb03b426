#include "residue/values/evaluator.h"

#include "linalg/extension.h"

lr_status lr_evaluator_new(lr_pool *pool, lr_evaluator **out, const lr_map *map)
{
    LR_NEW(*out, pool, 1);
    (*out)->map = map;
    LR_NEW((*out)->caches, pool, map->count);
    for (size_t i = 0; i < map->count; i++)
        (*out)->caches[i] = (lr_component_cache){
            .pool = pool, .system = &map->system, .component = map->components + i};
    return LR_OK;
}

lr_status lr_component_cache_zeros(lr_complex_zeros **out, lr_component_cache *cache)
{
    const lr_component *component = cache->component;
    if (!cache->zeros)
        LR_TRY(
            lr_complex_zeros_new(cache->pool, &cache->zeros, &component->prime, component->degree));
    *out = cache->zeros;
    return LR_OK;
}

static lr_status nonzero_on_component(lr_pool *pool, bool *proved, const lr_expr *e, void *data)
{
    lr_complex_zeros *zeros;
    LR_TRY(lr_component_cache_zeros(&zeros, data));
    return lr_nonzero_at_zeros(pool, proved, zeros, e);
}

/* It is missing only at a rational point or in one variable, where the order does not matter. */
lr_status lr_component_cache_operator(lr_component_cache *cache)
{
    lr_map map;
    if (cache->component->op.length > 0 || !cache->system)
        return LR_OK;
    LR_TRY(lr_map_compute_at(cache->pool, &map, cache->system, &cache->component->prime,
                             LR_METHOD_AUTO));
    cache->component = map.components;
    return map.count ? LR_OK : LR_FAIL(cache->pool, LR_INTERNAL, "a component is no zero");
}

lr_status lr_component_cache_open(lr_component_cache *cache)
{
    LR_TRY(lr_component_cache_operator(cache));
    const lr_component *component = cache->component;
    const lr_ring *ring = &component->prime.ring;
    lr_pool *pool = cache->pool;
    lr_exp *basis;
    if (cache->place.field)
        return LR_OK;
    LR_TRY(lr_point_init(pool, &cache->point, &component->prime, &lr_rationals));
    LR_TRY(lr_operator_to_moments(pool, &cache->moments, &component->op, &cache->point));
    LR_TRY(lr_jet_orders(pool, &cache->orders, ring->nvars, component->op.orders,
                         component->op.length));
    LR_TRY(lr_table_init(pool, &cache->monomials, &cache->orders.ring));
    const lr_quotient *q = cache->point.quotient;
    LR_NEW(basis, pool, q->dimension * lr_ring_width(ring));
    for (uint32_t b = 0; b < q->dimension; b++)
        lr_monomial_copy(ring, basis + b * lr_ring_width(ring), lr_table_monomial(&q->table, b));
    cache->place = (lr_place){
        cache->point.field, cache->point.coordinates, *ring, basis, nonzero_on_component, cache};
    return LR_OK;
}

lr_status lr_component_cache_trace(mpq_ptr out, lr_component_cache *cache, const void *a)
{
    const size_t degree = cache->component->degree;
    if (lr_vector_is_zero(&lr_rationals, lr_get(&lr_rationals, a, 1), degree - 1)) {
        mpq_set_ui(out, (uint32_t)degree, 1);
        mpq_mul(out, out, a);
        return LR_OK;
    }
    if (!cache->trace)
        LR_TRY(lr_extension_trace_form(cache->pool, &cache->trace, cache->point.field));
    mpq_set_ui(out, 0, 1);
    lr_vector_dot(&lr_rationals, out, cache->trace, a, degree);
    return LR_OK;
}

lr_status lr_coordinates_tree(lr_pool *pool, const lr_expr **out, const lr_quotient *q,
                              const void *coordinates)
{
    lr_poly f;
    if (q->dimension == 1)
        return lr_expr_number(pool, out, coordinates);
    LR_TRY(lr_quotient_poly(pool, &f, q, coordinates));
    return lr_polynomial_value(pool, out, &f);
}

/* ---- Polynomial numerators */

static lr_status residue_of_monomial(lr_pool *pool, void **out, const lr_component_cache *cache,
                                     const lr_exp *m)
{
    const lr_field *k = cache->point.field;
    const lr_poly *moments = &cache->moments;
    LR_SCRATCH(scratch, pool);
    lr_poly series;
    LR_NEW_VECTOR(*out, pool, k, 1);
    LR_TRY(lr_poly_term(scratch, &series, &cache->orders.ring, NULL, m));
    LR_TRY(lr_poly_translate(scratch, &series, &moments->ring, &series, cache->point.coordinates,
                             lr_poly_degree(moments)));
    lr_poly_dot(*out, &series, moments);
    return lr_pool_end(scratch);
}

lr_status lr_component_cache_apply(lr_pool *pool, void *out, lr_component_cache *cache,
                                   const lr_poly *f)
{
    const lr_field *k = cache->point.field;
    for (size_t t = 0; t < f->length; t++) {
        const size_t known = cache->monomials.count;
        uint32_t id;
        LR_TRY(lr_table_insert(&cache->monomials, &id, lr_poly_monomial(f, t)));
        if (id == known) {
            LR_RESERVE(cache->residues, cache->pool, cache->capacity, known + 1);
            LR_TRY(residue_of_monomial(cache->pool, cache->residues + id, cache,
                                       lr_poly_monomial(f, t)));
        }
        if (!lr_vector_is_zero(k, cache->residues[id], 1))
            lr_vector_addmul(&lr_rationals, out, lr_poly_coefficient(f, t), cache->residues[id],
                             k->degree);
    }
    return lr_checkpoint(pool);
}
