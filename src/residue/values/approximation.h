/* Deciding one number: it is evaluated in ball arithmetic, at more and more precision until its
 * digits are known. */
#ifndef LR_RESIDUE_VALUES_APPROXIMATION_H
#define LR_RESIDUE_VALUES_APPROXIMATION_H

#include "residue/values/digits.h"
#include "residue/values/evaluator.h"

/* How far below the digits asked for we look before we call a part of a number tiny. */
enum { LR_PART_PATIENCE = 700 };

/* What is known of the zeros of one component. */
typedef struct {
    bool *ignored;          /* for each zero: whether it belongs to another root of a constant */
    const lr_expr *residue; /* its values are kept, for the conjugate zero and for the total */
    lr_ball *values;
    size_t *precisions;
} lr_zero_memo;

typedef struct {
    lr_pool *pool, *scratch;
    lr_evaluator *evaluator;
    uint32_t nvars, digits;
    uint32_t generators; /* so many last variables stand for algebraic constants */
    lr_balls balls;
    lr_ball *work;       /* three */
    lr_zero_memo *memos; /* for each component */
    size_t start;        /* the precision that sufficed last */
    size_t isolation;    /* the most that any component needed */
} lr_approximation;

/* A tree at one zero, or with no tree, the total of all residues. */
typedef struct {
    const lr_expr *tree;
    size_t component, zero;
    const lr_residue_answer *values;
} lr_quantity;

/* With no evaluator, only trees without symbols have values. */
LR_MUST_USE lr_status lr_approximation_init(lr_pool *pool, lr_approximation *out,
                                            lr_evaluator *evaluator, uint32_t digits);
/* At the present precision. The zeros of the component are isolated already. */
LR_MUST_USE lr_status lr_enclose_at_zero(lr_approximation *a, lr_ball *out, const lr_expr *tree,
                                         size_t component, size_t zero);
/* Also gives the ball that decided the digits. */
LR_MUST_USE lr_status lr_find_digits(lr_approximation *a, lr_digits *out, lr_ball *value,
                                     const lr_quantity *q);

#endif
