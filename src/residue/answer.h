/* Maps and residues as expression trees: the one form in which they reach the writers, whichever
 * engine computed them. A polynomial over Q becomes a tree at no cost, as an LR_EXPR_POLY. */
#ifndef LR_RESIDUE_ANSWER_H
#define LR_RESIDUE_ANSWER_H

#include "expr/expr.h"

/* A prime with its operator: the sum of coefficients.items[i] * d^(order i). */
typedef struct {
    lr_exprs prime; /* the reduced monic basis */
    lr_exprs point; /* the coordinates of the zero if the degree is 1; otherwise empty */
    size_t degree, multiplicity;
    lr_exprs coefficients;
    const lr_exp *orders; /* a monomial in the variables for each coefficient: nvars + 2 words */
} lr_component_answer;

typedef struct {
    size_t count;
    const lr_component_answer *components;

    bool complete; /* false if only one point was asked for */
    bool proved;
} lr_map_answer;

/* The residues of one numerator. A sum is NULL where it has no closed form. */
typedef struct {
    const lr_expr **residues; /* for each component, the value at each of its zeros */
    const lr_expr **sums;     /* for each component, the sum over its zeros */
    const lr_expr *total;
} lr_residue_answer;

#endif
