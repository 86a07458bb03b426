/* The state of the reader, and the parts of its grammar. From the top down:
 *
 *   statements.c    lines, labels and lists
 *   declarations.c  lines that declare names, in the words of other programs
 *   grammar.c       sums, products, powers, calls and brackets
 *   operands.c      names
 *   words.c         the functions and constants that need no declaration
 *   numbers.c       numerals, and arithmetic on them */
#ifndef LR_READ_PARSER_H
#define LR_READ_PARSER_H

#include "read/names.h"

enum { LR_MAX_NESTING = 120, LR_SMALL_NUMBERS = 1024, LR_RECENT_POWERS = 1024 };

typedef struct {
    const lr_expr *tree; /* NULL once a later item has taken it in through its label */
    const lr_expr *value;
    lr_spot spot;
} lr_item;

/* The innermost lists in plain brackets, which may be vectors. */
typedef struct {
    size_t count, length, items;
    bool nested, ragged;
} lr_rows_seen;

typedef struct {
    lr_pool *pool, *scratch;
    lr_names names;
    bool fixed_variables; /* by the caller, so the text cannot declare them */
    size_t item_count, item_capacity;
    lr_item *items;
    lr_rows_seen rows;
    /* Places with a second reading, to blame if the number of items is wrong. */
    lr_spot comma_in_digits, leading_minus;

    size_t text_count;
    lr_source *texts;       /* all of them, decoded */
    uint64_t always_called; /* the words of words.c that are known never to stand alone */
    bool of_point;          /* whether an item may be infinity */

    const lr_source *text;
    lr_token token; /* the next one */
    size_t previous_end;
    bool one_per_line; /* whether a line that starts with a sign is always a new item */
    bool punctuated;   /* whether lines end in separators, so that it never is */
    bool singular;     /* whether a ring line said that this is Singular */
    bool in_constant;  /* whether a new name is the constant being declared */
    size_t indent;     /* of the line on which the item began */
    size_t brackets, nesting;
    size_t word_end;    /* of a word such as xy2 that is being read as a product */
    lr_name *last_name; /* the last symbol that was read */
    char spelling[LR_MAX_NAME];

    lr_exprs operands; /* a stack */
    mpq_ptr work;
    uint64_t limbs_left; /* for arithmetic on numbers */
    /* A long polynomial repeats its small numbers and its powers, which then share their nodes. */
    const lr_expr *small[LR_SMALL_NUMBERS], *minus_one, *powers[LR_RECENT_POWERS];
} lr_parser;

/* ---- Moving on (parser.c) */

LR_MUST_USE lr_status lr_parser_new(lr_pool *pool, lr_pool *scratch, lr_parser **out);
/* Decodes the texts into the scratch pool. */
LR_MUST_USE lr_status lr_parser_load(lr_parser *p, const lr_source *sources, size_t count);
/* Starts on a decoded text. */
void lr_parser_open(lr_parser *p, const lr_source *text);
lr_token lr_parser_token(const lr_parser *p, const lr_source *text, size_t offset);
/* Makes the token at an offset the next one. */
void lr_parser_seek(lr_parser *p, size_t offset);

static inline void lr_parser_advance(lr_parser *p)
{
    lr_parser_seek(p, p->token.end);
}

/* Passes the next token if it is of this kind. */
bool lr_parser_take(lr_parser *p, int kind);
bool lr_parser_sees(const lr_parser *p, const char *names);
/* The token after a token. */
lr_token lr_parser_after(const lr_parser *p, const lr_token *token);

static inline lr_spot lr_parser_spot(const lr_parser *p)
{
    return (lr_spot){p->text, p->token.start};
}

/* The bracket that closes one, or 0 if the kind is no opening bracket. */
int lr_closing_bracket(int kind);
/* The column at which a token stands, if only space is before it on its line; otherwise 0. */
size_t lr_parser_indent(const lr_parser *p, const lr_token *token);
/* Whether the next token is a comma with a digit close on each side. */
bool lr_parser_sees_decimal_comma(const lr_parser *p);

#define LR_REFUSE(p, ...) LR_FAIL_AT((p)->pool, LR_SYNTAX, lr_parser_spot(p), __VA_ARGS__)
/* Records that the next token is not what is `wanted`. */
void lr_parser_complain(lr_parser *p, const char *wanted);
#define LR_EXPECTED(p, wanted) (lr_parser_complain(p, wanted), (lr_status)LR_SYNTAX)
/* Passes the bracket that closes the one at `open`. */
LR_MUST_USE lr_status lr_parser_close(lr_parser *p, int kind, size_t open);

/* ---- Numbers (numbers.c) */

