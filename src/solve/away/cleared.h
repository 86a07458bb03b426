/* A question with rational equations or hypersurfaces to avoid, restated with polynomials.
 *
 * If g = A f and det A = w has no zero where we look, the residue of phi dx / f is that of
 * phi w dx / g. That is the transformation law. */
#ifndef LR_SOLVE_AWAY_CLEARED_H
#define LR_SOLVE_AWAY_CLEARED_H

#include "solve/solvers.h"

typedef struct {
    lr_question question;  /* about g, with nothing left out and each numerator times w */
    const lr_expr *weight; /* w, or NULL for 1 */
    lr_exprs left_out;     /* the poles of f, and then the hypersurfaces that were given */
} lr_cleared;

/* ---- cleared.c */

/* Also checks the denominators. */
LR_MUST_USE lr_status lr_clear_question(lr_pool *pool, lr_cleared *out, const lr_question *q);
/* e times a factor, which may be NULL. */
LR_MUST_USE lr_status lr_times_weight(lr_pool *pool, const lr_expr **e, const lr_expr *weight);

/* ---- saturate.c. The ideal of the zeros that count is the saturation of that of g. It is found
 * from a new variable t and the equation t h = 1 for each hypersurface h that holds a zero. */

/* The reduced basis over any field. `trace` is as in lr_f4_image, or NULL. */
LR_MUST_USE lr_status lr_basis_over(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                    bool learning, const lr_trace **trace);
/* The basis of the saturation by all of a list. Gives LR_UNDEFINED for infinitely many zeros. */
LR_MUST_USE lr_status lr_saturate(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                                  const lr_polys *away, bool learning, const lr_trace **trace);

/* With `exact`, the next two prove what they find whatever the settings. */

/* Some of the hypersurfaces, or their product, which hold all the zeros of the generators that any
 * of them holds. */
LR_MUST_USE lr_status lr_hypersurfaces_met(lr_pool *pool, lr_exprs *out, const lr_frame *frame,
                                           const lr_exprs *generators, const lr_exprs *away,
                                           bool exact);
/* The basis of the saturation, and the number of its zeros. `out` may be NULL. */
LR_MUST_USE lr_status lr_zeros_away(lr_pool *pool, lr_exprs *out, size_t *count,
                                    const lr_frame *frame, const lr_exprs *generators,
                                    const lr_exprs *away, bool exact);
/* Gives LR_UNDEFINED if the place of a question lies on one of the hypersurfaces. */
LR_MUST_USE lr_status lr_require_place_off(lr_pool *pool, const lr_question *q,
                                           const lr_exprs *away);

/* ---- map.c */

/* As lr_find_map for g, without the zeros on `met`, which is from lr_hypersurfaces_met. */
LR_MUST_USE lr_status lr_find_cleared_map(lr_pool *pool, lr_map_report *out,
                                          const lr_cleared *cleared, const lr_exprs *met,
                                          bool with_operators);
/* The same map, from that of f. */
LR_MUST_USE lr_status lr_clear_known_map(lr_pool *pool, lr_map_report *out,
                                         const lr_cleared *cleared, const lr_map_report *known);

/* ---- total.c */

/* As lr_solve_totals, over the zeros of polynomials that lie on none of the hypersurfaces. */
LR_MUST_USE lr_status lr_totals_away(lr_pool *pool, lr_answer *out, const lr_question *q,
                                     const lr_exprs *away);

/* ---- weight.c */

/* Replaces each operator T of a map by phi -> T(w phi), or by T(phi / w). The weight may be NULL,
 * and vanishes on no component. */
LR_MUST_USE lr_status lr_weigh_map(lr_pool *pool, lr_map_report *map, const lr_frame *frame,
                                   const lr_expr *weight, bool inverse);

#endif
