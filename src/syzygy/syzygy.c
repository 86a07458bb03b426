#include "syzygy/syzygy.h"

#include "groebner/groebner.h"
#include "syzygy/tagged.h"

/* The basis of the span of the tagged generators and the untagged submodule. */
static lr_status tagged_basis(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                              const lr_polys *submodule, uint32_t rank)
{
    lr_polys rows;
    LR_TRY(lr_tag(pool, &rows, generators, rank));
    if (submodule)
        LR_TRY(lr_polys_append(pool, &rows, submodule));
    return lr_groebner(pool, out, &rows);
}

lr_status lr_kernel_modulo(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                           const lr_polys *submodule)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t rank = LR_MAX(lr_module_rank(generators), lr_module_rank(submodule));
    lr_polys basis, kernel = {.ring = generators->ring};
    LR_TRY(tagged_basis(scratch, &basis, generators, submodule, rank));
    /* Position over term eliminates: the elements that are all tag are a basis of the kernel. */
    for (size_t i = 0; i < basis.count; i++)
        if (lr_is_all_tag(&basis.items[i], rank))
            LR_TRY(lr_push_tag(pool, &kernel, &basis.items[i], rank));
    *out = kernel;
    return lr_pool_end(scratch);
}

lr_status lr_syzygies(lr_pool *pool, lr_polys *out, const lr_polys *generators)
{
    return lr_kernel_modulo(pool, out, generators, &(lr_polys){.ring = generators->ring});
}

lr_status lr_cofactors(lr_pool *pool, lr_polys *out, const lr_polys *targets,
                       const lr_polys *generators)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t rank = LR_MAX(lr_module_rank(generators), lr_module_rank(targets));
    lr_polys basis;
    bool members;
    LR_TRY(tagged_basis(scratch, &basis, generators, NULL, rank));
    LR_TRY(lr_divide_tagged(pool, &members, out, targets, &basis, rank));
    if (!members)
        return LR_FAIL(pool, LR_UNDEFINED, "the target is not a combination of the generators");
    return lr_pool_end(scratch);
}

lr_status lr_combination_value(lr_pool *pool, lr_poly *out, const lr_poly *combination,
                               const lr_polys *generators)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring *ring = &generators->ring;
    lr_builder sum;
    lr_exp *m;
    LR_TRY(lr_builder_init(scratch, &sum, ring));
    LR_NEW(m, scratch, lr_ring_width(ring));
    for (size_t t = 0; t < combination->length; t++) {
        lr_monomial_copy(ring, m, lr_poly_monomial(combination, t));
        const lr_poly *generator = &generators->items[LR_POSITION(ring, m)];
        LR_POSITION(ring, m) = 0;
        LR_TRY(lr_builder_add(&sum, lr_poly_coefficient(combination, t), m, generator));
    }
    LR_TRY(lr_builder_finish(pool, out, &sum));
    return lr_pool_end(scratch);
}
