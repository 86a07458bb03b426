/* What a power is made of: numbers, names, calls and brackets. */
#include "read/parser.h"

#include <stdio.h>
#include <string.h>

typedef enum { CALL_PLAIN, CALL_RECIPROCAL, CALL_ROOT, CALL_NUMBER, CALL_EQUATION } call_style;

typedef struct {
    const char *names;
    call_style style;
    lr_expr_kind kind; /* of the function, or of the operation if there is a second argument */
} known_call;

static const known_call known_calls[] = {
    {"exp Exp", CALL_PLAIN, LR_EXPR_EXP},
    {"log Log ln", CALL_PLAIN, LR_EXPR_LOG},
    {"sin Sin", CALL_PLAIN, LR_EXPR_SIN},
    {"cos Cos", CALL_PLAIN, LR_EXPR_COS},
    {"tan Tan", CALL_PLAIN, LR_EXPR_TAN},
    {"cot Cot", CALL_PLAIN, LR_EXPR_COT},
    {"sinh Sinh", CALL_PLAIN, LR_EXPR_SINH},
    {"cosh Cosh", CALL_PLAIN, LR_EXPR_COSH},
    {"tanh Tanh", CALL_PLAIN, LR_EXPR_TANH},
    {"atan arctan ArcTan", CALL_PLAIN, LR_EXPR_ATAN},
    {"sec Sec", CALL_RECIPROCAL, LR_EXPR_COS},
    {"csc Csc", CALL_RECIPROCAL, LR_EXPR_SIN},
    {"coth Coth", CALL_RECIPROCAL, LR_EXPR_TANH},
    {"sqrt Sqrt", CALL_ROOT, LR_EXPR_POWER},
    {"Rational Fraction Integer S QQ big number", CALL_NUMBER, LR_EXPR_QUOTIENT},
    {"Power Pow pow", CALL_NUMBER, LR_EXPR_POWER},
    {"Eq Equal", CALL_EQUATION, LR_EXPR_SUM}};

/* An expression in brackets, and a second one if `second` is not NULL and a comma follows. */
static lr_status parse_bracketed(lr_parser *p, const lr_expr **out, const lr_expr **second)
{
    const int close = lr_closing_bracket(p->token.kind);
    const size_t open = p->token.start;
    if (!close)
        return LR_EXPECTED(p, "an argument in brackets");
    lr_parser_advance(p);
    p->brackets++;
    LR_TRY(lr_parse_sum(p, out));
    if (second && lr_parser_take(p, ','))
        LR_TRY(lr_parse_sum(p, second));
    p->brackets--;
    return lr_parser_close(p, close, open);
}

static lr_status reciprocal_tree(lr_parser *p, const lr_expr **e, size_t at)
{
    const lr_expr *one;
    LR_TRY(lr_parse_small(p, &one, 1));
    return lr_parse_operation(p, e, LR_EXPR_QUOTIENT, one, *e, at);
}

/* A NULL order stands for 2. */
static lr_status root_tree(lr_parser *p, const lr_expr **e, const lr_expr *order, size_t at)
{
    if (!order)
        LR_TRY(lr_parse_small(p, &order, 2));
    LR_TRY(reciprocal_tree(p, &order, at));
    return lr_parse_operation(p, e, LR_EXPR_POWER, *e, order, at);
}

/* The exponent of sin^2(x). */
static lr_status parse_function_power(lr_parser *p, const lr_expr **out)
{
    if (p->token.kind == LR_TOKEN_SUPERSCRIPT)
        LR_TRY(lr_parse_number(p, out));
    else if (lr_parser_take(p, '^'))
        LR_TRY(p->token.kind == LR_TOKEN_NUMBER ? lr_parse_number(p, out)
                                                : parse_bracketed(p, out, NULL));
    if (*out && (!lr_expr_is_integer(*out) || mpq_sgn((*out)->number) <= 0))
        return LR_REFUSE(p, "this power of a function is ambiguous: put it after the argument");
    return LR_OK;
}

static lr_status parse_call(lr_parser *p, const lr_expr **out, const known_call *call)
{
    const size_t at = p->token.start;
    const lr_expr *second = NULL, *power = NULL;
    if (call->style <= CALL_RECIPROCAL)
        LR_TRY(parse_function_power(p, &power));
    LR_TRY(parse_bracketed(p, out, call->style >= CALL_NUMBER ? &second : NULL));
    if (call->style == CALL_ROOT)
        return root_tree(p, out, NULL, at);
    if (second)
        return call->style == CALL_EQUATION
                   ? lr_parse_difference(p, out, *out, second)
                   : lr_parse_operation(p, out, call->kind, *out, second, at);
    if (call->style <= CALL_RECIPROCAL)
        LR_TRY(lr_expr_unary(p->pool, out, call->kind, *out));
    if (call->style == CALL_RECIPROCAL)
        LR_TRY(reciprocal_tree(p, out, at));
    return power ? lr_parse_operation(p, out, LR_EXPR_POWER, *out, power, at) : LR_OK;
}

/* ---- LaTeX */

/* An argument in braces, or one digit, as in \frac12. */
static lr_status parse_latex_argument(lr_parser *p, const lr_expr **out)
{
    const char first = p->text->bytes[p->token.start];
    if (!lr_is_digit(first))
        return parse_bracketed(p, out, NULL);
    lr_parser_seek(p, p->token.start + 1);
    return lr_parse_small(p, out, first - '0');
}

