/* The residue map over K(a, b, ...). */
#include "core/context.h"
#include "core/sort.h"
#include "solve/solvers.h"

lr_status lr_family_admit(lr_pool *pool, lr_method method)
{
    if (lr_settings_of(pool)->certify)
        return LR_FAIL(pool, LR_ARGUMENT,
                       "with parameters or constants, results are checked at random values and "
                       "cannot be proved; leave out --certify");
    if (LR_BY_DMODULES(method))
        return LR_FAIL(pool, LR_ARGUMENT,
                       "the D-module method needs denominators and a point over Q");
    return LR_OK;
}

static lr_status learn_multiplicity(lr_pool *pool, lr_polys *out, const lr_valuation *at,
                                    bool learning, void *data)
{
    lr_branch *branch = data;
    lr_point point;
    lr_local_ideal ideal;
    lr_polys f;
    (void)out;
    LR_TRY(lr_family_at(pool, &f, branch->family, at));
    LR_TRY(lr_branch_point(pool, &point, branch, at));
    return lr_local_ideal_at(pool, &ideal, &f, point.field, point.coordinates, &branch->plan,
                             learning);
}

static lr_status component_at(lr_pool *pool, lr_component_answer *out, const lr_family *family,
                              const lr_question *q)
{
    lr_exprs generators;
    lr_branch branch;
    bool is_prime = false;
    LR_TRY(lr_place_generators(pool, &generators, q));
    const lr_status status = lr_family_prime(pool, out, family, &generators);
    LR_TRY(status == LR_UNDEFINED && !lr_place_is_point(q) ? LR_OK : status);
    if (status == LR_OK)
        LR_TRY(lr_family_is_prime(pool, &is_prime, family, out));
    if (!is_prime)
        return lr_place_is_no_prime(pool);
    LR_TRY(lr_branch_init(pool, &branch, family, out));
    LR_TRY(lr_at_generic_values(pool, &family->domain, learn_multiplicity, &branch));
    out->multiplicity = branch.plan.multiplicity;
    return LR_OK;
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

lr_status lr_family_map(lr_pool *pool, lr_map_answer *out, const lr_question *q,
                        bool with_operators)
{
    const lr_parametric_system system = lr_parametric_system_of(q);
    const lr_exprs *place = q->at;
    lr_family family;
    lr_component_answer *found, *sorted;
    uint32_t *order;
    *out = (lr_map_answer){.complete = !place};
    LR_TRY(lr_family_admit(pool, q->method));
    LR_TRY(lr_family_init(pool, &family, &system, place ? place : &(lr_exprs){0}));
    if (place) {
        LR_NEW(found, pool, 1);
        LR_TRY(component_at(pool, found, &family, q));
        out->count = found->multiplicity > 0;
    } else {
        LR_TRY(lr_family_components(pool, &found, &out->count, &family));
    }
    LR_TRY(lr_sort_range(pool, &order, out->count, compare_answers, found));
    LR_NEW(sorted, pool, out->count);
    out->components = sorted;
    for (size_t i = 0; i < out->count; i++) {
        lr_branch branch;
        sorted[i] = found[order[i]];
        /* A point, or a prime in one variable, has the same basis in every order. */
        if (q->frame.order != LR_GREVLEX && system.symbols.nvars > 1 && sorted[i].degree > 1)
            return LR_FAIL(pool, LR_ARGUMENT,
                           "with parameters or constants, primes are stated in grevlex only");
        if (!with_operators)
            continue;
        LR_TRY(lr_branch_init(pool, &branch, &family, sorted + i));
        LR_TRY(lr_branch_operator(pool, sorted + i, &branch, false));
    }
    return LR_OK;
}
