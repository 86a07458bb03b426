/* The words of a decoded text. Spaces and comments lie between them. The scanner has no state, so
 * looking ahead is just asking for the token at a later offset. */
#ifndef LR_READ_TEXT_TOKEN_H
#define LR_READ_TEXT_TOKEN_H

#include "read/dialect.h"

#include <string.h>

/* A token of one sign has that character as its kind: + - * / ^ ( ) [ ] { } < > , ; : = . " @ ! ~ |
 */
enum {
    LR_TOKEN_END = 0,
    LR_TOKEN_NUMBER = 128,
    LR_TOKEN_SUPERSCRIPT, /* raised digits, perhaps with a sign */
    LR_TOKEN_VULGAR,      /* a fraction in one character */
    LR_TOKEN_NAME,  /* without an index in brackets. From here to \mathrm{d} they start factors */
    LR_TOKEN_EULER, /* %gamma or \gamma_{\mathrm{E}} */
    LR_TOKEN_FRAC,  /* \frac */
    LR_TOKEN_BINOM, /* \binom */
    LR_TOKEN_ROOT,  /* \sqrt or the radical sign */
    LR_TOKEN_DIFFERENTIAL, /* \mathrm{d} */
    LR_TOKEN_WEDGE,        /* \wedge or its sign */
    LR_TOKEN_INFINITY,     /* \infty or its sign */
    LR_TOKEN_ASSIGN,       /* := */
    LR_TOKEN_EQUATE,       /* == or -> */
    LR_TOKEN_RANGE,        /* .. */
    LR_TOKEN_BAD
};

typedef struct {
    int kind;
    size_t start, end;
    bool after_space, after_tab, after_break;
    bool after_column;   /* after & or \quad */
    bool variant;        /* whether the letter is written as \varphi is */
    size_t doubt;        /* 0, or where a comment before it is one word, and might be an operand */
    uint32_t letter;     /* what a name such as \alpha or %pi stands for; otherwise 0 */
    const char *problem; /* of a bad token, if there is more to say than that it is unexpected */
} lr_token;

lr_token lr_token_at(const lr_source *text, const lr_dialect *dialect, size_t offset);

/* Whether a token is one of the names in a list such as "ideal Ideal". */
bool lr_token_is(const lr_source *text, const lr_token *token, const char *names);

/* The plain character for a raised digit or sign, or 0. */
char lr_superscript_value(uint32_t character);
/* Whether a character is a fraction, and which. */
bool lr_vulgar_value(uint32_t character, int32_t *top, uint32_t *bottom);

static inline bool lr_starts_with(const char *text, const char *start)
{
    for (; *start && *text == *start; start++)
        text++;
    return !*start;
}

static inline size_t lr_count_letters(const char *text)
{
    size_t count = 0;
    while (lr_is_letter(text[count]))
        count++;
    return count;
}

/* ---- Between tokens (gaps.c) */

#define LR_AMBIGUOUS_COMMENT                                                                     \
    "this is ambiguous: it may be an operation or a comment; start a comment with #, and write " \
    "one sign for arithmetic"

/* The length of the piece of space at `t->start`, or 0 where a token starts. Notes in `t` what kind
 * of space it is. The last token ended at `offset`. */
size_t lr_gap_size(lr_token *t, const lr_dialect *dialect, const char *text, size_t offset);
/* The length of one of Maxima's constants, such as %pi, or 0. Before a word, %gamma is a comment.
 */
size_t lr_percent_word_size(const char *text);
/* The letter that Mathematica writes as \[Alpha] or \[CapitalOmega], or 0. */
uint32_t lr_bracketed_letter(const char *text, size_t *size);

#endif
