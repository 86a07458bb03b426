/* A row holds a remainder, from degree d down, and then the combination that gives it. Row 0 is
 * the modulus, and row s starts in column s. It comes from a generator, or from t times row s - r,
 * so only the r + 1 rows before it are needed to clear the columns on its left. */
#include "linalg/hermite.h"

#include "linalg/matrix.h"

typedef struct {
    size_t degree;
    lr_matrix rows; /* row s is number s modulo r + 1 */
    void *inverses; /* minus the inverse of each leading entry */
    void *factors, *entry;
} hermite_rows;

/* Clears the columns from `first` to before `end` of v, by the rows of those numbers. */
static void clear_hermite_columns(const hermite_rows *h, void *v, size_t first, size_t end)
{
    const lr_field *k = h->rows.field;
    const size_t kept = h->rows.rows, width = h->rows.columns;
    lr_vector_zero(k, h->factors, kept);
    for (size_t s = first; s < end; s++) {
        lr_vector_copy(k, h->entry, lr_at(k, v, s), 1);
        k->combine(k, h->entry, h->factors, lr_matrix_at(&h->rows, 0, s), kept, width, 1);
        lr_vector_addmul(k, lr_at(k, h->factors, s % kept), h->entry,
                         lr_at(k, h->inverses, s % kept), 1);
    }
    k->combine(k, lr_at(k, v, end), h->factors, lr_matrix_at(&h->rows, 0, end), kept, width,
               h->degree);
}

/* Copies `length` coefficients so that the constant one lies in column d. */
static void write_remainder(const lr_field *k, void *row, size_t d, const void *c, size_t length)
{
    for (size_t i = 0; i < length; i++)
        lr_vector_copy(k, lr_at(k, row, d - i), lr_get(k, c, i), 1);
}

static void start_hermite_row(void *row, const hermite_rows *h, const lr_hermite_problem *p,
                              size_t s)
{
    const lr_field *k = p->field;
    const size_t d = p->degree, r = p->count;
    lr_vector_zero(k, row, LR_MIN(d + 1 + s, h->rows.columns));
    if (s == 0) {
        write_remainder(k, row, d, p->modulus, d + 1);
    } else if (s <= r) {
        write_remainder(k, row, d, lr_get(k, p->generators, (s - 1) * d), d);
        k->set_int(k, lr_at(k, row, d + s), 1);
    } else {
        const size_t from = s - r;
        const void *old = lr_matrix_at(&h->rows, from % (r + 1), 0);
        lr_vector_copy(k, lr_at(k, row, from - 1), lr_get(k, old, from), d + 1 - from);
        lr_vector_copy(k, lr_at(k, row, d + 1 + r), lr_get(k, old, d + 1), from);
    }
}

static lr_status add_hermite_row(lr_pool *pool, const hermite_rows *h, void *row, size_t s)
{
    const lr_field *k = h->rows.field;
    const size_t kept = h->rows.rows;
    void *inverse = lr_at(k, h->inverses, s % kept);
    clear_hermite_columns(h, row, s - LR_MIN(s, kept), s);
    LR_TRY(k->invert(pool, k, inverse, lr_at(k, row, s)));
    k->negate(k, inverse, 1);
    lr_vector_copy(k, lr_matrix_at(&h->rows, s % kept, s), lr_at(k, row, s), h->degree + 1);
    return lr_checkpoint(pool);
}

lr_status lr_hermite_solve(lr_pool *pool, void *out, size_t *failed,
                           const lr_hermite_problem *problem)
{
    const lr_field *k = problem->field;
    const size_t d = problem->degree, kept = problem->count + 1, width = 2 * d + 1;
    LR_SCRATCH(scratch, pool);
    hermite_rows h = {.degree = d};
    void *row, *rest;
    LR_TRY(lr_matrix_new(scratch, &h.rows, k, kept, width));
    LR_NEW_VECTOR(h.inverses, scratch, k, kept);
    LR_NEW_VECTOR(h.factors, scratch, k, kept);
    LR_NEW_VECTOR(h.entry, scratch, k, 1);
    LR_NEW_VECTOR(row, scratch, k, width);
    LR_NEW_VECTOR(rest, scratch, k, width);
    write_remainder(k, rest, d, problem->target, d);
    for (size_t s = 0; s <= d; s++) {
        *failed = (s + problem->count - 1) % problem->count;
        start_hermite_row(row, &h, problem, s);
        LR_TRY(add_hermite_row(scratch, &h, row, s));
        if (s % kept == kept - 1 || s == d)
            clear_hermite_columns(&h, rest, s - s % kept, s + 1);
    }
    lr_vector_copy(k, out, lr_at(k, rest, d + 1), d);
    k->negate(k, out, d);
    return lr_pool_end(scratch);
}
