/* Rings as Macaulay2, Magma, Sage, SymPy and Julia build them: a field, and layers of names over
 * it. The names of the top layer are the variables, and those below it parameters. */
#include "read/dialects/dialects.h"

#include <stdio.h>

#define RING_FIELDS "QQ RR CC QQbar RationalField Rationals rational_field"
#define RING_INTEGERS "ZZ Integers IntegerRing"
#define RING_FINITE                                                                            \
    "GF FF FiniteField finite_field GaloisField galois_field Zmod IntegerModRing ResidueRing " \
    "residue_ring ResidueClassRing"
#define RING_FRACTIONS "frac Frac FractionField FieldOfFractions fraction_field toField"
#define RING_LAYERS                                                                      \
    "PolynomialRing polynomial_ring PolynomialAlgebra ring field polygen FunctionField " \
    "RationalFunctionField rational_function_field"
#define RING_EXTENSIONS "NumberField number_field QuadraticField quadratic_field"
#define RING_WORDS                                                                   \
    RING_FIELDS " " RING_INTEGERS " " RING_FINITE " " RING_FRACTIONS " " RING_LAYERS \
                " " RING_EXTENSIONS
/* Options that leave the polynomials as they are. */
#define RING_OPTIONS                                                                               \
    "MonomialOrder MonomialSize Degrees DegreeRank Weights Heft order ordering internal_ordering " \
    "cached sparse implementation lex grlex grevlex"

enum { MAX_RING_DEPTH = 8 };

typedef struct {
    lr_spellings left; /* the names before the = */
    bool listed;       /* whether they are in brackets, so that one name is not an array */
    bool magma;        /* where strings are orders */
    bool generators;   /* whether the statement gives the names and not the ring */
    bool in_field;     /* whether a quotient is said to be a field */
    size_t base;       /* the ring under the top layer */
    bool layered;      /* whether there is a top layer that is not yet declared */
    lr_spellings top;
    uint32_t count; /* of its names, if a number gave it */
    bool ranged;    /* whether they came as :x => 1:3 */
} ring_reading;

static bool starts_ring(const lr_parser *p, lr_token t)
{
    for (size_t depth = 0; t.kind == '(' && depth < MAX_RING_DEPTH; depth++)
        t = lr_parser_after(p, &t);
    const lr_name *name = lr_parser_name(p, &t);
    const lr_token next = lr_parser_after(p, &t), method = lr_parser_after(p, &next);
    if (name)
        return name->shape == LR_RING && !lr_token_is(p->text, &method, "ideal");
    if (lr_token_is(p->text, &t, "QQ ZZ RR CC QQbar"))
        return next.kind != '(';
    return lr_token_is(p->text, &t, RING_WORDS) &&
           (next.kind == '(' ||
            (next.kind <= LR_TOKEN_NAME && next.kind >= LR_TOKEN_NUMBER && !next.after_break));
}

/* ---- Layers */

/* Sage makes x0, x1 of 'x' and a count, and x, y of 'xy'. */
static lr_status spread_ring_name(lr_parser *p, ring_reading *r)
{
    const char *stem = r->top.items[0].text;
    r->top.count = 0;
    if (strlen(stem) != r->count)
        return lr_add_numbered(p, &r->top, stem, 0, r->count - 1, "");
    for (; *stem; stem++)
        LR_TRY(lr_add_spelling(p, &r->top, (const char[]){*stem, '\0'}));
    return LR_OK;
}

static lr_status declare_layer(lr_parser *p, ring_reading *r)
{
    if (!r->layered)
        return LR_OK;
    if (r->top.count == 1 && r->count > 1)
        LR_TRY(spread_ring_name(p, r));
    LR_TRY(lr_start_ring(p, &r->top, r->base));
    r->base = p->ring;
    r->layered = r->ranged = false;
    r->top = (lr_spellings){0};
    r->count = 0;
    return LR_OK;
}

static lr_status skip_ring_option(lr_parser *p)
{
    if (!lr_parser_sees(p, RING_OPTIONS))
        return p->token.kind == LR_TOKEN_NAME
                   ? LR_REFUSE(p,
                               "%.*s is not supported in a ring: the polynomials must commute "
                               "and have coefficients of characteristic 0",
                               LR_SHOWN_TOKEN(p))
                   : LR_EXPECTED(p, "the names of the variables");
    for (int64_t depth = 0; p->token.kind != LR_TOKEN_END && (depth || p->token.kind != ',') &&
                            (depth += lr_bracket_step(p->token.kind)) >= 0;)
        lr_parser_advance(p);
    return LR_OK;
}

