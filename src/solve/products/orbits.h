/* The Jeffrey-Kirwan residues of an integrand: a value for each term and each orbit of points. */
#ifndef LR_SOLVE_PRODUCTS_ORBITS_H
#define LR_SOLVE_PRODUCTS_ORBITS_H

#include "residue/jk/local.h"
#include "solve/products/taylor.h"

typedef struct {
    const lr_jk_term *term;
    uint32_t *point; /* the first of its orbit */
    lr_jk_local local;
    mpq_ptr size; /* of the orbit, or 1 if this point alone was asked for */
    lr_jk_taylor taylor;
    const lr_expr *value; /* at each point of the orbit, if it was asked for */
} lr_jk_orbit;

typedef struct {
    const lr_jk_integrand *integrand;
    lr_coordinates coordinates;
    bool totals_only;
    bool by_shares; /* each orbit gives its share of the total as one more result */
    size_t count, capacity;
    lr_jk_orbit *items; /* by term */
    const lr_expr **totals;
    size_t failed; /* the orbit at which a numerator was found to have a pole */
} lr_jk_orbits;

/* Gives LR_UNDEFINED, and names the point, if the residue is not defined at one. */
LR_MUST_USE lr_status lr_jk_orbits_init(lr_pool *pool, lr_jk_orbits *out, const lr_jk_integrand *f,
                                        bool totals_only);

/* For `count` pairs of a variable and a label: the value, or with `as_primes` the variable less the
 * value. */
LR_MUST_USE lr_status lr_jk_coordinate_trees(lr_pool *pool, lr_exprs *out,
                                             const lr_jk_orbits *orbits, const uint32_t *pairs,
                                             size_t count, bool as_primes);

#endif
