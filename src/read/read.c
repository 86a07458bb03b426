#include "read/read.h"

#include "expr/expand.h"
#include "read/parser.h"

static lr_status read_option(lr_parser *p, const lr_source *text, lr_name_kind kind)
{
    lr_parser_open(p, text, lr_dialects);
    while (p->token.kind != LR_TOKEN_END) {
        const size_t start = p->token.start;
        LR_TRY(lr_parse_declared(p, kind));
        if (!lr_parser_take(p, ';') && p->token.start == start)
            return LR_EXPECTED(p, "a name");
    }
    return LR_OK;
}

static lr_status read_options(lr_parser *p, const lr_read_options *options)
{
    const char *const lists[] = {options->vars, options->params, options->constants};
    static const char *const origins[] = {"the variables", "the parameters", "the constants"};
    lr_source *texts;
    LR_NEW(texts, p->scratch, LR_COUNT(lists));
    for (size_t i = 0; i < LR_COUNT(lists); i++) {
        const lr_source source = lr_source_of(lists[i] ? lists[i] : "", origins[i]);
        LR_TRY(lr_source_decode(p->scratch, texts + i, &source));
        lr_names_survey(&p->names, texts + i, lr_dialects);
    }
    LR_TRY(read_option(p, texts, LR_VARIABLE));
    p->fixed_variables = p->names.closed;
    LR_TRY(read_option(p, texts + 1, LR_PARAMETER));
    return read_option(p, texts + 2, LR_CONSTANT);
}

static lr_status load_sources(lr_parser *p, const lr_source *sources, size_t count)
{
    LR_NEW(p->texts, p->scratch, count);
    for (; p->text_count < count; p->text_count++) {
        LR_TRY(lr_source_decode(p->scratch, p->texts + p->text_count, sources + p->text_count));
        lr_names_survey(&p->names, p->texts + p->text_count, lr_dialects);
    }
    return LR_OK;
}

static lr_status refuse_empty(const lr_parser *p)
{
    return LR_FAIL(p->pool, LR_SYNTAX, "%.200s holds no expression",
                   p->text->origin ? p->text->origin : "the text");
}

/* Sets the items, the syntax and the notes. */
static lr_status read_texts(lr_parser *p, lr_input *out, const char *syntax)
{
    const lr_dialect *given = NULL;
    if (syntax)
        LR_TRY(lr_dialect_named(p->pool, &given, syntax));
    p->syntax_given = given != NULL;
    for (const lr_source *text = p->texts; text < p->texts + p->text_count; text++) {
        const size_t declarations = p->names.declarations;
        const lr_dialect *dialect = given ? given : lr_dialect_of(text, !p->names_given);
        /* A point or a numerator is a plain list, even beside a file with a layout. */
        lr_parser_open(p, text, given && given->read && p->names_given ? lr_dialects : dialect);
        LR_TRY(p->dialect->read ? p->dialect->read(p) : lr_parse_statements(p));
        if (p->item_count == p->first_item && p->names.declarations == declarations)
            return refuse_empty(p);
        if (!out->syntax && p->dialect != lr_dialects)
            out->syntax = p->dialect->name;
    }
    for (size_t i = 0; i < p->item_count; i++)
        if (p->items[i].tree)
            LR_TRY(lr_exprs_push(p->pool, &out->items, p->items[i].tree));
    if (p->text_count && !out->items.count)
        return refuse_empty(p);
    return p->noted ? lr_buffer_finish(&p->notes, &out->notes) : LR_OK;
}

/* ---- Checks of the whole */

