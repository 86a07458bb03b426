#include "parametric/rebuild.h"

#include "groebner/image.h"
#include "interpolate/interpolate.h"

#include <string.h>

typedef struct {
    const lr_domain *domain;
    lr_evaluation evaluation;
    void *data;
} rebuild_problem;

static lr_status rebuild_field(lr_pool *pool, const lr_field **out, const lr_field *lanes,
                               void *data)
{
    lr_point constants;
    LR_TRY(lr_point_init(pool, &constants, &((rebuild_problem *)data)->domain->relations, lanes));
    *out = constants.field;
    return LR_OK;
}

static lr_status rebuild_probe(lr_pool *pool, lr_image *out, const lr_field *lanes,
                               const lr_lanes *point, bool learning, void *data)
{
    const rebuild_problem *problem = data;
    const lr_domain *domain = problem->domain;
    lr_point constants = {.field = lanes};
    if (domain->ngenerators > 0)
        LR_TRY(lr_point_init(pool, &constants, &domain->relations, lanes));
    const lr_field *k = constants.field;
    lr_lanes *spread;
    LR_NEW_VECTOR(spread, pool, k, domain->ring.nvars);
    for (uint32_t i = 0; i < domain->nparams; i++)
        spread[domain->params[i] * domain->degree] = point[i];
    lr_vector_copy(k, lr_at(k, spread, domain->first_generator), constants.coordinates,
                   domain->ngenerators);
    const lr_valuation at = {domain, {k, domain->symbols.nvars, LR_GREVLEX, 0}, spread};
    lr_polys results = {.ring = at.ring};
    LR_TRY(problem->evaluation(pool, &results, &at, learning, problem->data));
    return lr_polys_to_image(pool, out, &results);
}

static lr_black_box rebuild_box(rebuild_problem *problem, const char *stage)
{
    const lr_domain *domain = problem->domain;
    return (lr_black_box){domain->nparams, domain->degree, rebuild_field,
                          rebuild_probe,   stage,          problem};
}

lr_status lr_at_generic_values(lr_pool *pool, const lr_domain *domain, lr_evaluation evaluation,
                               void *data)
{
    rebuild_problem problem = {domain, evaluation, data};
    const lr_black_box box = rebuild_box(&problem, NULL);
    lr_sampler sampler;
    return lr_sampler_init(pool, &sampler, &box);
}

/* ---- To trees */

/* A numerator or denominator, in the ring of the domain. */
static lr_status rebuild_part(lr_pool *pool, lr_poly *out, const lr_domain *domain,
                              const lr_terms *part)
{
    LR_SCRATCH(scratch, pool);
    lr_builder builder;
    lr_exp *m;
    LR_TRY(lr_builder_init(scratch, &builder, &domain->ring));
    LR_NEW(m, scratch, lr_ring_width(&domain->ring));
    for (size_t t = 0; t < part->length; t++) {
        for (uint32_t i = 0; i < domain->nparams; i++)
            m[domain->params[i]] = part->exponents[t * domain->nparams + i];
        for (uint32_t b = 0; b < domain->degree; b++) {
            if (domain->ngenerators > 0)
                memcpy(m + domain->first_generator, lr_table_monomial(&domain->basis, b),
                       domain->ngenerators * sizeof *m);
            LR_TRY(lr_monomial_finish(scratch, &domain->ring, m));
            LR_TRY(lr_builder_add_term(
                &builder, lr_get(&lr_rationals, part->coefficients, t * domain->degree + b), m));
        }
    }
    LR_TRY(lr_builder_finish(pool, out, &builder));
    return lr_pool_end(scratch);
}

/* Scales a fraction to coprime integer coefficients, with a positive first one below. */
static lr_status rebuild_clear_fractions(lr_pool *pool, lr_poly *parts)
{
    mpq_ptr scale;
    LR_NEW_RATIONALS(scale, pool, 1);
    mpq_set_si(scale, 1, 1);
    for (size_t side = 0; side < 2; side++)
        for (size_t t = 0; t < parts[side].length; t++)
            mpz_lcm(mpq_numref(scale), mpq_numref(scale),
                    mpq_denref((mpq_srcptr)lr_poly_coefficient(&parts[side], t)));
    if (mpq_sgn((mpq_srcptr)parts[1].coefficients) < 0)
        mpq_neg(scale, scale);
    for (size_t side = 0; side < 2; side++)
        lr_rationals.scale(&lr_rationals, parts[side].coefficients, scale, parts[side].length);
    lr_free(scale);
    return LR_OK;
}

