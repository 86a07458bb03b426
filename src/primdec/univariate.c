#include "primdec/univariate.h"

#include "arith/confirm.h"
#include "arith/lift.h"
#include "arith/recurrence.h"
#include "core/context.h"
#include "primdec/multiplier.h"
#include "primdec/orbit.h"
#include "primdec/primdec.h"

lr_status lr_factor_coefficients(lr_pool *pool, lr_factorisation *out, mpq_srcptr coefficients,
                                 size_t degree)
{
    const lr_ring line = {.field = &lr_rationals, .nvars = 1};
    lr_poly f;
    LR_TRY(lr_poly_new(pool, &f, &line, degree + 1));
    for (lr_exp e = 0; e <= degree; e++) {
        lr_exp *m = lr_poly_slot(&f, degree - e);
        m[0] = LR_DEGREE(&line, m) = e;
        mpq_set(lr_at(line.field, f.coefficients, degree - e), coefficients + e);
    }
    lr_poly_drop_zeros(&f);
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
    lr_orbit orbit;
    LR_TRY(lr_quotient_modulo(pool, &q, k, problem->basis));
    LR_TRY(lr_orbit_of(pool, &orbit, &q, problem->form, NULL));
    *out = (lr_image){.values = orbit.minimal, .length = orbit.degree + 1};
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
    LR_TRY(lr_multiplier_init(scratch, &u, &q, problem->form, LR_ON_ELEMENTS));
    LR_NEW_RATIONALS(value, scratch, q.dimension);
    mpq_set_ui(value, 1, 1);
    LR_TRY(lr_multiplier_horner(scratch, value, &u, candidate->values, candidate->length));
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

/* ---- The rational univariate representation, after Rouillier */

typedef struct {
    const lr_polys *prime;
    lr_rur *rur;
} rur_problem;

static lr_status find_primitive_form(lr_pool *pool, const lr_field *k, void *data)
{
    const rur_problem *problem = data;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_orbit orbit;
    LR_TRY(lr_quotient_modulo(scratch, &q, k, problem->prime));
    LR_TRY(lr_separating_form(scratch, problem->rur->form, &orbit, &q));
    if (orbit.degree < q.dimension)
        return LR_FAIL(pool, LR_UNLUCKY, "zeros of a prime ideal meet modulo a prime");
    problem->rur->degree = orbit.degree;
    return lr_pool_end(scratch);
}

/* The minimal polynomial, and then the numerator of each variable. */
static lr_status rur_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass, void *data)
{
    (void)pass;
    const rur_problem *problem = data;
    const size_t degree = problem->rur->degree;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_orbit orbit;
    void *trace;
    LR_TRY(lr_quotient_modulo(scratch, &q, k, problem->prime));
    LR_TRY(lr_quotient_trace(scratch, &trace, &q));
    LR_TRY(lr_orbit_of(scratch, &orbit, &q, problem->rur->form, trace));
    if (orbit.degree < degree)
        return LR_FAIL(pool, LR_UNLUCKY, "values of a linear form meet modulo a prime");
    lr_vector_copy(k, out, orbit.minimal, degree + 1);
    for (uint32_t var = 0; var < q.ring.nvars; var++) {
        uint32_t id;
        lr_sparse x;
        LR_TRY(lr_table_step(&q.table, &id, 0, var, 1));
        LR_TRY(lr_quotient_monomial(&q, &x, id));
        LR_TRY(lr_orbit_numerator(scratch, lr_at(k, out, (var + 1) * degree + 1), &orbit, &x));
    }
    return lr_pool_end(scratch);
}

/* Checks over Q that m(u) = 0, and that x m'(u) is the numerator of x at u for each variable. */
static lr_status prove_rur(lr_pool *pool, const lr_rur *rur, const lr_polys *prime)
{
    const lr_field *k = &lr_rationals;
    const size_t d = rur->degree;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_multiplier u;
    lr_matrix powers;
    void *derivative, *slope, *rest;
    LR_TRY(lr_quotient_init(scratch, &q, prime));
    LR_TRY(lr_multiplier_init(scratch, &u, &q, rur->form, LR_ON_ELEMENTS));
    LR_TRY(lr_multiplier_powers(scratch, &powers, &u, d + 1));
    LR_TRY(lr_coefficients_derivative(scratch, &derivative, k, rur->minimal, d));
    LR_NEW_VECTOR(slope, scratch, k, d);
    LR_NEW_VECTOR(rest, scratch, k, d);
    k->combine(k, slope, derivative, powers.entries, d, d, d);
    k->negate(k, slope, d);
    k->combine(k, rest, rur->minimal, powers.entries, d + 1, d, d);
    for (uint32_t var = 0; var < q.ring.nvars && lr_vector_is_zero(k, rest, d); var++) {
        LR_TRY(lr_multiply_by_variable(scratch, rest, &q, var, slope, LR_ON_ELEMENTS));
        k->combine(k, rest, rur->numerators + var * d, powers.entries, d, d, d);
    }
    if (!lr_vector_is_zero(k, rest, d))
        return LR_FAIL(pool, LR_INTERNAL, "the zeros of a prime failed their proof");
    return lr_pool_end(scratch);
}

lr_status lr_prime_rur(lr_pool *pool, lr_rur *out, const lr_polys *prime)
{
    rur_problem problem = {prime, out};
    LR_NEW(out->form, pool, prime->ring.nvars);
    LR_TRY(lr_at_random_prime(pool, find_primitive_form, &problem));
    const lr_vector_problem lift = {rur_image, (prime->ring.nvars + 1) * out->degree + 1,
                                    "locating the zeros", &problem, false};
    LR_NEW_RATIONALS(out->minimal, pool, lift.length);
    out->numerators = out->minimal + out->degree + 1;
    LR_TRY(lr_lift_vector(pool, out->minimal, &lift));
    return lr_settings_of(pool)->certify ? prove_rur(pool, out, prime) : LR_OK;
}
