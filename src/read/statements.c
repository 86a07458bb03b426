/* A text is a row of statements. Each declares names, or holds items: expressions, perhaps with
 * labels, in lists or in wrappers such as ideal(...). */
#include "read/parser.h"

#include <string.h>

enum { MAX_LIST_DEPTH = 4 };

static lr_status push_item(lr_parser *p, const lr_expr *tree, lr_spot spot)
{
    LR_RESERVE(p->items, p->scratch, p->item_capacity, p->item_count + 1);
    p->items[p->item_count++] = (lr_item){tree, tree, spot};
    return p->item_count % 256 ? LR_OK : lr_checkpoint(p->pool);
}

static bool is_closing(int kind)
{
    return kind == ')' || kind == ']' || kind == '}' || kind == '>';
}

static bool ends_item(const lr_token *t)
{
    const bool goes_on =
        t->kind == '*' || t->kind == '/' || t->kind == '^' || t->kind == '+' || t->kind == '-';
    return t->kind == ',' || t->kind == ';' || t->kind == ':' || t->kind == '.' ||
           is_closing(t->kind) || (t->after_break && !goes_on);
}

/* ---- Lists */

/* Brackets hold a list if nothing is done to them, and round ones only if they have a comma. */
static lr_status opens_list(lr_parser *p, bool *out)
{
    lr_token t = p->token;
    bool comma = false;
    *out = t.kind == '<';
    if (!lr_closing_bracket(t.kind))
        return LR_OK;
    for (size_t depth = 1, seen = 1; depth > 0 && t.kind != LR_TOKEN_END; seen++) {
        t = lr_parser_after(p, &t);
        depth += lr_closing_bracket(t.kind) != 0;
        depth -= is_closing(t.kind) && t.kind != '>';
        comma |= depth == 1 && t.kind == ',';
        if (seen % 4096 == 0)
            LR_TRY(lr_checkpoint(p->pool));
    }
    t = lr_parser_after(p, &t);
    *out = (comma || p->token.kind != '(') && (ends_item(&t) || (comma && t.after_break));
    return LR_OK;
}

static void note_row(lr_rows_seen *rows, size_t length, bool nested)
{
    rows->ragged |= rows->count++ > 0 && length != rows->length;
    rows->length = length;
    rows->items += length;
    rows->nested |= nested;
}

static lr_status parse_item(lr_parser *p, size_t depth);

static void note_comma(lr_parser *p)
{
    if (lr_parser_sees_decimal_comma(p) && !p->comma_in_digits.source)
        p->comma_in_digits = lr_parser_spot(p);
}

static lr_status parse_list(lr_parser *p, size_t depth)
{
    const int close = p->token.kind == '<' ? '>' : lr_closing_bracket(p->token.kind);
    const size_t open = p->token.start, items = p->item_count, rows = p->rows.count;
    if (depth > MAX_LIST_DEPTH)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "lists are nested past the limit of %d levels", MAX_LIST_DEPTH);
    lr_parser_advance(p);
    p->brackets++;
    for (bool more = true; more && p->token.kind != close;) {
        LR_TRY(parse_item(p, depth + 1));
        note_comma(p);
        more = lr_parser_take(p, ',');
    }
    p->brackets--;
    if (p->rows.count == rows && (close == ']' || close == '}'))
        note_row(&p->rows, p->item_count - items, depth > 0);
    return lr_parser_close(p, close, open);
}

/* Passes a word such as `ideal` before its brackets, and tells whether there was one. */
static bool take_wrapper(lr_parser *p)
{
    lr_token word = p->token, next = lr_parser_after(p, &word);
    if (word.kind == LR_TOKEN_NAME && next.kind == '.') {
        word = lr_parser_after(p, &next);
        next = lr_parser_after(p, &word);
    }
    const bool found =
        lr_token_is(p->text, &word,
                    "ideal Ideal PolynomialIdeal System List list Matrix matrix module Module") &&
        lr_closing_bracket(next.kind);
    if (found)
        lr_parser_seek(p, word.end);
    return found;
}

/* ---- Labels */

/* Such as f, g2, eq_1 and Out[3]. */
static bool looks_like_label(const char *name)
{
    const size_t stem = strcspn(name + 1, "0123456789_[(") + 1;
    return lr_is_among(name, stem, "f g h p q F G H P Q D _ eq Eq eqn poly den Out") ||
           (name[stem] && lr_is_among(name, stem, "I J o"));
}

/* The token after the arguments in f(x, y) = ..., or else `t`. */
static lr_token after_formal_arguments(const lr_parser *p, lr_token t)
{
    lr_token next = t;
    if (!lr_closing_bracket(t.kind) || t.after_space)
        return t;
    do {
        next = lr_parser_after(p, &next);
        if (next.kind != LR_TOKEN_NAME)
            return t;
        next = lr_parser_after(p, &next);
    } while (next.kind == ',');
    return is_closing(next.kind) ? lr_parser_after(p, &next) : t;
}

