/* Questions put straight to lr_solve, for tests. Lists are texts whose items end at semicolons. */
#ifndef TESTS_SUPPORT_EQUATIONS_H
#define TESTS_SUPPORT_EQUATIONS_H

#include "solve/question.h"
#include "support/text.h"

/* Only `names` and `f` are needed. The last `nparams` names are parameters. */
typedef struct {
    const char *names, *f, *numerator, *away, *at;
    uint32_t nparams;
    bool gradient;
} test_equations;

lr_question test_equations_question(lr_pool *pool, lr_solver kind, const test_equations *e);
lr_answer test_equations_answer(lr_pool *pool, lr_solver kind, const test_equations *e);
/* Joined by "; ". */
const char *test_list_text(lr_pool *pool, const char *names, const lr_exprs *list);

/* Fails allocations and cancels at checkpoints, at places spread over the whole solution. */
void test_faults_in(const lr_question *q);

#endif
