/* Declaring names: lists and ranges of them, the rings they make up, and our own headings. */
#include "read/parser.h"

#include <inttypes.h>
#include <stdio.h>

/* ---- Lists of names */

lr_status lr_add_spelling(lr_parser *p, lr_spellings *list, const char *text)
{
    char *copy;
    if (list->count > LR_MAX_SYMBOLS)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "the names are past the limit of %d variables and parameters",
                          LR_MAX_SYMBOLS);
    LR_NEW(copy, p->scratch, strlen(text) + 1);
    memcpy(copy, text, strlen(text) + 1);
    LR_RESERVE(list->items, p->scratch, list->capacity, list->count + 1);
    list->items[list->count++] = (lr_spelling){copy, lr_parser_spot(p)};
    return LR_OK;
}

lr_status lr_add_numbered(lr_parser *p, lr_spellings *list, const char *prefix, uint32_t first,
                          uint32_t last, const char *suffix)
{
    if (last < first || last - first > LR_MAX_SYMBOLS)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "a range must ascend, within the limit of %d variables", LR_MAX_SYMBOLS);
    for (uint32_t i = first; i <= last; i++) {
        char spelling[LR_MAX_NAME];
        (void)snprintf(spelling, sizeof spelling, "%.80s%" PRIu32 "%.1s", prefix, i, suffix);
        LR_TRY(lr_add_spelling(p, list, spelling));
    }
    return LR_OK;
}

bool lr_same_spellings(const lr_spellings *a, const lr_spellings *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = strcmp(a->items[i].text, b->items[i].text) == 0;
    return same;
}

lr_status lr_parse_characteristic(lr_parser *p)
{
    const lr_token start = p->token;
    uint32_t characteristic = 0;
    if (lr_parser_sees(p, "QQ"))
        lr_parser_advance(p);
    else if (start.kind == LR_TOKEN_NUMBER || lr_parser_name(p, &start))
        LR_TRY(lr_parse_count(p, &characteristic));
    if (characteristic == 0 && p->token.start != start.start)
        return LR_OK;
    p->token = start;
    return lr_refuse_characteristic(p);
}

/* x(1..3) and x[1:3]; the next token is the bracket. */
static lr_status parse_inner_range(lr_parser *p, lr_spellings *out)
{
    const char close[] = {(char)lr_closing_bracket(p->token.kind), '\0'};
    const size_t open = p->token.start;
    char prefix[LR_MAX_NAME + 1];
    uint32_t first, last;
    (void)snprintf(prefix, sizeof prefix, "%s%c", p->spelling, (char)p->token.kind);
    lr_parser_advance(p);
    LR_TRY(lr_parse_count(p, &first));
    if (!lr_parser_take(p, LR_TOKEN_RANGE) && !lr_parser_take(p, ':'))
        return LR_EXPECTED(p, "a range such as 1..3");
    LR_TRY(lr_parse_count(p, &last));
    LR_TRY(lr_add_numbered(p, out, prefix, first, last, close));
    return lr_parser_close(p, close[0], open);
}

/* x_1..x_3 and a..d; the next token is the second name. */
static lr_status parse_outer_range(lr_parser *p, lr_spellings *out)
{
    char last[LR_MAX_NAME], *first = p->spelling;
    size_t end;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_EXPECTED(p, "the last name of a range");
    LR_TRY(lr_names_spell(&p->names, last, &end, p->text, &p->token));
    const size_t stem = strcspn(first, "0123456789");
    if (!first[1] && !last[1] && lr_is_letter(*first) && *first <= *last && *last - *first < 26) {
        for (; *first <= *last; ++*first)
            LR_TRY(lr_add_spelling(p, out, first));
    } else if (first[stem] && strncmp(first, last, stem) == 0 &&
               strlen(first + stem + strspn(first + stem, "0123456789")) < 2) {
        const uint32_t from = lr_leading_count(first + stem);
        first[stem] = '\0';
        LR_TRY(lr_add_numbered(p, out, first, from, lr_leading_count(last + stem),
                               last + stem + strspn(last + stem, "0123456789")));
    } else {
        return LR_REFUSE(p, "expected a range such as x_1..x_3 or a..d");
    }
    lr_parser_seek(p, end);
    return LR_OK;
}

static lr_status parse_name_or_range(lr_parser *p, lr_spellings *out)
{
    size_t end;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    const lr_token next = lr_parser_token(p, p->text, end);
    const bool inner = !next.after_space && (next.kind == '(' || next.kind == '[');
    if (!inner && next.kind != LR_TOKEN_RANGE)
        LR_TRY(lr_add_spelling(p, out, p->spelling));
    lr_parser_seek(p, end);
    if (inner)
        return parse_inner_range(p, out);
    return lr_parser_take(p, LR_TOKEN_RANGE) ? parse_outer_range(p, out) : LR_OK;
}

