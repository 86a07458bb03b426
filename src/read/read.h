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
    /* Lists such as "x, y" and "w^2 + w + 1", or NULL. They act as `vars:`, `params:` and
     * `constants:` lines would, and `vars` overrides the order that the text declares. */
    const char *vars, *params, *constants;
    bool square;      /* refuse unless there are as many items as variables */
    bool polynomials; /* refuse an item that is not a polynomial in the variables */
    bool vectors;     /* accept [a, b], [c, d]. A lone [a, b] is a list; [[a, b]] is one vector */
} lr_read_options;

typedef struct {
    lr_symbols symbols;
    lr_exprs minimal; /* for each constant, a polynomial over Q in that symbol alone */
    lr_exprs items;
    uint32_t rank; /* 0, or the length of the vectors, whose entries are the items in a row */
} lr_input;

/* Reads the texts, in order, as one list that is not empty. Unless the variables are declared, they
 * are all the other names that occur, in natural order. With no texts, reads the options alone. */
LR_MUST_USE lr_status lr_read_input(lr_pool *pool, lr_input *out, const lr_source *sources,
                                    size_t count, const lr_read_options *options);

/* These take names that are already known, and refuse any other. */

/* A list that is not empty: the coordinates of a point, the generators of a prime. */
LR_MUST_USE lr_status lr_read_list(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                   const lr_source *source);
/* Exactly one expression. */
LR_MUST_USE lr_status lr_read_expr(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                                   const lr_source *source);
/* One polynomial, expanded in a ring over Q whose variable i is symbol i. Keeps no tree. */
LR_MUST_USE lr_status lr_read_poly(lr_pool *pool, lr_poly *out, const lr_ring *ring,
                                   const lr_symbols *symbols, const lr_source *source);
/* A file of numerators: one on each line, or a list. */
LR_MUST_USE lr_status lr_read_numerators(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                         const lr_source *source);

#endif
