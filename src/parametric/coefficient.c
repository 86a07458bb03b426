#include "parametric/coefficient.h"

#include "interpolate/short/shortest.h"

#include <string.h>

/* Gives a monomial of the domain the generators of basis element b of K. */
static lr_status coefficient_basis(lr_pool *pool, lr_exp *m, const lr_domain *domain, uint32_t b)
{
    if (domain->ngenerators > 0)
        memcpy(m + domain->first_generator, lr_table_monomial(&domain->basis, b),
               domain->ngenerators * sizeof *m);
    return lr_monomial_finish(pool, &domain->ring, m);
}

/* A numerator or denominator, in the ring of the domain. */
static lr_status coefficient_part(lr_pool *pool, lr_poly *out, const lr_domain *domain,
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
            LR_TRY(coefficient_basis(scratch, m, domain, b));
            LR_TRY(lr_builder_add_term(
                &builder, lr_get(&lr_rationals, part->coefficients, t * domain->degree + b), m));
        }
    }
    LR_TRY(lr_builder_finish(pool, out, &builder));
    return lr_pool_end(scratch);
}

/* Scales a fraction to coprime integer coefficients, with a positive first one below. */
static lr_status coefficient_clear_fractions(lr_pool *pool, lr_poly *parts)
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
static lr_status coefficient_leaf(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                  const lr_poly *f)
{
    if (f->length == 0)
        return lr_expr_ratio(pool, out, 0, 1);
    if (lr_poly_is_constant(f))
        return lr_expr_number(pool, out, f->coefficients);
    return lr_domain_tree(pool, out, domain, f);
}

/* Multiplies the numerator by a monomial in the first symbols, and writes no factor 1. */
static lr_status coefficient_times(lr_pool *pool, const lr_expr **e, const lr_domain *domain,
                                   const lr_ring *ring, const lr_exp *m)
{
    const bool divides = (*e)->kind == LR_EXPR_QUOTIENT;
    const lr_expr *top = divides ? (*e)->operands[0] : *e, *product;
    lr_poly power;
    if (LR_DEGREE(ring, m) == 0)
        return LR_OK;
    LR_TRY(lr_poly_term(pool, &power, ring, top->number, m));
    LR_TRY(ring->nvars > domain->symbols.nvars ? coefficient_leaf(pool, &product, domain, &power)
                                               : lr_expr_poly(pool, &product, &power));
    if (!top->number)
        LR_TRY(lr_expr_binary(pool, &product, LR_EXPR_PRODUCT, top, product));
    if (divides)
        return lr_expr_binary(pool, e, LR_EXPR_QUOTIENT, product, (*e)->operands[1]);
    *e = product;
    return LR_OK;
}

static lr_status coefficient_expanded(lr_pool *pool, const lr_expr **out, const lr_domain *domain,
                                      lr_poly *parts)
{
    const lr_expr *bottom;
    if (lr_poly_is_constant(&parts[1])) {
        mpq_inv(parts[1].coefficients, parts[1].coefficients);
        lr_rationals.scale(&lr_rationals, parts[0].coefficients, parts[1].coefficients,
                           parts[0].length);
        return coefficient_leaf(pool, out, domain, &parts[0]);
    }
    LR_TRY(coefficient_clear_fractions(pool, parts));
    LR_TRY(coefficient_leaf(pool, out, domain, &parts[0]));
    LR_TRY(coefficient_leaf(pool, &bottom, domain, &parts[1]));
    return lr_expr_binary(pool, out, LR_EXPR_QUOTIENT, *out, bottom);
}

/* A leaf in the ring of the domain, or in the parameters alone, which is a smaller one. */
static lr_status coefficient_rule(lr_pool *pool, const lr_expr **out, const lr_expr *e, void *data)
{
    const lr_domain *domain = ((const lr_coefficients *)data)->domain;
    if (!e->poly)
        return LR_OK;
    lr_poly f = *e->poly;
    if (f.ring.nvars < domain->ring.nvars)
        LR_TRY(lr_poly_rename(pool, &f, &domain->ring, e->poly, domain->params));
    return coefficient_leaf(pool, out, domain, &f);
}

static bool coefficient_holds(const lr_poly *f, const lr_domain *domain, bool generators)
{
    for (uint32_t i = 0; i < (generators ? domain->ngenerators : domain->nparams); i++)
        if (lr_poly_degree_in(f, generators ? domain->first_generator + i : domain->params[i]) > 0)
            return true;
    return false;
}

static lr_status coefficient_divide_algebraic(lr_pool *pool, lr_factored *out,
                                              lr_coefficients *values, const lr_terms *bottom)
{
    lr_algebraic_factors *s = &values->algebraic;
    LR_TRY(lr_split_algebraic(pool, s, bottom));
    for (size_t i = 0; i < s->factors.count; i++) {
        lr_terms terms;
        lr_poly f;
        if (s->exponents[i] == 0)
            continue;
        LR_TRY(lr_algebraic_terms(pool, &terms, s->factors.items + i));
        LR_TRY(coefficient_part(pool, &f, values->domain, &terms));
        LR_TRY(lr_factored_times(pool, out, &f, -(int32_t)s->exponents[i]));
    }
    return LR_OK;
}

