/* With M the modulus, the answer is the sum of (residue * weight mod p) * M/p over the primes. The
 * tree adds it up by halves, so that GMP multiplies numbers of like size. */
#include "arith/lifting/crt.h"

static void multiply_lane_primes(lr_crt *crt, size_t j)
{
    const lr_lanes *p = &crt->fields[j]->moduli.p;
    mpz_ptr product = crt->products + crt->count + j;
    mpz_set_ui(product, 1);
    for (size_t l = 0; l < LR_LANES; l++)
        mpz_mul_ui(product, product, p->lane[l]);
    for (size_t l = 0; l < LR_LANES; l++)
        mpz_divexact_ui(crt->cofactors + j * LR_LANES + l, product, p->lane[l]);
}

static lr_lanes leaf_residues(const lr_crt *crt, size_t j)
{
    lr_lanes residues;
    for (size_t l = 0; l < LR_LANES; l++)
        residues.lane[l] =
            (uint32_t)mpz_fdiv_ui(crt->sums + crt->count + j, crt->fields[j]->moduli.p.lane[l]);
    return residues;
}

/* Going down the tree, sums[i] becomes the product of all primes outside node i, modulo node i. */
static lr_status find_crt_weights(lr_pool *pool, lr_crt *crt)
{
    mpz_set_ui(crt->sums + 1, 1);
    for (size_t i = 2; i < 2 * crt->count; i++) {
        mpz_mul(crt->sums + i, crt->sums + i / 2, crt->products + (i ^ 1));
        mpz_mod(crt->sums + i, crt->sums + i, crt->products + i);
        LR_TRY(lr_checkpoint(pool));
    }
    for (size_t j = 0; j < crt->count; j++) {
        const lr_field *k = crt->fields[j];
        const lr_lanes outside = leaf_residues(crt, j);
        for (size_t l = 0; l < LR_LANES; l++)
            crt->weights[j].lane[l] =
                (uint32_t)mpz_fdiv_ui(crt->cofactors + j * LR_LANES + l, k->moduli.p.lane[l]);
        k->scale(k, crt->weights + j, &outside, 1);
        LR_TRY(k->invert(pool, k, crt->weights + j, crt->weights + j));
        crt->scaled[j] = crt->weights[j];
    }
    return LR_OK;
}

lr_status lr_crt_init(lr_pool *pool, lr_crt *out, const lr_field *const *fields, size_t count)
{
    *out = (lr_crt){.fields = fields, .count = count};
    LR_NEW_INTEGERS(out->products, pool, 2 * count);
    LR_NEW_INTEGERS(out->sums, pool, 2 * count);
    LR_NEW_INTEGERS(out->cofactors, pool, count * LR_LANES);
    LR_NEW(out->weights, pool, count);
    LR_NEW(out->scaled, pool, count);
    for (size_t j = 0; j < count; j++)
        multiply_lane_primes(out, j);
    for (size_t i = count; --i;)
        mpz_mul(out->products + i, out->products + 2 * i, out->products + 2 * i + 1);
    return find_crt_weights(pool, out);
}

void lr_crt_set_factor(lr_crt *crt, mpz_srcptr factor)
{
    mpz_set(crt->sums, factor);
    for (size_t i = 1; i < 2 * crt->count; i++)
        mpz_mod(crt->sums + i, crt->sums + i / 2, crt->products + i);
    for (size_t j = 0; j < crt->count; j++) {
        crt->scaled[j] = leaf_residues(crt, j);
        crt->fields[j]->scale(crt->fields[j], crt->scaled + j, crt->weights + j, 1);
    }
}

static void combine_lanes(lr_crt *crt, size_t j, lr_lanes residues)
{
    const lr_field *k = crt->fields[j];
    const mp_size_t size = (mp_size_t)mpz_size(crt->products + crt->count + j) + 1;
    mpz_ptr sum = crt->sums + crt->count + j;
    mp_limb_t *limbs = mpz_limbs_write(sum, size);
    mpn_zero(limbs, size);
    k->scale(k, &residues, crt->scaled + j, 1);
    for (size_t l = 0; l < LR_LANES; l++) {
        mpz_srcptr cofactor = crt->cofactors + j * LR_LANES + l;
        const mp_size_t n = (mp_size_t)mpz_size(cofactor);
        const mp_limb_t carry = mpn_addmul_1(limbs, mpz_limbs_read(cofactor), n, residues.lane[l]);
        mpn_add_1(limbs + n, limbs + n, size - n, carry);
    }
    mpz_limbs_finish(sum, size);
}

void lr_crt_combine(lr_crt *crt, mpz_ptr out, lr_lanes *const *images, size_t index)
{
    for (size_t j = 0; j < crt->count; j++)
        combine_lanes(crt, j, images[j][index]);
    for (size_t i = crt->count; --i;) {
        mpz_mul(crt->sums + i, crt->sums + 2 * i, crt->products + 2 * i + 1);
        mpz_addmul(crt->sums + i, crt->sums + 2 * i + 1, crt->products + 2 * i);
    }
    mpz_mod(out, crt->sums + 1, lr_crt_modulus(crt));
}
