/* The statements of Singular that other systems lack. */
#include "read/dialects/dialects.h"

static lr_status parse_singular_field(lr_parser *p)
{
    const size_t open = p->token.start;
    const bool bracket = lr_parser_take(p, '(');
    lr_spellings parameters = {0};
    if (lr_parser_sees(p, "real complex integer ZZ"))
        return LR_REFUSE(p, "the coefficients must be the field of characteristic 0: write 0 here");
    LR_TRY(lr_parse_characteristic(p));
    if (!bracket)
        return LR_OK;
    LR_TRY(lr_parse_names(p, &parameters, false));
    LR_TRY(lr_declare_all(p, &parameters, LR_PARAMETER));
    return lr_parser_close(p, ')', open);
}

/* ring r = (0, a), (x, y), dp; */
static lr_status parse_singular_ring(lr_parser *p)
{
    lr_spellings name = {0}, variables = {0};
    lr_parser_advance(p);
    LR_TRY(lr_parse_names(p, &name, true));
    if (!lr_parser_take(p, '='))
        return lr_refuse_characteristic(p); /* it is 32003 by default */
    LR_TRY(parse_singular_field(p));
    lr_parser_take(p, ',');
    LR_TRY(lr_parse_names(p, &variables, true));
    LR_TRY(lr_start_ring(p, &variables, LR_PRIME_FIELD));
    LR_TRY(lr_name_ring(p, name.items, p->ring));
    if (!lr_parser_take(p, ','))
        return LR_OK;
    const lr_token order = p->token.kind == '(' ? lr_parser_after(p, &p->token) : p->token;
    if (lr_token_is(p->text, &order, "ds Ds ls ws Ws"))
        lr_parser_note(p, LR_NOTE_RING, order.start,
                       "the local order is not used: the ring is that of polynomials");
    p->token.after_break = false;
    return lr_skip_statement(p);
}

/* I[3] = f; where I is the last ideal and has two generators. */
static lr_status parse_next_generator(lr_parser *p, lr_name *ideal)
{
    uint32_t index;
    lr_parser_advance(p);
    lr_parser_advance(p);
    LR_TRY(lr_parse_count(p, &index));
    if (index != ideal->item_count + 1 || ideal->first_item + ideal->item_count != p->item_count ||
        !lr_parser_take(p, ']') || !lr_parser_take(p, '='))
        return LR_REFUSE(p, "the generators of %s can only be set one after another", ideal->shown);
    LR_TRY(lr_parse_polynomial(p));
    ideal->item_count++;
    p->items[p->item_count - 1].owner = ideal;
    return LR_OK;
}

lr_status lr_singular_statement(lr_parser *p, bool *found)
{
    const lr_token next = lr_parser_after(p, &p->token);
    lr_name *label = lr_parser_name(p, &p->token);
    *found = true;
    if (label && label->shape == LR_IDEAL && next.kind == '[')
        return parse_next_generator(p, label);
    if (lr_parser_sees(p, "qring") && !label)
        return LR_REFUSE(p, "a quotient ring is not supported; add its relations to the ideal");
    *found = lr_parser_sees(p, "ring") && next.kind == LR_TOKEN_NAME;
    return *found ? parse_singular_ring(p) : LR_OK;
}