/* A polynomial in the ring of the domain, in the user's symbols. */
static lr_status rebuild_leaf(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                              const lr_poly *f)
{
    if (f->length == 0)
        return lr_expr_ratio(pool, out, 0, 1);
    if (lr_poly_is_constant(f))
        return lr_expr_number(pool, out, f->coefficients);
    const lr_ring own = {&lr_rationals, lr_symbols_count(&domain->symbols), LR_GREVLEX, 0};
    lr_poly shown;
    LR_TRY(lr_expr_poly(pool, out, f));
    if (lr_expr_has_symbols(*out, own.nvars, domain->ring.nvars))
        return lr_expr_substitute(pool, out, *out, domain->meanings, domain->ring.nvars);
    if (own.nvars == domain->ring.nvars)
        return LR_OK;
    LR_TRY(lr_poly_rename(pool, &shown, &own, f, NULL));
    return lr_expr_poly(pool, out, &shown);
}

/* coefficient * monomial, without a factor 1. */
static lr_status rebuild_times_monomial(lr_pool *pool, const lr_expr **e, const lr_ring *ring,
                                        const lr_exp *m)
{
    lr_poly power;
    const lr_expr *factor;
    if (LR_DEGREE(ring, m) == 0)
        return LR_OK;
    const bool number = (*e)->kind == LR_EXPR_NUMBER;
    LR_TRY(lr_poly_term(pool, &power, ring, number ? (*e)->number : NULL, m));
    LR_TRY(lr_expr_poly(pool, number ? e : &factor, &power));
    return number ? LR_OK : lr_expr_binary(pool, e, LR_EXPR_PRODUCT, *e, factor);
}

static lr_status rebuild_term(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                              const lr_terms *fraction, const lr_exp *m)
{
    const lr_ring ring = {&lr_rationals, domain->symbols.nvars, LR_GREVLEX, 0};
    lr_poly parts[2];
    const lr_expr *bottom;
    LR_TRY(rebuild_part(pool, &parts[0], domain, &fraction[0]));
    LR_TRY(rebuild_part(pool, &parts[1], domain, &fraction[1]));
    const bool divides = !lr_poly_is_constant(&parts[1]);
    if (divides)
        LR_TRY(rebuild_clear_fractions(pool, parts));
    LR_TRY(rebuild_leaf(pool, out, domain, &parts[0]));
    LR_TRY(rebuild_times_monomial(pool, out, &ring, m));
    if (!divides)
        return LR_OK;
    LR_TRY(rebuild_leaf(pool, &bottom, domain, &parts[1]));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, bottom);
}

lr_status lr_rebuild(lr_pool *pool, lr_exprs *out, const lr_domain *domain, const char *stage,
                     lr_evaluation evaluation, void *data)
{
    rebuild_problem problem = {domain, evaluation, data};
    const lr_black_box box = rebuild_box(&problem, stage);
    lr_interpolant found;
    LR_TRY(lr_interpolate(pool, &found, &box, SIZE_MAX));
    if (!found.parts)
        return lr_too_many_terms(pool);
    /* The shape is that of lr_polys_to_image: the count, the lengths, and the monomials. */
    const uint32_t count = found.shape[0], *lengths = found.shape + 1;
    const lr_exp *m = lengths + count;
    const lr_terms *fraction = found.parts;
    *out = (lr_exprs){0};
    for (uint32_t i = 0; i < count; i++) {
        const lr_expr **terms, *sum;
        LR_NEW(terms, pool, lengths[i]);
        for (uint32_t t = 0; t < lengths[i]; t++, fraction += 2, m += domain->symbols.nvars + 2)
            LR_TRY(rebuild_term(pool, &terms[t], domain, fraction, m));
        LR_TRY(lr_expr_nary(pool, &sum, LR_EXPR_SUM, terms, lengths[i]));
        LR_TRY(lr_exprs_push(pool, out, sum));
    }
    return LR_OK;
}

static lr_status rebuild_add_up(lr_pool *pool, lr_polys *out, const lr_valuation *at, bool learning,
                                void *data)
{
    (void)learning;
    return lr_formulas_at(pool, out, data, at);
}

lr_status lr_rebuild_sum(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                         const lr_exprs *terms)
{
    lr_formulas formulas;
    lr_exprs result;
    if (terms->count == 0)
        return lr_expr_ratio(pool, out, 0, 1);
    LR_TRY(lr_formulas_init(pool, &formulas, domain, terms));
    lr_formulas one = {1, formulas.ends + formulas.count - 1, formulas.terms};
    LR_TRY(lr_rebuild(pool, &result, domain, "adding residues", rebuild_add_up, &one));
    *out = result.items[0];
    return LR_OK;
}