static lr_status check_constants(const lr_parser *p, const lr_symbols *symbols)
{
    for (size_t i = 0; i < p->names.count; i++) {
        const lr_name *name = p->names.items[i];
        const uint32_t own = name->node->symbol;
        if (name->kind == LR_CONSTANT &&
            (lr_expr_classify(name->minimal) != LR_CLASS_POLYNOMIAL ||
             lr_expr_has_symbols(name->minimal, 0, own) ||
             lr_expr_has_symbols(name->minimal, own + 1, lr_symbols_count(symbols))))
            return LR_FAIL_AT(p->pool, LR_SYNTAX, name->first,
                              "a constant is declared by a polynomial over Q in its name alone");
        if (name->approximate &&
            lr_expr_has_symbols(name->approximate, 0, lr_symbols_count(symbols)))
            return LR_FAIL_AT(p->pool, LR_SYNTAX, name->first,
                              "the approximate value of a constant is a number, as in w^2 + w + 1 "
                              "~ -0.5 + 0.87*I");
    }
    return LR_OK;
}

static const lr_item *first_fraction(const lr_parser *p, uint32_t nvars)
{
    for (size_t i = 0; i < p->item_count; i++)
        if (p->items[i].tree && lr_expr_classify_in(p->items[i].tree, nvars) != LR_CLASS_POLYNOMIAL)
            return p->items + i;
    return NULL;
}

static lr_status refuse_count(const lr_parser *p, const lr_input *input)
{
    const size_t count = input->items.count, nvars = input->symbols.nvars;
    lr_buffer text = {.pool = p->scratch};
    const char *message;
    lr_put_format(&text, "there must be one polynomial for each variable, but %zu %s given for %zu",
                  count, count == 1 ? "is" : "are", nvars);
    for (size_t i = 0; i < nvars && i < 8; i++)
        lr_put_format(&text, "%s%.20s%s", i ? ", " : " (", input->symbols.names[i],
                      i + 1 == nvars ? ")"
                      : i == 7       ? ", ...)"
                                     : "");
    LR_TRY(lr_buffer_finish(&text, &message));
    if (count > nvars && p->comma_in_digits.source)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, p->comma_in_digits,
                          "%s; if this is a decimal comma, write a point", message);
    if (p->leading_minus.source && (count > nvars || p->names.closed))
        return LR_FAIL_AT(p->pool, LR_SYNTAX, p->leading_minus,
                          "%s; a line that starts with - is ambiguous, and continues the one "
                          "before only if it is indented further",
                          message);
    if (count < nvars && first_fraction(p, input->symbols.nvars))
        return LR_FAIL(p->pool, LR_ARGUMENT,
                       "%s; declare any parameters with --params. In several variables the "
                       "grouping of factors changes the residue, so give the numerator apart, as "
                       "in -n 'exp(x)' 'x^2*y' 'x + y'",
                       message);
    return LR_FAIL(p->pool, LR_ARGUMENT, "%s%s", message,
                   count < nvars && !p->names.closed ? "; declare any parameters with --params"
                                                     : "");
}

static lr_status find_rank(const lr_parser *p, lr_input *input)
{
    const lr_rows_seen *rows = &p->rows;
    if (rows->count < 2 && !rows->nested)
        return LR_OK;
    if (rows->ragged || rows->items != input->items.count || rows->length == 0)
        return LR_FAIL(p->pool, LR_SYNTAX,
                       "the items must all be polynomials, or all vectors of one length");
    input->rank = (uint32_t)rows->length;
    return LR_OK;
}

static lr_status check_input(const lr_parser *p, lr_input *input, const lr_read_options *options)
{
    const lr_item *fraction = options->polynomials ? first_fraction(p, input->symbols.nvars) : NULL;
    LR_TRY(check_constants(p, &input->symbols));
    LR_TRY(lr_check_differentials(p, input->symbols.nvars));
    if (fraction)
        return LR_FAIL_AT(p->pool, LR_SYNTAX, fraction->spot,
                          "this is not a polynomial: a variable is divided by, is in a function, "
                          "or has a power that is not a natural number");
    if (options->square && input->items.count != input->symbols.nvars)
        return refuse_count(p, input);
    return options->vectors ? find_rank(p, input) : LR_OK;
}

