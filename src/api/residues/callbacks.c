/* Numerators that the host program knows only through their derivatives. */
#include "api/residues.h"
#include "residue/values/digits.h"
#include "solve/solvers.h"

typedef struct {
    const lr_symbols *symbols;
    locres_exact_fn exact;
    locres_numeric_fn numeric;
    void *data;
} host_function;

/* A handle with one result to be filled in, and an evaluator in ctx->scratch. */
static lr_status start_callback(locres_ctx *ctx, locres_residues **out, lr_result **result,
                                lr_evaluator **evaluator, const locres_map *map)
{
    const lr_question q = {.numerators = {1, 1, &(const lr_expr *){NULL}}};
    const lr_answer answer = {.frame = map->ring.frame,
                              .guarantee = map->report.answer.proved ? LR_PROVED : LR_CHECKED};
    LR_TRY(lr_check_operators(ctx, map));
    if (!map->report.rational)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "this needs denominators and a point over Q: give parameters values, and an "
                       "algebraic point by its prime, such as x^2 + 1");
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_residues){ctx->store, map->ring, map, answer};
    LR_TRY(lr_start_results(ctx->pool, result, &(*out)->answer, &q, &map->report));
    LR_TRY(lr_call_keep(ctx, map->store));
    return lr_evaluator_new(ctx->scratch, evaluator, map->report.rational);
}

static lr_status host_gave_up(lr_pool *pool)
{
    return LR_FAIL(pool, LR_CANCELLED, "cancelled by the numerator's callback");
}

static lr_status ask_exact_derivative(lr_pool *pool, const lr_expr **out, size_t component,
                                      const lr_exp *order, void *data)
{
    const host_function *host = data;
    const char *text = NULL;
    if (host->exact(host->data, &text, component, order))
        return host_gave_up(pool);
    if (!text)
        return LR_FAIL(pool, LR_ARGUMENT, "the numerator's callback gave no value");
    const lr_source source = lr_source_of(text, "the callback's value");
    return lr_read_expr(pool, out, host->symbols, &source);
}

static lr_status apply_to_exact(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                                host_function host)
{
    lr_evaluator *evaluator;
    lr_result *result;
    size_t failed = SIZE_MAX;
    host.symbols = &map->ring.frame.symbols;
    LR_TRY(start_callback(ctx, out, &result, &evaluator, map));
    const lr_status status = lr_evaluate_source(ctx->pool, &result->exact, &failed, evaluator,
                                                ask_exact_derivative, &host);
    const lr_question q = lr_question_on_map(ctx, map);
    return lr_name_component(ctx->pool, status, &q, failed);
}

locres_status locres_map_apply_exact(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                                     locres_exact_fn derivative, void *data)
{
    const host_function host = {.exact = derivative, .data = data};
    return LR_MAKE(ctx, out, map && derivative, apply_to_exact(ctx, out, map, host));
}

static lr_status ask_numeric_derivative(lr_pool *pool, double *out, const double *point,
                                        const lr_exp *order, void *data)
{
    const host_function *host = data;
    return host->numeric(host->data, out, point, order) ? host_gave_up(pool) : LR_OK;
}

static lr_status apply_to_numeric(locres_ctx *ctx, locres_residues **out, const locres_map *map,
                                  host_function host)
{
    lr_evaluator *evaluator;
    lr_result *result;
    lr_digits_answer *numbers;
    LR_TRY(start_callback(ctx, out, &result, &evaluator, map));
    LR_NEW(numbers, ctx->pool, 1);
    result->numeric = numbers;
    return lr_evaluate_numeric(ctx->pool, numbers, evaluator, ask_numeric_derivative, &host);
}

locres_status locres_map_apply_numeric(locres_ctx *ctx, locres_residues **out,
                                       const locres_map *map, locres_numeric_fn derivative,
                                       void *data)
{
    const host_function host = {.numeric = derivative, .data = data};
    return LR_MAKE(ctx, out, map && derivative, apply_to_numeric(ctx, out, map, host));
}
