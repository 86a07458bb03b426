/* Items: expressions, perhaps with labels, in lists or in wrappers such as ideal(...). */
#include "read/parser.h"

enum { MAX_LIST_DEPTH = 4 };

static lr_status parse_unlabelled(lr_parser *p, lr_shape *shape, size_t depth);
static lr_status parse_generators(lr_parser *p, size_t depth);

static void note_row(lr_rows_seen *rows, size_t length, bool nested)
{
    rows->ragged |= rows->count++ > 0 && length != rows->length;
    rows->length = length;
    rows->items += length;
    rows->nested |= nested;
}

static void note_comma(lr_parser *p)
{
    if (lr_parser_sees_decimal_comma(p) && !p->comma_in_digits.source)
        p->comma_in_digits = lr_parser_spot(p);
}

/* ---- Lists */

/* The variables = [x, y] in Julia's System(F, variables = [x, y], parameters = [a]). */
static lr_status parse_roles(lr_parser *p)
{
    const lr_name_kind kind = lr_parser_sees(p, "variables") ? LR_VARIABLE : LR_PARAMETER;
    lr_spellings names = {0};
    lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    LR_TRY(lr_parse_names(p, &names, true));
    for (size_t i = 0; i < names.count; i++) {
        lr_name *name = lr_names_find_spelled(&p->names, names.items[i].text);
        if (!name || name->kind == LR_LABEL)
            return LR_FAIL_AT(p->pool, LR_SYNTAX, names.items[i].spot,
                              "expected a list of variables");
        if (name->kind <= LR_VARIABLE && name->first.source == p->text)
            LR_TRY(lr_names_declare(&p->names, &name, name->shown, kind, name->first));
    }
    return LR_OK;
}

static bool sees_roles(const lr_parser *p, const lr_token *t)
{
    return lr_token_is(p->text, t, "variables parameters") && lr_parser_after(p, t).kind == '=';
}

static lr_status parse_member(lr_parser *p, size_t depth)
{
    lr_definition definition;
    lr_shape shape;
    if (sees_roles(p, &p->token))
        return parse_roles(p);
    LR_TRY(lr_take_label(p, &definition, false));
    LR_TRY(parse_unlabelled(p, &shape, depth));
    return lr_define_label(p, &definition, shape);
}

static bool take_list_comma(lr_parser *p)
{
    note_comma(p);
    if (p->token.kind == ';') {
        const lr_token next = lr_parser_after(p, &p->token);
        return sees_roles(p, &next) && lr_parser_take(p, ';');
    }
    return lr_parser_take(p, ',');
}

/* In brackets, in Magma's ideal<R | ...>, or in the quotes of Macaulay2's ideal"...". */
static lr_status parse_list(lr_parser *p, size_t depth)
{
    const int kind = p->token.kind;
    const int close = kind == '<' ? '>' : kind == '"' ? '"' : lr_closing_bracket(kind);
    const size_t open = p->token.start, items = p->item_count, rows = p->rows.count;
    if (depth > MAX_LIST_DEPTH)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "lists are nested past the limit of %d levels", MAX_LIST_DEPTH);
    lr_parser_advance(p);
    const lr_name *ring = lr_parser_name(p, &p->token);
    if (ring && ring->shape == LR_RING && lr_parser_after(p, &p->token).kind == '|')
        lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    p->brackets++;
    p->in_quotes = kind == '"';
    for (bool more = true; more && p->token.kind != close; more = take_list_comma(p))
        LR_TRY(parse_member(p, depth + 1));
    p->in_quotes = false;
    p->brackets--;
    if (p->rows.count == rows && (close == ']' || close == '}'))
        note_row(&p->rows, p->item_count - items, depth > 0);
    return lr_parser_close(p, close, open);
}

static lr_status parse_wrapped(lr_parser *p, lr_shape *shape, size_t depth)
{
    const lr_rows_seen rows = p->rows;
    if (lr_parser_after(p, &p->token).kind == '.')
        lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    const bool of_vectors = lr_parser_sees(p, "Matrix matrix module Module");
    *shape = lr_parser_sees(p, "ideal Ideal PolynomialIdeal") ? LR_IDEAL : LR_LIST;
    lr_parser_advance(p);
    LR_TRY(p->token.kind == LR_TOKEN_NAME ? parse_generators(p, depth + 1) : parse_list(p, depth));
    p->rows = of_vectors ? p->rows : rows;
    return LR_OK;
}

/* ---- Items */

/* The sphere has one point at infinity, so a sign makes no difference. */
static bool take_infinity(lr_parser *p)
{
    const bool sign = p->token.kind == '+' || p->token.kind == '-';
    const lr_token word = sign ? lr_parser_after(p, &p->token) : p->token;
    const bool found =
        word.kind == LR_TOKEN_INFINITY ||
        (lr_token_is(p->text, &word, "infinity Infinity ComplexInfinity oo zoo inf Inf") &&
         !lr_parser_name(p, &word) &&
         !lr_names_splits(&p->names, &(size_t){0}, p->text->bytes + word.start,
                          word.end - word.start));
    if (found)
        lr_parser_seek(p, word.end);
    return found;
}

static lr_status parse_expression_item(lr_parser *p)
{
    const bool quoted = lr_parser_take(p, '"');
    const lr_spot spot = lr_parser_spot(p);
    const lr_expr *tree = &lr_expr_infinity;
    p->in_form = p->typed_numbers = false;
    if (!p->of_point || !take_infinity(p))
        LR_TRY(lr_parse_equation(p, &tree));
    if (quoted && !lr_parser_take(p, '"'))
        return LR_EXPECTED(p, "a closing quote");
    return lr_push_item(p, tree, spot);
}

