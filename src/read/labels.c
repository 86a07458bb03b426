/* Labels: the f of f = ..., f := ... or f(x) := ..., which then stands for its items. */
#include "read/parser.h"

#include <string.h>

/* Such as f, g2, eq_1 and Out[3]. */
static bool looks_like_label(const char *name)
{
    const size_t stem = strcspn(name + 1, "0123456789_[(") + 1;
    return lr_is_among(name, stem, "f g h p q F G H P Q D _ eq Eq eqn poly den Out") ||
           (name[stem] && lr_is_among(name, stem, "I J o"));
}

/* Passes a name, or names in brackets, and lists them in `out` without the _ of x_. If there is
 * anything else, `*t` stays and the list is empty. */
static void take_formals(const lr_parser *p, char out[LR_MAX_NAME], lr_token *t)
{
    const int close = lr_closing_bracket(t->kind);
    lr_token next = *t;
    size_t size = 0;
    *out = '\0';
    do {
        next = close ? lr_parser_after(p, &next) : next;
        const size_t more = next.end - next.start;
        if (next.kind != LR_TOKEN_NAME || size + more + 2 > LR_MAX_NAME) {
            *out = '\0';
            return;
        }
        memcpy(out + size, p->text->bytes + next.start, more);
        size += more - (out[size + more - 1] == '_');
        memcpy(out + size++, ",", 2);
        next = lr_parser_after(p, &next);
    } while (close && next.kind == ',');
    if (close && next.kind != close)
        *out = '\0';
    else
        *t = close ? lr_parser_after(p, &next) : next;
}

/* ---- Defining */

static lr_status assigns_list(lr_parser *p, bool *out, const lr_token *equals)
{
    const lr_token here = p->token;
    p->token = lr_parser_after(p, equals);
    *out = lr_sees_wrapper(p);
    if (!*out)
        LR_TRY(lr_opens_list(p, out));
    p->token = here;
    return LR_OK;
}

/* Whether `name = value` can only be an equation, where the dialect does not say. */
static bool is_equation(lr_parser *p, const lr_token *value)
{
    if (!p->names.closed)
        return !looks_like_label(p->spelling);
    return lr_names_splits(&p->names, &(size_t){0}, p->spelling, strlen(p->spelling)) ||
           (value->kind == LR_TOKEN_NUMBER && !looks_like_label(p->spelling));
}

/* Passes the mark, and the x -> of f := x -> ... */
static lr_status open_label(lr_parser *p, lr_definition *out, const lr_token *mark)
{
    char formals[LR_MAX_NAME];
    if (!out->label)
        LR_TRY(lr_names_add(&p->names, &out->label, p->spelling, LR_LABEL, lr_parser_spot(p)));
    out->spot = lr_parser_spot(p);
    out->sequence = mark->kind == LR_TOKEN_ASSIGN || lr_parser_has(p, LR_PROGRAM);
    lr_parser_seek(p, mark->end);
    lr_token arrow = p->token;
    take_formals(p, formals, &arrow);
    if (*formals && lr_starts_with(p->text->bytes + arrow.start, "->") &&
        !lr_parser_has(p, LR_WOLFRAM_CALLS)) {
        memcpy(out->formals, formals, sizeof formals);
        lr_parser_seek(p, arrow.end);
    }
    for (const char *name = out->formals; *name; name += strcspn(name, ",") + 1) {
        const lr_name *hidden = lr_names_find(&p->names, name, strcspn(name, ","));
        if (hidden && hidden->kind == LR_LABEL)
            return LR_FAIL_AT(p->pool, LR_SYNTAX, out->spot,
                              "the argument %s is a label too; rename one", hidden->shown);
    }
    return LR_OK;
}

