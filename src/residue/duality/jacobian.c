#include "residue/duality/jacobian.h"

#include "core/random.h"
#include "primdec/krylov.h"

/* The quotient as k[u] / (minimal polynomial). */
typedef struct {
    lr_multiplier u;
    void *functional;
    lr_krylov krylov;
    void *inverse; /* of J, in the sequence's field */
} power_basis;

/* Adds random multiples of the later rows to each row. The determinant stays, and no pivot is
 * likely to vanish at only some of the zeros. */
static lr_status mix_rows(lr_pool *pool, const lr_matrix *a)
{
    const lr_field *base = a->field->base;
    const size_t width = a->columns * a->field->degree;
    void *c;
    LR_NEW_VECTOR(c, pool, base, a->rows);
    for (size_t i = 0; i + 1 < a->rows; i++) {
        for (size_t j = i + 1; j < a->rows; j++)
            base->set_int(base, lr_at(base, c, j), (int32_t)(lr_random(pool) & INT32_MAX));
        base->combine(base, lr_matrix_at(a, i, 0), lr_at(base, c, i + 1), lr_matrix_at(a, i + 1, 0),
                      a->rows - i - 1, width, width);
    }
    return LR_OK;
}

static lr_status invert_determinant(lr_pool *pool, void *out, const lr_matrix *a)
{
    lr_status status = lr_root_determinant(pool, out, a);
    if (status == LR_UNLUCKY) {
        LR_TRY(mix_rows(pool, a));
        status = lr_root_determinant(pool, out, a);
    }
    return status == LR_OK ? a->field->invert(pool, a->field, out, out) : status;
}

/* The numerators of the Krylov sequence are the entries times N_1, so 1/J is N_1^n over their
 * determinant. */
static lr_status invert_by_form(lr_pool *pool, power_basis *out, lr_quotient *q,
                                const lr_polys *entries, uint32_t attempt)
{
    const uint32_t n = q->ring.nvars;
    int32_t *form;
    LR_NEW(form, pool, n);
    lr_draw_form(pool, form, n, attempt);
    LR_TRY(lr_multiplier_init(pool, &out->u, q, form));
    LR_TRY(lr_random_functional(pool, &out->functional, q));
    LR_TRY(lr_krylov_of(pool, &out->krylov, q, &out->u, out->functional, entries));
    if (out->krylov.degree < q->dimension)
        return LR_FAIL(pool, LR_UNLUCKY, "the powers of a linear form do not span the quotient");

    const lr_field *k = out->krylov.field;
    const lr_matrix matrix = {k, n, n, lr_at(k, out->krylov.numerators, 1)};
    LR_NEW_VECTOR(out->inverse, pool, k, 1);
    LR_TRY(invert_determinant(pool, out->inverse, &matrix));
    for (uint32_t i = 0; i < n; i++)
        k->scale(k, out->inverse, out->krylov.numerators, 1);
    return LR_OK;
}

/* The Krylov sequence also has the numerator of `extra`, after those of the entries, unless that is
 * NULL. */
static lr_status invert_in_powers(lr_pool *pool, power_basis *out, lr_quotient *q,
                                  const lr_polys *f, const lr_poly *extra)
{
    lr_polys entries;
    LR_TRY(lr_jacobian_matrix(pool, &entries, f));
    if (extra)
        LR_TRY(lr_polys_push(pool, &entries, extra));
    const lr_status status = invert_by_form(pool, out, q, &entries, 0);
    return status == LR_UNLUCKY ? invert_by_form(pool, out, q, &entries, LR_WIDE_FORM) : status;
}

lr_status lr_inverse_jacobian(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    const lr_field *k = q->ring.field;
    LR_SCRATCH(scratch, pool);
    power_basis basis;
    LR_TRY(invert_in_powers(scratch, &basis, q, f, NULL));
    lr_vector_zero(k, out, q->dimension);
    k->set_int(k, out, 1);
    LR_TRY(
        lr_multiplier_horner(scratch, out, &basis.u, basis.inverse, q->dimension, LR_ON_ELEMENTS));
    return lr_pool_end(scratch);
}

lr_status lr_inverts_jacobian(lr_pool *pool, bool *out, lr_quotient *q, const lr_polys *f,
                              const lr_poly *candidate)
{
    LR_SCRATCH(scratch, pool);
    power_basis basis;
    LR_TRY(invert_in_powers(scratch, &basis, q, f, candidate));
    const lr_field *k = basis.krylov.field;
    k->scale(k, basis.inverse, basis.krylov.numerators, 1);
    *out = lr_vector_equal(k, basis.inverse,
                           lr_get(k, basis.krylov.numerators, f->count * f->count + 1), 1);
    return lr_pool_end(scratch);
}

