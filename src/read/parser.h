/* The state of the reader, and the parts of its grammar. From the top down:
 *
 *   statements.c     the statements of a text, with those of other systems in dialects/
 *   items.c          lists, and rows of items
 *   declarations.c   lists of names, rings and headings
 *   grammar.c        sums, products, powers, calls and brackets
 *   products.c       the factors of one product
 *   differentials.c  the dz of a form
 *   operands.c       names
 *   labels.c         names that stand for items
 *   words.c          the functions and constants that need no declaration
 *   numbers.c        numerals, and arithmetic on them */
#ifndef LR_READ_PARSER_H
#define LR_READ_PARSER_H

#include "core/buffer.h"
#include "read/names.h"

enum { LR_MAX_NESTING = 120, LR_SMALL_NUMBERS = 1024, LR_RECENT_POWERS = 1024 };

typedef struct {
    const lr_expr *tree; /* NULL once a later item has taken it in through its label */
    const lr_expr *value;
    lr_spot spot;
    lr_name *owner; /* its label, or NULL */
} lr_item;

/* A name that is not declared yet. */
typedef struct {
    const char *text;
    lr_spot spot;
} lr_spelling;

typedef struct {
    size_t count, capacity;
    lr_spelling *items;
} lr_spellings;

typedef struct lr_prompt lr_prompt;

/* Rings are numbered as they are declared. This one has no variables. */
enum { LR_PRIME_FIELD = 1 };

/* An input gets one note of each kind at most. */
typedef enum {
    LR_NOTE_MONOMIAL,
    LR_NOTE_TOWER,
    LR_NOTE_COMMENT,
    LR_NOTE_EQUATION,
    LR_NOTE_NUMBER,
    LR_NOTE_JOINED,
    LR_NOTE_RING,
    LR_NOTE_QUERY,
    LR_NOTE_E
} lr_note_kind;

/* The innermost lists in plain brackets, which may be vectors. */
typedef struct {
    size_t count, length, items;
    bool nested, ragged;
} lr_rows_seen;

struct lr_parser {
    lr_pool *pool, *scratch;

    /* What the caller asks for. */
    size_t text_count;
    lr_source *texts;     /* decoded */
    bool fixed_variables; /* so the text cannot declare them */
    bool names_given;     /* all of them, so this is no system but a list of values */
    bool syntax_given;
    bool of_point; /* whether an item may be infinity */
    bool of_vectors;
    bool e_is_number;  /* whether E is, even if the variables are not declared */
    bool one_per_line; /* whether a line that starts with a sign is always a new item */

    /* What the texts have held so far. */
    lr_names names;
    size_t item_count, item_capacity;
    lr_item *items;
    lr_rows_seen rows;
    size_t ring;            /* the last one */
    lr_exprs differentials; /* their variables */
    lr_spot first_differential;
    lr_spot comma_in_digits, leading_minus; /* to blame if the number of items is wrong */
    uint64_t always_called; /* the words of words.c that are known never to stand alone */
    lr_buffer notes;
    uint32_t noted;

    /* This text. */
    const lr_source *text;
    const lr_dialect *dialect;
    lr_token token; /* the next one */
    size_t previous_end, first_item;
    lr_spellings ring_names; /* the variables of its last ring */
    lr_spot bare_comma;      /* the first between digits, outside all brackets */
    bool punctuated; /* whether lines end in separators, so that a sign never starts an item */
    const lr_prompt *prompt; /* of its inputs, if it is a transcript */

    /* This statement. */
    size_t statement_start;
    bool in_definition; /* whether it has a label */
    bool in_constant;   /* whether a new name is the constant being declared */
    bool in_quotes;     /* of Macaulay2's ideal"x2-y3" */
    bool in_form;       /* whether the item has had a part that is no polynomial */
    bool typed_numbers; /* whether it has had a label or a call such as number(2) */
    size_t indent;      /* of the line on which the item began */
    size_t brackets, nesting;
    size_t exponent_start, power_end; /* of the last ones */
    size_t word_end;                  /* of a word such as xy2 that is being read as a product */
    size_t variable_uses;             /* it grows if an operand holds a variable */
    lr_name *last_name;               /* the last symbol that was read */
    char spelling[LR_MAX_NAME];

    lr_exprs operands; /* a stack */
    mpq_ptr work;
    uint64_t limbs_left; /* for arithmetic on numbers */
    /* A long polynomial repeats its small numbers and its powers, which then share their nodes. */
    const lr_expr *small[LR_SMALL_NUMBERS], *minus_one, *powers[LR_RECENT_POWERS];
};

/* ---- Moving on (parser.c) */

