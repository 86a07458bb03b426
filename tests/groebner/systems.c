#include "groebner/systems.h"

lr_polys test_random_module(lr_pool *pool, const lr_ring *ring, size_t count, uint32_t rank,
                            size_t terms, lr_exp degree)
{
    lr_polys list = {.ring = *ring};
    while (list.count < count) {
        lr_poly vector = lr_poly_zero(ring);
        for (uint32_t position = 0; position < rank; position++) {
            lr_poly entry = test_random_poly(pool, ring, terms, 0, degree);
            CHECK_OK(lr_poly_place(pool, &entry, &entry, position));
            CHECK_OK(lr_poly_add(pool, &vector, &vector, &entry));
        }
        CHECK_OK(lr_polys_push(pool, &list, &vector));
    }
    return list;
}

lr_polys test_system_in(lr_pool *pool, const lr_polys *list, const lr_field *k, lr_order order)
{
    const lr_ring ring = {k, list->ring.nvars, order, order == LR_BLOCK};
    lr_polys out;
    CHECK_OK(lr_polys_convert(pool, &out, &ring, list));
    return out;
}
