/* A question: the form, where it is looked at, and how. All its parts are trees in one frame. */
#ifndef LR_SOLVE_QUESTION_H
#define LR_SOLVE_QUESTION_H

#include "parametric/parametric.h"
#include "solve/answer.h"

typedef struct lr_question lr_question;
/* A kind of question is the function that answers it, so a program links only the kinds it asks.
 * The answer comes with its frame and with the guarantee of the settings, which may be lowered. It
 * may refer to the trees of the question. */
typedef lr_status (*lr_solver)(lr_pool *pool, lr_answer *out, const lr_question *q);

struct lr_question {
    lr_solver kind;
    lr_frame frame;
    lr_exprs denominators, numerators;
    const lr_exprs *at;         /* coordinates, or generators of a prime; NULL for everywhere */
    const lr_map_report *known; /* the map of the denominators, if it is at hand */
    lr_method method;
    bool values_only;   /* the map that comes with residues over Q may lack its operators */
    lr_exprs away;      /* polynomials whose zeros are left out */
    lr_exprs eta;       /* of a Jeffrey-Kirwan residue, whose factors are the denominators */
    bool constant_term; /* of an iterated residue, whose forms are the numerators */
};

/* The one way from a question to its answer (solve.c). */
LR_MUST_USE lr_status lr_solve(lr_pool *pool, lr_answer *out, const lr_question *q);
/* The kinds that choose among the solvers of solve/solvers.h (kinds.c). */
LR_MUST_USE lr_status lr_ask_map(lr_pool *pool, lr_answer *out, const lr_question *q);
LR_MUST_USE lr_status lr_ask_residues(lr_pool *pool, lr_answer *out, const lr_question *q);
LR_MUST_USE lr_status lr_ask_totals(lr_pool *pool, lr_answer *out, const lr_question *q);

/* ---- Looking at a question (question.c). Checks give LR_ARGUMENT. */

/* That there is a polynomial for each variable, and that the constants are sound. */
LR_MUST_USE lr_status lr_check_denominators(lr_pool *pool, const lr_question *q);
LR_MUST_USE lr_status lr_check_square(lr_pool *pool, size_t nvars, size_t count);
/* Such denominators, over Q and over K(a, b, ...). */
LR_MUST_USE lr_status lr_system_of(lr_pool *pool, lr_system *out, const lr_question *q);
lr_parametric_system lr_parametric_system_of(const lr_question *q);
/* Whether the denominators and the place need only rational numbers. */
bool lr_is_over_q(const lr_question *q);

bool lr_place_is_point(const lr_question *q);
/* Whether the place is a point with an infinite coordinate. */
bool lr_reaches_infinity(const lr_question *q);
/* That a point has a coordinate for each variable. */
LR_MUST_USE lr_status lr_check_place(lr_pool *pool, const lr_question *q);
/* Generators of the ideal of the place. */
LR_MUST_USE lr_status lr_place_generators(lr_pool *pool, lr_exprs *out, const lr_question *q);
/* Their reduced grevlex basis, which must be a prime over Q, and the number of its zeros. */
LR_MUST_USE lr_status lr_place_prime(lr_pool *pool, lr_polys *out, size_t *degree,
                                     const lr_question *q);
LR_MUST_USE lr_status lr_place_is_no_prime(lr_pool *pool);

#endif
