/* Walks through the methods and the layers. */
#include "api/layers.h"
#include "write/explain/explain.h"

#include <string.h>

static lr_status check_explanation_format(locres_ctx *ctx, locres_format format)
{
    if (format == LOCRES_TEXT || format == LOCRES_LATEX)
        return LR_OK;
    return LR_FAIL(ctx->pool, LR_ARGUMENT, "the format of an explanation is text or latex");
}

static lr_status explain_lesson(locres_ctx *ctx, locres_text **out, const locres_exprs *input,
                                const locres_exprs *at, locres_lesson lesson, locres_format format)
{
    static const lr_teacher teachers[] = {lr_teach_buchberger, lr_teach_syzygies,
                                          lr_teach_splitting, lr_teach_duality};
    const bool on_modules = lesson == LOCRES_LESSON_GROEBNER || lesson == LOCRES_LESSON_SYZYGY;
    lr_question q = lr_question_on(ctx, input);
    const char *text;
    LR_TRY(lr_check_index(ctx, (size_t)lesson, LR_COUNT(teachers), "lesson"));
    LR_TRY(check_explanation_format(ctx, format));
    if (at && lesson != LOCRES_LESSON_DUALITY)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "the steps of a layer are not taken at a point");
    if (input->list.count == 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "there must be at least one polynomial");
    LR_TRY(lr_check_layer_input(ctx, input, on_modules));
    LR_TRY(lr_take_part(ctx, &q.at, at, &input->ring));
    if (!on_modules) {
        q.frame.order = LR_GREVLEX;
        q.frame.block = 0;
    }
    LR_TRY(lr_explain_lesson(ctx->pool, &text, teachers[lesson], &q, input->rank,
                             format == LOCRES_LATEX));
    return lr_text_handle(ctx, out, text, strlen(text));
}

locres_status locres_exprs_explain(locres_ctx *ctx, locres_text **out, const locres_exprs *input,
                                   const locres_exprs *at, locres_lesson lesson,
                                   locres_format format)
{
    return LR_MAKE(ctx, out, input, explain_lesson(ctx, out, input, at, lesson, format));
}

static lr_status explain_map(locres_ctx *ctx, locres_text **out, const locres_exprs *denominators,
                             const locres_exprs *at, locres_format format)
{
    lr_question q = lr_question_on(ctx, denominators);
    const char *text;
    LR_TRY(check_explanation_format(ctx, format));
    LR_TRY(lr_check_layer_input(ctx, denominators, false));
    LR_TRY(lr_take_part(ctx, &q.at, at, &denominators->ring));
    LR_TRY(lr_explain(ctx->pool, &text, &q, format == LOCRES_LATEX));
    return lr_text_handle(ctx, out, text, strlen(text));
}

locres_status locres_map_explain(locres_ctx *ctx, locres_text **out,
                                 const locres_exprs *denominators, const locres_exprs *at,
                                 locres_format format)
{
    return LR_MAKE(ctx, out, denominators, explain_map(ctx, out, denominators, at, format));
}