static lr_status parse_latex_fraction(lr_parser *p, const lr_expr **out)
{
    const lr_expr *bottom;
    lr_parser_advance(p);
    LR_TRY(parse_latex_argument(p, out));
    const size_t at = p->token.start;
    LR_TRY(parse_latex_argument(p, &bottom));
    return lr_parse_operation(p, out, LR_EXPR_QUOTIENT, *out, bottom, at);
}

static lr_status parse_radical(lr_parser *p, const lr_expr **out)
{
    const size_t at = p->token.start;
    const lr_expr *order = NULL;
    lr_parser_advance(p);
    if (p->token.kind == '[')
        LR_TRY(parse_bracketed(p, &order, NULL));
    LR_TRY(p->token.kind == LR_TOKEN_NUMBER ? lr_parse_number(p, out)
                                            : parse_bracketed(p, out, NULL));
    return root_tree(p, out, order, at);
}

/* ---- Names */

static lr_status use_name(lr_parser *p, const lr_expr **out, lr_name *name, size_t end)
{
    *out = name->node;
    if (name->kind != LR_LABEL) {
        p->last_name = name;
    } else if (name->guessed || name->item_count != 1) {
        return LR_REFUSE(p,
                         name->item_count != 1
                             ? "%s is not the name of one polynomial"
                             : "%s is ambiguous: it may be a label or a variable; define it with "
                               ":= or declare the variables with --vars",
                         name->shown);
    } else {
        *out = p->items[name->first_item].value;
        p->items[name->first_item].tree = NULL;
        LR_TRY(lr_parse_repeat(p, *out));
    }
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
    p->token.end = p->token.start + strspn(word + size, "0123456789");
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

/* Whether the name is one that every reader of mathematics knows. If so it is read. */
static lr_status parse_known_word(lr_parser *p, bool *found, const lr_expr **out, size_t end)
{
    const size_t size = strlen(p->spelling);
    const lr_token next = lr_token_at(p->text, end);
    *found = true;
    *out = lr_is_among(p->spelling, size, "pi Pi \xCF\x80") ? &lr_expr_pi
           : lr_is_among(p->spelling, size, "I ii im")      ? &lr_expr_i
                                                            : NULL;
    if (*out) {
        lr_parser_seek(p, end);
        return LR_OK;
    }
    const bool euler =
        p->token.letter == 'e' || (lr_is_among(p->spelling, size, "e E") && next.kind == '^' &&
                                   lr_parser_after(p, &next).kind != LR_TOKEN_NUMBER);
    if (euler) {
        lr_parser_seek(p, end);
        LR_TRY(lr_parser_take(p, '^') ? lr_parse_exponent(p, out) : lr_parse_small(p, out, 1));
        return lr_expr_unary(p->pool, out, LR_EXPR_EXP, *out);
    }
    for (const known_call *call = known_calls; call < known_calls + LR_COUNT(known_calls); call++)
        if (lr_is_among(p->spelling, size, call->names) &&
            (call->style < CALL_NUMBER || lr_closing_bracket(next.kind))) {
            lr_parser_seek(p, end);
            return parse_call(p, out, call);
        }
    *found = false;
    return LR_OK;
}

static lr_status parse_new_name(lr_parser *p, const lr_expr **out, size_t end)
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
    if (after == '[' ||
        (after == '(' && lr_is_letter(p->spelling[0]) && lr_is_letter(p->spelling[1])))
        return LR_REFUSE(p, "the function %s is not known; for a product write *", p->spelling);
    if (p->names.closed && !p->in_constant)
        return lr_names_refuse(&p->names, p->spelling, lr_parser_spot(p));
    LR_TRY(lr_names_add(&p->names, &name, p->spelling, LR_UNDECLARED, lr_parser_spot(p)));
    return use_name(p, out, name, end);
}

static lr_status parse_name(lr_parser *p, const lr_expr **out)
{
    size_t end;
    bool found = false;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    if (p->text->bytes[end] == '[' && lr_parser_sees(p, "Subscript"))
        LR_TRY(spell_subscript_call(p, &end));
    lr_name *name = lr_names_find(&p->names, p->spelling, strlen(p->spelling));
    /* An ideal is often called I, and that does not hide the number. */
    if (name && (name->kind != LR_LABEL || strcmp(name->key, "I") != 0))
        return use_name(p, out, name, end);
    if (p->token.start >= p->word_end)
        LR_TRY(parse_known_word(p, &found, out, end));
    return found ? LR_OK : parse_new_name(p, out, end);
}

lr_status lr_parse_operand(lr_parser *p, const lr_expr **out)
{
    switch (p->token.kind) {
    case LR_TOKEN_NUMBER:
    case LR_TOKEN_VULGAR:
        return lr_parse_number(p, out);
    case LR_TOKEN_NAME:
        return parse_name(p, out);
    case LR_TOKEN_FRAC:
        return parse_latex_fraction(p, out);
    case LR_TOKEN_ROOT:
        return parse_radical(p, out);
    default:
        return lr_closing_bracket(p->token.kind) ? parse_bracketed(p, out, NULL)
                                                 : LR_EXPECTED(p, "a number, a name or a bracket");
    }
}
