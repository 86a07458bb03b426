/* Zeros at which each denominator is a power of a linear form u_i times a unit. In the coordinates
 * u the denominators are monomials, and a residue is one Taylor coefficient.
 *
 * The system may be over any field. Each function declines what is not of this shape. */
#ifndef LR_RESIDUE_SEPARABLE_CHART_H
#define LR_RESIDUE_SEPARABLE_CHART_H

#include "residue/map.h"
#include "residue/separable/terms.h"

typedef struct {
    const void *point;
    bool is_zero;      /* if not, the rest is unset */
    size_t *vanishing; /* for each denominator, the first of its bases that is 0 at the point */
    /* In those u_i that have a power above 1, which is their degree. The others count as 0. */
    lr_algebra algebra;
    lr_polys offsets, variables; /* x - point and x, in the algebra */
    lr_term units;               /* dx / f_1...f_n is this times du over the monomials */
} lr_linear_chart;

/* The chart must stay where it is. */
LR_MUST_USE lr_status lr_linear_chart_init(lr_pool *pool, lr_linear_chart *out,
                                           const lr_system *system, const void *point);
/* The multiplicity, or 0 if that is too large to count. */
size_t lr_linear_chart_multiplicity(const lr_linear_chart *chart);
/* out += the residue. `values` has an element for each symbol, if there are any but variables. */
LR_MUST_USE lr_status lr_linear_chart_residue(lr_pool *pool, void *out,
                                              const lr_linear_chart *chart,
                                              const lr_typed_terms *numerator, const void *values);
/* The operator, over Q. It has length 0 unless it is quickly found and has at most `most` terms. */
LR_MUST_USE lr_status lr_linear_chart_operator(lr_pool *pool, lr_operator *out,
                                               const lr_linear_chart *chart, const lr_ring *ring,
                                               double most);

/* In how many ways one linear base can be chosen from each denominator; 0 if some are not linear.
 */
double lr_linear_choices(const lr_system *system);
/* The chart at the common zero of one such choice. There may be none, and one that an earlier
 * choice has found counts as none. */
LR_MUST_USE lr_status lr_linear_chart_of_choice(lr_pool *pool, lr_linear_chart *out,
                                                const lr_system *system, size_t choice);

#endif
