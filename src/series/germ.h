/* Meromorphic germs at a point in several variables, each as a jet times integer powers of bases.
 *
 * A base is a holomorphic germ that vanishes at the point. A part of a tree that depends on one
 * linear form alone, such as gamma(x + y), is expanded as a Laurent series, so its base is that
 * form and all the rest of it is a unit. The local coordinates are x - b, and 1/x where b is
 * infinite. */
#ifndef LR_SERIES_GERM_H
#define LR_SERIES_GERM_H

#include "series/jet.h"

typedef struct {
    lr_exact *line;      /* the coefficients of a linear form, of which the first not 0 is 1 */
    const lr_expr *tree; /* or the tree whose germ it is, up to powers of other bases */
    lr_jet jet;          /* of that, as it was found last */
} lr_germ_base;

/* What all germs at one point share. They lie in the pool of the atoms, which are `factored`. */
typedef struct {
    lr_jets jets;
    uint32_t first, nvars; /* the symbols of the variables */
    const lr_expr *const *point;
    size_t count, capacity;
    lr_germ_base *bases;    /* the coordinates come first */
    const lr_expr *culprit; /* as in an lr_chart */
} lr_germs;

typedef struct {
    lr_jet unit; /* its constant term is zero only if that could not be proved */
    size_t count;
    int32_t *exponents; /* of the first `count` bases */
} lr_germ;

static inline int32_t lr_germ_exponent(const lr_germ *g, size_t base)
{
    return base < g->count ? g->exponents[base] : 0;
}

/* Makes the coordinates the first bases, when the fields before `count` are set. */
LR_MUST_USE lr_status lr_germs_start(lr_germs *germs);
/* The orders of later jets become the divisors of some monomials, and all those up to a degree,
 * which is at least 1. */
LR_MUST_USE lr_status lr_germs_choose_orders(lr_germs *germs, const lr_exp *monomials, size_t count,
                                             lr_exp degree);
/* Gives LR_UNDEFINED unless it can show that the tree is such a germ. */
LR_MUST_USE lr_status lr_germ_of_tree(lr_germs *germs, lr_germ *out, const lr_expr *e);
/* g *= h^exponent */
LR_MUST_USE lr_status lr_germ_multiply(lr_germs *germs, lr_germ *g, const lr_germ *h,
                                       int32_t exponent);
/* g *= base^exponent */
LR_MUST_USE lr_status lr_germ_raise(lr_germs *germs, lr_germ *g, size_t base, int64_t exponent);
LR_MUST_USE lr_status lr_germ_base_jet(lr_germs *germs, lr_jet *out, size_t base);
/* Multiplied out. Gives LR_UNDEFINED if it has a pole. */
LR_MUST_USE lr_status lr_germ_jet(lr_germs *germs, lr_jet *out, const lr_germ *g);

#endif
