/* Walks through an algorithm on the user's own input: every object that the computation reports,
 * with a sentence on what it is for, as plain text or LaTeX. */
#ifndef LR_WRITE_EXPLAIN_EXPLAIN_H
#define LR_WRITE_EXPLAIN_EXPLAIN_H

#include "solve/lessons/lessons.h"
#include "write/page.h"

/* Runs the D-module method on the denominators of a question. With a place, only that component is
 * computed, locally. Fails as lr_ask_map does. */
LR_MUST_USE lr_status lr_explain(lr_pool *pool, const char **out, const lr_question *q, bool latex);
/* The same for a lesson on another algorithm (lesson.c). */
LR_MUST_USE lr_status lr_explain_lesson(lr_pool *pool, const char **out, lr_teacher teacher,
                                        const lr_question *q, uint32_t rank, bool latex);

/* ---- What the two share */

/* The number of polynomials, vectors or operators. */
size_t lr_list_length(const lr_list_report *objects);
void lr_explain_names(lr_page *p, const lr_frame *frame);
void lr_explain_no_zeros(lr_page *p, const lr_question *q);

#endif
