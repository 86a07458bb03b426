/* Sums, products, powers, calls and brackets, by recursive descent. */
#include "read/parser.h"

#include <string.h>

static bool take_signs(lr_parser *p)
{
    bool negative = false;
    for (; p->token.kind == '+' || p->token.kind == '-'; lr_parser_advance(p))
        negative ^= p->token.kind == '-';
    return negative;
}

/* ---- Brackets and calls */

static lr_status parse_operand(lr_parser *p, const lr_expr **out);
static lr_status parse_power(lr_parser *p, const lr_expr **out);
static lr_status parse_exponent(lr_parser *p, const lr_expr **out);

static bool starts_factor(const lr_token *t)
{
    return (t->kind >= LR_TOKEN_NAME && t->kind <= LR_TOKEN_DIFFERENTIAL) ||
           lr_closing_bracket(t->kind);
}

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

/* A number that another may follow, as in \sin^2 3x. */
static lr_status parse_digit(lr_parser *p, const lr_expr **out)
{
    uint32_t count;
    LR_TRY(lr_parse_count(p, &count));
    return lr_expr_ratio(p->pool, out, (int32_t)count, 1);
}

/* The 2 \pi z of \sin 2 \pi z: factors up to the first that holds a variable. More would be in
 * doubt, unless it is another function or a differential. */
static lr_status parse_bare_argument(lr_parser *p, const lr_expr **out)
{
    const size_t at = p->token.start;
    const lr_expr *factor;
    bool more = true, differential = false;
    if (p->token.after_break || !(starts_factor(&p->token) || p->token.kind == LR_TOKEN_NUMBER))
        return LR_EXPECTED(p, "an argument in brackets");
    for (*out = NULL; more && !differential;) {
        const size_t uses = p->variable_uses;
        LR_TRY(parse_power(p, &factor));
        LR_TRY(*out ? lr_parse_operation(p, &factor, LR_EXPR_PRODUCT, *out, factor, at) : LR_OK);
        *out = factor;
        p->in_form = true;
        LR_TRY(lr_take_differentials(p, &differential, false));
        more = starts_factor(&p->token) && !p->token.after_break && !lr_sees_function(p);
        if (p->token.kind == '/' ||
            (more && !differential &&
             (p->variable_uses > uses || lr_closing_bracket(p->token.kind))))
            return LR_REFUSE(p,
                             "this is ambiguous: put brackets around the argument of the function");
    }
    return LR_OK;
}

/* The exponent of sin^2(x). */
static lr_status parse_function_power(lr_parser *p, const lr_expr **out)
{
    if (p->token.kind == LR_TOKEN_SUPERSCRIPT)
        LR_TRY(lr_parse_number(p, out));
    else if (lr_parser_take(p, '^'))
        LR_TRY(p->token.kind == LR_TOKEN_NUMBER ? parse_digit(p, out)
                                                : parse_bracketed(p, out, NULL));
    if (*out && (!lr_expr_is_integer(*out) || mpq_sgn((*out)->number) <= 0))
        return LR_REFUSE(p, "this power of a function is ambiguous: put it after the argument");
    return LR_OK;
}

/* The order in psi[1](x) and \psi^{(1)}(x). */
static lr_status parse_polygamma_order(lr_parser *p, const lr_expr **out, bool indexed)
{
    if (strncmp(p->text->bytes + p->token.start, "^{(", 3) == 0)
        lr_parser_advance(p);
    else if (!indexed || p->token.kind != '[')
        return LR_OK;
    return parse_bracketed(p, out, NULL);
}

