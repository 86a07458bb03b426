/* 1. A survey at one prime counts the zeros and finds a linear form that separates them.
 * 2. The polynomial whose roots are the values of that form is lifted to Q, with the coordinates
 *    as functions of a root, and factored.
 * 3. A root of each factor is a point modulo primes, and the basis of its ideal is lifted.
 * 4. All of it is done again at a fresh prime, trusting nothing of the survey, and compared. */
#include "primdec/modular.h"

#include "arith/modular.h"
#include "core/parallel.h"
#include "groebner/f4.h"
#include "groebner/groebner.h"
#include "groebner/image.h"
#include "primdec/component.h"
#include "primdec/locate.h"
#include "primdec/univariate.h"

typedef struct {
    const lr_polys *generators;
    bool with_primaries, with_radical;
    lr_basis_source source;
    size_t dimension; /* the number of zeros, with multiplicity */
    lr_rur rur;
    size_t count;
    lr_eliminant_factor *factors;
    /* All bases in one list, each followed by the polynomial 1: the radical if it is wanted, then
     * each prime, with its primary if that is wanted and differs. */
    lr_polys bases;
    bool witness_serves, confirmed;
    lr_polys witness;       /* the basis at a fresh prime, from a run of its own */
    lr_polys witness_bases; /* what it gives for `bases` */
} decomposition_plan;

/* The ideal modulo some primes. A pass fills in what it needs. */
typedef struct {
    lr_ring ring;
    lr_polys basis;
    lr_quotient quotient;
    lr_zeros zeros;
} modular_ideal;

static lr_status unlike_the_survey(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "the zeros differ from one prime to another");
}

static modular_ideal ideal_over(const lr_field *k, const decomposition_plan *plan)
{
    return (modular_ideal){.ring = {.field = k, .nvars = plan->generators->ring.nvars}};
}

static lr_status open_quotient(lr_pool *pool, modular_ideal *ideal, const decomposition_plan *plan)
{
    if (!lr_is_zero_dimensional(&ideal->basis))
        return unlike_the_survey(pool);
    LR_TRY(lr_quotient_init(pool, &ideal->quotient, &ideal->basis));
    return ideal->quotient.dimension == plan->dimension ? LR_OK : unlike_the_survey(pool);
}

/* ---- The factors */

