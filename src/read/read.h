/* The one reader: from text, in any encoding and dialect of docs/syntax.md, to names and trees.
 *
 * Text that cannot be read gives LR_SYNTAX, and text past a limit LR_LIMIT. The message then has
 * three lines: the place and the fault, the text there, and a caret.
 *
 * The trees hold no LR_EXPR_POLY and do not refer to the text. Products keep their written order,
 * but for numbers, which go first. Arithmetic on numbers alone is done, so -3/2 and the exponent of
 * x^(4/2) are number nodes. An equation a = b, or a rule a -> b, is read as a - b. */
#ifndef LR_READ_READ_H
#define LR_READ_READ_H

#include "expr/expr.h"
#include "read/source.h"

typedef struct {
    /* Lists such as "x, y" and "w^2 + w + 1, r^2 - 2 ~ 1.4", or NULL. They act as `vars:`,
     * `params:` and `constants:` lines would, and `vars` overrides the order that the text
     * declares. */
    const char *vars, *params, *constants;
    const char *syntax; /* a name from docs/syntax.md, or NULL to tell it from each text */
    bool square;        /* refuse unless there are as many items as variables */
    bool polynomials;   /* refuse an item that is not a polynomial in the variables */
    bool vectors;       /* accept [a, b], [c, d]. A lone [a, b] is a list; [[a, b]] is one vector */
} lr_read_options;

typedef struct {
    lr_symbols symbols;
    lr_exprs minimal;     /* for each constant, a polynomial over Q in that symbol alone */
    lr_exprs approximate; /* empty, or for each constant a tree without symbols, or NULL */
    lr_exprs items;
    const char *syntax; /* what was assumed, or NULL for plain formulas; a static string */
    const char *notes;  /* whole lines on how something was read, or NULL */
    uint32_t rank;      /* 0, or the length of the vectors, whose entries are the items in a row */
} lr_input;

/* Reads the texts, in order, as one list that is not empty. Unless the variables are declared, they
 * are all the other names that occur, in natural order. With no texts, reads the options alone. */
LR_MUST_USE lr_status lr_read_input(lr_pool *pool, lr_input *out, const lr_source *sources,
                                    size_t count, const lr_read_options *options);

/* These take names that are already known, and refuse any other. */

typedef enum {
    LR_READ_LIST,
    LR_READ_POINT,     /* a coordinate may be infinity */
    LR_READ_NUMERATORS /* a line that starts with a sign is a new item */
} lr_read_role;

/* A list that is not empty, with the syntax and the notes. `syntax` is as in the options. The
 * functions below are short for this one. */
LR_MUST_USE lr_status lr_read_in_names(lr_pool *pool, lr_input *out, const lr_symbols *symbols,
                                       const lr_source *source, lr_read_role role,
                                       const char *syntax);

/* The coordinates of a point. */
LR_MUST_USE lr_status lr_read_list(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                   const lr_source *source);
/* Exactly one expression. */
LR_MUST_USE lr_status lr_read_expr(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                                   const lr_source *source);
/* One polynomial, expanded in a ring over Q whose variable i is symbol i. Keeps no tree. */
LR_MUST_USE lr_status lr_read_poly(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                   const lr_symbols *symbols, const lr_source *source);

#endif
