#include "residue/separable/algebra.h"

#include "core/sort.h"
#include "groebner/groebner.h"

enum { RESCALED_MOST_DEGREE = 64 };

lr_status lr_algebra_init(lr_pool *pool, lr_algebra *out, const lr_field *k, uint32_t nvars)
{
    *out = (lr_algebra){.ring = {k, nvars + 1, LR_GREVLEX, 0}};
    LR_NEW(out->degrees, pool, nvars + 1);
    LR_NEW(out->tails, pool, nvars + 1);
    for (uint32_t var = 0; var <= nvars; var++)
        out->degrees[var] = 1;
    return LR_OK;
}

lr_status lr_algebra_of_quotient(lr_pool *pool, lr_algebra *out, lr_polys *variables,
                                 lr_sparse_quotient *quotient)
{
    const lr_polys *basis = &quotient->basis;
    LR_TRY(lr_algebra_init(pool, out, basis->ring.field, basis->ring.nvars - 1));
    out->quotient = quotient;
    LR_TRY(lr_polys_new(pool, variables, &out->ring, out->ring.nvars));
    for (uint32_t var = 0; var < out->ring.nvars; var++) {
        for (size_t i = 0; i < basis->count; i++)
            out->degrees[var] = LR_MAX(out->degrees[var], basis->items[i].monomials[var]);
        LR_TRY(lr_poly_variable(pool, variables->items + var, &out->ring, var));
    }
    return LR_OK;
}

/* With x = u/L for the right L, a monic f over Q becomes one with integer coefficients. Then powers
 * stay integers, and take no gcd on the way. Writes 1/L. */
static lr_status rescale_to_integers(lr_pool *pool, mpq_ptr unit, lr_poly *f)
{
    mpq_ptr power;
    LR_NEW_RATIONALS(power, pool, 1);
    for (size_t t = 0; t < f->length; t++)
        mpz_lcm(mpq_denref(unit), mpq_denref(unit),
                mpq_denref((mpq_srcptr)lr_poly_coefficient(f, t)));
    for (size_t t = 1; t < f->length; t++) {
        mpz_pow_ui(mpq_numref(power), mpq_denref(unit),
                   f->monomials[0] - lr_poly_monomial(f, t)[0]);
        lr_rationals.scale(&lr_rationals, lr_at(&lr_rationals, f->coefficients, t), power, 1);
    }
    return LR_OK;
}

static lr_status set_tail(lr_pool *pool, lr_algebra *a, uint32_t var, const lr_poly *monic)
{
    lr_sparse *tail = a->tails + var;
    a->degrees[var] = lr_poly_degree(monic);
    LR_TRY(lr_sparse_new(pool, tail, a->ring.field, monic->length - 1));
    for (size_t j = 0; j < tail->length; j++)
        tail->at[j] = a->degrees[var] - lr_poly_monomial(monic, j + 1)[0];
    lr_vector_sub(a->ring.field, tail->values, lr_poly_coefficient(monic, 1), tail->length);
    return LR_OK;
}

lr_status lr_algebra_relate(lr_pool *pool, lr_algebra *a, uint32_t var, lr_poly *f, lr_poly *x,
                            void *scale)
{
    const lr_field *k = a->ring.field;
    const lr_exp degree = lr_poly_degree(f);
    void *work;
    LR_NEW_VECTOR(work, pool, k, 1);
    LR_TRY(k->invert(pool, k, work, f->coefficients));
    k->scale(k, scale, work, 1);
    LR_TRY(lr_poly_monic(pool, f, f));
    LR_TRY(lr_poly_variable(pool, x, &a->ring, var));
    if (k == &lr_rationals && degree <= RESCALED_MOST_DEGREE) {
        LR_TRY(rescale_to_integers(pool, x->coefficients, f));
        LR_TRY(k->invert(pool, k, work, x->coefficients));
        for (lr_exp e = 1; e < degree; e++)
            k->scale(k, scale, work, 1);
    }
    LR_TRY(set_tail(pool, a, var, f));
    return lr_algebra_reduce(pool, a, x);
}

/* ---- Long division in one variable. A fibre is the terms that agree in all the others. */

typedef struct {
    const lr_poly *f;
    uint32_t var;
    lr_exp degree, top;
    const lr_sparse *tail;
    lr_accumulator rest; /* entry i is the coefficient of x^(top - i) */
    lr_builder remainder;
    lr_sparse shifted;
    void *lead;
    lr_exp *monomial;
} fibre_division;

