/* PHCpack: the number of polynomials and perhaps of variables, each polynomial with a semicolon,
 * and then any text. The variables are in the order in which they first occur. */
#include "read/dialects/dialects.h"

#include <string.h>

/* Of the first line that is not blank, if it holds one or two natural numbers alone; or 0. */
static size_t counts_size(const char *text)
{
    size_t size = strspn(text, " \t\n");
    const bool counted = lr_is_digit(text[size]) && text[size] != '0';
    for (size_t i = 0; i < 2; i++) {
        size += strspn(text + size, "0123456789");
        size += strspn(text + size, " \t");
    }
    return counted && text[size] == '\n' ? size : 0;
}

bool lr_is_phcpack(const lr_source *text)
{
    return counts_size(text->bytes) && strchr(text->bytes, ';');
}

static lr_status declare_as_they_occur(lr_parser *p, size_t *count)
{
    for (size_t i = 0; i < p->names.count; i++) {
        lr_name *name = p->names.items[i];
        if (name->kind == LR_UNDECLARED && !p->names.closed)
            LR_TRY(lr_names_declare(&p->names, &name, name->shown, LR_VARIABLE, name->first));
        *count += name->kind != LR_LABEL;
    }
    p->names.closed = true;
    return LR_OK;
}

lr_status lr_read_phcpack(lr_parser *p)
{
    const bool counted = counts_size(p->text->bytes) != 0;
    const lr_spot header = lr_parser_spot(p);
    uint32_t polynomials = UINT32_MAX, variables = UINT32_MAX, seen = 0;
    size_t names = 0;
    if (counted)
        LR_TRY(lr_parse_count(p, &polynomials));
    if (counted && !p->token.after_break)
        LR_TRY(lr_parse_count(p, &variables));
    const bool declared = p->names.symbols != 0;
    for (; seen < polynomials && p->token.kind != LR_TOKEN_END; seen++) {
        LR_TRY(lr_parse_polynomial(p));
        if (!lr_parser_take(p, ';'))
            return LR_EXPECTED(p, "a semicolon");
    }
    LR_TRY(declare_as_they_occur(p, &names));
    const char *rest = p->text->bytes + p->previous_end;
    if (counted && (seen < polynomials || rest[strcspn(rest, ";:")] == ';' ||
                    (!declared && names > variables)))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, header,
                          "this is ambiguous: as the first line of a PHCpack file it counts the "
                          "polynomials wrongly; for a constant polynomial give --syntax plain");
    return LR_OK;
}
