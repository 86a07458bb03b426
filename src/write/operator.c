#include "write/operator.h"

#include <string.h>

/* Whether `length` letters d before some variable spell a name that is taken. */
static bool derivative_prefix_clashes(const lr_symbols *symbols, size_t length)
{
    for (uint32_t i = 0; i < lr_symbols_count(symbols); i++) {
        if (strspn(symbols->names[i], "d") < length)
            continue;
        for (uint32_t var = 0; var < symbols->nvars; var++)
            if (strcmp(symbols->names[i] + length, symbols->names[var]) == 0)
                return true;
    }
    return false;
}

lr_status lr_derivative_symbols(lr_pool *pool, lr_symbols *out, const lr_symbols *symbols)
{
    const uint32_t count = lr_symbols_count(symbols);
    size_t prefix = 1;
    while (derivative_prefix_clashes(symbols, prefix))
        prefix++;
    const char **names;
    LR_NEW(names, pool, (size_t)count + symbols->nvars);
    for (uint32_t i = 0; i < count; i++)
        names[i] = symbols->names[i];
    for (uint32_t var = 0; var < symbols->nvars; var++) {
        const size_t size = strlen(names[var]) + 1;
        char *name;
        LR_NEW(name, pool, prefix + size);
        memset(name, 'd', prefix);
        memcpy(name + prefix, names[var], size);
        names[count + var] = name;
    }
    *out = (lr_symbols){.nvars = count + symbols->nvars, .names = names};
    return LR_OK;
}

/* LaTeX has a sign for a derivative, where the other formats need a name. */
static lr_status spell_partials(lr_pool *pool, lr_notation *notation, uint32_t nvars)
{
    const uint32_t first = notation->count - nvars;
    const char **names;
    LR_NEW(names, pool, notation->count);
    for (uint32_t i = 0; i < first; i++)
        names[i] = notation->names[i];
    for (uint32_t var = 0; var < nvars; var++) {
        lr_buffer name = {.pool = pool};
        lr_put_format(&name, "\\partial_{%s}", names[var]);
        LR_TRY(lr_buffer_finish(&name, &names[first + var]));
    }
    notation->names = names;
    return LR_OK;
}

lr_status lr_operator_notation(lr_pool *pool, lr_notation *out, const lr_symbols *symbols,
                               lr_format format)
{
    lr_symbols all;
    LR_TRY(lr_derivative_symbols(pool, &all, symbols));
    LR_TRY(lr_notation_init(pool, out, format, all.names, all.nvars));
    return format == LR_FORMAT_LATEX ? spell_partials(pool, out, symbols->nvars) : LR_OK;
}

/* coefficient * d^order, where the derivative in variable i is symbol `first` + i. */
static lr_status operator_term(lr_pool *pool, const lr_expr **out, const lr_expr *coefficient,
                               const lr_exp *order, uint32_t nvars, uint32_t first)
{
    lr_exprs factors = {0};
    LR_TRY(lr_exprs_push(pool, &factors, coefficient));
    for (uint32_t var = 0; var < nvars; var++) {
        const lr_expr *power;
        if (order[var] == 0)
            continue;
        LR_TRY(lr_expr_symbol(pool, &power, first + var));
        if (order[var] > 1) {
            LR_TRY(lr_expr_power(pool, &power, power, (int32_t)order[var], 1));
        }
        LR_TRY(lr_exprs_push(pool, &factors, power));
    }
    return lr_expr_nary(pool, out, LR_EXPR_PRODUCT, factors.items, factors.count);
}

static lr_status write_operator_tree(lr_buffer *buffer, const lr_notation *notation,
                                     const lr_operator_terms *op, uint32_t nvars)
{
    const lr_expr **terms, *sum;
    LR_SCRATCH(scratch, buffer->pool);
    LR_NEW(terms, scratch, op->coefficients.count);
    for (size_t i = 0; i < op->coefficients.count; i++)
        LR_TRY(operator_term(scratch, &terms[i], op->coefficients.items[i],
                             op->orders + i * (nvars + 2), nvars, notation->count - nvars));
    LR_TRY(lr_expr_nary(scratch, &sum, LR_EXPR_SUM, terms, op->coefficients.count));
    lr_write_expr(buffer, notation, sum);
    return lr_pool_end(scratch);
}

void lr_write_operator(lr_buffer *buffer, const lr_notation *notation, const lr_operator_terms *op,
                       uint32_t nvars)
{
    if (buffer->status == LR_OK)
        lr_buffer_try(buffer, write_operator_tree(buffer, notation, op, nvars));
}
