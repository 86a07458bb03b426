/* The complex roots of a square-free polynomial over Z, each in a disc that is proved to hold it
 * and no other. Real roots are proved to be real. */
#ifndef LR_NUMERIC_ROOTS_H
#define LR_NUMERIC_ROOTS_H

#include "arith/univariate/zpoly.h"
#include "numeric/ball.h"

typedef struct {
    size_t count;
    lr_ball *items;
    size_t *mirrors;  /* for each, its conjugate if the discs show which that is, or else itself */
    size_t isolation; /* the precision that it took to tell them apart */

    lr_zpoly f, derivative;
    lr_ball *havens;       /* a far wider disc for each root, still with no other in it */
    lr_ball *coefficients; /* of f, then of its derivative, at `precision` */
    size_t precision;
    lr_ball *work;
} lr_roots;

/* f has positive degree, and f(0) is not 0. It must outlive the roots. */
LR_MUST_USE lr_status lr_roots_isolate(lr_pool *pool, lr_roots *out, lr_balls *c,
                                       const lr_zpoly *f);
/* Narrows the disc of one root as far as the working precision allows. */
LR_MUST_USE lr_status lr_roots_refine(lr_pool *pool, lr_roots *roots, lr_balls *c, size_t index);

#endif
