/* The local algebra of a system at one point, and the proof that the point is an isolated zero. */
#ifndef LR_RESIDUE_ISOLATED_H
#define LR_RESIDUE_ISOLATED_H

#include "groebner/f4.h"

/* What a first run finds out, for runs over other fields or at other values of parameters. */
typedef struct {
    lr_exp depth; /* all monomials of this degree lie in the ideal */
    size_t multiplicity;
    const lr_trace *trace;
} lr_local_plan;

typedef struct {
    /* f(point + z) in a local order, up to degree 2 * depth + 1: no residue depends on more. */
    lr_polys f;
    lr_polys basis; /* its reduced standard basis */
} lr_local_ideal;

/* f is any number of polynomials over Q, k or its base, and the point lies in k. A `learning` run
 * fills in the plan, in its pool, and gives LR_UNDEFINED if the point lies on a curve of zeros. The
 * other runs only read the plan, and give LR_UNLUCKY if they depart from it. */
LR_MUST_USE lr_status lr_local_ideal_at(lr_pool *pool, lr_local_ideal *out, const lr_polys *f,
                                        const lr_field *k, const void *point, lr_local_plan *plan,
                                        bool learning);

/* The multiplicity at a prime over Q, as sixteen random primes see it: 0 if it is not a zero, and
 * LR_UNDEFINED if it is not an isolated one. */
LR_MUST_USE lr_status lr_local_multiplicity(lr_pool *pool, size_t *out, const lr_polys *f,
                                            const lr_polys *prime);

#endif
