/* Sums, products and powers, by recursive descent. */
#include "read/parser.h"

#include <string.h>

static lr_status push_operand(lr_parser *p, const lr_expr *e)
{
    return lr_exprs_push(p->scratch, &p->operands, e);
}

/* Takes the operands from `first` on off the stack. */
static lr_status pop_operands(lr_parser *p, const lr_expr **out, lr_expr_kind kind, size_t first)
{
    const size_t count = p->operands.count - first;
    p->operands.count = first;
    return lr_expr_nary(p->pool, out, kind, count ? p->operands.items + first : NULL, count);
}

static bool take_signs(lr_parser *p)
{
    bool negative = false;
    for (; p->token.kind == '+' || p->token.kind == '-'; lr_parser_advance(p))
        negative ^= p->token.kind == '-';
    return negative;
}

static lr_status negated_tree(lr_parser *p, const lr_expr **out)
{
    const lr_expr *sign;
    LR_TRY(lr_parse_small(p, &sign, -1));
    return lr_parse_operation(p, out, LR_EXPR_PRODUCT, sign, *out, p->token.start);
}

/* ---- Powers */

/* Whether the operand at `start` is glued to a number or a name before it, as in 2x. */
static bool is_glued(const lr_parser *p, size_t start)
{
    const char *text = p->text->bytes + start;
    return start > 0 && lr_is_letter(*text) && (lr_is_letter(text[-1]) || lr_is_digit(text[-1]));
}

static lr_status parse_power(lr_parser *p, const lr_expr **out)
{
    const size_t start = p->token.start;
    const lr_expr *exponent;
    if (++p->nesting > LR_MAX_NESTING)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "brackets and powers are nested past the limit of %d levels",
                          LR_MAX_NESTING);
    LR_TRY(lr_parse_operand(p, out));
    const size_t at = p->token.start;
    if (p->token.kind == '^' && p->singular && is_glued(p, start))
        return LR_REFUSE(p, "this is ambiguous: Singular raises the whole monomial, and others its "
                            "last letter; write *");
    if (p->token.kind == LR_TOKEN_SUPERSCRIPT || p->token.kind == '^') {
        LR_TRY(lr_parser_take(p, '^') ? lr_parse_exponent(p, &exponent)
                                      : lr_parse_number(p, &exponent));
        LR_TRY(lr_parse_operation(p, out, LR_EXPR_POWER, *out, exponent, at));
    }
    p->nesting--;
    return LR_OK;
}

lr_status lr_parse_exponent(lr_parser *p, const lr_expr **out)
{
    const bool negative = take_signs(p);
    LR_TRY(parse_power(p, out));
    return negative ? negated_tree(p, out) : LR_OK;
}

/* ---- Products */

typedef struct {
    const lr_expr *coefficient; /* the numbers, which go first */
    lr_exprs divisors;
    size_t first; /* of the other factors, on the stack */
    bool negative;
    bool divided; /* whether the last step divided by more than a number */
} open_product;

static bool starts_factor(const lr_token *t)
{
    return t->kind == LR_TOKEN_NAME || t->kind == LR_TOKEN_FRAC || t->kind == LR_TOKEN_ROOT ||
           lr_closing_bracket(t->kind);
}

static lr_status take_factor(lr_parser *p, open_product *product, bool divides)
{
    const size_t at = p->token.start;
    const lr_expr *factor;
    product->negative ^= take_signs(p);
    LR_TRY(parse_power(p, &factor));
    product->divided = divides && !factor->number;
    if (!factor->number)
        return divides ? lr_exprs_push(p->scratch, &product->divisors, factor)
                       : push_operand(p, factor);
    if (product->coefficient == p->small[1] && !divides) {
        product->coefficient = factor;
        return LR_OK;
    }
    return lr_parse_operation(p, &product->coefficient,
                              divides ? LR_EXPR_QUOTIENT : LR_EXPR_PRODUCT, product->coefficient,
                              factor, at);
}

static lr_status close_product(lr_parser *p, const lr_expr **out, open_product *product)
{
    const lr_expr *divisor;
    if (product->negative)
        LR_TRY(negated_tree(p, &product->coefficient));
    p->operands.items[product->first] = product->coefficient;
    const bool bare = product->coefficient == p->small[1] && p->operands.count > product->first + 1;
    LR_TRY(pop_operands(p, out, LR_EXPR_PRODUCT, product->first + bare));
    p->operands.count = product->first;
    if (product->divisors.count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(p->pool, &divisor, LR_EXPR_PRODUCT, product->divisors.items,
                        product->divisors.count));
    lr_free(product->divisors.items);
    return lr_expr_binary(p->pool, out, LR_EXPR_QUOTIENT, *out, divisor);
}

static lr_status check_juxtaposition(lr_parser *p, const open_product *product)
{
    if (p->token.after_tab)
        return LR_REFUSE(p, "a tab between two expressions is ambiguous: write a comma or *");
    if (product->divided)
        return LR_REFUSE(
            p, "a factor after a divisor is ambiguous: write * or put brackets around the divisor");
    return LR_OK;
}

static lr_status parse_product(lr_parser *p, const lr_expr **out)
{
    open_product product = {.first = p->operands.count};
    LR_TRY(lr_parse_small(p, &product.coefficient, 1));
    LR_TRY(push_operand(p, product.coefficient));
    LR_TRY(take_factor(p, &product, false));
    for (;;) {
        const bool divides = lr_parser_take(p, '/');
        if (!divides && !lr_parser_take(p, '*')) {
            if (!starts_factor(&p->token) || p->token.after_break)
                return close_product(p, out, &product);
            LR_TRY(check_juxtaposition(p, &product));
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
    if (p->token.kind == '+' || p->punctuated)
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
        LR_TRY(parse_product(p, out));
        const lr_expr **last = p->operands.count == first + 1 ? p->operands.items + first : NULL;
        if (last && (*last)->number && (*out)->number)
            LR_TRY(lr_parse_operation(p, last, LR_EXPR_SUM, *last, *out, at));
        else
            LR_TRY(push_operand(p, *out));
        if (p->operands.count % 1024 == 0)
            LR_TRY(lr_progress(p->pool, "reading", at, p->text->size));
    } while (sum_continues(p));
    return pop_operands(p, out, LR_EXPR_SUM, first);
}

lr_status lr_parse_difference(lr_parser *p, const lr_expr **out, const lr_expr *a, const lr_expr *b)
{
    *out = a;
    if (b->number && mpq_sgn(b->number) == 0)
        return LR_OK;
    LR_TRY(negated_tree(p, &b));
    return lr_parse_operation(p, out, LR_EXPR_SUM, a, b, p->token.start);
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
