/* Ideals and modules: Gröbner bases, what they decide, and syzygies. */
#include "api/handles.h"
#include "core/limits.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"
#include "syzygy/syzygy.h"

lr_status lr_result_handle(locres_ctx *ctx, locres_polys **out, const locres_ring *ring,
                           uint32_t rank, const char *title)
{
    LR_TRY(lr_polys_handle(ctx, out, ring, rank));
    (*out)->title = title;
    (*out)->guarantee = lr_promise(ctx);
    return LR_OK;
}

lr_status lr_basis_of(locres_ctx *ctx, lr_polys *out, const locres_polys *module)
{
    if (!module->is_basis || module->guarantee < lr_promise(ctx))
        return lr_groebner(ctx->scratch, out, &module->list);
    *out = module->list;
    return LR_OK;
}

static lr_status make_basis(locres_ctx *ctx, locres_polys **out, const locres_polys *module,
                            bool by_f4)
{
    LR_TRY(lr_result_handle(ctx, out, &module->ring, module->rank, "basis"));
    (*out)->is_basis = true;
    if (by_f4)
        return lr_groebner(ctx->pool, &(*out)->list, &module->list);
    (*out)->guarantee = LR_PROVED;
    return lr_buchberger(ctx->pool, &(*out)->list, &module->list);
}

locres_status locres_polys_groebner(locres_ctx *ctx, locres_polys **out, const locres_polys *module)
{
    return LR_MAKE(ctx, out, module, make_basis(ctx, out, module, true));
}

locres_status locres_polys_buchberger(locres_ctx *ctx, locres_polys **out,
                                      const locres_polys *module)
{
    return LR_MAKE(ctx, out, module, make_basis(ctx, out, module, false));
}

static lr_status reduce_polys(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                              const locres_polys *module)
{
    lr_polys basis;
    LR_TRY(lr_check_alike(ctx, polys, module));
    LR_TRY(lr_basis_of(ctx, &basis, module));
    LR_TRY(lr_result_handle(ctx, out, &polys->ring, polys->rank, "remainders"));
    return lr_normal_forms(ctx->pool, &(*out)->list, &polys->list, &basis);
}

locres_status locres_polys_reduce(locres_ctx *ctx, locres_polys **out, const locres_polys *polys,
                                  const locres_polys *module)
{
    return LR_MAKE(ctx, out, polys && module, reduce_polys(ctx, out, polys, module));
}

static lr_status ideal_basis(locres_ctx *ctx, lr_polys *out, const locres_polys *ideal)
{
    LR_TRY(lr_check_scalars(ctx, ideal->rank));
    return lr_basis_of(ctx, out, ideal);
}

static lr_status dimension_of_ideal(locres_ctx *ctx, int *out, const locres_polys *ideal)
{
    lr_polys basis;
    int64_t dimension;
    LR_TRY(ideal_basis(ctx, &basis, ideal));
    LR_TRY(lr_krull_dimension(ctx->scratch, &dimension, &basis));
    *out = (int)dimension;
    return LR_OK;
}

locres_status locres_polys_dimension(locres_ctx *ctx, int *out, const locres_polys *ideal)
{
    return LR_CALL(ctx, out && ideal, dimension_of_ideal(ctx, out, ideal));
}

lr_status lr_check_generators(locres_ctx *ctx, size_t count)
{
    if (count == 0)
        return LR_FAIL(ctx->pool, LR_ARGUMENT, "there must be at least one generator");
    return lr_check_limit(ctx, count, LR_MAX_DIMENSION, "the generators pass");
}

/* A list of vectors with an entry for each generator. */
static lr_status combinations_handle(locres_ctx *ctx, locres_polys **out,
                                     const locres_polys *generators, const char *title)
{
    LR_TRY(lr_check_generators(ctx, generators->list.count));
    return lr_result_handle(ctx, out, &generators->ring, (uint32_t)generators->list.count, title);
}

static lr_status find_relations(locres_ctx *ctx, locres_polys **out, const locres_polys *generators,
                                const locres_polys *module)
{
    LR_TRY(combinations_handle(ctx, out, generators, "syzygies"));
    (*out)->is_basis = true;
    if (!module)
        return lr_syzygies(ctx->pool, &(*out)->list, &generators->list);
    LR_TRY(lr_check_alike(ctx, generators, module));
    return lr_kernel_modulo(ctx->pool, &(*out)->list, &generators->list, &module->list);
}

