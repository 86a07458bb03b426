#include "cli/job.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static size_t core_count(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
#else
    return 1;
#endif
}

/* Memory grows with each thread, so a large machine is not filled unasked. */
static void set_threads(locres_ctx *ctx, const options *o)
{
    enum { MOST_BY_DEFAULT = 16, MOMENT_MS = 50 };
    const bool asked = o->values[OPT_THREADS] != NULL;
    const size_t cores = core_count();
    locres_ctx_set_threads(ctx, o->threads > 0                     ? o->threads
                                : asked || cores < MOST_BY_DEFAULT ? cores
                                                                   : MOST_BY_DEFAULT);
    locres_ctx_set_thread_delay(ctx, asked ? 0 : MOMENT_MS);
}

outcome job_start(job *j, const options *o)
{
    const char *const *values = o->values;
    j->o = o;
    j->at = values[OPT_AT];
    if (locres_ctx_new(&j->ctx) != LOCRES_OK)
        return refuse(LIMIT_REACHED, "out of memory");
    process_start(j->ctx, o);
    locres_ctx_set_method(j->ctx, o->method);
    locres_ctx_set_guarantee(j->ctx, values[OPT_CERTIFY] ? LOCRES_PROVED : LOCRES_CHECKED);
    set_threads(j->ctx, o);
    locres_ctx_set_values_only(j->ctx, 1);
    locres_ctx_set_syntax(j->ctx, values[OPT_SYNTAX]);
    locres_ctx_set_factored(j->ctx, values[OPT_FACTORED] || o->format != LOCRES_JSON);
    locres_ctx_set_memory_limit(j->ctx, o->max_memory);
    CALL(j, locres_ring_new(j->ctx, &j->rings[0], values[OPT_VARS], values[OPT_PARAMS],
                            values[OPT_CONSTANTS]));
    CALL(j, locres_ring_reorder(j->ctx, &j->rings[1], j->rings[0], o->order, 0));
    j->ring = j->rings[1];
    return ANSWERED;
}

void job_free(job *j)
{
    for (size_t i = 0; i < JOB_SLOTS; i++) {
        locres_ring_free(j->rings[i]);
        locres_exprs_free(j->exprs[i]);
        locres_polys_free(j->polys[i]);
        locres_operators_free(j->operators[i]);
        locres_map_free(j->maps[i]);
        locres_residues_free(j->residues[i]);
    }
    for (size_t i = 0; j->parts && i < j->o->points.count; i++)
        locres_residues_free(j->parts[i]);
    free(j->parts);
    locres_pairing_free(j->pairing);
    locres_factors_free(j->factors);
    locres_components_free(j->components);
    locres_text_free(j->text);
    sources_free(&j->sources);
    locres_ctx_free(j->ctx);
}

outcome job_outcome(const job *j, locres_status status)
{
    const char *message = locres_ctx_message(j->ctx);
    for (const char *note = locres_ctx_notes(j->ctx); *note;) {
        const size_t length = strcspn(note, "\n");
        refuse(ANSWERED, "note: %.*s", (int)length, note);
        note += length + (note[length] != '\0');
    }
    switch (status) {
    case LOCRES_OK:
        return ANSWERED;
    case LOCRES_SYNTAX:
    case LOCRES_ARGUMENT:
        return refuse(BAD_USAGE, "%s", message);
    case LOCRES_UNDEFINED:
        return refuse(NO_ANSWER, "%s", message);
    case LOCRES_LIMIT:
    case LOCRES_CANCELLED:
    case LOCRES_MEMORY:
        return refuse(LIMIT_REACHED, "%s", message);
    default:
        return refuse(INTERNAL_FAULT, "an internal check failed, which is a fault of locres: %s",
                      message);
    }
}

outcome job_outcome_of_zeros(const job *j, locres_status status)
{
    const char *message = locres_ctx_message(j->ctx);
    if (status == LOCRES_UNDEFINED && !j->at && strstr(message, "infinitely many"))
        return refuse(NO_ANSWER, "%s; --at POINT still answers at a zero that is isolated",
                      message);
    return job_outcome(j, status);
}

outcome job_load_inputs(job *j)
{
    if (j->o->inputs.count == 0)
        return refuse(BAD_USAGE, "%s needs polynomials, or -f FILE; try locres %s --help",
                      j->o->verb, j->o->verb);
    return sources_load(&j->sources, &j->o->inputs, "argument", LOCRES_MAX_SOURCE);
}

bool job_at_is_approximate(const job *j)
{
    return j->at && strchr(j->at, '~');
}

outcome job_read_at(job *j, locres_exprs **out, const locres_ring *ring)
{
    const char *value = j->at;
    if (!value)
        return ANSWERED;
    if (job_at_is_approximate(j) && !j->o->digits)
        return refuse(BAD_USAGE,
                      "an approximate point, marked with ~, needs the verb residue and --digits");
    /* Spaces for the marks keep the columns of messages right. */
    const size_t size = strlen(value);
    char *text = memcpy(allocate(size + 1), value, size + 1);
    for (char *mark = strchr(text, '~'); mark; mark = strchr(mark, '~'))
        *mark = ' ';
    const locres_status status =
        locres_exprs_read(j->ctx, out, ring, &(locres_source){text, size, "--at"}, 1, LOCRES_LIST);
    free(text);
    return job_outcome(j, status);
}

void job_note_no_zero(const job *j)
{
    refuse(ANSWERED, "note: %s is not a common zero of the polynomials, so there is no component",
           j->at);
}

outcome job_deliver(const job *j, locres_status written)
{
    CALL(j, written);
    return deliver(locres_text_string(j->text), locres_text_size(j->text));
}
