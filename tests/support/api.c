#include "support/api.h"

#include "api/call.h"
#include "core/buffer.h"

#include <stdlib.h>
#include <string.h>

#define THEN(call) (status = status ? status : (call))

typedef struct {
    locres_exprs *form, *f, *numerator, *at;
} read_question;

static locres_status read_parts(locres_ctx *ctx, read_question *out, const test_question *q)
{
    locres_ring *ring = NULL;
    locres_status status = locres_ring_new(ctx, &ring, q->vars, q->params, q->constants);
    THEN(locres_exprs_read(ctx, &out->form, ring, &(locres_source){q->f, strlen(q->f), NULL}, 1,
                           LOCRES_FORM));
    THEN(locres_exprs_split(ctx, &out->numerator, &out->f, out->form));
    if (!out->numerator)
        THEN(locres_exprs_parse(ctx, &out->numerator, locres_exprs_ring(out->f),
                                q->numerator ? q->numerator : "1"));
    if (q->at)
        THEN(locres_exprs_parse(ctx, &out->at, locres_exprs_ring(out->f), q->at));
    locres_ring_free(ring);
    return status;
}

static void free_parts(read_question *r)
{
    locres_exprs_free(r->form);
    locres_exprs_free(r->f);
    locres_exprs_free(r->numerator);
    locres_exprs_free(r->at);
}

locres_status test_ask(locres_ctx *ctx, locres_residues **out, const test_question *question)
{
    read_question r = {0};
    locres_status status = read_parts(ctx, &r, question);
    *out = NULL;
    THEN(question->sum ? locres_residues_compute_totals(ctx, out, r.f, r.numerator)
                       : locres_residues_compute(ctx, out, r.f, r.numerator, r.at));
    if (!status && question->digits) {
        locres_residues *exact = *out;
        status = locres_residues_approximate(ctx, out, exact, question->digits);
        locres_residues_free(exact);
    }
    free_parts(&r);
    return status;
}

locres_status test_save(locres_ctx *ctx, locres_text **out, const test_question *question)
{
    read_question r = {0};
    locres_map *map = NULL;
    locres_status status = read_parts(ctx, &r, question);
    *out = NULL;
    THEN(locres_map_compute(ctx, &map, r.f, r.at));
    THEN(locres_map_write(ctx, out, map, LOCRES_JSON));
    locres_map_free(map);
    free_parts(&r);
    return status;
}

void test_sweep_faults(lr_pool *pool, locres_ctx *ctx, test_job job, const void *data,
                       size_t samples)
{
    for (int cancels = 0; cancels < 2; cancels++) {
        atomic_size_t *fault =
            cancels ? &ctx->shared.faults.checkpoint : &ctx->shared.faults.allocation;
        atomic_store(fault, SIZE_MAX);
        CHECK_OK(job(pool, ctx, data));
        const size_t count = SIZE_MAX - atomic_load(fault),
                     step = getenv("LOCRES_EVERY_FAULT") ? 1 : count / samples + 1;
        CHECK(count > 10);
        for (size_t k = 1; k <= count; k += step) {
            atomic_store(fault, k);
            CHECK_STATUS(job(pool, ctx, data), cancels ? LOCRES_CANCELLED : LOCRES_MEMORY);
            CHECK(*locres_ctx_message(ctx));
        }
        atomic_store(fault, 0);
    }
}

static locres_status ask_and_forget(lr_pool *pool, locres_ctx *ctx, const void *question)
{
    (void)pool;
    locres_residues *residues = NULL;
    const locres_status status = test_ask(ctx, &residues, question);
    locres_residues_free(residues);
    return status;
}

void test_sweep_questions(lr_pool *pool, const test_question *questions, size_t count)
{
    locres_ctx *ctx;
    CHECK_OK(locres_ctx_new(&ctx));
    for (size_t i = 0; i < count; i++)
        test_sweep_faults(pool, ctx, ask_and_forget, questions + i, 25);
    locres_ctx_free(ctx);
}

const char *test_keep(lr_pool *pool, locres_text *text)
{
    char *copy = test_alloc(pool, locres_text_size(text) + 1, 1, LR_BYTES);
    CHECK(text);
    memcpy(copy, locres_text_string(text), locres_text_size(text));
    locres_text_free(text);
    return copy;
}

static void put_value(lr_buffer *out, locres_ctx *ctx, const locres_residues *residues,
                      const size_t *component)
{
    locres_exprs *value;
    locres_text *text;
    if (component ? locres_residues_value(ctx, &value, residues, 0, *component)
                  : locres_residues_total(ctx, &value, residues, 0)) {
        lr_put(out, "?");
        return;
    }
    CHECK_OK(locres_exprs_write_item(ctx, &text, value, 0, LOCRES_TEXT));
    lr_put(out, test_keep(out->pool, text));
    locres_exprs_free(value);
}

static void put_number(lr_buffer *out, locres_ctx *ctx, const locres_residues *residues,
                       const size_t *zero)
{
    locres_complex z;
    CHECK_OK(zero ? locres_residues_numeric_value(ctx, &z, residues, 0, *zero)
                  : locres_residues_numeric_total(ctx, &z, residues, 0));
    lr_put(out, z.re_text);
    if (strcmp(z.im_text, "0") != 0)
        lr_put_format(out, " %si", z.im_text);
}

const char *test_answer(lr_pool *pool, const test_question *question)
{
    lr_buffer out = {.pool = pool};
    locres_ctx *ctx;
    locres_residues *residues;
    const char *text;
    CHECK_OK(locres_ctx_new(&ctx));
    locres_ctx_set_guarantee(ctx,
                             test_shared(pool)->settings.certify ? LOCRES_PROVED : LOCRES_CHECKED);
    if (test_ask(ctx, &residues, question) != LOCRES_OK)
        lr_put_bytes(&out, locres_ctx_message(ctx), strcspn(locres_ctx_message(ctx), "\n"));
    const size_t count = question->digits ? locres_residues_zero_count(residues)
                                          : locres_map_count(locres_residues_map(residues));
    for (size_t i = 0; residues && i <= count; i++) {
        lr_put(&out, i == 0 ? "" : i < count ? "; " : " => ");
        (question->digits ? put_number : put_value)(&out, ctx, residues, i < count ? &i : NULL);
    }
    locres_residues_free(residues);
    locres_ctx_free(ctx);
    CHECK_OK(lr_buffer_finish(&out, &text));
    return text;
}