static int compare_fibres(const void *data, uint32_t i, uint32_t j)
{
    const fibre_division *d = data;
    const lr_exp *a = lr_poly_monomial(d->f, i), *b = lr_poly_monomial(d->f, j);
    for (uint32_t var = 0; var < d->f->ring.nvars; var++)
        if (var != d->var && a[var] != b[var])
            return a[var] < b[var] ? -1 : 1;
    return 0;
}

static lr_status divide_fibre(lr_pool *pool, fibre_division *d, const lr_exp *member)
{
    const lr_ring *ring = &d->f->ring;
    lr_monomial_copy(ring, d->monomial, member);
    for (uint32_t i; lr_accumulator_pop(&d->rest, &i, d->lead);) {
        if (d->top - i < d->degree) {
            d->monomial[d->var] = d->top - i;
            LR_DEGREE(ring, d->monomial) = LR_DEGREE(ring, member) - member[d->var] + d->top - i;
            LR_TRY(lr_builder_add_term(&d->remainder, d->lead, d->monomial));
            continue;
        }
        for (size_t j = 0; j < d->tail->length; j++)
            d->shifted.at[j] = d->tail->at[j] + i;
        lr_accumulator_add(&d->rest, d->lead, &d->shifted);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status divide_fibres(lr_pool *pool, fibre_division *d, uint32_t *high, size_t count)
{
    LR_TRY(lr_sort(pool, high, count, compare_fibres, d));
    for (size_t i = 0; i < count; i++) {
        const lr_exp *m = lr_poly_monomial(d->f, high[i]);
        uint32_t at = d->top - m[d->var];
        lr_accumulator_add(&d->rest, lr_poly_coefficient(d->f, high[i]),
                           &(lr_sparse){1, &at, d->remainder.one});
        if (i + 1 == count || compare_fibres(d, high[i], high[i + 1]) != 0)
            LR_TRY(divide_fibre(pool, d, m));
    }
    return LR_OK;
}

static lr_status reduce_in_variable(lr_pool *pool, const lr_algebra *a, lr_poly *f, uint32_t var)
{
    const lr_field *k = a->ring.field;
    lr_poly old = *f;
    fibre_division d = {&old,
                        var,
                        a->degrees[var],
                        lr_poly_degree_in(f, var),
                        a->tails + var,
                        .shifted = a->tails[var]};
    uint32_t *high;
    size_t count = 0;
    if (d.top < d.degree)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_accumulator_init(scratch, &d.rest, k, (size_t)d.top + 1));
    LR_TRY(lr_builder_init(scratch, &d.remainder, &a->ring));
    LR_NEW(d.shifted.at, scratch, d.tail->length);
    LR_NEW_VECTOR(d.lead, scratch, k, 1);
    LR_NEW(d.monomial, scratch, lr_ring_width(&a->ring));
    LR_NEW(high, scratch, f->length);
    for (uint32_t t = 0; t < f->length; t++)
        if (lr_poly_monomial(f, t)[var] >= d.degree)
            high[count++] = t;
        else
            LR_TRY(lr_builder_add_term(&d.remainder, lr_poly_coefficient(f, t),
                                       lr_poly_monomial(f, t)));
    LR_TRY(divide_fibres(scratch, &d, high, count));
    LR_TRY(lr_builder_finish(pool, f, &d.remainder));
    lr_poly_free(&old);
    return lr_pool_end(scratch);
}

static lr_status reduce_in_quotient(lr_pool *pool, lr_sparse_quotient *quotient, lr_poly *f)
{
    lr_poly old = *f;
    if (f->length <= quotient->basis.count && lr_poly_degree(f) <= quotient->top_degree)
        return LR_OK;
    quotient->terms_left -= (double)(f->length + quotient->basis.count);
    if (quotient->terms_left < 0)
        return LR_FAIL(pool, LR_UNDEFINED, "the numerator is not sparse in the quotient ring");
    LR_TRY(lr_normal_form(pool, f, &old, &quotient->basis));
    lr_poly_free(&old);
    return LR_OK;
}

lr_status lr_algebra_reduce(lr_pool *pool, const lr_algebra *a, lr_poly *f)
{
    const lr_field *k = a->ring.field;
    if (a->quotient)
        return reduce_in_quotient(pool, a->quotient, f);
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        for (uint32_t var = 0; var < a->ring.nvars; var++)
            if (m[var] >= a->degrees[var] && !a->tails[var].length)
                lr_vector_zero(k, lr_at(k, f->coefficients, t), 1);
    }
    lr_poly_drop_zeros(f);
    for (uint32_t var = 0; var < a->ring.nvars; var++)
        if (a->tails[var].length)
            LR_TRY(reduce_in_variable(pool, a, f, var));
    return LR_OK;
}

