/* msolve: a line of variables, a line with the characteristic, and polynomials between commas. */
#include "read/dialects/dialects.h"

/* Whether a token can be part of the line of variables, as those of x[1], are. */
static bool is_among_names(const lr_token *t)
{
    return t->kind == LR_TOKEN_NAME || t->kind == LR_TOKEN_NUMBER || t->kind == ',' ||
           lr_bracket_step(t->kind);
}

bool lr_is_msolve(const lr_source *text)
{
    const lr_dialect plain = {0};
    lr_token t = lr_token_at(text, &plain, 0);
    if (t.kind != LR_TOKEN_NAME)
        return false;
    for (size_t left = 8 * LR_MAX_SYMBOLS; left && is_among_names(&t); left--) {
        const lr_token last = t;
        t = lr_token_at(text, &plain, t.end);
        if (t.after_break && (last.kind != ',' || t.kind == LR_TOKEN_NUMBER))
            break;
        if (last.kind == LR_TOKEN_NAME && t.kind != ',' && !lr_is_digit(text->bytes[t.end]))
            return false;
    }
    if (t.kind != LR_TOKEN_NUMBER || !t.after_break)
        return false;
    t = lr_token_at(text, &plain, t.end);
    return t.after_break && t.kind != LR_TOKEN_END;
}

lr_status lr_read_msolve(lr_parser *p)
{
    lr_spellings variables = {0};
    LR_TRY(lr_parse_names(p, &variables, false));
    LR_TRY(lr_declare_all(p, &variables, LR_VARIABLE));
    if (p->token.kind != LR_TOKEN_NUMBER)
        return LR_EXPECTED(p, "a line with the characteristic");
    LR_TRY(lr_parse_characteristic(p));
    return lr_parse_statements(p);
}
