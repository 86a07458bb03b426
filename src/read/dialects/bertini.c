/* Bertini: settings between CONFIG and END, and declarations and definitions between INPUT and END.
 * The items are the functions, in the order of their declaration. */
#include "read/dialects/dialects.h"

static lr_status skip_configuration(lr_parser *p)
{
    while (!lr_parser_sees(p, "END INPUT")) {
        if (p->token.kind == LR_TOKEN_END)
            return LR_EXPECTED(p, "END;");
        lr_parser_advance(p);
        LR_TRY(lr_checkpoint(p->pool));
    }
    lr_parser_advance(p);
    return LR_OK;
}

static lr_status parse_bertini_statement(lr_parser *p, lr_spellings *functions)
{
    lr_spellings names = {0};
    const lr_name_kind kind = lr_parser_sees(p, "variable_group variable") ? LR_VARIABLE
                              : lr_parser_sees(p, "parameter")             ? LR_PARAMETER
                                                                           : LR_LABEL;
    const bool listed = lr_parser_sees(p, "function");
    if (lr_parser_sees(p, "hom_variable_group pathvariable random random_real definedSubfunction"))
        return LR_REFUSE(p, "%.*s is not supported: the system must be affine and fixed",
                         LR_SHOWN_TOKEN(p));
    if (kind == LR_LABEL && !listed && !lr_parser_sees(p, "constant subfunction")) {
        LR_TRY(lr_parse_definition(p));
    } else {
        lr_parser_advance(p);
        LR_TRY(lr_parse_names(p, listed ? functions : &names, false));
        if (kind != LR_LABEL)
            LR_TRY(lr_declare_all(p, &names, kind));
    }
    return p->token.kind == ';' ? LR_OK : LR_EXPECTED(p, "a semicolon");
}

lr_status lr_read_bertini(lr_parser *p)
{
    const size_t first = p->item_count;
    lr_spellings functions = {0};
    while (p->token.kind != LR_TOKEN_END && !lr_parser_sees(p, "END")) {
        if (p->token.kind == ';' || lr_parser_sees(p, "INPUT"))
            lr_parser_advance(p);
        else
            LR_TRY(lr_parser_sees(p, "CONFIG") ? skip_configuration(p)
                                               : parse_bertini_statement(p, &functions));
    }
    for (size_t i = first; i < p->item_count; i++)
        p->items[i].tree = NULL;
    for (size_t i = 0; i < functions.count; i++) {
        const lr_name *label = lr_names_find_spelled(&p->names, functions.items[i].text);
        if (!label || label->item_count != 1)
            return LR_FAIL_AT(p->pool, LR_SYNTAX, functions.items[i].spot,
                              "the function %s is never defined", functions.items[i].text);
        LR_TRY(lr_recall_label(p, label));
    }
    return LR_OK;
}
