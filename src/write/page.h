/* Pages for people to read. Text and LaTeX have the same lines, and differ in the marks around
 * them. Long lines are wrapped between terms. Failures stick to the buffer. */
#ifndef LR_WRITE_PAGE_H
#define LR_WRITE_PAGE_H

#include "write/operator.h"

typedef struct {
    lr_buffer *out;
    lr_buffer line;       /* the line being written, before it is wrapped */
    lr_notation notation; /* that of lr_operator_notation */
    uint32_t nvars;
    bool latex;
    size_t level; /* of indentation */
} lr_page;

/* The format is text or LaTeX, where a page is a whole document. Gives false after a failure. */
bool lr_page_begin(lr_page *p, lr_buffer *out, const lr_symbols *symbols, lr_format format);
void lr_page_end(lr_page *p);

/* These add to the line. Expressions belong inside a formula. */
void lr_say(lr_page *p, const char *words);
void lr_say_either(lr_page *p, const char *text, const char *latex);
void lr_say_expr(lr_page *p, const lr_expr *e);
void lr_say_exprs(lr_page *p, const lr_expr *const *items, size_t count);
/* Says the label, and starts a formula that runs to the end of the line. */
void lr_begin_formula(lr_page *p, const char *label);

/* These end the line. */
void lr_end_line(lr_page *p);
void lr_end_formula(lr_page *p);
void lr_say_line(lr_page *p, const char *words);
/* A title and some plain sentences, wrapped between words. */
void lr_say_paragraph(lr_page *p, const char *title, const char *words);
void lr_formula_line(lr_page *p, const char *label, const lr_expr *const *items, size_t count);

void lr_blank_line(lr_page *p);

#endif
