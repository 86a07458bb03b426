#include "residue/certificate.h"

#include "arith/lifting/lift.h"
#include "core/limits.h"
#include "residue/duality/bezoutian.h"
#include "residue/duality/laurent.h"
#include "residue/duality/simple.h"
#include "residue/point.h"

/* R sees only the monomials that divide one with a nonzero moment, so we work modulo all others. */
typedef struct {
    lr_quotient visible;
    void *moments; /* of the visible monomials, and then a 0 for the rest */
    void *value, *work;
    uint32_t *products;
} linear_form;

static lr_status linear_form_init(lr_pool *pool, linear_form *r, const lr_poly *moments)
{
    const lr_field *k = moments->ring.field;
    const lr_ring ring = {k, moments->ring.nvars, LR_LOCAL, 0};
    lr_table divisors;
    uint32_t id;
    LR_TRY(lr_table_init(pool, &divisors, &ring));
    for (size_t i = 0; i < moments->length; i++)
        LR_TRY(lr_table_insert(&divisors, &id, lr_poly_monomial(moments, i)));
    for (uint32_t m = 0; m < divisors.count; m++)
        for (uint32_t var = 0; var < ring.nvars; var++)
            if (lr_table_monomial(&divisors, m)[var])
                LR_TRY(lr_table_step(&divisors, &id, m, var, -1));
    LR_TRY(lr_quotient_by_monomials(pool, &r->visible, &divisors));
    LR_NEW_VECTOR(r->moments, pool, k, divisors.count + 1);
    LR_NEW_VECTOR(r->work, pool, k, divisors.count);
    LR_NEW_VECTOR(r->value, pool, k, 1);
    LR_NEW(r->products, pool, divisors.count);
    for (size_t i = 0; i < moments->length; i++) {
        id = lr_table_find(&r->visible.table, lr_poly_monomial(moments, i));
        lr_vector_copy(k, lr_at(k, r->moments, id), lr_poly_coefficient(moments, i), 1);
    }
    return LR_OK;
}

/* out += R(g times visible monomial a). */
static void apply_to_multiple(linear_form *r, void *out, const lr_sparse *g, uint32_t a)
{
    const lr_quotient *q = &r->visible;
    const lr_table *table = &q->table;
    const lr_exp *m = lr_table_monomial(table, a), room = q->top_degree - LR_DEGREE(&q->ring, m);
    lr_sparse multiple = {0, r->products, g->values};
    for (; multiple.length < g->length; multiple.length++) {
        const uint32_t b = g->at[multiple.length];
        if (LR_DEGREE(&q->ring, lr_table_monomial(table, b)) > room)
            break;
        const uint32_t id = lr_table_find_product(table, m, lr_table_monomial(table, b),
                                                  table->hashes[a] + table->hashes[b]);
        r->products[multiple.length] = (uint32_t)LR_MIN(id, q->dimension);
    }
    lr_sparse_dot(q->ring.field, out, &multiple, r->moments, r->work);
}

