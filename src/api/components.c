/* Primary decompositions, and the Noether operators of their components. */
#include "api/residues.h"
#include "groebner/groebner.h"
#include "primdec/primdec.h"
#include "residue/dmodule/dmodule.h"
#include "residue/isolated.h"
#include "weyl/weyl.h"

struct locres_components {
    lr_store *store;
    locres_ring ring;
    lr_decomposition parts; /* in grevlex */
    lr_guarantee guarantee;
};

/* A grevlex basis in the order of the ring. The result may be the basis itself. */
static lr_status basis_in_order(lr_pool *pool, lr_polys *out, const lr_polys *basis,
                                const locres_ring *ring)
{
    const lr_ring inner = lr_ring_of(ring);
    *out = *basis;
    return inner.order == LR_GREVLEX ? LR_OK : lr_change_order(pool, out, &inner, basis);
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
    LR_TRY(lr_check_scalars(ctx, ideal));
    LR_TRY(lr_check_variables(ctx, &ideal->ring));
    LR_NEW(*out, ctx->pool, 1);
    **out =
        (locres_components){.store = ctx->store, .ring = ideal->ring, .guarantee = lr_promise(ctx)};
    LR_TRY(lr_call_keep(ctx, ideal->ring.store));
    return at ? decompose_at(ctx, &(*out)->parts, ideal, at)
              : lr_decompose(ctx->pool, &(*out)->parts, &ideal->list, true);
}

locres_status locres_components_compute(locres_ctx *ctx, locres_components **out,
                                        const locres_polys *ideal, const locres_exprs *at)
{
    return LR_MAKE(ctx, out, ideal, compute_components(ctx, out, ideal, at));
}

static lr_status radical_handle(locres_ctx *ctx, locres_polys **out, const locres_polys *ideal)
{
    lr_polys radical;
    LR_TRY(lr_check_scalars(ctx, ideal));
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
        lr_store_release(components->store);
}

size_t locres_components_count(const locres_components *components)
{
    return components ? components->parts.count : 0;
}

size_t locres_components_degree(const locres_components *components, size_t component)
{
    return component < locres_components_count(components)
               ? components->parts.items[component].degree
               : 0;
}

size_t locres_components_multiplicity(const locres_components *components, size_t component)
{
    return component < locres_components_count(components)
               ? components->parts.items[component].multiplicity
               : 0;
}

static lr_status share_ideal(locres_ctx *ctx, locres_polys **out,
                             const locres_components *components, size_t index, bool primary)
{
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

static lr_status noether_in_order(lr_pool *pool, lr_polys *out, const lr_primary *part,
                                  const locres_ring *ring)
{
    lr_polys prime;
    LR_TRY(lr_noether_operators(pool, out, &part->primary, &part->prime));
    LR_TRY(basis_in_order(pool, &prime, &part->prime, ring));
    for (size_t i = 0; prime.ring.order != LR_GREVLEX && i < out->count; i++)
        LR_TRY(lr_weyl_reduce(pool, &out->items[i], &out->items[i], &prime));
    return LR_OK;
}

static lr_status noether_handle(locres_ctx *ctx, locres_operators **out,
                                const locres_components *components, size_t index)
{
    LR_TRY(lr_check_index(ctx, index, components->parts.count, "component"));
    LR_TRY(lr_operators_handle(ctx, out, &components->ring));
    (*out)->guarantee = LR_MIN(components->guarantee, lr_promise(ctx));
    return noether_in_order(ctx->pool, &(*out)->list, &components->parts.items[index],
                            &components->ring);
}

locres_status locres_components_noether(locres_ctx *ctx, locres_operators **out,
                                        const locres_components *components, size_t component)
{
    return LR_MAKE(ctx, out, components, noether_handle(ctx, out, components, component));
}

/* Makes the list that is written under the prime of a component. */
typedef lr_status (*component_lister)(locres_ctx *ctx, lr_list_report *out, const lr_primary *part,
                                      const locres_ring *ring);

static lr_status list_primary(locres_ctx *ctx, lr_list_report *out, const lr_primary *part,
                              const locres_ring *ring)
{
    lr_polys primary;
    out->title = "primary";
    LR_TRY(basis_in_order(ctx->scratch, &primary, &part->primary, ring));
    return lr_exprs_of_polys(ctx->scratch, &out->items, &primary, 0);
}

static lr_status list_noether(locres_ctx *ctx, lr_list_report *out, const lr_primary *part,
                              const locres_ring *ring)
{
    lr_polys operators;
    out->title = "operators";
    LR_TRY(noether_in_order(ctx->scratch, &operators, part, ring));
    return lr_report_operators(ctx, out, ring, &operators);
}

static lr_status write_components(locres_ctx *ctx, locres_text **out,
                                  const locres_components *components, locres_format format,
                                  component_lister lister)
{
    const size_t count = components->parts.count;
    lr_component_answer *answers;
    lr_list_report *lists;
    LR_NEW(answers, ctx->scratch, count);
    LR_NEW(lists, ctx->scratch, count);
    for (size_t i = 0; i < count; i++) {
        const lr_primary *part = &components->parts.items[i];
        lr_polys prime;
        LR_TRY(basis_in_order(ctx->scratch, &prime, &part->prime, &components->ring));
        LR_TRY(lr_answer_of_prime(ctx->scratch, &answers[i], &prime, part->degree,
                                  part->multiplicity));
        LR_TRY(lister(ctx, &lists[i], part, &components->ring));
    }
    const lr_decomposition_report decomposition = {count, answers, lists};
    const lr_answer report = {.frame = components->ring.frame,
                              .guarantee = LR_MIN(components->guarantee, lr_promise(ctx)),
                              .decomposition = &decomposition};
    return lr_text_of_report(ctx, out, &report, format);
}

locres_status locres_components_write(locres_ctx *ctx, locres_text **out,
                                      const locres_components *components, locres_format format)
{
    return LR_MAKE(ctx, out, components,
                   write_components(ctx, out, components, format, list_primary));
}

locres_status locres_components_write_noether(locres_ctx *ctx, locres_text **out,
                                              const locres_components *components,
                                              locres_format format)
{
    return LR_MAKE(ctx, out, components,
                   write_components(ctx, out, components, format, list_noether));
}
