#include "primdec/univariate.h"

#include "arith/lifting/lift.h"
#include "core/parallel.h"
#include "groebner/memo.h"
#include "primdec/krylov.h"

lr_status lr_poly_of_coefficients(lr_pool *pool, lr_poly *out, const lr_field *k, const void *c,
                                  size_t length)
{
    const lr_ring line = {.field = k, .nvars = 1};
    LR_TRY(lr_poly_new(pool, out, &line, length));
    for (lr_exp e = 0; e < length; e++) {
        lr_exp *m = lr_poly_slot(out, length - 1 - e);
        m[0] = LR_DEGREE(&line, m) = e;
        lr_vector_copy(k, lr_at(k, out->coefficients, length - 1 - e), lr_get(k, c, e), 1);
    }
    lr_poly_drop_zeros(out);
    return LR_OK;
}

lr_status lr_factor_coefficients(lr_pool *pool, lr_factorisation *out, mpq_srcptr coefficients,
                                 size_t degree)
{
    lr_poly f;
    LR_TRY(lr_poly_of_coefficients(pool, &f, &lr_rationals, coefficients, degree + 1));
    return lr_factor(pool, out, &f);
}

lr_status lr_poly_to_coefficients(lr_pool *pool, mpq_ptr *out, const lr_poly *f)
{
    LR_NEW_RATIONALS(*out, pool, (size_t)lr_poly_degree(f) + 1);
    for (size_t i = 0; i < f->length; i++)
        mpq_set(*out + LR_DEGREE(&f->ring, lr_poly_monomial(f, i)), lr_poly_coefficient(f, i));
    return LR_OK;
}

/* ---- The minimal polynomial */

typedef struct {
    const lr_polys *basis;
    const int32_t *form;
    mpq_ptr minimal;
    size_t degree;
} minimal_problem;

static lr_status minimal_polynomial_image(lr_pool *pool, lr_image *out, const lr_field *k,
                                          bool learning, void *data)
{
    (void)learning;
    const minimal_problem *problem = data;
    lr_quotient q;
    lr_multiplier u;
    lr_krylov krylov;
    void *functional;
    LR_TRY(lr_quotient_modulo(pool, &q, k, problem->basis));
    LR_TRY(lr_multiplier_init(pool, &u, &q, problem->form));
    LR_TRY(lr_random_functional(pool, &functional, &q));
    LR_TRY(lr_krylov_of(pool, &krylov, &q, &u, functional, &(lr_polys){0}));
    *out = (lr_image){.values = krylov.minimal, .length = krylov.degree + 1};
    return LR_OK;
}

/* The degree can only drop modulo a prime, so a candidate that vanishes at the form is minimal. */
static lr_status prove_minimal_polynomial(lr_pool *pool, const lr_image *candidate, void *data)
{
    minimal_problem *problem = data;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_multiplier u;
    mpq_ptr value;
    LR_TRY(lr_quotient_init(scratch, &q, problem->basis));
    LR_TRY(lr_multiplier_init(scratch, &u, &q, problem->form));
    LR_NEW_RATIONALS(value, scratch, q.dimension);
    mpq_set_ui(value, 1, 1);
    LR_TRY(lr_multiplier_horner(scratch, value, &u, candidate->values, candidate->length,
                                LR_ON_ELEMENTS));
    if (!lr_vector_is_zero(&lr_rationals, value, q.dimension))
        return LR_FAIL(pool, LR_UNLUCKY, "a lifted minimal polynomial does not vanish");
    problem->minimal = candidate->values;
    problem->degree = candidate->length - 1;
    return lr_pool_end(scratch);
}

lr_status lr_minimal_polynomial(lr_pool *pool, mpq_ptr *out, size_t *degree, const lr_polys *basis,
                                const int32_t *form)
{
    minimal_problem problem = {.basis = basis, .form = form};
    LR_TRY(lr_lift(pool, &(lr_lift_problem){minimal_polynomial_image, prove_minimal_polynomial,
                                            "minimal polynomial", &problem}));
    *out = problem.minimal;
    *degree = problem.degree;
    return LR_OK;
}

/* ---- The matrix of a form */

typedef struct {
    lr_memo basis;
    const int32_t *form;
    lr_sparse *rows;
    lr_stored_row *stored;
    size_t count;
    uint32_t *missing; /* the rows that the basis does not show, and their lenders */
} rows_problem;

