#include "read/parser.h"

#include <string.h>

/* Arithmetic on numbers may make this many limbs, and a few more for each byte of text. */
enum { FREE_LIMBS = 1 << 21, LIMBS_PER_BYTE = 2 };

lr_status lr_parser_new(lr_pool *pool, lr_pool *scratch, lr_parser **out)
{
    LR_NEW(*out, scratch, 1);
    lr_parser *p = *out;
    p->pool = p->names.pool = pool;
    p->scratch = p->names.scratch = scratch;
    p->limbs_left = FREE_LIMBS;
    LR_NEW_RATIONALS(p->work, scratch, 2);
    return LR_OK;
}

lr_status lr_parser_load(lr_parser *p, const lr_source *sources, size_t count)
{
    LR_NEW(p->texts, p->scratch, count);
    for (; p->text_count < count; p->text_count++)
        LR_TRY(lr_source_decode(p->scratch, p->texts + p->text_count, sources + p->text_count));
    return LR_OK;
}

void lr_parser_open(lr_parser *p, const lr_source *text)
{
    p->text = text;
    p->limbs_left += (uint64_t)LIMBS_PER_BYTE * text->size;
    p->word_end = p->indent = 0;
    lr_parser_seek(p, 0);
}

lr_token lr_parser_token(const lr_parser *p, const lr_source *text, size_t offset)
{
    (void)p;
    return lr_token_at(text, offset);
}

void lr_parser_seek(lr_parser *p, size_t offset)
{
    p->previous_end = offset;
    p->token = lr_token_at(p->text, offset);
}

bool lr_parser_take(lr_parser *p, int kind)
{
    const bool taken = p->token.kind == kind;
    if (taken)
        lr_parser_advance(p);
    return taken;
}

bool lr_parser_sees(const lr_parser *p, const char *names)
{
    return lr_token_is(p->text, &p->token, names);
}

lr_token lr_parser_after(const lr_parser *p, const lr_token *token)
{
    return lr_token_at(p->text, token->end);
}

int lr_closing_bracket(int kind)
{
    return kind == '(' ? ')' : kind == '[' ? ']' : kind == '{' ? '}' : 0;
}

size_t lr_parser_indent(const lr_parser *p, const lr_token *token)
{
    const char *text = p->text->bytes;
    size_t at = token->start;
    while (at > 0 && strchr(" \t&", text[at - 1]))
        at--;
    return at == 0 || text[at - 1] == '\n' ? token->start - at : 0;
}

bool lr_parser_sees_decimal_comma(const lr_parser *p)
{
    const char *text = p->text->bytes + p->token.start;
    return *text == ',' && p->token.start > 0 && lr_is_digit(text[-1]) && lr_is_digit(text[1]);
}

void lr_parser_complain(lr_parser *p, const char *wanted)
{
    lr_context *context = lr_pool_context(p->pool);
    const char *text = p->text->bytes + p->token.start;
    size_t size = p->token.end - p->token.start;
    const uint32_t first = lr_utf8_read(text, &(size_t){0});
    if (size > 24)
        for (size = 24; ((unsigned char)text[size] & 0xC0) == 0x80;)
            size--;
    if (p->token.problem)
        lr_record(context, LR_SYNTAX, "%s", p->token.problem);
    else if (p->token.kind == LR_TOKEN_END)
        lr_record(context, LR_SYNTAX, "expected %s, but the text ends", wanted);
    else if (lr_parser_sees_decimal_comma(p))
        lr_record(context, LR_SYNTAX, "expected %s; if this is a decimal comma, write a point",
                  wanted);
    else if (p->token.kind == LR_TOKEN_BAD && (first < ' ' || first >= 0x7F))
        lr_record(context, LR_SYNTAX, "the character U+%04X cannot be read", (unsigned)first);
    else
        lr_record(context, LR_SYNTAX, "expected %s, but found '%.*s'", wanted,
                  (int)LR_MIN(size, strcspn(text, "\n")), text);
    lr_point_at(p->pool, lr_parser_spot(p));
}

lr_status lr_parser_close(lr_parser *p, int kind, size_t open)
{
    const char wanted[] = {'\'', (char)kind, '\'', '\0'};
    if (lr_parser_take(p, kind))
        return LR_OK;
    if (p->token.kind == LR_TOKEN_END)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, open}),
                          "this bracket is never closed");
    if (p->token.after_break && p->token.kind != LR_TOKEN_BAD)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, p->previous_end}),
                          "expected %s, an operator or a comma here; a line break never multiplies",
                          wanted);
    return LR_EXPECTED(p, wanted);
}
