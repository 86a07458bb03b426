/* Weyl operators and systems of denominators as text, for tests. The derivative in x is dx. */
#ifndef TESTS_SUPPORT_OPERATORS_H
#define TESTS_SUPPORT_OPERATORS_H

#include "support/maps.h"
#include "weyl/weyl.h"

/* The example that runs through the paper, in x and y. */
#define TEST_PAPER_EXAMPLE "(x^2-2)*(x^4-4*x^2-y^4-5*y^3-9*y^2-7*y+2), x^4-4*x^2-y^3-3*y^2-3*y+3"

/* Products are those of the Weyl algebra: "dx*x" is x*dx + 1. */
lr_weyl test_operator(lr_pool *pool, const char *vars, const char *text);
/* Expanded, such as "x*dx^2 - 2*dx^2 + 1", and joined by ", ". */
const char *test_operators_text(lr_pool *pool, const char *vars, const lr_polys *list);
const char *test_operator_text(lr_pool *pool, const char *vars, const lr_weyl *p);

#endif
