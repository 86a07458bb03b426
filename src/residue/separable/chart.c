#include "residue/separable/chart.h"

#include "core/limits.h"
#include "residue/separable/linear.h"
#include "residue/separable/taylor.h"

static uint32_t first_variable_of(const lr_exp *m)
{
    uint32_t var = 0;
    while (!m[var])
        var++;
    return var;
}

/* The linear terms of a polynomial of degree 1, with room for one more entry. */
static lr_status linear_row(lr_pool *pool, lr_sparse *out, const lr_poly *f)
{
    const size_t length = f->length - (lr_constant_term(f) != NULL);
    LR_TRY(lr_sparse_new(pool, out, f->ring.field, length + 1));
    out->length = length;
    lr_vector_copy(f->ring.field, out->values, f->coefficients, length);
    for (size_t t = 0; t < length; t++)
        out->at[t] = first_variable_of(lr_poly_monomial(f, t));
    return LR_OK;
}

/* f(point + z). A linear f skips the general shift, which is slow in hundreds of variables. */
static lr_status centre_base(lr_pool *pool, lr_poly *out, const lr_poly *f, const void *point)
{
    const lr_field *k = f->ring.field;
    if (lr_poly_degree(f) != 1)
        return lr_poly_translate(pool, out, &f->ring, f, point, lr_poly_degree(f));
    const size_t length = f->length - (lr_constant_term(f) != NULL);
    LR_TRY(lr_poly_new(pool, out, &f->ring, length + 1));
    lr_vector_copy(k, out->coefficients, f->coefficients, f->length);
    for (size_t t = 0; t < length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        lr_monomial_copy(&f->ring, lr_poly_slot(out, t), m);
        lr_vector_addmul(k, lr_at(k, out->coefficients, length), lr_poly_coefficient(f, t),
                         lr_get(k, point, first_variable_of(m)), 1);
    }
    lr_poly_drop_zeros(out);
    return LR_OK;
}

/* Splits a base that is 0 at the origin into form^order * unit, where the form is monic. */
static lr_status split_off_form(lr_pool *pool, lr_poly *form, lr_exp *order, lr_poly *f)
{
    const lr_ring *ring = &f->ring;
    if (f->length == 0)
        return lr_not_separable(pool);
    const lr_exp *lowest = lr_poly_monomial(f, f->length - 1);
    const uint32_t var = first_variable_of(lowest);
    *order = 1;
    if (lr_poly_degree(f) == 1) {
        LR_TRY(lr_poly_monic(pool, form, f));
        return lr_poly_term(pool, f, ring, f->coefficients, NULL);
    }
    *order = lr_strip_variable(f, var);
    return lr_constant_term(f) ? lr_poly_variable(pool, form, ring, var) : lr_not_separable(pool);
}

/* The denominators about the point: forms[i]^orders[i] times the units. */
typedef struct {
    lr_poly *forms;
    uint64_t *orders;
    lr_product units;
} centred_system;

static lr_status centre_denominator(lr_pool *pool, centred_system *c, lr_linear_chart *chart,
                                    const lr_product *f, uint32_t i)
{
    for (size_t j = 0; j < f->bases.count; j++) {
        lr_poly base, form;
        lr_exp order = 0;
        if (f->exponents[j] == 0)
            continue;
        LR_TRY(centre_base(pool, &base, f->bases.items + j, chart->point));
        if (!lr_constant_term(&base)) {
            LR_TRY(split_off_form(pool, &form, &order, &base));
            if (c->orders[i] == 0)
                chart->vanishing[i] = j;
            else if (!lr_poly_equal(&form, c->forms + i))
                return lr_not_separable(pool);
            c->forms[i] = form;
            c->orders[i] += (uint64_t)order * f->exponents[j];
        }
        if (c->orders[i] > LR_MAX_DEGREE)
            return lr_not_separable(pool);
        LR_TRY(lr_product_push(pool, &c->units, &base, f->exponents[j]));
    }
    chart->is_zero = c->orders[i] > 0;
    return LR_OK;
}