/* `*spare_e` is whether E is exp(1). It is then set to whether E was one variable too many. */
static lr_status read_system(lr_pool *pool, lr_input *out, bool *spare_e, const lr_source *sources,
                             size_t count, const lr_read_options *options)
{
    LR_SCRATCH(scratch, pool);
    lr_parser *p;
    *out = (lr_input){0};
    LR_TRY(lr_parser_new(pool, scratch, &p));
    p->of_vectors = options->vectors;
    p->e_is_number = *spare_e;
    LR_TRY(load_sources(p, sources, count));
    LR_TRY(read_options(p, options));
    LR_TRY(read_texts(p, out, options->syntax));
    LR_TRY(lr_names_finish(&p->names, &out->symbols, &out->minimal, &out->approximate));
    const lr_name *e = lr_names_find_spelled(&p->names, "E");
    *spare_e = !*spare_e && options->square && e && e->kind == LR_UNDECLARED &&
               out->symbols.nvars == out->items.count + 1;
    if (!*spare_e)
        LR_TRY(check_input(p, out, options));
    return lr_pool_end(scratch);
}

lr_status lr_read_input(lr_pool *pool, lr_input *out, const lr_source *sources, size_t count,
                        const lr_read_options *options)
{
    bool spare_e = false;
    LR_TRY(read_system(pool, out, &spare_e, sources, count, options));
    return spare_e ? read_system(pool, out, &spare_e, sources, count, options) : LR_OK;
}

/* ---- With names that are known */

lr_status lr_read_in_names(lr_pool *pool, lr_input *out, const lr_symbols *symbols,
                           const lr_source *source, lr_read_role role, const char *syntax)
{
    *out = (lr_input){.symbols = *symbols};
    LR_SCRATCH(scratch, pool);
    lr_parser *p;
    LR_TRY(lr_parser_new(pool, scratch, &p));
    for (uint32_t i = 0; i < lr_symbols_count(symbols); i++) {
        lr_name *name;
        LR_TRY(lr_names_declare(&p->names, &name, symbols->names[i],
                                i < symbols->nvars ? LR_VARIABLE : LR_PARAMETER, (lr_spot){0}));
        name->node->symbol = i;
    }
    const size_t known = p->names.symbols;
    p->names.closed = p->fixed_variables = p->names_given = true;
    p->one_per_line = role == LR_READ_NUMERATORS;
    p->of_point = role == LR_READ_POINT;
    LR_TRY(load_sources(p, source, 1));
    LR_TRY(read_texts(p, out, syntax));
    LR_TRY(lr_check_differentials(p, symbols->nvars));
    for (size_t i = known; i < p->names.count; i++)
        if (p->names.items[i]->kind != LR_LABEL)
            return lr_names_refuse(&p->names, p->names.items[i]->shown, p->names.items[i]->first);
    return lr_pool_end(scratch);
}

static lr_status read_items(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                            const lr_source *source, lr_read_role role)
{
    lr_input input;
    LR_TRY(lr_read_in_names(pool, &input, symbols, source, role, NULL));
    *out = input.items;
    return LR_OK;
}

lr_status lr_read_list(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                       const lr_source *source)
{
    return read_items(pool, out, symbols, source, LR_READ_POINT);
}

lr_status lr_read_expr(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                       const lr_source *source)
{
    lr_exprs list;
    LR_TRY(read_items(pool, &list, symbols, source, LR_READ_LIST));
    if (list.count != 1)
        return LR_FAIL(pool, LR_SYNTAX, "%.200s must hold one expression, and has %zu",
                       source->origin ? source->origin : "the text", list.count);
    *out = list.items[0];
    return LR_OK;
}

lr_status lr_read_poly(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_symbols *symbols,
                       const lr_source *source)
{
    LR_SCRATCH(scratch, pool);
    const lr_expr *e;
    LR_TRY(lr_read_expr(scratch, &e, symbols, source));
    LR_TRY(lr_expr_expand(pool, out, ring, e));
    return lr_pool_end(scratch);
}
