/* The functions and constants that need no declaration, in the spellings of all systems. */
#include "read/parser.h"

#include <string.h>

enum { MAX_FACTORIAL = 200000, MAX_BINOMIAL_DEGREE = 100000 };

static const lr_word known_words[] = {
    {"pi Pi \xCF\x80", LR_WORD_CONSTANT, LR_EXPR_PI, LR_ALWAYS},
    {"I ii im", LR_WORD_CONSTANT, LR_EXPR_I, LR_ALWAYS},
    {"EulerGamma euler_gamma Euler", LR_WORD_CONSTANT, LR_EXPR_EULER, LR_ALWAYS},
    {"e E", LR_WORD_E, LR_EXPR_EXP, LR_IF_RAISED},
    {"exp Exp", LR_WORD_FUNCTION, LR_EXPR_EXP, LR_ALWAYS},
    {"log Log ln", LR_WORD_FUNCTION, LR_EXPR_LOG, LR_ALWAYS},
    {"sin Sin", LR_WORD_FUNCTION, LR_EXPR_SIN, LR_ALWAYS},
    {"cos Cos", LR_WORD_FUNCTION, LR_EXPR_COS, LR_ALWAYS},
    {"tan Tan", LR_WORD_FUNCTION, LR_EXPR_TAN, LR_ALWAYS},
    {"cot Cot", LR_WORD_FUNCTION, LR_EXPR_COT, LR_ALWAYS},
    {"sinh Sinh", LR_WORD_FUNCTION, LR_EXPR_SINH, LR_ALWAYS},
    {"cosh Cosh", LR_WORD_FUNCTION, LR_EXPR_COSH, LR_ALWAYS},
    {"tanh Tanh", LR_WORD_FUNCTION, LR_EXPR_TANH, LR_ALWAYS},
    {"atan arctan ArcTan", LR_WORD_FUNCTION, LR_EXPR_ATAN, LR_ALWAYS},
    {"asin arcsin ArcSin", LR_WORD_FUNCTION, LR_EXPR_ASIN, LR_IF_CALLED},
    {"acos arccos ArcCos", LR_WORD_FUNCTION, LR_EXPR_ACOS, LR_IF_CALLED},
    {"asinh arcsinh arsinh ArcSinh", LR_WORD_FUNCTION, LR_EXPR_ASINH, LR_IF_CALLED},
    {"acosh arccosh arcosh ArcCosh", LR_WORD_FUNCTION, LR_EXPR_ACOSH, LR_IF_CALLED},
    {"atanh arctanh artanh ArcTanh", LR_WORD_FUNCTION, LR_EXPR_ATANH, LR_IF_CALLED},
    {"gamma Gamma GAMMA \xCE\x93", LR_WORD_FUNCTION, LR_EXPR_GAMMA, LR_IF_ALWAYS_CALLED},
    {"zeta Zeta \xCE\xB6", LR_WORD_FUNCTION, LR_EXPR_ZETA, LR_IF_ALWAYS_CALLED},
    {"psi Psi \xCF\x88", LR_WORD_POLYGAMMA, LR_EXPR_POLYGAMMA, LR_IF_ALWAYS_CALLED},
    {"polygamma PolyGamma digamma", LR_WORD_POLYGAMMA, LR_EXPR_POLYGAMMA, LR_IF_CALLED},
    {"trigamma", LR_WORD_TRIGAMMA, LR_EXPR_POLYGAMMA, LR_IF_CALLED},
    {"factorial Factorial", LR_WORD_FACTORIAL, LR_EXPR_GAMMA, LR_IF_CALLED},
    {"binomial Binomial", LR_WORD_BINOMIAL, LR_EXPR_GAMMA, LR_IF_CALLED},
    {"sec Sec", LR_WORD_RECIPROCAL, LR_EXPR_COS, LR_ALWAYS},
    {"csc Csc", LR_WORD_RECIPROCAL, LR_EXPR_SIN, LR_ALWAYS},
    {"coth Coth", LR_WORD_RECIPROCAL, LR_EXPR_TANH, LR_ALWAYS},
    {"sqrt Sqrt", LR_WORD_ROOT, LR_EXPR_POWER, LR_ALWAYS},
    {"expand Expand", LR_WORD_SAME, LR_EXPR_SUM, LR_IF_CALLED},
    {"Rational Fraction Integer S QQ big number bigint", LR_WORD_OPERATION, LR_EXPR_QUOTIENT,
     LR_IF_CALLED},
    {"Power Pow pow", LR_WORD_OPERATION, LR_EXPR_POWER, LR_IF_CALLED},
    {"Eq Equal", LR_WORD_EQUATION, LR_EXPR_SUM, LR_IF_CALLED}};

/* ---- Telling a word from a name */

/* Whether an argument follows a word such as gamma, which is a variable in gamma[1] and gamma (x).
 * A Greek letter may have a power between, as in \Gamma^2(x), and space, as in \Gamma \left(x. */