static lr_status parse_call(lr_parser *p, const lr_expr **out, const lr_word *word)
{
    const size_t at = p->token.start;
    const bool indexed = lr_parser_sees(p, "psi");
    const lr_expr *order = NULL, *second = NULL, *power = NULL;
    lr_parser_advance(p);
    if (word->style == LR_WORD_POLYGAMMA)
        LR_TRY(parse_polygamma_order(p, &order, indexed));
    if (word->style <= LR_WORD_POLYGAMMA)
        LR_TRY(parse_function_power(p, &power));
    if (!order && word->when != LR_IF_ALWAYS_CALLED && word->style <= LR_WORD_RECIPROCAL &&
        !lr_closing_bracket(p->token.kind))
        LR_TRY(parse_bare_argument(p, out));
    else
        LR_TRY(parse_bracketed(p, order ? &second : out,
                               !order && word->style >= LR_WORD_POLYGAMMA ? &second : NULL));
    p->in_form |= word->style < LR_WORD_SAME;
    *out = order ? order : *out;
    LR_TRY(lr_call_tree(p, out, word, second, at));
    return power ? lr_parse_operation(p, out, LR_EXPR_POWER, *out, power, at) : LR_OK;
}

/* ---- LaTeX */

/* An argument in braces, or one character or command, as in \frac1z and \frac\pi2. */
static lr_status parse_latex_argument(lr_parser *p, const lr_expr **out)
{
    const char first = p->text->bytes[p->token.start];
    if (lr_is_digit(first)) {
        lr_parser_seek(p, p->token.start + 1);
        return lr_parse_small(p, out, first - '0');
    }
    if (p->token.kind != LR_TOKEN_NAME || lr_sees_function(p))
        return parse_bracketed(p, out, NULL);
    if (lr_is_letter(first))
        p->token.end = p->token.start + 1;
    return strchr("_^([", p->text->bytes[p->token.end]) && p->text->bytes[p->token.end]
               ? LR_REFUSE(p, "this is ambiguous: put braces around the argument")
               : parse_operand(p, out);
}

static lr_status parse_latex_fraction(lr_parser *p, const lr_expr **out)
{
    const bool binomial = p->token.kind == LR_TOKEN_BINOM;
    const lr_expr *bottom;
    lr_parser_advance(p);
    LR_TRY(parse_latex_argument(p, out));
    const size_t at = p->token.start;
    LR_TRY(parse_latex_argument(p, &bottom));
    p->in_form |= !bottom->number;
    return binomial ? lr_binomial_tree(p, out, bottom, at)
                    : lr_parse_operation(p, out, LR_EXPR_QUOTIENT, *out, bottom, at);
}

static lr_status parse_radical(lr_parser *p, const lr_expr **out)
{
    const size_t at = p->token.start;
    const lr_expr *order = NULL;
    lr_parser_advance(p);
    if (p->token.kind == '[')
        LR_TRY(parse_bracketed(p, &order, NULL));
    LR_TRY(p->token.kind == LR_TOKEN_NUMBER ? lr_parse_number(p, out)
                                            : parse_latex_argument(p, out));
    return lr_root_tree(p, out, order, at);
}

/* ---- Operands */

static lr_status parse_word(lr_parser *p, const lr_expr **out, const lr_word *word)
{
    if (word->style > LR_WORD_E)
        return parse_call(p, out, word);
    lr_parser_advance(p);
    if (word->style == LR_WORD_CONSTANT) {
        *out = word->kind == LR_EXPR_PI  ? &lr_expr_pi
               : word->kind == LR_EXPR_I ? &lr_expr_i
                                         : &lr_expr_euler;
        return LR_OK;
    }
    p->in_form = true;
    LR_TRY(lr_parser_take(p, '^') ? parse_exponent(p, out) : lr_parse_small(p, out, 1));
    return lr_expr_unary(p->pool, out, LR_EXPR_EXP, *out);
}

/* In Singular 2/3 is one number, except as an exponent, where that would be an error. */
static lr_status parse_numeral(lr_parser *p, const lr_expr **out)
{
    const char *after = p->text->bytes + p->token.end;
    const bool fraction = *after == '/' && lr_is_digit(after[1]) &&
                          lr_parser_has(p, LR_SINGULAR_NUMBERS) &&
                          p->token.start != p->exponent_start;
    const lr_expr *bottom;
    LR_TRY(lr_parse_number(p, out));
    if (!fraction || !lr_parser_take(p, '/'))
        return LR_OK;
    LR_TRY(lr_parse_number(p, &bottom));
    return lr_parse_operation(p, out, LR_EXPR_QUOTIENT, *out, bottom, p->previous_end - 1);
}

