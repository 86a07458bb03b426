/* Trees in floating point, by code that shares nothing with the library's. */
#ifndef TESTS_SOLVE_GERM_NUMERIC_H
#define TESTS_SOLVE_GERM_NUMERIC_H

#include "support/api.h"
#include "support/text.h"

#include <complex.h>

typedef double complex test_complex;

test_complex test_evaluate(const lr_expr *e, const test_complex *symbols);
/* The total of an answer in the symbols x, y and a, where a is 13/11. It must not be a refusal. */
test_complex test_total(lr_pool *pool, const char *answer);

#define TEST_PARAMETER (13.0 / 11)

#endif
