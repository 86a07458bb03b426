/* The verbs that offer one layer on its own. */
#include "cli/problem.h"
#include "cli/verbs.h"

#include <string.h>

/* Into j->exprs[0]. */
static outcome read_generators(job *j)
{
    TRY(job_load_inputs(j));
    return read_exprs(j, &j->exprs[0], j->ring, LOCRES_POLYNOMIALS);
}

static locres_source option_source(const job *j, option_id id)
{
    return (locres_source){j->o->values[id], strlen(j->o->values[id]), option_specs[id].name};
}

/* Leaves `*out` alone if the option is not given. */
static outcome read_option_polys(job *j, locres_polys **out, option_id id, const locres_ring *ring)
{
    if (!j->o->values[id])
        return ANSWERED;
    const locres_source source = option_source(j, id);
    return job_outcome(j, locres_polys_read(j->ctx, out, ring, &source, 1));
}

/* The same, in the ring of the generators. */
static outcome read_option_exprs(job *j, locres_exprs **out, option_id id)
{
    if (!j->o->values[id])
        return ANSWERED;
    const locres_source source = option_source(j, id);
    return job_outcome(j, locres_exprs_read(j->ctx, out, locres_exprs_ring(j->exprs[0]), &source, 1,
                                            LOCRES_POLYNOMIALS));
}

outcome run_groebner(job *j)
{
    locres_exprs **targets = &j->exprs[1], **result = &j->exprs[2];
    TRY(read_generators(j));
    TRY(read_option_exprs(j, targets, OPT_REDUCE));
    CALL(j, *targets ? locres_exprs_reduce(j->ctx, result, *targets, j->exprs[0])
                     : locres_exprs_groebner(j->ctx, result, j->exprs[0]));
    return job_deliver(j, locres_exprs_write(j->ctx, &j->text, *result, j->o->format));
}

outcome run_syzygy(job *j)
{
    locres_exprs **targets = &j->exprs[1], **module = &j->exprs[2], **result = &j->exprs[3];
    if (j->o->values[OPT_LIFT] && j->o->values[OPT_MODULO])
        return refuse(BAD_USAGE, "--lift and --modulo do not go together");
    TRY(read_generators(j));
    TRY(read_option_exprs(j, targets, OPT_LIFT));
    TRY(read_option_exprs(j, module, OPT_MODULO));
    CALL(j, *targets ? locres_exprs_cofactors(j->ctx, result, *targets, j->exprs[0])
                     : locres_exprs_syzygies(j->ctx, result, j->exprs[0], *module));
    return job_deliver(j, locres_exprs_write(j->ctx, &j->text, *result, j->o->format));
}

outcome run_factor(job *j)
{
    TRY(read_generators(j));
    CALL(j, locres_exprs_factor(j->ctx, &j->factors, j->exprs[0]));
    return job_deliver(j, locres_factors_write(j->ctx, &j->text, j->factors, j->o->format));
}

static outcome decompose(job *j)
{
    locres_exprs **at = &j->exprs[1];
    TRY(read_generators(j));
    TRY(job_read_at(j, at, locres_exprs_ring(j->exprs[0])));
    TRY(job_outcome_of_zeros(j, locres_exprs_decompose(j->ctx, &j->components, j->exprs[0], *at)));
    if (*at && locres_components_count(j->components) == 0)
        job_note_no_zero(j);
    return ANSWERED;
}

outcome run_primdec(job *j)
{
    TRY(decompose(j));
    return job_deliver(j, locres_components_write(j->ctx, &j->text, j->components, j->o->format));
}

outcome run_noether(job *j)
{
    TRY(decompose(j));
    return job_deliver(
        j, locres_components_write_noether(j->ctx, &j->text, j->components, j->o->format));
}

outcome run_annihilators(job *j)
{
    TRY(read_generators(j));
    return job_deliver(j, locres_exprs_write_annihilators(j->ctx, &j->text, j->exprs[0],
                                                          j->o->max_order, j->o->format));
}

/* Without --vars, the variables are those of the operators and of the options together. */
static outcome find_weyl_ring(job *j, const locres_ring **out)
{
    static const option_id others[] = {OPT_COMMUTATOR, OPT_APPLY, OPT_MODULO};
    source_list *sources = &j->sources;
    size_t count = sources->count;
    sources->items = reallocate(sources->items, (count + sizeof others / sizeof others[0]) *
                                                    sizeof *sources->items);
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++)
        if (j->o->values[others[i]])
            sources->items[count++] = option_source(j, others[i]);
    *out = j->ring;
    if (count == sources->count)
        return ANSWERED;
    CALL(j, locres_operators_read(j->ctx, &j->operators[JOB_SLOTS - 1], j->ring, sources->items,
                                  count));
    *out = locres_operators_ring(j->operators[JOB_SLOTS - 1]);
    return ANSWERED;
}

/* Each step puts its result in the next slot, and moves `*last` there. */
static outcome transform_operators(job *j, locres_operators ***last, const locres_ring *ring)
{
    if (j->o->values[OPT_COMMUTATOR]) {
        const locres_source source = option_source(j, OPT_COMMUTATOR);
        CALL(j, locres_operators_read(j->ctx, *last + 1, ring, &source, 1));
        CALL(j, locres_operators_commutator(j->ctx, *last + 2, (*last)[0], (*last)[1]));
        *last += 2;
    }
    if (j->o->values[OPT_ADJOINT]) {
        CALL(j, locres_operators_adjoint(j->ctx, *last + 1, **last));
        *last += 1;
    }
    return ANSWERED;
}

outcome run_weyl(job *j)
{
    locres_polys **function = &j->polys[0], **ideal = &j->polys[1];
    locres_operators **last = &j->operators[0];
    const locres_ring *ring;
    TRY(job_load_inputs(j));
    TRY(find_weyl_ring(j, &ring));
    CALL(j, locres_operators_read(j->ctx, last, ring, j->sources.items, j->sources.count));
    TRY(read_option_polys(j, function, OPT_APPLY, ring));
    TRY(read_option_polys(j, ideal, OPT_MODULO, ring));
    TRY(transform_operators(j, &last, ring));
    if (*function) {
        CALL(j, locres_operators_apply(j->ctx, &j->polys[2], *last, *function));
        if (*ideal)
            CALL(j, locres_polys_reduce(j->ctx, &j->polys[3], j->polys[2], *ideal));
        return job_deliver(
            j, locres_polys_write(j->ctx, &j->text, j->polys[*ideal ? 3 : 2], j->o->format));
    }
    if (*ideal)
        CALL(j, locres_operators_reduce(j->ctx, last + 1, *last, *ideal));
    return job_deliver(
        j, locres_operators_write(j->ctx, &j->text, last[*ideal ? 1 : 0], j->o->format));
}