static lr_status parse_name(lr_parser *p, const lr_expr **out)
{
    const lr_word *word = NULL;
    size_t end;
    LR_TRY(lr_parse_old_name(p, out, &end));
    if (*out)
        return LR_OK;
    if (p->token.start >= p->word_end)
        LR_TRY(lr_find_word(p, &word, end));
    return word ? parse_word(p, out, word) : lr_parse_new_name(p, out, end);
}

static lr_status parse_operand(lr_parser *p, const lr_expr **out)
{
    switch (p->token.kind) {
    case LR_TOKEN_NUMBER:
    case LR_TOKEN_VULGAR:
        return parse_numeral(p, out);
    case LR_TOKEN_NAME:
        return parse_name(p, out);
    case LR_TOKEN_EULER:
        *out = &lr_expr_euler;
        lr_parser_advance(p);
        return LR_OK;
    case LR_TOKEN_FRAC:
    case LR_TOKEN_BINOM:
        return parse_latex_fraction(p, out);
    case LR_TOKEN_ROOT:
        return parse_radical(p, out);
    default:
        return lr_closing_bracket(p->token.kind) ? parse_bracketed(p, out, NULL)
                                                 : LR_EXPECTED(p, "a number, a name or a bracket");
    }
}

/* ---- Powers */

/* Whether the operand at `start` is glued to a number or a name before it, as in 2x. */
static bool is_glued(const lr_parser *p, size_t start)
{
    const char *text = p->text->bytes + start;
    return start > 0 && lr_is_letter(*text) && (lr_is_letter(text[-1]) || lr_is_digit(text[-1]));
}

/* What follows the ^ of a dialect in which an exponent is no power itself. */
static lr_status parse_single_exponent(lr_parser *p, const lr_expr **out)
{
    const bool negative = take_signs(p);
    p->exponent_start = p->token.start;
    LR_TRY(parse_operand(p, out));
    if (p->token.kind == '^' && lr_parser_has(p, LR_POWERS_ONCE))
        return LR_REFUSE(p, "this power of a power is ambiguous: write brackets");
    return negative ? lr_parse_negation(p, out) : LR_OK;
}

static lr_status raise_operand(lr_parser *p, const lr_expr **out, size_t start)
{
    const size_t at = p->token.start;
    const lr_expr *exponent;
    if (lr_parser_has(p, LR_SINGULAR_NUMBERS) && p->token.kind == '^' && is_glued(p, start))
        return LR_REFUSE(p, "this is ambiguous: Singular raises the whole monomial, and others its "
                            "last letter; write *");
    if (start == p->exponent_start && p->text->bytes[at] == '^' && !lr_parser_has(p, LR_PROGRAM) &&
        !p->syntax_given)
        lr_parser_note(p, LR_NOTE_TOWER, at,
                       "a^b^c was read as a^(b^c); in Singular and Macaulay2 it is (a^b)^c");
    if (!lr_parser_take(p, '^'))
        LR_TRY(lr_parse_number(p, &exponent));
    else
        LR_TRY(lr_parser_has(p, LR_POWERS_LEFT | LR_POWERS_ONCE)
                   ? parse_single_exponent(p, &exponent)
                   : parse_exponent(p, &exponent));
    p->power_end = p->previous_end;
    p->in_form |=
        !(*out)->number && (!lr_expr_is_integer(exponent) || mpq_sgn(exponent->number) < 0);
    return lr_parse_operation(p, out, LR_EXPR_POWER, *out, exponent, at);
}

static lr_status parse_power(lr_parser *p, const lr_expr **out)
{
    const size_t start = p->token.start;
    if (++p->nesting > LR_MAX_NESTING)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "brackets and powers are nested past the limit of %d levels",
                          LR_MAX_NESTING);
    LR_TRY(parse_operand(p, out));
    if (lr_parser_take(p, '!'))
        LR_TRY(lr_factorial_tree(p, out, start));
    if (p->token.kind == LR_TOKEN_SUPERSCRIPT || p->token.kind == '^')
        do
            LR_TRY(raise_operand(p, out, start));
        while (p->token.kind == '^' && lr_parser_has(p, LR_POWERS_LEFT));
    p->nesting--;
    return LR_OK;
}

