/* 1. A survey at one prime counts the zeros and finds a linear form that separates them.
 * 2. The polynomial whose roots are the values of that form is lifted to Q, and factored.
 * 3. Each factor picks its component modulo primes, and the bases of the components are lifted.
 * 4. All of it is done again at a fresh prime, trusting nothing of the survey, and compared. */
#include "primdec/modular.h"

#include "arith/confirm.h"
#include "groebner/f4.h"
#include "groebner/groebner.h"
#include "groebner/image.h"
#include "primdec/component.h"
#include "primdec/factor.h"
#include "primdec/univariate.h"

typedef struct {
    mpq_ptr factor;
    size_t degree, multiplicity;
} planned_component;

typedef struct {
    const lr_polys *generators;
    bool with_primaries, with_radical;
    const lr_trace *trace;
    size_t dimension, zeros; /* with multiplicity, and without */
    int32_t *form;
    size_t count;
    planned_component *components;
    /* All bases in one list, each followed by the polynomial 1: the radical if it is wanted, then
     * each prime, with its primary if that is wanted and differs. */
    lr_polys bases;
    bool confirmed;
} decomposition_plan;

/* The ideal modulo some primes. */
typedef struct {
    lr_polys basis;
    lr_quotient quotient;
    lr_orbit orbit;
} modular_ideal;

static lr_status unlike_the_survey(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "the zeros differ from one prime to another");
}

static lr_status basis_modulo(lr_pool *pool, lr_polys *out, const lr_field *k,
                              const lr_polys *generators, const lr_f4_options *options)
{
    lr_ring ring = generators->ring;
    lr_polys images;
    ring.field = k;
    LR_TRY(lr_polys_convert(pool, &images, &ring, generators));
    return lr_f4(pool, out, &images, options);
}

static lr_status open_quotient(lr_pool *pool, modular_ideal *ideal, const decomposition_plan *plan)
{
    if (!lr_is_zero_dimensional(&ideal->basis))
        return unlike_the_survey(pool);
    LR_TRY(lr_quotient_init(pool, &ideal->quotient, &ideal->basis));
    return ideal->quotient.dimension == plan->dimension ? LR_OK : unlike_the_survey(pool);
}

/* The trace needs the matrices of all variables. Where there are no nilpotents for it to remove, a
 * random functional does as well, and needs only the matrix of the form. */
static lr_status follow_orbit(lr_pool *pool, modular_ideal *ideal, const decomposition_plan *plan)
{
    void *trace = NULL;
    if (plan->zeros < plan->dimension)
        LR_TRY(lr_quotient_trace(pool, &trace, &ideal->quotient));
    LR_TRY(lr_orbit_of(pool, &ideal->orbit, &ideal->quotient, plan->form, trace));
    return ideal->orbit.degree == plan->zeros ? LR_OK : unlike_the_survey(pool);
}

static lr_status replay_basis(lr_pool *pool, modular_ideal *ideal, const lr_field *k,
                              const decomposition_plan *plan)
{
    return basis_modulo(pool, &ideal->basis, k, plan->generators,
                        &(lr_f4_options){.replay = plan->trace});
}

/* ---- The factors */

static lr_status minimal_image(lr_pool *pool, void *out, const lr_field *k, lr_pass pass,
                               void *data)
{
    (void)pass;
    const decomposition_plan *plan = data;
    LR_SCRATCH(scratch, pool);
    modular_ideal ideal;
    LR_TRY(replay_basis(scratch, &ideal, k, plan));
    LR_TRY(open_quotient(scratch, &ideal, plan));
    LR_TRY(follow_orbit(scratch, &ideal, plan));
    lr_vector_copy(k, out, ideal.orbit.minimal, plan->zeros + 1);
    return lr_pool_end(scratch);
}

static lr_status factor_modulo(lr_pool *pool, void **out, const lr_field *k,
                               const planned_component *c)
{
    LR_NEW_VECTOR(*out, pool, k, c->degree + 1);
    return k->reduce(pool, k, *out, c->factor, c->degree + 1);
}

static lr_status multiplicity_modulo(lr_pool *pool, size_t *out, const modular_ideal *ideal,
                                     const planned_component *c)
{
    void *factor;
    *out = 1;
    if (ideal->orbit.degree == ideal->quotient.dimension)
        return LR_OK;
    LR_TRY(factor_modulo(pool, &factor, ideal->basis.ring.field, c));
    return lr_component_multiplicity(pool, out, &ideal->orbit, factor, c->degree);
}

