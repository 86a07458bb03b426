#include "notation/notation.h"

#include "core/parallel.h"

#include <string.h>

/* ---- What differs between the formats */

typedef struct {
    const char *times, *raise, *raised;
    const char *open, *close;  /* parentheses */
    const char *call, *called; /* around an argument */
    const char *list, *listed; /* around a vector */
    const char *over[3];       /* before, between and after the integers of a fraction */
    const char *constants[LR_EXPR_INFINITY - LR_EXPR_PI + 1], *sqrt; /* NULL where it has none */
    const char *functions[LR_EXPR_POLYGAMMA - LR_EXPR_EXP + 1];
} format_style;

#define PLAIN_FUNCTIONS                                                                           \
    {                                                                                             \
        "exp", "log", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "atan", "asin", "acos", \
            "asinh", "acosh", "atanh", "gamma", "zeta", "polygamma"                               \
    }

/* clang-format off */
static const format_style format_styles[] = {
    [LR_FORMAT_TEXT] = {"*", "^", "", "(", ")", "(", ")", "[", "]", {"", "/", ""},
        {"pi", "I", "EulerGamma", "infinity"}, "sqrt", PLAIN_FUNCTIONS},
    [LR_FORMAT_LATEX] = {" ", "^{", "}", "\\left(", "\\right)", "\\left(", "\\right)",
        "\\left[", "\\right]", {"\\frac{", "}{", "}"},
        {"\\pi", "\\mathrm{i}", "\\gamma_{\\mathrm{E}}", "\\infty"}, "\\sqrt",
        {"\\exp", "\\log", "\\sin", "\\cos", "\\tan", "\\cot", "\\sinh", "\\cosh", "\\tanh",
         "\\arctan", "\\arcsin", "\\arccos", "\\mathrm{arsinh}", "\\mathrm{arcosh}",
         "\\mathrm{artanh}", "\\Gamma", "\\zeta", "\\psi"}},
    [LR_FORMAT_MATHEMATICA] = {"*", "^", "", "(", ")", "[", "]", "{", "}", {"", "/", ""},
        {"Pi", "I", "EulerGamma", "Infinity"}, "Sqrt",
        {"Exp", "Log", "Sin", "Cos", "Tan", "Cot", "Sinh", "Cosh", "Tanh", "ArcTan", "ArcSin",
         "ArcCos", "ArcSinh", "ArcCosh", "ArcTanh", "Gamma", "Zeta", "PolyGamma"}},
    [LR_FORMAT_SINGULAR] = {"*", "^", "", "(", ")", "(", ")", "[", "]", {"", "/", ""},
        {NULL}, NULL, {NULL}},
    [LR_FORMAT_MACAULAY2] = {"*", "^", "", "(", ")", "(", ")", "{", "}", {"", "/", ""},
        {NULL}, NULL, {NULL}},
    [LR_FORMAT_SYMPY] = {"*", "**", "", "(", ")", "(", ")", "[", "]", {"Rational(", ", ", ")"},
        {"pi", "I", "EulerGamma", "oo"}, "sqrt", PLAIN_FUNCTIONS}};
/* clang-format on */

typedef struct {
    lr_buffer *buffer;
    const lr_notation *notation;
    const format_style *style;
    /* The last long denominator, and where its digits are. The coefficients of an answer tend to
     * share one, and copying it is far cheaper than converting it again. */
    mpz_srcptr denominator;
    size_t digits_at, digits_count;
} expr_writer;

static expr_writer writer_for(lr_buffer *buffer, const lr_notation *notation)
{
    return (expr_writer){buffer, notation, &format_styles[notation->format], NULL, 0, 0};
}

static bool writes(const expr_writer *w, lr_format format)
{
    return w->notation->format == format;
}

static void put_word(expr_writer *w, const char *word)
{
    if (word)
        lr_put(w->buffer, word);
    else if (w->buffer->status == LR_OK)
        w->buffer->status = LR_FAIL(w->buffer->pool, LR_ARGUMENT,
                                    "%s has no exact functions, roots, pi or I: use another format",
                                    writes(w, LR_FORMAT_SINGULAR) ? "Singular" : "Macaulay2");
}

static void put_symbol(expr_writer *w, uint32_t symbol)
{
    if (symbol < w->notation->count)
        lr_put(w->buffer, w->notation->names[symbol]);
    else if (w->buffer->status == LR_OK)
        w->buffer->status = LR_FAIL(w->buffer->pool, LR_INTERNAL, "a symbol has no name");
}

/* ---- Numbers, without their signs */