static bool sees_julia_symbol(const lr_parser *p)
{
    return p->token.kind == ':' && lr_is_letter(p->text->bytes[p->token.end]);
}

/* [x, y, MonomialOrder => Lex] */
static lr_status parse_bracket_layer(lr_parser *p, ring_reading *r)
{
    const size_t open = p->token.start;
    LR_TRY(declare_layer(p, r));
    r->layered = true;
    lr_parser_advance(p);
    while (p->token.kind != ']' && p->token.kind != LR_TOKEN_END) {
        const bool named =
            p->token.kind == LR_TOKEN_NAME && lr_parser_after(p, &p->token).kind != '=';
        LR_TRY(named || p->token.kind == '"' || sees_julia_symbol(p) || p->token.kind == '('
                   ? lr_parse_names(p, &r->top, true)
                   : skip_ring_option(p));
        lr_parser_take(p, ',');
    }
    return lr_parser_close(p, ']', open);
}

/* x[1] to x[count] */
static lr_status add_array(lr_parser *p, ring_reading *r, const char *name, uint32_t count)
{
    char stem[LR_MAX_NAME + 1];
    (void)snprintf(stem, sizeof stem, "%s[", name);
    return lr_add_numbered(p, &r->top, stem, 1, count, "]");
}

/* The => 1:3 after the last name. */
static lr_status parse_index_range(lr_parser *p, ring_reading *r)
{
    uint32_t first, last;
    if (!r->top.count || !lr_parser_take(p, '>'))
        return LR_EXPECTED(p, "=> and a range");
    const char *name = r->top.items[--r->top.count].text;

    LR_TRY(lr_parse_count(p, &first));
    if (first != 1 || !lr_parser_take(p, ':'))
        return LR_EXPECTED(p, "a range such as 1:3");
    LR_TRY(lr_parse_count(p, &last));
    r->ranged = true;
    return add_array(p, r, name, last);
}

static lr_status parse_ring(lr_parser *p, ring_reading *r, size_t depth);

/* An argument of a constructor, other than the ring that it builds on. */
static lr_status parse_layer_argument(lr_parser *p, ring_reading *layer)
{
    const lr_name *label = lr_parser_name(p, &p->token);
    if (lr_parser_sees(p, "names name") && lr_parser_after(p, &p->token).kind == '=')
        lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    else if (p->token.kind == LR_TOKEN_NUMBER || (label && label->item_count == 1))
        return lr_parse_count(p, &layer->count);
    else if (p->token.kind == LR_TOKEN_NAME)
        return skip_ring_option(p);
    const size_t start = p->token.start;
    LR_TRY(lr_parse_names(p, &layer->top, true));
    if (p->token.start == start)
        return LR_EXPECTED(p, "the names of the variables");
    return lr_parser_take(p, '=') ? parse_index_range(p, layer) : LR_OK;
}

/* PolynomialRing(QQ, 2, "z,w"), with its arguments in any order. */
static lr_status parse_constructor(lr_parser *p, ring_reading *r, size_t depth)
{
    ring_reading layer = {0};
    bool based = false;
    r->generators |= lr_parser_sees(p, "polygen");
    lr_parser_advance(p);
    const size_t open = p->token.start;
    if (!lr_parser_take(p, '('))
        return LR_EXPECTED(p, "'('");
    do {
        const bool base = !based && starts_ring(p, p->token);
        based |= base;
        LR_TRY(base ? parse_ring(p, r, depth + 1) : parse_layer_argument(p, &layer));
    } while (lr_parser_take(p, ',') || lr_parser_take(p, ';'));
    if (!based)
        return LR_REFUSE(p, "the ring of coefficients is not known; its characteristic must be 0");
    LR_TRY(declare_layer(p, r));
    r->layered = true;
    r->top = r->magma ? (lr_spellings){0} : layer.top;
    r->count = layer.count;
    r->ranged = layer.ranged;
    return lr_parser_close(p, ')', open);
}

/* ---- Number fields */