static lr_status plan_components(lr_pool *pool, decomposition_plan *plan,
                                 const modular_ideal *survey)
{
    const lr_vector_problem problem = {minimal_image, plan->zeros + 1, "separating the zeros", plan,
                                       .confirmed_later = true};
    mpq_ptr minimal;
    lr_factorisation factors;
    LR_NEW_RATIONALS(minimal, pool, problem.length);
    LR_TRY(lr_lift_vector(pool, minimal, &problem));
    LR_TRY(lr_factor_coefficients(pool, &factors, minimal, plan->zeros));
    plan->count = factors.factors.count;
    LR_NEW(plan->components, pool, plan->count);
    for (size_t i = 0; i < plan->count; i++) {
        planned_component *c = &plan->components[i];
        if (factors.exponents[i] > 1)
            return unlike_the_survey(pool);
        c->degree = lr_poly_degree(&factors.factors.items[i]);
        LR_TRY(lr_poly_to_coefficients(pool, &c->factor, &factors.factors.items[i]));
        LR_TRY(multiplicity_modulo(pool, &c->multiplicity, survey, c));
    }
    return LR_OK;
}

/* ---- The bases */

static lr_status append_basis(lr_pool *pool, lr_polys *list, const lr_polys *basis)
{
    lr_poly one;
    for (size_t i = 0; i < basis->count; i++)
        LR_TRY(lr_polys_push(pool, list, &basis->items[i]));
    LR_TRY(lr_poly_int(pool, &one, &list->ring, 1));
    return lr_polys_push(pool, list, &one);
}

/* Copies the basis that starts at `*next`, and moves past it. */
static lr_status take_basis(lr_pool *pool, lr_polys *out, const lr_polys *list, size_t *next)
{
    lr_polys basis = {.ring = list->ring, .items = list->items + *next};
    while (!lr_poly_is_constant(&basis.items[basis.count]))
        basis.count++;
    *next += basis.count + 1;
    return lr_polys_convert(pool, out, &list->ring, &basis);
}

static lr_status append_component(lr_pool *pool, lr_polys *list, modular_ideal *ideal,
                                  const decomposition_plan *plan, const planned_component *c)
{
    lr_polys basis;
    void *factor;
    LR_TRY(factor_modulo(pool, &factor, list->ring.field, c));
    LR_TRY(lr_component_prime(pool, &basis, &ideal->basis, &ideal->quotient, &ideal->orbit, factor,
                              c->degree));
    LR_TRY(append_basis(pool, list, &basis));
    if (!plan->with_primaries || c->multiplicity == 1)
        return LR_OK;
    basis = ideal->basis;
    if (plan->count > 1)
        LR_TRY(lr_component_primary(pool, &basis, &ideal->basis, &ideal->quotient, plan->form,
                                    factor, c->degree, c->multiplicity));
    return append_basis(pool, list, &basis);
}

static lr_status bases_modulo(lr_pool *pool, lr_polys *out, modular_ideal *ideal,
                              const decomposition_plan *plan)
{
    *out = (lr_polys){.ring = ideal->basis.ring};
    if (plan->with_radical) {
        lr_polys radical;
        LR_TRY(lr_component_prime(pool, &radical, &ideal->basis, &ideal->quotient, &ideal->orbit,
                                  ideal->orbit.minimal, plan->zeros));
        LR_TRY(append_basis(pool, out, &radical));
    }
    for (size_t i = 0; i < plan->count; i++)
        LR_TRY(append_component(pool, out, ideal, plan, &plan->components[i]));
    return LR_OK;
}

static lr_status bases_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                             void *data)
{
    (void)learning;
    const decomposition_plan *plan = data;
    modular_ideal ideal;
    LR_TRY(replay_basis(pool, &ideal, k, plan));
    lr_polys bases = {.ring = ideal.basis.ring};
    if (plan->components[0].degree == plan->dimension && !plan->with_radical) {
        /* The ideal is prime itself. */
        LR_TRY(append_basis(pool, &bases, &ideal.basis));
    } else {
        LR_TRY(open_quotient(pool, &ideal, plan));
        LR_TRY(follow_orbit(pool, &ideal, plan));
        LR_TRY(bases_modulo(pool, &bases, &ideal, plan));
    }
    return lr_polys_to_image(pool, out, &bases);
}

static lr_status keep_bases(lr_pool *pool, const lr_image *candidate, void *data)
{
    decomposition_plan *plan = data;
    return lr_polys_from_image(pool, &plan->bases, &plan->generators->ring, candidate);
}

