/* In a residue field of high degree, one product over Q costs more than the whole residue does
 * modulo primes. */
#include "arith/lifting/confirm.h"
#include "linalg/extension.h"
#include "residue/values/evaluator.h"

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
    void *trace;
    LR_TRY(lr_point_init(scratch, &point, &component->prime, k));
    LR_TRY(lr_operator_to_moments(scratch, &moments, &component->op, &point));
    const lr_place place = {point.field, point.coordinates, .ring = component->prime.ring};
    const lr_jets jets = {&atoms, &problem->orders};
    LR_TRY(lr_atoms_init(scratch, &atoms, &place));
    LR_TRY(lr_jet_of_tree(scratch, &jet, &jets, problem->numerator));
    LR_TRY(lr_jet_pair(&jets, &value, &jet, &moments));
    lr_vector_copy(point.field, out, value.values, value.length);
    LR_TRY(lr_extension_trace_form(scratch, &trace, point.field));
    lr_vector_dot(k, lr_at(k, out, component->degree), trace, out, component->degree);
    return lr_pool_end(scratch);
}

lr_status lr_residue_by_primes(lr_pool *pool, const lr_expr **residue, const lr_expr **sum,
                               const lr_component *component, const lr_expr *numerator)
{
    const size_t degree = component->degree;
    LR_SCRATCH(scratch, pool);
    modular_residue problem = {.component = component, .numerator = numerator};
    lr_quotient q;
    mpq_ptr values;
    LR_TRY(lr_jet_orders(scratch, &problem.orders, component->prime.ring.nvars,
                         component->op.orders, component->op.length));
    LR_NEW_RATIONALS(values, scratch, degree + 1);
    LR_TRY(lr_lift_vector(
        scratch, values,
        &(lr_vector_problem){residue_image, degree + 1, "residue", &problem, false}));
    LR_TRY(lr_quotient_init(scratch, &q, &component->prime));
    LR_TRY(lr_coordinates_tree(pool, residue, &q, values));
    LR_TRY(lr_expr_number(pool, sum, values + degree));
    return lr_pool_end(scratch);
}
