/* Hensel lifting as Newton's iteration, which doubles the digits at each step. The factors are
 * split in two groups of like degree, their two products are lifted, and so on down. */
#include "core/parallel.h"
#include "factor/steps.h"

typedef struct {
    const lr_field *field;
    mpz_ptr moduli; /* from the prime up; each divides the square of the one before */
    size_t levels;
} hensel_ladder;

static lr_status build_ladder(lr_pool *pool, hensel_ladder *out, const lr_field *field, size_t bits)
{
    const uint32_t p = field->moduli.p.lane[0];
    mpz_ptr sample;
    LR_NEW_INTEGERS(sample, pool, 1);
    mpz_ui_pow_ui(sample, p, 64);
    const uint64_t exponent = (uint64_t)bits * 64 / (mpz_sizeinbase(sample, 2) - 1) + 1;
    *out = (hensel_ladder){field, NULL, lr_bit_length(exponent - 1) + 1};
    LR_NEW_INTEGERS(out->moduli, pool, out->levels);
    for (size_t i = 0; i < out->levels; i++)
        mpz_ui_pow_ui(out->moduli + i, p, (uint32_t)((exponent - 1) >> (out->levels - 1 - i)) + 1);
    return LR_OK;
}

static lr_status product_modulo(lr_pool *pool, lr_zpoly *out, const lr_zpoly *a, const lr_zpoly *b,
                                const lr_zpoly *h, mpz_srcptr m)
{
    LR_TRY(lr_zpoly_mul_mod(pool, out, a, b, m));
    return lr_zpoly_divrem_mod(pool, NULL, out, out, h, m);
}

/* s becomes s (2 - s g), which is 1/g modulo h to twice as many digits. */
static lr_status improve_inverse(lr_pool *pool, lr_zpoly *s, const lr_zpoly *g, const lr_zpoly *h,
                                 mpz_srcptr m)
{
    lr_zpoly error;
    LR_TRY(lr_zpoly_mod(pool, &error, g, m));
    LR_TRY(lr_zpoly_divrem_mod(pool, NULL, &error, &error, h, m));
    LR_TRY(product_modulo(pool, &error, &error, s, h, m));
    mpz_sub_ui(error.c, error.c, 1);
    LR_TRY(product_modulo(pool, &error, &error, s, h, m));
    return lr_zpoly_sub(pool, s, s, &error);
}

/* With f = g h + m e, the factor h gains m (e / g modulo h). */
static lr_status hensel_step(lr_pool *pool, lr_zpoly *h, lr_zpoly *inverse, const lr_zpoly *f,
                             const hensel_ladder *ladder, size_t level)
{
    mpz_srcptr m = ladder->moduli + level, next = m + 1;
    LR_SCRATCH(scratch, pool);
    lr_zpoly g, e;
    LR_TRY(lr_zpoly_mod(scratch, &e, f, next));
    LR_TRY(lr_zpoly_divrem_mod(scratch, &g, &e, &e, h, next));
    for (size_t i = 0; i < e.length; i++)
        mpz_divexact(e.c + i, e.c + i, m);
    if (level) {
        LR_TRY(improve_inverse(scratch, inverse, &g, h, m));
        LR_TRY(lr_zpoly_copy(pool, inverse, inverse));
    }
    LR_TRY(product_modulo(scratch, &e, &e, inverse, h, m));
    for (size_t i = 0; i < e.length; i++)
        mpz_addmul(h->c + i, e.c + i, m);
    return lr_pool_end(scratch);
}

