/* The parts of a Laurent series. laurent.c builds them from a tree, and terms.c finds their terms.
 */
#ifndef LR_SERIES_PART_H
#define LR_SERIES_PART_H

#include "series/laurent.h"

typedef enum {
    LR_PART_CONSTANT, /* `value` */
    LR_PART_VARIABLE,
    LR_PART_SUM,
    LR_PART_PRODUCT, /* of integer powers of the operands */
    LR_PART_POWER,   /* of a unit, with the exponent `value` */
    LR_PART_CALL,    /* of a function that is regular there */
    LR_PART_POLE     /* the unit f(a) (a - value)^k, for a pole of order k at `value` */
} lr_part_kind;

struct lr_series {
    lr_part_kind kind;
    const lr_expr *tree;
    lr_exact value;
    size_t count, capacity;
    lr_series **operands;
    int32_t exponent; /* that it has as an operand of a product */
    bool leads;       /* whether the coefficient at the floor is proved not to be zero */
    /* Its terms are worked out from t^start on, and those below t^floor are proved to be zero. */
    int64_t start, floor;
    size_t known;
    lr_jet jet;    /* the `known` terms from the floor on */
    lr_pool *pool; /* of the jet */
};

/* Fails with "the form has `what`", and notes the part that has it. */
LR_MUST_USE lr_status lr_chart_refuse(lr_chart *chart, const lr_expr *culprit, const char *what);

#endif