lr_status lr_take_label(lr_parser *p, lr_definition *out, bool typed)
{
    size_t end;
    *out = (lr_definition){.first = p->item_count};
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_OK;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    lr_token mark = lr_parser_token(p, p->text, end);
    if (lr_closing_bracket(mark.kind) && !mark.after_space && !lr_is_function_name(p->spelling))
        take_formals(p, out->formals, &mark);
    const lr_token value = lr_parser_after(p, &mark);
    lr_name *known = lr_names_find_spelled(&p->names, p->spelling);
    const bool colon = mark.kind == ':' && value.kind != LR_TOKEN_END &&
                       lr_parser_has(p, LR_COLON_ASSIGNS) && !(known && known->shape == LR_IDEAL);
    const bool assigned = mark.kind == '=' && lr_parser_has(p, LR_EQUALS_ASSIGNS);
    bool certain = typed || colon || mark.kind == LR_TOKEN_ASSIGN;
    if (mark.after_break || (mark.kind != '=' && mark.kind != LR_TOKEN_ASSIGN && !colon))
        return LR_OK;
    if (known && known->kind != LR_LABEL)
        return certain || assigned
                   ? LR_REFUSE(p, "%s is a variable, so it cannot be a label%s", p->spelling,
                               certain ? "" : "; for an equation write ==")
                   : LR_OK;
    if (lr_parser_sees(p, "modulus") && value.kind == LR_TOKEN_NUMBER)
        return lr_refuse_characteristic(p);
    if (!certain)
        LR_TRY(assigns_list(p, &certain, &mark));
    if (!certain && !assigned && is_equation(p, &value))
        return LR_OK;
    out->doubt = certain || p->names.closed                        ? LR_NO_DOUBT
                 : !assigned                                       ? LR_DOUBT_IF_USED
                 : p->spelling[1] || looks_like_label(p->spelling) ? LR_NO_DOUBT
                                                                   : LR_DOUBT_IF_UNUSED;
    out->label = known;
    return open_label(p, out, &mark);
}

lr_status lr_define_label(lr_parser *p, const lr_definition *d, lr_shape shape)
{
    lr_name *label = d->label;
    char *formals = NULL;
    if (!label)
        return LR_OK;
    for (size_t i = 0; lr_parser_has(p, LR_PROGRAM) && i < label->item_count; i++)
        if (p->items[label->first_item + i].tree && !p->items[label->first_item + i].value->number)
            return LR_FAIL_AT(p->pool, LR_SYNTAX, d->spot,
                              "%s is defined twice; keep the definition that is meant",
                              label->shown);
    if (*d->formals) {
        LR_NEW(formals, p->scratch, LR_MAX_NAME);
        memcpy(formals, d->formals, LR_MAX_NAME);
    }
    label->formals = formals;
    label->first_item = d->first;
    label->item_count = p->item_count - d->first;
    label->doubt = d->doubt;
    label->shape = shape == LR_SCALAR && label->item_count != 1 ? LR_LIST : shape;
    label->first = d->spot;
    for (size_t i = d->first; i < p->item_count; i++)
        p->items[i].owner = label;
    return LR_OK;
}

/* ---- Using */

/* Moves `*end` past the arguments of a label, which must be those that it was defined with. */
static lr_status pass_arguments(lr_parser *p, const lr_name *label, size_t *end)
{
    char formals[LR_MAX_NAME];
    const lr_token open = lr_parser_token(p, p->text, *end);
    lr_token after = open;
    if (!lr_closing_bracket(open.kind) || open.after_break || (open.after_space && !label->formals))
        return LR_OK;
    take_formals(p, formals, &after);
    if (label->formals && strcmp(formals, label->formals) == 0) {
        for (after = open; lr_bracket_step(after.kind) >= 0;)
            after = lr_parser_after(p, &after);
        *end = after.end;
        return LR_OK;
    }
    const char *inside = p->text->bytes + open.end;
    const bool sum = strchr("+-", inside[strcspn(inside, "+-)")]) != NULL;
    if (label->formals)
        return LR_REFUSE(p, "%s can only be applied to the arguments that it was defined with",
                         label->shown);
    if (open.kind == '(' &&
        (lr_parser_has(p, LR_WOLFRAM_CALLS) || (sum && !lr_parser_has(p, LR_PROGRAM))))
        return LR_OK;
    return LR_REFUSE(p, "%s is not a function; for a product write *", label->shown);
}

static lr_status refuse_label(lr_parser *p, const lr_name *label)
{
    static const char *const reasons[] = {
        [LR_UNDEFINED_YET] = "is not the name of one polynomial",
        [LR_SCALAR] = ("is ambiguous: it may be a label or a variable; define it with := or "
                       "declare the variables with --vars"),
        [LR_LIST] = "is not the name of one polynomial",
        [LR_IDEAL] = "is an ideal, and of the operations on ideals only the sum is read",
        [LR_RING] = "is a ring, and not a polynomial",
        [LR_COMPUTED] = "is the result of a computation that locres does not repeat",
        [LR_RETIRED] = "belongs to an earlier ring"};
    return LR_REFUSE(p, "%s %s", label->shown, reasons[label->shape]);
}

