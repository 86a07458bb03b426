/* In a residue field of high degree, one product over Q costs more than the whole residue does
 * modulo primes. */
#include "arith/lifting/confirm.h"
#include "residue/values/evaluator.h"

enum { VALUES_PER_GCD = 32 };

typedef struct {
    const lr_component *component;
    const lr_expr *numerator;
    lr_table orders;
} modular_residue;

/* The coordinates of the residue, and then its trace. */
static lr_status residue_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass,
                               void *data)
{
    (void)pass;
    const modular_residue *problem = data;
    const lr_component *component = problem->component;
    LR_SCRATCH(scratch, pool);
    lr_point point;
    lr_poly moments;
    lr_atoms atoms;
    lr_jet jet;
    lr_exact value;
    LR_TRY(lr_point_init(scratch, &point, &component->prime, k));
    LR_TRY(lr_operator_to_moments(scratch, &moments, &component->op, &point));
    const lr_place place = {point.field, point.coordinates, .ring = component->prime.ring};
    const lr_jets jets = {&atoms, &problem->orders};
    LR_TRY(lr_atoms_init(scratch, &atoms, &place));
    LR_TRY(lr_jet_of_tree(scratch, &jet, &jets, problem->numerator));
    LR_TRY(lr_jet_pair(&jets, &value, &jet, &moments));
    lr_vector_copy(point.field, out, value.values, value.length);
    LR_TRY(lr_point_traces(scratch, lr_at(point.field, out, 1), &point, out, 1));
    return lr_pool_end(scratch);
}

/* The operator times the common denominator of its coefficients. That is also most of the
 * denominator of a residue, so what is left to lift takes half the primes. */
static lr_status clear_operator(lr_pool *pool, lr_operator *op, mpz_ptr denominator)
{
    const lr_poly *given = op->coefficients;
    mpz_set_ui(denominator, 1);
    for (size_t i = 0; i < op->length; i++)
        for (size_t t = 0; t < given[i].length; t++) {
            mpz_srcptr own = mpq_denref((mpq_srcptr)lr_poly_coefficient(given + i, t));
            if (!mpz_divisible_p(denominator, own))
                mpz_lcm(denominator, denominator, own);
            LR_TRY(lr_checkpoint(pool));
        }
    LR_NEW(op->coefficients, pool, op->length);
    for (size_t i = 0; i < op->length; i++) {
        LR_TRY(lr_poly_copy(pool, op->coefficients + i, given + i));
        for (size_t t = 0; t < given[i].length; t++) {
            mpq_ptr c = lr_at(&lr_rationals, op->coefficients[i].coefficients, t);
            mpz_divexact(mpq_denref(c), denominator, mpq_denref(c));
            mpz_mul(mpq_numref(c), mpq_numref(c), mpq_denref(c));
            mpz_set_ui(mpq_denref(c), 1);
            LR_TRY(lr_checkpoint(pool));
        }
    }
    return LR_OK;
}

/* One long gcd finds all that the values have in common with the divisor, which is little. */
static lr_status divide_values(lr_pool *pool, mpq_ptr values, size_t count, mpz_srcptr divisor)
{
    mpz_ptr common;
    LR_NEW_INTEGERS(common, pool, 2);
    mpz_set_ui(common, 1);
    for (size_t i = 0; i < count; i++)
        if (mpq_sgn(values + i)) {
            mpz_mul(common, common, mpq_numref(values + i));
            mpz_tdiv_r(common, common, divisor);
            LR_TRY(lr_checkpoint(pool));
        }
    mpz_gcd(common, common, divisor);
    for (size_t i = 0; i < count; i++)
        if (mpq_sgn(values + i)) {
            mpz_gcd(common + 1, mpq_numref(values + i), common);
            mpz_divexact(mpq_numref(values + i), mpq_numref(values + i), common + 1);
            mpz_divexact(common + 1, divisor, common + 1);
            mpz_mul(mpq_denref(values + i), mpq_denref(values + i), common + 1);
            LR_TRY(lr_checkpoint(pool));
        }
    return LR_OK;
}

lr_status lr_residue_by_primes(lr_pool *pool, const lr_expr **residue, const lr_expr **sum,
                               const lr_component *component, const lr_expr *numerator)
{
    const size_t degree = component->degree;
    LR_SCRATCH(scratch, pool);
    lr_component cleared = *component;
    modular_residue problem = {.component = &cleared, .numerator = numerator};
    lr_quotient q;
    mpq_ptr values;
    mpz_ptr denominator;
    LR_NEW_INTEGERS(denominator, scratch, 1);
    LR_TRY(clear_operator(scratch, &cleared.op, denominator));
    LR_TRY(lr_jet_orders(scratch, &problem.orders, component->prime.ring.nvars,
                         component->op.orders, component->op.length));
    LR_NEW_RATIONALS(values, scratch, degree + 1);
    LR_TRY(lr_lift_vector(
        scratch, values,
        &(lr_vector_problem){residue_image, degree + 1, "residue", &problem, false}));
    for (size_t first = 0; first <= degree; first += VALUES_PER_GCD)
        LR_TRY(divide_values(scratch, values + first, LR_MIN(VALUES_PER_GCD, degree + 1 - first),
                             denominator));
    LR_TRY(lr_quotient_init(scratch, &q, &component->prime));
    LR_TRY(lr_coordinates_tree(pool, residue, &q, values));
    LR_TRY(lr_expr_number(pool, sum, values + degree));
    return lr_pool_end(scratch);
}
