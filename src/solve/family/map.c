/* The residue map over K(a, b, ...). */
#include "core/context.h"
#include "core/sort.h"
#include "parametric/pieces.h"
#include "solve/solvers.h"

static lr_status learn_multiplicity(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    (void)out;
    (void)learning;
    return lr_branch_multiplicity(pool, data, at);
}

/* Inverts the value of some denominator. */
static lr_status show_to_be_no_zero(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    (void)out;
    (void)learning;
    const lr_branch *branch = data;
    lr_point point;
    void *values;
    LR_TRY(lr_branch_point(pool, &point, branch, at));
    LR_TRY(lr_formulas_at_point(pool, &values, &branch->family->denominators, at, &point));
    for (size_t i = 0; i < branch->family->denominators.count; i++) {
        void *value = lr_at(point.field, values, i);
        if (!lr_vector_is_zero(point.field, value, 1))
            return point.field->invert(pool, point.field, value, value);
    }
    return LR_FAIL(pool, LR_INTERNAL, "a zero was taken for none");
}

lr_status lr_family_place(lr_pool *pool, lr_component_answer *out, const lr_family *family,
                          const lr_question *q)
{
    lr_exprs generators;
    bool is_prime = false;
    LR_TRY(lr_place_generators(pool, &generators, q));
    const lr_status status = lr_family_prime(pool, out, family, &generators);
    LR_TRY(status == LR_UNDEFINED && !lr_place_is_point(q) ? LR_OK : status);
    if (status == LR_OK)
        LR_TRY(lr_family_is_prime(pool, &is_prime, family, out));
    return is_prime ? LR_OK : lr_place_is_no_prime(pool);
}

static lr_status component_at(lr_pool *pool, lr_component_answer *out, const lr_family *family,
                              const lr_question *q)
{
    lr_branch branch;
    LR_TRY(lr_family_place(pool, out, family, q));
    LR_TRY(lr_branch_init(pool, &branch, family, out));
    LR_TRY(lr_at_generic_values(pool, &family->domain, learn_multiplicity, &branch));
    out->multiplicity = branch.plan.multiplicity;
    return out->multiplicity == 0 && family->exact
               ? lr_run_exactly(pool, &family->domain, show_to_be_no_zero, &branch, NULL)
               : LR_OK;
}

static int compare_answers(const void *data, uint32_t i, uint32_t j)
{
    const lr_component_answer *a = (const lr_component_answer *)data + i,
                              *b = (const lr_component_answer *)data + j;
    int order = 0;
    if (a->degree != b->degree)
        return a->degree < b->degree ? -1 : 1;
    if (a->multiplicity != b->multiplicity)
        return a->multiplicity < b->multiplicity ? -1 : 1;
    for (size_t t = 0; order == 0 && t < LR_MIN(a->prime.count, b->prime.count); t++)
        order = lr_expr_compare(a->prime.items[t], b->prime.items[t]);
    return order;
}

lr_status lr_family_decompose(lr_pool *pool, lr_component_answer **out, size_t *count,
                              const lr_family *family, const lr_question *q)
{
    lr_component_answer *found;
    uint32_t *order;
    if (q->at) {
        LR_NEW(*out, pool, 1);
        LR_TRY(component_at(pool, *out, family, q));
        *count = (*out)->multiplicity > 0;
        return LR_OK;
    }
    LR_TRY(lr_components_by_pieces(pool, &found, count, family));
    LR_TRY(lr_sort_range(pool, &order, *count, compare_answers, found));
    LR_NEW(*out, pool, *count);
    for (size_t i = 0; i < *count; i++) {
        const lr_component_answer *c = found + order[i];
        (*out)[i] = *c;
        /* An exact run ties a point to its prime. */
        if (c->degree == 1 ? family->exact : family->order != LR_GREVLEX)
            LR_TRY(lr_family_prime(pool, *out + i, family, &c->prime));
    }
    return LR_OK;
}

static lr_status require_own_map_right(lr_pool *pool, const lr_map_answer *map,
                                       const lr_question *q)
{
    lr_question claim = *q;
    claim.known = &(lr_map_report){.denominators = q->denominators, .answer = *map};
    const lr_status status = lr_require_right_map(pool, &claim, map->proved);
    if (status != LR_UNDEFINED)
        return status;
    return LR_FAIL(pool, LR_INTERNAL, "the map failed its certificate: %s",
                   lr_pool_context(pool)->message);
}

lr_status lr_family_map(lr_pool *pool, lr_map_answer *out, const lr_question *q,
                        bool with_operators)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    lr_family family;
    lr_component_answer *components;
    *out = (lr_map_answer){.complete = !q->at, .proved = lr_settings_of(pool)->certify};
    LR_TRY(lr_family_with_atoms(pool, &family, &system, q->at ? q->at : &(lr_exprs){0},
                                q->frame.order));
    LR_TRY(lr_family_decompose(pool, &components, &out->count, &family, q));
    out->components = components;
    const bool certified = family.exact || LR_BY_DMODULES(q->method);
    if (with_operators || certified)
        LR_TRY(lr_family_operators(pool, components, out->count, &family, q->method));
    return certified ? require_own_map_right(pool, out, q) : LR_OK;
}
