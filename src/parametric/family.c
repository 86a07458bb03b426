#include "parametric/family.h"

#include "core/limits.h"
#include "groebner/groebner.h"
#include "residue/dmodule/algorithms.h"
#include "residue/duality/laurent.h"
#include "residue/duality/local.h"

#include <string.h>

static lr_status finish_family(lr_pool *pool, lr_family *family, const lr_parametric_system *system,
                               lr_order order)
{
    family->system = system;
    family->order = order;
    family->exact = lr_needs_proof(pool, &family->domain);
    return lr_formulas_init(pool, &family->denominators, &family->domain, &system->denominators);
}

lr_status lr_family_init(lr_pool *pool, lr_family *out, const lr_parametric_system *system,
                         const lr_exprs *trees)
{
    LR_TRY(lr_domain_init(pool, &out->domain, system, trees));
    return finish_family(pool, out, system, LR_GREVLEX);
}

lr_status lr_family_with_atoms(lr_pool *pool, lr_family *out, const lr_parametric_system *system,
                               const lr_exprs *trees, lr_order order)
{
    LR_TRY(lr_domain_with_atoms(pool, &out->domain, system, trees));
    return finish_family(pool, out, system, order);
}

static lr_status denominator_is_zero(lr_pool *pool, size_t index)
{
    return LR_FAIL(pool, LR_UNDEFINED, "denominator %zu is zero", index + 1);
}

lr_status lr_family_at(lr_pool *pool, lr_polys *out, const lr_family *family,
                       const lr_valuation *at)
{
    LR_TRY(lr_formulas_at(pool, out, &family->denominators, at));
    for (size_t i = 0; i < out->count; i++)
        if (out->items[i].length == 0)
            return denominator_is_zero(pool, i);
    return LR_OK;
}

