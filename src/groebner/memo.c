#include "groebner/memo.h"

#include "arith/lifting/reconstruct.h"
#include "core/parallel.h"

#include <string.h>

enum { SHARED_POLYS = 32 };

void lr_memo_start(lr_pool *pool, lr_memo *out, size_t most_passes)
{
    *out = (lr_memo){.pool = pool, .most = most_passes};
}

static lr_status store_coefficients(lr_pool *pool, size_t first, size_t end, void *data)
{
    const lr_memo *memo = data;
    for (size_t i = first; i < end; i++)
        LR_TRY(lr_store(pool, memo->coefficients + i, memo->list.items[i].coefficients,
                        memo->list.items[i].length));
    return LR_OK;
}

lr_status lr_memo_learn(lr_memo *memo, const lr_polys *list)
{
    memo->list = *list;
    LR_NEW(memo->coefficients, memo->pool, list->count);
    LR_TRY(lr_parallel_ranges(memo->pool, list->count, SHARED_POLYS, store_coefficients, memo));
    memo->known = true;
    return LR_OK;
}

/* Passes on other threads cannot allocate here, so all the room is made at once. */
static lr_status note_first_image(lr_memo *memo, const lr_polys *image)
{
    LR_TRY(lr_polys_to_image(memo->pool, &memo->first, image));
    memo->list.ring = image->ring;
    memo->list.ring.field = &lr_rationals;
    LR_NEW(memo->primes, memo->pool, memo->most);
    LR_NEW(memo->images, memo->pool, memo->most);
    memo->primes[0] = image->ring.field->moduli.p;
    memo->images[0] = memo->first.values;
    for (size_t j = 1; j < memo->most; j++)
        LR_NEW(memo->images[j], memo->pool, memo->first.length);
    atomic_store(&memo->count, 1);
    return LR_OK;
}

lr_status lr_memo_note(lr_pool *pool, lr_memo *memo, const lr_polys *image)
{
    if (atomic_load(&memo->count) >= memo->most)
        return LR_OK;
    if (!memo->images)
        return note_first_image(memo, image);
    LR_SCRATCH(scratch, pool);
    lr_image flat;
    LR_TRY(lr_polys_to_image(scratch, &flat, image));
    const size_t j =
        lr_same_shape(&flat, &memo->first) ? atomic_fetch_add(&memo->count, 1) : memo->most;
    if (j < memo->most) {
        memo->primes[j] = image->ring.field->moduli.p;
        lr_vector_copy(image->ring.field, memo->images[j], flat.values, flat.length);
    }
    return lr_pool_end(scratch);
}

static lr_status reconstruct_memo(lr_pool *pool, lr_memo *memo, size_t count)
{
    const size_t length = memo->first.length;
    const lr_field **fields;
    LR_GET(fields, pool, lr_alloc(pool, count, sizeof(lr_field *), LR_BYTES));
    for (size_t j = 0; j < count; j++)
        LR_TRY(lr_lane_field(pool, fields + j, memo->primes + j));
    if (!memo->values)
        LR_NEW_RATIONALS(memo->values, memo->pool, length);
    LR_TRY(lr_reconstruct_images(pool, memo->values, &memo->done, length,
                                 &(lr_images){fields, memo->images, count}, NULL));
    if (memo->done < length)
        return LR_OK;
    lr_image whole = memo->first;
    whole.values = memo->values;
    LR_TRY(lr_polys_from_image(memo->pool, &memo->list, &memo->list.ring, &whole));
    return lr_memo_learn(memo, &memo->list);
}

lr_status lr_memo_lift(lr_pool *pool, void *memo)
{
    lr_memo *m = memo;
    const size_t count = LR_MIN(atomic_load(&m->count), m->most);
    if (!count)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    const lr_status status = reconstruct_memo(scratch, m, count);
    if (status != LR_OK && status != LR_UNLUCKY)
        return status;
    if (m->known || count == m->most) {
        for (; m->most; m->most--)
            lr_free(m->images[m->most - 1]);
        lr_free(m->values);
    }
    return lr_pool_end(scratch);
}

lr_status lr_memo_recall(lr_pool *pool, lr_polys *out, const lr_memo *memo, const lr_field *k)
{
    *out = (lr_polys){.ring = memo->list.ring};
    out->ring.field = k;
    for (size_t i = 0; i < memo->list.count; i++) {
        const lr_poly *support = memo->list.items + i;
        lr_poly f;
        LR_TRY(lr_poly_new(pool, &f, &out->ring, support->length));
        if (f.length)
            memcpy(f.monomials, support->monomials,
                   f.length * lr_ring_width(&f.ring) * sizeof(lr_exp));
        LR_TRY(lr_stored_reduce(pool, k, f.coefficients, memo->coefficients + i));
        lr_poly_drop_zeros(&f);
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    return LR_OK;
}

lr_status lr_source_basis(lr_pool *pool, lr_polys *out, lr_basis_source *source, const lr_field *k)
{
    if (source->memo.known)
        return lr_memo_recall(pool, out, &source->memo, k);
    LR_TRY(lr_f4_image(pool, out, k, source->generators, 0, false, &source->trace));
    return lr_memo_note(pool, &source->memo, out);
}
