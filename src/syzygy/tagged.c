#include "syzygy/tagged.h"

#include "groebner/groebner.h"

uint32_t lr_module_rank(const lr_polys *list)
{
    uint32_t rank = 1;
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *v = &list->items[i];
        if (v->length > 0)
            rank = LR_MAX(rank, LR_POSITION(&v->ring, lr_poly_monomial(v, v->length - 1)) + 1);
    }
    return rank;
}

lr_status lr_tag(lr_pool *pool, lr_polys *out, const lr_polys *generators, uint32_t rank)
{
    LR_TRY(lr_polys_new(pool, out, &generators->ring, generators->count));
    for (uint32_t i = 0; i < out->count; i++) {
        lr_poly tag;
        LR_TRY(lr_poly_int(pool, &tag, &out->ring, 1));
        LR_POSITION(&out->ring, tag.monomials) = rank + i;
        LR_TRY(lr_poly_add(pool, out->items + i, generators->items + i, &tag));
    }
    return LR_OK;
}

bool lr_is_all_tag(const lr_poly *v, uint32_t rank)
{
    return v->length == 0 || LR_POSITION(&v->ring, v->monomials) >= rank;
}

lr_status lr_push_tag(lr_pool *pool, lr_polys *list, const lr_poly *v, uint32_t rank)
{
    lr_poly tag;
    LR_TRY(lr_poly_slice(pool, &tag, v, rank, UINT32_MAX - rank));
    return lr_polys_push(pool, list, &tag);
}

lr_status lr_divide_tagged(lr_pool *pool, bool *members, lr_polys *out, const lr_polys *targets,
                           const lr_polys *tagged, uint32_t rank)
{
    LR_SCRATCH(scratch, pool);
    lr_polys remainders, combinations = {.ring = tagged->ring};
    LR_TRY(lr_normal_forms(scratch, &remainders, targets, tagged));
    *members = true;
    for (size_t i = 0; i < remainders.count; i++) {
        lr_poly subtracted;
        *members = *members && lr_is_all_tag(&remainders.items[i], rank);
        LR_TRY(lr_poly_negate(scratch, &subtracted, &remainders.items[i]));
        LR_TRY(lr_push_tag(pool, &combinations, &subtracted, rank));
    }
    *out = combinations;
    return lr_pool_end(scratch);
}
