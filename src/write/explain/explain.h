/* A walk through the D-module method on the user's own input: every object that the computation
 * reports (residue/dmodule/observer.h), with a sentence on what it is for. */
#ifndef LR_WRITE_EXPLAIN_EXPLAIN_H
#define LR_WRITE_EXPLAIN_EXPLAIN_H

#include "solve/question.h"

/* Runs the method on the denominators of a question, and writes plain text or LaTeX. With a place,
 * only that component is computed, locally. Fails as lr_ask_map does. */
LR_MUST_USE lr_status lr_explain(lr_pool *pool, const char **out, const lr_question *q, bool latex);

#endif