static bool has_argument(const lr_parser *p, const lr_source *text, const lr_token *word)
{
    const char *bytes = text->bytes + word->start;
    lr_token t = lr_parser_token(p, text, word->end);
    if (lr_is_letter(*bytes) && t.kind == '[' && lr_token_is(text, word, "psi")) {
        const char *rest = text->bytes + t.end;
        return strncmp(rest + strspn(rest, "0123456789"), "](", 2) == 0;
    }
    if (lr_is_letter(*bytes))
        return !t.after_space && (t.kind == '(' || (t.kind == '[' && *bytes <= 'Z'));
    if (t.kind == '^' || t.kind == LR_TOKEN_SUPERSCRIPT) {
        const char *rest = text->bytes + t.end;
        const size_t power = *rest == '{' ? strspn(rest, "{()0123456789") + 1 : lr_is_digit(*rest);
        t = lr_parser_token(p, text, LR_MIN(t.end + power, text->size));
    }
    return t.kind == '(' && !t.after_break && bytes[1] != '[';
}

/* Whether the next word has an argument wherever it occurs. If not, it is a variable. */
static lr_status is_always_called(lr_parser *p, bool *out, const lr_word *word)
{
    const size_t size = p->token.end - p->token.start;
    const uint64_t bit = UINT64_C(1) << (word - known_words);
    *out = has_argument(p, p->text, &p->token);
    if (!*out || p->names.closed || p->always_called & bit)
        return LR_OK;
    for (const lr_source *text = p->texts; *out && text < p->texts + p->text_count; text++)
        for (lr_token t = lr_parser_token(p, text, 0); *out && t.kind != LR_TOKEN_END;
             t = lr_parser_token(p, text, t.end)) {
            if (t.kind == LR_TOKEN_NAME && t.end - t.start == size && text->bytes[t.end - 1] != '_')
                *out = memcmp(text->bytes + t.start, p->text->bytes + p->token.start, size) != 0 ||
                       has_argument(p, text, &t);
            LR_TRY(lr_checkpoint(p->pool));
        }
    p->always_called |= *out ? bit : 0;
    return LR_OK;
}

/* Whether the e or E that is next is exp(1). */
static bool is_base_of_exp(lr_parser *p, const lr_token *next)
{
    if (p->token.letter == 'e' || lr_parser_sees(p, p->dialect->e) ||
        (next->kind == '^' && lr_parser_after(p, next).kind != LR_TOKEN_NUMBER))
        return true;
    if (!lr_parser_sees(p, "E") || p->in_constant || !(p->names.closed || p->e_is_number))
        return false;
    if (!p->names_given)
        lr_parser_note(p, LR_NOTE_E, p->token.start,
                       "E was read as exp(1); declare it if it is a parameter");
    return true;
}

lr_status lr_find_word(lr_parser *p, const lr_word **out, size_t end)
{
    const size_t stem = strcspn(p->spelling, "(["), size = strlen(p->spelling);
    const bool small_i = lr_parser_has(p, LR_SMALL_I) && lr_parser_sees(p, "i");
    const lr_word *word = known_words;
    *out = NULL;
    while (!lr_is_among(small_i ? "I" : p->spelling, stem, word->names))
        if (++word == known_words + LR_COUNT(known_words))
            return LR_OK;
    const lr_token next = lr_parser_after(p, &p->token);
    const lr_name *hiding = lr_names_find(&p->names, p->spelling, stem);
    bool meant = stem == size && end == p->token.end;
    if (word->when == LR_IF_RAISED)
        meant &= is_base_of_exp(p, &next);
    else if (word->when == LR_IF_CALLED)
        meant = lr_closing_bracket(next.kind) || p->text->bytes[p->token.start] == '\\';
    else if (word->when == LR_IF_ALWAYS_CALLED && !hiding)
        LR_TRY(is_always_called(p, &meant, word));
    *out = meant && (!hiding || hiding->kind == LR_LABEL) ? word : NULL;
    return LR_OK;
}

/* ---- Their trees */

static lr_status shifted_tree(lr_parser *p, const lr_expr **out, const lr_expr *e, int32_t by,
                              size_t at)
{
    const lr_expr *number;
    LR_TRY(lr_expr_ratio(p->pool, &number, by, 1));
    *out = e;
    return by ? lr_parse_operation(p, out, LR_EXPR_SUM, e, number, at) : LR_OK;
}

static bool is_natural_number(const lr_expr *e)
{
    return lr_expr_is_integer(e) && mpq_sgn(e->number) >= 0;
}

static lr_status take_count(lr_parser *p, uint32_t *out, const lr_expr *e, uint32_t limit,
                            size_t at)
{
    if (mpz_cmp_ui(mpq_numref(e->number), limit) > 0)
        return LR_FAIL_AT(p->pool, LR_LIMIT, ((lr_spot){p->text, at}),
                          "the argument is past the limit of %u", (unsigned)limit);
    *out = (uint32_t)mpz_get_ui(mpq_numref(e->number));
    return LR_OK;
}

