#include "text/read.h"

#include "expr/expand.h"

#include <string.h>

typedef struct {
    lr_pool *pool;
    const char *at, *end;
    const char **names;
    uint32_t count;
    bool open;
} plain_reader;

static char peek_char(plain_reader *r)
{
    while (r->at < r->end && strchr(" \t\r\n", *r->at))
        r->at++;
    return r->at < r->end ? *r->at : 0;
}

static bool take_char(plain_reader *r, char c)
{
    return peek_char(r) == c && r->at++;
}

static lr_status unexpected(plain_reader *r)
{
    return LR_FAIL(r->pool, LR_SYNTAX, "cannot read '%.*s'", (int)(r->end - r->at), r->at);
}

static lr_status take_word(plain_reader *r, char **word, const char *set)
{
    const char *start = r->at;
    while (r->at < r->end && strchr(set, *r->at))
        r->at++;
    LR_NEW(*word, r->pool, (size_t)(r->at - start) + 1);
    memcpy(*word, start, (size_t)(r->at - start));
    return r->at > start ? LR_OK : unexpected(r);
}

static lr_status combine(plain_reader *r, const lr_expr **a, lr_expr_kind kind, const lr_expr *b)
{
    mpq_ptr q;
    LR_NEW_RATIONALS(q, r->pool, 1);
    if (kind == LR_EXPR_NEGATION && b->number)
        mpq_neg(q, b->number);
    else if (kind == LR_EXPR_NEGATION)
        return lr_expr_unary(r->pool, a, kind, b);
    else if (kind == LR_EXPR_QUOTIENT && b->number && (*a)->number && mpq_sgn(b->number))
        mpq_div(q, (*a)->number, b->number);
    else
        return lr_expr_binary(r->pool, a, kind, *a, b);
    return lr_expr_number(r->pool, a, q);
}

static lr_status read_sum(plain_reader *r, const lr_expr **out);