/* Solves forms(z) = u for z. Writes where the determinant lies. */
static lr_status invert_forms(lr_pool *pool, const void **determinant, lr_linear_chart *chart,
                              const centred_system *c, uint32_t n)
{
    const lr_ring *ring = &chart->algebra.ring;
    const lr_field *k = ring->field;
    lr_linear_system system = {.field = k, .n = n};
    void *solution;
    LR_NEW(system.rows, pool, n);
    for (uint32_t i = 0; i < n; i++) {
        lr_sparse *row = system.rows + i;
        LR_TRY(linear_row(pool, row, c->forms + i));
        if (c->orders[i] == 1)
            continue;
        chart->algebra.degrees[system.sides] = (lr_exp)c->orders[i];
        k->set_int(k, lr_at(k, row->values, row->length), 1);
        row->at[row->length++] = n + system.sides++;
    }
    LR_TRY(lr_linear_solve(pool, &solution, &system));
    *determinant = lr_get(k, solution, (size_t)n * system.sides);
    if (lr_vector_is_zero(k, *determinant, 1))
        return lr_not_separable(pool);
    for (size_t var = 0; var < n; var++) {
        lr_poly z, x;
        LR_TRY(lr_poly_new(pool, &x, ring, (size_t)system.sides + 1));
        lr_vector_copy(k, x.coefficients, lr_get(k, solution, var * system.sides), system.sides);
        lr_vector_copy(k, lr_at(k, x.coefficients, system.sides), lr_get(k, chart->point, var), 1);
        for (uint32_t u = 0; u < system.sides; u++)
            lr_poly_slot(&x, u)[u] = LR_DEGREE(ring, lr_poly_slot(&x, u)) = 1;
        lr_poly_drop_zeros(&x);
        LR_TRY(lr_poly_copy(pool, &z, &x));
        lr_poly_free(&x);
        LR_TRY(lr_polys_push(pool, &chart->variables, &z));
        z.length -= lr_constant_term(&z) != NULL;
        LR_TRY(lr_polys_push(pool, &chart->offsets, &z));
    }
    return LR_OK;
}

static lr_status gather_units(lr_pool *pool, lr_linear_chart *chart, const lr_product *units,
                              const void *determinant)
{
    const lr_ring *ring = &chart->algebra.ring;
    LR_TRY(lr_term_one(pool, &chart->units, ring));
    LR_TRY(ring->field->invert(pool, ring->field, chart->units.scalar, determinant));
    for (size_t j = 0; j < units->bases.count; j++) {
        const lr_exponent exponent = {-(int64_t)units->exponents[j], 1};
        lr_poly unit = units->bases.items[j];
        if (!lr_poly_is_constant(&unit))
            LR_TRY(lr_algebra_compose(pool, &unit, &chart->algebra, &unit, &chart->offsets));
        LR_TRY(lr_term_push(&chart->units, &unit, exponent));
    }
    return LR_OK;
}

lr_status lr_linear_chart_init(lr_pool *pool, lr_linear_chart *out, const lr_system *system,
                               const void *point)
{
    const uint32_t n = system->ring.nvars;
    LR_SCRATCH(scratch, pool);
    centred_system c = {.units.bases.ring = system->ring};
    const void *determinant;
    uint32_t multiple = 0;
    *out = (lr_linear_chart){.point = point};
    LR_NEW(out->vanishing, pool, n);
    LR_NEW(c.forms, scratch, n);
    LR_NEW(c.orders, scratch, n);
    for (uint32_t i = 0; i < n; i++) {
        LR_TRY(centre_denominator(scratch, &c, out, system->denominators + i, i));
        if (!out->is_zero)
            return lr_pool_end(scratch);
        multiple += c.orders[i] > 1;
    }
    LR_TRY(lr_algebra_init(pool, &out->algebra, system->ring.field, multiple));
    out->offsets.ring = out->variables.ring = out->algebra.ring;
    LR_TRY(invert_forms(pool, &determinant, out, &c, n));
    LR_TRY(gather_units(pool, out, &c.units, determinant));
    return lr_pool_end(scratch);
}

size_t lr_linear_chart_multiplicity(const lr_linear_chart *chart)
{
    size_t product = 1;
    for (uint32_t u = 0; u < chart->algebra.ring.nvars; u++)
        product = product <= SIZE_MAX / chart->algebra.degrees[u]
                      ? product * chart->algebra.degrees[u]
                      : 0;
    return product;
}

lr_status lr_linear_chart_residue(lr_pool *pool, void *out, const lr_linear_chart *chart,
                                  const lr_typed_terms *numerator, const void *values)
{
    const lr_algebra *a = &chart->algebra;
    LR_SCRATCH(scratch, pool);
    LR_SCRATCH(turn, scratch);
    lr_poly *bases;
    LR_TRY(lr_algebra_run(scratch, &bases, a, &numerator->program, &chart->variables, values));
    for (size_t i = 0; i < numerator->count; i++) {
        lr_term term;
        LR_TRY(lr_term_init(turn, &term, numerator, i, bases, &a->ring));
        a->ring.field->scale(a->ring.field, term.scalar, chart->units.scalar, 1);
        for (size_t j = 0; j < chart->units.count; j++)
            LR_TRY(lr_term_push(&term, &chart->units.factors[j].base,
                                chart->units.factors[j].exponent));
        LR_TRY(lr_taylor_coefficient(out, a, &term));
        lr_pool_clear(turn);
    }
    return lr_pool_end(scratch);
}

/* ---- The operator is the product of the (d/du_i)^(m_i - 1) / (m_i - 1)!, if no unit varies */

