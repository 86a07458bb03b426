#include "write/emit.h"

#include <string.h>

#include "expr/expand.h"

typedef struct {
    const char *list[2], *record[2], *key[2];
    const char *missing;
} punctuation;

/* Singular has no records, so there the keys are comments in a list. */
static const punctuation punctuations[] = {
    [LR_FORMAT_TEXT] = {{"[", "]"}, {"{", "}"}, {"\"", "\": "}, "null"},
    [LR_FORMAT_MATHEMATICA] = {{"{", "}"}, {"<|", "|>"}, {"\"", "\" -> "}, "Missing[]"},
    [LR_FORMAT_SINGULAR] = {{"list(", ")"}, {"list(", ")"}, {"/* ", " */ "}, "\"none\""},
    [LR_FORMAT_MACAULAY2] = {{"{", "}"}, {"hashTable {", "}"}, {"\"", "\" => "}, "null"},
    [LR_FORMAT_SYMPY] = {{"[", "]"}, {"{", "}"}, {"\"", "\": "}, "None"},
};

static const char *const *brackets_of(const lr_emitter *e, lr_group kind)
{
    static const char *const singular[LR_GROUP_KINDS][2] = {[LR_GROUP_IDEAL] = {"ideal(", ")"},
                                                            [LR_GROUP_MODULE] = {"module(", ")"},
                                                            [LR_GROUP_VECTOR] = {"[", "]"}};
    const punctuation *marks = &punctuations[e->notation.format];
    if (e->notation.format == LR_FORMAT_SINGULAR && singular[kind][0])
        return singular[kind];
    return kind == LR_GROUP_RECORD ? marks->record : marks->list;
}

static void emit_line_break(lr_emitter *e)
{
    lr_put_char(e->buffer, '\n');
    for (size_t i = 0; i < e->indent; i++)
        lr_put(e->buffer, "  ");
}

static void emit_separator(lr_emitter *e)
{
    if (e->keyed || e->depth == 0) {
        e->keyed = false;
        return;
    }
    const bool tall = e->open[e->depth - 1].tall;
    if (e->open[e->depth - 1].filled)
        lr_put(e->buffer, tall ? "," : ", ");
    e->open[e->depth - 1].filled = true;
    if (tall)
        emit_line_break(e);
}

void lr_emit_open(lr_emitter *e, lr_group kind, bool tall)
{
    emit_separator(e);
    lr_put(e->buffer, brackets_of(e, kind)[0]);
    e->open[e->depth].kind = kind;
    e->open[e->depth].tall = tall;
    e->open[e->depth].filled = false;
    e->depth++;
    e->indent += tall;
}

void lr_emit_close(lr_emitter *e)
{
    e->depth--;
    e->indent -= e->open[e->depth].tall;
    if (e->open[e->depth].tall && e->open[e->depth].filled)
        emit_line_break(e);
    lr_put(e->buffer, brackets_of(e, e->open[e->depth].kind)[1]);
}

void lr_emit_key(lr_emitter *e, const char *key)
{
    emit_separator(e);
    lr_put(e->buffer, punctuations[e->notation.format].key[0]);
    lr_put(e->buffer, key);
    lr_put(e->buffer, punctuations[e->notation.format].key[1]);
    e->keyed = true;
}

void lr_emit_word(lr_emitter *e, const char *word)
{
    emit_separator(e);
    lr_put(e->buffer, word);
}

void lr_emit_count(lr_emitter *e, uint64_t count)
{
    emit_separator(e);
    lr_put_count(e->buffer, count);
}

void lr_emit_string(lr_emitter *e, const char *text)
{
    lr_emit_word(e, "\"");
    lr_put(e->buffer, text);
    lr_put_char(e->buffer, '"');
}

void lr_emit_expr(lr_emitter *e, const lr_expr *value)
{
    if (!value) {
        lr_emit_word(e, punctuations[e->notation.format].missing);
        return;
    }
    if (e->field &&
        !lr_buffer_try(e->buffer, e->field->rewrite(e->buffer->pool, &value, e->field, value)))
        return;
    const char *quote = e->notation.format == LR_FORMAT_TEXT ? "\"" : "";
    lr_emit_word(e, quote);
    lr_write_expr(e->buffer, &e->notation, value);
    lr_put(e->buffer, quote);
}

/* Singular would silently turn 1/(x + 1) into 0. */
void lr_emit_numerator(lr_emitter *e, const lr_expr *numerator)
{
    const lr_format format = e->notation.format;
    if (!numerator || (format != LR_FORMAT_SINGULAR && format != LR_FORMAT_MACAULAY2) ||
        (lr_expr_classify(numerator) != LR_CLASS_TRANSCENDENTAL &&
         lr_expr_classify_in(numerator, e->nvars) == LR_CLASS_POLYNOMIAL)) {
        const lr_script_field *field = e->field;
        e->field = NULL;
        lr_emit_expr(e, numerator);
        e->field = field;
        return;
    }
    const lr_notation plain = {LR_FORMAT_TEXT, e->notation.count, e->notation.names};
    lr_emit_word(e, "\"");
    lr_write_expr(e->buffer, &plain, numerator);
    lr_put_char(e->buffer, '"');
}

/* Each program gets a literal that keeps all the digits. */
void lr_emit_decimal(lr_emitter *e, const char *digits)
{
    if (!digits) {
        lr_emit_expr(e, NULL);
        return;
    }
    const size_t mantissa = strcspn(digits, "e");
    const char *exponent = digits + mantissa;
    switch (e->notation.format) {
    case LR_FORMAT_MATHEMATICA:
        emit_separator(e);
        lr_put_bytes(e->buffer, digits, mantissa);
        if (*exponent)
            lr_put_format(e->buffer, "*^%s", exponent + 1 + (exponent[1] == '+'));
        break;
    case LR_FORMAT_MACAULAY2:
        emit_separator(e);
        lr_put_bytes(e->buffer, digits, mantissa);
        lr_put_format(e->buffer, "p%zu%s", LR_MAX(4 * mantissa, 53), exponent);
        break;
    case LR_FORMAT_SYMPY:
        emit_separator(e);
        lr_put_format(e->buffer, "Float(\"%s\")", digits);
        break;
    default:
        lr_emit_string(e, digits);
    }
}
