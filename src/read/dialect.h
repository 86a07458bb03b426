/* The systems whose files are read. A text's dialect is decided first, and then its rules hold.
 * To add one, add a row to dialects/table.c, and a file beside it if it has statements of its own.
 */
#ifndef LR_READ_DIALECT_H
#define LR_READ_DIALECT_H

#include "read/source.h"

typedef struct lr_parser lr_parser;

/* Where a dialect departs from plain formulas. */
enum {
    LR_PROGRAM = 1 << 0,          /* a label has one value, and the text defines one list */
    LR_EQUALS_ASSIGNS = 1 << 1,   /* name = value is never an equation */
    LR_COLON_ASSIGNS = 1 << 2,    /* name: value */
    LR_COLON_ENDS = 1 << 3,       /* as a semicolon does */
    LR_LINES_RUN_ON = 1 << 4,     /* up to a terminator. In other programs they end a statement */
    LR_POWERS_LEFT = 1 << 5,      /* a^b^c is (a^b)^c */
    LR_POWERS_ONCE = 1 << 6,      /* a^b^c is refused */
    LR_TIGHT_PRODUCTS = 1 << 7,   /* x/2y would be x/(2*y), and is refused */
    LR_SINGULAR_NUMBERS = 1 << 8, /* 2/3 and 2xy3 are single tokens, and / drops a remainder */
    LR_JULIA_NUMBERS = 1 << 9,    /* a//b binds tighter than /, and x^2y would be x^(2*y) */
    LR_WOLFRAM_CALLS = 1 << 10,   /* f(x) and f x are products, x // f a call, a -> b a rule */
    LR_SMALL_I = 1 << 11,         /* i is the imaginary unit */
    LR_TEX_COLUMNS = 1 << 12      /* && before a sign only aligns */
};

typedef struct {
    const char *name;
    const char *aliases; /* Like the other lists of words, this has spaces between, or is NULL. */
    /* Starts of statements that only this system has, between bars. A space stands for any blanks,
     * ~ for a name, ? for digits, & for anything up to the next character, and ^ for the end of the
     * line. */
    const char *marks;
    bool (*recognises)(const lr_source *text); /* where marks are not enough */
    const char *comments;                      /* the marks that always open one */
    const char *operators;                     /* those that do so only in other systems */
    const char *harmless; /* words that start a statement with no effect here */
    const char *modules;  /* words to pass over, with the dot after them */
    const char *e;        /* the name of exp(1) */
    uint32_t rules;
    lr_status (*statement)(lr_parser *p, bool *found); /* reads one of its own, if that is next */
    lr_status (*read)(lr_parser *p); /* reads a text that has a layout of its own */
} lr_dialect;

/* In the order in which their marks count. The first is that of plain formulas. */
extern const lr_dialect lr_dialects[];
extern const size_t lr_dialect_count;

/* Refuses an unknown name. */
LR_MUST_USE lr_status lr_dialect_named(lr_pool *pool, const lr_dialect **out, const char *name);
/* The dialect of a decoded text. Only a whole system, and no list of values, can have a header. */
const lr_dialect *lr_dialect_of(const lr_source *text, bool may_have_header);

#endif
