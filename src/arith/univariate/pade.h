/* The rational function of one variable through given points, over any field. */
#ifndef LR_ARITH_UNIVARIATE_PADE_H
#define LR_ARITH_UNIVARIATE_PADE_H

#include "arith/field.h"

/* A fraction N / D, up to a constant factor. */
typedef struct {
    size_t length;
    void *coefficients; /* `length` pairs, ascending: N_0, D_0, N_1, D_1, ... */
    int64_t weight;     /* the larger of deg N and deg D + excess */
} lr_pade;

/* The N and D of least weight with N(nodes[i]) = values[i] * D(nodes[i]), at distinct nodes. A
 * function with excess = deg N - deg D is found from deg N + deg D + 1 nodes, and any other from
 * 2 * weight - excess + 1. There is no division, so the lanes of a lane field may hold different
 * functions of the same degrees. */
LR_MUST_USE lr_status lr_pade_fit(lr_pool *pool, lr_pade *out, const lr_field *k, const void *nodes,
                                  const void *values, size_t count, int64_t excess);

#endif
