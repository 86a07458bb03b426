/* Zassenhaus's method. Each true factor is, up to a constant, the product of some local ones, and
 * can be read off once the modulus exceeds its coefficients. */
#include "factor/steps.h"

enum { SUBSETS_MOST_FACTORS = 8 };

/* Mignotte: a factor of degree d, scaled to the leading coefficient of f, has coefficients below
 * 2^d times the length of f as a vector. */
static size_t factor_bits(const lr_zpoly *f)
{
    return lr_zpoly_bits(f) + lr_bit_length(f->length) + f->length / 2 + 1;
}

static lr_status multiply_chosen(lr_pool *pool, lr_zpoly *out, const lr_lifted_factors *lifted,
                                 const size_t *chosen, size_t count)
{
    lr_zpoly left, right;
    if (count == 1) {
        *out = lifted->items[*chosen];
        return LR_OK;
    }
    LR_TRY(multiply_chosen(pool, &left, lifted, chosen, count / 2));
    LR_TRY(multiply_chosen(pool, &right, lifted, chosen + count / 2, count - count / 2));
    return lr_zpoly_mul_mod(pool, out, &left, &right, lifted->modulus);
}

/* The constant term alone exposes nearly every wrong choice. */
static lr_status constant_term_fits(lr_pool *pool, bool *fits, const lr_zpoly *rest,
                                    const lr_lifted_factors *lifted, const size_t *chosen,
                                    size_t count)
{
    mpz_ptr z;
    LR_NEW_INTEGERS(z, pool, 2);
    mpz_set(z, lr_zpoly_lead(rest));
    for (size_t i = 0; i < count; i++) {
        mpz_mul(z, z, lifted->items[chosen[i]].c);
        lr_balance(z, lifted->modulus);
    }
    mpz_mul(z + 1, lr_zpoly_lead(rest), rest->c);
    *fits = mpz_divisible_p(z + 1, z);
    return LR_OK;
}

lr_status lr_try_factor(lr_pool *pool, bool *found, lr_zpolys *out, lr_zpoly *rest,
                        const lr_lifted_factors *lifted, const size_t *chosen, size_t count)
{
    LR_SCRATCH(scratch, pool);
    lr_zpoly factor, quotient;
    LR_TRY(constant_term_fits(scratch, found, rest, lifted, chosen, count));
    if (!*found)
        return lr_pool_end(scratch);
    LR_TRY(multiply_chosen(scratch, &factor, lifted, chosen, count));
    LR_TRY(lr_zpoly_from_image(scratch, &factor, &factor, lr_zpoly_lead(rest), lifted->modulus));
    LR_TRY(lr_zpoly_divide(scratch, found, &quotient, rest, &factor));
    if (!*found)
        return lr_pool_end(scratch);
    LR_TRY(lr_zpolys_push(pool, out, &factor));
    for (size_t i = 0; i < quotient.length; i++)
        mpz_swap(rest->c + i, quotient.c + i);
    rest->length = quotient.length;
    return lr_pool_end(scratch);
}

/* Takes out the local factors that are true ones by themselves, such as those of rational roots. */
static lr_status take_single_factors(lr_pool *pool, lr_zpolys *out, lr_lifted_factors *lifted)
{
    size_t kept = 0;
    for (size_t i = 0; i < lifted->count; i++) {
        bool found = false;
        if (2 * (lifted->items[i].length - 1) < lifted->f.length)
            LR_TRY(lr_try_factor(pool, &found, out, &lifted->f, lifted, &i, 1));
        if (!found)
            lifted->items[kept++] = lifted->items[i];
    }
    lifted->count = kept;
    return LR_OK;
}

/* A subset comes after all of its own subsets, so the factors found are irreducible. */
static lr_status try_all_subsets(lr_pool *pool, lr_zpolys *out, lr_lifted_factors *lifted)
{
    uint32_t used = 0;
    for (uint32_t subset = 1; subset < UINT32_C(1) << lifted->count; subset++) {
        size_t chosen[SUBSETS_MOST_FACTORS], count = 0, degree = 0;
        for (size_t i = 0; i < lifted->count; i++)
            if (subset >> i & 1) {
                chosen[count++] = i;
                degree += lifted->items[i].length - 1;
            }
        bool found = false;
        if (count > 1 && !(subset & used) && 2 * degree < lifted->f.length)
            LR_TRY(lr_try_factor(pool, &found, out, &lifted->f, lifted, chosen, count));
        if (found)
            used |= subset;
    }
    return lr_zpolys_push(pool, out, &lifted->f);
}

lr_status lr_recombine_subsets(lr_pool *pool, lr_zpolys *out, lr_lifted_factors *lifted)
{
    LR_TRY(lr_hensel_lift(pool, lifted, factor_bits(&lifted->f)));
    LR_TRY(take_single_factors(pool, out, lifted));
    if (lifted->count > SUBSETS_MOST_FACTORS)
        return LR_OK;
    LR_TRY(try_all_subsets(pool, out, lifted));
    lifted->count = 0;
    return LR_OK;
}
