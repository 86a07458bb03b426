#include "residue/separable/product.h"

#include "core/context.h"
#include "core/limits.h"
#include "core/sort.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/separable/linear.h"
#include "residue/separable/terms.h"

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

static int compare_found_components(const void *data, uint32_t i, uint32_t j)
{
    const lr_component *a = (const lr_component *)data + i, *b = (const lr_component *)data + j;
    return lr_primary_compare(&(lr_primary){a->prime, .degree = a->degree, a->multiplicity},
                              &(lr_primary){b->prime, .degree = b->degree, b->multiplicity});
}

lr_status lr_map_of_components(lr_pool *pool, lr_map *out, const lr_system *system,
                               const lr_component_list *found)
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
    lr_component_list found;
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
    return lr_map_of_components(pool, out, system, &c.found);
}