static bool has_size_one(mpq_srcptr q)
{
    return mpz_cmpabs_ui(mpq_numref(q), 1) == 0 && mpz_cmp_ui(mpq_denref(q), 1) == 0;
}

static void put_digits(expr_writer *w, mpz_srcptr integer)
{
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(integer), (mp_size_t)mpz_size(integer));
    /* Python refuses a decimal literal of more than 4300 digits, but takes any in hexadecimal. */
    if (!writes(w, LR_FORMAT_SYMPY) || mpz_sizeinbase(size, 2) < 14000) {
        lr_put_integer(w->buffer, size);
        return;
    }
    lr_put(w->buffer, "0x");
    char *room = lr_buffer_room(w->buffer, mpz_sizeinbase(size, 16) + 1);
    if (room)
        w->buffer->length += strlen(mpz_get_str(room, 16, size));
}

static void put_denominator(expr_writer *w, mpz_srcptr denominator)
{
    lr_buffer *buffer = w->buffer;
    if (w->denominator && mpz_cmp(w->denominator, denominator) == 0) {
        if (lr_buffer_room(buffer, w->digits_count))
            lr_put_bytes(buffer, buffer->text + w->digits_at, w->digits_count);
        return;
    }
    w->denominator = denominator;
    w->digits_at = buffer->length;
    put_digits(w, denominator);
    w->digits_count = buffer->length - w->digits_at;
}

static void put_size(expr_writer *w, mpq_srcptr q)
{
    if (mpz_cmp_ui(mpq_denref(q), 1) == 0) {
        put_digits(w, mpq_numref(q));
        return;
    }
    lr_put(w->buffer, w->style->over[0]);
    put_digits(w, mpq_numref(q));
    lr_put(w->buffer, w->style->over[1]);
    put_denominator(w, mpq_denref(q));
    lr_put(w->buffer, w->style->over[2]);
}

static void put_sign(expr_writer *w, bool negative, bool first)
{
    if (!first)
        lr_put_bytes(w->buffer, negative ? " - " : " + ", 3);
    else if (negative)
        lr_put_char(w->buffer, '-');
}

/* ---- Polynomials */

static void put_unsigned_term(expr_writer *w, const lr_poly *f, size_t term)
{
    const lr_exp *m = lr_poly_monomial(f, term);
    mpq_srcptr c = lr_poly_coefficient(f, term);
    bool started = LR_DEGREE(&f->ring, m) == 0 || !has_size_one(c);
    if (started)
        put_size(w, c);
    for (uint32_t v = 0; v < f->ring.nvars; v++) {
        if (m[v] == 0)
            continue;
        if (started)
            lr_put(w->buffer, w->style->times);
        started = true;
        put_symbol(w, v);
        if (m[v] > 1) {
            lr_put(w->buffer, w->style->raise);
            lr_put_count(w->buffer, m[v]);
            lr_put(w->buffer, w->style->raised);
        }
    }
}

static bool term_is_negative(const lr_poly *f, size_t term)
{
    return mpq_sgn((mpq_srcptr)lr_poly_coefficient(f, term)) < 0;
}

static void put_each_term(expr_writer *w, const lr_poly *f, size_t begin, size_t end, bool first)
{
    for (size_t t = begin; t < end && w->buffer->status == LR_OK; t++) {
        put_sign(w, term_is_negative(f, t), first && t == begin);
        put_unsigned_term(w, f, t);
    }
}

typedef struct {
    const lr_notation *notation;
    const lr_poly *f;
    size_t begin;
    bool first;
    lr_buffer *parts; /* each under the number of its first term */
} shared_terms;

static lr_status write_terms_apart(lr_pool *pool, size_t begin, size_t end, void *data)
{
    const shared_terms *s = data;
    s->parts[begin].pool = pool;
    expr_writer w = writer_for(s->parts + begin, s->notation);
    put_each_term(&w, s->f, s->begin + begin, s->begin + end, s->first && !begin);
    return w.buffer->status;
}

static lr_status put_terms_on_threads(expr_writer *w, shared_terms *s, size_t count, size_t least)
{
    LR_SCRATCH(scratch, w->buffer->pool);
    LR_NEW(s->parts, scratch, count);
    LR_TRY(lr_parallel_ranges(scratch, count, least, write_terms_apart, s));
    for (size_t i = 0; i < count; i++)
        lr_put_bytes(w->buffer, s->parts[i].text, s->parts[i].length);
    return lr_pool_end(scratch);
}

/* The terms from `begin` up to `end`, as the start of a sum or as more of one. Threads share the
 * conversion of long numbers. */
