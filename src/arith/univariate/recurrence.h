/* Sequences that satisfy a linear recurrence, over any field. The sum of s_i / t^(i+1) is then a
 * fraction, whose denominator is the minimal polynomial of the sequence.
 *
 * A polynomial here is the vector of its coefficients, from the constant one up. */
#ifndef LR_ARITH_UNIVARIATE_RECURRENCE_H
#define LR_ARITH_UNIVARIATE_RECURRENCE_H

#include "arith/field.h"

/* The recurrence before one sequence last made the order grow, `age` terms ago, scaled so that it
 * missed that sequence by -1. */
typedef struct {
    void *coefficients;
    size_t order, age;
} lr_old_recurrence;

/* The shortest recurrence of the terms so far, by the algorithm of Berlekamp and Massey. It is that
 * of the whole sequence once `count` is twice the true order. For w unrelated sequences with one
 * recurrence, 1 + 1/w times the order is enough. */
typedef struct {
    const lr_field *field;
    size_t capacity, count, order, width;
    void *
        terms; /* of each sequence, backwards from the end, so that a prediction is a dot product */
    void *current;               /* the c_j, with c_0 = 1, for which the sum of c_j s_(i-j) is 0 */
    lr_old_recurrence *previous; /* for each sequence */
    void *spare, *miss;
} lr_recurrence;

/* With room for `capacity` terms of each of `width` sequences. */
LR_MUST_USE lr_status lr_recurrence_init(lr_pool *pool, lr_recurrence *out, const lr_field *k,
                                         size_t capacity, size_t width);
/* Takes the next term of each sequence. */
LR_MUST_USE lr_status lr_recurrence_push(lr_pool *pool, lr_recurrence *r, const void *terms);
/* The monic minimal polynomial: `order` + 1 coefficients. */
LR_MUST_USE lr_status lr_recurrence_minimal(lr_pool *pool, void **out, const lr_recurrence *r);

#endif