LR_MUST_USE lr_status lr_parser_new(lr_pool *pool, lr_pool *scratch, lr_parser **out);
/* Starts on a decoded text. */
void lr_parser_open(lr_parser *p, const lr_source *text, const lr_dialect *dialect);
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

/* Whether the dialect has one of these rules. */
static inline bool lr_parser_has(const lr_parser *p, uint32_t rules)
{
    return (p->dialect->rules & rules) != 0;
}

/* What a token names, without any index in brackets; or NULL. */
lr_name *lr_parser_name(const lr_parser *p, const lr_token *token);
bool lr_ends_statement(const lr_parser *p, const lr_token *t);
bool lr_ends_item(const lr_token *t);
/* Brackets hold a list if nothing is done to them, and round ones only if they have a comma. */
LR_MUST_USE lr_status lr_opens_list(lr_parser *p, bool *out);
/* Whether a word such as `ideal` or `R.ideal` is next, with its argument. */
bool lr_sees_wrapper(const lr_parser *p);
/* Whether a type is next, as in poly f = ... */
bool lr_parser_sees_type(const lr_parser *p);

/* 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
int lr_bracket_step(int kind);
/* The bracket that closes one, or 0 if the kind is no opening bracket. */
int lr_closing_bracket(int kind);
/* The column at which a token stands, if only space is before it on its line; otherwise 0. */
size_t lr_parser_indent(const lr_parser *p, const lr_token *token);
/* Whether the next token is a comma with a digit close on each side. */
bool lr_parser_sees_decimal_comma(const lr_parser *p);

/* Says how the text at an offset was read. */
void lr_parser_note(lr_parser *p, lr_note_kind kind, size_t offset, const char *format, ...)
    LR_PRINTF(4, 5);

/* The next token, for the format %.*s. */
#define LR_SHOWN_TOKEN(p) \
    (int)LR_MIN((p)->token.end - (p)->token.start, 40), (p)->text->bytes + (p)->token.start
#define LR_REFUSE(p, ...) LR_FAIL_AT((p)->pool, LR_SYNTAX, lr_parser_spot(p), __VA_ARGS__)
/* Records that the next token is not what is `wanted`. */
void lr_parser_complain(lr_parser *p, const char *wanted);
#define LR_EXPECTED(p, wanted) (lr_parser_complain(p, wanted), (lr_status)LR_SYNTAX)
LR_MUST_USE lr_status lr_refuse_characteristic(lr_parser *p);
/* Passes the bracket that closes the one at `open`. */
LR_MUST_USE lr_status lr_parser_close(lr_parser *p, int kind, size_t open);

/* ---- Numbers (numbers.c) */

LR_MUST_USE lr_status lr_parse_small(lr_parser *p, const lr_expr **out, int32_t value);
/* A numeral, a superscript or a fraction in one character. */
LR_MUST_USE lr_status lr_parse_number(lr_parser *p, const lr_expr **out);
/* Digits, or the label of a natural number. */
LR_MUST_USE lr_status lr_parse_count(lr_parser *p, uint32_t *out);
uint32_t lr_leading_count(const char *digits);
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
/* A NULL order stands for 2. */
LR_MUST_USE lr_status lr_root_tree(lr_parser *p, const lr_expr **e, const lr_expr *order,
                                   size_t at);

/* ---- Labels (labels.c) */

typedef struct {
    lr_name *label; /* or NULL */
    size_t first;   /* item */
    lr_spot spot;
    lr_doubt doubt;
    bool sequence; /* whether it goes on past a comma */
    char formals[LR_MAX_NAME];
} lr_definition;

LR_MUST_USE lr_status lr_push_item(lr_parser *p, const lr_expr *tree, lr_spot spot);
/* Passes a label, if there is one. Unless `typed`, name = ... may be an equation instead. */
LR_MUST_USE lr_status lr_take_label(lr_parser *p, lr_definition *out, bool typed);
/* Makes it stand for the items since then. */
LR_MUST_USE lr_status lr_define_label(lr_parser *p, const lr_definition *d, lr_shape shape);
/* Reads a label that ends at an offset as an operand. */
LR_MUST_USE lr_status lr_use_label(lr_parser *p, const lr_expr **out, const lr_name *label,
                                   size_t end);
/* The label that is next, if it is a whole item or an ideal in a sum; or NULL. */
LR_MUST_USE lr_status lr_find_reference(lr_parser *p, const lr_name **out, size_t *end);
/* Moves its items to the end of the list. */
LR_MUST_USE lr_status lr_recall_label(lr_parser *p, const lr_name *label);
/* Looks at the items of the text that nothing has taken in. */
LR_MUST_USE lr_status lr_check_labels(lr_parser *p);

