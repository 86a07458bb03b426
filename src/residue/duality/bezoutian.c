#include "residue/duality/bezoutian.h"

#include "core/sort.h"
#include "linalg/eliminate.h"

#include <string.h>

/* Up to here expansion by minors takes fewer products than Bird's method, and sparser ones. */
enum { MOST_FOR_MINORS = 10 };

typedef struct {
    uint32_t n;
    lr_tensor_ring *ring;
    lr_tensor *entries; /* row after row */
    lr_tensor one;
    lr_tensor_product *products; /* room for 2n */
} bezout_matrix;

/* The terms of one divided difference. Term i is coefficient[i] * w[i] * z[i]. */
typedef struct {
    lr_pool *pool;
    lr_quotient *q;
    bool leading; /* only the terms of top degree that are free of w */
    lr_exp *w, *z;
    struct difference_term {
        uint32_t w, z;
        const void *coefficient;
    } * terms;
    size_t count, capacity;
} difference_terms;

/* (w_j^e - z_j^e) / (w_j - z_j) is the sum of w_j^s z_j^(e - 1 - s). */
static lr_status divide_term(difference_terms *d, const lr_exp *m, const void *c, uint32_t j)
{
    const lr_ring *ring = &d->q->ring;
    const int64_t top = d->q->top_degree, last = (int64_t)m[j] - 1;
    int64_t before = 0;
    for (uint32_t var = 0; var < ring->nvars; var++) {
        d->w[var] = var < j ? m[var] : 0;
        d->z[var] = var > j ? m[var] : 0;
        before += d->w[var];
    }
    const int64_t after = LR_DEGREE(ring, m) - before - m[j];
    const int64_t top_in_w = d->leading ? 0 : top;
    for (int64_t s = LR_MAX(0, after + last - top); s <= LR_MIN(last, top_in_w - before); s++) {
        d->w[j] = (lr_exp)s;
        d->z[j] = (lr_exp)(last - s);
        LR_DEGREE(ring, d->w) = (lr_exp)(before + s);
        LR_DEGREE(ring, d->z) = (lr_exp)(after + last - s);
        LR_RESERVE(d->terms, d->pool, d->capacity, d->count + 1);
        struct difference_term *term = d->terms + d->count++;
        term->coefficient = c;
        LR_TRY(lr_table_insert(&d->q->table, &term->w, d->w));
        LR_TRY(lr_table_insert(&d->q->table, &term->z, d->z));
    }
    return LR_OK;
}

static int lower_w_first(const void *data, uint32_t a, uint32_t b)
{
    const struct difference_term *terms = data;
    return (terms[a].w > terms[b].w) - (terms[a].w < terms[b].w);
}

static lr_status divided_difference(lr_tensor *out, difference_terms *d, const lr_poly *f,
                                    uint32_t j)
{
    const lr_field *k = f->ring.field;
    lr_sparse all;
    uint32_t *order;
    d->count = 0;
    for (size_t i = 0; i < f->length; i++)
        if (!d->leading ||
            LR_DEGREE(&f->ring, lr_poly_monomial(f, i)) == LR_DEGREE(&f->ring, f->monomials))
            LR_TRY(divide_term(d, lr_poly_monomial(f, i), lr_poly_coefficient(f, i), j));
    if (!d->count)
        return LR_OK;
    LR_TRY(lr_sort_range(d->pool, &order, d->count, lower_w_first, d->terms));
    LR_TRY(lr_sparse_new(d->pool, &all, k, d->count));
    LR_NEW(out->w, d->pool, d->count);
    LR_NEW(out->rows, d->pool, d->count);
    for (size_t i = 0; i < d->count; i++) {
        const struct difference_term *term = d->terms + order[i];
        if (!i || term->w != out->w[out->count - 1]) {
            out->w[out->count] = term->w;
            out->rows[out->count++] = (lr_sparse){0, all.at + i, lr_at(k, all.values, i)};
        }
        out->rows[out->count - 1].length++;
        all.at[i] = term->z;
        lr_vector_copy(k, lr_at(k, all.values, i), term->coefficient, 1);
    }
    return LR_OK;
}