lr_status lr_family_system_at(lr_pool *pool, lr_system *out, const lr_family *family,
                              const lr_valuation *at)
{
    const lr_formulas *list = &family->denominators;
    out->ring = at->ring;
    LR_NEW(out->denominators, pool, list->count);
    for (size_t i = 0, first = 0; i < list->count; first = list->ends[i++]) {
        size_t count = list->ends[i] - first;
        lr_formula typed = {.top.bases.ring = at->ring};
        lr_polys sum;
        if (count == 1)
            LR_TRY(lr_formula_at(pool, &typed, list->terms + first, at));
        if (count != 1 || typed.bottom.bases.count > 0) {
            LR_TRY(lr_formulas_at(pool, &sum, &(lr_formulas){1, &count, list->terms + first}, at));
            LR_TRY(lr_product_push(pool, &typed.top, sum.items, 1));
        }
        if (typed.top.bases.count > 0 && typed.top.bases.items[0].length == 0)
            return denominator_is_zero(pool, i);
        out->denominators[i] = typed.top;
    }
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

lr_status lr_branch_adopt(lr_pool *pool, lr_branch *branch, const lr_component_answer *component)
{
    branch->orders = component->orders;
    return lr_formulas_init(pool, &branch->coefficients, &branch->family->domain,
                            &component->coefficients);
}

/* The basis of a rational point is one in every order. Other primes may be stated in lex. */
static lr_status branch_prime(lr_pool *pool, lr_polys *out, const lr_branch *branch,
                              const lr_valuation *at)
{
    lr_polys stated;
    LR_TRY(lr_formulas_at(pool, &stated, &branch->prime, at));
    *out = stated;
    return branch->degree == 1 ? LR_OK : lr_f4(pool, out, &stated, NULL);
}

lr_status lr_branch_point(lr_pool *pool, lr_point *out, const lr_branch *branch,
                          const lr_valuation *at)
{
    lr_polys *prime;
    LR_NEW(prime, pool, 1);
    LR_NEW(out->quotient, pool, 1);
    LR_TRY(branch_prime(pool, prime, branch, at));
    LR_TRY(lr_quotient_init(pool, out->quotient, prime));
    if (out->quotient->dimension != branch->degree)
        return lr_zero_divisor(pool);
    return lr_quotient_field(pool, &out->field, &out->coordinates, out->quotient);
}

lr_status lr_branch_normal_forms(lr_pool *pool, lr_polys *list, const lr_branch *branch,
                                 const lr_valuation *at, const lr_point *point, const void *values,
                                 size_t count)
{
    const lr_ring ring = {at->ring.field, at->ring.nvars, branch->family->order, 0};
    lr_polys prime, converted;
    for (size_t i = 0; i < count; i++) {
        lr_poly f;
        LR_TRY(lr_quotient_poly(pool, &f, point->quotient, lr_get(point->field, values, i)));
        LR_TRY(lr_polys_push(pool, list, &f));
    }
    if (ring.order == LR_GREVLEX || branch->degree == 1)
        return LR_OK;
    LR_TRY(lr_formulas_at(pool, &converted, &branch->prime, at));
    LR_TRY(lr_polys_convert(pool, &prime, &ring, &converted));
    LR_TRY(lr_polys_convert(pool, &converted, &ring, list));
    return lr_normal_forms(pool, list, &converted, &prime);
}

/* ---- Moments. In one variable they come from the series of the typed factors. */

static bool is_on_a_line(const lr_family *family)
{
    return family->domain.symbols.nvars == 1 && family->denominators.count == 1;
}

static lr_status learn_order_of_pole(lr_pool *pool, lr_branch *branch, const lr_system *system,
                                     const lr_point *point)
{
    lr_laurent series;
    LR_TRY(lr_laurent_of_product(pool, &series, system->denominators, 1, point, 1));
    branch->plan.multiplicity = (size_t)series.order;
    return series.order > (int64_t)LR_MAX_DIMENSION ? lr_too_many_zeros(pool) : LR_OK;
}

lr_status lr_branch_multiplicity(lr_pool *pool, lr_branch *branch, const lr_valuation *at)
{
    lr_point point;
    lr_system system;
    lr_polys f;
    LR_TRY(lr_branch_point(pool, &point, branch, at));
    if (is_on_a_line(branch->family)) {
        LR_TRY(lr_family_system_at(pool, &system, branch->family, at));
        return learn_order_of_pole(pool, branch, &system, &point);
    }
    LR_TRY(lr_family_at(pool, &f, branch->family, at));
    return lr_local_ideal_at(pool, &(lr_local_ideal){0}, &f, point.field, point.coordinates,
                             &branch->plan, true);
}

static lr_status moments_by_duality(lr_pool *pool, lr_poly *out, lr_branch *branch,
                                    const lr_point *point, const lr_valuation *at, bool learning)
{
    lr_system system;
    lr_polys f;
    if (!is_on_a_line(branch->family)) {
        LR_TRY(lr_family_at(pool, &f, branch->family, at));
        return lr_local_moments(pool, out, &f, point->field, point->coordinates, &branch->plan,
                                learning);
    }
    LR_TRY(lr_family_system_at(pool, &system, branch->family, at));
    if (learning)
        LR_TRY(learn_order_of_pole(pool, branch, &system, point));
    *out = lr_poly_zero(&(lr_ring){point->field, 1, LR_GREVLEX, 0});
    return branch->plan.multiplicity == 0 ? LR_OK
                                          : lr_laurent_moments(pool, out, system.denominators,
                                                               branch->plan.multiplicity, point);
}

/* The symbol of the operator (residue/dmodule/residue_field.h), by the D-module method. */
static lr_status symbol_by_dmodules(lr_pool *pool, lr_poly *out, const lr_branch *branch,
                                    const lr_valuation *at)
{
    const lr_observer as_printed = {.as_printed = true};
    const lr_observation steps = {.observer = &as_printed};
    lr_primary part = {.degree = branch->degree};
    lr_residue_field field;
    lr_polys f;
    LR_TRY(lr_family_at(pool, &f, branch->family, at));
    LR_TRY(branch_prime(pool, &part.prime, branch, at));
    LR_TRY(lr_local_primary(pool, &part.primary, &f, &part.prime));
    LR_TRY(lr_residue_field_init(pool, &field, &part.prime));
    LR_TRY(lr_residue_field_multiplicity(pool, &part.multiplicity, &field, &part.primary));
    return lr_residue_symbol(pool, out, &field, &f, &part,
                             branch->method == LR_METHOD_PAPER ? &steps : NULL);
}

static lr_status adopted_symbol(lr_pool *pool, lr_poly *out, const lr_branch *branch,
                                const lr_point *point, const lr_valuation *at)
{
    const lr_ring ring = {point->field, at->ring.nvars, LR_GREVLEX, 0};
    LR_TRY(lr_poly_new(pool, out, &ring, branch->coefficients.count));
    memcpy(out->monomials, branch->orders, out->length * lr_ring_width(&ring) * sizeof(lr_exp));
    LR_TRY(lr_formulas_at_point(pool, &out->coefficients, &branch->coefficients, at, point));
    lr_poly_drop_zeros(out);
    return LR_OK;
}

lr_status lr_branch_moments(lr_pool *pool, lr_point *point, lr_poly *moments, lr_branch *branch,
                            const lr_valuation *at, bool learning)
{
    LR_TRY(lr_branch_point(pool, point, branch, at));
    if (branch->coefficients.count == 0 && !LR_BY_DMODULES(branch->method))
        return moments_by_duality(pool, moments, branch, point, at, learning);
    LR_TRY(branch->coefficients.count > 0 ? adopted_symbol(pool, moments, branch, point, at)
                                          : symbol_by_dmodules(pool, moments, branch, at));
    moments->ring.field = point->field;
    return lr_scale_by_factorials(pool, moments, false);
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
    lr_poly moments;
    LR_TRY(lr_branch_moments(pool, &point, &moments, problem->branch, at, learning));
    if (learning)
        problem->component->orders = moments.monomials;
    if (!problem->as_moments)
        LR_TRY(lr_scale_by_factorials(pool, &moments, true));
    return lr_branch_normal_forms(pool, out, problem->branch, at, &point, moments.coefficients,
                                  moments.length);
}

lr_status lr_branch_operator(lr_pool *pool, lr_component_answer *component, lr_branch *branch,
                             bool as_moments)
{
    operator_problem problem = {branch, component, as_moments};
    return (as_moments ? lr_rebuild_checked : lr_rebuild)(pool, &component->coefficients,
                                                          &branch->family->domain, "operator",
                                                          operator_at_values, &problem);
}

lr_status lr_family_operators(lr_pool *pool, lr_component_answer *components, size_t count,
                              const lr_family *family, lr_method method)
{
    for (size_t i = 0; i < count; i++) {
        lr_branch branch;
        LR_TRY(lr_branch_init(pool, &branch, family, components + i));
        branch.method = method;
        LR_TRY(lr_branch_operator(pool, components + i, &branch, false));
    }
    return LR_OK;
}

lr_status lr_polys_push_constant(lr_pool *pool, lr_polys *list, const void *c)
{
    lr_poly f;
    LR_TRY(lr_poly_term(pool, &f, &list->ring, c, NULL));
    return lr_polys_push(pool, list, &f);
}