static lr_status assigns_list(lr_parser *p, bool *out, const lr_token *equals)
{
    const lr_token here = p->token;
    lr_parser_seek(p, equals->end);
    *out = take_wrapper(p);
    if (!*out)
        LR_TRY(opens_list(p, out));
    p->token = here;
    return LR_OK;
}

/* Passes a label, if there is one. `name = ...` is an equation if the name can be a variable. */
static lr_status take_label(lr_parser *p, lr_name **out, bool *guessed, bool typed)
{
    size_t end;
    bool certain = typed;
    *out = NULL;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_OK;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    const lr_token mark = after_formal_arguments(p, lr_token_at(p->text, end));
    const lr_token value = lr_parser_after(p, &mark);
    lr_name *known = lr_names_find(&p->names, p->spelling, strlen(p->spelling));
    certain |= mark.kind == LR_TOKEN_ASSIGN || mark.kind == ':';
    if (mark.after_break || (mark.kind != '=' && mark.kind != LR_TOKEN_ASSIGN &&
                             (mark.kind != ':' || value.kind == LR_TOKEN_END)))
        return LR_OK;
    if (known && known->kind != LR_LABEL)
        return certain ? LR_REFUSE(p, "%s is a variable, so it cannot be a label", p->spelling)
                       : LR_OK;
    if (!certain)
        LR_TRY(assigns_list(p, &certain, &mark));
    const size_t size = strlen(p->spelling);
    if (!certain && p->names.closed &&
        (lr_names_splits(&p->names, &(size_t){0}, p->spelling, size) ||
         (value.kind == LR_TOKEN_NUMBER && !looks_like_label(p->spelling))))
        return LR_OK;
    if (!certain && !p->names.closed && !looks_like_label(p->spelling))
        return LR_OK;
    *guessed = !certain && !p->names.closed;
    *out = known;
    if (!known)
        LR_TRY(lr_names_add(&p->names, out, p->spelling, LR_LABEL, lr_parser_spot(p)));
    lr_parser_seek(p, mark.end);
    return LR_OK;
}

/* A label alone stands for its items, which then count here and not where they were defined. */
static lr_status take_reference(lr_parser *p, bool *found)
{
    size_t end;
    *found = false;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_OK;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    const lr_name *name = lr_names_find(&p->names, p->spelling, strlen(p->spelling));
    const lr_token next = lr_token_at(p->text, end);
    *found = name && name->kind == LR_LABEL && ends_item(&next);
    for (size_t i = 0; *found && i < name->item_count; i++) {
        const lr_item item = p->items[name->first_item + i];
        p->items[name->first_item + i].tree = NULL;
        LR_TRY(lr_parse_repeat(p, item.value));
        LR_TRY(push_item(p, item.value, item.spot));
    }
    if (*found)
        lr_parser_seek(p, end);
    return LR_OK;
}

static void define_label(lr_parser *p, lr_name *label, size_t first, bool guessed)
{
    if (!label)
        return;
    label->first_item = first;
    label->item_count = p->item_count - first;
    label->guessed = guessed;
}

/* ---- Items */

/* The sphere has one point at infinity, so a sign makes no difference. */
static bool take_infinity(lr_parser *p)
{
    const bool sign = p->token.kind == '+' || p->token.kind == '-';
    const lr_token word = sign ? lr_parser_after(p, &p->token) : p->token;
    const char *text = p->text->bytes + word.start;
    const size_t size = word.end - word.start;
    const bool found =
        word.kind == LR_TOKEN_INFINITY ||
        (lr_token_is(p->text, &word, "infinity Infinity ComplexInfinity oo zoo inf Inf") &&
         !lr_names_find(&p->names, text, size) &&
         !lr_names_splits(&p->names, &(size_t){0}, text, size));
    if (found)
        lr_parser_seek(p, word.end);
    return found;
}

static lr_status parse_unlabelled(lr_parser *p, size_t depth)
{
    const lr_rows_seen rows = p->rows;
    const bool of_vectors = lr_parser_sees(p, "Matrix matrix module Module");
    const lr_expr *tree;
    bool found;
    if (take_wrapper(p)) {
        LR_TRY(parse_list(p, depth));
        p->rows = of_vectors ? p->rows : rows;
        return LR_OK;
    }
    LR_TRY(opens_list(p, &found));
    if (found)
        return parse_list(p, depth);
    LR_TRY(take_reference(p, &found));
    if (found)
        return LR_OK;
    const bool quoted = lr_parser_take(p, '"');
    const lr_spot spot = lr_parser_spot(p);
    if (p->of_point && take_infinity(p))
        tree = &lr_expr_infinity;
    else
        LR_TRY(lr_parse_equation(p, &tree));
    if (quoted && !lr_parser_take(p, '"'))
        return LR_EXPECTED(p, "a closing quote");
    return push_item(p, tree, spot);
}

static lr_status parse_item(lr_parser *p, size_t depth)
{
    const size_t first = p->item_count;
    lr_name *label;
    bool guessed = false;
    LR_TRY(take_label(p, &label, &guessed, false));
    LR_TRY(parse_unlabelled(p, depth));
    define_label(p, label, first, guessed);
    return LR_OK;
}

