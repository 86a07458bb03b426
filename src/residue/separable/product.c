#include "residue/separable/product.h"

#include "core/context.h"
#include "core/limits.h"
#include "core/sort.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/point.h"
#include "residue/separable/linear.h"
#include "residue/separable/terms.h"

enum { LEAST_FACTOR_CHOICES = 12, MOST_ZEROS_OF_CHOICE = 32 };

uint32_t lr_only_variable(const lr_poly *f)
{
    uint32_t var = 0;
    if (lr_poly_is_constant(f))
        return LR_ABSENT;
    while (!f->monomials[var])
        var++;
    for (size_t t = 0; t < f->length; t++)
        if (lr_poly_monomial(f, t)[var] != LR_DEGREE(&f->ring, lr_poly_monomial(f, t)))
            return LR_ABSENT;
    return var;
}

/* Whether each denominator holds a variable of its own, which it then writes. */
static bool separates(uint32_t *vars, bool *taken, const lr_system *system)
{
    for (uint32_t i = 0; i < system->ring.nvars; i++) {
        const lr_product *f = system->denominators + i;
        uint64_t degree = 0;
        for (size_t j = 0; j < f->bases.count; j++) {
            const lr_poly *base = f->bases.items + j;
            if (base->length > 0 && lr_poly_is_constant(base))
                continue;
            const uint32_t var = lr_only_variable(base);
            if (var == LR_ABSENT || (degree > 0 ? var != vars[i] : taken[var]))
                return false;
            taken[vars[i] = var] = true;
            degree += (uint64_t)f->exponents[j] * lr_poly_degree(base);
        }
        if (degree == 0 || degree > LR_MAX_DIMENSION)
            return false;
    }
    return true;
}

lr_status lr_separate_variables(lr_pool *pool, uint32_t **vars, const lr_system *system)
{
    bool *taken;
    LR_NEW(*vars, pool, system->ring.nvars);
    LR_NEW(taken, pool, system->ring.nvars);
    return separates(*vars, taken, system) ? LR_OK : lr_not_separable(pool);
}

lr_status lr_product_on_line(lr_pool *pool, lr_product *out, const lr_product *f)
{
    uint32_t *to;
    *out = (lr_product){.bases.ring = {f->bases.ring.field, 1, LR_GREVLEX, 0}};
    LR_NEW(to, pool, f->bases.ring.nvars);
    for (size_t j = 0; j < f->bases.count; j++) {
        lr_poly base;
        LR_TRY(lr_poly_rename(pool, &base, &out->bases.ring, f->bases.items + j, to));
        LR_TRY(lr_product_push(pool, out, &base, f->exponents[j]));
    }
    return LR_OK;
}

/* ---- The map */

typedef struct {
    size_t count, capacity;
    lr_component *items;
} found_components;

static int compare_found_components(const void *data, uint32_t i, uint32_t j)
{
    const lr_component *a = (const lr_component *)data + i, *b = (const lr_component *)data + j;
    return lr_primary_compare(&(lr_primary){a->prime, .degree = a->degree, a->multiplicity},
                              &(lr_primary){b->prime, .degree = b->degree, b->multiplicity});
}

static lr_status map_of_components(lr_pool *pool, lr_map *out, const lr_system *system,
                                   const found_components *found)
{
    uint32_t *sorted;
    *out = (lr_map){*system, found->count, NULL, true, lr_settings_of(pool)->certify};
    LR_TRY(lr_sort_range(pool, &sorted, out->count, compare_found_components, found->items));
    LR_NEW(out->components, pool, out->count);
    for (size_t i = 0; i < found->count; i++)
        out->components[i] = found->items[sorted[i]];
    return LR_OK;
}

typedef struct {
    lr_ring ring;
    const lr_component **poles; /* the one chosen for each variable, in a ring of its own */
    bool odd;
    found_components found;
} pole_choice;

static int compare_orders_descending(const void *data, uint32_t a, uint32_t b)
{
    const lr_poly *orders = data;
    return lr_monomial_compare(&orders->ring, lr_poly_monomial(orders, b),
                               lr_poly_monomial(orders, a));
}

/* Term number `index` of the product of the operators, counting in mixed radix. */
static lr_status term_of_product(lr_pool *pool, lr_exp *order, lr_poly *coefficient,
                                 const pole_choice *c, size_t index)
{
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_poly_int(scratch, coefficient, &c->ring, c->odd ? -1 : 1));
    for (uint32_t var = 0; var < c->ring.nvars; var++) {
        const lr_operator *op = &c->poles[var]->op;
        const size_t t = index % op->length;
        lr_poly factor;
        index /= op->length;
        order[var] = op->orders[t * lr_ring_width(&op->coefficients->ring)];
        LR_TRY(lr_poly_rename(scratch, &factor, &c->ring, op->coefficients + t, &var));
        LR_TRY(lr_poly_mul(var + 1 < c->ring.nvars ? scratch : pool, coefficient, coefficient,
                           &factor));
    }
    LR_TRY(lr_monomial_finish(pool, &c->ring, order));
    return lr_pool_end(scratch);
}

