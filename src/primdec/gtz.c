/* The reference decomposition, exact at every step. Once a linear form u separates the zeros, and
 * its minimal polynomial is the product of the g^e, the primaries are the ideals I + <g(u)^e>. */
#include "primdec/gtz.h"

#include "groebner/groebner.h"
#include "primdec/krylov.h"
#include "primdec/univariate.h"

static lr_status gtz_dimension(lr_pool *pool, size_t *out, const lr_polys *basis)
{
    lr_quotient q;
    LR_TRY(lr_quotient_init(pool, &q, basis));
    *out = q.dimension;
    return LR_OK;
}

/* The factors of the first linear relation between 1, u, u^2, ... modulo the ideal. */
static lr_status gtz_eliminant(lr_pool *pool, lr_factorisation *out, const lr_polys *basis,
                               const lr_poly *u)
{
    lr_quotient q;
    lr_matrix powers, relations;
    lr_poly power;
    LR_TRY(lr_quotient_init(pool, &q, basis));
    LR_TRY(lr_matrix_new(pool, &powers, &lr_rationals, q.dimension + 1, q.dimension));
    LR_TRY(lr_poly_int(pool, &power, &basis->ring, 1));
    for (size_t i = 0; i < powers.rows; i++) {
        LR_TRY(lr_quotient_coordinates(&q, lr_matrix_at(&powers, i, 0), &power));
        LR_TRY(lr_poly_mul(pool, &power, &power, u));
        LR_TRY(lr_normal_form(pool, &power, &power, basis));
    }
    LR_TRY(lr_matrix_transpose(pool, &powers, &powers));
    LR_TRY(lr_matrix_kernel(pool, &relations, &powers));
    return lr_factor_coefficients(pool, out, relations.entries, q.dimension);
}

/* The basis of the ideal plus g(u)^exponent. */
static lr_status gtz_adjoin(lr_pool *pool, lr_polys *out, const lr_polys *basis, const lr_poly *g,
                            uint32_t exponent, const lr_poly *u)
{
    lr_poly power, constant, value = lr_poly_zero(&basis->ring);
    mpq_ptr coefficients;
    LR_TRY(lr_poly_pow(pool, &power, g, exponent));
    LR_TRY(lr_poly_to_coefficients(pool, &coefficients, &power));
    for (size_t i = (size_t)lr_poly_degree(&power) + 1; i-- > 0;) {
        LR_TRY(lr_poly_term(pool, &constant, &basis->ring, coefficients + i, NULL));
        LR_TRY(lr_poly_mul(pool, &value, &value, u));
        LR_TRY(lr_poly_add(pool, &value, &value, &constant));
        LR_TRY(lr_normal_form(pool, &value, &value, basis));
    }
    lr_polys generators;
    LR_TRY(lr_polys_convert(pool, &generators, &basis->ring, basis));
    LR_TRY(lr_polys_push(pool, &generators, &value));
    return lr_buchberger(pool, out, &generators);
}

/* Seidenberg's lemma: an ideal with a square-free polynomial in each variable is radical. */
static lr_status gtz_radical(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                             const lr_event_observer *observer)
{
    *out = *basis;
    for (uint32_t var = 0; var < basis->ring.nvars; var++) {
        lr_poly x, product;
        lr_factorisation eliminant;
        LR_TRY(lr_poly_variable(pool, &x, &basis->ring, var));
        LR_TRY(gtz_eliminant(pool, &eliminant, out, &x));
        product = eliminant.factors.items[0];
        for (size_t i = 1; i < eliminant.factors.count; i++)
            LR_TRY(lr_poly_mul(pool, &product, &product, &eliminant.factors.items[i]));
        LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_SQUARE_FREE, {var}, 1, &product}));
        LR_TRY(gtz_adjoin(pool, out, out, &product, 1, &x));
    }
    return LR_OK;
}

