#include "poly/poly.h"

#include "core/sort.h"

#include <string.h>

static int larger_term_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_poly *f = data;
    return lr_monomial_compare(&f->ring, lr_poly_monomial(f, b), lr_poly_monomial(f, a));
}

/* Sorts the terms of a polynomial that is still being made. */
static lr_status sort_terms(lr_pool *pool, lr_poly *f)
{
    const lr_field *k = f->ring.field;
    uint32_t *order;
    lr_poly sorted;
    LR_TRY(lr_sort_range(pool, &order, f->length, larger_term_first, f));
    LR_TRY(lr_poly_new(pool, &sorted, &f->ring, f->length));
    for (size_t i = 0; i < f->length; i++) {
        lr_monomial_copy(&f->ring, lr_poly_slot(&sorted, i), lr_poly_monomial(f, order[i]));
        lr_vector_swap(k, lr_at(k, sorted.coefficients, i), lr_at(k, f->coefficients, order[i]), 1);
    }
    lr_free(order);
    lr_poly_free(f);
    *f = sorted;
    return LR_OK;
}

lr_status lr_poly_convert(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_poly *f)
{
    lr_poly image;
    LR_TRY(lr_poly_new(pool, &image, ring, f->length));
    if (f->length) {
        memcpy(image.monomials, f->monomials, f->length * lr_ring_width(ring) * sizeof(lr_exp));
        LR_TRY(lr_vector_convert(pool, ring->field, image.coefficients, f->ring.field,
                                 f->coefficients, f->length));
    }
    lr_poly_drop_zeros(&image);
    if (ring->order != f->ring.order || ring->block != f->ring.block)
        LR_TRY(sort_terms(pool, &image));
    *out = image;
    return LR_OK;
}

lr_status lr_polys_convert(lr_pool *pool, lr_polys *out, const lr_ring *ring, const lr_polys *list)
{
    lr_polys images;
    LR_TRY(lr_polys_new(pool, &images, ring, list->count));
    for (size_t i = 0; i < list->count; i++)
        LR_TRY(lr_poly_convert(pool, images.items + i, ring, list->items + i));
    *out = images;
    return LR_OK;
}

lr_status lr_poly_rename(lr_pool *pool, lr_poly *out, const lr_ring *ring, const lr_poly *f,
                         const uint32_t *to)
{
    LR_SCRATCH(scratch, pool);
    lr_builder builder;
    lr_exp *renamed;
    LR_TRY(lr_builder_init(scratch, &builder, ring));
    LR_NEW(renamed, scratch, lr_ring_width(ring));
    for (size_t i = 0; i < f->length; i++) {
        const lr_exp *m = lr_poly_monomial(f, i);
        memset(renamed, 0, ring->nvars * sizeof *renamed);
        for (uint32_t var = 0; var < f->ring.nvars; var++)
            if ((to ? to[var] : var) < ring->nvars)
                renamed[to ? to[var] : var] += m[var];
        LR_POSITION(ring, renamed) = LR_POSITION(&f->ring, m);
        LR_TRY(lr_monomial_finish(pool, ring, renamed));
        LR_TRY(lr_builder_add_term(&builder, lr_poly_coefficient(f, i), renamed));
    }
    LR_TRY(lr_builder_finish(pool, out, &builder));
    return lr_pool_end(scratch);
}

lr_status lr_polys_rename(lr_pool *pool, lr_polys *out, const lr_ring *ring, const lr_polys *list,
                          const uint32_t *to)
{
    const lr_polys given = *list;
    LR_TRY(lr_polys_new(pool, out, ring, given.count));
    for (size_t i = 0; i < given.count; i++)
        LR_TRY(lr_poly_rename(pool, out->items + i, &out->ring, given.items + i, to));
    return LR_OK;
}

lr_status lr_poly_place(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t position)
{
    LR_TRY(lr_poly_copy(pool, out, f));
    for (size_t i = 0; i < out->length; i++)
        LR_POSITION(&out->ring, lr_poly_slot(out, i)) += position;
    return LR_OK;
}

/* The first term at or after a position. */
static size_t position_start(const lr_poly *f, uint64_t position)
{
    size_t low = 0, high = f->length;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (LR_POSITION(&f->ring, lr_poly_monomial(f, middle)) < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

lr_status lr_poly_slice(lr_pool *pool, lr_poly *out, const lr_poly *f, uint32_t first,
                        uint32_t count)
{
    const size_t start = position_start(f, first);
    lr_poly part = *f;
    part.length = position_start(f, (uint64_t)first + count) - start;
    if (part.length) {
        part.monomials = lr_poly_slot(&part, start);
        part.coefficients = lr_at(f->ring.field, part.coefficients, start);
    }
    return lr_poly_place(pool, out, &part, 0 - first);
}

lr_status lr_vectors_entries(lr_pool *pool, lr_polys *out, const lr_polys *list, uint32_t rank)
{
    const lr_polys given = *out = *list;
    if (rank > 0)
        LR_TRY(lr_polys_new(pool, out, &given.ring, given.count * rank));
    for (size_t i = 0; i < given.count * rank; i++)
        LR_TRY(
            lr_poly_slice(pool, out->items + i, given.items + i / rank, (uint32_t)(i % rank), 1));
    return LR_OK;
}

/* Under position over term, the entries only have to be put in a row. */
lr_status lr_poly_of_entries(lr_pool *pool, lr_poly *out, const lr_polys *entries)
{
    const lr_ring *ring = &entries->ring;
    size_t length = 0;
    for (size_t i = 0; i < entries->count; i++)
        length += entries->items[i].length;
    LR_TRY(lr_poly_new(pool, out, ring, length));
    for (size_t i = 0, done = 0; i < entries->count; i++)
        for (size_t t = 0; t < entries->items[i].length; t++, done++) {
            lr_monomial_copy(ring, lr_poly_slot(out, done),
                             lr_poly_monomial(entries->items + i, t));
            LR_POSITION(ring, lr_poly_slot(out, done)) = (uint32_t)i;
            lr_vector_copy(ring->field, lr_at(ring->field, out->coefficients, done),
                           lr_poly_coefficient(entries->items + i, t), 1);
        }
    return LR_OK;
}

lr_status lr_vectors_of_entries(lr_pool *pool, lr_polys *out, const lr_polys *list, uint32_t rank)
{
    const lr_polys given = *out = *list;
    if (rank > 0)
        LR_TRY(lr_polys_new(pool, out, &given.ring, given.count / rank));
    for (size_t i = 0; rank > 0 && i < out->count; i++)
        LR_TRY(lr_poly_of_entries(pool, out->items + i,
                                  &(lr_polys){given.ring, rank, rank, given.items + i * rank}));
    return LR_OK;
}

lr_status lr_polys_homogenise(lr_pool *pool, lr_polys *out, const lr_polys *list,
                              const uint32_t *to, uint32_t filler)
{
    lr_ring ring = list->ring;
    ring.nvars++;
    LR_TRY(lr_polys_rename(pool, out, &ring, list, to));
    for (lr_poly *f = out->items; f < out->items + out->count; f++) {
        const lr_exp degree = lr_poly_degree(f);
        for (size_t j = 0; j < f->length; j++) {
            lr_exp *m = lr_poly_slot(f, j);
            m[filler] = degree - LR_DEGREE(&ring, m);
            LR_DEGREE(&ring, m) = degree;
        }
        if (filler + 1 < ring.nvars)
            LR_TRY(sort_terms(pool, f));
    }
    return LR_OK;
}
