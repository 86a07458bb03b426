/* The verb that shows the steps of a method or of a layer. */
#include "cli/problem.h"
#include "cli/verbs.h"

static outcome explain_layer(job *j)
{
    const char *const *values = j->o->values;
    if (values[OPT_AT] || values[OPT_METHOD] || values[OPT_GRADIENT])
        return refuse(BAD_USAGE, "a layer is explained without --at, --method or --gradient");
    TRY(job_load_inputs(j));
    TRY(read_exprs(j, &j->exprs[AS_READ], j->ring, LOCRES_POLYNOMIALS));
    return job_deliver(j, locres_exprs_explain(j->ctx, &j->text, j->exprs[AS_READ], NULL,
                                               j->o->layer, j->o->format));
}

outcome run_explain(job *j)
{
    const options *o = j->o;
    if (o->order != LOCRES_GREVLEX && (!o->values[OPT_LAYER] || o->layer == LOCRES_LESSON_PRIMDEC))
        return refuse(BAD_USAGE,
                      "only the layers groebner and syzygy are explained in another order");
    if (o->values[OPT_LAYER])
        return explain_layer(j);
    TRY(read_problem(j, LOCRES_DENOMINATORS));
    TRY(read_point(j));
    const locres_exprs *f = denominators_of(j), *at = j->exprs[POINT];
    TRY(job_outcome_of_zeros(
        j, o->method == LOCRES_DUALITY
               ? locres_exprs_explain(j->ctx, &j->text, f, at, LOCRES_LESSON_DUALITY, o->format)
               : locres_map_explain(j->ctx, &j->text, f, at, o->format)));
    return job_deliver(j, LOCRES_OK);
}
