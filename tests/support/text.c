#include "support/text.h"

#include "expr/expand.h"
#include "expr/run.h"
#include "read/read.h"
#include "write/write.h"

lr_symbols test_symbols(lr_pool *pool, const char *vars)
{
    lr_input input;
    CHECK_OK(lr_read_input(pool, &input, NULL, 0, &(lr_read_options){.vars = vars}));
    return input.symbols;
}

lr_ring test_ring(lr_pool *pool, const char *vars)
{
    return (lr_ring){.field = &lr_rationals, .nvars = test_symbols(pool, vars).nvars};
}

lr_polys test_polys(lr_pool *pool, const char *vars, const char *text)
{
    const lr_ring ring = test_ring(pool, vars);
    lr_polys list = {.ring = ring};
    if (!*text)
        return list;
    const lr_source source = lr_source_of(text, NULL);
    lr_input input;
    CHECK_OK(
        lr_read_input(pool, &input, &source, 1, &(lr_read_options){.vars = vars, .vectors = true}));
    const bool one_vector = text[0] == '[' && input.rank == 0;
    CHECK_OK(lr_exprs_expand(pool, &list, &ring, &input.items,
                             one_vector ? (uint32_t)input.items.count : input.rank));
    return list;
}

lr_poly test_poly(lr_pool *pool, const char *vars, const char *text)
{
    const lr_polys list = test_polys(pool, vars, text);
    CHECK(list.count == 1);
    return list.items[0];
}

const lr_expr *test_expr(lr_pool *pool, const char *vars, const char *text)
{
    const lr_symbols symbols = test_symbols(pool, vars);
    const lr_source source = lr_source_of(text, NULL);
    const lr_expr *e;
    CHECK_OK(lr_read_expr(pool, &e, &symbols, &source));
    return e;
}

static lr_notation plain_notation(lr_pool *pool, const char *vars)
{
    const lr_symbols symbols = test_symbols(pool, vars);
    return (lr_notation){LR_FORMAT_TEXT, symbols.nvars, symbols.names};
}

static const char *text_of(lr_buffer *buffer)
{
    const char *text;
    CHECK_OK(lr_buffer_finish(buffer, &text));
    return text;
}

const char *test_polys_text(lr_pool *pool, const char *vars, const lr_polys *list)
{
    const lr_notation notation = plain_notation(pool, vars);
    uint32_t last = 0;
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i];
        if (f->length)
            last = LR_MAX(last, LR_POSITION(&f->ring, lr_poly_monomial(f, f->length - 1)));
    }
    lr_buffer buffer = {.pool = pool};
    for (size_t i = 0; i < list->count; i++) {
        lr_put(&buffer, i ? ", " : "");
        if (last > 0)
            lr_write_vector(&buffer, &notation, &list->items[i], last + 1);
        else
            lr_write_poly(&buffer, &notation, &list->items[i]);
    }
    return text_of(&buffer);
}

const char *test_poly_text(lr_pool *pool, const char *vars, const lr_poly *f)
{
    lr_poly item = *f;
    return test_polys_text(pool, vars, &(lr_polys){f->ring, 1, 1, &item});
}

const char *test_expr_text(lr_pool *pool, const char *vars, const lr_expr *e)
{
    const lr_notation notation = plain_notation(pool, vars);
    lr_buffer buffer = {.pool = pool};
    lr_write_expr(&buffer, &notation, e);
    return text_of(&buffer);
}

lr_status test_expr_run(lr_pool *pool, const lr_field *k, void *out, const lr_expr *e,
                        const void *symbols)
{
    lr_program program;
    LR_TRY(lr_program_compile(pool, &program, &e, 1));
    return lr_program_run(pool, k, out, &program, symbols);
}
