/* Lines that declare names: our own, and the ring lines of other programs. Of those only the names,
 * their order and the characteristic matter. */
#include "read/parser.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static bool ends_statement(const lr_token *t)
{
    return t->kind == LR_TOKEN_END || t->kind == ';' || t->after_break;
}

static int bracket_step(int kind)
{
    return lr_closing_bracket(kind) ? 1 : kind == ')' || kind == ']' || kind == '}' ? -1 : 0;
}

static lr_status skip_statement(lr_parser *p)
{
    for (int64_t depth = 0;
         p->token.kind != LR_TOKEN_END && (depth > 0 || !ends_statement(&p->token));
         lr_parser_advance(p)) {
        depth += bracket_step(p->token.kind);
        LR_TRY(lr_checkpoint(p->pool));
    }
    return LR_OK;
}

static lr_status refuse_characteristic(lr_parser *p)
{
    return LR_REFUSE(p, "the characteristic must be 0: residues are computed over Q");
}

static bool is_zero_token(const lr_parser *p, const lr_token *t)
{
    return t->end == t->start + 1 && p->text->bytes[t->start] == '0';
}

/* ---- Lists of names */

/* What the caller has declared stands, so that --params can take a name out of a ring line. */
static lr_status declare_name(lr_parser *p, const char *spelling, lr_name_kind kind)
{
    lr_name *name = lr_names_find(&p->names, spelling, strlen(spelling));
    const bool declared = name && name->kind != LR_UNDECLARED;
    if (declared && (name->first.source == p->text || name->kind == LR_LABEL ||
                     (name->kind == LR_VARIABLE && kind != LR_VARIABLE)))
        return LR_REFUSE(p, "%s is declared twice", spelling);
    if (declared || (kind == LR_VARIABLE && p->fixed_variables))
        return LR_OK;
    p->names.closed |= kind == LR_VARIABLE;
    return lr_names_declare(&p->names, &name, spelling, kind, lr_parser_spot(p));
}

/* The names with a prefix, a number from `first` to `last`, and a suffix. */
static lr_status declare_numbered(lr_parser *p, const char *prefix, uint32_t first, uint32_t last,
                                  const char *suffix, lr_name_kind kind)
{
    if (last < first || last - first > LR_MAX_SYMBOLS)
        return LR_FAIL_AT(p->pool, LR_LIMIT, lr_parser_spot(p),
                          "a range must ascend, within the limit of %d variables", LR_MAX_SYMBOLS);
    for (uint32_t i = first; i <= last; i++) {
        char spelling[LR_MAX_NAME];
        (void)snprintf(spelling, sizeof spelling, "%.80s%" PRIu32 "%.1s", prefix, i, suffix);
        LR_TRY(declare_name(p, spelling, kind));
    }
    return LR_OK;
}

static uint32_t leading_count(const char *digits)
{
    uint32_t count = 0;
    for (; lr_is_digit(*digits); digits++)
        count = LR_MIN(10 * count + (uint32_t)(*digits - '0'), 100000000);
    return count;
}

/* x(1..3) and x[1:3]; the next token is the bracket. */
static lr_status declare_inner_range(lr_parser *p, lr_name_kind kind)
{
    const char close[] = {(char)lr_closing_bracket(p->token.kind), '\0'};
    const size_t open = p->token.start;
    char prefix[LR_MAX_NAME + 1];
    uint32_t ends[2];
    (void)snprintf(prefix, sizeof prefix, "%s%c", p->spelling, (char)p->token.kind);
    for (size_t i = 0; i < 2; i++) {
        lr_parser_advance(p);
        ends[i] = leading_count(p->text->bytes + p->token.start);
        if (!lr_parser_take(p, LR_TOKEN_NUMBER) ||
            (i == 0 && p->token.kind != LR_TOKEN_RANGE && p->token.kind != ':'))
            return LR_EXPECTED(p, "a range such as 1..3");
    }
    LR_TRY(declare_numbered(p, prefix, ends[0], ends[1], close, kind));
    return lr_parser_close(p, close[0], open);
}