/* K.<a> = NumberField(x^2 + 1) */
static lr_status parse_extension(lr_parser *p, ring_reading *r)
{
    const bool quadratic = lr_parser_sees(p, "QuadraticField quadratic_field");
    lr_spellings unused = {0};
    if (r->left.count != 2)
        return LR_REFUSE(p, "name the generator of this field on the left, as in K.<a> =");
    lr_parser_advance(p);
    const size_t open = p->token.start;
    if (!lr_parser_take(p, '('))
        return LR_EXPECTED(p, "'('");
    LR_TRY(lr_parse_generator(p, r->left.items + --r->left.count, quadratic));
    if (lr_parser_take(p, ',') && p->token.kind != LR_TOKEN_NAME)
        LR_TRY(lr_parse_names(p, &unused, true));
    return lr_parser_close(p, ')', open);
}

/* toField(QQ[a]/(a^2 + 1)) */
static lr_status parse_ring_quotient(lr_parser *p, ring_reading *r)
{
    if (!r->in_field || !r->layered || r->top.count != 1)
        return LR_REFUSE(p, "a quotient ring is not supported; add its relations to the ideal");
    lr_parser_advance(p);
    r->layered = false;
    r->top.count = 0;
    return lr_parse_generator(p, r->top.items, false);
}

/* ---- Rings */

static lr_status parse_prime_field(lr_parser *p)
{
    const lr_token word = p->token;
    const bool integers = lr_parser_sees(p, RING_INTEGERS), finite = lr_parser_sees(p, RING_FINITE);
    lr_parser_advance(p);
    const bool called = lr_parser_take(p, '(');
    if (finite || (called && !lr_parser_take(p, ')')) || (integers && p->token.kind == '/')) {
        p->token = word;
        return lr_refuse_characteristic(p);
    }
    if (integers)
        lr_parser_note(p, LR_NOTE_RING, word.start, "the integers were read as the field Q");
    return LR_OK;
}

static lr_status parse_ring_start(lr_parser *p, ring_reading *r, size_t depth)
{
    const lr_name *name = lr_parser_name(p, &p->token);
    const size_t open = p->token.start;
    if (depth > MAX_RING_DEPTH || !starts_ring(p, p->token))
        return LR_EXPECTED(p, "a ring of characteristic 0");
    if (lr_parser_take(p, '(')) {
        LR_TRY(parse_ring(p, r, depth + 1));
        return lr_parser_close(p, ')', open);
    }
    if (name) {
        r->base = name->ring;
        lr_parser_advance(p);
        return LR_OK;
    }
    if (!lr_parser_sees(p, RING_FRACTIONS))
        return lr_parser_sees(p, RING_LAYERS)       ? parse_constructor(p, r, depth)
               : lr_parser_sees(p, RING_EXTENSIONS) ? parse_extension(p, r)
                                                    : parse_prime_field(p);
    r->in_field = lr_parser_sees(p, "toField");
    lr_parser_advance(p);
    return parse_ring_start(p, r, depth + 1);
}

static lr_status parse_ring_method(lr_parser *p, ring_reading *r)
{
    if (!lr_parser_sees(p, "gens gen fraction_field inject_variables"))
        return LR_REFUSE(p, "this is not supported on a ring; a quotient ring is not either");
    r->generators |= lr_parser_sees(p, "gens gen");
    lr_parser_advance(p);
    return lr_parser_take(p, '(') && lr_parser_take(p, ')') ? LR_OK : LR_EXPECTED(p, "()");
}

static lr_status parse_ring(lr_parser *p, ring_reading *r, size_t depth)
{
    LR_TRY(parse_ring_start(p, r, depth));
    while (!p->token.after_break) {
        if (p->token.kind == '[')
            LR_TRY(parse_bracket_layer(p, r));
        else if (p->token.kind == '/')
            LR_TRY(parse_ring_quotient(p, r));
        else if (lr_parser_take(p, '.'))
            LR_TRY(parse_ring_method(p, r));
        else
            break;
    }
    return LR_OK;
}

/* ---- Statements */

/* The program knows the top layer by the names on the left, if there are any. */
static lr_status rename_layer(lr_parser *p, ring_reading *r, lr_spellings names)
{
    if (!r->layered && r->base == p->ring && lr_same_spellings(&names, &p->ring_names))
        return LR_OK;
    if (!r->layered && r->base != p->ring)
        return LR_REFUSE(p, "these names belong to no ring, or to an earlier one");
    const size_t count = !r->layered ? p->ring_names.count : r->count ? r->count : r->top.count;
    r->base = r->layered ? r->base : LR_PRIME_FIELD;
    r->layered = true;
    r->count = 0;
    if (names.count == 1 && !r->listed && count > 1 && !r->generators) {
        r->top = (lr_spellings){0};
        return add_array(p, r, names.items[0].text, (uint32_t)count);
    }
    if (r->ranged && names.count != count)
        return LR_OK;
    r->top = names;
    return !count || names.count == count
               ? LR_OK
               : LR_FAIL_AT(p->pool, LR_SYNTAX, names.items[0].spot,
                            "the ring has %zu variables, and %zu are named", count, names.count);
}

