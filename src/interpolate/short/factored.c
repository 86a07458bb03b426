#include "interpolate/short/factored.h"

#include "interpolate/irreducible.h"

#include <string.h>

lr_status lr_factored_one(lr_pool *pool, lr_factored *out, const lr_ring *ring)
{
    *out = (lr_factored){.ring = *ring};
    LR_NEW_RATIONALS(out->unit, pool, 1);
    mpq_set_ui(out->unit, 1, 1);
    return LR_OK;
}

/* Whether the base is there, and where it belongs. */
static bool base_position(size_t *index, const lr_factored *p, const lr_poly *base)
{
    size_t low = 0, high = p->count;
    while (low < high) {
        *index = low + (high - low) / 2;
        const int order = lr_poly_compare(base, &p->items[*index].base);
        if (order == 0)
            return true;
        low = order > 0 ? *index + 1 : low;
        high = order < 0 ? *index : high;
    }
    *index = low;
    return false;
}

int32_t lr_factored_order(const lr_factored *p, const lr_poly *base)
{
    size_t i;
    return base_position(&i, p, base) ? p->items[i].exponent : 0;
}

lr_status lr_factored_put(lr_pool *pool, lr_factored *p, const lr_poly *base, int32_t exponent)
{
    size_t i;
    if (exponent == 0)
        return LR_OK;
    if (base_position(&i, p, base)) {
        p->items[i].exponent += exponent;
        if (p->items[i].exponent == 0)
            memmove(p->items + i, p->items + i + 1, (--p->count - i) * sizeof *p->items);
        return LR_OK;
    }
    LR_RESERVE(p->items, pool, p->capacity, p->count + 1);
    memmove(p->items + i + 1, p->items + i, (p->count++ - i) * sizeof *p->items);
    p->items[i] = (lr_base_power){*base, exponent};
    return LR_OK;
}

lr_status lr_factored_times(lr_pool *pool, lr_factored *p, const lr_poly *f, int32_t exponent)
{
    const uint32_t size = (uint32_t)(exponent < 0 ? -exponent : exponent);
    lr_poly base;
    mpq_ptr content;
    lr_exp *monomial;
    LR_NEW_RATIONALS(content, pool, 1);
    LR_NEW(monomial, pool, lr_ring_width(&p->ring));
    LR_TRY(lr_poly_primitive(pool, &base, content, monomial, f));
    if (!lr_poly_is_constant(&base))
        LR_TRY(lr_factored_put(pool, p, &base, exponent));
    for (uint32_t var = 0; var < p->ring.nvars; var++) {
        if (monomial[var] == 0)
            continue;
        LR_TRY(lr_poly_variable(pool, &base, &p->ring, var));
        LR_TRY(lr_factored_put(pool, p, &base, exponent * (int32_t)monomial[var]));
    }
    mpz_pow_ui(mpq_numref(content), mpq_numref(content), size);
    mpz_pow_ui(mpq_denref(content), mpq_denref(content), size);
    (exponent < 0 ? mpq_div : mpq_mul)(p->unit, p->unit, content);
    lr_free(content);
    lr_free(monomial);
    return LR_OK;
}

lr_status lr_factored_mul(lr_pool *pool, lr_factored *out, const lr_factored *a,
                          const lr_factored *b, int32_t sign)
{
    lr_factored product;
    LR_TRY(lr_factored_one(pool, &product, &a->ring));
    LR_RESERVE(product.items, pool, product.capacity, a->count + 1);
    for (; product.count < a->count; product.count++)
        product.items[product.count] = a->items[product.count];
    mpq_set(product.unit, a->unit);
    if (sign != 0)
        (sign < 0 ? mpq_div : mpq_mul)(product.unit, a->unit, b->unit);
    for (size_t i = 0; sign != 0 && i < b->count; i++)
        LR_TRY(lr_factored_put(pool, &product, &b->items[i].base, sign * b->items[i].exponent));
    *out = product;
    return LR_OK;
}

lr_status lr_factored_gcd(lr_pool *pool, lr_factored *out, const lr_factored *a,
                          const lr_factored *b, bool shared)
{
    lr_factored common;
    LR_TRY(lr_factored_one(pool, &common, &a->ring));
    mpz_gcd(mpq_numref(common.unit), mpq_numref(a->unit), mpq_numref(b->unit));
    (shared ? mpz_gcd : mpz_lcm)(mpq_denref(common.unit), mpq_denref(a->unit), mpq_denref(b->unit));
    if (mpq_sgn(a->unit) < 0)
        mpq_neg(common.unit, common.unit);
    for (size_t i = 0; i < a->count; i++) {
        const int32_t own = a->items[i].exponent, other = lr_factored_order(b, &a->items[i].base);
        const int32_t least = LR_MIN(own, other), pole = LR_MIN(LR_MAX(own, other), 0);
        LR_TRY(
            lr_factored_put(pool, &common, &a->items[i].base, shared && least < 0 ? pole : least));
    }
    for (size_t i = 0; !shared && i < b->count; i++)
        if (b->items[i].exponent < 0 && lr_factored_order(a, &b->items[i].base) == 0)
            LR_TRY(lr_factored_put(pool, &common, &b->items[i].base, b->items[i].exponent));
    *out = common;
    return LR_OK;
}

/* out *= a power, split into irreducible factors. */
static lr_status split_base_power(lr_pool *pool, lr_factored *out, lr_base_power power,
                                  lr_polys *known)
{
    lr_factorisation parts;
    lr_factored fresh;
    for (size_t i = 0; i < known->count && lr_poly_degree(&power.base) > 1; i++) {
        uint32_t times;
        LR_TRY(lr_poly_divide_out(pool, &times, &power.base, known->items + i, UINT32_MAX));
        LR_TRY(lr_factored_put(pool, out, known->items + i, power.exponent * (int32_t)times));
    }
    if (lr_poly_is_constant(&power.base))
        return LR_OK;
    if (lr_poly_degree(&power.base) == 1)
        return lr_factored_put(pool, out, &power.base, power.exponent);
    LR_TRY(lr_factor_multivariate(pool, &parts, &power.base));
    LR_TRY(lr_factored_one(pool, &fresh, &out->ring));
    for (size_t i = 0; i < parts.factors.count; i++)
        LR_TRY(
            lr_factored_times(pool, &fresh, parts.factors.items + i, (int32_t)parts.exponents[i]));
    /* By Gauss's lemma the primitive factors need no unit. */
    for (size_t i = 0; i < fresh.count; i++) {
        LR_TRY(lr_factored_put(pool, out, &fresh.items[i].base,
                               fresh.items[i].exponent * power.exponent));
        if (power.exponent < 0)
            LR_TRY(lr_polys_push(pool, known, &fresh.items[i].base));
    }
    return LR_OK;
}

lr_status lr_factored_split(lr_pool *pool, lr_factored *p, lr_polys *known)
{
    const lr_factored given = *p;
    LR_TRY(lr_factored_one(pool, p, &given.ring));
    mpq_set(p->unit, given.unit);
    for (size_t i = 0; i < given.count; i++)
        LR_TRY(split_base_power(pool, p, given.items[i], known));
    return LR_OK;
}

lr_status lr_factored_sum_push(lr_pool *pool, lr_factored_sum *sum, const lr_factored *term)
{
    LR_RESERVE(sum->items, pool, sum->capacity, sum->count + 1);
    sum->items[sum->count++] = *term;
    return LR_OK;
}
