/* Writing a whole answer in every format of docs/formats.md. JSON and the languages of other
 * programs share one structure (data.c); text and LaTeX share one layout (prose.c). */
#ifndef LR_WRITE_WRITE_H
#define LR_WRITE_WRITE_H

#include "write/operator.h"

/* The newest format of saved maps. A map that format 1 can hold is written in that. */
enum { LR_JSON_FORMAT = 2 };

/* Failures stick to the buffer. All text ends with a line break. */
void lr_write_json(lr_buffer *buffer, const lr_answer *report);
/* A script in Mathematica, Singular, Macaulay2 or SymPy that sets `answer`. */
void lr_write_script(lr_buffer *buffer, const lr_answer *report, lr_format format);
/* A picture. Gives LR_ARGUMENT for an answer that has none. */
void lr_write_svg(lr_buffer *buffer, const lr_answer *answer);
/* Text, or a LaTeX document. */
void lr_write_prose(lr_buffer *buffer, const lr_answer *report, lr_format format);

const char *lr_order_name(lr_order order);
/* What a reader may rely on, for a report that states a guarantee. */
const char *lr_guarantee_text(const lr_answer *report);
#endif
