/* Exact elimination would carry minors with as many digits as the whole matrix. Only the signs of
 * the pivots matter, and balls show those. Before that, the zeros of the matrix remove most of it.
 */
#include "residue/pairing/signature.h"

#include "core/sort.h"
#include "exact/enclose.h"

typedef struct {
    const lr_exprs *values;
    const uint32_t *entries;
    size_t n;
    uint32_t *support; /* the nonzero entries of each row */
} symmetric_matrix;

static bool form_entry_is_zero(const symmetric_matrix *a, size_t i, size_t j)
{
    const lr_expr *e = a->values->items[a->entries[i * a->n + j]];
    return e->kind == LR_EXPR_NUMBER ? mpq_sgn(e->number) == 0
                                     : e->kind == LR_EXPR_POLY && e->poly->length == 0;
}

static int sparser_row_first(const void *data, uint32_t i, uint32_t j)
{
    const uint32_t *support = data;
    return (support[i] > support[j]) - (support[i] < support[j]);
}

/* If k rows are nonzero only in k other columns, the 2k coordinates span hyperbolic planes, and the
 * form on the other coordinates has the same signature. Gives those others. */
static lr_status remove_hyperbolic(lr_pool *pool, uint32_t **out, size_t *count,
                                   symmetric_matrix *a)
{
    uint32_t *order, *taken; /* how many rows it takes until a coordinate is a row or a column */
    size_t columns = 0, best = 0;
    LR_NEW(a->support, pool, a->n);
    LR_NEW(taken, pool, a->n);
    for (size_t i = 0; i < a->n * a->n; i++)
        a->support[i / a->n] += !form_entry_is_zero(a, i / a->n, i % a->n);
    LR_TRY(lr_sort_range(pool, &order, a->n, sparser_row_first, a->support));
    for (uint32_t k = 0, rows = 0; k < a->n; k++) {
        const uint32_t i = order[k];
        if (taken[i] || !form_entry_is_zero(a, i, i))
            continue;
        taken[i] = ++rows;
        for (size_t j = 0; j < a->n; j++)
            if (!taken[j] && !form_entry_is_zero(a, i, j)) {
                taken[j] = rows;
                columns++;
            }
        best = columns == rows ? rows : best;
    }
    *out = order;
    *count = 0;
    for (uint32_t i = 0; i < a->n; i++)
        if (!taken[i] || taken[i] > best)
            order[(*count)++] = i;
    return LR_OK;
}

/* ---- Symmetric elimination on balls */

typedef struct {
    lr_balls balls;
    lr_ball *lower, *work; /* the lower triangle, row after row */
    uint32_t *left;        /* the coordinates that are not eliminated yet */
    size_t count;
} ball_form;

static lr_ball *form_entry(const ball_form *f, size_t i, size_t j)
{
    const size_t row = LR_MAX(f->left[i], f->left[j]), column = LR_MIN(f->left[i], f->left[j]);
    return f->lower + row * (row + 1) / 2 + column;
}

static bool is_exact_zero(const lr_ball *a)
{
    return a->real && a->imaginary;
}

/* Replaces basis vector i by its sum with vector j. */
static void add_coordinate(ball_form *f, size_t i, size_t j)
{
    lr_ball *diagonal = form_entry(f, i, i);
    lr_ball_add(&f->balls, diagonal, diagonal, form_entry(f, i, j));
    for (size_t l = 0; l < f->count; l++)
        if (l != i)
            lr_ball_add(&f->balls, form_entry(f, i, l), form_entry(f, i, l), form_entry(f, j, l));
    lr_ball_add(&f->balls, diagonal, diagonal, form_entry(f, i, j));
}