static lr_status read_atom(plain_reader *r, const lr_expr **out)
{
    static const char *const calls[] = {"exp",  "log",  "sin",  "cos",  "tan", "cot",
                                        "sinh", "cosh", "tanh", "atan", "sqrt"};
    char *word;
    if (take_char(r, '(')) {
        LR_TRY(read_sum(r, out));
        return take_char(r, ')') ? LR_OK : unexpected(r);
    }
    LR_TRY(take_word(r, &word, "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    if (*word <= '9') {
        mpq_ptr q;
        LR_NEW_RATIONALS(q, r->pool, 1);
        return mpq_set_str(q, word, 10) ? unexpected(r) : lr_expr_number(r->pool, out, q);
    }
    for (uint32_t i = 0; i < LR_COUNT(calls); i++)
        if (!strcmp(word, calls[i])) {
            const lr_expr *half;
            LR_TRY(lr_expr_ratio(r->pool, &half, 1, 2));
            LR_TRY(read_atom(r, out));
            return i == 10 ? combine(r, out, LR_EXPR_POWER, half)
                           : lr_expr_unary(r->pool, out, LR_EXPR_EXP + i, *out);
        }
    for (uint32_t i = 0; i < r->count; i++)
        if (!strcmp(word, r->names[i]))
            return lr_expr_symbol(r->pool, out, i);
    *out = !strcmp(word, "pi") ? &lr_expr_pi : !strcmp(word, "I") ? &lr_expr_i : NULL;
    if (*out)
        return LR_OK;
    if (!r->open || r->count == LR_MAX_SYMBOLS)
        return LR_FAIL(r->pool, LR_SYNTAX, "unknown name '%s'", word);
    r->names[r->count] = word;
    return lr_expr_symbol(r->pool, out, r->count++);
}

static lr_status read_factor(plain_reader *r, const lr_expr **out)
{
    const lr_expr *b;
    if (take_char(r, '-')) {
        LR_TRY(read_factor(r, &b));
        return combine(r, out, LR_EXPR_NEGATION, b);
    }
    LR_TRY(read_atom(r, out));
    if (!take_char(r, '^'))
        return LR_OK;
    LR_TRY(read_factor(r, &b));
    return combine(r, out, LR_EXPR_POWER, b);
}

static lr_status read_sum(plain_reader *r, const lr_expr **out)
{
    lr_exprs terms = {0};
    for (bool minus = false; !terms.count || (minus = take_char(r, '-')) || take_char(r, '+');) {
        const lr_expr *term, *b;
        LR_TRY(read_factor(r, &term));
        if (minus)
            LR_TRY(combine(r, &term, LR_EXPR_NEGATION, term));
        for (bool times; (times = take_char(r, '*')) || take_char(r, '/');) {
            LR_TRY(read_factor(r, &b));
            LR_TRY(combine(r, &term, times ? LR_EXPR_PRODUCT : LR_EXPR_QUOTIENT, b));
        }
        LR_TRY(lr_exprs_push(r->pool, &terms, term));
    }
    return lr_expr_nary(r->pool, out, LR_EXPR_SUM, terms.items, terms.count);
}

static lr_status read_items(plain_reader *r, lr_exprs *out, lr_source source, size_t *lists)
{
    r->at = source.bytes;
    r->end = source.bytes + source.size;
    while (peek_char(r)) {
        const lr_expr *e;
        *lists += take_char(r, '[');
        LR_TRY(read_sum(r, &e));
        LR_TRY(lr_exprs_push(r->pool, out, e));
        take_char(r, ']');
        take_char(r, ',');
    }
    return LR_OK;
}

lr_source lr_source_of(const char *text, const char *origin)
{
    return (lr_source){text, strlen(text), origin};
}

lr_status lr_read_input(lr_pool *pool, lr_input *out, const lr_source *sources, size_t count,
                        const lr_read_options *options)
{
    plain_reader r = {.pool = pool, .open = true};
    lr_exprs names = {0};
    size_t lists = 0;
    *out = (lr_input){0};
    LR_NEW(r.names, pool, LR_MAX_SYMBOLS);
    if (!options->vars || options->constants)
        return LR_FAIL(pool, LR_ARGUMENT, "the variables must be declared, and no constants");
    LR_TRY(read_items(&r, &names, lr_source_of(options->vars, NULL), &lists));
    const uint32_t nvars = r.count;
    LR_TRY(read_items(&r, &names, lr_source_of(options->params ? options->params : "", 0), &lists));
    out->symbols = (lr_symbols){nvars, r.count - nvars, 0, r.names};
    r.open = false;
    for (size_t i = 0; i < count; i++)
        LR_TRY(read_items(&r, &out->items, sources[i], &lists));
    out->rank = lists > 1 ? (uint32_t)(out->items.count / lists) : 0;
    return LR_OK;
}

lr_status lr_read_list(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                       const lr_source *source)
{
    plain_reader r = {.pool = pool, .count = lr_symbols_count(symbols)};
    size_t lists = 0;
    LR_NEW(r.names, pool, r.count);
    memcpy(r.names, symbols->names, r.count * sizeof *r.names);
    *out = (lr_exprs){0};
    LR_TRY(read_items(&r, out, *source, &lists));
    return out->count ? LR_OK : unexpected(&r);
}

lr_status lr_read_expr(lr_pool *pool, const lr_expr **out, const lr_symbols *symbols,
                       const lr_source *source)
{
    lr_exprs list;
    LR_TRY(lr_read_list(pool, &list, symbols, source));
    *out = list.items[0];
    return list.count == 1 ? LR_OK : LR_FAIL(pool, LR_SYNTAX, "expected one expression");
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

lr_status lr_read_numerators(lr_pool *pool, lr_exprs *out, const lr_symbols *symbols,
                             const lr_source *source)
{
    return lr_read_list(pool, out, symbols, source);
}
