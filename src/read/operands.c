/* Names as operands: symbols, labels, and words such as xy2 that are products. */
#include "read/parser.h"

#include <stdio.h>
#include <string.h>

/* Whether a product of names needs its sign. */
static bool is_strict(const lr_parser *p)
{
    return lr_parser_has(p, LR_PROGRAM) && !lr_parser_has(p, LR_WOLFRAM_CALLS);
}

static lr_status refuse_function(lr_parser *p, const char *name)
{
    return LR_REFUSE(p, "the function %s is not known; %s", name,
                     is_strict(p) ? "locres reads definitions, and runs no program"
                                  : "for a product write *");
}

static lr_status use_name(lr_parser *p, const lr_expr **out, lr_name *name, size_t end)
{
    if (name->kind == LR_LABEL)
        return lr_use_label(p, out, name, end);
    if (name->kind == LR_UNDECLARED && p->text->bytes[end] == '(' && is_strict(p))
        return refuse_function(p, name->shown);
    *out = name->node;
    p->last_name = name;
    p->variable_uses += name->kind <= LR_VARIABLE;
    lr_parser_seek(p, end);
    return LR_OK;
}

/* The first name of a word such as x2y, with its exponent. */
static lr_status parse_word_piece(lr_parser *p, const lr_expr **out, size_t size)
{
    const size_t start = p->token.start;
    const char *word = p->text->bytes + start;
    p->word_end = p->token.end;
    LR_TRY(use_name(p, out, lr_names_find(&p->names, word, size), start + size));
    if (!lr_is_digit(word[size]))
        return LR_OK;
    const lr_expr *exponent;
    const int digits = (int)strspn(word + size, "0123456789");
    if (!lr_parser_has(p, LR_SINGULAR_NUMBERS) && !p->in_quotes)
        lr_parser_note(p, LR_NOTE_MONOMIAL, start,
                       "%.*s was read as %.*s^%.*s, and so is any word like it", (int)size + digits,
                       word, (int)size, word, digits, word + size);
    p->token.end = p->token.start + (size_t)digits;
    LR_TRY(lr_parse_number(p, &exponent));
    return lr_parse_operation(p, out, LR_EXPR_POWER, *out, exponent, start);
}

/* Mathematica's Subscript[x, 1] is x_1. */
static lr_status spell_subscript_call(lr_parser *p, size_t *end)
{
    lr_token t = lr_parser_after(p, &p->token);
    size_t size = 0;
    for (bool first = true; t.kind == (first ? '[' : ','); first = false) {
        t = lr_parser_after(p, &t);
        const size_t more = t.end - t.start;
        if ((t.kind != LR_TOKEN_NAME && (first || t.kind != LR_TOKEN_NUMBER)) ||
            size + more + 2 >= LR_MAX_NAME)
            break;
        char piece[LR_MAX_NAME];
        if (t.kind == LR_TOKEN_NAME)
            LR_TRY(lr_names_spell(&p->names, piece, &t.end, p->text, &t));
        else
            (void)snprintf(piece, sizeof piece, "%.*s",
                           (int)LR_MIN(more, strspn(p->text->bytes + t.start, "0123456789")),
                           p->text->bytes + t.start);
        const int written =
            snprintf(p->spelling + size, LR_MAX_NAME - size, "%s%s", first ? "" : "_", piece);
        size = LR_MIN(size + (size_t)written, LR_MAX_NAME - 1);
        t = lr_parser_after(p, &t);
    }
    *end = t.end;
    return t.kind == ']' && size
               ? LR_OK
               : LR_REFUSE(p, "expected a name with indices, as in Subscript[x, 1]");
}

/* Whether a new word is part of a statement, such as the for of `for i from 1`. */
static bool is_keyword(const lr_parser *p, size_t end)
{
    const lr_token next = lr_parser_token(p, p->text, end);
    const bool joined = !next.after_break && (next.kind == LR_TOKEN_NAME ||
                                              next.kind == LR_TOKEN_NUMBER || next.kind == '"');
    if (is_strict(p) && p->spelling[1] &&
        (joined || (p->token.start == p->statement_start && next.after_break && p->names.closed)))
        return true;
    return (joined || (!next.after_break && lr_closing_bracket(next.kind))) &&
           lr_parser_sees(
               p,
               "if then else for while do in to by and or not mod div proc function def "
               "return local global let where such ring qring ideal poly list module int variable");
}

lr_status lr_parse_new_name(lr_parser *p, const lr_expr **out, size_t end)
{
    const char *word = p->text->bytes + p->token.start, after = p->text->bytes[end];
    const size_t size = p->token.end - p->token.start;
    size_t first;
    lr_name *name;
    if (p->names.closed && !p->in_constant && end == p->token.end && size < LR_MAX_NAME) {
        const size_t splits = lr_names_splits(&p->names, &first, word, size);
        if (splits > 1)
            return LR_REFUSE(
                p, "%s is ambiguous: it is a product of variables in several ways; write *",
                p->spelling);
        if (splits)
            return parse_word_piece(p, out, first);
    }
    if (is_keyword(p, end))
        return LR_REFUSE(p,
                         "%s is not understood here; if it is a variable, declare it and write *",
                         p->spelling);
    if (after == '[' ||
        (after == '(' && lr_is_letter(p->spelling[0]) && lr_is_letter(p->spelling[1])))
        return refuse_function(p, p->spelling);
    if (p->names.closed && !p->in_constant)
        return lr_names_refuse(&p->names, p->spelling, lr_parser_spot(p));
    LR_TRY(lr_names_add(&p->names, &name, p->spelling, LR_UNDECLARED, lr_parser_spot(p)));
    return use_name(p, out, name, end);
}

lr_status lr_parse_old_name(lr_parser *p, const lr_expr **out, size_t *end)
{
    *out = NULL;
    LR_TRY(lr_names_spell(&p->names, p->spelling, end, p->text, &p->token));
    if (p->text->bytes[*end] == '[' && lr_parser_sees(p, "Subscript"))
        LR_TRY(spell_subscript_call(p, end));
    lr_name *name = lr_names_find(&p->names, p->spelling, strlen(p->spelling));
    /* A label I does not hide the number, unless it is an ideal by now. */
    const bool known =
        name && (name->kind != LR_LABEL || strcmp(name->key, "I") != 0 || name->shape == LR_IDEAL ||
                 (name->shape && lr_parser_has(p, LR_PROGRAM)));
    return known ? use_name(p, out, name, *end) : LR_OK;
}

bool lr_sees_function(const lr_parser *p)
{
    char word[LR_MAX_NAME];
    const char *text = p->text->bytes + p->token.start;
    (void)snprintf(word, sizeof word, "%.*s",
                   (int)LR_MIN(lr_count_letters(text + (*text == '\\')), 20),
                   text + (*text == '\\'));
    return p->token.kind == LR_TOKEN_NAME && lr_is_function_name(word);
}
