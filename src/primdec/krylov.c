#include "primdec/krylov.h"

#include "arith/adjoin.h"
#include "arith/univariate/recurrence.h"
#include "core/random.h"

/* A recurrence is believed once it has predicted this many terms. */
enum { TERMS_TO_BELIEVE = 2, MOST_PROBES = 8 };

lr_status lr_quotient_modulo(lr_pool *pool, lr_quotient *out, const lr_field *k,
                             const lr_polys *basis)
{
    lr_ring ring = basis->ring;
    lr_polys *image;
    ring.field = k;
    LR_NEW(image, pool, 1);
    LR_TRY(lr_polys_convert(pool, image, &ring, basis));
    return lr_quotient_init(pool, out, image);
}

lr_status lr_random_functional(lr_pool *pool, void **out, const lr_quotient *q)
{
    const lr_field *k = q->ring.field;
    LR_NEW_VECTOR(*out, pool, k, q->dimension);
    for (size_t i = 0; i < q->dimension; i++)
        k->set_int(k, lr_at(k, *out, i), (int32_t)(lr_random(pool) & INT32_MAX));
    return LR_OK;
}

/* The coordinates of 1 and of the elements, as columns. Elements of low degree need few rows. */
static lr_status observed_columns(lr_pool *pool, lr_matrix *out, lr_quotient *q,
                                  const lr_polys *elements)
{
    const lr_field *k = q->ring.field;
    size_t rows = 1;
    for (size_t j = 0; j < elements->count; j++) {
        const lr_poly *a = &elements->items[j];
        while (rows < q->dimension && a->length > 0 &&
               lr_monomial_compare(&q->ring, lr_table_monomial(&q->table, (uint32_t)rows),
                                   a->monomials) <= 0)
            rows++;
    }
    void *column;
    LR_NEW_VECTOR(column, pool, k, q->dimension);
    LR_TRY(lr_matrix_new(pool, out, k, rows, elements->count + 1));
    k->set_int(k, out->entries, 1);
    for (size_t j = 0; j < elements->count; j++) {
        LR_TRY(lr_quotient_coordinates(q, column, &elements->items[j]));
        for (size_t b = 0; b < rows; b++)
            lr_vector_copy(k, lr_matrix_at(out, b, j + 1), lr_get(k, column, b), 1);
    }
    return LR_OK;
}

/* With w probes the sequence takes n (1 + 1/w) products by u, and the recurrence about 3 w n^2
 * operations. */
static size_t count_probes(const lr_multiplier *u)
{
    size_t w = 1;
    while (w < MOST_PROBES && 3 * w * (w + 1) * u->dimension < u->entries)
        w++;
    return w;
}

static bool is_believed(const lr_recurrence *r)
{
    return r->count >= r->order + (r->order + r->width - 1) / r->width + TERMS_TO_BELIEVE;
}

/* Row i of `values` becomes l u^i at the columns. The values at random elements, the probes,
 * satisfy the same recurrence as the Krylov sequence itself. */
static lr_status extend_krylov_sequence(lr_pool *pool, lr_recurrence *r, const lr_matrix *values,
                                        const lr_quotient *q, const lr_multiplier *u,
                                        const void *functional, const lr_matrix *columns)
{
    const lr_field *k = u->field;
    const size_t n = u->dimension, width = columns->columns;
    void *row, *next, *probes[MOST_PROBES], *terms;
    LR_TRY(lr_recurrence_init_several(pool, r, k, 2 * n, count_probes(u)));
    for (size_t w = 0; w < r->width; w++)
        LR_TRY(lr_random_functional(pool, probes + w, q));
    LR_NEW_VECTOR(row, pool, k, n);
    LR_NEW_VECTOR(next, pool, k, n);
    LR_NEW_VECTOR(terms, pool, k, r->width);
    lr_vector_copy(k, row, functional, n);
    while (r->count < 2 * n && !is_believed(r)) {
        if (r->count < n)
            k->combine(k, lr_matrix_at(values, r->count, 0), row, columns->entries, columns->rows,
                       width, width);
        lr_vector_zero(k, terms, r->width);
        for (size_t w = 0; w < r->width; w++)
            lr_vector_dot(k, lr_at(k, terms, w), row, probes[w], n);
        LR_TRY(lr_recurrence_push(pool, r, terms));
        lr_multiplier_apply(u, next, row, LR_ON_FUNCTIONALS);
        void *const spent = row;
        row = next;
        next = spent;
        LR_TRY(lr_checkpoint(pool));
    }
    if (r->order == 0 || r->order > n)
        return LR_FAIL(pool, LR_UNLUCKY, "a random probe missed the zeros");
    return LR_OK;
}

/* A numerator is the polynomial part of m times the series. */
static lr_status find_numerators(lr_pool *pool, lr_krylov *krylov, const lr_matrix *values)
{
    const lr_field *k = values->field;
    const size_t d = krylov->degree, width = values->columns;
    void *coefficients;
    LR_NEW_VECTOR(krylov->numerators, pool, krylov->field, width);
    LR_NEW_VECTOR(coefficients, pool, k, width);
    for (size_t i = 0; i < d; i++) {
        lr_vector_zero(k, coefficients, width);
        k->combine(k, coefficients, lr_get(k, krylov->minimal, i + 1), values->entries, d - i,
                   width, width);
        for (size_t j = 0; j < width; j++)
            lr_vector_copy(k, lr_at(k, krylov->numerators, j * d + i), lr_get(k, coefficients, j),
                           1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

lr_status lr_krylov_of(lr_pool *pool, lr_krylov *out, lr_quotient *q, const lr_multiplier *u,
                       const void *functional, const lr_polys *elements)
{
    LR_SCRATCH(scratch, pool);
    lr_matrix columns;
    lr_recurrence r;
    LR_TRY(observed_columns(scratch, &columns, q, elements));
    LR_TRY(lr_matrix_new(pool, &out->values, u->field, u->dimension, columns.columns));
    LR_TRY(extend_krylov_sequence(scratch, &r, &out->values, q, u, functional, &columns));
    out->degree = r.order;
    LR_TRY(lr_recurrence_minimal(pool, &out->minimal, &r));
    LR_TRY(lr_adjoin_root(pool, &out->field, u->field, out->minimal, out->degree));
    LR_TRY(find_numerators(pool, out, &out->values));
    return lr_pool_end(scratch);
}

lr_status lr_krylov_trace_weight(lr_pool *pool, void **out, const lr_krylov *krylov)
{
    const lr_field *k = krylov->field;
    void *inverse;
    LR_NEW_VECTOR(inverse, pool, k, 1);
    LR_TRY(k->invert(pool, k, inverse, krylov->numerators));
    LR_TRY(lr_coefficients_derivative(pool, out, k->base, krylov->minimal, krylov->degree));
    k->scale(k, *out, inverse, 1);
    return LR_OK;
}

void lr_draw_form(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t attempt)
{
    const uint32_t bound = UINT32_C(4) << 2 * LR_MIN(attempt, 14);
    for (uint32_t var = 0; var < nvars; var++)
        if (var + 1 == nvars)
            form[var] = 1;
        else
            form[var] = attempt == 0 ? 0 : lr_random_coefficient(pool, bound);
}
