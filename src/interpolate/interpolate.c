/* From fractions modulo primes to fractions over K. One prime costs a whole interpolation here, so
 * primes are taken one at a time, and not sixteen at once as in arith/lifting/lift.h. */
#include "interpolate/interpolate.h"

#include "arith/lifting/reconstruct.h"
#include "arith/modular.h"
#include "interpolate/support.h"
#include "interpolate/zippel.h"

#include <string.h>

/* The images that are combined so far. They all have the monomials of `parts`. */
typedef struct {
    const lr_sampler *sampler;
    const lr_range *ranges;
    size_t budget;   /* of samples for one prime */
    bool refits;     /* whether the later primes need only find coefficients */
    lr_terms *parts; /* their coefficients lie in `rationals` */
    size_t primes, size, done;
    mpz_ptr modulus, residues;
    mpq_ptr rationals;
} interpolation;

static size_t interpolate_parts(const interpolation *state)
{
    return 2 * state->sampler->generic.length;
}

static lr_status interpolate_adopt(lr_pool *pool, interpolation *state, const lr_terms *image)
{
    const size_t nparams = state->sampler->box->nparams, degree = state->sampler->degree;
    for (size_t j = 0; j < interpolate_parts(state); j++)
        state->size += image[j].length * degree;
    LR_NEW(state->parts, pool, interpolate_parts(state));
    LR_NEW_RATIONALS(state->rationals, pool, state->size);
    LR_NEW_INTEGERS(state->residues, pool, state->size);
    LR_NEW_INTEGERS(state->modulus, pool, 1);
    mpz_set_ui(state->modulus, 1);
    mpq_ptr next = state->rationals;
    for (size_t j = 0; j < interpolate_parts(state); j++) {
        lr_terms *part = &state->parts[j];
        *part = (lr_terms){.length = image[j].length, .coefficients = next};
        LR_NEW(part->exponents, pool, part->length * nparams);
        memcpy(part->exponents, image[j].exponents, part->length * nparams * sizeof(lr_exp));
        next += part->length * degree;
    }
    return LR_OK;
}

static bool interpolate_matches(const interpolation *state, const lr_terms *image)
{
    for (size_t j = 0; j < interpolate_parts(state); j++)
        if (image[j].length != state->parts[j].length ||
            memcmp(image[j].exponents, state->parts[j].exponents,
                   image[j].length * state->sampler->box->nparams * sizeof(lr_exp)) != 0)
            return false;
    return true;
}

/* The Chinese remainder step. */
static lr_status interpolate_combine(lr_pool *pool, interpolation *state, const lr_terms *image,
                                     uint32_t p)
{
    const uint32_t inverse = lr_mod_inverse((uint32_t)mpz_fdiv_ui(state->modulus, p), p);
    if (inverse == 0 || !interpolate_matches(state, image))
        return LR_FAIL(pool, LR_UNLUCKY, "the images modulo two primes have different terms");
    mpz_ptr residue = state->residues;
    for (size_t j = 0; j < interpolate_parts(state); j++) {
        LR_TRY(lr_checkpoint(pool));
        const uint32_t *values = image[j].coefficients;
        for (size_t c = 0; c < image[j].length * state->sampler->degree; c++, residue++) {
            const uint32_t gap = lr_mod_sub(values[c], (uint32_t)mpz_fdiv_ui(residue, p), p);
            mpz_addmul_ui(residue, state->modulus, lr_mod_mul(gap, inverse, p));
        }
    }
    mpz_mul_ui(state->modulus, state->modulus, p);
    state->primes++;
    return LR_OK;
}

/* Clears the budget if that does not suffice. */
static lr_status interpolate_add_prime(lr_pool *pool, lr_pool *scratch, interpolation *state)
{
    const lr_lanes primes = lr_broadcast(lr_sample_prime(pool));
    const lr_field *lanes;
    lr_terms *image;
    size_t left = state->budget;
    LR_TRY(lr_lane_field(scratch, &lanes, &primes));
    LR_TRY(state->refits ? lr_refit(scratch, &image, state->sampler, state->parts, lanes)
                         : lr_zippel(scratch, &image, state->sampler, state->ranges, lanes, &left));
    if (!image) {
        state->budget = 0;
        return LR_OK;
    }
    if (!state->parts) {
        LR_TRY(interpolate_adopt(pool, state, image));
        state->refits = lr_refit_pays(state->sampler, image, state->budget - left + LR_LANES);
    }
    return interpolate_combine(pool, state, image, primes.lane[0]);
}

static void interpolate_residue(void *data, mpz_ptr residue, size_t index)
{
    const interpolation *state = data;
    mpz_set(residue, state->residues + index);
}

static lr_status interpolate_confirm(lr_pool *pool, const lr_sampler *sampler,
                                     const lr_terms *parts)
{
    LR_SCRATCH(scratch, pool);
    const lr_field *lanes;
    lr_lanes *unused;
    LR_TRY(lr_random_lanes(scratch, &lanes, &unused, 0));
    LR_TRY(lr_sample_confirm(scratch, sampler, parts, true, lanes));
    return lr_pool_end(scratch);
}

/* An attempt to reconstruct takes the square of the length, so attempts grow apart, by a sixteenth
 * at most. */
static bool is_worth_an_attempt(size_t primes)
{
    return primes < 32 || primes % ((size_t)1 << (lr_bit_length(primes) - 5)) == 0;
}

