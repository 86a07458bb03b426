#include "primdec/univariate.h"

#include "arith/lifting/lift.h"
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
