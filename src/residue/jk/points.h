/* The search for the points that can contribute to a Jeffrey-Kirwan residue.
 *
 * It descends through flats, one dimension at a time, and visits each once up to symmetry. On a
 * flat take any direction xi with eta(xi) > 0. If eta is in the cone of some charges, one of them
 * is positive on xi too, so only the hyperplanes of such factors need be followed. */
#ifndef LR_RESIDUE_JK_POINTS_H
#define LR_RESIDUE_JK_POINTS_H

#include "residue/jk/symmetry.h"

/* Numbers the values that coordinates take. A value is a rational for each basic constant. */
typedef struct {
    uint32_t nconstants;
    lr_table index;
    size_t capacity;
    mpq_ptr values;
} lr_coordinates;

LR_MUST_USE lr_status lr_coordinates_init(lr_pool *pool, lr_coordinates *out, uint32_t nconstants);
LR_MUST_USE lr_status lr_coordinates_label(lr_coordinates *known, uint32_t *label,
                                           mpq_srcptr value);

static inline mpq_ptr lr_coordinates_value(const lr_coordinates *known, uint32_t label)
{
    return known->values + (size_t)label * known->nconstants;
}

/* Gives LR_UNDEFINED if eta lies in the cone of fewer charges than there are variables. Then the
 * `*count` factors in `*wall` have such charges. */
LR_MUST_USE lr_status lr_jk_check_walls(lr_pool *pool, uint32_t **wall, uint32_t *count,
                                        const lr_arrangement *a);

/* The first point of each orbit, as the monomials of a table: a label for each variable. They
 * include all points with eta in the cone of their charges. But if that takes more than `patience`
 * flats, it leaves out some at which the zeros of the numerator make the residue vanish. That needs
 * a numerator without poles, so give SIZE_MAX for any other. Eta is on no wall. */
LR_MUST_USE lr_status lr_jk_points(lr_pool *pool, lr_table *out, lr_coordinates *known,
                                   const lr_symmetry *symmetry, size_t patience);

#endif
