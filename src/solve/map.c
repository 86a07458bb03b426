/* The map of polynomial denominators, whole or at a place. */
#include "core/context.h"
#include "groebner/groebner.h"
#include "residue/dmodule/dmodule.h"
#include "residue/system.h"
#include "solve/solvers.h"

lr_status lr_map_over_q(lr_pool *pool, lr_map *out, const lr_question *q,
                        const lr_observer *observer)
{
    lr_system system;
    lr_polys f, prime;
    size_t degree;
    LR_TRY(lr_system_of(pool, &system, q));
    if (q->at)
        LR_TRY(lr_place_prime(pool, &prime, &degree, q));
    if (!observer)
        return q->at ? lr_map_compute_at(pool, out, &system, &prime, q->method)
                     : lr_map_compute(pool, out, &system, q->method);
    *out = (lr_map){.system = system, .proved = lr_settings_of(pool)->certify};
    LR_TRY(lr_system_admit(pool, &system));
    LR_TRY(lr_system_expand(pool, &f, &system));
    return lr_dmodule_components(pool, out, &f, q->at ? &prime : NULL, observer);
}

lr_status lr_report_map(lr_pool *pool, lr_map_report *out, const lr_map *map, lr_order order)
{
    lr_map *own;
    LR_NEW(own, pool, 1);
    *own = *map;
    if (order != LR_GREVLEX)
        LR_TRY(lr_map_reorder(pool, &own->components, map, order));
    out->rational = own;
    return lr_answer_of_map(pool, &out->answer, own);
}

lr_status lr_map_part(lr_pool *pool, lr_map_report *out, const lr_map_report *map, size_t component)
{
    lr_map *part;
    *out = *map;
    out->answer = (lr_map_answer){1, map->answer.components + component, false, map->answer.proved};
    if (!map->rational)
        return LR_OK;
    LR_NEW(part, pool, 1);
    *part = (lr_map){map->rational->system, 1, map->rational->components + component, false,
                     map->rational->proved};
    out->rational = part;
    return LR_OK;
}

/* The component of the known map at the place, or else SIZE_MAX. */
static lr_status find_known_component(lr_pool *pool, size_t *out, const lr_question *q)
{
    const lr_ring ring = {&lr_rationals, q->frame.symbols.nvars, q->frame.order, 0};
    const lr_map *map = q->known->rational;
    lr_polys grevlex, prime;
    size_t degree;
    LR_TRY(lr_place_prime(pool, &grevlex, &degree, q));
    prime = grevlex;
    if (ring.order != LR_GREVLEX)
        LR_TRY(lr_change_order(pool, &prime, &ring, &grevlex));
    for (*out = map->count; (*out)-- > 0 && !lr_polys_equal(&map->components[*out].prime, &prime);)
        continue;
    return LR_OK;
}

/* What a known map does not hold is computed, so a zero that it leaves out never passes for none.
 */
lr_status lr_find_map(lr_pool *pool, lr_map_report *out, const lr_question *q, bool with_operators)
{
    size_t component = SIZE_MAX;
    if (q->known && !q->at) {
        *out = *q->known;
        return LR_OK;
    }
    if (q->known && q->known->rational && lr_is_over_q(q))
        LR_TRY(find_known_component(pool, &component, q));
    if (component != SIZE_MAX)
        return lr_map_part(pool, out, q->known, component);
    LR_TRY(lr_check_denominators(pool, q));
    *out = (lr_map_report){.denominators = q->denominators,
                           .without_operators = !with_operators && !lr_is_over_q(q)};
    if (!lr_is_over_q(q))
        return lr_family_map(pool, &out->answer, q, with_operators);
    const lr_observer as_printed = {.as_printed = true};
    lr_map map;
    LR_TRY(lr_map_over_q(pool, &map, q, q->method == LR_METHOD_PAPER ? &as_printed : NULL));
    return lr_report_map(pool, out, &map, q->frame.order);
}
