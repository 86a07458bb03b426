/* Polynomials and expressions as text, for tests. `vars` is a list such as "x,y". Polynomials are
 * over Q in grevlex, and vectors are written [a, b]. Text that cannot be read fails the test. */
#ifndef TESTS_SUPPORT_TEXT_H
#define TESTS_SUPPORT_TEXT_H

#include "expr/expr.h"
#include "support/test.h"

lr_symbols test_symbols(lr_pool *pool, const char *vars);
lr_ring test_ring(lr_pool *pool, const char *vars);

/* "x^2 - 2", or one vector "[x, y]". */
lr_poly test_poly(lr_pool *pool, const char *vars, const char *text);
/* "f1, f2", or vectors "[a, b], [c, d]", or one vector "[a, b]"; "" is the empty list. */
lr_polys test_polys(lr_pool *pool, const char *vars, const char *text);
const lr_expr *test_expr(lr_pool *pool, const char *vars, const char *text);

/* Such as "x^2 - 3/2*y", in the order of the polynomial's own ring. A vector ends at its last entry
 * that is not zero, and one with only a first entry looks like a polynomial. */
const char *test_poly_text(lr_pool *pool, const char *vars, const lr_poly *f);
/* Joined by ", ". Vectors all get the length of the longest. */
const char *test_polys_text(lr_pool *pool, const char *vars, const lr_polys *list);
const char *test_expr_text(lr_pool *pool, const char *vars, const lr_expr *e);

/* Any of the three, given by a pointer. */
#define test_text(pool, vars, object) \
    _Generic((object),                     \
        lr_poly *: test_poly_text,         \
        const lr_poly *: test_poly_text,   \
        lr_polys *: test_polys_text,       \
        const lr_polys *: test_polys_text, \
        const lr_expr *: test_expr_text)(pool, vars, object)

/* The value of a tree without atoms, at values of its symbols. */
lr_status test_expr_run(lr_pool *pool, const lr_field *k, void *out, const lr_expr *e,
                        const void *symbols);

#endif
