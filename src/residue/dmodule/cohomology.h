/* Local cohomology classes with support at the zeros of J, in a normal form, over any field. J is
 * the ideal of f = (f_1..f_n), or the intersection of some of its primary components.
 *
 * A class is a sum of fractions [p_c / f^(c + 1)], where f^(c + 1) is the product of the powers
 * f_k^(c_k + 1). It is stored as a vector with p_c in the position that numbers c. A factor f_k of
 * a numerator cancels, or makes the fraction zero if c_k = 0. So writing the numerators to the base
 * f (expansion.h) leaves only standard monomials of J, and that form is unique. The class
 * sigma = [1 / f_1...f_n] is the vector 1. */
#ifndef LR_RESIDUE_DMODULE_COHOMOLOGY_H
#define LR_RESIDUE_DMODULE_COHOMOLOGY_H

#include "residue/dmodule/expansion.h"
#include "syzygy/span.h"

typedef struct {
    lr_expansion expansion;
    lr_polys jacobian; /* row after row */
    /* The matrix W with W g = (f_1..f_n, 0, ..., 0) for J's basis g: the cofactors of f, then the
     * syzygies of g. Modulo J it is one to one. */
    lr_polys columns;
    lr_span image;     /* of W modulo J */
    lr_polys products; /* W E_c(g), for each exponent c */
} lr_cohomology;

/* J is given by its reduced basis, and is not the unit ideal. At first only c = 0 may occur. */
LR_MUST_USE lr_status lr_cohomology_init(lr_pool *pool, lr_cohomology *out, const lr_polys *f,
                                         const lr_polys *basis);
/* Allows exponents c of the next degree. */
LR_MUST_USE lr_status lr_cohomology_deepen(lr_cohomology *h);

/* The class of x_var times v. */
LR_MUST_USE lr_status lr_class_times(lr_pool *pool, lr_poly *out, lr_cohomology *h,
                                     const lr_poly *v, uint32_t var);
/* The class of the derivative of v, whose exponents are one degree higher. */
LR_MUST_USE lr_status lr_class_derivative(lr_pool *pool, lr_poly *out, lr_cohomology *h,
                                          const lr_poly *v, uint32_t var);

#endif