lr_status lr_factorial_tree(lr_parser *p, const lr_expr **e, size_t at)
{
    uint32_t n;
    if (is_natural_number(*e)) {
        LR_TRY(take_count(p, &n, *e, MAX_FACTORIAL, at));
        return lr_parse_factorial(p, e, n, at);
    }
    LR_TRY(shifted_tree(p, e, *e, 1, at));
    return lr_expr_unary(p->pool, e, LR_EXPR_GAMMA, *e);
}

static lr_status reciprocal_tree(lr_parser *p, const lr_expr **e, size_t at)
{
    const lr_expr *one;
    LR_TRY(lr_parse_small(p, &one, 1));
    return lr_parse_operation(p, e, LR_EXPR_QUOTIENT, one, *e, at);
}

/* x (x - 1) ... (x - k + 1) / k! */
static lr_status binomial_polynomial(lr_parser *p, const lr_expr **e, uint32_t k, size_t at)
{
    const lr_expr *x = *e, *factor;
    lr_exprs factors = {0};
    if (lr_expr_is_integer(x))
        return lr_parse_binomial(p, e, mpq_numref(x->number), k, at);
    LR_TRY(lr_parse_factorial(p, e, k, at));
    LR_TRY(reciprocal_tree(p, e, at));
    LR_TRY(lr_exprs_push(p->scratch, &factors, *e));
    for (uint32_t i = 0; i < k; i++) {
        LR_TRY(lr_parse_repeat(p, x));
        LR_TRY(shifted_tree(p, &factor, x, -(int32_t)i, at));
        LR_TRY(x->number ? lr_parse_operation(p, factors.items, LR_EXPR_PRODUCT, factors.items[0],
                                              factor, at)
                         : lr_exprs_push(p->scratch, &factors, factor));
    }
    return lr_expr_nary(p->pool, e, LR_EXPR_PRODUCT, factors.items, factors.count);
}

lr_status lr_binomial_tree(lr_parser *p, const lr_expr **e, const lr_expr *k, size_t at)
{
    const lr_expr *rest;
    uint32_t degree;
    if (is_natural_number(k)) {
        LR_TRY(take_count(p, &degree, k, MAX_BINOMIAL_DEGREE, at));
        return binomial_polynomial(p, e, degree, at);
    }
    if (lr_expr_is_integer(*e) && !is_natural_number(*e))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, at}),
                          "the binomial of a negative integer needs a natural second argument");
    if (lr_expr_is_integer(k))
        return lr_parse_small(p, e, 0);
    LR_TRY(lr_parse_repeat(p, *e));
    LR_TRY(lr_parse_repeat(p, k));
    LR_TRY(lr_parse_difference(p, &rest, *e, k));
    LR_TRY(lr_factorial_tree(p, e, at));
    LR_TRY(lr_factorial_tree(p, &k, at));
    LR_TRY(lr_factorial_tree(p, &rest, at));
    LR_TRY(lr_parse_operation(p, &rest, LR_EXPR_PRODUCT, k, rest, at));
    return lr_parse_operation(p, e, LR_EXPR_QUOTIENT, *e, rest, at);
}

lr_status lr_root_tree(lr_parser *p, const lr_expr **e, const lr_expr *order, size_t at)
{
    if (!order)
        LR_TRY(lr_parse_small(p, &order, 2));
    LR_TRY(reciprocal_tree(p, &order, at));
    return lr_parse_operation(p, e, LR_EXPR_POWER, *e, order, at);
}

static lr_status polygamma_tree(lr_parser *p, const lr_expr **e, const lr_expr *order,
                                const lr_expr *argument, size_t at)
{
    uint32_t unused;
    if (!is_natural_number(order))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, at}),
                          "the order of polygamma must be a natural number");
    LR_TRY(take_count(p, &unused, order, MAX_FACTORIAL, at));
    return lr_expr_binary(p->pool, e, LR_EXPR_POLYGAMMA, order, argument);
}

lr_status lr_call_tree(lr_parser *p, const lr_expr **e, const lr_word *word, const lr_expr *second,
                       size_t at)
{
    const lr_expr *order;
    switch (word->style) {
    case LR_WORD_ROOT:
        return lr_root_tree(p, e, NULL, at);
    case LR_WORD_FACTORIAL:
        return lr_factorial_tree(p, e, at);
    case LR_WORD_SAME:
        return LR_OK;
    case LR_WORD_TRIGAMMA:
    case LR_WORD_POLYGAMMA:
        LR_TRY(lr_parse_small(p, &order, word->style == LR_WORD_TRIGAMMA));
        return polygamma_tree(p, e, second ? *e : order, second ? second : *e, at);
    case LR_WORD_BINOMIAL:
        return second ? lr_binomial_tree(p, e, second, at)
                      : LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, at}),
                                   "binomial takes two arguments");
    case LR_WORD_OPERATION:
        p->typed_numbers = true;
        return second ? lr_parse_operation(p, e, word->kind, *e, second, at) : LR_OK;
    case LR_WORD_EQUATION:
        return second ? lr_parse_difference(p, e, *e, second) : LR_OK;
    default:
        LR_TRY(lr_expr_unary(p->pool, e, word->kind, *e));
        return word->style == LR_WORD_RECIPROCAL ? reciprocal_tree(p, e, at) : LR_OK;
    }
}