/* ---- Names as operands (operands.c, differentials.c) */

/* Spells the next name, and reads it if it has been seen. Otherwise sets `*out` to NULL. */
LR_MUST_USE lr_status lr_parse_old_name(lr_parser *p, const lr_expr **out, size_t *end);
LR_MUST_USE lr_status lr_parse_new_name(lr_parser *p, const lr_expr **out, size_t end);
bool lr_sees_function(const lr_parser *p);
/* `first` tells whether they would start their product. */
LR_MUST_USE lr_status lr_take_differentials(lr_parser *p, bool *found, bool first);
/* Once the symbols have their numbers. */
LR_MUST_USE lr_status lr_check_differentials(const lr_parser *p, uint32_t nvars);

/* ---- Products (products.c) */

typedef struct {
    const lr_expr *coefficient; /* the numbers, which go first */
    lr_exprs divisors;
    size_t first; /* of the other factors, on the stack */
    bool negative;
    bool divides;        /* whether the last step was a division */
    const lr_expr *last; /* its factor or divisor */
} lr_open_term;

LR_MUST_USE lr_status lr_open_product(lr_parser *p, lr_open_term *out);
/* Or divides by it, if the product says so. */
LR_MUST_USE lr_status lr_add_factor(lr_parser *p, lr_open_term *product, const lr_expr *factor,
                                    bool has_variable, size_t at);
/* Whether the next factor may follow without a sign. */
LR_MUST_USE lr_status lr_check_juxtaposition(lr_parser *p, const lr_open_term *product);
LR_MUST_USE lr_status lr_close_product(lr_parser *p, const lr_expr **out, lr_open_term *product);
/* Takes the operands from `first` on off the stack. */
LR_MUST_USE lr_status lr_pop_operands(lr_parser *p, const lr_expr **out, lr_expr_kind kind,
                                      size_t first);

/* ---- Expressions (grammar.c) */

/* An expression, or an equation as the difference of its sides. */
LR_MUST_USE lr_status lr_parse_equation(lr_parser *p, const lr_expr **out);
LR_MUST_USE lr_status lr_parse_sum(lr_parser *p, const lr_expr **out);
LR_MUST_USE lr_status lr_parse_product(lr_parser *p, const lr_expr **out);

/* ---- Declarations (declarations.c) */

LR_MUST_USE lr_status lr_add_spelling(lr_parser *p, lr_spellings *list, const char *text);
/* The names with a prefix, a number from `first` to `last`, and a suffix. */
LR_MUST_USE lr_status lr_add_numbered(lr_parser *p, lr_spellings *list, const char *prefix,
                                      uint32_t first, uint32_t last, const char *suffix);
bool lr_same_spellings(const lr_spellings *a, const lr_spellings *b);
/* Adds names and ranges, with commas, spaces, quotes or brackets between them, up to the end of the
 * statement or to anything else. With `one`, it stops after one name, string or bracket. */
LR_MUST_USE lr_status lr_parse_names(lr_parser *p, lr_spellings *out, bool one);
LR_MUST_USE lr_status lr_declare_all(lr_parser *p, const lr_spellings *names, lr_name_kind kind);
/* Passes a 0, and refuses any other. */
LR_MUST_USE lr_status lr_parse_characteristic(lr_parser *p);

/* Over the last ring, whose variables become parameters; or over another, and then in its place. */
LR_MUST_USE lr_status lr_start_ring(lr_parser *p, const lr_spellings *variables, size_t base);
LR_MUST_USE lr_status lr_name_ring(lr_parser *p, const lr_spelling *spelling, size_t ring);
/* Declares a constant by the polynomial that is next, in any one name; or by its square. */
LR_MUST_USE lr_status lr_parse_generator(lr_parser *p, const lr_spelling *spelling,
                                         bool of_square_root);

/* Names, ranges of them, or for constants their polynomials, up to the end of the statement. */
LR_MUST_USE lr_status lr_parse_declared(lr_parser *p, lr_name_kind kind);
/* Reads a statement such as vars: x, y, and tells whether there was one. */
LR_MUST_USE lr_status lr_parse_heading(lr_parser *p, bool *found);

/* ---- Items (items.c) */

/* One expression, over any number of lines. */
LR_MUST_USE lr_status lr_parse_polynomial(lr_parser *p);
/* Items with commas between them. */
LR_MUST_USE lr_status lr_parse_row(lr_parser *p);
/* ideal I = f, g; which only its semicolon ends. The type may be left out. */
LR_MUST_USE lr_status lr_parse_definition(lr_parser *p);

/* ---- The whole text (statements.c) */

LR_MUST_USE lr_status lr_parse_statements(lr_parser *p);

#endif
