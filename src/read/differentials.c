/* The dz or dx \wedge dy of a form. It stands for 1, and is checked against the variables. */
#include "read/parser.h"

#include <string.h>

/* The token of the variable in dz, d z or \mathrm{d}z; or one of kind LR_TOKEN_END. */
static lr_token differential_variable(const lr_parser *p, const lr_token *t)
{
    const bool implied = t->kind == LR_TOKEN_NAME && p->text->bytes[t->start] == 'd' &&
                         !lr_parser_name(p, t) && !lr_names_find(&p->names, "d", 1);
    if (t->kind != LR_TOKEN_DIFFERENTIAL && !implied)
        return (lr_token){0};
    const lr_token name = lr_parser_token(p, p->text, implied ? t->start + 1 : t->end);
    return name.kind == LR_TOKEN_NAME && !name.after_break ? name : (lr_token){0};
}

/* Whether a quotient by more than a number starts here, as in dz/z and \frac{dz}{z}. */
static bool starts_divisor(const lr_parser *p, lr_token t)
{
    if (t.kind == '}')
        t = lr_parser_after(p, &t);
    if (t.kind != '/' && (t.kind != '{' || t.after_space))
        return false;
    const char *text = p->text->bytes + t.end;
    const char after = text[strspn(text, " 0123456789")];
    return lr_is_letter(after) || after == '(' || after == '\\' || (unsigned char)after >= 0x80 ||
           (t.kind == '{' && after != '}');
}

/* Elsewhere dx may be a name, as it is in an operator. So it must end a form that is no polynomial,
 * or be set apart as only a differential is. */
static lr_status sees_differential(lr_parser *p, bool *out, const lr_token *name, bool first)
{
    size_t end;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, name));
    const lr_name *variable = lr_names_find_spelled(&p->names, p->spelling);
    const lr_token next = lr_parser_token(p, p->text, end);
    const bool spaced = lr_starts_with(
        p->text->bytes + p->previous_end + strspn(p->text->bytes + p->previous_end, " "), "\\,");
    const bool last = next.after_break || next.kind == ',' || next.kind == ';' ||
                      next.kind == '.' || differential_variable(p, &next).kind;
    const bool fits = variable ? variable->kind <= LR_VARIABLE
                               : !p->names.closed && !lr_is_letter(p->spelling[1]);
    *out = p->token.kind == LR_TOKEN_DIFFERENTIAL ||
           (fits && (next.kind == LR_TOKEN_WEDGE || starts_divisor(p, next) ||
                     (variable && !first && last && (spaced || p->in_form))));
    return LR_OK;
}

lr_status lr_take_differentials(lr_parser *p, bool *found, bool first)
{
    *found = false;
    if (p->token.kind != LR_TOKEN_DIFFERENTIAL && p->text->bytes[p->token.start] != 'd')
        return LR_OK;
    lr_token name = differential_variable(p, &p->token);
    if (name.kind)
        LR_TRY(sees_differential(p, found, &name, first));
    for (bool more = *found; more; more = name.kind && !p->token.after_break) {
        const lr_expr *variable;
        size_t end;
        if (!p->differentials.count)
            p->first_differential = lr_parser_spot(p);
        p->token = name;
        LR_TRY(lr_parse_old_name(p, &variable, &end));
        if (!variable)
            LR_TRY(lr_parse_new_name(p, &variable, end));
        LR_TRY(lr_exprs_push(p->scratch, &p->differentials, variable));
        const bool wedge = lr_parser_take(p, LR_TOKEN_WEDGE);
        name = differential_variable(p, &p->token);
        if (wedge && !name.kind)
            return LR_EXPECTED(p, "a differential");
    }
    return *found && p->token.kind == '^' ? LR_EXPECTED(p, "\\wedge") : LR_OK;
}

lr_status lr_check_differentials(const lr_parser *p, uint32_t nvars)
{
    const lr_exprs *list = &p->differentials;
    bool ordered = !list->count || (nvars && list->count % nvars == 0);
    for (size_t i = 0; ordered && i < list->count; i++)
        ordered = list->items[i]->kind == LR_EXPR_SYMBOL && list->items[i]->symbol == i % nvars;
    return ordered ? LR_OK
                   : LR_FAIL_AT(p->pool, LR_SYNTAX, p->first_differential,
                                "the differentials must be those of all variables, in their order; "
                                "set that with --vars, and declare other names with --params");
}