/* A wrapper, a list, or a label, whose items then count here and not where they were defined.
 * Leaves the shape LR_UNDEFINED_YET if none of these is next. */
static lr_status parse_group(lr_parser *p, lr_shape *shape, size_t depth)
{
    const lr_name *label;
    size_t end;
    bool list;
    *shape = LR_UNDEFINED_YET;
    if (lr_sees_wrapper(p) && depth <= MAX_LIST_DEPTH + 1)
        return parse_wrapped(p, shape, depth);
    LR_TRY(lr_opens_list(p, &list));
    if (list) {
        *shape = LR_LIST;
        return parse_list(p, depth);
    }
    LR_TRY(lr_find_reference(p, &label, &end));
    if (!label)
        return LR_OK;
    *shape = label->shape == LR_RING ? LR_LIST : label->shape;
    lr_parser_seek(p, end);
    return lr_recall_label(p, label);
}

/* A group, or one term. */
static lr_status parse_generators(lr_parser *p, size_t depth)
{
    const lr_spot spot = lr_parser_spot(p);
    const lr_expr *tree;
    lr_shape shape;
    LR_TRY(parse_group(p, &shape, depth));
    if (shape != LR_UNDEFINED_YET)
        return LR_OK;
    LR_TRY(lr_parse_product(p, &tree));
    return lr_push_item(p, tree, spot);
}

/* The + J + y after an ideal. */
static lr_status parse_ideal_sum(lr_parser *p, size_t depth)
{
    while ((!p->token.after_break || p->brackets) && lr_parser_take(p, '+'))
        LR_TRY(parse_generators(p, depth));
    const lr_token next = lr_parser_after(p, &p->token);
    const lr_name *divisor =
        p->token.kind == ':' && !next.after_break ? lr_parser_name(p, &next) : NULL;
    const bool quotient = divisor && lr_parser_after(p, &next).kind != LR_TOKEN_ASSIGN;
    if (quotient || (p->token.kind == ':' && !lr_parser_has(p, LR_COLON_ENDS)) ||
        (!lr_ends_item(&p->token) && !p->token.after_break))
        return LR_REFUSE(p, "of the operations on ideals only the sum is read");
    return LR_OK;
}

static lr_status parse_unlabelled(lr_parser *p, lr_shape *shape, size_t depth)
{
    LR_TRY(parse_group(p, shape, depth));
    if (*shape != LR_UNDEFINED_YET)
        return *shape == LR_IDEAL ? parse_ideal_sum(p, depth) : LR_OK;
    *shape = LR_SCALAR;
    return parse_expression_item(p);
}

lr_status lr_parse_polynomial(lr_parser *p)
{
    p->brackets++;
    LR_TRY(parse_expression_item(p));
    p->brackets--;
    return LR_OK;
}

/* ---- Rows of items */

static bool take_row_comma(lr_parser *p)
{
    note_comma(p);
    if (lr_parser_sees_decimal_comma(p) && !p->bare_comma.source && !lr_parser_has(p, LR_PROGRAM))
        p->bare_comma = lr_parser_spot(p);
    return lr_parser_take(p, ',') && p->token.kind != LR_TOKEN_END && p->token.kind != ';';
}

/* In a program, and after :=, a label takes in the items without labels that follow. */
static lr_status parse_row(lr_parser *p, lr_definition *open, lr_shape least)
{
    lr_definition next;
    lr_shape shape;
    for (;;) {
        LR_TRY(parse_unlabelled(p, &shape, 0));
        least = LR_MAX(least, shape);
        if (!take_row_comma(p))
            return lr_define_label(p, open, least);
        p->indent = lr_parser_indent(p, &p->token);
        if (!open->sequence)
            LR_TRY(lr_define_label(p, open, least));
        LR_TRY(lr_take_label(p, &next, false));
        if (next.label && open->sequence)
            LR_TRY(lr_define_label(p, open, least));
        if (next.label || !open->sequence) {
            *open = next;
            least = LR_SCALAR;
        }
    }
}

lr_status lr_parse_row(lr_parser *p)
{
    lr_definition definition;
    p->indent = lr_parser_indent(p, &p->token);
    LR_TRY(lr_take_label(p, &definition, false));
    p->in_definition = definition.label != NULL;
    const bool ideal = definition.label && definition.label->shape == LR_IDEAL &&
                       lr_parser_has(p, LR_SINGULAR_NUMBERS);
    return parse_row(p, &definition, ideal ? LR_IDEAL : LR_SCALAR);
}

lr_status lr_parse_definition(lr_parser *p)
{
    const lr_shape shape = lr_parser_sees(p, "ideal") ? LR_IDEAL : LR_SCALAR;
    lr_definition definition;
    if (lr_parser_sees_type(p))
        lr_parser_advance(p);
    LR_TRY(lr_take_label(p, &definition, true));
    if (!definition.label && shape == LR_IDEAL && lr_parser_after(p, &p->token).kind == ';' &&
        !lr_names_find_spelled(&p->names, p->spelling)) {
        LR_TRY(
            lr_names_add(&p->names, &definition.label, p->spelling, LR_LABEL, lr_parser_spot(p)));
        lr_parser_advance(p);
        return lr_define_label(p, &definition, shape);
    }
    if (!definition.label)
        return LR_EXPECTED(p, "a name and =");
    definition.sequence = true;
    p->brackets++;
    LR_TRY(parse_row(p, &definition, shape));
    p->brackets--;
    return p->token.kind == ';' || p->token.kind == LR_TOKEN_END
               ? LR_OK
               : LR_EXPECTED(p, "a comma or a semicolon");
}