/* ---- Products */

lr_status lr_algebra_times(lr_pool *pool, const lr_algebra *a, lr_poly *f, const lr_poly *g)
{
    lr_poly old = *f;
    if (f->length > 0)
        LR_TRY(lr_afford_square(pool, a->ring.field, f->coefficients, f->length));
    LR_TRY(lr_poly_mul(pool, f, &old, g == f ? &old : g));
    lr_poly_free(&old);
    return lr_algebra_reduce(pool, a, f);
}

double lr_algebra_span(const lr_algebra *a, const lr_poly *f)
{
    double dimension = 1;
    for (uint32_t var = 0; var < a->ring.nvars && dimension < 1e30; var++)
        if (lr_poly_degree_in(f, var) > 0)
            dimension *= a->degrees[var];
    return dimension;
}

static lr_status times_repeatedly(lr_pool *pool, const lr_algebra *a, lr_poly *f, const lr_poly *g,
                                  uint32_t count)
{
    for (; count > 0 && f->length > 0; count--)
        LR_TRY(lr_algebra_times(pool, a, f, g));
    return LR_OK;
}

/* Once a power has filled the algebra and its numbers are long, each square doubles them. So what
 * would pass the limit is refused long before. */
static lr_status foresee_growth(lr_pool *pool, const lr_algebra *a, const lr_poly *power,
                                uint32_t reached, size_t squares)
{
    uint64_t bits = 0;
    for (uint32_t var = 0; var < a->ring.nvars; var++)
        if (lr_poly_degree_in(power, var) > 0 &&
            (!a->tails[var].length || reached / 1024 < a->degrees[var]))
            return LR_OK;
    if (a->ring.field == &lr_rationals && power->length > 0)
        bits = mpz_sizeinbase(mpq_numref((mpq_srcptr)power->coefficients), 2);
    return bits > reached / 16 + 4096 ? lr_afford(pool, power->length, (bits - bits / 8) << squares)
                                      : LR_OK;
}

/* Doubling the exponent takes one square or as many products with the short base as it is large.
 * The first is better once the powers stop growing. */
static lr_status raise_in_algebra(lr_pool *pool, const lr_algebra *a, lr_poly *out,
                                  const lr_poly *g, uint32_t exponent)
{
    LR_TRY(lr_poly_copy(pool, out, g));
    for (size_t bit = lr_bit_length(exponent) - 1; bit--;) {
        const uint32_t reached = exponent >> (bit + 1);
        LR_TRY(foresee_growth(pool, a, out, reached, bit + 1));
        LR_TRY(out->length <= (uint64_t)2 * reached * g->length
                   ? lr_algebra_times(pool, a, out, out)
                   : times_repeatedly(pool, a, out, g, reached));
        LR_TRY(times_repeatedly(pool, a, out, g, exponent >> bit & 1));
    }
    return LR_OK;
}

void lr_clear_fractions(lr_poly *f, mpq_ptr factor)
{
    mpq_set_ui(factor, 1, 1);
    for (size_t t = 0; f->ring.field == &lr_rationals && t < f->length; t++)
        mpz_lcm(mpq_numref(factor), mpq_numref(factor),
                mpq_denref((mpq_srcptr)lr_poly_coefficient(f, t)));
    if (mpq_cmp_ui(factor, 1, 1) != 0)
        lr_rationals.scale(&lr_rationals, f->coefficients, factor, f->length);
}

/* Over Q the denominator stays out of the products, each of which would take a gcd. */
static lr_status raise_without_fractions(lr_pool *pool, const lr_algebra *a, lr_poly *out,
                                         const lr_poly *g, uint32_t exponent)
{
    const lr_field *k = a->ring.field;
    mpq_ptr scale;
    lr_poly whole;
    LR_NEW_RATIONALS(scale, pool, 1);
    LR_TRY(lr_poly_copy(pool, &whole, g));
    lr_clear_fractions(&whole, scale);
    LR_TRY(raise_in_algebra(pool, a, out, &whole, exponent));
    if (out->length == 0 || mpq_cmp_ui(scale, 1, 1) == 0)
        return LR_OK;
    LR_TRY(lr_afford(pool, out->length, (uint64_t)exponent * mpz_sizeinbase(mpq_numref(scale), 2)));
    mpz_pow_ui(mpq_numref(scale), mpq_numref(scale), exponent);
    mpq_inv(scale, scale);
    k->scale(k, out->coefficients, scale, out->length);
    return LR_OK;
}

