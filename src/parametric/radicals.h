/* Roots of rational numbers, such as sqrt(12) and (-1/2)^(3/2), in terms of independent generators.
 *
 * If the integers b_i are coprime in pairs and none is a perfect power, the positive roots
 * b_i^(1/n_i) generate a field of degree n_1 n_2 ... (Besicovitch). Greatest common divisors find
 * such integers, so nothing has to be factorised. */
#ifndef LR_PARAMETRIC_RADICALS_H
#define LR_PARAMETRIC_RADICALS_H

#include "expr/expr.h"

/* The degree over Q of all constants together. */
enum { LR_MAX_CONSTANTS_DEGREE = 256 };

typedef struct {
    size_t count;
    mpz_ptr bases;    /* ascending */
    uint32_t *orders; /* the n_i; 1 for a base that needs no root */
} lr_radicals;

/* Whether e is a fractional power of a number that is positive, or negative under a square root. */
bool lr_is_radical(const lr_expr *e);
/* Whether such a radical is imaginary. */
bool lr_radical_needs_i(const lr_expr *e);

/* The failure for a degree past LR_MAX_CONSTANTS_DEGREE. */
LR_MUST_USE lr_status lr_too_many_constants(lr_pool *pool);

/* Generators for a list of radicals. */
LR_MUST_USE lr_status lr_radicals_init(lr_pool *pool, lr_radicals *out, const lr_exprs *list);
/* One of that list as a product of integer powers of `i`, which stands for I, and of `generators`,
 * which holds a tree for each base. */
LR_MUST_USE lr_status lr_radicals_express(lr_pool *pool, const lr_expr **out,
                                          const lr_radicals *radicals,
                                          const lr_expr *const *generators, const lr_expr *i,
                                          const lr_expr *e);

#endif
