/* Makes each allocation fail in turn, and cancels at each checkpoint in turn. The sanitizers see
 * any leak. Long runs try some hundreds of places, or all if LOCRES_EVERY_FAULT is set. */
#include "api/call.h"
#include "support/api.h"

#include <string.h>

typedef locres_status (*faulty_job)(locres_ctx *ctx, locres_text **out, const test_question *q);

static locres_status residues_job(locres_ctx *ctx, locres_text **out, const test_question *q)
{
    locres_residues *residues;
    locres_status status = test_ask(ctx, &residues, q);
    *out = NULL;
    if (!status)
        status = locres_residues_write(ctx, out, residues, LOCRES_LATEX);
    locres_residues_free(residues);
    return status;
}

static locres_status reload_job(locres_ctx *ctx, locres_text **out, const test_question *q)
{
    locres_text *saved;
    locres_map *map = NULL;
    locres_status status = test_save(ctx, &saved, q);
    *out = NULL;
    status = status ? status
                    : locres_map_read(ctx, &map,
                                      &(locres_source){locres_text_string(saved),
                                                       locres_text_size(saved), NULL});
    status = status ? status : locres_map_verify(ctx, &(locres_guarantee){0}, map);
    status = status ? status : locres_map_write(ctx, out, map, LOCRES_SYMPY);
    locres_map_free(map);
    locres_text_free(saved);
    return status;
}

static locres_status explain_job(locres_ctx *ctx, locres_text **out, const test_question *q)
{
    locres_exprs *f;
    locres_status status = locres_exprs_parse(ctx, &f, NULL, q->f);
    *out = NULL;
    status = status ? status : locres_map_explain(ctx, out, f, NULL, LOCRES_TEXT);
    locres_exprs_free(f);
    return status;
}

typedef struct {
    faulty_job job;
    const test_question *question;
    const char *expected;
} known_answer;

static locres_status repeat_answer(lr_pool *pool, locres_ctx *ctx, const void *data)
{
    const known_answer *known = data;
    locres_text *text;
    const locres_status status = known->job(ctx, &text, known->question);
    if (status == LOCRES_OK)
        CHECK_TEXT(test_keep(pool, text), known->expected);
    else
        CHECK(!text);
    return status;
}

static void try_every_fault(lr_pool *pool, locres_ctx *ctx, faulty_job job, const test_question *q,
                            bool everywhere)
{
    locres_text *text;
    CHECK_OK(job(ctx, &text, q));
    const known_answer known = {job, q, test_keep(pool, text)};
    test_sweep_faults(pool, ctx, repeat_answer, &known, everywhere ? SIZE_MAX : 60);
    CHECK_OK(repeat_answer(pool, ctx, &known));
}

TEST(every_fault_in_both_methods_is_survived)
{
    locres_ctx *ctx;
    CHECK_OK(locres_ctx_new(&ctx));
    for (locres_method method = LOCRES_DMODULE; method <= LOCRES_DUALITY; method++) {
        locres_ctx_set_method(ctx, method);
        try_every_fault(pool, ctx, residues_job,
                        &(test_question){.f = "x^2 - 2, y^2", .numerator = "x*y"}, true);
    }
    locres_ctx_free(ctx);
}

TEST(faults_in_the_other_layers_are_survived)
{
    static const test_question questions[] = {
        {.f = "f := x^2 + y^3\nideal(f, x*y*(x - 1))", .numerator = "1/(x - 3)"},
        {.f = "exp(x)*log(x + 3)/((x^2 + 1)^2*(x^3 - 2))", .digits = 20},
        {.f = "x^13 - x - 1", .numerator = "1/(x^13 - x - 1)"},
        {.f = "x^2 - y, y^2 - z, z^2 - 2", .numerator = "1/(x + 1)", .sum = true},
        {.f = "exp(x)/(x*(x^2 - a))", .params = "a"},
        {.f = "1/(x^3 - a*w)", .params = "a", .constants = "w^2 + w + 1", .sum = true}};
    locres_ctx *ctx;
    CHECK_OK(locres_ctx_new(&ctx));
    for (size_t i = 0; i < LR_COUNT(questions); i++)
        try_every_fault(pool, ctx, residues_job, questions + i, false);
    try_every_fault(pool, ctx, reload_job, &(test_question){.f = "x^2 - a*I", .params = "a"},
                    false);
    try_every_fault(pool, ctx, explain_job, &(test_question){.f = "x^2 + y^3, x*y"}, false);
    locres_ctx_set_guarantee(ctx, LOCRES_PROVED);
    try_every_fault(pool, ctx, reload_job, &(test_question){.f = "(x^2 - 2)^2, y^2 - y"}, false);
    locres_ctx_free(ctx);
}

#define ENDLESS "x^60 + y^59*z + 1, y^60 + z^59*x + x*y + 2, z^60 + x^59*y + x + 3"

static int cancel_from_callback(void *calls, const char *stage, uint64_t done, uint64_t total)
{
    ++*(int *)calls;
    return strlen(stage) > 0 && (total == 0 || done <= total);
}

TEST(limits_and_the_callback_end_a_long_call)
{
    locres_ctx *ctx;
    locres_residues *residues;
    int calls = 0;
    CHECK_OK(locres_ctx_new(&ctx));
    locres_ctx_set_time_limit(ctx, 30);
    CHECK_STATUS(test_ask(ctx, &residues, &(test_question){.f = ENDLESS}), LOCRES_LIMIT);
    CHECK_HOLDS(locres_ctx_message(ctx), "time limit");
    locres_ctx_set_time_limit(ctx, 0);
    locres_ctx_set_memory_limit(ctx, 1000000);
    CHECK_STATUS(test_ask(ctx, &residues, &(test_question){.f = ENDLESS}), LOCRES_LIMIT);
    CHECK_HOLDS(locres_ctx_message(ctx), "memory limit");
    locres_ctx_set_memory_limit(ctx, 0);
    locres_ctx_set_progress(ctx, cancel_from_callback, &calls);
    CHECK_STATUS(test_ask(ctx, &residues, &(test_question){.f = ENDLESS}), LOCRES_CANCELLED);
    CHECK(calls == 1 && !residues);
    locres_ctx_free(ctx);
}
