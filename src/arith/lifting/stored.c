#include "arith/lifting/stored.h"

enum {
    STORED_BITS = 31,   /* the most that the kernels allow for a factor */
    CACHED_POWERS = 384 /* what the first cache of a processor holds */
};

static bool repeats_denominator(mpq_srcptr v, size_t i)
{
    return i && mpz_cmp(mpq_denref(v + i), mpq_denref(v + i - 1)) == 0;
}

static lr_status find_common_denominator(lr_pool *pool, mpz_ptr common, mpq_srcptr v, size_t length)
{
    mpz_set_ui(common, 1);
    for (size_t i = length; i--;)
        if (!repeats_denominator(v, i) && !mpz_divisible_p(common, mpq_denref(v + i))) {
            mpz_lcm(common, common, mpq_denref(v + i));
            LR_TRY(lr_checkpoint(pool));
        }
    return lr_afford(pool, length, mpz_sizeinbase(common, 2));
}

/* The length of each numerator over the common denominator, or a bit or two more. */
static void measure_digits(lr_stored *out, mpq_srcptr v)
{
    const size_t common = mpz_sizeinbase(mpq_denref(out->scale), 2);
    for (size_t i = 0; i < out->length; i++) {
        const size_t bits = mpz_sizeinbase(mpq_numref(v + i), 2) + common + 1 -
                            mpz_sizeinbase(mpq_denref(v + i), 2);
        const size_t digits = mpq_sgn(v + i) ? (bits + STORED_BITS - 1) / STORED_BITS : 0;
        out->starts[i + 1] = out->starts[i] + digits;
        out->depth = LR_MAX(out->depth, digits);
        out->negative[i] = mpq_sgn(v + i) < 0;
    }
}

static void cut_into_digits(uint32_t *digits, size_t count, mpz_srcptr z)
{
    for (size_t j = 0; j < count; j++) {
        const mp_size_t limb = (mp_size_t)((uint64_t)j * STORED_BITS / GMP_NUMB_BITS);
        const size_t shift = j * STORED_BITS % GMP_NUMB_BITS;
        const mp_limb_t low = mpz_getlimbn(z, limb), high = mpz_getlimbn(z, limb + 1);
        digits[j] = (uint32_t)(low >> shift | high << 1 << (GMP_NUMB_BITS - 1 - shift)) & INT32_MAX;
    }
}

lr_status lr_store(lr_pool *pool, lr_stored *out, mpq_srcptr v, size_t length)
{
    mpz_ptr cofactor;
    *out = (lr_stored){.length = length};
    LR_NEW_RATIONALS(out->scale, pool, 1);
    LR_NEW(out->negative, pool, length);
    LR_NEW(out->starts, pool, length + 1);
    mpq_set_ui(out->scale, 1, 1);
    LR_TRY(find_common_denominator(pool, mpq_denref(out->scale), v, length));
    measure_digits(out, v);
    LR_NEW(out->digits, pool, out->starts[length]);
    LR_NEW_INTEGERS(cofactor, pool, 2);
    mpz_ptr whole = cofactor + 1;
    for (size_t i = 0; i < length; i++) {
        if (!repeats_denominator(v, i))
            mpz_divexact(cofactor, mpq_denref(out->scale), mpq_denref(v + i));
        mpz_mul(whole, cofactor, mpq_numref(v + i));
        cut_into_digits(out->digits + out->starts[i], out->starts[i + 1] - out->starts[i], whole);
    }
    lr_free(cofactor);
    return lr_checkpoint(pool);
}

/* The scale times each power of the radix. */
static lr_status radix_powers(lr_pool *pool, lr_lanes *out, const lr_field *k, const lr_stored *v)
{
    lr_lanes step;
    LR_TRY(k->reduce(pool, k, out, v->scale, 1));
    for (size_t l = 0; l < LR_LANES; l++)
        step.lane[l] = (UINT32_C(1) << STORED_BITS) % k->moduli.p.lane[l];
    for (size_t known = 1; known < v->depth; known *= 2) {
        const size_t more = LR_MIN(known, v->depth - known);
        const lr_lanes factor = step;
        lr_vector_copy(k, out + known, out, more);
        k->scale(k, out + known, &factor, more);
        k->scale(k, &step, &factor, 1);
    }
    return LR_OK;
}

/* Adds what the digits from number `first` on are worth, as many as there are cached powers. */
static void add_digits(const lr_field *k, lr_lanes *out, const lr_stored *v, const lr_lanes *powers,
                       size_t first)
{
    for (size_t i = 0; i < v->length; i++) {
        const size_t start = v->starts[i] + first, end = v->starts[i + 1];
        if (start < end)
            k->kernels->combine_alike(&k->moduli, out + i, v->digits + start,
                                      (const uint32_t *)(powers + first),
                                      LR_MIN(end - start, (size_t)CACHED_POWERS), LR_LANES, 1);
    }
}

lr_status lr_stored_reduce(lr_pool *pool, const lr_field *k, lr_lanes *out, const lr_stored *v)
{
    lr_lanes *powers;
    LR_NEW(powers, pool, v->depth + 1);
    LR_TRY(radix_powers(pool, powers, k, v));
    lr_vector_zero(k, out, v->length);
    for (size_t first = 0; first < v->depth; first += CACHED_POWERS)
        add_digits(k, out, v, powers, first);
    for (size_t i = 0; i < v->length; i++)
        k->negate(k, out + i, v->negative[i]);
    lr_free(powers);
    return LR_OK;
}