static lr_status bezout_matrix_init(lr_pool *pool, bezout_matrix *a, lr_quotient *q,
                                    const lr_polys *f, bool leading)
{
    const lr_field *k = q->ring.field;
    const size_t n = a->n = q->ring.nvars;
    difference_terms d = {.pool = pool, .q = q, .leading = leading};
    LR_NEW(d.w, pool, lr_ring_width(&q->ring));
    LR_NEW(d.z, pool, lr_ring_width(&q->ring));
    LR_NEW(a->entries, pool, n * n);
    for (size_t i = 0; i < n * n; i++)
        LR_TRY(divided_difference(a->entries + i, &d, f->items + i / n, (uint32_t)(i % n)));
    LR_NEW(a->products, pool, 2 * n);
    LR_NEW(a->one.rows, pool, 1);
    LR_TRY(lr_sparse_new(pool, a->one.rows, k, 1));
    k->set_int(k, a->one.rows->values, 1);
    a->one.w = a->one.rows->at;
    a->one.count = 1;
    return lr_tensor_ring_new(pool, &a->ring, q);
}

static uint32_t rows_in(uint32_t set)
{
    uint32_t count = 0;
    for (; set; set &= set - 1)
        count++;
    return count;
}

/* The minor on a set of rows and as many of the first columns, expanded along the last of those. */
static lr_status expand_minor(lr_pool *pool, lr_tensor *minors, const bezout_matrix *a,
                              uint32_t set)
{
    const uint32_t column = rows_in(set) - 1;
    size_t count = 0;
    for (uint32_t row = a->n; row--;)
        if (set >> row & 1) {
            a->products[count] = (lr_tensor_product){minors + (set ^ 1U << row),
                                                     a->entries + row * a->n + column, count % 2};
            count++;
        }
    return lr_tensor_sum(pool, minors + set, a->ring, a->products, count);
}

static lr_status determinant_by_minors(lr_pool *pool, lr_tensor *out, const bezout_matrix *a)
{
    const uint32_t all = (1U << a->n) - 1;
    lr_tensor *minors;
    lr_pool *older = NULL;
    LR_NEW(minors, pool, (size_t)all + 1);
    minors[0] = a->one;
    for (uint32_t size = 1; size <= a->n; size++) {
        LR_SCRATCH(newer, pool);
        for (uint32_t set = 1; set <= all; set++)
            if (rows_in(set) == size)
                LR_TRY(expand_minor(newer, minors, a, set));
        lr_pool_free(older);
        older = newer;
    }
    *out = minors[all];
    return LR_OK;
}

/* Entry (i, j) of -u(X) A, where u(X) is X above the diagonal, and on it minus the sum of the later
 * diagonal entries of X. */
static lr_status bird_entry(lr_pool *pool, lr_tensor *out, const bezout_matrix *a,
                            const lr_tensor *x, size_t i, size_t j)
{
    const size_t n = a->n;
    size_t count = 0;
    for (size_t later = i + 1; later < n; later++) {
        a->products[count++] =
            (lr_tensor_product){x + i * n + later, a->entries + later * n + j, true};
        a->products[count++] =
            (lr_tensor_product){x + later * n + later, a->entries + i * n + j, false};
    }
    return lr_tensor_sum(pool, out, a->ring, a->products, count);
}

/* R. Bird's determinant without divisions: start at X = A and repeat X = -u(X) A, n - 1 times. The
 * first entry is then det A. Each turn leaves one more row zero. */
