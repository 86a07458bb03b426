/* SymbolicData: XML with the variables in <vars> and each polynomial in <poly>. */
#include "read/dialects/dialects.h"

#include <stdio.h>
#include <string.h>

/* Passes the text up to the end of `mark`. */
static lr_status seek_past(lr_parser *p, size_t from, const char *mark)
{
    const char *end = strstr(p->text->bytes + from, mark);
    if (!end)
        return LR_REFUSE(p, "expected %s after this", mark);
    lr_parser_seek(p, (size_t)(end - p->text->bytes) + strlen(mark));
    return LR_OK;
}

static lr_status parse_xml_element(lr_parser *p)
{
    const lr_token tag = lr_parser_after(p, &p->token);
    const bool names = lr_token_is(p->text, &tag, "vars parameters");
    const bool skipped = lr_token_is(p->text, &tag, "ChangeLog Comment comment dim degree isHomog");
    const bool poly = lr_token_is(p->text, &tag, "poly");
    lr_spellings list = {0};
    char closing[32];
    if (lr_token_is(p->text, &tag, "ModPS basedomain"))
        return lr_refuse_characteristic(p);
    if (tag.kind == LR_TOKEN_NAME && !names && !skipped && !poly &&
        !lr_token_is(p->text, &tag, "INTPS IntPS basis"))
        return LR_REFUSE(p, "this element is not one of a polynomial system over Q");
    LR_TRY(seek_past(p, tag.start, ">"));
    if (skipped && p->text->bytes[p->previous_end - 2] != '/') {
        (void)snprintf(closing, sizeof closing, "</%.*s>", (int)(tag.end - tag.start),
                       p->text->bytes + tag.start);
        return seek_past(p, p->previous_end, closing);
    }
    if (!names)
        return poly ? lr_parse_polynomial(p) : LR_OK;
    LR_TRY(lr_parse_names(p, &list, false));
    return lr_declare_all(p, &list,
                          lr_token_is(p->text, &tag, "vars") ? LR_VARIABLE : LR_PARAMETER);
}

lr_status lr_read_symbolicdata(lr_parser *p)
{
    bool open = false;
    while (p->token.kind != LR_TOKEN_END) {
        const char *text = p->text->bytes + p->token.start;
        if (*text != '<')
            return LR_EXPECTED(p, "a tag");
        if (lr_starts_with(text, "<poly") || lr_starts_with(text, "</poly"))
            open = text[1] != '/';
        LR_TRY(parse_xml_element(p));
    }
    return open ? LR_EXPECTED(p, "</poly>") : LR_OK;
}
