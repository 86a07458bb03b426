#include "groebner/memo.h"

#include "arith/lifting/reconstruct.h"

void lr_memo_start(lr_pool *pool, lr_memo *out, size_t most_passes)
{
    *out = (lr_memo){.pool = pool, .most = most_passes};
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

/* The last entries tend to be the longest, so they show at once whether the primes are enough. */
static lr_status reconstruct_memo(lr_pool *pool, lr_memo *memo, size_t count)
{
    enum { PROBED = 4 };
    const size_t length = memo->first.length, tail = LR_MIN(length, (size_t)PROBED);
    const lr_field **fields;
    lr_lanes **tails;
    lr_image values = memo->first;
    size_t done = 0;
    LR_GET(fields, pool, lr_alloc(pool, count, sizeof(lr_field *), LR_BYTES));
    LR_GET(tails, pool, lr_alloc(pool, count, sizeof(lr_lanes *), LR_BYTES));
    for (size_t j = 0; j < count; j++) {
        LR_TRY(lr_lane_field(pool, fields + j, memo->primes + j));
        tails[j] = memo->images[j] + length - tail;
    }
    LR_NEW_RATIONALS(values.values, pool, tail);
    LR_TRY(lr_reconstruct_images(pool, values.values, &done, tail,
                                 &(lr_images){fields, tails, count}, NULL));
    if (done < tail)
        return LR_OK;
    done = 0;
    LR_NEW_RATIONALS(values.values, pool, length);
    LR_TRY(lr_reconstruct_images(pool, values.values, &done, length,
                                 &(lr_images){fields, memo->images, count}, NULL));
    if (done < length)
        return LR_OK;
    LR_TRY(lr_polys_from_image(pool, &memo->list, &memo->list.ring, &values));
    LR_TRY(lr_polys_share_denominators(pool, &memo->list));
    memo->known = true;
    return LR_OK;
}

lr_status lr_memo_lift(lr_pool *pool, lr_memo *memo)
{
    const size_t count = LR_MIN(atomic_load(&memo->count), memo->most);
    if (!count)
        return LR_OK;
    LR_SCRATCH(scratch, pool);
    const lr_status status = reconstruct_memo(scratch, memo, count);
    if (status != LR_OK && status != LR_UNLUCKY)
        return status;
    if (memo->known || count == memo->most)
        for (; memo->most; memo->most--)
            lr_free(memo->images[memo->most - 1]);
    if (!memo->known)
        return lr_pool_end(scratch);
    lr_pool_move(scratch, memo->pool);
    return LR_OK;
}

lr_status lr_memo_recall(lr_pool *pool, lr_polys *out, const lr_memo *memo, const lr_field *k)
{
    lr_ring ring = memo->list.ring;
    ring.field = k;
    return lr_polys_convert(pool, out, &ring, &memo->list);
}

lr_status lr_memo_basis(lr_pool *pool, lr_polys *out, lr_memo *memo, const lr_field *k,
                        const lr_polys *generators, bool learning, const lr_trace **trace)
{
    if (memo->known)
        return lr_memo_recall(pool, out, memo, k);
    LR_TRY(lr_f4_image(pool, out, k, generators, 0, learning, trace));
    return lr_memo_note(pool, memo, out);
}

lr_status lr_polys_share_denominators(lr_pool *pool, const lr_polys *list)
{
    mpz_ptr common;
    LR_NEW_INTEGERS(common, pool, 1);
    for (const lr_poly *f = list->items; f < list->items + list->count; f++) {
        mpq_ptr c = f->coefficients;
        mpz_set_ui(common, 1);
        for (size_t i = f->length; i--;)
            if (!mpz_divisible_p(common, mpq_denref(c + i)))
                mpz_lcm(common, common, mpq_denref(c + i));
        for (size_t i = 0; i < f->length; i++) {
            mpz_divexact(mpq_denref(c + i), common, mpq_denref(c + i));
            mpz_mul(mpq_numref(c + i), mpq_numref(c + i), mpq_denref(c + i));
            mpz_set(mpq_denref(c + i), common);
        }
        LR_TRY(lr_checkpoint(pool));
    }
    lr_free(common);
    return LR_OK;
}