static lr_status unpack_bases(lr_pool *pool, lr_decomposition *out, lr_polys *radical,
                              const decomposition_plan *plan)
{
    size_t next = 0;
    if (radical)
        LR_TRY(take_basis(pool, radical, &plan->bases, &next));
    out->count = plan->count;
    LR_NEW(out->items, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        lr_primary *c = &out->items[i];
        *c = (lr_primary){.primary = {.ring = plan->bases.ring},
                          .degree = plan->components[i].degree,
                          .multiplicity = plan->components[i].multiplicity};
        LR_TRY(take_basis(pool, &c->prime, &plan->bases, &next));
        if (plan->with_primaries && c->multiplicity == 1)
            c->primary = c->prime;
        else if (plan->with_primaries)
            LR_TRY(take_basis(pool, &c->primary, &plan->bases, &next));
    }
    return LR_OK;
}

/* ---- The confirmation */

static lr_status compare_with_plan(lr_pool *pool, const decomposition_plan *plan,
                                   const lr_polys *lifted)
{
    modular_ideal ideal;
    lr_polys bases;
    bool separates;
    LR_TRY(basis_modulo(pool, &ideal.basis, lifted->ring.field, plan->generators, NULL));
    LR_TRY(open_quotient(pool, &ideal, plan));
    LR_TRY(follow_orbit(pool, &ideal, plan));
    LR_TRY(lr_orbit_separates(pool, &separates, &ideal.quotient, &ideal.orbit));
    size_t counted = 0;
    for (size_t i = 0; i < plan->count; i++) {
        size_t multiplicity;
        LR_TRY(multiplicity_modulo(pool, &multiplicity, &ideal, &plan->components[i]));
        if (multiplicity != plan->components[i].multiplicity)
            return unlike_the_survey(pool);
        counted += multiplicity * plan->components[i].degree;
    }
    if (!separates || counted != plan->dimension)
        return unlike_the_survey(pool);
    LR_TRY(bases_modulo(pool, &bases, &ideal, plan));
    return lr_polys_equal(&bases, lifted) ? LR_OK : unlike_the_survey(pool);
}

/* Only a prime that divides a denominator is drawn again. Any disagreement ends the attempt. */
static lr_status confirm_plan(lr_pool *pool, const lr_field *k, void *data)
{
    decomposition_plan *plan = data;
    LR_SCRATCH(scratch, pool);
    lr_ring ring = plan->bases.ring;
    lr_polys lifted;
    ring.field = k;
    LR_TRY(lr_polys_convert(scratch, &lifted, &ring, &plan->bases));
    const lr_status status = compare_with_plan(scratch, plan, &lifted);
    plan->confirmed = status == LR_OK;
    return status == LR_OK || status == LR_UNLUCKY ? lr_pool_end(scratch) : status;
}

/* ---- The whole */

/* The survey saw no zeros or infinitely many, and neither needs a lift. */
static lr_status confirm_no_components(lr_pool *pool, lr_decomposition *out, lr_polys *radical,
                                       const lr_polys *generators)
{
    size_t dimension;
    LR_TRY(lr_count_zeros(pool, &dimension, generators));
    if (dimension > 0)
        return unlike_the_survey(pool);
    *out = (lr_decomposition){0};
    if (!radical)
        return LR_OK;
    *radical = (lr_polys){.ring = generators->ring};
    return append_basis(pool, radical, &(lr_polys){0});
}

lr_status lr_decompose_modular(lr_pool *pool, lr_decomposition *out, lr_polys *radical,
                               const lr_polys *generators, bool with_primaries,
                               const lr_field *prime)
{
    LR_SCRATCH(scratch, pool);
    decomposition_plan plan = {generators, with_primaries, .with_radical = radical != NULL};
    modular_ideal survey = {0};
    LR_TRY(basis_modulo(scratch, &survey.basis, prime, generators,
                        &(lr_f4_options){.learn = &plan.trace}));
    if (lr_is_zero_dimensional(&survey.basis))
        LR_TRY(lr_quotient_init(scratch, &survey.quotient, &survey.basis));
    plan.dimension = survey.quotient.dimension;
    if (plan.dimension == 0) {
        lr_pool_free(scratch);
        return confirm_no_components(pool, out, radical, generators);
    }
    LR_NEW(plan.form, scratch, generators->ring.nvars);
    LR_TRY(lr_separating_form(scratch, plan.form, &survey.orbit, &survey.quotient));
    plan.zeros = survey.orbit.degree;

    LR_TRY(plan_components(scratch, &plan, &survey));
    LR_TRY(lr_lift(scratch, &(lr_lift_problem){bases_image, keep_bases, "components", &plan}));
    LR_TRY(lr_at_random_prime(scratch, confirm_plan, &plan));
    if (!plan.confirmed)
        return unlike_the_survey(pool);
    LR_TRY(unpack_bases(pool, out, radical, &plan));
    return lr_pool_end(scratch);
}
