/* Text on its way in and out. */
#include "api/handles.h"

#include <string.h>

_Static_assert(LOCRES_MAX_SOURCE == LR_MAX_INPUT, "the header states the reader's limit");

struct locres_text {
    lr_storage *store;
    const char *string;
    size_t size;
};

lr_status lr_text_handle(locres_ctx *ctx, locres_text **out, const char *string, size_t size)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_text){ctx->store, string, size};
    return LR_OK;
}

lr_status lr_text_of_buffer(locres_ctx *ctx, locres_text **out, lr_buffer *buffer)
{
    const char *string;
    LR_TRY(lr_buffer_finish(buffer, &string));
    return lr_text_handle(ctx, out, string, buffer->length);
}

lr_status lr_format_of(locres_ctx *ctx, lr_format *out, locres_format format)
{
    static const lr_format formats[] = {
        [LOCRES_TEXT] = LR_FORMAT_TEXT,         [LOCRES_JSON] = LR_FORMAT_TEXT,
        [LOCRES_LATEX] = LR_FORMAT_LATEX,       [LOCRES_MATHEMATICA] = LR_FORMAT_MATHEMATICA,
        [LOCRES_SINGULAR] = LR_FORMAT_SINGULAR, [LOCRES_MACAULAY2] = LR_FORMAT_MACAULAY2,
        [LOCRES_SYMPY] = LR_FORMAT_SYMPY};
    LR_TRY(lr_check_index(ctx, (size_t)format, LR_COUNT(formats), "format"));
    *out = formats[format];
    return LR_OK;
}

lr_status lr_notation_of(locres_ctx *ctx, lr_notation *out, const locres_ring *ring,
                         locres_format format)
{
    const lr_symbols *symbols = &ring->frame.symbols;
    lr_format inner;
    LR_TRY(lr_format_of(ctx, &inner, format));
    return lr_notation_init(ctx->scratch, out, inner, symbols->names, lr_symbols_count(symbols));
}

lr_status lr_text_of_report(locres_ctx *ctx, locres_text **out, const lr_answer *report,
                            locres_format format)
{
    lr_buffer buffer = {.pool = ctx->pool};
    lr_format inner;
    LR_TRY(lr_format_of(ctx, &inner, format == LOCRES_SVG ? LOCRES_TEXT : format));
    LR_TRY(lr_progress(ctx->pool, "writing", 0, 0));
    if (format == LOCRES_SVG)
        lr_write_svg(&buffer, report);
    else if (format == LOCRES_JSON)
        lr_write_json(&buffer, report);
    else if (format == LOCRES_TEXT || format == LOCRES_LATEX)
        lr_write_prose(&buffer, report, inner);
    else
        lr_write_script(&buffer, report, inner);
    return lr_text_of_buffer(ctx, out, &buffer);
}

lr_status lr_sources_of(locres_ctx *ctx, lr_source **out, const locres_source *sources,
                        size_t count)
{
    if (count == 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "there is no text to read");
    LR_NEW(*out, ctx->scratch, count);
    for (size_t i = 0; i < count; i++) {
        if (!sources[i].bytes)
            return LR_FAIL(ctx->pool, LR_ARGUMENT, "a text is NULL");
        (*out)[i] = (lr_source){sources[i].bytes, sources[i].size, sources[i].name};
    }
    return LR_OK;
}

locres_source lr_string_source(const char *text)
{
    return (locres_source){text, text ? strlen(text) : 0, NULL};
}

void locres_text_free(locres_text *text)
{
    if (text)
        lr_storage_release(text->store);
}

const char *locres_text_string(const locres_text *text)
{
    return text ? text->string : NULL;
}

size_t locres_text_size(const locres_text *text)
{
    return text ? text->size : 0;
}
