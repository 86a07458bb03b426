#include "primdec/orbit.h"

#include "arith/recurrence.h"
#include "core/random.h"
#include "linalg/extension.h"
#include "primdec/multiplier.h"

enum {
    TERMS_TO_BELIEVE = 2, /* that a recurrence must predict */
    FORM_ATTEMPTS = 24
};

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

lr_status lr_quotient_trace(lr_pool *pool, void **out, lr_quotient *q)
{
    const lr_field *k = q->ring.field;
    LR_NEW_VECTOR(*out, pool, k, q->dimension);
    if (q->dimension == 1) {
        k->set_int(k, *out, 1);
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    const lr_field *algebra;
    void *point, *trace;
    LR_TRY(lr_quotient_field(scratch, &algebra, &point, q));
    LR_TRY(lr_extension_trace_form(scratch, &trace, algebra));
    lr_vector_swap(k, *out, trace, q->dimension);
    return lr_pool_end(scratch);
}

static lr_status random_residues(lr_pool *pool, void **out, const lr_field *k, size_t n)
{
    LR_NEW_VECTOR(*out, pool, k, n);
    for (size_t i = 0; i < n; i++)
        k->set_int(k, lr_at(k, *out, i), (int32_t)(lr_random(pool) & INT32_MAX));
    return LR_OK;
}

/* Appends a row, unless the orbit cannot be that long. */
static lr_status keep_orbit_row(lr_pool *pool, lr_matrix *rows, size_t *capacity, const void *row)
{
    if (rows->rows == rows->columns)
        return lr_checkpoint(pool);
    LR_GET(rows->entries, pool,
           lr_reserve(pool, rows->entries, capacity, rows->rows + 1,
                      rows->columns * rows->field->size));
    lr_vector_copy(rows->field, lr_matrix_at(rows, rows->rows++, 0), row, rows->columns);
    return lr_checkpoint(pool);
}

/* The values of the orbit at a random element satisfy the same recurrence as the orbit itself. */
lr_status lr_orbit_of(lr_pool *pool, lr_orbit *out, lr_quotient *q, const int32_t *form,
                      const void *functional)
{
    const lr_field *k = q->ring.field;
    const size_t n = q->dimension;
    LR_SCRATCH(scratch, pool);
    lr_multiplier u;
    lr_recurrence r;
    void *row, *next, *probe, *term;
    LR_TRY(lr_multiplier_init(scratch, &u, q, form, LR_ON_FUNCTIONALS));
    LR_TRY(lr_recurrence_init(scratch, &r, k, 2 * n));
    LR_TRY(random_residues(scratch, &probe, k, n));
    LR_TRY(random_residues(scratch, &row, k, n));
    if (functional)
        lr_vector_copy(k, row, functional, n);
    LR_NEW_VECTOR(next, scratch, k, n);
    LR_NEW_VECTOR(term, scratch, k, 1);

    size_t capacity = 0;
    out->rows = (lr_matrix){.field = k, .columns = n};
    while (r.count < LR_MIN(2 * n, 2 * r.order + TERMS_TO_BELIEVE)) {
        LR_TRY(keep_orbit_row(pool, &out->rows, &capacity, row));
        lr_vector_zero(k, term, 1);
        lr_vector_dot(k, term, row, probe, n);
        LR_TRY(lr_recurrence_push(scratch, &r, term));
        lr_multiplier_apply(&u, next, row);
        void *const spent = row;
        row = next;
        next = spent;
    }
    if (r.order == 0 || r.order > n)
        return LR_FAIL(pool, LR_UNLUCKY, "a random probe missed the zeros");
    out->degree = out->rows.rows = r.order;
    LR_TRY(lr_recurrence_minimal(pool, &out->minimal, &r));
    return lr_pool_end(scratch);
}

/* The trace times a is zero just if a vanishes at all zeros. So the trace times a variable lies in
 * the span of the orbit just if that variable is a function of u on the zeros. */
lr_status lr_orbit_separates(lr_pool *pool, bool *out, lr_quotient *q, const lr_orbit *orbit)
{
    *out = orbit->degree == q->dimension;
    if (*out)
        return LR_OK;
    const lr_field *k = q->ring.field;
    const uint32_t nvars = q->ring.nvars;
    LR_SCRATCH(scratch, pool);
    lr_matrix span;
    LR_TRY(lr_matrix_new(scratch, &span, k, orbit->degree + nvars, q->dimension));
    lr_vector_copy(k, span.entries, orbit->rows.entries, orbit->degree * q->dimension);
    for (uint32_t var = 0; var < nvars; var++)
        LR_TRY(lr_multiply_by_variable(scratch, lr_matrix_at(&span, orbit->degree + var, 0), q, var,
                                       orbit->rows.entries, LR_ON_FUNCTIONALS));
    lr_echelon echelon;
    LR_TRY(lr_matrix_echelon(scratch, &echelon, &span));
    *out = echelon.matrix.rows == orbit->degree;
    return lr_pool_end(scratch);
}

lr_status lr_orbit_numerator(lr_pool *pool, void *out, const lr_orbit *orbit, const lr_sparse *a)
{
    const lr_field *k = orbit->rows.field;
    void *traces;
    LR_NEW_VECTOR(traces, pool, k, orbit->degree);
    for (size_t i = 0; i < orbit->degree; i++)
        for (size_t j = 0; j < a->length; j++)
            lr_vector_dot(k, lr_at(k, traces, i), lr_matrix_at(&orbit->rows, i, a->at[j]),
                          lr_get(k, a->values, j), 1);
    lr_recurrence_numerator(k, out, orbit->minimal, traces, orbit->degree);
    lr_free(traces);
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

lr_status lr_separating_form(lr_pool *pool, int32_t *form, lr_orbit *orbit, lr_quotient *q)
{
    if (q->ring.field->moduli.p.lane[0] <= q->dimension)
        return LR_FAIL(pool, LR_UNLUCKY, "the prime may divide a multiplicity");
    void *trace;
    LR_TRY(lr_quotient_trace(pool, &trace, q));
    for (uint32_t attempt = 0; attempt < FORM_ATTEMPTS; attempt++) {
        LR_SCRATCH(trial, pool);
        bool separates;
        lr_draw_form(trial, form, q->ring.nvars, attempt);
        LR_TRY(lr_orbit_of(trial, orbit, q, form, trace));
        LR_TRY(lr_orbit_separates(trial, &separates, q, orbit));
        if (separates)
            return LR_OK;
        lr_pool_free(trial);
    }
    return LR_FAIL(pool, LR_UNLUCKY, "no linear form separated the zeros");
}
