/* Forms in one variable, which is symbol 0, typed whole: exp(x)/(x^2+1)^3. */
#ifndef LR_EXPR_FORM_H
#define LR_EXPR_FORM_H

#include "expr/expr.h"

/* Writes e as top / bottom, where the bottom is a product of powers, left as typed, of the
 * polynomials in the variable that e divides by. Their coefficients may be any constants. Divisors
 * inside a function or a root, and those that are not polynomials, stay in the top. The bottom is
 * NULL, and the top is e, if there are none. */
LR_MUST_USE lr_status lr_form_split(lr_pool *pool, const lr_expr **top, const lr_expr **bottom,
                                    const lr_expr *e);

/* Reads an expression that stands where a denominator is expected. A polynomial, or anything in
 * several variables, is that denominator, and the numerator is NULL. In one variable anything else
 * is a whole form e, and is split. If it divides by no polynomial, its denominator is 1/e. */
LR_MUST_USE lr_status lr_form_read(lr_pool *pool, const lr_expr **numerator,
                                   const lr_expr **denominator, const lr_expr *e, uint32_t nvars);

#endif