static lr_status gtz_draw_form(lr_pool *pool, lr_poly *out, const lr_ring *ring, uint32_t attempt)
{
    int32_t *form;
    LR_NEW(form, pool, ring->nvars);
    lr_draw_form(pool, form, ring->nvars, attempt);
    *out = lr_poly_zero(ring);
    for (uint32_t var = 0; var < ring->nvars; var++) {
        lr_poly x, c;
        LR_TRY(lr_poly_variable(pool, &x, ring, var));
        LR_TRY(lr_poly_int(pool, &c, ring, form[var]));
        LR_TRY(lr_poly_mul(pool, &x, &x, &c));
        LR_TRY(lr_poly_add(pool, out, out, &x));
    }
    return LR_OK;
}

/* A form is in general position if it takes as many values as there are zeros. */
static lr_status gtz_general_position(lr_pool *pool, lr_poly *u, lr_factorisation *eliminant,
                                      const lr_polys *basis, const lr_polys *radical,
                                      const lr_event_observer *observer)
{
    size_t zeros, values = 0;
    LR_TRY(gtz_dimension(pool, &zeros, radical));
    LR_TRY(
        lr_tell(observer, (lr_event){LR_EVENT_RADICAL, {zeros}, radical->count, radical->items}));
    for (uint32_t attempt = 0; values < zeros; attempt++) {
        LR_TRY(gtz_draw_form(pool, u, &basis->ring, attempt));
        LR_TRY(gtz_eliminant(pool, eliminant, basis, u));
        values = 0;
        for (size_t i = 0; i < eliminant->factors.count; i++)
            values += lr_poly_degree(&eliminant->factors.items[i]);
        LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_FORM, {values, zeros}, 1, u}));
        for (size_t i = 0; i < eliminant->factors.count; i++)
            LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_FACTOR,
                                                {i + 1, eliminant->exponents[i]},
                                                1,
                                                &eliminant->factors.items[i]}));
    }
    return LR_OK;
}

lr_status lr_decompose_observed(lr_pool *pool, lr_decomposition *out, const lr_polys *generators,
                                const lr_event_observer *observer)
{
    const lr_ring ring = {.field = &lr_rationals, .nvars = generators->ring.nvars};
    lr_polys basis, radical;
    lr_factorisation eliminant = {0};
    lr_poly u;
    size_t dimension;
    *out = (lr_decomposition){0};
    LR_TRY(lr_polys_convert(pool, &basis, &ring, generators));
    LR_TRY(lr_buchberger(pool, &basis, &basis));
    LR_TRY(gtz_dimension(pool, &dimension, &basis));
    LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_BASIS, {dimension}, basis.count, basis.items}));
    if (dimension == 0)
        return LR_OK;
    LR_TRY(gtz_radical(pool, &radical, &basis, observer));
    LR_TRY(gtz_general_position(pool, &u, &eliminant, &basis, &radical, observer));

    out->count = eliminant.factors.count;
    LR_NEW(out->items, pool, out->count);
    for (size_t i = 0; i < out->count; i++) {
        lr_primary *c = &out->items[i];
        const lr_poly *g = &eliminant.factors.items[i];
        LR_TRY(gtz_adjoin(pool, &c->prime, &radical, g, 1, &u));
        LR_TRY(gtz_adjoin(pool, &c->primary, &basis, g, eliminant.exponents[i], &u));
        LR_TRY(gtz_dimension(pool, &dimension, &c->primary));
        c->degree = lr_poly_degree(g);
        c->multiplicity = dimension / c->degree;
        LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_SPLIT,
                                            {i + 1, eliminant.exponents[i]},
                                            c->primary.count,
                                            c->primary.items}));
        LR_TRY(lr_tell(observer, (lr_event){LR_EVENT_PRIME,
                                            {c->degree, c->multiplicity},
                                            c->prime.count,
                                            c->prime.items}));
    }
    return lr_decomposition_sort(pool, out);
}

lr_status lr_decompose_gtz(lr_pool *pool, lr_decomposition *out, const lr_polys *generators)
{
    return lr_decompose_observed(pool, out, generators, NULL);
}
