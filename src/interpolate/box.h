/* Rational functions from their values: the step that turns any algorithm over an lr_field into one
 * over K(a, b, ...), for a number field K. The algorithm is run as a black box, at sixteen points
 * modulo one prime in each pass. */
#ifndef LR_INTERPOLATE_BOX_H
#define LR_INTERPOLATE_BOX_H

#include "arith/lifting/lift.h"
#include "poly/poly.h"

typedef struct {
    uint32_t nparams;
    size_t degree; /* of K */
    /* K over a lane field, a prime field or Q. Not called for Q itself. */
    lr_status (*field)(lr_pool *pool, const lr_field **out, const lr_field *lanes, void *data);
    /* Computes the image, over that field, at these values of the parameters. Learning is as in
     * lr_lift_problem, and is done at sixteen different primes. A point that gives LR_UNLUCKY or
     * another shape is passed over; so is one that gives LR_UNDEFINED, unless all do. */
    lr_status (*probe)(lr_pool *pool, lr_image *out, const lr_field *lanes, const lr_lanes *point,
                       bool learning, void *data);
    const char *stage; /* for the progress callback */
    void *data;
} lr_black_box;

/* A polynomial in the parameters over K, or over K modulo a prime. */
typedef struct {
    size_t length;
    lr_exp *exponents;  /* nparams for each term, descending in lex */
    void *coefficients; /* the coordinates of each, as rationals or as residues */
} lr_terms;

enum {
    LR_MOST_TERMS = 30000, /* of an expanded part, when its last parameter has a value */
    LR_BOX_PATIENCE = 6    /* setbacks in a row that cannot be mere bad luck */
};

#endif
