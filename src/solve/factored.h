/* The short forms and the poles of finished answers. These may be any trees: a part that is no
 * rational function of the symbols, such as pi, sqrt(a) or exp(a*x), counts as one more symbol. */
#ifndef LR_SOLVE_FACTORED_H
#define LR_SOLVE_FACTORED_H

#include "expr/expr.h"

/* The tree with its fractions factored or split, or e itself if no shorter form is found with work
 * in proportion to its length. The result may share nodes with e. */
LR_MUST_USE lr_status lr_shorten(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                                 const lr_expr *e);

/* As lr_simplify, but the long sums and products of short forms are left as they are. */
LR_MUST_USE lr_status lr_simplify_around_short_forms(lr_pool *pool, const lr_expr **out,
                                                     const lr_symbols *symbols, const lr_expr *e);

/* The distinct irreducible factors of all that the trees divide by, as far as they hold a parameter
 * and no variable, the simplest first. A tree may be NULL. The result may share nodes with them. */
LR_MUST_USE lr_status lr_excluded_factors(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                                          const lr_exprs *trees);

#endif
