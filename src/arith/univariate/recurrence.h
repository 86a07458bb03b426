/* Sequences that satisfy a linear recurrence, over any field. The sum of s_i / t^(i+1) is then a
 * fraction, whose denominator is the minimal polynomial of the sequence.
 *
 * A polynomial here is the vector of its coefficients, from the constant one up. */
#ifndef LR_ARITH_UNIVARIATE_RECURRENCE_H
#define LR_ARITH_UNIVARIATE_RECURRENCE_H

#include "arith/field.h"

/* The shortest recurrence of the terms so far, by the algorithm of Berlekamp and Massey. It is that
 * of the whole sequence once `count` is twice the true order. */
typedef struct {
    const lr_field *field;
    size_t capacity, count, order;
    void *terms;   /* backwards from the end, so that a prediction is a dot product */
    void *current; /* the c_j, with c_0 = 1, for which the sum of c_j s_(i-j) is 0 */
    /* The recurrence before the order last grew, `age` terms ago, scaled so that it missed by -1.
     */
    void *previous;
    size_t previous_order, age;
    void *spare, *miss;
} lr_recurrence;

/* With room for `capacity` terms. */
LR_MUST_USE lr_status lr_recurrence_init(lr_pool *pool, lr_recurrence *out, const lr_field *k,
                                         size_t capacity);
LR_MUST_USE lr_status lr_recurrence_push(lr_pool *pool, lr_recurrence *r, const void *term);
/* The monic minimal polynomial: `order` + 1 coefficients. */
LR_MUST_USE lr_status lr_recurrence_minimal(lr_pool *pool, void **out, const lr_recurrence *r);

#endif
