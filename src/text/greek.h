/* The Greek letters, and their names in LaTeX. */
#ifndef LR_TEXT_GREEK_H
#define LR_TEXT_GREEK_H

#include "core/status.h"

/* Such as "alpha" or "Omega"; NULL for a character that is no Greek letter. */
const char *lr_greek_name(uint32_t character);
/* The letter of a name, or 0. */
uint32_t lr_greek_letter(const char *name, size_t size);

#endif
