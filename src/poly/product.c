#include "poly/product.h"

enum { LONG_PRODUCT = 16 };

lr_status lr_product_push(lr_pool *pool, lr_product *f, const lr_poly *base, uint32_t exponent)
{
    size_t capacity = f->bases.capacity;
    LR_TRY(lr_polys_push(pool, &f->bases, base));
    LR_RESERVE(f->exponents, pool, capacity, f->bases.capacity);
    f->exponents[f->bases.count - 1] = exponent;
    return LR_OK;
}

/* In one variable, long polynomials have a fast product. */
static lr_status expand_by_halves(lr_pool *pool, lr_poly *out, const lr_product *f)
{
    LR_SCRATCH(scratch, pool);
    lr_product low = *f, high = *f;
    lr_poly halves[2];
    low.bases.count /= 2;
    high.bases.count -= low.bases.count;
    high.bases.items += low.bases.count;
    high.exponents += low.bases.count;
    LR_TRY(lr_product_expand(scratch, halves, &low));
    LR_TRY(lr_product_expand(scratch, halves + 1, &high));
    LR_TRY(lr_poly_mul(pool, out, halves, halves + 1));
    return lr_pool_end(scratch);
}

lr_status lr_product_expand(lr_pool *pool, lr_poly *out, const lr_product *f)
{
    if (f->bases.count == 0)
        return lr_poly_int(pool, out, &f->bases.ring, 1);
    if (f->bases.count == 1)
        return lr_poly_pow(pool, out, f->bases.items, f->exponents[0]);
    if (f->bases.count > LONG_PRODUCT && f->bases.ring.nvars == 1)
        return expand_by_halves(pool, out, f);
    LR_SCRATCH(scratch, pool);
    for (size_t i = 0; i < f->bases.count; i++) {
        lr_poly power = f->bases.items[i];
        if (f->exponents[i] != 1)
            LR_TRY(lr_poly_pow(scratch, &power, &power, f->exponents[i]));
        if (i > 0)
            LR_TRY(lr_poly_mul(i + 1 < f->bases.count ? scratch : pool, &power, out, &power));
        *out = power;
    }
    return lr_pool_end(scratch);
}
