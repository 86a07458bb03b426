/* Primary decompositions, and the Noether operators of their components. */
#include "api/layers.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/dmodule/dmodule.h"
#include "residue/isolated.h"

struct locres_components {
    lr_storage *store;
    locres_ring ring;
    bool over_q;
    lr_decomposition parts;        /* if so; in grevlex */
    lr_decomposition_report trees; /* if not; with the primary ideals */
    lr_guarantee guarantee;
};

static lr_status basis_in_order(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                const locres_ring *ring)
{
    const lr_ring inner = lr_ring_of(ring);
    return lr_basis_in_order(pool, out, basis, &inner);
}

static lr_status components_handle(locres_ctx *ctx, locres_components **out,
                                   const locres_ring *ring, bool over_q)
{
    LR_TRY(lr_check_variables(ctx, ring));
    LR_NEW(*out, ctx->pool, 1);
    **out = (locres_components){
        .store = ctx->store, .ring = *ring, .over_q = over_q, .guarantee = lr_promise(ctx)};
    return lr_call_keep(ctx, ring->store);
}

static lr_status decompose_at(locres_ctx *ctx, lr_decomposition *out, const locres_polys *ideal,
                              const locres_exprs *at)
{
    lr_primary *part;
    lr_polys generators;
    LR_NEW(part, ctx->pool, 1);
    LR_TRY(lr_check_rings(ctx, &at->ring, &ideal->ring));
    LR_TRY(lr_place_prime(ctx->pool, &part->prime, &part->degree,
                          &(lr_question){.frame = at->ring.frame, .at = &at->list}));
    LR_TRY(lr_polys_convert(ctx->scratch, &generators, &part->prime.ring, &ideal->list));
    lr_polys_absorb(ctx->pool, &generators);
    LR_TRY(lr_local_multiplicity(ctx->scratch, &part->multiplicity, &generators, &part->prime));
    *out = (lr_decomposition){part->multiplicity > 0, part};
    if (out->count == 0)
        return LR_OK;
    size_t zeros;
    LR_TRY(lr_local_primary(ctx->pool, &part->primary, &generators, &part->prime));
    LR_TRY(lr_count_zeros(ctx->scratch, &zeros, &part->primary));
    if (zeros != part->degree * part->multiplicity)
        return LR_FAIL(ctx->pool, LR_INTERNAL, "a primary ideal has the wrong multiplicity");
    return LR_OK;
}

static lr_status compute_components(locres_ctx *ctx, locres_components **out,
                                    const locres_polys *ideal, const locres_exprs *at)
{
    LR_TRY(lr_check_scalars(ctx, ideal->rank));
    LR_TRY(components_handle(ctx, out, &ideal->ring, true));
    return at ? decompose_at(ctx, &(*out)->parts, ideal, at)
              : lr_decompose(ctx->pool, &(*out)->parts, &ideal->list, true);
}

locres_status locres_components_compute(locres_ctx *ctx, locres_components **out,
                                        const locres_polys *ideal, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, ideal, compute_components(ctx, out, ideal, at));
}

static lr_status decompose_exprs(locres_ctx *ctx, locres_components **out,
                                 const locres_exprs *ideal, const locres_exprs *at)
{
    lr_question q = lr_question_on(ctx, ideal);
    locres_polys rational;
    LR_TRY(lr_check_layer_input(ctx, ideal, false));
    LR_TRY(lr_take_part(ctx, &q.at, at, &ideal->ring));
    if (lr_layer_is_over_q(&q.frame, &ideal->list) && lr_is_over_q(&q)) {
        LR_TRY(lr_borrow_as_polys(ctx, &rational, ideal));
        return compute_components(ctx, out, &rational, at);
    }
    LR_TRY(components_handle(ctx, out, &ideal->ring, false));
    return lr_solve_components(ctx->pool, &(*out)->trees, &q);
}

locres_status locres_exprs_decompose(locres_ctx *ctx, locres_components **out,
                                     const locres_exprs *ideal, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, ideal, decompose_exprs(ctx, out, ideal, at));
}

static lr_status radical_handle(locres_ctx *ctx, locres_polys **out, const locres_polys *ideal)
{
    lr_polys radical;
    LR_TRY(lr_check_scalars(ctx, ideal->rank));
    LR_TRY(lr_check_variables(ctx, &ideal->ring));
    LR_TRY(lr_radical(ctx->pool, &radical, &ideal->list));
    LR_TRY(lr_result_handle(ctx, out, &ideal->ring, 0, "basis"));
    (*out)->is_basis = true;
    return basis_in_order(ctx->pool, &(*out)->list, &radical, &ideal->ring);
}

locres_status locres_polys_radical(locres_ctx *ctx, locres_polys **out, const locres_polys *ideal)
{
    return LR_MAKE(ctx, out, ideal, radical_handle(ctx, out, ideal));
}

void locres_components_free(locres_components *components)
{
    if (components)
        lr_storage_release(components->store);
}

size_t locres_components_count(const locres_components *components)
{
    return components ? components->parts.count + components->trees.count : 0;
}

size_t locres_components_degree(const locres_components *components, size_t component)
{
    if (component >= locres_components_count(components))
        return 0;
    return components->over_q ? components->parts.items[component].degree
                              : components->trees.components[component].degree;
}

size_t locres_components_multiplicity(const locres_components *components, size_t component)
{
    if (component >= locres_components_count(components))
        return 0;
    return components->over_q ? components->parts.items[component].multiplicity
                              : components->trees.components[component].multiplicity;
}

