/* Jeffrey-Kirwan and iterated residues of texts, for tests. */
#ifndef TESTS_SUPPORT_PRODUCTS_H
#define TESTS_SUPPORT_PRODUCTS_H

#include "solve/question.h"
#include "support/test.h"

/* With `eta` it asks for a Jeffrey-Kirwan residue, and otherwise for iterated ones. */
typedef struct {
    const char *vars, *numerators, *factors, *eta;
    const char *params, *constants, *at;
    bool sum, constant_term;
} test_product;

lr_question test_product_question(lr_pool *pool, const test_product *problem);
lr_status test_product_ask(lr_pool *pool, lr_answer *out, const test_product *problem);
/* Such as "(0, 1): 1/2; (1, 1): 1/2 => 1", with " | " between numerators. A failure gives its
 * message. */
const char *test_product_answer(lr_pool *pool, const test_product *problem);
/* The first total, which must be a number. */
mpq_srcptr test_product_total(lr_pool *pool, const test_product *problem);

#endif
