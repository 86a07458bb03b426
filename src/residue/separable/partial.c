#include "residue/separable/partial.h"

#include "core/limits.h"

/* The order must be this high, and this many times the number of poles. */
enum { REFLECTED_LEAST_ORDER = 24, ORDER_PER_POLE = 6, SQUARED_MOST_DEGREE = 1000 };

static bool is_pole_in(const lr_term_factor *factor, uint32_t var)
{
    return !lr_is_natural(factor->exponent) && lr_poly_degree_in(&factor->base, var) > 0;
}

/* The c of A + c x, or NULL if f is not of that form. */
static const void *constant_slope(const lr_poly *f, uint32_t var)
{
    const void *slope = NULL;
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        if (m[var] && LR_DEGREE(&f->ring, m) > 1)
            return NULL;
        slope = m[var] ? lr_poly_coefficient(f, t) : slope;
    }
    return slope;
}

/* The last condition leaves no residue at infinity. */
static bool has_few_linear_poles(const lr_algebra *a, const lr_term *p, uint32_t var)
{
    double poles = 0, degree = 0;
    for (size_t i = 0; i < p->count; i++) {
        const lr_term_factor *factor = p->factors + i;
        degree += (double)factor->exponent.top * lr_poly_degree_in(&factor->base, var);
        if (!is_pole_in(factor, var))
            continue;
        if (factor->exponent.bottom != 1 || !constant_slope(&factor->base, var))
            return false;
        poles -= (double)factor->exponent.top;
    }
    const lr_exp order = a->degrees[var] - 1;
    return order >= REFLECTED_LEAST_ORDER && poles * ORDER_PER_POLE <= order &&
           degree * ORDER_PER_POLE < order;
}

/* The substitution x = (M w - A)/c for one pole A + c x, with w in the place of x. The monomial M
 * in the other variables is the distance to the nearest other pole, so that all stay far from w. */
typedef struct {
    lr_pool *pool;
    lr_algebra whole; /* in which nothing is cut off */
    lr_polys variables;
    uint32_t var;
    lr_poly root, step; /* -A/c and M/c */
    int64_t *orders;    /* of the coefficient wanted */
} pole_change;

static lr_status start_pole_change(pole_change *c, const lr_poly *pole)
{
    const lr_ring *ring = &c->whole.ring;
    lr_poly *x = c->variables.items + c->var;
    LR_TRY(lr_poly_variable(c->pool, x, ring, c->var));
    LR_TRY(lr_poly_term(c->pool, &c->step, ring, constant_slope(pole, c->var), NULL));
    LR_TRY(ring->field->invert(c->pool, ring->field, c->step.coefficients, c->step.coefficients));
    LR_TRY(lr_poly_mul(c->pool, &c->root, pole, &c->step));
    LR_TRY(lr_poly_sub(c->pool, &c->root, x, &c->root));
    *x = c->root;
    return LR_OK;
}

static lr_status keep_poles_apart(pole_change *c, const lr_term *p)
{
    const lr_ring *ring = &c->whole.ring;
    lr_poly *x = c->variables.items + c->var, distance;
    for (size_t i = 0; i < p->count; i++) {
        if (!is_pole_in(p->factors + i, c->var))
            continue;
        LR_TRY(
            lr_algebra_compose(c->pool, &distance, &c->whole, &p->factors[i].base, &c->variables));
        if (distance.length > 0)
            lr_monomial_lcm(ring, c->step.monomials, c->step.monomials,
                            lr_poly_monomial(&distance, distance.length - 1));
    }
    LR_TRY(lr_poly_variable(c->pool, x, ring, c->var));
    LR_TRY(lr_poly_mul(c->pool, x, x, &c->step));
    return lr_poly_add(c->pool, x, x, &c->root);
}

/* Moves the monomial that divides the base into the orders. A divisor must leave a unit. */
static lr_status push_without_monomial(bool *fits, const pole_change *c, lr_term *out,
                                       lr_poly *base, lr_exponent exponent)
{
    for (uint32_t var = 0; exponent.bottom == 1 && var < base->ring.nvars; var++)
        c->orders[var] -= exponent.top * lr_strip_variable(base, var);
    *fits &= exponent.bottom != 1 || exponent.top > 0 || lr_constant_term(base);
    return *fits ? lr_term_push(out, base, exponent) : LR_OK;
}

static lr_status fraction_at_pole(bool *fits, lr_taylor_problem *out, pole_change *c,
                                  const lr_algebra *a, const lr_term *p)
{
    const lr_field *k = a->ring.field;
    lr_poly base;
    LR_TRY(lr_algebra_init(c->pool, &out->algebra, k, a->ring.nvars - 1));
    LR_TRY(lr_term_one(c->pool, &out->term, p->ring));
    k->scale(k, out->term.scalar, p->scalar, 1);
    k->negate(k, out->term.scalar, 1);
    for (uint32_t var = 0; var < a->ring.nvars; var++)
        c->orders[var] = var == c->var ? -1 : (int64_t)a->degrees[var] - 1;
    for (size_t i = 0; i < p->count; i++) {
        LR_TRY(lr_algebra_compose(c->pool, &base, &c->whole, &p->factors[i].base, &c->variables));
        LR_TRY(push_without_monomial(fits, c, &out->term, &base, p->factors[i].exponent));
    }
    LR_TRY(push_without_monomial(fits, c, &out->term, &c->step, (lr_exponent){1, 1}));
    LR_TRY(lr_term_push(&out->term, c->variables.items + c->var,
                        (lr_exponent){-(int64_t)a->degrees[c->var], 1}));
    for (uint32_t var = 0; var < a->ring.nvars; var++) {
        *fits &= c->orders[var] < LR_MAX_DEGREE;
        out->algebra.degrees[var] = (lr_exp)LR_MAX(c->orders[var], 0) + 1;
        if (c->orders[var] < 0)
            lr_vector_zero(k, out->term.scalar, 1);
    }
    return LR_OK;
}