static lr_status share_ideal(locres_ctx *ctx, locres_polys **out,
                             const locres_components *components, size_t index, bool primary)
{
    LR_TRY(components->over_q ? LR_OK : lr_not_over_q(ctx));
    LR_TRY(lr_check_index(ctx, index, components->parts.count, "component"));
    const lr_primary *part = &components->parts.items[index];
    LR_TRY(lr_result_handle(ctx, out, &components->ring, 0, "basis"));
    (*out)->is_basis = true;
    (*out)->guarantee = LR_MIN(components->guarantee, lr_promise(ctx));
    LR_TRY(lr_call_keep(ctx, components->store));
    return basis_in_order(ctx->pool, &(*out)->list, primary ? &part->primary : &part->prime,
                          &components->ring);
}

locres_status locres_components_prime(locres_ctx *ctx, locres_polys **out,
                                      const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, share_ideal(ctx, out, components, component, false));
}

locres_status locres_components_primary(locres_ctx *ctx, locres_polys **out,
                                        const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, share_ideal(ctx, out, components, component, true));
}

/* The trees of a prime and of its primary ideal. They refer to the components. */
static lr_status component_as_trees(lr_pool *pool, lr_component_answer *out,
                                    lr_list_report *primary, const locres_components *components,
                                    size_t index)
{
    lr_polys basis;
    if (!components->over_q) {
        *out = components->trees.components[index];
        if (primary)
            *primary = components->trees.lists[index];
        return LR_OK;
    }
    const lr_primary *part = &components->parts.items[index];
    LR_TRY(basis_in_order(pool, &basis, &part->prime, &components->ring));
    LR_TRY(lr_answer_of_prime(pool, out, &basis, part->degree, part->multiplicity));
    if (!primary)
        return LR_OK;
    *primary = (lr_list_report){.title = "primary"};
    LR_TRY(basis_in_order(pool, &basis, &part->primary, &components->ring));
    return lr_exprs_of_polys(pool, &primary->items, &basis, 0);
}

static lr_status share_ideal_trees(locres_ctx *ctx, locres_exprs **out,
                                   const locres_components *components, size_t index, bool primary)
{
    lr_component_answer answer;
    lr_list_report list;
    LR_TRY(lr_check_index(ctx, index, locres_components_count(components), "component"));
    LR_TRY(component_as_trees(ctx->pool, &answer, primary ? &list : NULL, components, index));
    LR_TRY(lr_exprs_handle(ctx, out, &components->ring, primary ? &list.items : &answer.prime));
    (*out)->title = "basis";
    (*out)->guarantee = LR_MIN(components->guarantee, lr_promise(ctx));
    return lr_call_keep(ctx, components->store);
}

locres_status locres_components_prime_exprs(locres_ctx *ctx, locres_exprs **out,
                                            const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, share_ideal_trees(ctx, out, components, component, false));
}

locres_status locres_components_primary_exprs(locres_ctx *ctx, locres_exprs **out,
                                              const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, share_ideal_trees(ctx, out, components, component, true));
}

static lr_status noether_handle(locres_ctx *ctx, locres_operators **out,
                                const locres_components *components, size_t index)
{
    LR_TRY(components->over_q ? LR_OK : lr_not_over_q(ctx));
    LR_TRY(lr_check_index(ctx, index, components->parts.count, "component"));
    LR_TRY(lr_operators_handle(ctx, out, &components->ring));
    (*out)->guarantee = LR_MIN(components->guarantee, lr_promise(ctx));
    const lr_ring inner = lr_ring_of(&components->ring);
    return lr_noether_in_order(ctx->pool, &(*out)->list, &components->parts.items[index], &inner);
}

locres_status locres_components_noether(locres_ctx *ctx, locres_operators **out,
                                        const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, noether_handle(ctx, out, components, component));
}

static lr_status list_noether(locres_ctx *ctx, lr_list_report *out,
                              const locres_components *components, size_t index)
{
    const lr_ring inner = lr_ring_of(&components->ring);
    const lr_decomposition_report *trees = &components->trees;
    lr_polys operators;
    if (components->over_q) {
        LR_TRY(
            lr_noether_in_order(ctx->scratch, &operators, &components->parts.items[index], &inner));
        LR_TRY(lr_report_operators(ctx, out, &components->ring, &operators));
    } else {
        LR_TRY(lr_solve_noether(ctx->scratch, out, &components->ring.frame,
                                &trees->components[index].prime, &trees->lists[index].items));
    }
    out->title = "operators";
    return LR_OK;
}

static lr_status write_components(locres_ctx *ctx, locres_text **out,
                                  const locres_components *components, locres_format format,
                                  bool noether)
{
    const size_t count = locres_components_count(components);
    lr_component_answer *answers;
    lr_list_report *lists;
    LR_NEW(answers, ctx->scratch, count);
    LR_NEW(lists, ctx->scratch, count);
    for (size_t i = 0; i < count; i++) {
        LR_TRY(component_as_trees(ctx->scratch, answers + i, noether ? NULL : lists + i, components,
                                  i));
        if (noether)
            LR_TRY(list_noether(ctx, lists + i, components, i));
    }
    const lr_decomposition_report decomposition = {count, answers, lists};
    const lr_answer report = {.frame = components->ring.frame,
                              .guarantee = LR_MIN(components->guarantee, lr_promise(ctx)),
                              .decomposition = &decomposition};
    return lr_text_of_answer(ctx, out, &report, &components->ring, format);
}

locres_status locres_components_write(locres_ctx *ctx, locres_text **out,
                                      const locres_components *components, locres_format format)
{
    return LR_MAKE(ctx, out, components, write_components(ctx, out, components, format, false));
}

locres_status locres_components_write_noether(locres_ctx *ctx, locres_text **out,
                                              const locres_components *components,
                                              locres_format format)
{
    return LR_MAKE(ctx, out, components, write_components(ctx, out, components, format, true));
}