/* x_1..x_3 and a..d; the next token is the second name. */
static lr_status declare_outer_range(lr_parser *p, lr_name_kind kind)
{
    char last[LR_MAX_NAME], *first = p->spelling;
    size_t end;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_EXPECTED(p, "the last name of a range");
    LR_TRY(lr_names_spell(&p->names, last, &end, p->text, &p->token));
    const size_t stem = strcspn(first, "0123456789");
    if (!first[1] && !last[1] && lr_is_letter(*first) && *first <= *last && *last - *first < 26) {
        for (; *first <= *last; ++*first)
            LR_TRY(declare_name(p, first, kind));
    } else if (first[stem] && strncmp(first, last, stem) == 0) {
        const uint32_t from = leading_count(first + stem);
        first[stem] = '\0';
        LR_TRY(declare_numbered(p, first, from, leading_count(last + stem),
                                last + stem + strspn(last + stem, "0123456789"), kind));
    } else {
        return LR_REFUSE(p, "expected a range such as x_1..x_3 or a..d");
    }
    lr_parser_seek(p, end);
    return LR_OK;
}

static lr_status declare_next(lr_parser *p, lr_name_kind kind)
{
    size_t end;
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    const lr_token next = lr_token_at(p->text, end);
    const bool inner = !next.after_space && (next.kind == '(' || next.kind == '[');
    if (!inner && next.kind != LR_TOKEN_RANGE)
        LR_TRY(declare_name(p, p->spelling, kind));
    lr_parser_seek(p, end);
    if (inner)
        return declare_inner_range(p, kind);
    return lr_parser_take(p, LR_TOKEN_RANGE) ? declare_outer_range(p, kind) : LR_OK;
}

/* Names with commas, spaces, quotes or brackets between them. It stops at anything else, at a
 * bracket that it did not open, and at an option such as MonomialOrder => Lex. */
static lr_status declare_names(lr_parser *p, lr_name_kind kind)
{
    bool open_line = true;
    for (int64_t depth = 0; open_line || depth > 0 || !ends_statement(&p->token);) {
        const int next = p->token.kind, after = lr_parser_after(p, &p->token).kind;
        const bool option = depth > 0 && next == LR_TOKEN_NAME && after == '=';
        open_line = next == ',';
        if (next == LR_TOKEN_NAME && !option) {
            LR_TRY(declare_next(p, kind));
            continue;
        }
        depth += bracket_step(next);
        if (depth < 0 || !(bracket_step(next) || next == ',' || next == '"' || next == ':'))
            break;
        lr_parser_advance(p);
        LR_TRY(lr_checkpoint(p->pool));
    }
    return LR_OK;
}

static lr_status declare_constant(lr_parser *p)
{
    const lr_spot spot = lr_parser_spot(p);
    const lr_expr *minimal;
    p->last_name = NULL;
    p->in_constant = true;
    LR_TRY(lr_parse_equation(p, &minimal));
    p->in_constant = false;
    lr_name *name = p->last_name;
    if (!name || name->kind == LR_VARIABLE)
        return LR_FAIL_AT(
            p->pool, LR_SYNTAX, spot,
            "a constant is declared by a polynomial in a new name, such as w^2 + w + 1");
    if (name->minimal && lr_expr_compare(name->minimal, minimal) != 0)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, spot, "%s is declared twice", name->shown);
    name->minimal = minimal;
    if (lr_parser_take(p, '~')) {
        const lr_expr *value;
        LR_TRY(lr_parse_sum(p, &value));
        /* What the caller has declared stands. */
        name->approximate = name->approximate ? name->approximate : value;
    }
    name->first = spot;
    return name->kind == LR_CONSTANT
               ? LR_OK
               : lr_names_declare(&p->names, &name, name->shown, LR_CONSTANT, spot);
}

lr_status lr_parse_declared(lr_parser *p, lr_name_kind kind)
{
    if (kind != LR_CONSTANT)
        LR_TRY(declare_names(p, kind));
    else
        do
            LR_TRY(declare_constant(p));
        while (lr_parser_take(p, ','));
    return ends_statement(&p->token) ? LR_OK
                                     : LR_EXPECTED(p, kind == LR_CONSTANT ? "a comma" : "a name");
}

/* ---- Ring lines */