/* Clears `*holds` unless R vanishes on all multiples of the series with these coordinates. */
static lr_status require_annihilated(lr_pool *pool, bool *holds, linear_form *r,
                                     const void *coordinates)
{
    const lr_field *k = r->visible.ring.field;
    lr_sparse g;
    LR_TRY(lr_sparse_from_dense(pool, &g, k, coordinates, r->visible.dimension));
    for (uint32_t a = 0; *holds && a < r->visible.dimension; a++) {
        lr_vector_zero(k, r->value, 1);
        apply_to_multiple(r, r->value, &g, a);
        *holds = lr_vector_is_zero(k, r->value, 1);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status check_bezoutian(lr_pool *pool, bool *holds, linear_form *r,
                                 const lr_polys *shifted, size_t multiplicity)
{
    const lr_field *k = r->visible.ring.field;
    lr_tensor d;
    void *g_less_one, *excess;
    LR_TRY(lr_bezoutian(pool, &d, &r->visible, shifted));
    LR_NEW_VECTOR(g_less_one, pool, k, r->visible.dimension);
    LR_NEW_VECTOR(excess, pool, k, 1);
    k->set_int(k, g_less_one, -1);
    k->set_int(k, excess, -(int32_t)multiplicity);
    for (size_t i = 0; i < d.count; i++) {
        lr_sparse_dot(k, lr_at(k, g_less_one, d.w[i]), d.rows + i, r->moments, r->work);
        apply_to_multiple(r, excess, d.rows + i, d.w[i]);
        LR_TRY(lr_checkpoint(pool));
    }
    *holds = lr_vector_is_zero(k, excess, 1);
    return require_annihilated(pool, holds, r, g_less_one);
}

/* Over any field k: whether the moments (residue/point.h) are those of f at the point, with this
 * multiplicity. f is over Q, k or its base. */
static lr_status certify_moments(lr_pool *pool, bool *holds, const lr_poly *moments,
                                 size_t multiplicity, const lr_polys *f, const void *point)
{
    /* The order of a residue operator is less than the multiplicity. */
    *holds = moments->length && lr_poly_degree(moments) < multiplicity &&
             multiplicity <= LR_MAX_DIMENSION;
    if (!*holds)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    linear_form r;
    void *coordinates;
    LR_TRY(linear_form_init(scratch, &r, moments));
    LR_NEW_VECTOR(coordinates, scratch, moments->ring.field, r.visible.dimension);
    lr_polys shifted;
    LR_TRY(lr_polys_translate(scratch, &shifted, &r.visible.ring, f, point,
                              2 * r.visible.top_degree + 1));
    for (size_t i = 0; *holds && i < f->count; i++) {
        LR_TRY(lr_quotient_coordinates(&r.visible, coordinates, shifted.items + i));
        LR_TRY(require_annihilated(scratch, holds, &r, coordinates));
    }
    if (*holds)
        LR_TRY(check_bezoutian(scratch, holds, &r, &shifted, multiplicity));
    return lr_pool_end(scratch);
}

/* In one variable, where f = z^m u, the two conditions say that the moments from z^(m-1) downwards
 * are the series 1/u. */
static lr_status certify_in_one_variable(lr_pool *pool, bool *holds, const lr_poly *moments,
                                         size_t multiplicity, const lr_product *f,
                                         const lr_point *point)
{
    const lr_field *k = point->field;
    lr_laurent series, inverse = {.length = multiplicity};
    *holds = moments->length && (size_t)lr_poly_degree(moments) + 1 == multiplicity &&
             multiplicity <= LR_MAX_DIMENSION;
    if (!*holds)
        return LR_OK;
    LR_NEW_VECTOR(inverse.terms, pool, k, multiplicity);
    for (size_t i = 0; i < moments->length; i++)
        lr_vector_copy(k,
                       lr_at(k, inverse.terms, multiplicity - 1 - lr_poly_monomial(moments, i)[0]),
                       lr_poly_coefficient(moments, i), 1);
    LR_TRY(lr_laurent_of_product(pool, &series, f, 1, point, multiplicity));
    LR_TRY(lr_laurent_mul(pool, &series, k, &inverse, multiplicity));
    k->set_int(k, inverse.terms, 1);
    *holds = series.order == (int64_t)multiplicity &&
             lr_vector_equal(k, series.terms, inverse.terms, 1) &&
             lr_vector_is_zero(k, lr_at(k, series.terms, 1), multiplicity - 1);
    return LR_OK;
}

typedef struct {
    const lr_system *system;
    const lr_polys *expanded;
    const lr_component *component;
    bool holds;
} component_claim;

static bool is_simple(const component_claim *claim)
{
    const lr_component *component = claim->component;
    return claim->system->ring.field == &lr_rationals && claim->expanded->count &&
           component->multiplicity == 1 && component->op.length == 1 &&
           !LR_DEGREE(&component->prime.ring, component->op.orders);
}

static lr_status certify_over(lr_pool *pool, const lr_field *base, void *data)
{
    component_claim *claim = data;
    const lr_component *component = claim->component;
    lr_point point;
    lr_poly moments;
    if (is_simple(claim))
        return lr_simple_check(pool, &claim->holds, base, claim->expanded, &component->prime,
                               component->op.coefficients);
    LR_TRY(lr_point_init(pool, &point, &component->prime, base));
    LR_TRY(lr_operator_to_moments(pool, &moments, &component->op, &point));
    if (moments.length < component->op.length && base != &lr_rationals)
        return lr_zero_divisor(pool);
    if (claim->system->ring.nvars == 1)
        return certify_in_one_variable(pool, &claim->holds, &moments, component->multiplicity,
                                       claim->system->denominators, &point);
    return certify_moments(pool, &claim->holds, &moments, component->multiplicity, claim->expanded,
                           point.coordinates);
}

lr_status lr_certify_component(lr_pool *pool, bool *holds, const lr_system *system,
                               const lr_polys *expanded, const lr_component *component, bool exact)
{
    LR_SCRATCH(scratch, pool);
    component_claim claim = {system, expanded, component, false};
    LR_TRY(exact ? certify_over(scratch, system->ring.field, &claim)
                 : lr_at_random_prime(scratch, certify_over, &claim));
    *holds = claim.holds;
    return lr_pool_end(scratch);
}
