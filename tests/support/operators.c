#include "support/operators.h"

#include "core/buffer.h"

/* "x,y" gives "x,y,dx,dy". */
static const char *with_derivatives(lr_pool *pool, const char *vars)
{
    const lr_symbols symbols = test_symbols(pool, vars);
    lr_buffer names = {.pool = pool};
    const char *text;
    lr_put(&names, vars);
    for (uint32_t var = 0; var < symbols.nvars; var++)
        lr_put_format(&names, ",d%s", symbols.names[var]);
    CHECK_OK(lr_buffer_finish(&names, &text));
    return text;
}

lr_weyl test_operator(lr_pool *pool, const char *vars, const char *text)
{
    const lr_expr *tree = test_expr(pool, with_derivatives(pool, vars), text);
    lr_weyl p;
    CHECK_OK(lr_weyl_from_expr(pool, &p, tree, test_ring(pool, vars).nvars));
    return p;
}

/* The terms keep their order, and the variables move in front of the derivatives. */
const char *test_operator_text(lr_pool *pool, const char *vars, const lr_weyl *p)
{
    const uint32_t n = p->ring.block;
    lr_poly shown;
    CHECK_OK(lr_poly_copy(pool, &shown, p));
    for (size_t t = 0; t < p->length; t++)
        for (uint32_t i = 0; i < 2 * n; i++)
            lr_poly_slot(&shown, t)[i] = lr_poly_monomial(p, t)[(i + n) % (2 * n)];
    return test_poly_text(pool, with_derivatives(pool, vars), &shown);
}

const char *test_operators_text(lr_pool *pool, const char *vars, const lr_polys *list)
{
    lr_buffer joined = {.pool = pool};
    const char *text;
    for (size_t i = 0; i < list->count; i++)
        lr_put_format(&joined, "%s%s", i ? ", " : "",
                      test_operator_text(pool, vars, &list->items[i]));
    CHECK_OK(lr_buffer_finish(&joined, &text));
    return text;
}
