#include "arith/lifting/stored.h"

#include "arith/modular.h"

/* A digit times a residue is then no more than the kernels allow for two residues. */
enum { STORED_BITS = 31 };

static size_t stored_blocks(const lr_stored *v)
{
    return (v->length + LR_LANES - 1) / LR_LANES;
}

static size_t stored_start(const lr_stored *v, size_t block)
{
    return block ? v->ends[block - 1] : 0;
}

static lr_status scale_to_integers(lr_pool *pool, mpz_ptr out, mpz_ptr common, mpq_srcptr v,
                                   size_t length)
{
    mpz_set_ui(common, 1);
    for (size_t i = length; i--;)
        if (!mpz_divisible_p(common, mpq_denref(v + i))) {
            mpz_lcm(common, common, mpq_denref(v + i));
            LR_TRY(lr_checkpoint(pool));
        }
    LR_TRY(lr_afford(pool, length, mpz_sizeinbase(common, 2)));
    for (size_t i = 0; i < length; i++) {
        mpz_divexact(out + i, common, mpq_denref(v + i));
        mpz_mul(out + i, out + i, mpq_numref(v + i));
    }
    return LR_OK;
}

static void measure_digits(lr_stored *v, mpz_srcptr whole)
{
    for (size_t i = 0; i < v->length; i++) {
        const size_t block = i / LR_LANES, digits = mpz_sizeinbase(whole + i, 2) / STORED_BITS + 1;
        v->ends[block] = LR_MAX(v->ends[block], stored_start(v, block) + digits);
        v->depth = LR_MAX(v->depth, digits);
        v->negative[i] = mpz_sgn(whole + i) < 0;
    }
}

lr_status lr_store(lr_pool *pool, lr_stored *out, mpq_srcptr v, size_t length)
{
    *out = (lr_stored){.length = length};
    LR_NEW_RATIONALS(out->scale, pool, 1);
    LR_NEW(out->negative, pool, length);
    LR_NEW(out->ends, pool, stored_blocks(out));
    LR_SCRATCH(scratch, pool);
    mpz_ptr whole;
    uint32_t *digits;
    LR_NEW_INTEGERS(whole, scratch, length);
    mpq_set_ui(out->scale, 1, 1);
    LR_TRY(scale_to_integers(scratch, whole, mpq_denref(out->scale), v, length));
    measure_digits(out, whole);
    LR_NEW(out->digits, pool, stored_start(out, stored_blocks(out)));
    LR_NEW(digits, scratch, out->depth);
    for (size_t i = 0, count; i < length; i++) {
        lr_lanes *block = out->digits + stored_start(out, i / LR_LANES);
        mpz_export(digits, &count, -1, sizeof *digits, 0, 32 - STORED_BITS, whole + i);
        for (size_t j = 0; j < count; j++)
            block[j].lane[i % LR_LANES] = digits[j];
    }
    return lr_pool_end(scratch);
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

static lr_lanes spread_lane(const lr_lanes *a, size_t lane)
{
    const uint32_t value = a->lane[lane];
    lr_lanes all;
    for (size_t l = 0; l < LR_LANES; l++)
        all.lane[l] = value;
    return all;
}

/* `powers` has those of the radix modulo this prime. */
static void reduce_at_prime(const lr_field *k, size_t lane, lr_lanes *out, const lr_stored *v,
                            const uint32_t *powers)
{
    const lr_moduli m = {spread_lane(&k->moduli.p, lane), spread_lane(&k->moduli.inverse, lane),
                         spread_lane(&k->moduli.r2, lane)};
    for (size_t block = 0, i = 0; i < v->length; block++) {
        const size_t start = stored_start(v, block);
        lr_lanes sums = {{0}};
        k->kernels->combine_alike(&m, &sums, powers, (const uint32_t *)(v->digits + start),
                                  v->ends[block] - start, LR_LANES, 1);
        for (size_t l = 0; l < LR_LANES && i < v->length; l++, i++) {
            const uint32_t size = sums.lane[l], flip = 0 - (uint32_t)(v->negative[i] & (size != 0));
            out[i].lane[lane] = size + (flip & (m.p.lane[0] - 2 * size));
        }
    }
}

lr_status lr_stored_reduce(lr_pool *pool, const lr_field *k, lr_lanes *out, const lr_stored *v)
{
    lr_lanes *powers;
    uint32_t *of_prime;
    LR_NEW(powers, pool, v->depth + 1);
    LR_NEW(of_prime, pool, v->depth);
    LR_TRY(radix_powers(pool, powers, k, v));
    for (size_t lane = 0; lane < LR_LANES; lane++) {
        for (size_t j = 0; j < v->depth; j++)
            of_prime[j] = powers[j].lane[lane];
        reduce_at_prime(k, lane, out, v, of_prime);
    }
    lr_free(powers);
    lr_free(of_prime);
    return LR_OK;
}