/* In a short form the generators of K count as variables, so poles that hold them are not split
 * into partial fractions: that would multiply generators. */
static lr_status coefficient_of_parts(lr_pool *pool, const lr_expr **out, lr_coefficients *values,
                                      const lr_terms *fraction)
{
    const lr_domain *domain = values->domain;
    lr_poly parts[2];
    lr_factored powers;
    LR_TRY(coefficient_part(pool, &parts[0], domain, &fraction[0]));
    LR_TRY(coefficient_part(pool, &parts[1], domain, &fraction[1]));
    if (!values->factored ||
        !(coefficient_holds(parts, domain, false) || coefficient_holds(parts + 1, domain, false)))
        return coefficient_expanded(pool, out, domain, parts);
    LR_TRY(lr_factored_one(pool, &powers, &domain->ring));
    LR_TRY(lr_factored_times(pool, &powers, &parts[0], 1));
    const bool algebraic = coefficient_holds(parts + 1, domain, true);
    LR_TRY(algebraic ? coefficient_divide_algebraic(pool, &powers, values, fraction + 1)
                     : lr_factored_times(pool, &powers, &parts[1], -1));
    LR_TRY(
        lr_shortest_tree(pool, out, &(lr_factored_sum){1, 1, &powers}, &values->known, !algebraic));
    return lr_expr_rewrite(pool, out, *out, coefficient_rule, values);
}

/* Leaves `*out` NULL if the sum is too large to expand. The denominator is the quicker to tell. */
static lr_status coefficient_try_expanding(lr_pool *pool, const lr_expr **out,
                                           const lr_domain *domain, const lr_factored_sum *sum)
{
    LR_SCRATCH(scratch, pool);
    lr_factored fraction = sum->items[0];
    lr_poly parts[2];
    bool fits;
    for (size_t i = 1; i < sum->count; i++)
        LR_TRY(lr_factored_gcd(scratch, &fraction, &fraction, sum->items + i, false));
    LR_TRY(lr_factored_may_fit(scratch, &fits, &fraction, -1, LR_AS_INTERPOLATED));
    if (fits)
        LR_TRY(lr_factored_sum_join(scratch, &fits, &fraction, sum, LR_AS_INTERPOLATED));
    for (size_t side = 2; fits && side-- > 0;)
        LR_TRY(lr_factored_expand(scratch, &fits, parts + side, &fraction, side ? -1 : 1,
                                  LR_AS_INTERPOLATED));
    for (size_t side = 0; fits && side < 2; side++)
        LR_TRY(lr_poly_rename(pool, parts + side, &domain->ring, parts + side, domain->params));
    lr_pool_free(scratch);
    return fits ? coefficient_expanded(pool, out, domain, parts) : LR_OK;
}

/* From the coordinates of a value over Q. */
static lr_status coefficient_of_sums(lr_pool *pool, const lr_expr **out, lr_coefficients *values,
                                     const lr_factored_sum *sums)
{
    const lr_domain *domain = values->domain;
    lr_exprs terms = {0};
    lr_exp *m;
    LR_NEW(m, pool, lr_ring_width(&domain->ring));
    for (uint32_t b = 0; b < domain->degree; b++) {
        const lr_expr *term = NULL;
        if (sums[b].count == 0)
            continue;
        if (domain->degree == 1 && !values->factored)
            LR_TRY(coefficient_try_expanding(pool, &term, domain, sums));
        if (!term) {
            LR_TRY(lr_shortest_tree(pool, &term, sums + b, &values->found.factors, true));
            LR_TRY(lr_expr_rewrite(pool, &term, term, coefficient_rule, values));
        }
        LR_TRY(coefficient_basis(pool, m, domain, b));
        LR_TRY(coefficient_times(pool, &term, domain, &domain->ring, m));
        LR_TRY(lr_exprs_push(pool, &terms, term));
    }
    return lr_expr_nary(pool, out, LR_EXPR_SUM, terms.items, terms.count);
}

lr_status lr_coefficient_tree(lr_pool *pool, const lr_expr **out, lr_coefficients *values,
                              size_t index, const lr_exp *m)
{
    const lr_search_result *found = &values->found;
    const lr_ring ring = {&lr_rationals, values->domain->symbols.nvars, LR_GREVLEX, 0};
    LR_TRY(
        found->sums
            ? coefficient_of_sums(pool, out, values, found->sums + index * values->domain->degree)
            : coefficient_of_parts(pool, out, values, found->expanded.parts + 2 * index));
    return coefficient_times(pool, out, values->domain, &ring, m);
}