static void put_terms(expr_writer *w, const lr_poly *f, size_t begin, size_t end, bool first)
{
    enum { SHARED_LIMBS = 4096, FEWEST_SHARED_TERMS = 8 };
    if (begin == end) {
        lr_put(w->buffer, first ? "0" : "");
        return;
    }
    mpq_srcptr middle = lr_poly_coefficient(f, (begin + end) / 2);
    const size_t least = FEWEST_SHARED_TERMS + SHARED_LIMBS / (mpz_size(mpq_numref(middle)) + 1);
    if (end - begin < 2 * least || w->buffer->status != LR_OK ||
        lr_parallel_width(w->buffer->pool) == 1)
        put_each_term(w, f, begin, end, first);
    else
        lr_buffer_try(w->buffer,
                      put_terms_on_threads(w, &(shared_terms){w->notation, f, begin, first, NULL},
                                           end - begin, least));
}

void lr_write_poly(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f)
{
    expr_writer w = writer_for(buffer, notation);
    put_terms(&w, f, 0, f->length, true);
}

void lr_write_vector(lr_buffer *buffer, const lr_notation *notation, const lr_poly *f,
                     uint32_t rank)
{
    expr_writer w = writer_for(buffer, notation);
    lr_put(buffer, w.style->list);
    size_t end = 0;
    for (uint32_t position = 0; position < rank; position++) {
        const size_t begin = end;
        while (end < f->length && LR_POSITION(&f->ring, lr_poly_monomial(f, end)) == position)
            end++;
        lr_put(buffer, position ? ", " : "");
        put_terms(&w, f, begin, end, true);
    }
    lr_put(buffer, w.style->listed);
}

/* ---- Expressions. A leading minus sign is found and written apart from the rest. */

typedef enum { BINDS_AS_SUM, BINDS_AS_PRODUCT, BINDS_AS_POWER, BINDS_AS_ATOM } binding;

/* The value of a number node or of a constant polynomial that is not zero; otherwise NULL. */
static mpq_srcptr number_in(const lr_expr *e)
{
    if (e->kind == LR_EXPR_POLY && e->poly->length == 1 && lr_poly_is_constant(e->poly))
        return lr_poly_coefficient(e->poly, 0);
    return e->kind == LR_EXPR_NUMBER ? e->number : NULL;
}

/* Whether a product starts with 1 or -1, which is not written. */
static bool starts_with_unit(const lr_expr *product)
{
    mpq_srcptr coefficient = number_in(product->operands[0]);
    return coefficient && has_size_one(coefficient);
}

static bool has_minus(const lr_expr *e)
{
    switch (e->kind) {
    case LR_EXPR_NUMBER:
        return mpq_sgn(e->number) < 0;
    case LR_EXPR_POLY:
        return e->poly->length == 1 && term_is_negative(e->poly, 0);
    case LR_EXPR_NEGATION:
        return !has_minus(e->operands[0]);
    case LR_EXPR_PRODUCT:
        return has_minus(e->operands[0]) != (starts_with_unit(e) && has_minus(e->operands[1]));
    case LR_EXPR_QUOTIENT:
        return has_minus(e->operands[0]);
    default:
        return false;
    }
}

static bool is_square_root(const lr_expr *e)
{
    mpq_srcptr exponent = e->kind == LR_EXPR_POWER ? number_in(e->operands[1]) : NULL;
    return exponent && mpq_cmp_ui(exponent, 1, 2) == 0;
}

static binding poly_binding(const lr_poly *f)
{
    if (f->length != 1)
        return f->length ? BINDS_AS_SUM : BINDS_AS_ATOM;
    const lr_exp *m = lr_poly_monomial(f, 0);
    for (uint32_t v = 0; v < f->ring.nvars && has_size_one(lr_poly_coefficient(f, 0)); v++)
        if (m[v] == LR_DEGREE(&f->ring, m))
            return m[v] == 1 ? BINDS_AS_ATOM : BINDS_AS_POWER;
    return BINDS_AS_PRODUCT;
}

/* How tightly e holds together, once its sign is taken off. */
static binding binding_of(const expr_writer *w, const lr_expr *e)
{
    mpq_srcptr q = number_in(e);
    if (q)
        return mpz_cmp_ui(mpq_denref(q), 1) == 0 || writes(w, LR_FORMAT_SYMPY) ? BINDS_AS_ATOM
                                                                               : BINDS_AS_PRODUCT;
    switch (e->kind) {
    case LR_EXPR_POLY:
        return poly_binding(e->poly);
    case LR_EXPR_SUM:
        return BINDS_AS_SUM;
    case LR_EXPR_PRODUCT:
    case LR_EXPR_QUOTIENT:
    case LR_EXPR_NEGATION:
        return BINDS_AS_PRODUCT;
    case LR_EXPR_POWER:
        return is_square_root(e) && !writes(w, LR_FORMAT_LATEX) ? BINDS_AS_ATOM : BINDS_AS_POWER;
    default:
        return BINDS_AS_ATOM;
    }
}

