/* Observing the two textbook algorithms at work: Buchberger's, and the decomposition of Gianni,
 * Trager and Zacharias. The elements of a growing basis are numbered from 1. */
#ifndef LR_GROEBNER_OBSERVER_H
#define LR_GROEBNER_OBSERVER_H

#include "poly/poly.h"

/* Each says what the numbers of the event are, and then its polynomials. */
typedef enum {
    LR_EVENT_GENERATOR,   /* which one, from 1; it */
    LR_EVENT_PAIR,        /* two elements; the S-polynomial, and the multiplier of each */
    LR_EVENT_DIVISION,    /* an element; what is left, and the term times which it was subtracted */
    LR_EVENT_ELEMENT,     /* a new element; it */
    LR_EVENT_TAIL,        /* an element that stays; it, before its lower terms are divided */
    LR_EVENT_BASIS,       /* the dimension of the quotient; the reduced basis */
    LR_EVENT_SQUARE_FREE, /* a variable, from 0; its square-free polynomial, in one variable */
    LR_EVENT_RADICAL,     /* the number of zeros; the basis of the radical */
    LR_EVENT_FORM,        /* the number of its values, and of zeros; a linear form */
    LR_EVENT_FACTOR,      /* its number from 1, and its exponent; a factor, in one variable */
    LR_EVENT_SPLIT,       /* the factor of a component, and its exponent; the primary ideal */
    LR_EVENT_PRIME        /* the degree and the multiplicity; the prime of that component */
} lr_event_kind;

typedef struct {
    lr_event_kind kind;
    size_t numbers[2];
    size_t count;
    const lr_poly *polys; /* valid only during the call */
} lr_event;

/* A failure ends the computation. */
typedef struct {
    lr_status (*see)(const lr_event *event, void *data);
    void *data;
} lr_event_observer;

/* The observer may be NULL. */
LR_MUST_USE static inline lr_status lr_tell(const lr_event_observer *observer, lr_event event)
{
    return observer ? observer->see(&event, observer->data) : LR_OK;
}

LR_MUST_USE lr_status lr_buchberger_observed(lr_pool *pool, lr_polys *out,
                                             const lr_polys *generators,
                                             const lr_event_observer *observer);

#endif