static lr_status plan_components(lr_pool *pool, decomposition_plan *plan,
                                 const modular_ideal *survey)
{
    lr_factorisation found;
    plan->rur.degree = survey->zeros.degree;
    LR_TRY(lr_zeros_lift(pool, &plan->rur, &plan->source, true));
    LR_TRY(lr_factor_coefficients(pool, &found, plan->rur.minimal, plan->rur.degree));
    plan->count = found.factors.count;
    LR_NEW(plan->factors, pool, plan->count);
    size_t counted = 0;
    for (size_t i = 0; i < plan->count; i++) {
        lr_eliminant_factor *g = &plan->factors[i];
        if (found.exponents[i] > 1)
            return unlike_the_survey(pool);
        g->degree = lr_poly_degree(&found.factors.items[i]);
        LR_TRY(lr_poly_to_coefficients(pool, &g->coefficients, &found.factors.items[i]));
        LR_TRY(lr_component_multiplicity(pool, &g->multiplicity, survey->ring.field, &survey->zeros,
                                         g));
        counted += g->degree * g->multiplicity;
    }
    return counted == plan->dimension ? LR_OK : unlike_the_survey(pool);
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

static bool wants_primaries(const decomposition_plan *plan)
{
    return plan->with_primaries && plan->rur.degree < plan->dimension;
}

static bool is_cut_out(const decomposition_plan *plan, const lr_eliminant_factor *g)
{
    enum { FEWEST_CUT_OUT = 24 };
    return plan->rur.degree == plan->dimension && g->degree >= FEWEST_CUT_OUT &&
           g->degree < plan->dimension && 2 * g->degree >= plan->dimension;
}

static bool needs_quotient(const decomposition_plan *plan)
{
    bool needs = wants_primaries(plan);
    for (size_t i = 0; i < plan->count; i++)
        needs |= is_cut_out(plan, plan->factors + i);
    return needs;
}

static lr_status append_prime(lr_pool *pool, lr_polys *list, modular_ideal *ideal,
                              const decomposition_plan *plan, const lr_eliminant_factor *g)
{
    lr_polys basis = ideal->basis;
    if (is_cut_out(plan, g))
        LR_TRY(
            lr_component_cut_out(pool, &basis, &ideal->basis, &ideal->quotient, plan->rur.form, g));
    else if (g->degree < plan->dimension)
        LR_TRY(lr_component_prime(pool, &basis, &ideal->ring, &ideal->zeros, g));
    return append_basis(pool, list, &basis);
}

static lr_status append_primary(lr_pool *pool, lr_polys *list, modular_ideal *ideal,
                                const decomposition_plan *plan, const lr_eliminant_factor *g)
{
    lr_polys basis = ideal->basis;
    if (plan->count > 1)
        LR_TRY(
            lr_component_primary(pool, &basis, &ideal->basis, &ideal->quotient, plan->rur.form, g));
    return append_basis(pool, list, &basis);
}

static lr_status bases_modulo(lr_pool *pool, lr_polys *out, modular_ideal *ideal,
                              const decomposition_plan *plan)
{
    const lr_eliminant_factor whole = {plan->rur.minimal, plan->rur.degree, 1};
    *out = (lr_polys){.ring = ideal->ring};
    if (plan->with_radical)
        LR_TRY(append_prime(pool, out, ideal, plan, &whole));
    for (size_t i = 0; i < plan->count; i++) {
        LR_TRY(append_prime(pool, out, ideal, plan, &plan->factors[i]));
        if (plan->with_primaries && plan->factors[i].multiplicity > 1)
            LR_TRY(append_primary(pool, out, ideal, plan, &plan->factors[i]));
    }
    return LR_OK;
}

/* Primes come from the zeros alone, with no Gröbner basis of the ideal, unless one is most of it.
 */
static lr_status bases_image(lr_pool *pool, lr_image *out, const lr_field *k, bool learning,
                             void *data)
{
    (void)learning;
    decomposition_plan *plan = data;
    const bool is_prime = plan->factors[0].degree == plan->dimension;
    modular_ideal ideal = ideal_over(k, plan);
    lr_polys bases;
    if (is_prime || plan->with_radical || needs_quotient(plan))
        LR_TRY(lr_source_basis(pool, &ideal.basis, &plan->source, k));
    if (needs_quotient(plan))
        LR_TRY(open_quotient(pool, &ideal, plan));
    if (!is_prime)
        LR_TRY(lr_zeros_of_rur(pool, &ideal.zeros, &ideal.ring, &plan->rur));
    LR_TRY(bases_modulo(pool, &bases, &ideal, plan));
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
                          .degree = plan->factors[i].degree,
                          .multiplicity = plan->factors[i].multiplicity};
        LR_TRY(take_basis(pool, &c->prime, &plan->bases, &next));
        if (plan->with_primaries && c->multiplicity == 1)
            c->primary = c->prime;
        else if (plan->with_primaries)
            LR_TRY(take_basis(pool, &c->primary, &plan->bases, &next));
    }
    return LR_OK;
}

/* Hands on the representation, which lies in `kept`, to the components that it may serve. */
static lr_status keep_roots(lr_pool *pool, lr_decomposition *out, const decomposition_plan *plan,
                            lr_pool *kept)
{
    lr_rur *all = NULL;
    for (size_t i = 0; plan->rur.degree == plan->dimension && i < plan->count; i++) {
        if (4 * plan->factors[i].degree < plan->dimension)
            continue;
        if (!all) {
            LR_NEW(all, pool, 1);
            *all = plan->rur;
            lr_pool_move(kept, pool);
        }
        out->items[i].roots = (lr_root_set){all, plan->factors[i].coefficients};
    }
    return LR_OK;
}

/* ---- The confirmation */

static lr_status find_witness_basis(lr_pool *pool, const lr_field *k, decomposition_plan *plan)
{
    return lr_f4_image(pool, &plan->witness, k, plan->generators, 0, true, NULL);
}

/* Checks the zeros and their multiplicities, and finds the bases. */
static lr_status follow_plan(lr_pool *pool, decomposition_plan *plan, const lr_zeros *zeros)
{
    modular_ideal ideal = ideal_over(plan->witness.ring.field, plan);
    ideal.basis = plan->witness;
    LR_TRY(open_quotient(pool, &ideal, plan));
    LR_TRY(lr_zeros_checked(pool, &ideal.zeros, plan->rur.form, &ideal.quotient,
                            plan->rur.degree < plan->dimension));
    if (!lr_zeros_equal(&ideal.ring, &ideal.zeros, zeros))
        return unlike_the_survey(pool);
    for (size_t i = 0; i < plan->count; i++) {
        size_t multiplicity;
        LR_TRY(lr_component_multiplicity(pool, &multiplicity, ideal.ring.field, &ideal.zeros,
                                         &plan->factors[i]));
        if (multiplicity != plan->factors[i].multiplicity)
            return unlike_the_survey(pool);
    }
    return bases_modulo(pool, &plan->witness_bases, &ideal, plan);
}