locres_status locres_polys_syzygies(locres_ctx *ctx, locres_polys **out,
                                    const locres_polys *generators, const locres_polys *module)
{
    return LR_MAKE(ctx, out, generators, find_relations(ctx, out, generators, module));
}

static lr_status express_targets(locres_ctx *ctx, locres_polys **out, const locres_polys *targets,
                                 const locres_polys *generators)
{
    LR_TRY(lr_check_alike(ctx, targets, generators));
    LR_TRY(combinations_handle(ctx, out, generators, "cofactors"));
    return lr_cofactors(ctx->pool, &(*out)->list, &targets->list, &generators->list);
}

locres_status locres_polys_cofactors(locres_ctx *ctx, locres_polys **out,
                                     const locres_polys *targets, const locres_polys *generators)
{
    return LR_MAKE(ctx, out, targets && generators, express_targets(ctx, out, targets, generators));
}

static lr_status quotient_by_ideal(locres_ctx *ctx, lr_quotient *out, const locres_polys *ideal)
{
    lr_polys *basis;
    LR_NEW(basis, ctx->scratch, 1);
    LR_TRY(ideal_basis(ctx, basis, ideal));
    return lr_quotient_init(ctx->scratch, out, basis);
}

static lr_status list_standard_monomials(locres_ctx *ctx, locres_polys **out,
                                         const locres_polys *ideal)
{
    lr_quotient q;
    LR_TRY(quotient_by_ideal(ctx, &q, ideal));
    LR_TRY(lr_result_handle(ctx, out, &ideal->ring, 0, "monomials"));
    for (uint32_t id = 0; id < q.dimension; id++) {
        lr_poly monomial;
        LR_TRY(lr_poly_term(ctx->pool, &monomial, &q.ring, NULL, lr_table_monomial(&q.table, id)));
        LR_TRY(lr_polys_push(ctx->pool, &(*out)->list, &monomial));
    }
    return LR_OK;
}

locres_status locres_polys_standard_monomials(locres_ctx *ctx, locres_polys **out,
                                              const locres_polys *ideal)
{
    return LR_MAKE(ctx, out, ideal, list_standard_monomials(ctx, out, ideal));
}

static lr_status matrix_of_multiplier(locres_ctx *ctx, locres_matrix **out, const locres_polys *f,
                                      const locres_polys *ideal)
{
    lr_quotient q;
    lr_matrix rows, columns;
    LR_TRY(lr_check_alike(ctx, f, ideal));
    if (f->list.count != 1)
        return LR_FAIL(ctx->pool, LR_ARGUMENT,
                       "a multiplication matrix is that of one polynomial, not %zu", f->list.count);
    LR_TRY(quotient_by_ideal(ctx, &q, ideal));
    LR_TRY(lr_quotient_matrix(ctx->scratch, &rows, &q, f->list.items));
    LR_TRY(lr_matrix_transpose(ctx->pool, &columns, &rows));
    return lr_matrix_handle(ctx, out, &columns);
}

locres_status locres_polys_multiplication_matrix(locres_ctx *ctx, locres_matrix **out,
                                                 const locres_polys *f, const locres_polys *ideal)
{
    return LR_MAKE(ctx, out, f && ideal, matrix_of_multiplier(ctx, out, f, ideal));
}

static lr_status reorder_basis(locres_ctx *ctx, locres_polys **out, const locres_polys *ideal,
                               const locres_ring *ring)
{
    const lr_ring inner = lr_ring_of(ring);
    locres_ring reordered = ideal->ring;
    lr_polys basis;
    reordered.frame.order = ring->frame.order;
    reordered.frame.block = ring->frame.block;
    LR_TRY(lr_check_rings(ctx, &reordered, ring));
    LR_TRY(ideal_basis(ctx, &basis, ideal));
    LR_TRY(lr_result_handle(ctx, out, ring, 0, "basis"));
    (*out)->is_basis = true;
    return lr_change_order(ctx->pool, &(*out)->list, &inner, &basis);
}

locres_status locres_polys_change_order(locres_ctx *ctx, locres_polys **out,
                                        const locres_polys *ideal, const locres_ring *ring)
{
    return LR_MAKE(ctx, out, ideal && ring, reorder_basis(ctx, out, ideal, ring));
}