lr_status lr_traces_over_jacobian(lr_pool *pool, void *out, lr_quotient *q, const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    power_basis basis;
    void *weight;
    LR_TRY(invert_in_powers(scratch, &basis, q, f, NULL));
    LR_TRY(lr_krylov_trace_weight(scratch, &weight, &basis.krylov));
    basis.krylov.field->scale(basis.krylov.field, weight, basis.inverse, 1);
    lr_vector_copy(q->ring.field, out, basis.functional, q->dimension);
    LR_TRY(lr_multiplier_horner(scratch, out, &basis.u, weight, q->dimension, LR_ON_FUNCTIONALS));
    return lr_pool_end(scratch);
}

/* The monomials met so far, and their values at a point. */
typedef struct {
    const lr_field *k;
    const void *point;
    lr_table table;
    void **values;
    size_t capacity;
} point_monomials;

/* Splits off the last variable, or half of its power. */
static lr_status value_of_monomial(point_monomials *p, const void **out, const lr_exp *m)
{
    lr_pool *pool = p->table.pool;
    const lr_ring *ring = &p->table.ring;
    uint32_t id = lr_table_find(&p->table, m), var = ring->nvars - 1;
    if (id != LR_ABSENT) {
        *out = p->values[id];
        return LR_OK;
    }
    const void *a, *b;
    void *value;
    lr_exp *part;
    LR_NEW_VECTOR(value, pool, p->k, 1);
    LR_NEW(part, pool, lr_ring_width(ring));
    while (var && !m[var])
        var--;
    part[var] = LR_DEGREE(ring, part) = m[var] == LR_DEGREE(ring, m) ? m[var] / 2 : m[var];
    if (LR_DEGREE(ring, m) == 0) {
        p->k->set_int(p->k, value, 1);
    } else if (LR_DEGREE(ring, m) == 1) {
        lr_vector_copy(p->k, value, lr_get(p->k, p->point, var), 1);
    } else {
        LR_TRY(value_of_monomial(p, &a, part));
        lr_monomial_div(ring, part, m, part);
        LR_TRY(value_of_monomial(p, &b, part));
        lr_vector_addmul(p->k, value, a, b, 1);
    }
    LR_TRY(lr_table_insert(&p->table, &id, m));
    LR_RESERVE(p->values, pool, p->capacity, p->table.count);
    *out = p->values[id] = value;
    return LR_OK;
}

static lr_status jacobian_matrix_at(lr_pool *pool, lr_matrix *out, const lr_field *k,
                                    const lr_polys *f, const void *point)
{
    lr_ring ring = f->ring;
    lr_polys entries;
    point_monomials p = {.k = k, .point = point};
    ring.field = k->base;
    LR_TRY(lr_polys_convert(pool, &entries, &ring, f));
    LR_TRY(lr_jacobian_matrix(pool, &entries,
                              &(lr_polys){ring, entries.count, entries.count, entries.items}));
    LR_TRY(lr_table_init(pool, &p.table, &ring));
    LR_TRY(lr_matrix_new(pool, out, k, f->count, f->count));
    for (size_t i = 0; i < entries.count; i++)
        for (size_t j = 0; j < entries.items[i].length; j++) {
            const void *value;
            LR_TRY(value_of_monomial(&p, &value, lr_poly_monomial(entries.items + i, j)));
            lr_vector_addmul(k->base, lr_at(k, out->entries, i),
                             lr_poly_coefficient(entries.items + i, j), value, k->degree);
        }
    return LR_OK;
}

lr_status lr_invert_jacobian_at(lr_pool *pool, void *out, const lr_field *k, const lr_polys *f,
                                const void *point)
{
    LR_SCRATCH(scratch, pool);
    lr_matrix matrix;
    LR_TRY(jacobian_matrix_at(scratch, &matrix, k, f, point));
    LR_TRY(invert_determinant(scratch, out, &matrix));
    return lr_pool_end(scratch);
}

lr_status lr_jacobian_in_field(lr_pool *pool, void *out, const lr_field *k, lr_quotient *q,
                               const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    lr_polys entries;
    lr_matrix matrix;
    LR_TRY(lr_jacobian_matrix(scratch, &entries, f));
    LR_TRY(lr_matrix_new(scratch, &matrix, k, f->count, f->count));
    for (size_t i = 0; i < entries.count; i++)
        LR_TRY(lr_quotient_coordinates(q, lr_at(k, matrix.entries, i), &entries.items[i]));
    LR_TRY(lr_matrix_determinant(scratch, out, &matrix));
    return lr_pool_end(scratch);
}
