/* The verbs about residue maps. */
#include "cli/problem.h"
#include "cli/verbs.h"

#include <stdio.h>
#include <string.h>

/* The slots of the job's residues. */
enum { EXACT, WITH_DIGITS, TOTALS, ALL_RESULTS };

/* The map that was asked for: saved or computed, and whole or at a point. */
static outcome obtain_map(job *j, const locres_map **out)
{
    locres_map **whole = &j->maps[WHOLE_MAP], **part = &j->maps[PART_OF_MAP];
    const locres_exprs *at = j->exprs[POINT];
    const bool approximate = job_at_is_approximate(j);
    if (!*whole && (!at || approximate))
        TRY(job_outcome_of_zeros(j, locres_map_compute(j->ctx, whole, denominators_of(j), NULL)));
    if (approximate)
        CALL(j, locres_map_near(j->ctx, part, *whole, at));
    else if (at)
        CALL(j, *whole ? locres_map_at(j->ctx, part, *whole, at)
                       : locres_map_compute(j->ctx, part, denominators_of(j), at));
    *out = at ? *part : *whole;
    return ANSWERED;
}

/* ---- The verbs */

outcome run_map(job *j)
{
    const locres_map *map;
    TRY(read_problem(j, LOCRES_DENOMINATORS));
    TRY(read_point(j));
    TRY(obtain_map(j, &map));
    if (j->exprs[POINT] && locres_map_count(map) == 0)
        job_note_no_zero(j);
    return job_deliver(j, locres_map_write(j->ctx, &j->text, map, j->o->format));
}

static outcome obtain_residues(job *j, locres_residues **out)
{
    locres_exprs *const *e = j->exprs;
    if (j->maps[WHOLE_MAP] || job_at_is_approximate(j)) {
        const locres_map *map;
        TRY(obtain_map(j, &map));
        return job_outcome(j, locres_map_apply(j->ctx, out, map, e[NUMERATORS]));
    }
    if (j->o->values[OPT_SUM] && !e[POINT] && !j->o->digits && j->o->format != LOCRES_SVG)
        return job_outcome_of_zeros(
            j, locres_residues_compute_totals(j->ctx, out, denominators_of(j), e[NUMERATORS]));
    return job_outcome_of_zeros(
        j, locres_residues_compute(j->ctx, out, denominators_of(j), e[NUMERATORS], e[POINT]));
}

/* Asks for one kind of residue, at the point at hand if there is one. */
typedef outcome (*asking)(job *j, locres_residues **out);

/* Moves the result to `*out`, with the digits and without the components as the options say. */
static outcome answer_at_point(job *j, locres_residues **out, asking ask)
{
    locres_residues **last = &j->residues[EXACT];
    TRY(read_point(j));
    TRY(ask(j, last));
    enum { DIGITS_OF_A_PICTURE = 4 };
    const bool poles = j->o->format == LOCRES_SVG && !j->o->values[OPT_ETA];
    const size_t digits = j->o->digits || !poles ? j->o->digits : DIGITS_OF_A_PICTURE;
    if (digits) {
        CALL(j, locres_residues_approximate(j->ctx, &j->residues[WITH_DIGITS], *last, digits));
        last = &j->residues[WITH_DIGITS];
    }
    if (j->o->values[OPT_SUM]) {
        CALL(j, locres_residues_totals(j->ctx, &j->residues[TOTALS], *last));
        last = &j->residues[TOTALS];
    }
    *out = *last;
    *last = NULL;
    return ANSWERED;
}

static void forget_point(job *j)
{
    for (size_t i = EXACT; i <= TOTALS; i++) {
        locres_residues_free(j->residues[i]);
        j->residues[i] = NULL;
    }
    locres_exprs_free(j->exprs[POINT]);
    locres_map_free(j->maps[PART_OF_MAP]);
    j->exprs[POINT] = NULL;
    j->maps[PART_OF_MAP] = NULL;
}

static outcome answer_at_each_point(job *j, locres_residues **out, asking ask)
{
    const size_t count = j->o->points.count, size = count * sizeof *j->parts;
    j->parts = memset(allocate(size), 0, size);
    for (size_t i = 0; i < count; i++) {
        j->at = j->o->points.items[i].text;
        const outcome result = answer_at_point(j, &j->parts[i], ask);
        if (result != ANSWERED)
            return refuse(result, "that was at the point %s", j->at);
        forget_point(j);
    }
    return job_outcome(j, locres_residues_join(j->ctx, out, (const void *)j->parts, count));
}

