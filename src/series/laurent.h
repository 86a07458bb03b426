/* Laurent series of trees in one variable, which know their own precision.
 *
 * Each part of a tree keeps the terms that it has been asked for, and a power below which it is
 * proved to have none. Asked for more, it works out what it needs of its own parts. So terms that
 * cancel cost precision only where they cancel, and nothing is ever truncated by a guess. */
#ifndef LR_SERIES_LAURENT_H
#define LR_SERIES_LAURENT_H

#include "series/jet.h"

/* What all series at one point share. The local coordinate is t = x - centre, or 1/x at infinity.
 * The atoms are `factored`, and x is none of the variables of their place. */
typedef struct {
    lr_atoms *atoms;
    uint32_t variable;
    bool infinite;
    lr_exact centre;
    lr_table powers; /* of t, as far as any series has gone */
    /* After LR_UNDEFINED: the part of the tree that the message is about, or NULL, and whether that
     * has an essential singularity. */
    const lr_expr *culprit;
    bool essential;
} lr_chart;

/* It lies in the pool of the atoms. */
typedef struct lr_series lr_series;

/* The point is a constant tree, or infinity. */
LR_MUST_USE lr_status lr_chart_init(lr_chart *out, lr_atoms *atoms, uint32_t variable,
                                    const lr_expr *point);

/* Gives LR_UNDEFINED unless it can show that the tree is meromorphic at the point. */
LR_MUST_USE lr_status lr_series_of_tree(lr_chart *chart, lr_series **out, const lr_expr *e);
/* Makes the coefficients of the powers below t^end known. */
LR_MUST_USE lr_status lr_series_extend(lr_chart *chart, lr_series *s, int64_t end);
/* The coefficient of a power that is known. It lasts until the series is extended. */
lr_exact lr_series_coefficient(const lr_series *s, int64_t power);
/* A power of t that divides the series. */
int64_t lr_series_floor(const lr_series *s);
/* Raises that to the valuation, or to `ceiling`. If `needed`, it gives LR_UNDEFINED for a series
 * that it cannot tell from zero; otherwise it soon gives up. */
LR_MUST_USE lr_status lr_series_raise_floor(lr_chart *chart, lr_series *s, int64_t ceiling,
                                            bool needed);

#endif