/* The name of a ring may turn up again, as in ideal(R, [...]). It is a label of nothing. */
static lr_status take_ring_name(lr_parser *p)
{
    size_t end;
    lr_name *name;
    if (p->token.kind != LR_TOKEN_NAME)
        return LR_EXPECTED(p, "the name of a ring");
    LR_TRY(lr_names_spell(&p->names, p->spelling, &end, p->text, &p->token));
    if (!lr_names_find(&p->names, p->spelling, strlen(p->spelling)))
        LR_TRY(lr_names_add(&p->names, &name, p->spelling, LR_LABEL, lr_parser_spot(p)));
    lr_parser_seek(p, end);
    return LR_OK;
}

/* ring r = (0, a), (x, y), dp; */
static lr_status parse_singular_ring(lr_parser *p)
{
    p->singular = true;
    lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    if (!lr_parser_take(p, '='))
        return LR_EXPECTED(p, "= and the variables");
    const size_t open = p->token.start;
    const bool bracket = lr_parser_take(p, '(');
    if (!is_zero_token(p, &p->token) && !lr_parser_sees(p, "QQ"))
        return refuse_characteristic(p);
    lr_parser_advance(p);
    if (bracket) {
        LR_TRY(declare_names(p, LR_PARAMETER));
        LR_TRY(lr_parser_close(p, ')', open));
    }
    lr_parser_take(p, ',');
    if (p->token.kind == LR_TOKEN_NAME)
        LR_TRY(declare_next(p, LR_VARIABLE));
    else if (lr_parser_take(p, '(') || lr_parser_take(p, '['))
        LR_TRY(declare_names(p, LR_VARIABLE));
    while (p->token.kind == ')' || p->token.kind == ']' || p->token.kind == ',')
        lr_parser_advance(p);
    p->token.after_break = false;
    return skip_statement(p);
}

/* R = QQ[a][x, y]: the last brackets hold the variables, and earlier ones parameters. */
static lr_status parse_bracket_ring(lr_parser *p)
{
    for (; !ends_statement(&p->token); lr_parser_advance(p)) {
        if (p->token.kind != '[')
            continue;
        lr_token t = p->token;
        for (int64_t depth = 1; depth > 0 && t.kind != LR_TOKEN_END; depth += bracket_step(t.kind))
            t = lr_parser_after(p, &t);
        const size_t close = t.start;
        do
            t = lr_parser_after(p, &t);
        while (t.kind == ')');
        const lr_name_kind kind = t.kind == '[' && !t.after_break ? LR_PARAMETER : LR_VARIABLE;
        LR_TRY(declare_names(p, kind));
        lr_parser_seek(p, close);
        if (kind == LR_VARIABLE) {
            lr_parser_advance(p);
            break;
        }
    }
    return LR_OK;
}

typedef struct {
    bool field, constructor, symbols, numbered;
    lr_token equals, finite; /* of kind LR_TOKEN_END if there is none */
} statement_clues;

/* Declarations hold no arithmetic, so the search ends at once in a polynomial. */
static statement_clues search_statement(const lr_parser *p)
{
    statement_clues clues = {0};
    size_t left = 8 * LR_MAX_SYMBOLS;
    for (lr_token t = p->token, next; left-- && (t.start == p->token.start || !ends_statement(&t));
         t = next) {
        if (t.kind == '+' || t.kind == '-' || t.kind == '*' || t.kind == '^' ||
            t.kind == LR_TOKEN_END)
            break;
        next = lr_parser_after(p, &t);
        if (!clues.equals.kind && (t.kind == '=' || t.kind == LR_TOKEN_ASSIGN))
            clues.equals = t;
        clues.field |= lr_token_is(p->text, &t, "QQ ZZ RR CC") && next.kind != '(';
        clues.constructor |=
            lr_token_is(p->text, &t, "polynomial_ring PolynomialRing ring") && next.kind == '(';
        clues.symbols |= lr_token_is(p->text, &t, "symbols Symbol var") && next.kind == '(' &&
                         lr_parser_after(p, &next).kind == '"';
        clues.numbered |= t.kind == LR_TOKEN_NUMBER;
        if ((lr_token_is(p->text, &t, "GF FiniteField finite_field Zmod") && next.kind == '(') ||
            (lr_token_is(p->text, &t, "ZZ") && next.kind == '/'))
            clues.finite = t;
    }
    return clues;
}

