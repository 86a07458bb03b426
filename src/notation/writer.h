/* What the writers of words, terms and trees share. */
#ifndef LR_NOTATION_WRITER_H
#define LR_NOTATION_WRITER_H

#include "notation/notation.h"

typedef struct {
    const char *times, *raise, *raised;
    const char *open, *close;  /* parentheses */
    const char *call, *called; /* around an argument */
    const char *list, *listed; /* around a vector */
    const char *over[3];       /* before, between and after the integers of a fraction */
    const char *constants[LR_EXPR_INFINITY - LR_EXPR_PI + 1], *sqrt; /* NULL where it has none */
    const char *functions[LR_EXPR_POLYGAMMA - LR_EXPR_EXP + 1];
} lr_style;

typedef struct {
    lr_buffer *buffer;
    const lr_notation *notation;
    const lr_style *style;
    /* The last long denominator, and where its digits are. The coefficients of an answer tend to
     * share one, and copying it is far cheaper than converting it again. */
    mpz_srcptr denominator;
    size_t digits_at, digits_count;
} lr_writer;

lr_writer lr_writer_for(lr_buffer *buffer, const lr_notation *notation);
bool lr_writes(const lr_writer *w, lr_format format);
/* A word of the style. NULL fails, and says that the format has none. */
void lr_put_word(lr_writer *w, const char *word);
void lr_put_symbol(lr_writer *w, uint32_t symbol);

/* The size of a number is its absolute value. */
bool lr_has_size_one(mpq_srcptr q);
void lr_put_size(lr_writer *w, mpq_srcptr q);
void lr_put_sign(lr_writer *w, bool negative, bool first);
bool lr_term_is_negative(const lr_poly *f, size_t term);
void lr_put_unsigned_term(lr_writer *w, const lr_poly *f, size_t term);
/* The terms from `begin` up to `end`, as the start of a sum or as more of one. Threads share the
 * conversion of long numbers. */
void lr_put_terms(lr_writer *w, const lr_poly *f, size_t begin, size_t end, bool first);

#endif
