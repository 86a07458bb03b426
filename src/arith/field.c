/* The operations on vectors that are the same in every field. */
#include "arith/field.h"

#include <string.h>

/* In characteristic 0 any vector is a row of rationals; otherwise it is plain words. */
static size_t rationals_in(const lr_field *k, size_t n)
{
    return n * (k->size / sizeof(mpq_t));
}

static size_t words_in(const lr_field *k, size_t n)
{
    return n * (k->size / sizeof(uint32_t));
}

void lr_vector_zero(const lr_field *k, void *v, size_t n)
{
    if (k->contents == LR_RATIONALS)
        for (size_t i = 0; i < rationals_in(k, n); i++)
            mpq_set_ui((mpq_ptr)v + i, 0, 1);
    else if (n)
        memset(v, 0, n * k->size);
}

void lr_vector_copy(const lr_field *k, void *v, const void *w, size_t n)
{
    if (k->contents == LR_RATIONALS)
        for (size_t i = 0; i < rationals_in(k, n); i++)
            mpq_set((mpq_ptr)v + i, (mpq_srcptr)w + i);
    else if (n)
        memmove(v, w, n * k->size);
}

/* GMP numbers may be moved as bytes. */
void lr_vector_swap(const lr_field *k, void *v, void *w, size_t n)
{
    char held[sizeof(lr_lanes)];
    for (size_t done = 0; v != w && done < n * k->size; done += sizeof held) {
        const size_t bytes = LR_MIN(sizeof held, n * k->size - done);
        memcpy(held, (char *)v + done, bytes);
        memcpy((char *)v + done, (char *)w + done, bytes);
        memcpy((char *)w + done, held, bytes);
    }
}

void lr_vector_sub(const lr_field *k, void *v, const void *w, size_t n)
{
    k->negate(k, v, n);
    k->add(k, v, w, n);
    k->negate(k, v, n);
}

bool lr_vector_is_zero(const lr_field *k, const void *v, size_t n)
{
    if (k->contents == LR_RATIONALS) {
        for (size_t i = 0; i < rationals_in(k, n); i++)
            if (mpq_sgn((mpq_srcptr)v + i))
                return false;
        return true;
    }
    /* If the first word is 0, each word must equal the next, which memcmp sees fastest. */
    return n == 0 || (*(const uint32_t *)v == 0 &&
                      (words_in(k, n) == 1 ||
                       memcmp(v, (const uint32_t *)v + 1, n * k->size - sizeof(uint32_t)) == 0));
}

bool lr_vector_equal(const lr_field *k, const void *v, const void *w, size_t n)
{
    if (k->contents != LR_RATIONALS)
        return n == 0 || memcmp(v, w, n * k->size) == 0;
    for (size_t i = 0; i < rationals_in(k, n); i++)
        if (!mpq_equal((mpq_srcptr)v + i, (mpq_srcptr)w + i))
            return false;
    return true;
}

lr_status lr_vector_convert(lr_pool *pool, const lr_field *k, void *v, const lr_field *from,
                            const void *w, size_t n)
{
    if (from == k) {
        lr_vector_copy(k, v, w, n);
        return LR_OK;
    }
    if (!k->base && (from->base || from->contents != LR_RATIONALS))
        return LR_FAIL(pool, LR_INTERNAL, "unrelated fields were mixed");
    if (!k->base)
        return k->reduce(pool, k, v, w, n);
    lr_vector_zero(k, v, n);
    for (size_t i = 0; i < n; i++)
        LR_TRY(lr_vector_convert(pool, k->base, lr_at(k, v, i), from, lr_get(from, w, i), 1));
    return LR_OK;
}

lr_status lr_zero_divisor(lr_pool *pool)
{
    return LR_FAIL(pool, LR_UNLUCKY, "an element that had to be inverted has no inverse");
}

lr_status lr_afford_square(lr_pool *pool, const lr_field *k, const void *a, size_t n)
{
    size_t limbs = 0;
    for (size_t i = 0; k->contents == LR_RATIONALS && i < 2 * rationals_in(k, 1); i++)
        limbs = LR_MAX(limbs, mpz_size((mpz_srcptr)a + i));
    return lr_afford(pool, n, (uint64_t)2 * GMP_NUMB_BITS * limbs);
}
