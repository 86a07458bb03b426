/* The residue map: Algorithm 8 of the paper. */

#include "core/parallel.h"
#include "groebner/groebner.h"
#include "residue/dmodule/algorithms.h"
#include "residue/isolated.h"
#include "residue/system.h"

typedef struct {
    const lr_polys *f;
    lr_decomposition parts;
    lr_component *components;
    const lr_observer *observer;
} dmodule_job;

static lr_status dmodule_component(lr_pool *pool, size_t index, void *data)
{
    const dmodule_job *job = data;
    const lr_primary *part = &job->parts.items[index];
    if (!job->observer)
        return lr_component_lifted(pool, &job->components[index], job->f, part);
    const lr_observation steps = {job->observer,
                                  {.component = index,
                                   .components = job->parts.count,
                                   .degree = part->degree,
                                   .multiplicity = part->multiplicity}};
    return lr_component_observed(pool, &job->components[index], job->f, part, &steps);
}

/* An observer hears of one component after the other, on the calling thread. */
static lr_status dmodule_components_in_turn(lr_pool *pool, dmodule_job *job)
{
    const lr_observation steps = {job->observer, {.components = job->parts.count}};
    lr_polys basis;
    LR_TRY(lr_groebner(pool, &basis, job->f));
    LR_TRY(lr_show_list(pool, &steps, LR_STEP_BASIS, 0, &basis));
    for (size_t i = 0; i < job->parts.count; i++)
        LR_TRY(dmodule_component(pool, i, job));
    return LR_OK;
}

/* Algorithm 8. */
lr_status lr_dmodule_components(lr_pool *pool, lr_component **out, size_t *count, const lr_polys *f,
                                const lr_observer *observer)
{
    LR_SCRATCH(scratch, pool);
    dmodule_job job = {.f = f, .observer = observer};
    LR_TRY(observer && observer->as_printed ? lr_decompose_gtz(scratch, &job.parts, f)
                                            : lr_decompose(scratch, &job.parts, f, true));
    LR_NEW(job.components, pool, job.parts.count);
    LR_TRY(observer ? dmodule_components_in_turn(pool, &job)
                    : lr_parallel_for(pool, job.parts.count, dmodule_component, &job));
    *out = job.components;
    *count = job.parts.count;
    return lr_pool_end(scratch);
}

lr_status lr_dmodule_component_at(lr_pool *pool, lr_component *out, const lr_polys *f,
                                  const lr_polys *prime, const lr_observer *observer)
{
    LR_SCRATCH(scratch, pool);
    lr_primary part = {.prime = *prime};
    lr_residue_field field;
    LR_TRY(lr_local_primary(scratch, &part.primary, f, prime));
    LR_TRY(lr_residue_field_init(scratch, &field, prime));
    LR_TRY(lr_residue_field_multiplicity(scratch, &part.multiplicity, &field, &part.primary));
    if (part.multiplicity == 0)
        return LR_FAIL(pool, LR_UNDEFINED, "the point is not a zero of the denominators");
    part.degree = field.residues.dimension;
    LR_TRY(dmodule_component(pool, 0, &(dmodule_job){f, {1, &part}, out, observer}));
    return lr_pool_end(scratch);
}

lr_status lr_dmodule_observe(lr_pool *pool, lr_map *out, const lr_system *system,
                             const lr_polys *prime, const lr_observer *observer)
{
    lr_polys f;
    size_t multiplicity;
    *out = (lr_map){.system = *system, .complete = !prime};
    LR_TRY(lr_system_admit(pool, system));
    LR_TRY(lr_system_expand(pool, &f, system));
    if (!prime)
        return lr_dmodule_components(pool, &out->components, &out->count, &f, observer);
    LR_TRY(lr_local_multiplicity(pool, &multiplicity, &f, prime));
    out->count = multiplicity > 0;
    LR_NEW(out->components, pool, 1);
    return out->count ? lr_dmodule_component_at(pool, out->components, &f, prime, observer) : LR_OK;
}
