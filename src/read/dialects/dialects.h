/* What the rows of table.c refer to, and what the dialects share. */
#ifndef LR_READ_DIALECTS_DIALECTS_H
#define LR_READ_DIALECTS_DIALECTS_H

#include "read/parser.h"

LR_MUST_USE lr_status lr_singular_statement(lr_parser *p, bool *found);
bool lr_is_msolve(const lr_source *text);
LR_MUST_USE lr_status lr_read_msolve(lr_parser *p);
bool lr_is_phcpack(const lr_source *text);
LR_MUST_USE lr_status lr_read_phcpack(lr_parser *p);
LR_MUST_USE lr_status lr_read_bertini(lr_parser *p);
LR_MUST_USE lr_status lr_read_symbolicdata(lr_parser *p);

/* ---- In every dialect. Each reads a statement of its kind, if that is next. */

/* The rings of Macaulay2, Magma, Sage, SymPy and Julia, and their symbols (rings.c). */
LR_MUST_USE lr_status lr_parse_ring_statement(lr_parser *p, bool *found);
/* What only loads, prints, computes or ends (script.c). */
LR_MUST_USE lr_status lr_skip_harmless(lr_parser *p, bool *found);

/* Such as >>>, julia>, In[1]:= and (%i1). */
void lr_skip_prompt(lr_parser *p);
/* Passes the rest of a statement, unless some word in it would change the mathematics. */
LR_MUST_USE lr_status lr_skip_statement(lr_parser *p);

#endif
