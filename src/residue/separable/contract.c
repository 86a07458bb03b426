#include "residue/separable/contract.h"

#include "arith/power.h"
#include "core/limits.h"

bool lr_is_additive(const lr_poly *f)
{
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            if (m[var] && m[var] != LR_DEGREE(&f->ring, m))
                return false;
    }
    return true;
}

/* The form in one variable on x^a exp(t g), as a polynomial in t. It is scaled by J!, for the last
 * power g^J that counts, so that integers stay integers. */
typedef struct {
    const lr_algebra *algebra;
    uint32_t var;
    lr_poly g;
    lr_exp last;     /* J */
    lr_polys powers; /* of g, from 1 on; none if only one of them matters for each a */
    void *moments;   /* the form on x^(degree - 1 + s), for s < degree; only 1, without a tail */
    size_t moment_count;
    mpq_ptr weight;
} generating_form;

static lr_status moments_of_form(lr_pool *pool, generating_form *g)
{
    const lr_field *k = g->algebra->ring.field;
    const lr_sparse *tail = g->algebra->tails + g->var;
    g->moment_count = tail->length && g->powers.count > 1 ? g->algebra->degrees[g->var] : 1;
    LR_NEW_VECTOR(g->moments, pool, k, g->moment_count);
    k->set_int(k, g->moments, 1);
    for (size_t s = 1; s < g->moment_count; s++) {
        for (size_t j = 0; j < tail->length && tail->at[j] <= s; j++)
            lr_vector_addmul(k, lr_at(k, g->moments, s), lr_get(k, tail->values, j),
                             lr_get(k, g->moments, s - tail->at[j]), 1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status generating_form_init(lr_pool *pool, generating_form *g, const lr_poly *ridge)
{
    const lr_algebra *a = g->algebra;
    const lr_field *k = a->ring.field;
    const lr_exp most = a->degrees[a->ring.nvars - 1] - 1;
    lr_poly power;
    LR_NEW_RATIONALS(g->weight, pool, 2);
    LR_TRY(lr_poly_copy(pool, &g->g, ridge));
    for (size_t t = 0; t < g->g.length; t++)
        if (!lr_poly_monomial(&g->g, t)[g->var])
            lr_vector_zero(k, lr_at(k, g->g.coefficients, t), 1);
    lr_poly_drop_zeros(&g->g);
    if (g->g.length == 1 && !a->tails[g->var].length) {
        g->last = LR_MIN(most, (a->degrees[g->var] - 1) / g->g.monomials[g->var]);
        return lr_afford(pool, 1, (uint64_t)g->last * lr_bit_length(g->last));
    }
    LR_TRY(lr_poly_int(pool, &power, &a->ring, 1));
    while (power.length > 0 && g->powers.count <= most) {
        LR_TRY(lr_polys_push(pool, &g->powers, &power));
        LR_TRY(lr_poly_mul(pool, &power, &power, &g->g));
        LR_TRY(lr_algebra_reduce(pool, a, &power));
    }
    g->last = (lr_exp)g->powers.count - 1;
    return moments_of_form(pool, g);
}

/* Writes J!/j!. */
static lr_status form_weight(lr_pool *pool, void *out, const generating_form *g, lr_exp j)
{
    const lr_field *k = g->algebra->ring.field;
    mpz_ptr weight = mpq_numref(g->weight), factorial = mpq_numref(g->weight + 1);
    mpz_bin_uiui(weight, g->last, j);
    mpz_fac_ui(factorial, g->last - j);
    mpz_mul(weight, weight, factorial);
    return k->reduce(pool, k, out, g->weight, 1);
}

/* Adds the term in t^j, from the form on x^a g^j. `value` has room for another element. */
static lr_status add_form_term(lr_pool *pool, lr_builder *sum, const generating_form *g,
                               void *value, lr_exp j)
{
    const lr_ring *ring = &g->algebra->ring;
    const lr_field *k = ring->field;
    lr_exp *m;
    if (lr_vector_is_zero(k, value, 1))
        return LR_OK;
    LR_NEW(m, pool, lr_ring_width(ring));
    m[ring->nvars - 1] = LR_DEGREE(ring, m) = j;
    LR_TRY(form_weight(pool, lr_at(k, value, 1), g, j));
    k->scale(k, value, lr_get(k, value, 1), 1);
    return lr_builder_add_term(sum, value, m);
}

static lr_status generating_form_at(lr_pool *pool, lr_poly *out, const generating_form *g, lr_exp a)
{
    const lr_field *k = g->algebra->ring.field;
    const lr_exp top = g->algebra->degrees[g->var] - 1;
    LR_SCRATCH(scratch, pool);
    lr_builder sum;
    void *value;
    LR_TRY(lr_builder_init(scratch, &sum, &g->algebra->ring));
    LR_NEW_VECTOR(value, scratch, k, 3);
    const lr_exp step = g->powers.count == 0 ? g->g.monomials[g->var] : 0;
    if (step > 0 && (top - a) % step == 0 && (top - a) / step <= g->last) {
        k->set_int(k, value, 1);
        LR_TRY(lr_times_power(scratch, k, value, g->g.coefficients, (top - a) / step,
                              lr_at(k, value, 1)));
        LR_TRY(add_form_term(scratch, &sum, g, value, (top - a) / step));
    }
    for (lr_exp j = 0; j < g->powers.count; j++) {
        const lr_poly *power = g->powers.items + j;
        lr_vector_zero(k, value, 1);
        for (size_t t = 0; t < power->length; t++) {
            const lr_exp e = lr_poly_monomial(power, t)[g->var] + a;
            if (e >= top && e - top < g->moment_count)
                lr_vector_addmul(k, value, lr_poly_coefficient(power, t),
                                 lr_get(k, g->moments, e - top), 1);
        }
        LR_TRY(add_form_term(scratch, &sum, g, value, j));
    }
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}

/* Applies the form in one variable to f. */
static lr_status contract_variable(lr_term *p, lr_poly *f, const lr_algebra *a, uint32_t var,
                                   const lr_poly *ridge)
{
    LR_SCRATCH(scratch, p->pool);
    generating_form g = {.algebra = a, .var = var, .powers.ring = a->ring};
    const lr_ring line = {a->ring.field, 1, LR_GREVLEX, 0};
    lr_polys images = {.ring = a->ring};
    lr_table exponents;
    lr_builder sum;
    lr_poly old = *f, image;
    lr_exp *rest;
    LR_TRY(generating_form_init(scratch, &g, ridge));
    LR_TRY(lr_table_init(scratch, &exponents, &line));
    LR_TRY(lr_builder_init(scratch, &sum, &a->ring));
    LR_NEW(rest, scratch, lr_ring_width(&a->ring));
    for (size_t t = 0; t < f->length; t++) {
        uint32_t id;
        lr_monomial_copy(&a->ring, rest, lr_poly_monomial(f, t));
        LR_TRY(lr_table_insert(&exponents, &id, (const lr_exp[]){rest[var], rest[var], 0}));
        if (id == images.count) {
            LR_TRY(generating_form_at(scratch, &image, &g, rest[var]));
            LR_TRY(lr_polys_push(scratch, &images, &image));
        }
        LR_DEGREE(&a->ring, rest) -= rest[var];
        rest[var] = 0;
        LR_TRY(lr_builder_add(&sum, lr_poly_coefficient(f, t), rest, images.items + id));
    }
    LR_TRY(lr_builder_finish(p->pool, f, &sum));
    lr_poly_free(&old);
    LR_TRY(lr_term_differentiate(p, &(lr_exponent){1, 0}, g.last));
    lr_pool_free(scratch);
    return lr_algebra_reduce(p->pool, a, f);
}

/* Multiplies f by the factors that hold a variable. Over Q the denominators go to the scalar, so
 * that no sum or product on the way takes a gcd. */
static lr_status absorb_factors(lr_term *p, lr_poly *f, const lr_algebra *a, uint32_t var)
{
    mpq_ptr cleared;
    LR_NEW_RATIONALS(cleared, p->pool, 1);
    for (size_t i = p->count; i--;) {
        if (lr_poly_degree_in(&p->factors[i].base, var) == 0)
            continue;
        lr_term_factor factor = lr_term_take(p, i);
        lr_clear_fractions(&factor.base, cleared);
        if (mpq_cmp_ui(cleared, 1, 1) != 0)
            LR_TRY(lr_term_scale(p, cleared, (lr_exponent){-factor.exponent.top, 1}));
        LR_TRY(lr_algebra_times_power(p->pool, a, f, &factor.base, (uint32_t)factor.exponent.top));
    }
    return LR_OK;
}

/* out += the scalar of p times the sum of f_j F^(j)(c), for f the sum of f_j t^j. */
static lr_status pair_with_ridge(void *out, const lr_term *p, const lr_poly *f,
                                 const lr_term_factor *ridge)
{
    const lr_field *k = p->ring->field;
    lr_term term = {.pool = p->pool, .ring = p->ring};
    mpq_ptr factorial;
    LR_NEW_RATIONALS(factorial, p->pool, 1);
    LR_NEW_VECTOR(term.scalar, p->pool, k, 2);
    void *sum = lr_at(k, term.scalar, 1);
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp j = LR_DEGREE(p->ring, lr_poly_monomial(f, t));
        lr_exponent exponent = ridge->exponent;
        mpz_fac_ui(mpq_numref(factorial), p->function == LR_EXPR_NUMBER ? j : 0);
        LR_TRY(k->reduce(p->pool, k, term.scalar, factorial, 1));
        if (p->function == LR_EXPR_NUMBER) {
            LR_TRY(lr_term_differentiate(&term, &exponent, j));
            LR_TRY(lr_term_scale(&term, lr_constant_term(&ridge->base), exponent));
        } else {
            LR_TRY(lr_term_derivative_of(&term, p->function, j));
        }
        lr_term_deliver(sum, &term, lr_poly_coefficient(f, t));
    }
    lr_term_deliver(out, p, sum);
    return LR_OK;
}

lr_status lr_contract(void *out, const lr_algebra *a, lr_term *p, size_t ridge)
{
    const uint32_t nvars = a->ring.nvars - 1;
    lr_term_factor function = {lr_poly_zero(&a->ring), {0, 1}};
    if (p->function != LR_EXPR_NUMBER)
        function = (lr_term_factor){p->argument, {1, 0}};
    else if (ridge < p->count)
        function = lr_term_take(p, ridge);
    lr_algebra with_t = *a;
    lr_poly f;
    LR_NEW(with_t.degrees, p->pool, nvars + 1);
    for (uint32_t var = 0; var < nvars; var++)
        with_t.degrees[var] = a->degrees[var];
    with_t.degrees[nvars] =
        lr_is_natural(function.exponent) ? (lr_exp)function.exponent.top + 1 : LR_MAX_DEGREE;
    LR_TRY(lr_poly_int(p->pool, &f, &a->ring, 1));
    for (uint32_t var = 0; var < nvars && f.length > 0; var++) {
        LR_TRY(absorb_factors(p, &f, &with_t, var));
        LR_TRY(contract_variable(p, &f, &with_t, var, &function.base));
    }
    return pair_with_ridge(out, p, &f, &function);
}