/* What follows a ^. */
static lr_status parse_exponent(lr_parser *p, const lr_expr **out)
{
    const bool negative = take_signs(p);
    p->exponent_start = p->token.start;
    LR_TRY(parse_power(p, out));
    return negative ? lr_parse_negation(p, out) : LR_OK;
}

/* ---- Products */

static lr_status take_factor(lr_parser *p, lr_open_term *product, bool divides)
{
    const size_t at = p->token.start, uses = p->variable_uses;
    const lr_expr *factor;
    bool differential = false;
    product->negative ^= take_signs(p);
    product->divides = divides;
    if (!divides)
        LR_TRY(lr_take_differentials(p, &differential, !product->last));
    LR_TRY(differential ? lr_parse_small(p, &factor, 1) : parse_power(p, &factor));
    return lr_add_factor(p, product, factor, p->variable_uses > uses, at);
}

lr_status lr_parse_product(lr_parser *p, const lr_expr **out)
{
    lr_open_term product;
    bool differential = false;
    LR_TRY(lr_open_product(p, &product));
    LR_TRY(take_factor(p, &product, false));
    for (;;) {
        const bool divides = p->token.kind == '/';
        if (divides && product.divides && p->token.end == p->token.start + 2 &&
            lr_parser_has(p, LR_JULIA_NUMBERS))
            return LR_REFUSE(p, "this is ambiguous: // binds tighter than /; write brackets");
        if (!lr_parser_take(p, '/') && !lr_parser_take(p, '*')) {
            if (!starts_factor(&p->token) || p->token.after_break)
                return lr_close_product(p, out, &product);
            LR_TRY(lr_take_differentials(p, &differential, false));
            if (differential)
                continue;
            LR_TRY(lr_check_juxtaposition(p, &product));
        }
        LR_TRY(take_factor(p, &product, divides));
        if (p->operands.count % 1024 == 0)
            LR_TRY(lr_checkpoint(p->pool));
    }
}

/* ---- Sums */

/* A line that starts with a minus sign may be more of this sum, or the next item. */
static bool sum_continues(lr_parser *p)
{
    if (p->token.kind != '+' && p->token.kind != '-')
        return false;
    if (!p->token.after_break || p->brackets > 0)
        return true;
    if (p->one_per_line)
        return false;
    if (p->token.kind == '+' || p->punctuated || (p->in_definition && lr_parser_has(p, LR_PROGRAM)))
        return true;
    if (!p->leading_minus.source)
        p->leading_minus = lr_parser_spot(p);
    return lr_parser_indent(p, &p->token) > p->indent;
}

lr_status lr_parse_sum(lr_parser *p, const lr_expr **out)
{
    const size_t first = p->operands.count;
    do {
        const size_t at = p->token.start;
        if (p->operands.count > first && p->token.after_break && !p->brackets && p->in_definition &&
            lr_parser_has(p, LR_PROGRAM) && !lr_parser_has(p, LR_LINES_RUN_ON))
            return LR_REFUSE(p, "this is ambiguous: the line before ends its statement in this "
                                "syntax; put the sign there");
        LR_TRY(lr_parse_product(p, out));
        const lr_expr **last = p->operands.count == first + 1 ? p->operands.items + first : NULL;
        if (last && (*last)->number && (*out)->number)
            LR_TRY(lr_parse_operation(p, last, LR_EXPR_SUM, *last, *out, at));
        else
            LR_TRY(lr_exprs_push(p->scratch, &p->operands, *out));
        if (p->operands.count % 1024 == 0)
            LR_TRY(lr_progress(p->pool, "reading", at, p->text->size));
    } while (sum_continues(p));
    return lr_pop_operands(p, out, LR_EXPR_SUM, first);
}

lr_status lr_parse_equation(lr_parser *p, const lr_expr **out)
{
    const lr_expr *right;
    LR_TRY(lr_parse_sum(p, out));
    if (!lr_parser_take(p, '=') && !lr_parser_take(p, LR_TOKEN_EQUATE))
        return LR_OK;
    LR_TRY(lr_parse_sum(p, &right));
    return lr_parse_difference(p, out, *out, right);
}