lr_status lr_taylor_at_poles(lr_taylor_problem **out, size_t *count, const lr_algebra *a,
                             const lr_term *p, uint32_t var)
{
    pole_change c = {.pool = p->pool, .variables.ring = a->ring, .var = var};
    bool fits = true;
    *count = 0;
    if (!has_few_linear_poles(a, p, var))
        return LR_OK;
    LR_TRY(lr_algebra_init(c.pool, &c.whole, a->ring.field, a->ring.nvars - 1));
    LR_NEW(c.orders, c.pool, a->ring.nvars);
    LR_NEW(*out, c.pool, p->count);
    for (uint32_t other = 0; other < a->ring.nvars; other++) {
        c.whole.degrees[other] = LR_MAX_DEGREE;
        LR_TRY(lr_poly_variable(c.pool, &c.root, &a->ring, other));
        LR_TRY(lr_polys_push(c.pool, &c.variables, &c.root));
    }
    lr_polys roots = {.ring = a->ring};
    for (size_t i = 0; fits && i < p->count; i++) {
        size_t seen = 0;
        if (!is_pole_in(p->factors + i, var))
            continue;
        LR_TRY(start_pole_change(&c, &p->factors[i].base));
        while (seen < roots.count && !lr_poly_equal(roots.items + seen, &c.root))
            seen++;
        if (seen < roots.count)
            continue;
        LR_TRY(lr_polys_push(c.pool, &roots, &c.root));
        LR_TRY(keep_poles_apart(&c, p));
        LR_TRY(fraction_at_pole(&fits, *out + seen, &c, a, p));
    }
    *count = fits ? roots.count : 0;
    return LR_OK;
}

/* ---- In one variable, the coefficient of x^n in 1/Q is the total of z^(n-1) / Q(1/z) */

/* z^degree f(1/z), in a ring of one variable. */
static lr_status reversed_in(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    const lr_ring line = {f->ring.field, 1, LR_GREVLEX, 0};
    const lr_exp degree = lr_poly_degree(f);
    LR_TRY(lr_poly_new(pool, out, &line, f->length));
    for (size_t t = 0; t < f->length; t++) {
        lr_exp *m = lr_poly_slot(out, f->length - 1 - t);
        m[0] = LR_DEGREE(&line, m) = degree - LR_DEGREE(&f->ring, lr_poly_monomial(f, t));
        lr_vector_copy(line.field, lr_at(line.field, out->coefficients, f->length - 1 - t),
                       lr_poly_coefficient(f, t), 1);
    }
    return LR_OK;
}

lr_status lr_taylor_by_squaring(bool *done, void *out, const lr_algebra *a, const lr_term *p,
                                const lr_poly *cofactor, uint32_t var)
{
    const lr_field *k = a->ring.field;
    const lr_exp order = a->degrees[var] - 1, shift = lr_poly_degree(cofactor);
    double poles = 0;
    *done = p->count > 0;
    for (size_t i = 0; i < p->count; i++) {
        *done &= p->factors[i].exponent.bottom == 1 && p->factors[i].exponent.top < 0;
        poles -= (double)p->factors[i].exponent.top * lr_poly_degree(&p->factors[i].base);
    }
    *done &= order >= REFLECTED_LEAST_ORDER && poles * ORDER_PER_POLE <= order &&
             poles <= SQUARED_MOST_DEGREE && cofactor->length <= SQUARED_MOST_DEGREE;
    if (!*done)
        return LR_OK;
    lr_algebra modulo;
    lr_poly product, q, z, top, f;
    LR_TRY(lr_poly_int(p->pool, &product, &a->ring, 1));
    for (size_t i = 0; i < p->count; i++)
        LR_TRY(lr_algebra_times_power(p->pool, a, &product, &p->factors[i].base,
                                      (uint32_t)-p->factors[i].exponent.top));
    LR_TRY(reversed_in(p->pool, &q, &product));
    LR_TRY(reversed_in(p->pool, &top, cofactor));
    LR_TRY(lr_algebra_init(p->pool, &modulo, k, 1));
    LR_TRY(lr_algebra_relate(p->pool, &modulo, 0, &q, &z, p->scalar));
    LR_TRY(lr_algebra_compose(p->pool, &f, &modulo, &top, &(lr_polys){modulo.ring, 1, 1, &z}));
    LR_TRY(lr_algebra_times_power(p->pool, &modulo, &f, &z, order - shift + (lr_exp)poles - 1));
    if (f.length > 0 && lr_poly_degree(&f) + 1 == modulo.degrees[0])
        lr_term_deliver(out, p, f.coefficients);
    return LR_OK;
}
