/* Whole questions put to the public API, for tests. */
#ifndef TESTS_SUPPORT_API_H
#define TESTS_SUPPORT_API_H

#include "locres.h"
#include "support/test.h"

/* Only `f` is needed. It may be a whole form. */
typedef struct {
    const char *f, *numerator, *at, *vars, *params, *constants;
    size_t digits;
    bool sum;
} test_question;

/* Leaks nothing, whatever the status. */
locres_status test_ask(locres_ctx *ctx, locres_residues **out, const test_question *question);
/* The saved map of the denominators. */
locres_status test_save(locres_ctx *ctx, locres_text **out, const test_question *question);

/* Frees all that it makes, and checks its answer if it gets one. */
typedef locres_status (*test_job)(lr_pool *pool, locres_ctx *ctx, const void *data);
/* Makes about `samples` of its allocations fail in turn, and as many checkpoints cancel. With
 * LOCRES_EVERY_FAULT in the environment, all of them. */
void test_sweep_faults(lr_pool *pool, locres_ctx *ctx, test_job job, const void *data,
                       size_t samples);
/* The same for test_ask. */
void test_sweep_questions(lr_pool *pool, const test_question *questions, size_t count);

/* A copy in the pool. The text is freed. */
const char *test_keep(lr_pool *pool, locres_text *text);
/* The residue on each component and the total, as in "-1/2; 1/2 => 0", with "?" for no closed form.
 * With digits, the residue at each zero instead, as in "1.4 -0.50i". A failure gives its message.
 */
const char *test_answer(lr_pool *pool, const test_question *question);
#define ANSWER(...) test_answer(pool, &(test_question){.f = __VA_ARGS__})

#endif
