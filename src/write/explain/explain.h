/* A walk through the D-module method on the user's own input: every object that the computation
 * reports (residue/dmodule/observer.h), with a sentence on what it is for. */
#ifndef LR_WRITE_EXPLAIN_EXPLAIN_H
#define LR_WRITE_EXPLAIN_EXPLAIN_H

#include "expr/expr.h"
#include "residue/map.h"

/* Runs the method and writes plain text, or LaTeX. With a prime, given by its reduced basis, only
 * that component is computed, locally. Fails as lr_map_compute and lr_map_compute_at do. */
LR_MUST_USE lr_status lr_explain(lr_pool *pool, const char **out, const lr_system *system,
                                 const lr_polys *prime, const lr_symbols *symbols, bool latex,
                                 bool as_printed);

#endif
