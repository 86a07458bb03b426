/* The variables that can be exchanged without changing the integrand or eta, as those of one gauge
 * group can. Points that differ by such exchanges have the same residue, so one of them is enough:
 * that is one point for each Young diagram, where k instantons have k! of them. */
#ifndef LR_RESIDUE_JK_SYMMETRY_H
#define LR_RESIDUE_JK_SYMMETRY_H

#include "residue/jk/arrangement.h"

typedef struct {
    const lr_arrangement *arrangement;
    bool is_trivial;
    uint32_t *first, *next; /* in the class of each variable; LR_ABSENT after the last */
    uint32_t **images;      /* of the factors, when a variable and its next are exchanged */
} lr_symmetry;

/* Only variables of equal `kinds` are exchanged; NULL makes them all alike. */
LR_MUST_USE lr_status lr_symmetry_init(lr_pool *pool, lr_symmetry *out, const lr_arrangement *a,
                                       const uint32_t *kinds);

/* The part that leaves a point where it is. */
LR_MUST_USE lr_status lr_symmetry_fixing(lr_pool *pool, lr_symmetry *out, const lr_symmetry *s,
                                         const uint32_t *point);

/* Moves a list of factors by a symmetry. Lists whose first `leading` factors are images of each
 * other as sets nearly always come out with the same such set. `work` has 2 * nvars words. */
void lr_symmetry_normalise(const lr_symmetry *s, uint32_t *factors, size_t count, size_t leading,
                           uint64_t *work);

/* A point is a label for each variable. The first of an orbit has them ascending in each class. */
void lr_orbit_first(const lr_symmetry *s, uint32_t *point);
/* Steps to the next, or back to the first and gives false. */
bool lr_orbit_next(const lr_symmetry *s, uint32_t *point);
void lr_orbit_size(mpz_ptr out, const lr_symmetry *s, const uint32_t *point);

#endif