/* Its coefficients are not yet reduced modulo any prime. */
static lr_status product_of_operators(lr_pool *pool, lr_operator *out, const pole_choice *c)
{
    const size_t width = lr_ring_width(&c->ring);
    lr_poly orders = {.ring = c->ring}, *coefficients;
    uint32_t *sorted;
    out->length = 1;
    for (uint32_t var = 0; var < c->ring.nvars; var++)
        out->length *= c->poles[var]->op.length;
    LR_NEW(orders.monomials, pool, out->length * width);
    LR_NEW(out->orders, pool, out->length * width);
    LR_NEW(coefficients, pool, out->length);
    LR_NEW(out->coefficients, pool, out->length);
    for (size_t t = 0; t < out->length; t++)
        LR_TRY(term_of_product(pool, lr_poly_slot(&orders, t), coefficients + t, c, t));
    LR_TRY(lr_sort_range(pool, &sorted, out->length, compare_orders_descending, &orders));
    for (size_t t = 0; t < out->length; t++) {
        lr_monomial_copy(&c->ring, out->orders + t * width, lr_poly_monomial(&orders, sorted[t]));
        out->coefficients[t] = coefficients[sorted[t]];
    }
    lr_free(orders.monomials);
    lr_free(coefficients);
    return LR_OK;
}

static lr_status components_of_choice(lr_pool *pool, pole_choice *c)
{
    lr_polys radical = {.ring = c->ring}, reduced;
    lr_decomposition parts;
    lr_operator op;
    size_t multiplicity = 1;
    for (uint32_t var = 0; var < c->ring.nvars; var++) {
        lr_poly generator;
        LR_TRY(lr_poly_rename(pool, &generator, &c->ring, c->poles[var]->prime.items, &var));
        LR_TRY(lr_polys_push(pool, &radical, &generator));
        multiplicity *= c->poles[var]->multiplicity;
    }
    LR_TRY(lr_decompose(pool, &parts, &radical, false));
    LR_TRY(product_of_operators(pool, &op, c));
    const lr_polys coefficients = {c->ring, op.length, op.length, op.coefficients};
    for (size_t i = 0; i < parts.count; i++) {
        LR_TRY(lr_normal_forms(pool, &reduced, &coefficients, &parts.items[i].prime));
        LR_RESERVE(c->found.items, pool, c->found.capacity, c->found.count + 1);
        c->found.items[c->found.count++] = (lr_component){parts.items[i].prime,
                                                          parts.items[i].degree,
                                                          multiplicity,
                                                          {op.length, op.orders, reduced.items}};
    }
    return LR_OK;
}

/* The maps by variable, and the number of ways to choose a pole from each. */
static lr_status maps_on_lines(lr_pool *pool, lr_map *lines, size_t *choices,
                               const lr_system *system, const uint32_t *vars)
{
    double zeros = 1;
    *choices = 1;
    for (uint32_t i = 0; i < system->ring.nvars; i++) {
        lr_map *line = lines + vars[i];
        lr_product *f;
        double degree = 0;
        LR_NEW(f, pool, 1);
        LR_TRY(lr_product_on_line(pool, f, system->denominators + i));
        for (size_t j = 0; j < f->bases.count; j++)
            degree += (double)f->exponents[j] * lr_poly_degree(f->bases.items + j);
        zeros *= degree;
        if (zeros > LR_MAX_DIMENSION)
            return lr_not_separable(pool);
        LR_TRY(lr_map_compute(pool, line, &(lr_system){f->bases.ring, f}, LR_METHOD_AUTO));
        *choices *= line->count;
    }
    return LR_OK;
}

lr_status lr_product_map(lr_pool *pool, lr_map *out, const lr_system *system)
{
    const uint32_t n = system->ring.nvars;
    pole_choice c = {.ring = system->ring};
    lr_map *lines;
    uint32_t *vars;
    size_t choices;
    LR_TRY(lr_separate_variables(pool, &vars, system));
    LR_NEW(lines, pool, n);
    LR_NEW(c.poles, pool, n);
    LR_TRY(maps_on_lines(pool, lines, &choices, system, vars));
    c.odd = lr_sort_permutation(vars, n);
    for (size_t choice = 0; choice < choices; choice++) {
        for (size_t var = 0, rest = choice; var < n; rest /= lines[var++].count)
            c.poles[var] = lines[var].components + rest % lines[var].count;
        LR_TRY(lr_progress(pool, "components", choice, choices));
        LR_TRY(components_of_choice(pool, &c));
    }
    return map_of_components(pool, out, system, &c.found);
}

/* ---- The map of products of many short factors */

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
static lr_status component_of_factors(lr_pool *pool, found_components *found,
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
    lr_polys bases = {system->ring, n, n, NULL};
    found_components found = {0};
    size_t *chosen;
    LR_NEW(bases.items, pool, n);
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
    return choices ? map_of_components(pool, out, system, &found) : lr_not_separable(pool);
}
