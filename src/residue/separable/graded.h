/* Denominators with few terms and many zeros, where the quotient ring is graded or filtered so that
 * its top is one monomial. The sum of the residues is then one coefficient of a normal form (Euler
 * and Jacobi), and no other standard monomial is ever listed.
 *
 * That holds if the denominators are homogeneous for some positive weights, so that the origin is
 * their only zero, or if they have no zeros at infinity. The system may be over any field, and each
 * function declines what is not of this shape. */
#ifndef LR_RESIDUE_SEPARABLE_GRADED_H
#define LR_RESIDUE_SEPARABLE_GRADED_H

#include "groebner/f4.h"
#include "residue/map.h"
#include "residue/separable/terms.h"

/* The multiplicity of the origin, for weighted homogeneous denominators. It is right if that zero
 * is isolated, which it is if the next function succeeds. */
LR_MUST_USE lr_status lr_graded_multiplicity(lr_pool *pool, size_t *out, const lr_system *system);

typedef struct {
    size_t numerators; /* how many there are: each finds the basis anew */
    const lr_trace *traces[2];
} lr_graded_plan;

/* As lr_separable_total. Modulo primes it learns or replays the traces, as lr_f4_image does. */
LR_MUST_USE lr_status lr_graded_total(lr_pool *pool, void *out, const lr_system *system,
                                      const lr_typed_terms *numerator, const void *values,
                                      bool learning, lr_graded_plan *plan);

#endif
