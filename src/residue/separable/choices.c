/* The map of products of many short factors, by choices of one from each denominator. */
#include "core/context.h"
#include "core/limits.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/point.h"
#include "residue/separable/product.h"
#include "residue/separable/terms.h"

enum { LEAST_FACTOR_CHOICES = 12, MOST_ZEROS_OF_CHOICE = 32 };

/* Turns the monomials z^a of f into z^(top - a), for the top of an algebra without tails. */
static lr_status reflect_in_box(lr_pool *pool, lr_poly *f, const lr_algebra *a)
{
    const lr_poly old = *f;
    LR_TRY(lr_poly_new(pool, f, &a->ring, old.length));
    for (size_t t = 0, from = old.length; from--; t++) {
        for (uint32_t var = 0; var < a->ring.nvars; var++)
            lr_poly_slot(f, t)[var] = a->degrees[var] - 1 - lr_poly_monomial(&old, from)[var];
        LR_TRY(lr_monomial_finish(pool, &a->ring, lr_poly_slot(f, t)));
        lr_vector_copy(a->ring.field, lr_at(a->ring.field, f->coefficients, t),
                       lr_poly_coefficient(&old, from), 1);
    }
    return LR_OK;
}

/* Reflected, the moments are a series that is multiplied as the form is. */
static lr_status divide_by_units(lr_pool *pool, lr_component *c, const lr_product *units)
{
    LR_SCRATCH(scratch, pool);
    lr_point point;
    lr_algebra box;
    lr_term term;
    lr_poly moments, unit;
    LR_TRY(lr_point_init(scratch, &point, &c->prime, &lr_rationals));
    LR_TRY(lr_operator_to_moments(scratch, &moments, &c->op, &point));
    LR_TRY(lr_algebra_init(scratch, &box, point.field, c->prime.ring.nvars - 1));
    for (uint32_t var = 0; var < box.ring.nvars; var++)
        box.degrees[var] += lr_poly_degree_in(&moments, var);
    const lr_exp order = lr_poly_degree(&moments);
    LR_TRY(reflect_in_box(scratch, &moments, &box));
    LR_TRY(lr_term_one(scratch, &term, &box.ring));
    for (size_t j = 0; j < units->bases.count; j++) {
        LR_TRY(lr_poly_translate(scratch, &unit, &box.ring, units->bases.items + j,
                                 point.coordinates, order));
        LR_TRY(lr_term_push(&term, &unit, (lr_exponent){-(int64_t)units->exponents[j], 1}));
    }
    for (size_t j = 0; j < term.count; j++)
        LR_TRY(lr_term_series(&term, &moments, &box, term.factors[j]));
    point.field->scale(point.field, moments.coefficients, term.scalar, moments.length);
    LR_TRY(reflect_in_box(scratch, &moments, &box));
    LR_TRY(lr_operator_from_moments(pool, &c->op, &c->prime, moments.monomials,
                                    moments.coefficients, moments.length));
    return lr_pool_end(scratch);
}

/* A prime belongs to the choice of the first base in each denominator that vanishes on it. */
static lr_status component_of_factors(lr_pool *pool, lr_component_list *found,
                                      const lr_system *system, const size_t *chosen,
                                      const lr_polys *prime)
{
    lr_system local = {system->ring, NULL};
    lr_product units = {.bases.ring = system->ring};
    lr_map map;
    LR_NEW(local.denominators, pool, system->ring.nvars);
    for (uint32_t i = 0; i < system->ring.nvars; i++) {
        const lr_product *f = system->denominators + i;
        local.denominators[i].bases.ring = system->ring;
        for (size_t j = 0; j < f->bases.count; j++) {
            bool vanishes;
            LR_TRY(lr_vanishes_on(pool, &vanishes, f->bases.items + j, prime));
            if (vanishes && j < chosen[i])
                return LR_OK;
            LR_TRY(lr_product_push(pool, vanishes ? local.denominators + i : &units,
                                   f->bases.items + j, f->exponents[j]));
        }
    }
    LR_TRY(lr_map_compute_at(pool, &map, &local, prime, LR_METHOD_AUTO));
    if (map.count == 0)
        return lr_not_separable(pool);
    LR_RESERVE(found->items, pool, found->capacity, found->count + 1);
    found->items[found->count] = map.components[0];
    return divide_by_units(pool, found->items + found->count++, &units);
}

/* The number of ways to choose a base from each denominator, or 0 if they are not worth a visit. */
static size_t count_factor_choices(const lr_system *system)
{
    double choices = 1, varying = 1, zeros = 1;
    for (uint32_t i = 0; i < system->ring.nvars; i++) {
        const lr_product *f = system->denominators + i;
        lr_exp degree = 0;
        size_t constants = 0;
        for (size_t j = 0; j < f->bases.count; j++) {
            if (f->exponents[j] == 0)
                return 0;
            degree = LR_MAX(degree, lr_poly_degree(f->bases.items + j));
            constants += lr_poly_is_constant(f->bases.items + j);
        }
        choices *= (double)f->bases.count;
        varying *= (double)(f->bases.count - constants);
        zeros *= degree;
    }
    return varying >= LEAST_FACTOR_CHOICES && choices <= LR_MAX_DIMENSION &&
                   zeros <= MOST_ZEROS_OF_CHOICE
               ? (size_t)choices
               : 0;
}

lr_status lr_map_by_factors(lr_pool *pool, lr_map *out, const lr_system *system)
{
    const uint32_t n = system->ring.nvars;
    const size_t choices = count_factor_choices(system);
    lr_polys bases;
    lr_component_list found = {0};
    size_t *chosen;
    LR_TRY(lr_polys_new(pool, &bases, &system->ring, n));
    LR_NEW(chosen, pool, n);
    for (size_t choice = 0; choice < choices; choice++) {
        lr_decomposition parts;
        for (size_t i = 0, rest = choice; i < n; rest /= system->denominators[i++].bases.count) {
            chosen[i] = rest % system->denominators[i].bases.count;
            bases.items[i] = system->denominators[i].bases.items[chosen[i]];
        }
        LR_TRY(lr_progress(pool, "components", choice, choices));
        /* It takes the primaries to prove that no zero is missing. */
        LR_TRY(lr_decompose(pool, &parts, &bases, lr_settings_of(pool)->certify));
        for (size_t i = 0; i < parts.count; i++)
            LR_TRY(component_of_factors(pool, &found, system, chosen, &parts.items[i].prime));
    }
    return choices ? lr_map_of_components(pool, out, system, &found) : lr_not_separable(pool);
}
