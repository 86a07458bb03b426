#include "read/parser.h"

#include <stdarg.h>
#include <stdio.h>

/* Arithmetic on numbers may make this many limbs, and a few more for each byte of text. */
enum { FREE_LIMBS = 1 << 21, LIMBS_PER_BYTE = 2 };

lr_status lr_parser_new(lr_pool *pool, lr_pool *scratch, lr_parser **out)
{
    LR_NEW(*out, scratch, 1);
    lr_parser *p = *out;
    p->pool = p->names.pool = pool;
    p->scratch = p->names.scratch = scratch;
    p->notes.pool = pool;
    p->ring = LR_PRIME_FIELD;
    p->limbs_left = FREE_LIMBS;
    LR_NEW_RATIONALS(p->work, scratch, 2);
    return LR_OK;
}

void lr_parser_open(lr_parser *p, const lr_source *text, const lr_dialect *dialect)
{
    p->dialect = dialect;
    p->ring_names = (lr_spellings){0};
    p->prompt = NULL;
    p->punctuated = p->in_definition = false;
    p->first_item = p->item_count;
    p->text = text;
    p->limbs_left += (uint64_t)LIMBS_PER_BYTE * text->size;
    p->word_end = p->indent = 0;
    p->exponent_start = p->power_end = SIZE_MAX;
    lr_parser_seek(p, 0);
}

lr_token lr_parser_token(const lr_parser *p, const lr_source *text, size_t offset)
{
    return lr_token_at(text, p->dialect, offset);
}

void lr_parser_note(lr_parser *p, lr_note_kind kind, size_t offset, const char *format, ...)
{
    const char *origin = p->text->origin;
    char note[320];
    size_t line = 1;
    va_list arguments;
    if (p->noted >> kind & 1)
        return;
    p->noted |= UINT32_C(1) << kind;
    for (size_t i = 0; i < offset; i++)
        line += p->text->bytes[i] == '\n';
    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    lr_put_format(&p->notes, "%.200s%sline %zu: %s\n", origin ? origin : "", origin ? ", " : "",
                  line, note);
}

/* A comment of one word is an operand instead if that word is a name here. */
static void weigh_comment(lr_parser *p)
{
    const size_t at = p->token.doubt;
    const lr_token word = lr_parser_token(p, p->text, at);
    if (lr_parser_name(p, &word))
        p->token = (lr_token){.kind = LR_TOKEN_BAD,
                              .start = at,
                              .end = p->text->size,
                              .problem = LR_AMBIGUOUS_COMMENT};
    else if (!p->token.problem)
        lr_parser_note(p, LR_NOTE_COMMENT, at, "%.*s was read as a comment, and not as an operand",
                       (int)LR_MIN(word.end - at, 40), p->text->bytes + at);
}

void lr_parser_seek(lr_parser *p, size_t offset)
{
    p->previous_end = offset;
    p->token = lr_token_at(p->text, p->dialect, offset);
    if (p->token.doubt)
        weigh_comment(p);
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
    return lr_parser_token(p, p->text, token->end);
}

int lr_closing_bracket(int kind)
{
    return kind == '(' ? ')' : kind == '[' ? ']' : kind == '{' ? '}' : 0;
}

lr_name *lr_parser_name(const lr_parser *p, const lr_token *token)
{
    return token->kind == LR_TOKEN_NAME
               ? lr_names_find(&p->names, p->text->bytes + token->start, token->end - token->start)
               : NULL;
}

int lr_bracket_step(int kind)
{
    return lr_closing_bracket(kind) ? 1 : kind == ')' || kind == ']' || kind == '}' ? -1 : 0;
}

bool lr_ends_statement(const lr_parser *p, const lr_token *t)
{
    return t->kind == LR_TOKEN_END || t->kind == ';' || t->after_break ||
           (t->kind == ':' && lr_parser_has(p, LR_COLON_ENDS));
}

bool lr_ends_item(const lr_token *t)
{
    const bool goes_on =
        t->kind == '*' || t->kind == '/' || t->kind == '^' || t->kind == '+' || t->kind == '-';
    return t->kind == ',' || t->kind == ';' || t->kind == ':' || t->kind == '.' || t->kind == '>' ||
           lr_bracket_step(t->kind) < 0 || (t->after_break && !goes_on);
}

lr_status lr_opens_list(lr_parser *p, bool *out)
{
    lr_token t = p->token;
    bool comma = false;
    *out = t.kind == '<';
    if (!lr_closing_bracket(t.kind))
        return LR_OK;
    for (size_t depth = 1, seen = 1; depth > 0 && t.kind != LR_TOKEN_END; seen++) {
        t = lr_parser_after(p, &t);
        depth += lr_closing_bracket(t.kind) != 0;
        depth -= lr_bracket_step(t.kind) < 0;
        comma |= depth == 1 && t.kind == ',';
        if (seen % 4096 == 0)
            LR_TRY(lr_checkpoint(p->pool));
    }
    t = lr_parser_after(p, &t);
    *out = (comma || p->token.kind != '(') && (lr_ends_item(&t) || (comma && t.after_break));
    return LR_OK;
}

bool lr_sees_wrapper(const lr_parser *p)
{
    lr_token word = p->token;
    if (word.kind != LR_TOKEN_NAME)
        return false;
    lr_token next = lr_parser_after(p, &word);
    if (next.kind == '.') {
        word = lr_parser_after(p, &next);
        next = lr_parser_after(p, &word);
    }
    if (lr_token_is(p->text, &word, "ideal") && !next.after_break &&
        (next.kind == '<' || next.kind == '"' || next.kind == LR_TOKEN_NAME))
        return true;
    return lr_closing_bracket(next.kind) &&
           lr_token_is(p->text, &word,
                       "ideal Ideal PolynomialIdeal System List list Matrix matrix module Module");
}

bool lr_parser_sees_type(const lr_parser *p)
{
    if (!lr_parser_sees(p, "ideal poly module list def int bigint number"))
        return false;
    const lr_token name = lr_parser_after(p, &p->token);
    const int mark = lr_parser_after(p, &name).kind;
    return name.kind == LR_TOKEN_NAME && !name.after_break &&
           (mark == '=' || mark == LR_TOKEN_ASSIGN || mark == '(' || mark == '[' ||
            lr_parser_has(p, LR_SINGULAR_NUMBERS));
}

lr_status lr_refuse_characteristic(lr_parser *p)
{
    return LR_REFUSE(p, "the characteristic must be 0: residues are computed over Q");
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