/* The shape has the length of each missing row, and then its columns. */
static lr_status form_rows_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                                 void *data)
{
    (void)learning;
    const rows_problem *problem = data;
    lr_quotient q;
    lr_multiplier u;
    lr_polys basis;
    LR_TRY(lr_memo_recall(pool, &basis, &problem->basis, k));
    LR_TRY(lr_quotient_init(pool, &q, &basis));
    LR_TRY(lr_multiplier_init(pool, &u, &q, problem->form));
    *out = (lr_image){0};
    LR_NEW(out->shape, pool, u.entries + 2 * u.dimension);
    LR_NEW_VECTOR(out->values, pool, k, u.entries + u.dimension);
    for (size_t i = 0; i < problem->count; i++) {
        const lr_sparse *row = u.rows + problem->missing[i];
        out->shape[out->shape_length++] = (uint32_t)row->length;
        for (size_t j = 0; j < row->length; j++)
            out->shape[out->shape_length++] = row->at[j];
        lr_vector_copy(k, lr_at(k, out->values, out->length), row->values, row->length);
        out->length += row->length;
    }
    return LR_OK;
}

static lr_status keep_form_rows(lr_pool *pool, const lr_image *candidate, void *data)
{
    (void)pool;
    const rows_problem *problem = data;
    uint32_t *shape = candidate->shape;
    mpq_ptr values = candidate->values;
    for (size_t i = 0; i < problem->count; i++) {
        lr_sparse *row = problem->rows + problem->missing[i];
        *row = (lr_sparse){*shape, shape + 1, values};
        shape += 1 + row->length;
        values += row->length;
    }
    return LR_OK;
}

static bool is_last_variable(const int32_t *form, uint32_t nvars)
{
    bool is_last = form[nvars - 1] == 1;
    for (uint32_t var = 0; var + 1 < nvars; var++)
        is_last &= !form[var];
    return is_last;
}

/* Most products of the last variable are standard or lead the basis. The others are lifted, each
 * after a known row that lends it denominators. */
static lr_status find_form_rows(lr_pool *pool, rows_problem *problem, lr_quotient *q,
                                const lr_polys *basis)
{
    const uint32_t n = q->ring.nvars;
    const bool is_last = is_last_variable(problem->form, n);
    LR_NEW(problem->missing, pool, q->dimension);
    for (uint32_t b = 0, lender = 0; b < q->dimension; b++) {
        const uint32_t id = is_last ? lr_table_find_step(&q->table, b, n - 1, 1) : LR_ABSENT;
        if (id != LR_ABSENT) {
            LR_TRY(lr_quotient_monomial(q, problem->rows + b, id));
            lender = id < q->dimension ? lender : b;
            continue;
        }
        if (lender)
            problem->missing[problem->count++] = lender;
        problem->missing[problem->count++] = b;
        lender = 0;
    }
    if (!problem->count)
        return LR_OK;
    LR_TRY(lr_memo_learn(&problem->basis, basis));
    return lr_lift(
        pool, &(lr_lift_problem){form_rows_image, keep_form_rows, "matrix of a form", problem});
}

static lr_status store_form_rows(lr_pool *pool, size_t first, size_t end, void *data)
{
    const rows_problem *problem = data;
    for (size_t b = first; b < end; b++) {
        const lr_sparse *row = problem->rows + b;
        lr_stored_row *stored = problem->stored + b;
        stored->is_standard = row->length == 1 && mpq_cmp_ui((mpq_srcptr)row->values, 1, 1) == 0;
        LR_NEW(stored->at, pool, row->length);
        for (size_t j = 0; j < row->length; j++)
            stored->at[j] = row->at[j];
        LR_TRY(lr_store(pool, &stored->values, row->values, row->length));
    }
    return LR_OK;
}

lr_status lr_rows_of_form(lr_pool *pool, lr_stored_row **out, lr_quotient *q, const lr_polys *basis,
                          const int32_t *form)
{
    enum { SHARED_ROWS = 64 };
    LR_SCRATCH(scratch, pool);
    rows_problem problem = {.basis.pool = scratch, .form = form};
    LR_NEW(problem.rows, scratch, q->dimension);
    LR_TRY(find_form_rows(scratch, &problem, q, basis));
    LR_NEW(problem.stored, pool, q->dimension);
    LR_TRY(lr_parallel_ranges(pool, q->dimension, SHARED_ROWS, store_form_rows, &problem));
    *out = problem.stored;
    return lr_pool_end(scratch);
}
