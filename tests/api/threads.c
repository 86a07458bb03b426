/* Each thread here has a stack of 128 KB. */
#include "support/api.h"

#include <string.h>

#if LR_THREADS
#include <pthread.h>

/* The address sanitizer pads every frame. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { WORKERS = 3, SMALL_STACK = 2048 * 1024 };
#else
enum { WORKERS = 3, SMALL_STACK = 128 * 1024 };
#endif

typedef struct {
    locres_ctx *ctx;
    const locres_map *map;
    const test_question *question;
    locres_text *text;
    locres_status status;
} worker;

static void *answer_question(void *data)
{
    worker *w = data;
    locres_residues *residues = NULL;
    locres_exprs *phi = NULL;
    if (w->map)
        w->status =
            locres_exprs_parse(w->ctx, &phi, locres_map_ring(w->map), w->question->numerator);
    if (!w->status)
        w->status = w->map ? locres_map_apply(w->ctx, &residues, w->map, phi)
                           : test_ask(w->ctx, &residues, w->question);
    if (!w->status)
        w->status = locres_residues_write(w->ctx, &w->text, residues, LOCRES_JSON);
    locres_residues_free(residues);
    locres_exprs_free(phi);
    return NULL;
}

static void start_worker(pthread_t *thread, worker *w)
{
    pthread_attr_t attributes;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, SMALL_STACK));
    CHECK(!pthread_create(thread, &attributes, answer_question, w));
    pthread_attr_destroy(&attributes);
}

static void check_workers_agree(lr_pool *pool, const test_question *question, const locres_map *map,
                                locres_method method)
{
    worker workers[WORKERS];
    pthread_t threads[WORKERS];
    const char *first = NULL;
    for (size_t i = 0; i < WORKERS; i++) {
        workers[i] = (worker){.map = map, .question = question};
        CHECK_OK(locres_ctx_new(&workers[i].ctx));
        locres_ctx_set_threads(workers[i].ctx, i + 1);
        locres_ctx_set_method(workers[i].ctx, i == 1 ? method : LOCRES_AUTO);
        start_worker(threads + i, workers + i);
    }
    for (size_t i = 0; i < WORKERS; i++)
        CHECK(!pthread_join(threads[i], NULL));
    for (size_t i = 0; i < WORKERS; i++) {
        CHECK_TEXT(locres_ctx_message(workers[i].ctx), "");
        const char *text = test_keep(pool, workers[i].text);
        first = first ? first : text;
        CHECK_TEXT(text, first);
        locres_ctx_free(workers[i].ctx);
    }
}

TEST(contexts_in_threads_give_the_same_bytes)
{
    check_workers_agree(
        pool, &(test_question){"(x^2 - 2)^2*(x + y), y^3 - x*y^2", "exp(x*y)", .digits = 30}, NULL,
        LOCRES_DMODULE);
    check_workers_agree(pool, &(test_question){.f = "(x^3 - 1234567*x - 1)^40*(x^2 + 1)^30"}, NULL,
                        LOCRES_AUTO);
    check_workers_agree(
        pool, &(test_question){"(x^2 - a)*(b*x - 1), y^2 - x*I", "x^3*y", .params = "a, b"}, NULL,
        LOCRES_AUTO);
}

TEST(threads_share_one_map)
{
    const test_question question = {.f = "(x^2 - 2)^2, y^3 - x*y^2", .numerator = "exp(x)/(y + 7)"};
    locres_ctx *ctx;
    locres_exprs *f;
    locres_map *map;
    CHECK_OK(locres_ctx_new(&ctx));
    CHECK_OK(locres_exprs_parse(ctx, &f, NULL, question.f));
    CHECK_OK(locres_map_compute(ctx, &map, f, NULL));
    locres_exprs_free(f);
    locres_ctx_free(ctx);
    check_workers_agree(pool, &question, map, LOCRES_AUTO);
    locres_map_free(map);
}

TEST(the_deepest_input_fits_a_small_thread_stack)
{
    const char *horner = "x", *nested = "x";
    for (size_t i = 0; i < 115; i++)
        horner = test_format(pool, "(%s*x + 1)", horner);
    for (size_t i = 0; i < 60; i++)
        nested = test_format(pool, "sin(%s)", nested);
    check_workers_agree(pool,
                        &(test_question){test_format(pool, "x*%s", horner),
                                         test_format(pool, "1/%s", horner), .at = "0"},
                        NULL, LOCRES_AUTO);
    check_workers_agree(pool, &(test_question){"x - 1", nested, .digits = 10}, NULL, LOCRES_AUTO);
}

TEST(another_thread_can_cancel)
{
    worker w = {.question = &(test_question){
                    .f = "x^60 + y^59*z + 1, y^60 + z^59*x + x*y + 2, z^60 + x^59*y + x + 3"}};
    pthread_t thread;
    CHECK_OK(locres_ctx_new(&w.ctx));
    locres_ctx_set_threads(w.ctx, 2);
    start_worker(&thread, &w);
    nanosleep(&(struct timespec){0, 20000000}, NULL);
    locres_ctx_cancel(w.ctx);
    CHECK(!pthread_join(thread, NULL));
    CHECK_STATUS(w.status, LOCRES_CANCELLED);
    locres_ctx_free(w.ctx);
}
#endif
