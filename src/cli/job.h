/* One run of a verb. The job owns every handle that the verb makes, so a verb can return at its
 * first failure. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/process.h"
#include "cli/sources.h"

/* No verb makes more handles of one type. */
enum { JOB_SLOTS = 8 };

typedef struct {
    const options *o;
    locres_ctx *ctx;
    const locres_ring *ring; /* as the options declare it */
    source_list sources;
    locres_text *text; /* the answer */

    locres_ring *rings[JOB_SLOTS];
    locres_exprs *exprs[JOB_SLOTS];
    locres_polys *polys[JOB_SLOTS];
    locres_operators *operators[JOB_SLOTS];
    locres_map *maps[JOB_SLOTS];
    locres_residues *residues[JOB_SLOTS];
    locres_residues **parts; /* one for each point, if there are several */
    const char *at;          /* the point at hand, as typed, or NULL */
    locres_pairing *pairing;
    locres_factors *factors;
    locres_components *components;
} job;

/* Starts from a zeroed job, which is to be freed whatever the outcome. */
outcome job_start(job *j, const options *o);
void job_free(job *j);

/* Reports a failure of the library, and gives its exit code. */
outcome job_outcome(const job *j, locres_status status);
#define CALL(j, call) TRY(job_outcome(j, call))
/* The same for a call that looks for all zeros, where --at may be the way out. */
outcome job_outcome_of_zeros(const job *j, locres_status status);

/* Loads the polynomials or files of the command line into j->sources. */
outcome job_load_inputs(job *j);
/* Reads --at, if it is given. */
outcome job_read_at(job *j, locres_exprs **out, const locres_ring *ring);
bool job_at_is_approximate(const job *j);
/* Says on standard error why the point of --at has no component. */
void job_note_no_zero(const job *j);
/* Delivers j->text, given the status of the call that wrote it. */
outcome job_deliver(const job *j, locres_status written);

#endif