static void put_unsigned(expr_writer *w, const lr_expr *e, binding needed);

/* e with its sign, as the start of a sum or as more of one. */
static void put_summand(expr_writer *w, const lr_expr *e, bool first)
{
    if (e->kind == LR_EXPR_POLY) {
        put_terms(w, e->poly, 0, e->poly->length, first);
    } else if (e->kind == LR_EXPR_SUM) {
        for (size_t i = 0; i < e->count && w->buffer->status == LR_OK; i++)
            put_summand(w, e->operands[i], first && i == 0);
    } else {
        put_sign(w, has_minus(e), first);
        put_unsigned(w, e, BINDS_AS_PRODUCT);
    }
}

static void put_between(expr_writer *w, const char *open, const lr_expr *e, const char *close)
{
    lr_put(w->buffer, open);
    put_summand(w, e, true);
    lr_put(w->buffer, close);
}

/* e with its sign, in a place that needs a binding. */
static void put_operand(expr_writer *w, const lr_expr *e, binding needed)
{
    if (has_minus(e))
        put_between(w, w->style->open, e, w->style->close);
    else
        put_unsigned(w, e, needed);
}

/* Whether the host's own integers would do all the arithmetic in e. Python's divide in floating
 * point, and Singular's overflow and round. */
static bool is_bare_arithmetic(const expr_writer *w, const lr_expr *e)
{
    if (!writes(w, LR_FORMAT_SYMPY) && !writes(w, LR_FORMAT_SINGULAR))
        return false;
    if (e->kind == LR_EXPR_POLY)
        return lr_poly_is_constant(e->poly);
    bool bare = e->kind == LR_EXPR_NUMBER || e->kind == LR_EXPR_SUM || e->kind == LR_EXPR_PRODUCT ||
                e->kind == LR_EXPR_NEGATION;
    for (size_t i = 0; bare && i < e->count; i++)
        bare = is_bare_arithmetic(w, e->operands[i]);
    return bare;
}

static void put_exact(expr_writer *w, const lr_expr *e)
{
    put_between(w, writes(w, LR_FORMAT_SYMPY) ? "Rational(" : "number(", e, ")");
}

static bool starts_with_number(const lr_expr *e)
{
    if (e->kind == LR_EXPR_POLY)
        return e->poly->length == 0 || number_in(e) ||
               (e->poly->length == 1 && !has_size_one(lr_poly_coefficient(e->poly, 0)));
    return e->kind == LR_EXPR_NUMBER || (e->kind > LR_EXPR_SUM && e->kind <= LR_EXPR_NEGATION &&
                                         !is_square_root(e) && starts_with_number(e->operands[0]));
}

static void put_product(expr_writer *w, const lr_expr *e)
{
    const size_t first = starts_with_unit(e);
    put_unsigned(w, e->operands[first], BINDS_AS_PRODUCT);
    for (size_t i = first + 1; i < e->count; i++) {
        const lr_expr *factor = e->operands[i];
        const bool dot = writes(w, LR_FORMAT_LATEX) && starts_with_number(factor);
        lr_put(w->buffer, dot ? " \\cdot " : w->style->times);
        if (writes(w, LR_FORMAT_SINGULAR) && is_bare_arithmetic(w, factor))
            put_exact(w, factor);
        else
            put_operand(w, factor, BINDS_AS_PRODUCT);
    }
}

static void put_quotient(expr_writer *w, const lr_expr *top, const lr_expr *bottom)
{
    if (writes(w, LR_FORMAT_LATEX)) {
        lr_put(w->buffer, "\\frac{");
        put_unsigned(w, top, BINDS_AS_SUM);
        put_between(w, "}{", bottom, "}");
        return;
    }
    put_unsigned(w, top, BINDS_AS_PRODUCT);
    lr_put_char(w->buffer, '/');
    /* Singular would also take the 2/3 in x^2/3 for one number. */
    if (is_bare_arithmetic(w, bottom) &&
        (writes(w, LR_FORMAT_SINGULAR) || is_bare_arithmetic(w, top)))
        put_exact(w, bottom);
    else if (writes(w, LR_FORMAT_SINGULAR) && starts_with_number(bottom))
        put_between(w, "(", bottom, ")");
    else
        put_operand(w, bottom, BINDS_AS_POWER);
}