lr_status lr_parse_names(lr_parser *p, lr_spellings *out, bool one)
{
    bool open_line = true, quoted = false;
    int64_t depth = 0;
    while (open_line || depth > 0 || (one ? quoted : !lr_ends_statement(p, &p->token))) {
        const int next = p->token.kind;
        const bool symbol = next == ':' && lr_is_letter(p->text->bytes[p->token.end]);
        open_line = next == ',' || symbol;
        quoted ^= next == '"';
        depth += lr_bracket_step(next);
        if (next == LR_TOKEN_NAME)
            LR_TRY(parse_name_or_range(p, out));
        else if (depth >= 0 && (lr_bracket_step(next) || open_line || next == '"'))
            lr_parser_advance(p);
        else
            break;
        LR_TRY(lr_checkpoint(p->pool));
    }
    return quoted || depth > 0 ? LR_EXPECTED(p, "a name") : LR_OK;
}

/* ---- Declaring them */

/* What the caller has declared stands, so that --params can take a name out of a ring line. */
static lr_status declare_name(lr_parser *p, const lr_spelling *spelling, lr_name_kind kind)
{
    lr_name *name = lr_names_find_spelled(&p->names, spelling->text);
    const bool declared = name && name->kind != LR_UNDECLARED && name->shape != LR_RETIRED;
    if (declared && (name->first.source == p->text || name->kind == LR_LABEL ||
                     (name->kind == LR_VARIABLE && kind != LR_VARIABLE)))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, spelling->spot, "%s is declared twice",
                          spelling->text);
    if (declared || (kind == LR_VARIABLE && p->fixed_variables))
        return LR_OK;
    p->names.closed |= kind == LR_VARIABLE;
    return lr_names_declare(&p->names, &name, spelling->text, kind, spelling->spot);
}

lr_status lr_declare_all(lr_parser *p, const lr_spellings *names, lr_name_kind kind)
{
    for (size_t i = 0; i < names->count; i++)
        LR_TRY(declare_name(p, names->items + i, kind));
    return LR_OK;
}

static void retire_name(lr_parser *p, lr_name *name)
{
    p->names.symbols -= name->kind != LR_LABEL;
    name->kind = LR_LABEL;
    name->shape = LR_RETIRED;
    name->item_count = 0;
}

/* Frees the variables of the last ring for other uses, along with the labels that hold them. */
static lr_status leave_ring(lr_parser *p)
{
    for (size_t i = p->first_item; p->ring_names.count && i < p->item_count; i++) {
        const lr_item *item = p->items + i;
        if (item->tree && !item->tree->number)
            return LR_FAIL_AT(p->pool, LR_SYNTAX, item->spot,
                              "a second ring follows this polynomial; keep the ring that is meant");
        if (item->owner && !item->value->number)
            retire_name(p, item->owner);
    }
    for (size_t i = 0; i < p->ring_names.count; i++) {
        lr_name *name = lr_names_find_spelled(&p->names, p->ring_names.items[i].text);
        if (name && name->kind == LR_VARIABLE && name->first.source == p->text)
            retire_name(p, name);
    }
    p->ring_names.count = 0;
    return LR_OK;
}

lr_status lr_start_ring(lr_parser *p, const lr_spellings *variables, size_t base)
{
    if (base != p->ring)
        LR_TRY(leave_ring(p));
    for (size_t i = 0; i < p->ring_names.count; i++) {
        const lr_spelling *below = p->ring_names.items + i;
        lr_name *name = lr_names_find_spelled(&p->names, below->text);
        if (!name || (name->kind == LR_VARIABLE && name->first.source == p->text))
            LR_TRY(lr_names_declare(&p->names, &name, below->text, LR_PARAMETER, below->spot));
    }
    p->ring++;
    p->ring_names = *variables;
    return lr_declare_all(p, variables, LR_VARIABLE);
}

lr_status lr_name_ring(lr_parser *p, const lr_spelling *spelling, size_t ring)
{
    lr_name *label = lr_names_find_spelled(&p->names, spelling->text);
    if (!label)
        LR_TRY(lr_names_add(&p->names, &label, spelling->text, LR_LABEL, spelling->spot));
    if (label->kind == LR_LABEL && !label->item_count) {
        label->shape = LR_RING;
        label->ring = ring;
    }
    return LR_OK;
}

/* ---- Algebraic constants */

static lr_status set_minimal(lr_parser *p, lr_name *name, const lr_expr *minimal, lr_spot spot)
{
    if (!name || name->kind == LR_VARIABLE || name->shape == LR_RING || name->item_count)
        return LR_FAIL_AT(
            p->pool, LR_SYNTAX, spot,
            "a constant is declared by a polynomial in a new name, such as w^2 + w + 1");
    if (name->minimal && lr_expr_compare(name->minimal, minimal) != 0)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, spot, "%s is declared twice", name->shown);
    name->minimal = minimal;
    name->first = spot;
    return name->kind == LR_CONSTANT
               ? LR_OK
               : lr_names_declare(&p->names, &name, name->shown, LR_CONSTANT, spot);
}

