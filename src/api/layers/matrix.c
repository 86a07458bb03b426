/* Matrices over Q and the linear solver. */
#include "api/handles.h"
#include "core/limits.h"

struct locres_matrix {
    lr_storage *store;
    lr_matrix inner;
};

lr_status lr_matrix_handle(locres_ctx *ctx, locres_matrix **out, const lr_matrix *matrix)
{
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_matrix){ctx->store, *matrix};
    return LR_OK;
}

static lr_status import_matrix(locres_ctx *ctx, locres_matrix **out, size_t rows, size_t columns,
                               mpq_srcptr entries)
{
    lr_matrix a;
    LR_TRY(lr_check_limit(ctx, LR_MAX(rows, columns), LR_MAX_DIMENSION,
                          "a side of the matrix passes"));
    LR_TRY(lr_matrix_new(ctx->pool, &a, &lr_rationals, rows, columns));
    for (size_t i = 0; entries && i < rows * columns; i++)
        LR_TRY(lr_import_rational(ctx, lr_at(a.field, a.entries, i), entries + i));
    return lr_matrix_handle(ctx, out, &a);
}

locres_status locres_matrix_new(locres_ctx *ctx, locres_matrix **out, size_t rows, size_t columns,
                                mpq_srcptr entries)
{
    return LR_MAKE(ctx, out, true, import_matrix(ctx, out, rows, columns, entries));
}

static lr_status parse_matrix(locres_ctx *ctx, locres_matrix **out, const char *text)
{
    const lr_source source = lr_source_of(text, NULL);
    lr_input input;
    LR_TRY(lr_read_input(ctx->scratch, &input, &source, 1, &(lr_read_options){.vectors = true}));
    const size_t columns = LR_MAX(input.rank, 1);
    LR_TRY(import_matrix(ctx, out, input.items.count / columns, columns, NULL));
    for (size_t i = 0; i < input.items.count; i++) {
        if (input.items.items[i]->kind != LR_EXPR_NUMBER)
            return LR_FAIL(ctx->pool, LR_ARGUMENT, "the entries of a matrix are rational numbers");
        mpq_set(lr_at(&lr_rationals, (*out)->inner.entries, i), input.items.items[i]->number);
    }
    return LR_OK;
}

locres_status locres_matrix_parse(locres_ctx *ctx, locres_matrix **out, const char *text)
{
    return LR_MAKE(ctx, out, text, parse_matrix(ctx, out, text));
}

void locres_matrix_free(locres_matrix *matrix)
{
    if (matrix)
        lr_storage_release(matrix->store);
}

size_t locres_matrix_rows(const locres_matrix *matrix)
{
    return matrix ? matrix->inner.rows : 0;
}

size_t locres_matrix_columns(const locres_matrix *matrix)
{
    return matrix ? matrix->inner.columns : 0;
}

mpq_srcptr locres_matrix_entry(const locres_matrix *matrix, size_t row, size_t column)
{
    if (row >= locres_matrix_rows(matrix) || column >= locres_matrix_columns(matrix))
        return NULL;
    return lr_matrix_at(&matrix->inner, row, column);
}

static lr_status echelon_handle(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a)
{
    lr_echelon echelon;
    LR_TRY(lr_matrix_echelon(ctx->pool, &echelon, &a->inner));
    return lr_matrix_handle(ctx, out, &echelon.matrix);
}

locres_status locres_matrix_echelon(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a)
{
    return LR_MAKE(ctx, out, a, echelon_handle(ctx, out, a));
}

static lr_status kernel_handle(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a)
{
    lr_matrix kernel;
    LR_TRY(lr_matrix_kernel(ctx->pool, &kernel, &a->inner));
    return lr_matrix_handle(ctx, out, &kernel);
}

locres_status locres_matrix_kernel(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a)
{
    return LR_MAKE(ctx, out, a, kernel_handle(ctx, out, a));
}

static lr_status solution_handle(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a,
                                 const locres_matrix *b)
{
    lr_matrix x;
    bool solvable;
    if (a->inner.rows != b->inner.rows)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "the two sides have %zu and %zu rows", a->inner.rows,
                       b->inner.rows);
    LR_TRY(lr_matrix_solve(ctx->pool, &solvable, &x, NULL, &a->inner, &b->inner));
    if (!solvable)
        return LR_FAIL(ctx->pool, LR_UNDEFINED, "the linear system has no solution");
    return lr_matrix_handle(ctx, out, &x);
}

locres_status locres_matrix_solve(locres_ctx *ctx, locres_matrix **out, const locres_matrix *a,
                                  const locres_matrix *b)
{
    return LR_MAKE(ctx, out, a && b, solution_handle(ctx, out, a, b));
}

static lr_status write_matrix(locres_ctx *ctx, locres_text **out, const lr_matrix *a,
                              locres_format format)
{
    lr_list_report list = {
        .title = "rows", .rank = a->columns, .items.count = a->rows * a->columns};
    LR_NEW(list.items.items, ctx->scratch, list.items.count);
    for (size_t i = 0; i < list.items.count; i++)
        LR_TRY(lr_expr_number(ctx->scratch, &list.items.items[i], lr_get(a->field, a->entries, i)));
    return lr_text_of_report(ctx, out, &(lr_answer){.list = &list}, format);
}

locres_status locres_matrix_write(locres_ctx *ctx, locres_text **out, const locres_matrix *matrix,
                                  locres_format format)
{
    return LR_MAKE(ctx, out, matrix, write_matrix(ctx, out, &matrix->inner, format));
}
