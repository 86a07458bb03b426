/* Trees. A leading minus sign is found and written apart from the rest. */
#include "notation/writer.h"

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
    return coefficient && lr_has_size_one(coefficient);
}

static bool has_minus(const lr_expr *e)
{
    switch (e->kind) {
    case LR_EXPR_NUMBER:
        return mpq_sgn(e->number) < 0;
    case LR_EXPR_POLY:
        return e->poly->length == 1 && lr_term_is_negative(e->poly, 0);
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
    for (uint32_t v = 0; v < f->ring.nvars && lr_has_size_one(lr_poly_coefficient(f, 0)); v++)
        if (m[v] == LR_DEGREE(&f->ring, m))
            return m[v] == 1 ? BINDS_AS_ATOM : BINDS_AS_POWER;
    return BINDS_AS_PRODUCT;
}

/* How tightly e holds together, once its sign is taken off. */
static binding binding_of(const lr_writer *w, const lr_expr *e)
{
    mpq_srcptr q = number_in(e);
    if (q)
        return mpz_cmp_ui(mpq_denref(q), 1) == 0 || lr_writes(w, LR_FORMAT_SYMPY)
                   ? BINDS_AS_ATOM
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
        return is_square_root(e) && !lr_writes(w, LR_FORMAT_LATEX) ? BINDS_AS_ATOM : BINDS_AS_POWER;
    default:
        return BINDS_AS_ATOM;
    }
}

static void put_unsigned(lr_writer *w, const lr_expr *e, binding needed);

/* e with its sign, as the start of a sum or as more of one. */
static void put_summand(lr_writer *w, const lr_expr *e, bool first)
{
    if (e->kind == LR_EXPR_POLY) {
        lr_put_terms(w, e->poly, 0, e->poly->length, first);
    } else if (e->kind == LR_EXPR_SUM) {
        for (size_t i = 0; i < e->count && w->buffer->status == LR_OK; i++)
            put_summand(w, e->operands[i], first && i == 0);
    } else {
        lr_put_sign(w, has_minus(e), first);
        put_unsigned(w, e, BINDS_AS_PRODUCT);
    }
}

static void put_between(lr_writer *w, const char *open, const lr_expr *e, const char *close)
{
    lr_put(w->buffer, open);
    put_summand(w, e, true);
    lr_put(w->buffer, close);
}

/* e with its sign, in a place that needs a binding. */
static void put_operand(lr_writer *w, const lr_expr *e, binding needed)
{
    if (has_minus(e))
        put_between(w, w->style->open, e, w->style->close);
    else
        put_unsigned(w, e, needed);
}

/* Whether the host's own integers would do all the arithmetic in e. Python's divide in floating
 * point, and Singular's overflow and round. */
static bool is_bare_arithmetic(const lr_writer *w, const lr_expr *e)
{
    if (!lr_writes(w, LR_FORMAT_SYMPY) && !lr_writes(w, LR_FORMAT_SINGULAR))
        return false;
    if (e->kind == LR_EXPR_POLY)
        return lr_poly_is_constant(e->poly);
    bool bare = e->kind == LR_EXPR_NUMBER || e->kind == LR_EXPR_SUM || e->kind == LR_EXPR_PRODUCT ||
                e->kind == LR_EXPR_NEGATION;
    for (size_t i = 0; bare && i < e->count; i++)
        bare = is_bare_arithmetic(w, e->operands[i]);
    return bare;
}

static void put_exact(lr_writer *w, const lr_expr *e)
{
    put_between(w, lr_writes(w, LR_FORMAT_SYMPY) ? "Rational(" : "number(", e, ")");
}

static bool starts_with_number(const lr_expr *e)
{
    if (e->kind == LR_EXPR_POLY)
        return e->poly->length == 0 || number_in(e) ||
               (e->poly->length == 1 && !lr_has_size_one(lr_poly_coefficient(e->poly, 0)));
    return e->kind == LR_EXPR_NUMBER || (e->kind > LR_EXPR_SUM && e->kind <= LR_EXPR_NEGATION &&
                                         !is_square_root(e) && starts_with_number(e->operands[0]));
}

static void put_product(lr_writer *w, const lr_expr *e)
{
    const size_t first = starts_with_unit(e);
    put_unsigned(w, e->operands[first], BINDS_AS_PRODUCT);
    for (size_t i = first + 1; i < e->count; i++) {
        const lr_expr *factor = e->operands[i];
        const bool dot = lr_writes(w, LR_FORMAT_LATEX) && starts_with_number(factor);
        lr_put(w->buffer, dot ? " \\cdot " : w->style->times);
        if (lr_writes(w, LR_FORMAT_SINGULAR) && is_bare_arithmetic(w, factor))
            put_exact(w, factor);
        else
            put_operand(w, factor, BINDS_AS_PRODUCT);
    }
}

static void put_quotient(lr_writer *w, const lr_expr *top, const lr_expr *bottom)
{
    if (lr_writes(w, LR_FORMAT_LATEX)) {
        lr_put(w->buffer, "\\frac{");
        put_unsigned(w, top, BINDS_AS_SUM);
        put_between(w, "}{", bottom, "}");
        return;
    }
    put_unsigned(w, top, BINDS_AS_PRODUCT);
    lr_put_char(w->buffer, '/');
    /* Singular would also take the 2/3 in x^2/3 for one number. */
    if (is_bare_arithmetic(w, bottom) &&
        (lr_writes(w, LR_FORMAT_SINGULAR) || is_bare_arithmetic(w, top)))
        put_exact(w, bottom);
    else if (lr_writes(w, LR_FORMAT_SINGULAR) && starts_with_number(bottom))
        put_between(w, "(", bottom, ")");
    else
        put_operand(w, bottom, BINDS_AS_POWER);
}

static void put_power(lr_writer *w, const lr_expr *e)
{
    const lr_expr *base = e->operands[0], *exponent = e->operands[1];
    const bool latex = lr_writes(w, LR_FORMAT_LATEX);
    if (is_square_root(e) || (lr_writes(w, LR_FORMAT_SINGULAR) && !lr_expr_is_integer(exponent))) {
        lr_put_word(w, w->style->sqrt);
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

static void put_call(lr_writer *w, const lr_expr *e)
{
    const bool raised = e->count == 2 && lr_writes(w, LR_FORMAT_LATEX);
    lr_put_word(w, w->style->functions[e->kind - LR_EXPR_EXP]);
    if (e->count == 2)
        put_between(w, raised ? "^{(" : w->style->call, e->operands[0], raised ? ")}" : ", ");
    put_between(w, e->count == 2 && !raised ? "" : w->style->call, e->operands[e->count - 1],
                w->style->called);
}

static void put_unsigned(lr_writer *w, const lr_expr *e, binding needed)
{
    const bool parentheses = binding_of(w, e) < needed;
    lr_put(w->buffer, parentheses ? w->style->open : "");
    if (e->kind == LR_EXPR_NUMBER)
        lr_put_size(w, e->number);
    else if (e->kind == LR_EXPR_SYMBOL)
        lr_put_symbol(w, e->symbol);
    else if (e->kind == LR_EXPR_POLY && e->poly->length == 1)
        lr_put_unsigned_term(w, e->poly, 0);
    else if (e->kind == LR_EXPR_POLY || e->kind == LR_EXPR_SUM)
        put_summand(w, e, true);
    else if (e->kind >= LR_EXPR_PI && e->kind <= LR_EXPR_INFINITY)
        lr_put_word(w, w->style->constants[e->kind - LR_EXPR_PI]);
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
    lr_writer w = lr_writer_for(buffer, notation);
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
