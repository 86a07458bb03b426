#include "primdec/krylov.h"

#include "arith/adjoin.h"
#include "arith/univariate/recurrence.h"
#include "core/parallel.h"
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

static lr_status random_vector(lr_pool *pool, void **out, const lr_field *k, size_t n)
{
    LR_NEW_VECTOR(*out, pool, k, n);
    for (size_t i = 0; i < n; i++)
        k->set_int(k, lr_at(k, *out, i), (int32_t)(lr_random(pool) & INT32_MAX));
    return LR_OK;
}

lr_status lr_random_functional(lr_pool *pool, void **out, const lr_quotient *q)
{
    return random_vector(pool, out, q->ring.field, q->dimension);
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

static size_t terms_to_believe(size_t order, size_t probes)
{
    return order + (order + probes - 1) / probes + TERMS_TO_BELIEVE;
}

/* What is taken from each functional l u^i of the sequence: its values at the columns, which make
 * row i of `values`, and those at random elements, the probes. These satisfy the same recurrence as
 * the sequence itself. */
typedef struct {
    lr_matrix columns, values, probes;
    void *functionals, *terms; /* the latest few, and their values at the probes */
    lr_recurrence recurrence;
} krylov_observer;

static lr_status start_probes(lr_pool *pool, krylov_observer *o, const lr_multiplier *u)
{
    const lr_field *k = u->field;
    const size_t width = count_probes(u);
    o->probes = (lr_matrix){k, width, u->dimension, NULL};
    LR_TRY(random_vector(pool, &o->probes.entries, k, width * u->dimension));
    return lr_recurrence_init(pool, &o->recurrence, k, 2 * u->dimension, width);
}

static lr_status observe_functionals(lr_pool *pool, size_t first, size_t end, void *data)
{
    const krylov_observer *o = data;
    const lr_field *k = o->values.field;
    const size_t width = o->columns.columns, n = o->probes.columns;
    for (size_t i = first; i < end; i++) {
        const void *l = lr_get(k, o->functionals, i * n);
        void *terms = lr_at(k, o->terms, i * o->probes.rows);
        if (o->recurrence.count + i < o->values.rows)
            k->combine(k, lr_matrix_at(&o->values, o->recurrence.count + i, 0), l,
                       o->columns.entries, o->columns.rows, width, width);
        lr_vector_zero(k, terms, o->probes.rows);
        for (size_t w = 0; w < o->probes.rows; w++)
            lr_vector_dot(k, lr_at(k, terms, w), l, lr_matrix_at(&o->probes, w, 0), n);
    }
    return lr_checkpoint(pool);
}

/* How many items are worth a thread, if each takes this many products. */
static size_t fewest_shared(const lr_field *k, size_t products)
{
    enum { SHARED_BYTES = 1 << 24 };
    return lr_is_field_of_primes(k) ? SHARED_BYTES / k->size / products + 1 : SIZE_MAX;
}

static lr_status extend_krylov_sequence(lr_pool *pool, krylov_observer *o, const lr_multiplier *u,
                                        const void *functional)
{
    const lr_field *k = u->field;
    const lr_recurrence *r = &o->recurrence;
    const size_t n = u->dimension, most = LR_MIN(2 * n, terms_to_believe(n, r->width));
    lr_iteration it;
    const size_t least = fewest_shared(k, o->columns.rows * o->columns.columns + r->width * n);
    void *next;
    LR_TRY(lr_iteration_init(pool, &it, u, LR_ON_FUNCTIONALS));
    LR_NEW_VECTOR(next, pool, k, n);
    LR_NEW_VECTOR(o->functionals, pool, k, it.batch * n);
    LR_NEW_VECTOR(o->terms, pool, k, it.batch * r->width);
    lr_vector_copy(k, next, functional, n);
    while (r->count < LR_MIN(most, terms_to_believe(r->order, r->width))) {
        const size_t count = LR_MIN(it.batch, most - r->count);
        LR_TRY(lr_iteration_powers(pool, o->functionals, next, &it, count));
        LR_TRY(lr_parallel_ranges(pool, count, least, observe_functionals, o));
        for (size_t i = 0; i < count; i++)
            LR_TRY(lr_recurrence_push(pool, &o->recurrence, lr_at(k, o->terms, i * r->width)));
    }
    if (r->order == 0 || r->order > n)
        return LR_FAIL(pool, LR_UNLUCKY, "a random probe missed the zeros");
    return LR_OK;
}

/* A numerator is the polynomial part of m times the series. Finds these coefficients of all. */
static lr_status find_numerators(lr_pool *pool, size_t first, size_t end, void *data)
{
    const lr_krylov *krylov = data;
    const lr_field *k = krylov->values.field;
    const size_t d = krylov->degree, width = krylov->values.columns;
    void *coefficients;
    LR_NEW_VECTOR(coefficients, pool, k, width);
    for (size_t i = first; i < end; i++) {
        lr_vector_zero(k, coefficients, width);
        k->combine(k, coefficients, lr_get(k, krylov->minimal, i + 1), krylov->values.entries,
                   d - i, width, width);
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
    krylov_observer o;
    LR_TRY(observed_columns(scratch, &o.columns, q, elements));
    LR_TRY(lr_matrix_new(pool, &o.values, u->field, u->dimension, o.columns.columns));
    LR_TRY(start_probes(scratch, &o, u));
    LR_TRY(extend_krylov_sequence(scratch, &o, u, functional));
    out->values = o.values;
    out->degree = o.recurrence.order;
    LR_TRY(lr_recurrence_minimal(pool, &out->minimal, &o.recurrence));
    LR_TRY(lr_adjoin_root(pool, &out->field, u->field, out->minimal, out->degree));
    LR_NEW_VECTOR(out->numerators, pool, out->field, o.values.columns);
    LR_TRY(lr_parallel_ranges(scratch, out->degree,
                              fewest_shared(u->field, out->degree * o.values.columns),
                              find_numerators, out));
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

void lr_draw_form_within(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t bound)
{
    for (uint32_t var = 0; var + 1 < nvars; var++)
        form[var] = bound ? lr_random_coefficient(pool, bound) : 0;
    if (nvars)
        form[nvars - 1] = 1;
}

void lr_draw_form(lr_pool *pool, int32_t *form, uint32_t nvars, uint32_t attempt)
{
    lr_draw_form_within(pool, form, nvars, attempt ? UINT32_C(4) << 2 * LR_MIN(attempt, 14) : 0);
}