/* R, (x, y) = ..., R.<x, y> = ... and R<x, y> := ... name the variables on the left. One name
 * beside a count, as in R, x = polynomial_ring(QQ, 3), is an array and declares nothing. */
static lr_status parse_ring_assignment(lr_parser *p, const statement_clues *clues)
{
    LR_TRY(take_ring_name(p));
    lr_parser_take(p, '.');
    const bool angled = lr_parser_take(p, '<');
    if (p->token.start == clues->equals.start && !clues->constructor)
        return parse_bracket_ring(p);
    if (p->token.start == clues->equals.start) {
        while (!ends_statement(&p->token) && p->token.kind != '"' && p->token.kind != '[')
            lr_parser_advance(p);
        return ends_statement(&p->token) || clues->numbered ? LR_OK : declare_names(p, LR_VARIABLE);
    }
    lr_parser_take(p, ',');
    const bool array =
        !angled && clues->numbered && lr_parser_after(p, &p->token).start == clues->equals.start;
    return array ? LR_OK : declare_names(p, LR_VARIABLE);
}

static lr_status parse_foreign_declaration(lr_parser *p, bool *found)
{
    const statement_clues clues = search_statement(p);
    *found = clues.symbols || (clues.equals.kind && (clues.field || clues.constructor));
    if (clues.finite.kind) {
        p->token = clues.finite;
        return refuse_characteristic(p);
    }
    if (!*found)
        return LR_OK;
    if (clues.symbols && lr_parser_sees(p, "var symbols"))
        lr_parser_advance(p);
    LR_TRY(clues.symbols ? declare_names(p, LR_VARIABLE) : parse_ring_assignment(p, &clues));
    return skip_statement(p);
}

/* ---- Telling the statements apart */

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
    return bracket_step(t.kind) < 0 && t.kind != ')';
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

/* Lines of a script that load, print or end. */
static bool means_nothing(const lr_parser *p, const lr_token *next)
{
    if (lr_names_find(&p->names, p->text->bytes + p->token.start, p->token.end - p->token.start))
        return false;
    if (lr_parser_sees(p, "restart quit exit end"))
        return ends_statement(next) || next->kind == ':';
    return lr_parser_sees(
               p, "from import using LIB load with needsPackage loadPackage option ClearAll") &&
           !ends_statement(next) &&
           (next->kind == LR_TOKEN_NAME || next->kind == '"' || lr_closing_bracket(next->kind));
}

lr_status lr_parse_declaration(lr_parser *p, bool *found)
{
    const lr_token next = lr_parser_after(p, &p->token);
    const lr_name_kind kind = kind_of_heading(p, &next);
    *found = true;
    if (kind != LR_UNDECLARED ||
        (p->token.kind == '@' && lr_token_is(p->text, &next, "polyvar var variables"))) {
        lr_parser_seek(p, next.end);
        return p->token.after_break && kind != LR_VARIABLE
                   ? LR_OK
                   : lr_parse_declared(p, kind == LR_UNDECLARED ? LR_VARIABLE : kind);
    }
    if (lr_parser_sees(p, "ring") && next.kind == LR_TOKEN_NAME)
        return parse_singular_ring(p);
    if (means_nothing(p, &next)) {
        lr_parser_advance(p);
        return skip_statement(p);
    }
    return parse_foreign_declaration(p, found);
}

lr_status lr_parse_msolve_header(lr_parser *p)
{
    lr_token t = p->token;
    for (size_t count = 0; t.kind == LR_TOKEN_NAME && count <= LR_MAX_SYMBOLS; count++) {
        t = lr_parser_after(p, &t);
        if (t.kind != ',' || t.after_break)
            break;
        t = lr_parser_after(p, &t);
    }
    const lr_token third = lr_parser_after(p, &t);
    if (t.start == p->token.start || t.kind != LR_TOKEN_NUMBER || !t.after_break ||
        !third.after_break || third.kind == LR_TOKEN_END)
        return LR_OK;
    LR_TRY(declare_names(p, LR_VARIABLE));
    if (!is_zero_token(p, &p->token))
        return refuse_characteristic(p);
    lr_parser_advance(p);
    return LR_OK;
}
