/* A determinant by Crout's order of elimination, in which each entry is one dot product. So it is
 * reduced by the modulus only once, and the entries of a row or column are independent. */
#include "arith/adjoin.h"
#include "core/parallel.h"
#include "linalg/matrix.h"

enum { SHARED_DEGREE = 64 };

/* Left of the diagonal and on it is the lower factor. To its right is minus the upper one. */
typedef struct {
    lr_matrix a;
    size_t step;
    void *inverse; /* minus that of the pivot */
    void *product; /* of the pivots */
} crout_state;

static void finish_entry(const lr_field *k, const crout_state *s, size_t row, size_t column)
{
    k->combine(k, lr_matrix_at(&s->a, row, column), lr_matrix_at(&s->a, row, 0),
               lr_matrix_at(&s->a, 0, column), s->step, s->a.columns, 1);
}

/* A task has the entry that lies `i` places below the diagonal, or to the right of it. */
typedef lr_status (*crout_task)(lr_pool *pool, const lr_field *k, crout_state *s, size_t i);

static lr_status finish_column(lr_pool *pool, const lr_field *k, crout_state *s, size_t i)
{
    finish_entry(k, s, s->step + i, s->step);
    return lr_checkpoint(pool);
}

static lr_status finish_row(lr_pool *pool, const lr_field *k, crout_state *s, size_t i)
{
    if (i) {
        finish_entry(k, s, s->step, s->step + i);
        return lr_checkpoint(pool);
    }
    LR_TRY(k->invert(pool, k, s->inverse, lr_matrix_at(&s->a, s->step, s->step)));
    k->negate(k, s->inverse, 1);
    return LR_OK;
}

static lr_status divide_row(lr_pool *pool, const lr_field *k, crout_state *s, size_t i)
{
    void *entry = lr_matrix_at(&s->a, s->step, s->step + i);
    k->scale(k, i ? entry : s->product, i ? s->inverse : entry, 1);
    return lr_checkpoint(pool);
}

typedef struct {
    crout_state *state;
    crout_task task;
} crout_job;

static lr_status run_crout_range(lr_pool *pool, size_t first, size_t end, void *data)
{
    const crout_job *job = data;
    const lr_field *k;
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_adjoin_again(scratch, &k, job->state->a.field));
    for (size_t i = first; i < end; i++)
        LR_TRY(job->task(scratch, k, job->state, i));
    return lr_pool_end(scratch);
}

static lr_status share_crout_task(lr_pool *pool, crout_state *s, crout_task task)
{
    const size_t least = s->a.field->size < SHARED_DEGREE * sizeof(lr_lanes) ? 4 : 1;
    return lr_parallel_ranges(pool, s->a.rows - s->step, least, run_crout_range,
                              &(crout_job){s, task});
}

/* Tells whether the column has a pivot. */
static bool raise_pivot(crout_state *s)
{
    const lr_field *k = s->a.field;
    size_t row = s->step;
    while (row < s->a.rows && lr_vector_is_zero(k, lr_matrix_at(&s->a, row, s->step), 1))
        row++;
    if (row > s->step && row < s->a.rows) {
        lr_vector_swap(k, lr_matrix_at(&s->a, row, 0), lr_matrix_at(&s->a, s->step, 0),
                       s->a.columns);
        k->negate(k, s->product, 1);
    }
    return row < s->a.rows;
}

lr_status lr_root_determinant(lr_pool *pool, void *out, const lr_matrix *a)
{
    const lr_field *k = a->field;
    if (k->degree < SHARED_DEGREE)
        return lr_matrix_determinant(pool, out, a);
    LR_SCRATCH(scratch, pool);
    crout_state s = {.product = out};
    LR_TRY(lr_matrix_new(scratch, &s.a, k, a->rows, a->columns));
    LR_NEW_VECTOR(s.inverse, scratch, k, 1);
    lr_vector_copy(k, s.a.entries, a->entries, a->rows * a->columns);
    k->set_int(k, out, 1);
    for (; s.step < a->rows; s.step++) {
        LR_TRY(share_crout_task(scratch, &s, finish_column));
        if (!raise_pivot(&s)) {
            lr_vector_zero(k, out, 1);
            break;
        }
        if (s.step + 1 < a->rows)
            LR_TRY(share_crout_task(scratch, &s, finish_row));
        LR_TRY(share_crout_task(scratch, &s, divide_row));
    }
    return lr_pool_end(scratch);
}