lr_status lr_use_label(lr_parser *p, const lr_expr **out, const lr_name *label, size_t end)
{
    if (label->shape != LR_SCALAR || label->doubt == LR_DOUBT_IF_USED)
        return refuse_label(p, label);
    LR_TRY(pass_arguments(p, label, &end));
    *out = p->items[label->first_item].value;
    p->items[label->first_item].tree = NULL;
    p->typed_numbers = true;
    p->variable_uses += !(*out)->number;
    LR_TRY(lr_parse_repeat(p, *out));
    lr_parser_seek(p, end);
    return LR_OK;
}

lr_status lr_push_item(lr_parser *p, const lr_expr *tree, lr_spot spot)
{
    LR_RESERVE(p->items, p->scratch, p->item_capacity, p->item_count + 1);
    p->items[p->item_count++] = (lr_item){tree, tree, spot, NULL};
    return p->item_count % 256 ? LR_OK : lr_checkpoint(p->pool);
}

lr_status lr_recall_label(lr_parser *p, const lr_name *label)
{
    for (size_t i = 0; i < label->item_count; i++) {
        const lr_item item = p->items[label->first_item + i];
        p->items[label->first_item + i].tree = NULL;
        LR_TRY(lr_parse_repeat(p, item.value));
        LR_TRY(lr_push_item(p, item.value, item.spot));
    }
    return LR_OK;
}

lr_status lr_find_reference(lr_parser *p, const lr_name **out, size_t *end)
{
    *out = NULL;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_OK;
    LR_TRY(lr_names_spell(&p->names, p->spelling, end, p->text, &p->token));
    const lr_name *label = lr_names_find_spelled(&p->names, p->spelling);
    if (!label || label->kind != LR_LABEL || label->shape == LR_UNDEFINED_YET ||
        label->shape > LR_RING)
        return LR_OK;
    if (label->formals)
        LR_TRY(pass_arguments(p, label, end));
    const lr_token next = lr_parser_token(p, p->text, *end);
    if (lr_ends_item(&next) || (next.kind == '+' && label->shape == LR_IDEAL))
        *out = label;
    return LR_OK;
}

/* ---- What is left at the end of a text */

static bool names_polynomial(const lr_name *label)
{
    return looks_like_label(label->shown) && !strchr("pqPQD", *label->shown);
}

lr_status lr_check_labels(lr_parser *p)
{
    const lr_item *one = NULL;
    for (size_t i = p->first_item; i < p->item_count; i++) {
        lr_item *item = p->items + i;
        const lr_name *label = item->owner;
        if (!item->tree)
            continue;
        if (label && label->doubt == LR_DOUBT_IF_UNUSED)
            return LR_FAIL_AT(
                p->pool, LR_SYNTAX, label->first,
                "%s is given a value that nothing uses; for an equation write ==", label->shown);
        if (label && label->shape == LR_SCALAR && item->tree->number && !p->names_given &&
            !label->doubt && !names_polynomial(label)) {
            lr_parser_note(p, LR_NOTE_NUMBER, label->first.offset,
                           "%s is a number that no polynomial uses, and was left out",
                           label->shown);
            item->tree = NULL;
            continue;
        }
        one = one ? one : item;
        const lr_name *list = one->owner && one->owner->shape != LR_SCALAR ? one->owner : label;
        if (one->owner == label || !list || list->shape == LR_SCALAR ||
            (list->shape == LR_LIST && p->of_vectors) || p->names_given)
            continue;
        const lr_item *other = list == label ? one : item;
        if (lr_parser_has(p, LR_PROGRAM))
            return LR_FAIL_AT(p->pool, LR_SYNTAX, other->spot,
                              "this is ambiguous: it is not part of %s; remove one of the two, or "
                              "join them in one list",
                              list->shown);
        lr_parser_note(p, LR_NOTE_JOINED, other->spot.offset, "this was joined with %s in one list",
                       list->shown);
    }
    return LR_OK;
}
