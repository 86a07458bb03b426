/* What names are made of: letters, digits, and the Greek letters with their names in LaTeX. */
#ifndef LR_EXPR_LETTERS_H
#define LR_EXPR_LETTERS_H

#include "core/status.h"

/* Such as "alpha" or "Omega"; NULL for a character that is no Greek letter. */
const char *lr_greek_name(uint32_t character);
/* The letter of a name, or 0. */
uint32_t lr_greek_letter(const char *name, size_t size);

static inline bool lr_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool lr_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Whether a word is one of a list with spaces between, which may be NULL. */
bool lr_is_among(const char *word, size_t size, const char *list);

/* The character of valid UTF-8 that starts at `text`, and the number of its bytes. */
uint32_t lr_utf8_read(const char *text, size_t *size);

#endif
