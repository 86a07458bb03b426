/* The residue map: Algorithm 8 of the paper. */

#include "core/parallel.h"
#include "groebner/groebner.h"
#include "residue/dmodule/algorithms.h"
#include "residue/isolated.h"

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

/* The local method is asked first, since it refuses at once a zero that is not isolated. */
static lr_status primary_at(lr_pool *pool, lr_decomposition *out, const lr_polys *f,
                            const lr_polys *prime)
{
    lr_primary *part;
    lr_residue_field field;
    LR_NEW(part, pool, 1);
    LR_TRY(lr_local_multiplicity(pool, &part->multiplicity, f, prime));
    *out = (lr_decomposition){part->multiplicity > 0, part};
    if (out->count == 0)
        return LR_OK;
    LR_TRY(lr_local_primary(pool, &part->primary, f, prime));
    LR_TRY(lr_residue_field_init(pool, &field, prime));
    part->prime = *prime;
    part->degree = field.residues.dimension;
    return lr_residue_field_multiplicity(pool, &part->multiplicity, &field, &part->primary);
}

static lr_status show_basis(lr_pool *pool, const dmodule_job *job)
{
    const lr_observation steps = {job->observer, {.components = job->parts.count}};
    lr_polys basis;
    LR_TRY(lr_groebner(pool, &basis, job->f));
    return lr_show_list(pool, &steps, LR_STEP_BASIS, 0, &basis);
}

/* Algorithm 8. An observer hears of one component after the other, on the calling thread. */
lr_status lr_dmodule_components(lr_pool *pool, lr_map *map, const lr_polys *f,
                                const lr_polys *prime, const lr_observer *observer)
{
    LR_SCRATCH(scratch, pool);
    dmodule_job job = {.f = f, .observer = observer};
    LR_TRY(prime                              ? primary_at(scratch, &job.parts, f, prime)
           : observer && observer->as_printed ? lr_decompose_gtz(scratch, &job.parts, f)
                                              : lr_decompose(scratch, &job.parts, f, true));
    LR_NEW(job.components, pool, job.parts.count);
    if (!observer)
        LR_TRY(lr_parallel_for(pool, job.parts.count, dmodule_component, &job));
    else if (!prime)
        LR_TRY(show_basis(scratch, &job));
    for (size_t i = 0; observer && i < job.parts.count; i++)
        LR_TRY(dmodule_component(pool, i, &job));
    map->components = job.components;
    map->count = job.parts.count;
    map->complete = !prime;
    return lr_pool_end(scratch);
}
