/* The verbs: what each takes, its help, and the function that runs it. */
#ifndef CLI_VERBS_H
#define CLI_VERBS_H

#include "cli/job.h"

typedef struct {
    const char *name;
    outcome (*run)(job *j);
    uint64_t options; /* a bit for each that it takes */
    const char *operands, *summary, *description, *examples;
} verb;

/* NULL if there is none of that name. */
const verb *find_verb(const char *name);
/* Of one verb, or with NULL of the command. */
outcome show_help(const verb *v);

/* residues.c */
outcome run_map(job *j);
outcome run_residue(job *j);
outcome run_jk(job *j);
outcome run_iterated(job *j);
outcome run_pairing(job *j);
outcome run_verify(job *j);

/* explain.c */
outcome run_explain(job *j);

/* layers.c */
outcome run_groebner(job *j);
outcome run_syzygy(job *j);
outcome run_factor(job *j);
outcome run_primdec(job *j);
outcome run_noether(job *j);
outcome run_annihilators(job *j);
outcome run_weyl(job *j);

#endif
