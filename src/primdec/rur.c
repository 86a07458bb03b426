/* The rational univariate representation of a prime, after Rouillier. */
#include "arith/adjoin.h"
#include "arith/lifting/lift.h"
#include "core/context.h"
#include "primdec/locate.h"
#include "primdec/zeros.h"

/* v = -c(u), from the rows 1, u, u^2, ... */
static void negated_value(void *v, const lr_matrix *powers, const void *c, size_t length)
{
    const lr_field *k = powers->field;
    lr_vector_zero(k, v, powers->columns);
    k->combine(k, v, c, powers->entries, length, powers->columns, powers->columns);
    k->negate(k, v, powers->columns);
}

/* Whether m(u) = 0, and x m'(u) is the numerator of x at u for each variable, exactly. */
static lr_status rur_holds_exactly(lr_pool *pool, bool *out, const lr_rur *rur,
                                   const lr_polys *prime)
{
    const lr_field *k = &lr_rationals;
    const size_t d = rur->degree;
    lr_quotient q;
    lr_multiplier u;
    lr_matrix powers;
    void *derivative, *slope, *rest;
    LR_TRY(lr_quotient_init(pool, &q, prime));
    LR_TRY(lr_multiplier_init(pool, &u, &q, rur->form));
    LR_TRY(lr_matrix_new(pool, &powers, k, d + 1, d));
    k->set_int(k, powers.entries, 1);
    for (size_t i = 0; i < d; i++) {
        lr_multiplier_apply(&u, lr_matrix_at(&powers, i + 1, 0), lr_matrix_at(&powers, i, 0),
                            LR_ON_ELEMENTS);
        LR_TRY(lr_checkpoint(pool));
    }
    LR_TRY(lr_coefficients_derivative(pool, &derivative, k, rur->minimal, d));
    LR_NEW_VECTOR(slope, pool, k, d);
    LR_NEW_VECTOR(rest, pool, k, d);
    negated_value(slope, &powers, derivative, d);
    negated_value(rest, &powers, rur->minimal, d + 1);
    for (uint32_t var = 0; var < q.ring.nvars && lr_vector_is_zero(k, rest, d); var++) {
        LR_TRY(lr_multiplier_of_variable(pool, &u, &q, var));
        lr_multiplier_apply(&u, rest, slope, LR_ON_ELEMENTS);
        k->combine(k, rest, rur->numerators + var * d, powers.entries, d, d, d);
    }
    *out = lr_vector_is_zero(k, rest, d);
    return LR_OK;
}

typedef struct {
    const lr_polys *prime;
    lr_rur *rur;
    bool holds; /* set from the start if no check is wanted */
} rur_problem;

static lr_status confirm_rur(lr_pool *pool, const lr_field *k, void *data)
{
    rur_problem *problem = data;
    lr_quotient q;
    lr_zeros lifted, computed;
    LR_TRY(lr_quotient_modulo(pool, &q, k, problem->prime));
    LR_TRY(lr_zeros_of_rur(pool, &lifted, &q.ring, problem->rur));
    LR_TRY(lr_zeros_checked(pool, &computed, problem->rur->form, &q, false));
    problem->holds = lr_zeros_equal(&q.ring, &lifted, &computed);
    return LR_OK;
}

static lr_status attempt_rur(lr_pool *pool, const lr_field *k, void *data)
{
    rur_problem *problem = data;
    lr_rur *rur = problem->rur;
    LR_SCRATCH(scratch, pool);
    lr_quotient q;
    lr_zeros survey;
    LR_TRY(lr_quotient_modulo(scratch, &q, k, problem->prime));
    LR_TRY(lr_zeros_survey(scratch, &survey, rur->form, &q));
    if (survey.degree < q.dimension)
        return LR_FAIL(pool, LR_UNLUCKY, "zeros of a prime ideal meet modulo a prime");
    rur->degree = survey.degree;
    lr_basis_source source = {.generators = problem->prime, .memo.pool = scratch};
    LR_TRY(lr_memo_learn(&source.memo, problem->prime));
    LR_TRY(lr_zeros_lift(pool, rur, &source, false));
    if (!problem->holds)
        LR_TRY(lr_settings_of(pool)->certify
                   ? rur_holds_exactly(scratch, &problem->holds, rur, problem->prime)
                   : lr_at_random_prime(scratch, confirm_rur, problem));
    if (!problem->holds)
        return LR_FAIL(pool, LR_UNLUCKY, "the zeros of a prime failed their check");
    return lr_pool_end(scratch);
}

lr_status lr_prime_rur(lr_pool *pool, lr_rur *out, const lr_polys *prime)
{
    LR_NEW(out->form, pool, prime->ring.nvars);
    return lr_at_random_prime(pool, attempt_rur, &(rur_problem){prime, out, false});
}

lr_status lr_guess_rur(lr_pool *pool, lr_rur *out, const lr_polys *prime)
{
    LR_NEW(out->form, pool, prime->ring.nvars);
    return lr_at_random_prime(pool, attempt_rur, &(rur_problem){prime, out, true});
}
