#include "parametric/family.h"

#include "residue/duality/local.h"

lr_status lr_family_init(lr_pool *pool, lr_family *out, const lr_parametric_system *system,
                         const lr_exprs *trees)
{
    out->system = system;
    LR_TRY(lr_domain_init(pool, &out->domain, system, trees));
    return lr_formulas_init(pool, &out->denominators, &out->domain, &system->denominators);
}

lr_status lr_family_at(lr_pool *pool, lr_polys *out, const lr_family *family,
                       const lr_valuation *at)
{
    LR_TRY(lr_formulas_at(pool, out, &family->denominators, at));
    for (size_t i = 0; i < out->count; i++)
        if (out->items[i].length == 0)
            return LR_FAIL(pool, LR_UNDEFINED, "denominator %zu is zero", i + 1);
    return LR_OK;
}

lr_status lr_quotient_by(lr_pool *pool, lr_quotient *out, const lr_polys *generators, bool learning,
                         const lr_trace **trace)
{
    lr_polys *basis;
    LR_NEW(basis, pool, 1);
    LR_TRY(trace ? lr_f4_image(pool, basis, generators->ring.field, generators, 0, learning, trace)
                 : lr_f4(pool, basis, generators, NULL));
    return lr_quotient_init(pool, out, basis);
}

lr_status lr_branch_init(lr_pool *pool, lr_branch *out, const lr_family *family,
                         const lr_component_answer *component)
{
    *out = (lr_branch){.family = family, .degree = component->degree};
    return lr_formulas_init(pool, &out->prime, &family->domain, &component->prime);
}

/* The basis of a rational point is one in every order. Other primes may be stated in lex. */
lr_status lr_branch_point(lr_pool *pool, lr_point *out, const lr_branch *branch,
                          const lr_valuation *at)
{
    lr_polys *prime;
    LR_NEW(prime, pool, 1);
    LR_NEW(out->quotient, pool, 1);
    LR_TRY(lr_formulas_at(pool, prime, &branch->prime, at));
    LR_TRY(branch->degree == 1 ? lr_quotient_init(pool, out->quotient, prime)
                               : lr_quotient_by(pool, out->quotient, prime, false, NULL));
    if (out->quotient->dimension != branch->degree)
        return lr_zero_divisor(pool);
    return lr_quotient_field(pool, &out->field, &out->coordinates, out->quotient);
}

lr_status lr_branch_moments(lr_pool *pool, lr_point *point, lr_poly *moments, lr_branch *branch,
                            const lr_valuation *at, bool learning)
{
    lr_polys f;
    LR_TRY(lr_family_at(pool, &f, branch->family, at));
    LR_TRY(lr_branch_point(pool, point, branch, at));
    return lr_local_moments(pool, moments, &f, point->field, point->coordinates, &branch->plan,
                            learning);
}

typedef struct {
    lr_branch *branch;
    lr_component_answer *component;
    bool as_moments;
} operator_problem;

static lr_status operator_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    const operator_problem *problem = data;
    lr_point point;
    lr_poly moments, coefficient;
    LR_TRY(lr_branch_moments(pool, &point, &moments, problem->branch, at, learning));
    if (learning)
        problem->component->orders = moments.monomials;
    for (size_t i = 0; i < moments.length; i++) {
        void *c = lr_at(point.field, moments.coefficients, i);
        if (!problem->as_moments)
            LR_TRY(lr_scale_by_factorial(pool, point.field, c, &at->ring,
                                         lr_poly_monomial(&moments, i), true));
        LR_TRY(lr_quotient_poly(pool, &coefficient, point.quotient, c));
        LR_TRY(lr_polys_push(pool, out, &coefficient));
    }
    return LR_OK;
}

lr_status lr_branch_operator(lr_pool *pool, lr_component_answer *component, lr_branch *branch,
                             bool as_moments)
{
    operator_problem problem = {branch, component, as_moments};
    return lr_rebuild(pool, &component->coefficients, &branch->family->domain, "operator",
                      operator_at_values, &problem);
}

lr_status lr_polys_push_constant(lr_pool *pool, lr_polys *list, const void *c)
{
    lr_poly f = lr_poly_zero(&list->ring);
    if (!lr_vector_is_zero(list->ring.field, c, 1))
        LR_TRY(lr_poly_term(pool, &f, &list->ring, c, NULL));
    return lr_polys_push(pool, list, &f);
}