static lr_status determinant_by_bird(lr_pool *pool, lr_tensor *out, const bezout_matrix *a)
{
    const size_t n = a->n;
    const lr_tensor *x = NULL;
    lr_pool *older = NULL;
    for (size_t turn = 0; turn < n; turn++) {
        LR_SCRATCH(newer, pool);
        lr_tensor *next;
        LR_NEW(next, newer, n * n);
        for (size_t i = 0; i < n - turn; i++)
            for (size_t j = i; j < n; j++) {
                const lr_tensor_product entry = {&a->one, a->entries + i * n + j, false};
                LR_TRY(x ? bird_entry(newer, next + i * n + j, a, x, i, j)
                         : lr_tensor_sum(newer, next + i * n + j, a->ring, &entry, 1));
            }
        lr_pool_free(older);
        older = newer;
        x = next;
        *out = x[0];
    }
    return LR_OK;
}

static lr_status bezout_determinant(lr_pool *pool, lr_tensor *out, lr_quotient *q,
                                    const lr_polys *f, bool leading)
{
    *out = (lr_tensor){0};
    if (!q->dimension)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    bezout_matrix a;
    LR_TRY(bezout_matrix_init(scratch, &a, q, f, leading));
    LR_TRY(a.n <= MOST_FOR_MINORS ? determinant_by_minors(pool, out, &a)
                                  : determinant_by_bird(pool, out, &a));
    return lr_pool_end(scratch);
}

lr_status lr_bezoutian(lr_pool *pool, lr_tensor *out, lr_quotient *q, const lr_polys *f)
{
    return bezout_determinant(pool, out, q, f, false);
}

/* The part of D(z, 0) of top degree has residue 1, and is a multiple of the last monomial. */
lr_status lr_top_residue(lr_pool *pool, void *out, const lr_quotient *q, const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    lr_quotient graded;
    lr_tensor d;
    LR_TRY(lr_quotient_graded(scratch, &graded, q));
    LR_TRY(bezout_determinant(scratch, &d, &graded, f, true));
    if (d.count != 1 || d.rows->length != 1 || d.rows->at[0] + 1 != q->dimension)
        return lr_zero_divisor(pool);
    LR_TRY(q->ring.field->invert(pool, q->ring.field, out, d.rows->values));
    return lr_pool_end(scratch);
}

/* The coefficient of a monomial in w is one equation: R(row) = 1 for the monomial 1, and 0 for the
 * rest. In a local algebra the first rows hold only monomials of high degree, so that in this order
 * the system is nearly triangular. */
static lr_status eliminate_equations(lr_pool *pool, lr_eliminator *e, const lr_tensor *d)
{
    const lr_field *k = e->sums.field;
    const size_t right = e->columns - 1, length = d->rows[0].length;
    lr_sparse first;
    LR_TRY(lr_sparse_new(pool, &first, k, length + 1));
    memcpy(first.at, d->rows[0].at, length * sizeof *first.at);
    lr_vector_copy(k, first.values, d->rows[0].values, length);
    first.at[length] = (uint32_t)right;
    k->set_int(k, lr_at(k, first.values, length), -1);
    for (size_t i = 0, pivot; i < d->count; i++) {
        LR_TRY(lr_eliminator_add(e, &pivot, i ? d->rows + i : &first));
        if (pivot >= right)
            return lr_zero_divisor(pool);
    }
    return lr_eliminator_finish(e);
}

lr_status lr_residue_functional(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    if (!q->dimension)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    lr_tensor d;
    lr_eliminator e;
    LR_TRY(lr_bezoutian(scratch, &d, q, f));
    if (d.count < q->dimension)
        return lr_zero_divisor(pool);
    LR_TRY(lr_eliminator_init(scratch, &e, k, q->dimension + 1));
    LR_TRY(eliminate_equations(scratch, &e, &d));
    lr_vector_zero(k, out, q->dimension);
    for (size_t b = 0; b < q->dimension; b++)
        lr_vector_copy(k, lr_at(k, out, b), e.tails[b].values, e.tails[b].length);
    return lr_pool_end(scratch);
}