static outcome deliver_residues(job *j, asking ask)
{
    locres_residues **all = &j->residues[ALL_RESULTS];
    TRY(j->o->points.count > 1 ? answer_at_each_point(j, all, ask) : answer_at_point(j, all, ask));
    return job_deliver(j, locres_residues_write(j->ctx, &j->text, *all, j->o->format));
}

static outcome ask_local_residues(job *j, locres_residues **out)
{
    TRY(obtain_residues(j, out));
    if (j->at && locres_map_count(locres_residues_map(*out)) == 0)
        refuse(
            ANSWERED,
            "note: %s is not a common zero of the denominators, and the form is holomorphic there",
            j->at);
    return ANSWERED;
}

outcome run_residue(job *j)
{
    TRY(read_problem(j, j->o->numerators.count > 0 ? LOCRES_DENOMINATORS : LOCRES_FORM));
    TRY(read_numerators(j));
    return deliver_residues(j, ask_local_residues);
}

static outcome ask_jk(job *j, locres_residues **out)
{
    locres_exprs *const *e = j->exprs;
    if (j->o->values[OPT_SUM] && !e[POINT])
        return job_outcome(
            j, locres_residues_jk_totals(j->ctx, out, e[AS_READ], e[NUMERATORS], e[ETA]));
    return job_outcome(
        j, locres_residues_jk(j->ctx, out, e[AS_READ], e[NUMERATORS], e[ETA], e[POINT]));
}

outcome run_jk(job *j)
{
    argument eta = {j->o->values[OPT_ETA], false};
    if (!eta.text)
        return refuse(BAD_USAGE,
                      "jk needs --eta, with a number for each variable, as in --eta 1,2");
    TRY(read_problem(j, LOCRES_FUNCTIONS));
    TRY(read_numerators(j));
    TRY(sources_load(&j->sources, &(argument_list){1, &eta}, "--eta", LOCRES_MAX_SOURCE));
    TRY(read_exprs(j, &j->exprs[ETA], problem_ring(j), LOCRES_LIST));
    return deliver_residues(j, ask_jk);
}

static outcome ask_iterated_residue(job *j, locres_residues **out)
{
    locres_exprs *const *e = j->exprs;
    return job_outcome(j, j->o->values[OPT_CONSTANT_TERM]
                              ? locres_residues_constant_term(j->ctx, out, e[AS_READ], e[POINT])
                              : locres_residues_iterated(j->ctx, out, e[AS_READ], e[POINT]));
}

outcome run_iterated(job *j)
{
    TRY(read_problem(j, LOCRES_FUNCTIONS));
    return deliver_residues(j, ask_iterated_residue);
}

outcome run_pairing(job *j)
{
    TRY(read_problem(j, LOCRES_DENOMINATORS));
    TRY(read_point(j));
    TRY(job_outcome_of_zeros(
        j, locres_pairing_compute(j->ctx, &j->pairing, denominators_of(j), j->exprs[POINT])));
    return job_deliver(j, locres_pairing_write(j->ctx, &j->text, j->pairing, j->o->format));
}

outcome run_verify(job *j)
{
    const options *o = j->o;
    locres_guarantee guarantee;
    char line[128];
    if (o->inputs.count + (o->values[OPT_MAP] != NULL) != 1)
        return refuse(BAD_USAGE, "verify takes one saved map, as in locres verify map.json");
    if (o->format != LOCRES_TEXT && o->format != LOCRES_JSON)
        return refuse(BAD_USAGE, "the format of verify is text or json");
    const char *path = o->inputs.count > 0 ? o->inputs.items[0].text : o->values[OPT_MAP];
    locres_ctx_set_guarantee(j->ctx, LOCRES_CHECKED); /* or loading would prove it too */
    TRY(load_map(j, path));
    const locres_status status = locres_map_verify(j->ctx, &guarantee, j->maps[WHOLE_MAP]);
    if (status == LOCRES_UNDEFINED)
        return refuse(NO_ANSWER, "%s: %s", path, locres_ctx_message(j->ctx));
    CALL(j, status);
    const bool proved = guarantee == LOCRES_PROVED;
    if (o->format == LOCRES_JSON)
        snprintf(line, sizeof line, "{\"format\": 1, \"verified\": true, \"guarantee\": \"%s\"}\n",
                 proved ? "proved" : "checked");
    else
        snprintf(line, sizeof line, "the map is right: %s\n",
                 proved ? locres_ring_count(problem_ring(j), LOCRES_PARAMETERS) ? "proved"
                                                                                : "proved over Q"
                        : "checked at random values modulo fresh primes");
    return deliver(line, strlen(line));
}
