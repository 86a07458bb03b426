/* msolve: a line of variables, a line with the characteristic, and polynomials between commas. */
#include "read/dialects/dialects.h"

bool lr_is_msolve(const lr_source *text)
{
    const lr_dialect plain = {0};
    lr_token t = lr_token_at(text, &plain, 0);
    size_t count = 0;
    while (t.kind == LR_TOKEN_NAME && count++ <= LR_MAX_SYMBOLS) {
        t = lr_token_at(text, &plain, t.end);
        if (t.kind != ',' || t.after_break)
            break;
        t = lr_token_at(text, &plain, t.end);
    }
    if (!count || t.kind != LR_TOKEN_NUMBER || !t.after_break)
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