/* These two give LR_UNLUCKY only if the prime divides a denominator. Any disagreement ends the
 * attempt. */
static lr_status find_witness_bases(lr_pool *pool, decomposition_plan *plan)
{
    lr_zeros zeros;
    LR_TRY(lr_zeros_of_rur(pool, &zeros, &plan->witness.ring, &plan->rur));
    const lr_status status = follow_plan(pool, plan, &zeros);
    plan->confirmed = status == LR_OK;
    return status == LR_UNLUCKY ? LR_OK : status;
}

static lr_status compare_witness_bases(lr_pool *pool, decomposition_plan *plan)
{
    lr_polys lifted;
    LR_TRY(lr_polys_convert(pool, &lifted, &plan->witness.ring, &plan->bases));
    plan->confirmed = plan->confirmed && lr_polys_equal(&plan->witness_bases, &lifted);
    return LR_OK;
}

static lr_status confirm_at_prime(lr_pool *pool, const lr_field *k, void *data)
{
    LR_TRY(find_witness_basis(pool, k, data));
    LR_TRY(find_witness_bases(pool, data));
    return compare_witness_bases(pool, data);
}

static lr_status lift_bases_or_witness(lr_pool *pool, size_t index, void *data)
{
    decomposition_plan *plan = data;
    if (index == 0)
        return lr_lift(pool, &(lr_lift_problem){bases_image, keep_bases, "components", plan});
    const lr_status status = find_witness_bases(pool, plan);
    plan->witness_serves = status == LR_OK;
    return status == LR_UNLUCKY ? LR_OK : status;
}

static lr_status lift_confirmed_bases(lr_pool *pool, decomposition_plan *plan)
{
    LR_TRY(lr_parallel_for(pool, 2, lift_bases_or_witness, plan));
    lr_status status = plan->witness_serves ? compare_witness_bases(pool, plan) : LR_UNLUCKY;
    if (status == LR_UNLUCKY)
        status = lr_at_random_prime(pool, confirm_at_prime, plan);
    return status == LR_OK && !plan->confirmed ? unlike_the_survey(pool) : status;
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

typedef struct {
    decomposition_plan *plan;
    modular_ideal *survey;
} first_bases;

/* That of the survey, and that for the confirmation. */
static lr_status find_first_bases(lr_pool *pool, size_t index, void *data)
{
    const first_bases *b = data;
    const lr_field *k;
    if (index == 1) {
        LR_TRY(lr_prime_field(pool, &k, lr_fresh_prime(pool)));
        return find_witness_basis(pool, k, b->plan);
    }
    return lr_f4_image(pool, &b->survey->basis, b->survey->ring.field, b->plan->generators, 0, true,
                       &b->plan->source.trace);
}

lr_status lr_decompose_modular(lr_pool *pool, lr_decomposition *out, lr_polys *radical,
                               const lr_polys *generators, bool with_primaries,
                               const lr_field *prime)
{
    LR_SCRATCH(scratch, pool);
    decomposition_plan plan = {generators, with_primaries, .with_radical = radical != NULL,
                               .source.generators = generators};
    modular_ideal survey = ideal_over(prime, &plan);
    LR_TRY(lr_parallel_for(scratch, 2, find_first_bases, &(first_bases){&plan, &survey}));
    lr_memo_start(scratch, &plan.source.memo, LR_BASIS_PASSES);
    if (lr_is_zero_dimensional(&survey.basis))
        LR_TRY(lr_quotient_init(scratch, &survey.quotient, &survey.basis));
    plan.dimension = survey.quotient.dimension;
    if (plan.dimension == 0) {
        lr_pool_free(scratch);
        return confirm_no_components(pool, out, radical, generators);
    }
    LR_SCRATCH(kept, scratch);
    LR_NEW(plan.rur.form, kept, generators->ring.nvars);
    LR_TRY(lr_zeros_survey(scratch, &survey.zeros, plan.rur.form, &survey.quotient));
    LR_TRY(plan_components(kept, &plan, &survey));
    LR_TRY(lift_confirmed_bases(scratch, &plan));
    LR_TRY(unpack_bases(pool, out, radical, &plan));
    LR_TRY(keep_roots(pool, out, &plan, kept));
    return lr_pool_end(scratch);
}