/* Leaves its symbol as the last name. After a ring line of Singular, that is a parameter. */
static lr_status parse_minimal(lr_parser *p, const lr_expr **out)
{
    p->last_name = NULL;
    p->in_constant = !lr_parser_has(p, LR_SINGULAR_NUMBERS);
    LR_TRY(lr_parse_equation(p, out));
    p->in_constant = false;
    return LR_OK;
}

static lr_status parse_constant(lr_parser *p)
{
    const lr_spot spot = lr_parser_spot(p);
    const lr_expr *minimal, *value;
    LR_TRY(parse_minimal(p, &minimal));
    lr_name *name = p->last_name;
    LR_TRY(set_minimal(p, name, minimal, spot));
    if (!lr_parser_take(p, '~'))
        return LR_OK;
    LR_TRY(lr_parse_sum(p, &value));
    name->approximate = name->approximate ? name->approximate : value; /* the caller's stands */
    return LR_OK;
}

static lr_status swap_node(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const lr_expr *const *pair = data;
    (void)pool;
    *out = e == pair[0] ? pair[1] : NULL;
    return LR_OK;
}

lr_status lr_parse_generator(lr_parser *p, const lr_spelling *spelling, bool of_square_root)
{
    const lr_expr *minimal, *square;
    LR_TRY(parse_minimal(p, &minimal));
    lr_name *old = p->last_name || p->ring_names.count != 1
                       ? p->last_name
                       : lr_names_find_spelled(&p->names, p->ring_names.items[0].text);
    if (old && old->kind == LR_UNDECLARED)
        retire_name(p, old);
    LR_TRY(leave_ring(p));
    lr_name *name = lr_names_find_spelled(&p->names, spelling->text);
    if (!name)
        LR_TRY(lr_names_add(&p->names, &name, spelling->text, LR_UNDECLARED, spelling->spot));
    if (of_square_root) {
        LR_TRY(lr_expr_power(p->pool, &square, name->node, 2, 1));
        LR_TRY(lr_parse_difference(p, &minimal, square, minimal));
    } else if (old && old->kind != LR_PARAMETER && old->kind != LR_CONSTANT) {
        const lr_expr *pair[] = {old->node, name->node};
        LR_TRY(lr_expr_rewrite(p->pool, &minimal, minimal, swap_node, pair));
    }
    return set_minimal(p, name, minimal, spelling->spot);
}

/* ---- Headings */

lr_status lr_parse_declared(lr_parser *p, lr_name_kind kind)
{
    lr_spellings names = {0};
    if (kind == LR_CONSTANT) {
        do
            LR_TRY(parse_constant(p));
        while (lr_parser_take(p, ','));
    } else {
        LR_TRY(lr_parse_names(p, &names, false));
        LR_TRY(lr_declare_all(p, &names, kind));
    }
    return lr_ends_statement(p, &p->token)
               ? LR_OK
               : LR_EXPECTED(p, kind == LR_CONSTANT ? "a comma" : "a name");
}

/* Such as V = [x, y] in Risa/Asir. */
static bool lists_only_names(const lr_parser *p, lr_token t)
{
    t = lr_parser_after(p, &t);
    if (!lr_closing_bracket(t.kind))
        return false;
    do {
        t = lr_parser_after(p, &t);
        if (t.kind != LR_TOKEN_NAME)
            return false;
        t = lr_parser_after(p, &t);
    } while (t.kind == ',');
    return lr_bracket_step(t.kind) < 0 && t.kind != ')';
}

static lr_name_kind kind_of_heading(const lr_parser *p, const lr_token *next)
{
    if (next->kind != ':' && next->kind != '=' && next->kind != LR_TOKEN_ASSIGN)
        return LR_UNDECLARED;
    if (lr_parser_sees(p, "vars Vars VARS variables Variables") ||
        (lr_parser_sees(p, "V") && lists_only_names(p, *next)))
        return LR_VARIABLE;
    if (lr_parser_sees(p, "params Params PARAMS parameters Parameters"))
        return LR_PARAMETER;
    return lr_parser_sees(p, "constants Constants minpoly") ? LR_CONSTANT : LR_UNDECLARED;
}

lr_status lr_parse_heading(lr_parser *p, bool *found)
{
    const lr_token next = lr_parser_after(p, &p->token);
    const lr_name_kind kind =
        p->token.kind == '@' && lr_token_is(p->text, &next, "polyvar var variables")
            ? LR_VARIABLE
            : kind_of_heading(p, &next);
    *found = kind != LR_UNDECLARED;
    if (!*found)
        return LR_OK;
    lr_parser_seek(p, next.end);
    return p->token.after_break && kind != LR_VARIABLE ? LR_OK : lr_parse_declared(p, kind);
}