/* ideal I = f, g; which only its semicolon ends. */
static lr_status parse_typed_statement(lr_parser *p)
{
    const size_t first = p->item_count;
    lr_name *label;
    bool guessed;
    lr_parser_advance(p);
    LR_TRY(take_label(p, &label, &guessed, true));
    if (!label)
        return LR_EXPECTED(p, "a name and =");
    p->brackets++;
    do
        LR_TRY(parse_unlabelled(p, 0));
    while (lr_parser_take(p, ','));
    p->brackets--;
    define_label(p, label, first, false);
    return p->token.kind == ';' || p->token.kind == LR_TOKEN_END
               ? LR_OK
               : LR_EXPECTED(p, "a comma or a semicolon");
}

/* ---- Statements */

/* Whether a separator ends a line of the rest of the text, other than the last. */
static lr_status has_punctuated_lines(lr_parser *p, bool *out)
{
    const char *rest = p->text->bytes + p->token.start;
    size_t depth = 0, seen = 0;
    *out = false;
    if (!strchr(rest, '\n') || !strpbrk(rest, ",;"))
        return LR_OK;
    for (lr_token t = p->token, next; !*out && t.kind != LR_TOKEN_END; t = next) {
        next = lr_parser_after(p, &t);
        depth += lr_closing_bracket(t.kind) != 0;
        depth -= depth && is_closing(t.kind) && t.kind != '>';
        *out = !depth && (t.kind == ',' || p->text->bytes[t.start] == ';') && next.after_break &&
               next.kind != LR_TOKEN_END;
        if (++seen % 4096 == 0)
            LR_TRY(lr_checkpoint(p->pool));
    }
    return LR_OK;
}

/* Such as >>>, julia>, sage:, In[1]:= and "i1 :". */
static void skip_prompt(lr_parser *p)
{
    const lr_token next = lr_parser_after(p, &p->token);
    const char *text = p->text->bytes + p->token.start;
    const size_t digits = p->token.kind == LR_TOKEN_NAME ? strspn(text + 1, "0123456789") : 0;
    if (lr_parser_sees(p, "In") && next.kind == '[') {
        const size_t size = 3 + strspn(text + 3, "0123456789");
        if (strncmp(text + size, "]:", 2) == 0)
            lr_parser_seek(p, p->token.start + size + 2 + (text[size + 2] == '='));
    } else if ((lr_parser_sees(p, "julia sage") && (next.kind == '>' || next.kind == ':')) ||
               (*text == 'i' && digits && strncmp(text + 1 + digits, " : ", 3) == 0)) {
        lr_parser_seek(p, next.end);
    }
    while (lr_parser_take(p, '>'))
        continue;
}

typedef struct {
    size_t lines;  /* that hold items */
    lr_spot comma; /* the first between digits, outside all brackets */
} text_layout;

static lr_status parse_line_of_items(lr_parser *p, text_layout *layout)
{
    if (layout->lines++ == 0)
        LR_TRY(has_punctuated_lines(p, &p->punctuated));
    for (;;) {
        p->indent = lr_parser_indent(p, &p->token);
        LR_TRY(parse_item(p, 0));
        note_comma(p);
        if (lr_parser_sees_decimal_comma(p) && !layout->comma.source)
            layout->comma = lr_parser_spot(p);
        if (!lr_parser_take(p, ',') || p->token.kind == LR_TOKEN_END || p->token.kind == ';')
            return LR_OK;
    }
}

static lr_status parse_statement(lr_parser *p, text_layout *layout)
{
    bool declared;
    LR_TRY(lr_parse_declaration(p, &declared));
    if (declared)
        return LR_OK;
    if (lr_parser_sees(p, "ideal poly module list def") &&
        lr_parser_after(p, &p->token).kind == LR_TOKEN_NAME)
        return parse_typed_statement(p);
    LR_TRY(parse_line_of_items(p, layout));
    const bool stop = p->token.kind == '.' && lr_parser_after(p, &p->token).after_break;
    if (stop || p->token.kind == ':')
        lr_parser_advance(p);
    else if (p->token.kind != ';' && !p->token.after_break)
        return LR_EXPECTED(p, "an operator or a comma");
    return LR_OK;
}

lr_status lr_parse_statements(lr_parser *p)
{
    text_layout layout = {0};
    if (!p->one_per_line)
        LR_TRY(lr_parse_msolve_header(p));
    for (;;) {
        while (lr_parser_take(p, ';'))
            lr_parser_take(p, ',');
        skip_prompt(p);
        if (p->token.kind == LR_TOKEN_END)
            break;
        LR_TRY(parse_statement(p, &layout));
        LR_TRY(lr_checkpoint(p->pool));
    }
    if (layout.comma.source && layout.lines > 1)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, layout.comma,
                          "this comma is ambiguous: write a point for a decimal comma, or a space "
                          "after one between items");
    return LR_OK;
}
