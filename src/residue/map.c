/* Chooses the way to each component, and lets none out unchecked. */
#include "residue/map.h"

#include "core/context.h"
#include "core/parallel.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"
#include "residue/certificate.h"
#include "residue/dmodule/dmodule.h"
#include "residue/duality/duality.h"
#include "residue/duality/simple.h"
#include "residue/poles.h"
#include "residue/system.h"

typedef struct {
    lr_map *map;
    lr_system system;        /* refined, where there is one variable */
    lr_polys expanded;       /* left empty where `system` will do */
    const lr_primary *parts; /* if the components come from a decomposition */
} map_work;

static bool stays_factored(const lr_system *system, lr_method method)
{
    return system->ring.nvars == 1 && method != LR_METHOD_DMODULE;
}

static lr_status map_work_init(lr_pool *pool, map_work *work, lr_map *map, const lr_system *system,
                               lr_method method)
{
    *map = (lr_map){.system = *system, .proved = lr_settings_of(pool)->certify};
    *work = (map_work){.map = map, .system = *system};
    LR_TRY(lr_system_admit(pool, system));
    if (stays_factored(system, method))
        return lr_poles_refine(pool, &work->system, system);
    return lr_system_expand(pool, &work->expanded, system);
}

static lr_status require_certificate(lr_pool *pool, size_t index, void *data)
{
    const map_work *work = data;
    bool holds;
    LR_TRY(lr_progress(pool, "certificate", index, work->map->count));
    LR_TRY(lr_certify_component(pool, &holds, &work->system, &work->expanded,
                                work->map->components + index, work->map->proved));
    if (!holds)
        return LR_FAIL(pool, LR_INTERNAL, "an operator failed its certificate");
    return LR_OK;
}

/* A lift can be wrong by bad luck, so one that fails the certificate is done again. */
static lr_status find_simple_operator(lr_pool *pool, size_t index, map_work *work)
{
    enum { LIFTS = 4 };
    lr_component *component = work->map->components + index;
    lr_status status = LR_INTERNAL;
    component->op.length = 1;
    LR_NEW(component->op.orders, pool, lr_ring_width(&work->system.ring));
    LR_NEW(component->op.coefficients, pool, 1);
    for (size_t tries = 0; status == LR_INTERNAL && tries < LIFTS; tries++) {
        LR_TRY(lr_simple_operator(pool, component->op.coefficients, &work->expanded,
                                  &component->prime,
                                  work->parts && !tries ? &work->parts[index].roots : NULL));
        status = require_certificate(pool, index, work);
    }
    return status;
}

static lr_status find_operator(lr_pool *pool, size_t index, void *data)
{
    map_work *work = data;
    lr_component *component = work->map->components + index;
    const size_t expected = component->multiplicity;
    if (expected == 1 && work->expanded.count)
        return find_simple_operator(pool, index, work);
    LR_TRY(lr_duality_component(pool, component, &work->system, &work->expanded));
    if (component->multiplicity != expected)
        return LR_FAIL(pool, LR_INTERNAL,
                       "the decomposition and the operator disagree on a multiplicity");
    return LR_OK;
}

static lr_status map_by_duality(lr_pool *pool, map_work *work)
{
    lr_map *map = work->map;
    lr_decomposition parts;
    LR_TRY(work->expanded.count ? lr_decompose(pool, &parts, &work->expanded, false)
                                : lr_poles_decompose(pool, &parts, &work->system));
    map->count = parts.count;
    work->parts = parts.items;
    LR_NEW(map->components, pool, map->count);
    for (size_t i = 0; i < map->count; i++) {
        const lr_primary *part = parts.items + i;
        map->components[i] = (lr_component){part->prime, part->degree, part->multiplicity, {0}};
    }
    return lr_parallel_for(pool, map->count, find_operator, work);
}

static lr_status map_by_dmodule(lr_pool *pool, map_work *work, const lr_polys *prime)
{
    LR_TRY(lr_dmodule_components(pool, work->map, &work->expanded, prime, NULL));
    return lr_parallel_for(pool, work->map->count, require_certificate, work);
}

lr_status lr_map_compute(lr_pool *pool, lr_map *out, const lr_system *system, lr_method method)
{
    map_work work;
    LR_TRY(map_work_init(pool, &work, out, system, method));
    out->complete = true;
    return method == LR_METHOD_DMODULE ? map_by_dmodule(pool, &work, NULL)
                                       : map_by_duality(pool, &work);
}

/* Sets the degree, and the multiplicity if it is 1 at more than one zero. The local method would
 * work in their number field, which is slower. */
static lr_status measure_component(lr_pool *pool, lr_component *component, const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    bool simple = false;
    LR_TRY(lr_quotient_init(scratch, &q, &component->prime));
    component->degree = q.dimension;
    if (q.dimension > f->count)
        LR_TRY(lr_is_simple(scratch, &simple, f, &component->prime));
    component->multiplicity = simple;
    return lr_pool_end(scratch);
}

lr_status lr_map_compute_at(lr_pool *pool, lr_map *out, const lr_system *system,
                            const lr_polys *prime, lr_method method)
{
    map_work work;
    lr_polys own;
    bool is_zero;
    LR_TRY(map_work_init(pool, &work, out, system, method));
    lr_polys_absorb(pool, prime);
    LR_TRY(lr_system_vanishes_on(pool, &is_zero, system, prime));
    if (!is_zero)
        return LR_OK;
    LR_TRY(lr_polys_convert(pool, &own, &system->ring, prime));
    if (method == LR_METHOD_DMODULE)
        return map_by_dmodule(pool, &work, &own);
    out->count = 1;
    LR_NEW(out->components, pool, 1);
    out->components->prime = own;
    if (stays_factored(system, method))
        LR_TRY(lr_pole_order(pool, &out->components->multiplicity, &work.system, &own));
    else
        LR_TRY(measure_component(pool, out->components, &work.expanded));
    if (out->components->multiplicity == 1 && work.expanded.count)
        return find_simple_operator(pool, 0, &work);
    return lr_duality_component(pool, out->components, &work.system, &work.expanded);
}

static lr_status reorder_component(lr_pool *pool, lr_component *component, const lr_ring *ring)
{
    const lr_polys prime = component->prime;
    lr_polys old = {prime.ring, component->op.length, component->op.length,
                    component->op.coefficients},
             reduced;
    LR_TRY(lr_change_order(pool, &component->prime, ring, &prime));
    LR_TRY(lr_polys_convert(pool, &old, ring, &old));
    LR_TRY(lr_normal_forms(pool, &reduced, &old, &component->prime));
    component->op.coefficients = reduced.items;
    return LR_OK;
}

lr_status lr_map_reorder(lr_pool *pool, lr_component **out, const lr_map *map, lr_order order)
{
    lr_ring ring = map->system.ring;
    ring.order = order;
    LR_NEW(*out, pool, map->count);
    for (size_t i = 0; i < map->count; i++) {
        (*out)[i] = map->components[i];
        LR_TRY(reorder_component(pool, *out + i, &ring));
    }
    return LR_OK;
}