static void put_power(expr_writer *w, const lr_expr *e)
{
    const lr_expr *base = e->operands[0], *exponent = e->operands[1];
    const bool latex = writes(w, LR_FORMAT_LATEX);
    if (is_square_root(e) || (writes(w, LR_FORMAT_SINGULAR) && !lr_expr_is_integer(exponent))) {
        put_word(w, w->style->sqrt);
        put_between(w, latex ? "{" : w->style->call, base, latex ? "}" : w->style->called);
        return;
    }
    if (is_bare_arithmetic(w, base))
        put_exact(w, base);
    else
        put_operand(w, base, BINDS_AS_ATOM);
    /* The generators of a declared field come as first powers. Elsewhere ^1 stays as typed. */
    if (!w->style->sqrt && lr_expr_is_integer(exponent) && mpq_cmp_ui(exponent->number, 1, 1) == 0)
        return;
    lr_put(w->buffer, w->style->raise);
    if (latex)
        put_between(w, "", exponent, "}");
    else
        put_operand(w, exponent, BINDS_AS_ATOM);
}

static void put_call(expr_writer *w, const lr_expr *e)
{
    const bool raised = e->count == 2 && writes(w, LR_FORMAT_LATEX);
    put_word(w, w->style->functions[e->kind - LR_EXPR_EXP]);
    if (e->count == 2)
        put_between(w, raised ? "^{(" : w->style->call, e->operands[0], raised ? ")}" : ", ");
    put_between(w, e->count == 2 && !raised ? "" : w->style->call, e->operands[e->count - 1],
                w->style->called);
}

static void put_unsigned(expr_writer *w, const lr_expr *e, binding needed)
{
    const bool parentheses = binding_of(w, e) < needed;
    lr_put(w->buffer, parentheses ? w->style->open : "");
    if (e->kind == LR_EXPR_NUMBER)
        put_size(w, e->number);
    else if (e->kind == LR_EXPR_SYMBOL)
        put_symbol(w, e->symbol);
    else if (e->kind == LR_EXPR_POLY && e->poly->length == 1)
        put_unsigned_term(w, e->poly, 0);
    else if (e->kind == LR_EXPR_POLY || e->kind == LR_EXPR_SUM)
        put_summand(w, e, true);
    else if (e->kind >= LR_EXPR_PI && e->kind <= LR_EXPR_INFINITY)
        put_word(w, w->style->constants[e->kind - LR_EXPR_PI]);
    else if (e->kind == LR_EXPR_PRODUCT)
        put_product(w, e);
    else if (e->kind == LR_EXPR_QUOTIENT)
        put_quotient(w, e->operands[0], e->operands[1]);
    else if (e->kind == LR_EXPR_POWER)
        put_power(w, e);
    else if (e->kind == LR_EXPR_NEGATION)
        put_unsigned(w, e->operands[0], BINDS_AS_PRODUCT);
    else
        put_call(w, e);
    lr_put(w->buffer, parentheses ? w->style->close : "");
}

void lr_write_expr(lr_buffer *buffer, const lr_notation *notation, const lr_expr *e)
{
    expr_writer w = writer_for(buffer, notation);
    put_summand(&w, e, true);
}

void lr_write_exprs(lr_buffer *buffer, const lr_notation *notation, const lr_exprs *list)
{
    for (size_t i = 0; i < list->count; i++) {
        lr_put(buffer, i > 0 ? ", " : "");
        lr_write_expr(buffer, notation, list->items[i]);
    }
}

void lr_write_names(lr_buffer *buffer, const lr_notation *notation, uint32_t first, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        lr_put(buffer, i > 0 ? ", " : "");
        lr_put(buffer, notation->names[first + i]);
    }
}

lr_status lr_quote(lr_pool *pool, const char **out, const lr_symbols *symbols, const lr_exprs *list)
{
    enum { QUOTED_BYTES = 160 };
    const lr_notation text = {LR_FORMAT_TEXT, lr_symbols_count(symbols), symbols->names};
    lr_buffer buffer = {.pool = pool};
    lr_write_exprs(&buffer, &text, list);
    if (buffer.status == LR_OK && buffer.length > QUOTED_BYTES) {
        for (buffer.length = QUOTED_BYTES;
             buffer.length > 0 && buffer.text[buffer.length - 1] != ' ';)
            buffer.length--;
        lr_put(&buffer, "...");
    }
    return lr_buffer_finish(&buffer, out);
}
