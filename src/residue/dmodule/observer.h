/* Watching the D-module method at work. An observed run computes over Q, one component after the
 * other, and reports each object on the calling thread as soon as it exists:
 *
 *   BASIS                                  not when only one point is asked for
 *   for each component:
 *     PRIME, PRIMARY
 *     NOETHER                              for each order from 0
 *     ANNIHILATORS, SYSTEM                 for each order from 1, while unknowns are free
 *     S, H, T, CHECK */
#ifndef LR_RESIDUE_DMODULE_OBSERVER_H
#define LR_RESIDUE_DMODULE_OBSERVER_H

#include "poly/poly.h"

/* Each says what the step's `objects` are. */
typedef enum {
    LR_STEP_BASIS,        /* polynomials: the reduced Gröbner basis of the denominators */
    LR_STEP_PRIME,        /* polynomials: the reduced basis of the component's prime */
    LR_STEP_PRIMARY,      /* polynomials: the reduced basis of its primary ideal */
    LR_STEP_NOETHER,      /* operators: those of the Noether basis L_1..L_m that have this order */
    LR_STEP_ANNIHILATORS, /* operators: the new annihilators of the component's class */
    /* Vectors: the linear system on S = s_1 L_1 + ... + s_m L_m so far, in solved form. Each is an
     * equation "sum of entry i times s_(i+1) = 0" whose first entry is 1. The unknowns that lead no
     * equation are free, but for s_m = 1. */
    LR_STEP_SYSTEM,
    LR_STEP_S,    /* one operator */
    LR_STEP_H,    /* one polynomial */
    LR_STEP_T,    /* one operator: h S */
    LR_STEP_CHECK /* one polynomial: T(Jacobian) at the zero. T has passed the exact certificate. */
} lr_step_kind;

typedef struct {
    lr_step_kind kind;
    size_t component, components; /* which one, from 0, and how many there are */
    size_t degree, multiplicity;  /* of this component; 0 in BASIS */
    uint32_t order;               /* of NOETHER, ANNIHILATORS and SYSTEM */
    bool operators;               /* whether the objects are operators (weyl/weyl.h) */
    lr_polys objects;             /* over Q, and valid only during the call */
} lr_step;

typedef struct {
    /* The pool is for temporaries. A failure ends the computation. */
    lr_status (*see)(lr_pool *pool, const lr_step *step, void *data);
    void *data;
    bool as_printed; /* by GTZ and by syzygies of modules, and then `see` may be NULL */
} lr_observer;

#endif