static lr_status derivative_along(lr_pool *pool, lr_poly *out, const lr_linear_chart *chart,
                                  const lr_ring *ring, uint32_t u)
{
    LR_TRY(lr_poly_new(pool, out, ring, ring->nvars));
    for (uint32_t var = 0; var < ring->nvars; var++) {
        const lr_poly *z = chart->offsets.items + var;
        lr_poly_slot(out, var)[var] = LR_DEGREE(ring, lr_poly_slot(out, var)) = 1;
        for (size_t t = 0; t < z->length; t++)
            if (lr_poly_monomial(z, t)[u])
                mpq_set(lr_at(ring->field, out->coefficients, var), lr_poly_coefficient(z, t));
    }
    lr_poly_drop_zeros(out);
    return LR_OK;
}

lr_status lr_linear_chart_operator(lr_pool *pool, lr_operator *out, const lr_linear_chart *chart,
                                   const lr_ring *ring, double most)
{
    LR_SCRATCH(scratch, pool);
    lr_term scale;
    lr_poly product, factor;
    *out = (lr_operator){0};
    if (chart->units.count > 0)
        return lr_pool_end(scratch);
    LR_TRY(lr_term_one(scratch, &scale, ring));
    mpq_set(scale.scalar, chart->units.scalar);
    LR_TRY(lr_poly_int(scratch, &product, ring, 1));
    for (uint32_t u = 0; u + 1 < chart->algebra.ring.nvars; u++) {
        const lr_exp order = chart->algebra.degrees[u] - 1;
        double terms = (double)product.length;
        LR_TRY(derivative_along(scratch, &factor, chart, ring, u));
        for (size_t i = 1; i < factor.length && terms <= most; i++)
            terms *= (double)(order + i) / (double)i;
        if (terms > most || order > most)
            return lr_pool_end(scratch);
        LR_TRY(lr_poly_pow(scratch, &factor, &factor, order));
        LR_TRY(lr_poly_mul(scratch, &product, &product, &factor));
        LR_TRY(lr_term_differentiate(&scale, &(lr_exponent){1, 0}, order));
    }
    LR_TRY(lr_poly_mul_term(pool, &product, scale.scalar, NULL, &product));
    *out = (lr_operator){product.length, product.monomials, NULL};
    LR_NEW(out->coefficients, pool, out->length);
    for (size_t t = 0; t < out->length; t++)
        LR_TRY(lr_poly_term(pool, out->coefficients + t, ring, lr_poly_coefficient(&product, t),
                            NULL));
    return lr_pool_end(scratch);
}

/* ---- The zeros of products of linear forms */

/* Writes the place of linear base number `wanted`. Gives their number, or 0 if one is not linear.
 */
static size_t count_linear_bases(size_t *place, const lr_product *f, size_t wanted)
{
    size_t count = 0;
    for (size_t j = 0; j < f->bases.count; j++) {
        const lr_exp degree = f->exponents[j] ? lr_poly_degree(f->bases.items + j) : 0;
        if (degree > 1)
            return 0;
        if (degree == 1 && count++ == wanted)
            *place = j;
    }
    return count;
}

double lr_linear_choices(const lr_system *system)
{
    double choices = 1;
    for (uint32_t i = 0; i < system->ring.nvars; i++)
        choices = LR_MIN(choices, 1e30) *
                  (double)count_linear_bases(NULL, system->denominators + i, SIZE_MAX);
    return choices;
}

lr_status lr_linear_chart_of_choice(lr_pool *pool, lr_linear_chart *out, const lr_system *system,
                                    size_t choice)
{
    const lr_field *k = system->ring.field;
    lr_linear_system equations = {k, system->ring.nvars, 1, NULL};
    size_t *chosen;
    void *point;
    LR_NEW(equations.rows, pool, equations.n);
    LR_NEW(chosen, pool, equations.n);
    for (uint32_t i = 0; i < equations.n; i++) {
        const lr_product *f = system->denominators + i;
        const size_t count = count_linear_bases(NULL, f, SIZE_MAX);
        lr_sparse *row = equations.rows + i;
        if (count == 0)
            return lr_not_separable(pool);
        count_linear_bases(chosen + i, f, choice % count);
        choice /= count;
        const lr_poly *base = f->bases.items + chosen[i];
        LR_TRY(linear_row(pool, row, base));
        if (lr_constant_term(base)) {
            lr_vector_sub(k, lr_at(k, row->values, row->length), lr_constant_term(base), 1);
            row->at[row->length++] = equations.n;
        }
    }
    LR_TRY(lr_linear_solve(pool, &point, &equations));
    *out = (lr_linear_chart){0};
    if (lr_vector_is_zero(k, lr_get(k, point, equations.n), 1))
        return LR_OK;
    LR_TRY(lr_linear_chart_init(pool, out, system, point));
    if (!out->is_zero)
        return LR_FAIL(pool, LR_INTERNAL, "a solution of linear equations failed its check");
    for (uint32_t i = 0; i < equations.n; i++)
        out->is_zero &= out->vanishing[i] == chosen[i];
    return LR_OK;
}
