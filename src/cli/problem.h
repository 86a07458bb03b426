/* Reading what a verb about residues is asked: its denominators, numerators and point. */
#ifndef CLI_PROBLEM_H
#define CLI_PROBLEM_H

#include "cli/job.h"

/* The slots of the job's expressions and maps. */
enum { AS_READ, TAKEN_APART, AWAY, LEFT_OUT, NUMERATORS, POINT, ETA };
enum { WHOLE_MAP, PART_OF_MAP };

/* Into the slot WHOLE_MAP. */
outcome load_map(job *j, const char *path);
/* As read, and then taken apart and with zeros left out as the options say. */
const locres_exprs *denominators_of(const job *j);
/* Reads the sources that are loaded, and frees them. */
outcome read_exprs(job *j, locres_exprs **out, const locres_ring *ring, locres_role role);
const locres_ring *problem_ring(const job *j);
/* A saved map or the denominators. */
outcome read_problem(job *j, locres_role role);
outcome read_point(job *j);
outcome read_numerators(job *j);

#endif
