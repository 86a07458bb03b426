/* Rational functions from their values, at a cost that follows their short form. Factors are found
 * before interpolating, and what they leave is interpolated in the coordinates in which it is
 * sparse. As those are not known beforehand, each way gets a budget that grows in turn. */
#ifndef LR_INTERPOLATE_SEARCH_SEARCH_H
#define LR_INTERPOLATE_SEARCH_SEARCH_H

#include "interpolate/interpolate.h"
#include "interpolate/short/factored.h"

typedef struct {
    const lr_polys *candidates; /* likely factors over Q, in the parameters; may be NULL */
    size_t budget;              /* of samples for any one way and prime */
    /* The expanded form is wanted. Then the budget holds only for values whose denominators are too
     * large for that, and over a number field only those give `sums`. */
    bool expanded;
} lr_search_options;

/* At most one of `parts` and `sums` is set: none if the budget did not suffice. */
typedef struct {
    lr_interpolant expanded;
    /* Each coordinate over Q of each value, in grevlex in the parameters. Joined, it is in lowest
     * terms. */
    lr_factored_sum *sums;
    lr_polys factors; /* some of their irreducible bases */
} lr_search_result;

/* The two parts of a value over Q as a product, unless it is zero. */
LR_MUST_USE lr_status lr_parts_factored(lr_pool *pool, lr_factored *out, const lr_ring *ring,
                                        const lr_terms *parts);

/* Confirmed as in lr_interpolate. */
LR_MUST_USE lr_status lr_search_functions(lr_pool *pool, lr_search_result *out,
                                          const lr_black_box *box,
                                          const lr_search_options *options);

#endif
