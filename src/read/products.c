/* Collecting the factors of a product, and refusing those whose place in it is in doubt. */
#include "read/parser.h"

/* Singular drops the remainder of integers and of polynomials. */
static lr_status check_singular_division(lr_parser *p, const lr_open_term *product,
                                         bool by_variable, size_t at)
{
    const lr_expr *top = product->coefficient, *bottom = product->last;
    const bool integers = p->operands.count == product->first + 1 && !product->divisors.count &&
                          lr_expr_is_integer(top) && lr_expr_is_integer(bottom);
    if (!by_variable && (!integers || !mpq_sgn(bottom->number) ||
                         mpz_divisible_p(mpq_numref(top->number), mpq_numref(bottom->number))))
        return LR_OK;
    return LR_FAIL_AT(p->pool, LR_SYNTAX, ((lr_spot){p->text, at}),
                      "this is ambiguous: Singular drops the remainder of this division; write a "
                      "fraction as 2/3, or give --syntax plain");
}

lr_status lr_open_product(lr_parser *p, lr_open_term *out)
{
    *out = (lr_open_term){.first = p->operands.count};
    LR_TRY(lr_parse_small(p, &out->coefficient, 1));
    return lr_exprs_push(p->scratch, &p->operands, out->coefficient);
}

lr_status lr_add_factor(lr_parser *p, lr_open_term *product, const lr_expr *factor,
                        bool has_variable, size_t at)
{
    product->last = factor;
    p->in_form |= product->divides && !factor->number;
    if (product->divides && lr_parser_has(p, LR_SINGULAR_NUMBERS))
        LR_TRY(check_singular_division(p, product, has_variable, at));
    if (!factor->number)
        return lr_exprs_push(p->scratch, product->divides ? &product->divisors : &p->operands,
                             factor);
    if (product->coefficient == p->small[1] && !product->divides) {
        product->coefficient = factor;
        return LR_OK;
    }
    return lr_parse_operation(p, &product->coefficient,
                              product->divides ? LR_EXPR_QUOTIENT : LR_EXPR_PRODUCT,
                              product->coefficient, factor, at);
}

lr_status lr_check_juxtaposition(lr_parser *p, const lr_open_term *product)
{
    if (p->token.after_tab)
        return LR_REFUSE(p, "a tab between two expressions is ambiguous: write a comma or *");
    if (p->token.after_column && !product->last->number)
        return LR_REFUSE(p, "a wide gap between two expressions is ambiguous: write a comma or *");
    if (p->previous_end == p->power_end && lr_parser_has(p, LR_JULIA_NUMBERS))
        return LR_REFUSE(p, "a factor after an exponent is ambiguous: write *");
    if (product->divides && (!product->last->number || lr_parser_has(p, LR_TIGHT_PRODUCTS)))
        return LR_REFUSE(
            p, "a factor after a divisor is ambiguous: write * or put brackets around the divisor");
    return LR_OK;
}

lr_status lr_pop_operands(lr_parser *p, const lr_expr **out, lr_expr_kind kind, size_t first)
{
    const size_t count = p->operands.count - first;
    p->operands.count = first;
    return lr_expr_nary(p->pool, out, kind, count ? p->operands.items + first : NULL, count);
}

lr_status lr_close_product(lr_parser *p, const lr_expr **out, lr_open_term *product)
{
    const lr_expr *divisor;
    if (product->negative)
        LR_TRY(lr_parse_negation(p, &product->coefficient));
    p->operands.items[product->first] = product->coefficient;
    const bool bare = product->coefficient == p->small[1] && p->operands.count > product->first + 1;
    LR_TRY(lr_pop_operands(p, out, LR_EXPR_PRODUCT, product->first + bare));
    p->operands.count = product->first;
    if (product->divisors.count == 0)
        return LR_OK;
    LR_TRY(lr_expr_nary(p->pool, &divisor, LR_EXPR_PRODUCT, product->divisors.items,
                        product->divisors.count));
    lr_free(product->divisors.items);
    return lr_expr_binary(p->pool, out, LR_EXPR_QUOTIENT, *out, divisor);
}
