/* Expression trees: what the reader makes of a text, and the form in which answers are written.
 * Nodes never change, and may be shared. Symbols are numbers; their names are kept apart. */
#ifndef LR_EXPR_EXPR_H
#define LR_EXPR_EXPR_H

#include "poly/poly.h"

typedef enum {
    LR_EXPR_NUMBER,
    LR_EXPR_SYMBOL,
    LR_EXPR_POLY, /* over Q, with variable i standing for symbol i */
    LR_EXPR_PI,
    LR_EXPR_I,
    LR_EXPR_SUM,      /* of any number of operands */
    LR_EXPR_PRODUCT,  /* likewise */
    LR_EXPR_QUOTIENT, /* of two */
    LR_EXPR_POWER,    /* base and exponent; sqrt(a) is a^(1/2) */
    LR_EXPR_NEGATION, /* this and all below have one operand */
    LR_EXPR_EXP,
    LR_EXPR_LOG,
    LR_EXPR_SIN,
    LR_EXPR_COS,
    LR_EXPR_TAN,
    LR_EXPR_COT,
    LR_EXPR_SINH,
    LR_EXPR_COSH,
    LR_EXPR_TANH,
    LR_EXPR_ATAN
} lr_expr_kind;

typedef struct lr_expr lr_expr;

struct lr_expr {
    lr_expr_kind kind;
    uint32_t symbol;
    mpq_srcptr number;
    const lr_poly *poly;
    size_t count;
    const lr_expr *const *operands;
};

typedef struct {
    size_t count, capacity;
    const lr_expr **items;
} lr_exprs;

/* The names of the symbols, in UTF-8: the variables, then the parameters, then the declared
 * algebraic constants. */
typedef struct {
    uint32_t nvars, nparams, nconstants;
    const char *const *names;
} lr_symbols;

#endif