LR_MUST_USE lr_status lr_parse_small(lr_parser *p, const lr_expr **out, int32_t value);
/* A numeral, a superscript or a fraction in one character. */
LR_MUST_USE lr_status lr_parse_number(lr_parser *p, const lr_expr **out);
/* A sum, product, quotient or power of two trees, which is done if they are numbers. */
LR_MUST_USE lr_status lr_parse_operation(lr_parser *p, const lr_expr **out, lr_expr_kind kind,
                                         const lr_expr *a, const lr_expr *b, size_t offset);
LR_MUST_USE lr_status lr_parse_negation(lr_parser *p, const lr_expr **e);
LR_MUST_USE lr_status lr_parse_difference(lr_parser *p, const lr_expr **out, const lr_expr *a,
                                          const lr_expr *b);
LR_MUST_USE lr_status lr_parse_factorial(lr_parser *p, const lr_expr **out, uint32_t n,
                                         size_t offset);
LR_MUST_USE lr_status lr_parse_binomial(lr_parser *p, const lr_expr **out, mpz_srcptr n, uint32_t k,
                                        size_t offset);

/* Pays for using a tree once more, through a label. Each use can double the size of a tree. */
LR_MUST_USE lr_status lr_parse_repeat(lr_parser *p, const lr_expr *e);

/* ---- Functions and constants (words.c) */

typedef enum {
    LR_WORD_CONSTANT,
    LR_WORD_E,
    LR_WORD_FUNCTION, /* this and all below take an argument */
    LR_WORD_RECIPROCAL,
    LR_WORD_ROOT,
    LR_WORD_FACTORIAL,
    LR_WORD_TRIGAMMA,
    LR_WORD_SAME,
    LR_WORD_POLYGAMMA, /* this and all below may take two */
    LR_WORD_BINOMIAL,
    LR_WORD_OPERATION,
    LR_WORD_EQUATION
} lr_word_style;

typedef struct {
    const char *names;
    lr_word_style style;
    lr_expr_kind kind;
    enum {
        LR_ALWAYS,
        LR_IF_RAISED,
        LR_IF_CALLED,
        LR_IF_ALWAYS_CALLED
    } when; /* else it is a name */
} lr_word;

/* What the next token means, or NULL. It starts the new name that was just spelled up to `end`. */
LR_MUST_USE lr_status lr_find_word(lr_parser *p, const lr_word **out, size_t end);

/* These replace their first argument, `*e`. Messages point at the offset `at`. */
LR_MUST_USE lr_status lr_call_tree(lr_parser *p, const lr_expr **e, const lr_word *word,
                                   const lr_expr *second, size_t at);
LR_MUST_USE lr_status lr_factorial_tree(lr_parser *p, const lr_expr **e, size_t at);
LR_MUST_USE lr_status lr_binomial_tree(lr_parser *p, const lr_expr **e, const lr_expr *k,
                                       size_t at);
LR_MUST_USE lr_status lr_reciprocal_tree(lr_parser *p, const lr_expr **e, size_t at);
/* A NULL order stands for 2. */
LR_MUST_USE lr_status lr_root_tree(lr_parser *p, const lr_expr **e, const lr_expr *order,
                                   size_t at);

/* ---- Expressions (grammar.c, operands.c) */

/* An expression, or an equation as the difference of its sides. */
LR_MUST_USE lr_status lr_parse_equation(lr_parser *p, const lr_expr **out);
LR_MUST_USE lr_status lr_parse_sum(lr_parser *p, const lr_expr **out);
/* What follows a ^. */
LR_MUST_USE lr_status lr_parse_exponent(lr_parser *p, const lr_expr **out);
/* Spells the next name, and reads it if it has been seen. Otherwise sets `*out` to NULL. */
LR_MUST_USE lr_status lr_parse_old_name(lr_parser *p, const lr_expr **out, size_t *end);
LR_MUST_USE lr_status lr_parse_new_name(lr_parser *p, const lr_expr **out, size_t end);

/* ---- Declarations (declarations.c) */

/* Names, ranges of them, or for constants their polynomials, up to the end of the statement. */
LR_MUST_USE lr_status lr_parse_declared(lr_parser *p, lr_name_kind kind);
/* Reads the statement if it declares names or means nothing to us, and tells whether it did. */
LR_MUST_USE lr_status lr_parse_declaration(lr_parser *p, bool *found);
/* The two lines that an msolve file starts with, if they are there. */
LR_MUST_USE lr_status lr_parse_msolve_header(lr_parser *p);

/* ---- The whole text (statements.c) */

LR_MUST_USE lr_status lr_parse_statements(lr_parser *p);

#endif