/* The coordinate with the largest diagonal entry, made larger if that is small in its form. */
static size_t choose_pivot(ball_form *f)
{
    lr_bound largest = {0};
    size_t row = 0, column = 0;
    for (size_t i = 0; i < f->count; i++)
        for (size_t j = 0; j <= i; j++) {
            const lr_bound size =
                lr_bound_shift(lr_ball_lower(form_entry(f, i, j)), i == j ? 2 : 0);
            if (lr_bound_less(largest, size)) {
                largest = size;
                row = i;
                column = j;
            }
        }
    if (row != column)
        add_coordinate(f, row, column);
    return row;
}

static lr_status eliminate_last(lr_pool *pool, ball_form *f)
{
    const size_t p = --f->count;
    lr_ball *inverse = form_entry(f, p, p), *ratio = f->work, *product = f->work + 1;
    lr_ball_invert(&f->balls, inverse, inverse);
    for (size_t i = 0; i < p; i++) {
        lr_ball_mul(&f->balls, ratio, form_entry(f, p, i), inverse);
        for (size_t j = 0; j <= i && !is_exact_zero(ratio); j++)
            if (!is_exact_zero(form_entry(f, p, j))) {
                lr_ball_mul(&f->balls, product, ratio, form_entry(f, p, j));
                lr_ball_sub(&f->balls, form_entry(f, i, j), form_entry(f, i, j), product);
            }
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status ball_form_init(lr_pool *pool, ball_form *f, const symmetric_matrix *a,
                                const uint32_t *kept, size_t precision)
{
    LR_TRY(lr_afford(pool, f->count * f->count, precision));
    LR_TRY(lr_balls_init(pool, &f->balls, precision));
    LR_TRY(lr_ball_vector(pool, &f->work, f->count * (f->count + 1) / 2 + 2));
    f->lower = f->work + 2;
    LR_NEW(f->left, pool, f->count);
    for (uint32_t i = 0; i < f->count; i++) {
        f->left[i] = i;
        for (size_t j = 0; j <= i; j++)
            if (!form_entry_is_zero(a, kept[i], kept[j]))
                LR_TRY(lr_expr_enclose(pool, form_entry(f, i, j),
                                       &(lr_enclosure){.balls = &f->balls},
                                       a->values->items[a->entries[kept[i] * a->n + kept[j]]]));
    }
    return LR_OK;
}

/* Stops with coordinates left if the sign of a pivot does not show. */
static lr_status count_signs(lr_pool *pool, int64_t *out, ball_form *f)
{
    const size_t total = f->count;
    for (*out = 0; f->count > 0;) {
        const size_t p = choose_pivot(f);
        const uint32_t coordinate = f->left[p];
        if (!lr_ball_lower(form_entry(f, p, p)).mantissa)
            break;
        *out += mpz_sgn(form_entry(f, p, p)->re);
        f->left[p] = f->left[f->count - 1];
        f->left[f->count - 1] = coordinate;
        LR_TRY(lr_progress(pool, "signature", total - f->count, total));
        LR_TRY(eliminate_last(pool, f));
    }
    return LR_OK;
}

lr_status lr_signature(lr_pool *pool, int64_t *out, const lr_exprs *values, const uint32_t *entries,
                       size_t n)
{
    enum { MOST_SIGNATURE_BITS = 1 << 24 };
    LR_SCRATCH(scratch, pool);
    symmetric_matrix a = {values, entries, n, NULL};
    uint32_t *kept;
    size_t count;
    LR_TRY(remove_hyperbolic(scratch, &kept, &count, &a));
    for (size_t precision = 128 + 2 * count; precision < MOST_SIGNATURE_BITS; precision *= 2) {
        LR_SCRATCH(attempt, scratch);
        ball_form f = {.count = count};
        LR_TRY(ball_form_init(attempt, &f, &a, kept, precision));
        LR_TRY(count_signs(attempt, out, &f));
        if (f.count == 0)
            return lr_pool_end(scratch);
        lr_pool_free(attempt);
    }
    return LR_FAIL(pool, LR_LIMIT, "the signature is still undecided at the limit of precision");
}