/* R, (x, y) = or R.<x, y> = or R<[x]> := */
static lr_status parse_left_side(lr_parser *p, ring_reading *r, const lr_token *mark)
{
    r->magma = mark->kind == LR_TOKEN_ASSIGN;
    while (p->token.start < mark->start) {
        if (p->token.kind == LR_TOKEN_NAME) {
            LR_TRY(lr_parse_names(p, &r->left, true));
            continue;
        }
        r->listed = p->token.kind == '[' && r->magma ? false
                    : p->token.kind == '(' || p->token.kind == '<' || p->token.kind == '['
                        ? true
                        : r->listed;
        lr_parser_advance(p);
    }
    lr_parser_seek(p, mark->end);
    return LR_OK;
}

/* The = of a statement that has only names before it, or a token of kind LR_TOKEN_END. */
static lr_token find_assignment(const lr_parser *p)
{
    lr_token t = p->token;
    for (size_t left = 4 * LR_MAX_SYMBOLS; left--;) {
        if (t.kind != LR_TOKEN_NAME &&
            (!t.kind || t.kind >= LR_TOKEN_NUMBER || !strchr(",.<>()[]", t.kind)))
            break;
        const bool goes_on = t.kind == ',';
        t = lr_parser_after(p, &t);
        if (t.after_break && !goes_on)
            break;
        if (t.kind == '=' || t.kind == LR_TOKEN_ASSIGN)
            return t;
    }
    return (lr_token){0};
}

static bool starts_symbols(const lr_parser *p, const lr_token *t)
{
    const lr_token next = lr_parser_after(p, t);
    return lr_token_is(p->text, t, "symbols Symbol var") && next.kind == '(' &&
           lr_parser_after(p, &next).kind == '"';
}

/* x, y = symbols('x y') or var('x y') */
static lr_status parse_symbols(lr_parser *p, lr_spellings *names)
{
    const lr_token call = p->token;
    lr_parser_seek(p, lr_parser_after(p, &p->token).end);
    if (!names->count)
        LR_TRY(lr_parse_names(p, names, true));
    LR_TRY(lr_declare_all(p, names, LR_VARIABLE));
    p->token = call;
    p->token.after_break = false;
    return lr_skip_statement(p);
}

static lr_status parse_ring_value(lr_parser *p, ring_reading *r)
{
    r->generators = lr_parser_sees(p, "gens");
    if (r->generators || lr_parser_sees(p, "use setring"))
        lr_parser_advance(p);
    LR_TRY(parse_ring(p, r, 0));
    if (!lr_ends_statement(p, &p->token))
        return LR_EXPECTED(p, "the end of the ring");
    const size_t labels = r->left.count && !r->generators;
    if (r->left.count > labels)
        LR_TRY(
            rename_layer(p, r, (lr_spellings){r->left.count - labels, 0, r->left.items + labels}));
    LR_TRY(declare_layer(p, r));
    if (!r->left.count && r->base != p->ring)
        return LR_REFUSE(p, "a return to an earlier ring is not supported");
    return labels ? lr_name_ring(p, r->left.items, r->base) : LR_OK;
}

lr_status lr_parse_ring_statement(lr_parser *p, bool *found)
{
    ring_reading r = {.base = LR_PRIME_FIELD};
    const lr_token mark = find_assignment(p);
    lr_token value = mark.kind ? lr_parser_after(p, &mark) : p->token;
    const bool symbols = starts_symbols(p, &value);
    if (lr_token_is(p->text, &value, mark.kind ? "gens" : "use setring"))
        value = lr_parser_after(p, &value);
    /* Alone or in arithmetic, a word such as RR is a variable. */
    const int next = lr_parser_after(p, &value).kind;
    const bool stated = mark.kind || lr_parser_name(p, &value) ||
                        (value.kind == LR_TOKEN_NAME && lr_closing_bracket(next));
    *found = symbols || (stated && starts_ring(p, value));
    if (!*found)
        return LR_OK;
    if (mark.kind)
        LR_TRY(parse_left_side(p, &r, &mark));
    return symbols ? parse_symbols(p, &r.left) : parse_ring_value(p, &r);
}
