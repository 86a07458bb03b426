/* The factors of an iterated residue as units: power series in the box of residue/iterated/torus.h.
 */
#ifndef LR_RESIDUE_ITERATED_UNITS_H
#define LR_RESIDUE_ITERATED_UNITS_H

#include "residue/iterated/box.h"
#include "residue/iterated/torus.h"

/* series^exponent; or with `outer`, that polynomial in one variable at series - 1, which counts
 * as a quotient. */
typedef struct {
    lr_box_series series;
    int64_t exponent;
    const lr_poly *outer;
    uint32_t var; /* the first that occurs */
} lr_unit;

/* The residue is the scalar times the last coefficient of the box in the product of the units. The
 * box may have more variables than the torus. */
typedef struct {
    lr_box box;
    size_t count, capacity;
    lr_unit *items;
    void *scalar;
} lr_units;

/* The residue does not vanish by the order of the torus. */
LR_MUST_USE lr_status lr_units_init(lr_pool *pool, lr_units *out, const lr_torus *torus,
                                    const lr_powers *f);

#endif
