/* Writing one number, polynomial or expression, so that it can be pasted into another program.
 * Failures stick to the buffer. */
#ifndef LR_NOTATION_NOTATION_H
#define LR_NOTATION_NOTATION_H

#include "core/buffer.h"
#include "expr/expr.h"

typedef enum {
    LR_FORMAT_TEXT,  /* also inside JSON: -3/4*x^2*y + 1 */
    LR_FORMAT_LATEX, /* for math mode; needs no package */
    LR_FORMAT_MATHEMATICA,
    LR_FORMAT_SINGULAR,
    LR_FORMAT_MACAULAY2,
    LR_FORMAT_SYMPY
} lr_format;

/* A format, and how it spells each symbol. */
typedef struct {
    lr_format format;
    uint32_t count;
    const char *const *names;
} lr_notation;

/* Makes the names valid in the format, distinct, and different from its own words; text keeps them
 * as they are. A caller that needs further names, such as dx or R, appends them to the list: of two
 * names that clash, the earlier stays. In SymPy each name is a Python identifier. */
LR_MUST_USE lr_status lr_notation_init(lr_pool *pool, lr_notation *out, lr_format format,
                                       const char *const *names, uint32_t count);
bool lr_is_reserved(const char *name, size_t size, lr_format format);

/* Over Q, expanded, in the order of its ring. Variable i is symbol i. Positions are ignored. */
void lr_write_poly(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f);
/* [a, b] with `rank` entries, in the brackets of the format. */
void lr_write_vector(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f,
                     uint32_t rank);
/* With the parentheses that are needed and no others. A sum takes in the sign of a term that starts
 * with one, and a product leaves out a first factor 1 or -1. Gives LR_ARGUMENT for what the format
 * cannot express: Singular and Macaulay2 have no exact functions and no pi. */
void lr_write_expr(lr_buffer *buffer, const lr_notation *notation, const lr_expr *e);
/* Expressions joined by ", ". */
void lr_write_exprs(lr_buffer *buffer, const lr_notation *notation, const lr_exprs *list);
/* The symbols first to first + count - 1, joined by ", ". */
void lr_write_names(lr_buffer *buffer, const lr_notation *notation, uint32_t first, uint32_t count);

/* A list as text for a message, cut short between two terms if it is long. */
LR_MUST_USE lr_status lr_quote(lr_pool *pool, const char **out, const lr_symbols *symbols,
                               const lr_exprs *list);

#endif