lr_status lr_algebra_times_power(lr_pool *pool, const lr_algebra *a, lr_poly *f, const lr_poly *g,
                                 uint32_t exponent)
{
    /* A power of a binomial has as many terms as it takes steps, and other powers have more. */
    const bool stepwise = g->length > 2 && f->length > g->length &&
                          (double)exponent * (double)g->length < lr_algebra_span(a, g);
    if (exponent <= 1 || stepwise)
        return times_repeatedly(pool, a, f, g, exponent);
    LR_SCRATCH(scratch, pool);
    lr_poly power;
    LR_TRY(raise_without_fractions(scratch, a, &power, g, exponent));
    LR_TRY(lr_algebra_times(pool, a, f, &power));
    return lr_pool_end(scratch);
}

lr_status lr_algebra_compose(lr_pool *pool, lr_poly *out, const lr_algebra *a, const lr_poly *f,
                             const lr_polys *variables)
{
    LR_SCRATCH(scratch, pool);
    lr_builder sum;
    LR_TRY(lr_builder_init(scratch, &sum, &a->ring));
    for (size_t t = 0; t < f->length; t++) {
        lr_poly term;
        LR_TRY(lr_poly_term(scratch, &term, &a->ring, lr_poly_coefficient(f, t), NULL));
        for (uint32_t var = 0; var < variables->count; var++)
            LR_TRY(lr_algebra_times_power(scratch, a, &term, variables->items + var,
                                          lr_poly_monomial(f, t)[var]));
        LR_TRY(lr_builder_add(&sum, NULL, NULL, &term));
        lr_poly_free(&term);
    }
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}

/* ---- Programs */

typedef struct {
    const lr_algebra *algebra;
    const lr_polys *variables;
    const void *values;
} algebra_inputs;

static lr_status element_of_scalar(lr_pool *pool, lr_poly *out, const lr_ring *ring, const void *c)
{
    *out = lr_poly_zero(ring);
    return lr_vector_is_zero(ring->field, c, 1) ? LR_OK : lr_poly_term(pool, out, ring, c, NULL);
}

static lr_status element_of_number(lr_pool *pool, void *data, void *out, mpq_srcptr q)
{
    const lr_ring *ring = &((const algebra_inputs *)data)->algebra->ring;
    void *c;
    LR_NEW_VECTOR(c, pool, ring->field, 1);
    LR_TRY(ring->field->reduce(pool, ring->field, c, q, 1));
    return element_of_scalar(pool, out, ring, c);
}

static lr_status element_of_symbol(lr_pool *pool, void *data, void *out, uint32_t symbol)
{
    const algebra_inputs *in = data;
    const lr_ring *ring = &in->algebra->ring;
    return symbol < in->variables->count
               ? lr_poly_copy(pool, out, in->variables->items + symbol)
               : element_of_scalar(pool, out, ring, lr_get(ring->field, in->values, symbol));
}

static lr_status element_negate(lr_pool *pool, void *data, void *out, const void *f)
{
    (void)data;
    return lr_poly_negate(pool, out, f);
}

static lr_status element_add(lr_pool *pool, void *data, void *out, const void *f, const void *g)
{
    (void)data;
    return lr_poly_add(pool, out, f, g);
}

static lr_status element_multiply(lr_pool *pool, void *data, void *out, const void *f,
                                  const void *g)
{
    LR_TRY(lr_poly_mul(pool, out, f, g));
    return lr_algebra_reduce(pool, ((const algebra_inputs *)data)->algebra, out);
}

static lr_status element_power(lr_pool *pool, void *data, void *out, const void *f,
                               uint32_t exponent)
{
    return raise_without_fractions(pool, ((const algebra_inputs *)data)->algebra, out, f, exponent);
}

lr_status lr_algebra_run(lr_pool *pool, lr_poly **out, const lr_algebra *a,
                         const lr_program *program, const lr_polys *variables, const void *values)
{
    const lr_operations operations = {.size = sizeof(lr_poly),
                                      .number = element_of_number,
                                      .symbol = element_of_symbol,
                                      .negate = element_negate,
                                      .add = element_add,
                                      .multiply = element_multiply,
                                      .power = element_power};
    LR_NEW(*out, pool, program->output_count);
    return lr_program_run_with(pool, *out, program, &operations,
                               &(algebra_inputs){a, variables, values});
}
