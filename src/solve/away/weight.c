/* The operator phi -> T(w phi) has the moments T(w z^a), which are sums of those of T. */
#include "expr/expand.h"
#include "solve/away/cleared.h"

typedef struct {
    lr_branch branch;
    lr_formula weight;
    bool inverse;
    const lr_exp *orders; /* of the result */
} weighing;

/* The moments of phi -> T(w phi), for w in the local coordinates. */
static lr_status contract_moments(lr_pool *pool, lr_poly *moments, const lr_poly *w)
{
    const lr_ring *ring = &moments->ring;
    const lr_field *k = ring->field;
    LR_SCRATCH(scratch, pool);
    lr_builder builder;
    lr_exp *m;
    void *products;
    LR_TRY(lr_builder_init(scratch, &builder, ring));
    LR_NEW(m, scratch, lr_ring_width(ring));
    LR_NEW_VECTOR(products, scratch, k, moments->length);
    for (size_t j = 0; j < w->length; j++) {
        lr_vector_copy(k, products, moments->coefficients, moments->length);
        k->scale(k, products, lr_poly_coefficient(w, j), moments->length);
        for (size_t i = 0; i < moments->length; i++)
            if (lr_monomial_divides(ring, lr_poly_monomial(w, j), lr_poly_monomial(moments, i))) {
                lr_monomial_div(ring, m, lr_poly_monomial(moments, i), lr_poly_monomial(w, j));
                LR_TRY(lr_builder_add_term(&builder, lr_get(k, products, i), m));
            }
        LR_TRY(lr_checkpoint(pool));
    }
    LR_TRY(lr_builder_finish(pool, moments, &builder));
    return lr_pool_end(scratch);
}

/* Those of T(phi / w), by long division: each round lowers the order of what is left. */
static lr_status divide_moments(lr_pool *pool, lr_poly *moments, const lr_poly *w)
{
    const lr_field *k = w->ring.field;
    lr_poly rest = *moments, part;
    void *inverse;
    if (w->length == 0 || LR_DEGREE(&w->ring, lr_poly_monomial(w, w->length - 1)) > 0)
        return lr_zero_divisor(pool);
    LR_NEW_VECTOR(inverse, pool, k, 1);
    LR_TRY(k->invert(pool, k, inverse, lr_poly_coefficient(w, w->length - 1)));
    *moments = lr_poly_zero(&w->ring);
    while (rest.length > 0) {
        LR_TRY(lr_poly_mul_term(pool, &part, inverse, NULL, &rest));
        LR_TRY(lr_poly_add(pool, moments, moments, &part));
        LR_TRY(contract_moments(pool, &part, w));
        LR_TRY(lr_poly_sub(pool, &rest, &rest, &part));
    }
    return LR_OK;
}

static lr_status weigh_moments(lr_pool *pool, lr_poly *moments, const lr_product *w,
                               const void *point, bool inverse)
{
    for (size_t i = 0; i < w->bases.count; i++) {
        lr_poly local;
        LR_TRY(lr_poly_translate(pool, &local, &moments->ring, w->bases.items + i, point,
                                 lr_poly_degree(moments)));
        for (uint32_t j = 0; j < w->exponents[i]; j++)
            LR_TRY((inverse ? divide_moments : contract_moments)(pool, moments, &local));
    }
    return LR_OK;
}

static lr_status weighed_at_values(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                   bool learning, void *data)
{
    weighing *w = data;
    lr_point point;
    lr_poly moments;
    lr_formula weight;
    LR_TRY(lr_branch_moments(pool, &point, &moments, &w->branch, at, learning));
    LR_TRY(lr_formula_at(pool, &weight, &w->weight, at));
    LR_TRY(weigh_moments(pool, &moments, &weight.top, point.coordinates, w->inverse));
    if (learning)
        w->orders = moments.monomials;
    LR_TRY(lr_scale_by_factorials(pool, &moments, true));
    return lr_branch_normal_forms(pool, out, &w->branch, at, &point, moments.coefficients,
                                  moments.length);
}

static lr_status weigh_component(lr_pool *pool, lr_component_answer *c, const lr_frame *frame,
                                 const lr_expr *weight, bool inverse)
{
    const lr_parametric_system system = {
        .symbols = frame->symbols, .minimal = frame->minimal, .denominators = c->prime};
    weighing w = {.inverse = inverse};
    lr_family family;
    lr_exprs trees = {0};
    LR_TRY(lr_exprs_push(pool, &trees, weight));
    LR_TRY(lr_exprs_append(pool, &trees, &c->coefficients));
    LR_TRY(lr_family_with_atoms(pool, &family, &system, &trees, frame->order));
    LR_TRY(lr_branch_init(pool, &w.branch, &family, c));
    LR_TRY(lr_branch_adopt(pool, &w.branch, c));
    LR_TRY(lr_formula_init(pool, &w.weight, &family.domain, weight));
    LR_TRY(lr_rebuild_checked(pool, &c->coefficients, &family.domain, "operator", weighed_at_values,
                              &w));
    c->orders = w.orders;
    return LR_OK;
}

/* The operators of the trees, for a map over Q. */
static lr_status follow_trees(lr_pool *pool, lr_map_report *map)
{
    lr_map *rational;
    LR_NEW(rational, pool, 1);
    *rational = *map->rational;
    LR_NEW(rational->components, pool, rational->count);
    for (size_t i = 0; i < rational->count; i++) {
        const lr_component_answer *from = map->answer.components + i;
        lr_component *c = rational->components + i;
        lr_polys coefficients;
        *c = map->rational->components[i];
        const size_t words = from->coefficients.count * lr_ring_width(&c->prime.ring);
        LR_TRY(lr_exprs_expand(pool, &coefficients, &c->prime.ring, &from->coefficients, 0));
        c->op = (lr_operator){coefficients.count, NULL, coefficients.items};
        LR_NEW(c->op.orders, pool, words);
        for (size_t j = 0; j < words; j++)
            c->op.orders[j] = from->orders[j];
    }
    map->rational = rational;
    return lr_answer_of_map(pool, &map->answer, rational);
}

lr_status lr_weigh_map(lr_pool *pool, lr_map_report *map, const lr_frame *frame,
                       const lr_expr *weight, bool inverse)
{
    lr_component_answer *components;
    if (!weight || map->without_operators)
        return LR_OK;
    LR_NEW(components, pool, map->answer.count);
    for (size_t i = 0; i < map->answer.count; i++) {
        components[i] = map->answer.components[i];
        if (components[i].coefficients.count == 0)
            return LR_FAIL(pool, LR_UNDEFINED, "component %zu has no operator", i + 1);
        LR_TRY(weigh_component(pool, components + i, frame, weight, inverse));
    }
    map->answer.components = components;
    if (lr_is_parametric(&frame->symbols, &(lr_exprs){1, 1, &weight}))
        map->rational = NULL;
    return map->rational ? follow_trees(pool, map) : LR_OK;
}
