#include "cli/problem.h"

#include "cli/process.h"

#include <string.h>

#define MAX_SAVED_MAP ((size_t)1000 * 1000 * 1000)

/* ---- Saved maps */

outcome load_map(job *j, const char *path)
{
    argument file = {path, true};
    TRY(sources_load(&j->sources, &(argument_list){1, &file}, "", MAX_SAVED_MAP));
    CALL(j, locres_map_read(j->ctx, &j->maps[WHOLE_MAP], j->sources.items));
    sources_free(&j->sources);
    return ANSWERED;
}

static bool same_names(const locres_ring *a, const locres_ring *b, locres_names names)
{
    for (size_t i = 0; i < locres_ring_count(a, names); i++)
        if (!locres_ring_name(b, names, i) ||
            strcmp(locres_ring_name(a, names, i), locres_ring_name(b, names, i)) != 0)
            return false;
    return locres_ring_count(a, names) == locres_ring_count(b, names);
}

/* Options may repeat what a saved map says, and may declare further parameters for numerators. */
static outcome load_map_option(job *j)
{
    const char *const *values = j->o->values;
    if (j->o->inputs.count > 0 || values[OPT_AWAY] || values[OPT_GRADIENT])
        return refuse(BAD_USAGE, "--map stands in place of the polynomials: give one or the other");
    TRY(load_map(j, values[OPT_MAP]));
    const locres_ring *saved = locres_map_ring(j->maps[WHOLE_MAP]);
    const option_id clash =
        values[OPT_VARS] && !same_names(j->ring, saved, LOCRES_VARIABLES)        ? OPT_VARS
        : values[OPT_PARAMS] && !same_names(j->ring, saved, LOCRES_PARAMETERS)   ? OPT_PARAMS
        : values[OPT_CONSTANTS] && !same_names(j->ring, saved, LOCRES_CONSTANTS) ? OPT_CONSTANTS
        : values[OPT_ORDER] && j->o->order != locres_ring_order(saved)           ? OPT_ORDER
                                                                                 : OPTION_COUNT;
    if (clash != OPTION_COUNT)
        return refuse(BAD_USAGE, "--%s differs from what %s was saved with",
                      option_specs[clash].name, values[OPT_MAP]);
    return ANSWERED;
}

/* ---- The problem */

const locres_exprs *denominators_of(const job *j)
{
    locres_exprs *const *e = j->exprs;
    return e[LEFT_OUT] ? e[LEFT_OUT] : e[TAKEN_APART] ? e[TAKEN_APART] : e[AS_READ];
}

outcome read_exprs(job *j, locres_exprs **out, const locres_ring *ring, locres_role role)
{
    CALL(j, locres_exprs_read(j->ctx, out, ring, j->sources.items, j->sources.count, role));
    sources_free(&j->sources);
    return ANSWERED;
}

static outcome read_denominators(job *j, locres_role role)
{
    locres_exprs **e = j->exprs;
    TRY(job_load_inputs(j));
    TRY(read_exprs(j, &e[AS_READ], j->ring, j->o->values[OPT_GRADIENT] ? LOCRES_FUNCTIONS : role));
    if (locres_ring_count(locres_exprs_ring(e[AS_READ]), LOCRES_VARIABLES) == 0)
        return refuse(BAD_USAGE, "there must be at least one variable; name them with --vars");
    if (j->o->values[OPT_GRADIENT])
        CALL(j, locres_exprs_gradient(j->ctx, &e[TAKEN_APART], e[AS_READ]));
    else if (role == LOCRES_FORM)
        CALL(j, locres_exprs_split(j->ctx, &e[NUMERATORS], &e[TAKEN_APART], e[AS_READ]));
    if (j->o->away.count == 0)
        return ANSWERED;
    TRY(sources_load(&j->sources, &j->o->away, "--away", LOCRES_MAX_SOURCE));
    TRY(read_exprs(j, &e[AWAY], locres_exprs_ring(e[AS_READ]), LOCRES_LIST));
    return job_outcome(j, locres_exprs_away(j->ctx, &e[LEFT_OUT], denominators_of(j), e[AWAY]));
}

const locres_ring *problem_ring(const job *j)
{
    return j->maps[WHOLE_MAP] ? locres_map_ring(j->maps[WHOLE_MAP])
                              : locres_exprs_ring(denominators_of(j));
}

outcome read_problem(job *j, locres_role role)
{
    return j->o->values[OPT_MAP] ? load_map_option(j) : read_denominators(j, role);
}

outcome read_point(job *j)
{
    return job_read_at(j, &j->exprs[POINT], problem_ring(j));
}

outcome read_numerators(job *j)
{
    const argument_list *given = &j->o->numerators;
    argument one = {"1", false};
    if (j->exprs[NUMERATORS])
        return ANSWERED;
    TRY(sources_load(&j->sources, given->count > 0 ? given : &(argument_list){1, &one}, "numerator",
                     LOCRES_MAX_SOURCE));
    return read_exprs(j, &j->exprs[NUMERATORS], problem_ring(j), LOCRES_NUMERATORS);
}