/* Gives LR_UNLUCKY once the bad primes outnumber the good: then the first was itself a bad one. */
lr_status lr_interpolate_within(lr_pool *pool, lr_terms **out, const lr_sampler *sampler,
                                const lr_range *ranges, size_t budget)
{
    LR_SCRATCH(scratch, pool);
    interpolation state = {.sampler = sampler, .ranges = ranges, .budget = budget};
    size_t rejected = 0;
    *out = NULL;
    while (state.primes == 0 || state.done < state.size) {
        const lr_status status = interpolate_add_prime(pool, scratch, &state);
        lr_pool_clear(scratch);
        if (status == LR_OK && state.budget == 0)
            return lr_pool_end(scratch);
        if (status != LR_OK && (status != LR_UNLUCKY || ++rejected > state.primes))
            return status;
        if (status == LR_OK && is_worth_an_attempt(state.primes))
            LR_TRY(lr_reconstruct_vector(scratch, state.rationals, &state.done, state.size,
                                         state.modulus, interpolate_residue, &state));
    }
    lr_free(state.residues);
    LR_TRY(interpolate_confirm(scratch, sampler, state.parts));
    *out = state.parts;
    return lr_pool_end(scratch);
}

/* ---- Without parameters, the lanes are better spent on sixteen primes. */

typedef struct {
    lr_pool *pool;
    lr_sampler sampler;
    bool has_learned;
    lr_terms *parts;
} constants_problem;

/* The first pass is also the one in which the box learns. */
static lr_status interpolate_constant_image(lr_pool *pool, lr_image *out, const lr_field *primes,
                                            bool learning, void *data)
{
    (void)learning;
    constants_problem *problem = data;
    lr_sampler *sampler = &problem->sampler;
    const lr_black_box *box = sampler->box;
    bool sampled = false;
    if (!problem->has_learned) {
        const lr_status status =
            box->probe(problem->pool, &sampler->generic, primes, NULL, true, box->data);
        sampled = status != LR_UNLUCKY && status != LR_UNDEFINED;
        LR_TRY(sampled ? status : lr_sampler_init(problem->pool, sampler, box));
        problem->has_learned = true;
    }
    lr_lanes *values = sampler->generic.values;
    if (!sampled)
        LR_TRY(lr_sample_lanes(pool, &values, sampler, primes, NULL));
    *out = (lr_image){.values = values, .length = sampler->generic.length * sampler->degree};
    return LR_OK;
}

static lr_status interpolate_constant_accept(lr_pool *pool, const lr_image *candidate, void *data)
{
    constants_problem *problem = data;
    const size_t degree = problem->sampler.degree, count = problem->sampler.generic.length;
    mpq_ptr one;
    LR_NEW_RATIONALS(one, pool, degree);
    mpq_set_ui(one, 1, 1);
    LR_NEW(problem->parts, pool, 2 * count);
    for (size_t i = 0; i < count; i++) {
        void *value = lr_at(&lr_rationals, candidate->values, i * degree);
        problem->parts[2 * i] = (lr_terms){
            .length = !lr_vector_is_zero(&lr_rationals, value, degree), .coefficients = value};
        problem->parts[2 * i + 1] = (lr_terms){.length = 1, .coefficients = one};
    }
    return count > 0 ? interpolate_confirm(pool, &problem->sampler, problem->parts) : LR_OK;
}

static lr_interpolant interpolate_result(const lr_sampler *sampler, lr_terms *parts)
{
    const lr_image *generic = &sampler->generic;
    return (lr_interpolant){generic->shape, generic->shape_length, generic->length, parts};
}

static lr_status interpolate_constants(lr_pool *pool, lr_interpolant *out, const lr_black_box *box)
{
    constants_problem problem = {.pool = pool, .sampler = {.box = box, .degree = box->degree}};
    LR_TRY(lr_lift(pool, &(lr_lift_problem){interpolate_constant_image, interpolate_constant_accept,
                                            box->stage, &problem}));
    *out = interpolate_result(&problem.sampler, problem.parts);
    return LR_OK;
}

static lr_status interpolate_functions(lr_pool *pool, lr_interpolant *out, const lr_black_box *box,
                                       size_t budget)
{
    lr_sampler sampler;
    lr_axes axes;
    LR_TRY(lr_sampler_init(pool, &sampler, box));
    *out = interpolate_result(&sampler, NULL);
    LR_TRY(lr_find_axes(pool, &axes, &sampler));
    return lr_interpolate_within(pool, &out->parts, &sampler, axes.ranges, budget);
}

lr_status lr_interpolate(lr_pool *pool, lr_interpolant *out, const lr_black_box *box, size_t budget)
{
    for (size_t attempt = 1;; attempt++) {
        LR_SCRATCH(work, pool);
        const lr_status status = box->nparams == 0 ? interpolate_constants(work, out, box)
                                                   : interpolate_functions(work, out, box, budget);
        if (status != LR_UNLUCKY || attempt == LR_BOX_PATIENCE)
            return status;
        lr_pool_free(work);
    }
}

lr_status lr_terms_poly(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_terms *f)
{
    const lr_ring lex = {ring->field, ring->nvars, LR_LEX, 0};
    lr_poly view = {lex, f->length, NULL, f->coefficients};
    LR_NEW(view.monomials, pool, f->length * lr_ring_width(ring));
    for (size_t t = 0; t < f->length; t++) {
        memcpy(lr_poly_slot(&view, t), f->exponents + t * lex.nvars, lex.nvars * sizeof(lr_exp));
        LR_TRY(lr_monomial_finish(pool, &lex, lr_poly_slot(&view, t)));
    }
    LR_TRY(lr_poly_convert(pool, out, ring, &view));
    lr_free(view.monomials);
    return LR_OK;
}

lr_status lr_too_many_terms(lr_pool *pool)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "the answer has too many terms in the parameters: the limit is %d before "
                   "the last one; give some of them values",
                   LR_MOST_TERMS);
}