/* The product h of some factors, and the inverse of f / h modulo h, both modulo the prime. */
static lr_status start_pair(lr_pool *pool, lr_zpoly *h, lr_zpoly *inverse, const lr_zpoly *f,
                            const lr_zpoly *items, size_t count, const lr_field *k)
{
    lr_modpoly product, other;
    LR_TRY(lr_modpoly_from_integers(pool, &product, k, items));
    for (size_t i = 1; i < count; i++) {
        LR_TRY(lr_modpoly_from_integers(pool, &other, k, items + i));
        LR_TRY(lr_modpoly_mul(pool, &product, &other, &product));
    }
    LR_TRY(lr_modpoly_from_integers(pool, &other, k, f));
    LR_TRY(lr_modpoly_divrem(pool, &other, NULL, &other, &product));
    LR_TRY(lr_modpoly_invert(pool, &other, &other, &product));
    LR_TRY(lr_modpoly_to_integers(pool, h, &product));
    return lr_modpoly_to_integers(pool, inverse, &other);
}

/* How many of the first factors have at most half the degree; at least one. */
static size_t first_half(const lr_zpoly *f, const lr_zpoly *items)
{
    size_t count = 1;
    for (size_t degree = items[0].length - 1;; count++) {
        degree += items[count].length - 1;
        if (2 * degree >= f->length)
            return count;
    }
}

/* f is monic, and modulo the prime it is the product of the items, which are replaced. */
typedef struct {
    lr_zpoly f, *items;
    size_t count;
    const hensel_ladder *ladder;
} factor_group;

static lr_status lift_group(lr_pool *pool, const factor_group *group);

static lr_status lift_groups(lr_pool *pool, size_t first, size_t end, void *groups)
{
    for (size_t i = first; i < end; i++)
        LR_TRY(lift_group(pool, (const factor_group *)groups + i));
    return LR_OK;
}

static lr_status lift_group(lr_pool *pool, const factor_group *group)
{
    enum { SHARED_LIMBS = 1024 };
    const hensel_ladder *ladder = group->ladder;
    const lr_zpoly *f = &group->f;
    mpz_srcptr modulus = ladder->moduli + ladder->levels - 1;
    lr_zpoly *items = group->items;
    if (group->count == 1)
        return lr_zpoly_copy(pool, items, f);
    const size_t half = first_half(f, items);
    LR_SCRATCH(scratch, pool);
    lr_zpoly g, h, inverse, remainder;
    LR_TRY(start_pair(scratch, &h, &inverse, f, items, half, ladder->field));
    for (size_t level = 0; level + 1 < ladder->levels; level++)
        LR_TRY(hensel_step(scratch, &h, &inverse, f, ladder, level));
    LR_TRY(lr_zpoly_divrem_mod(scratch, &g, &remainder, f, &h, modulus));
    if (remainder.length)
        return LR_FAIL(pool, LR_INTERNAL, "Hensel lifting failed its check");
    factor_group halves[] = {{h, items, half, ladder},
                             {g, items + half, group->count - half, ladder}};
    LR_TRY(lr_parallel_ranges(pool, 2, h.length * mpz_size(modulus) < SHARED_LIMBS ? 2 : 1,
                              lift_groups, halves));
    return lr_pool_end(scratch);
}

lr_status lr_hensel_lift(lr_pool *pool, lr_lifted_factors *lifted, size_t bits)
{
    LR_TRY(lr_afford(pool, 8 * (uint64_t)lifted->f.length, 2 * (uint64_t)bits));
    LR_SCRATCH(scratch, pool);
    hensel_ladder ladder;
    lr_zpoly monic;
    LR_TRY(build_ladder(scratch, &ladder, lifted->field, bits));
    LR_NEW_INTEGERS(lifted->modulus, pool, 1);
    mpz_set(lifted->modulus, ladder.moduli + ladder.levels - 1);
    LR_TRY(lr_zpoly_new(scratch, &monic, 1));
    mpz_invert(monic.c, lr_zpoly_lead(&lifted->f), lifted->modulus);
    LR_TRY(lr_zpoly_mul_mod(scratch, &monic, &monic, &lifted->f, lifted->modulus));
    LR_TRY(lift_group(pool, &(factor_group){monic, lifted->items, lifted->count, &ladder}));
    return lr_pool_end(scratch);
}
