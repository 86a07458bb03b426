#include "residue/rational/equations.h"

#include "core/limits.h"
#include "poly/divide.h"
#include "residue/rational/coprime.h"

#include <string.h>

uint32_t lr_order_along(const lr_fraction_sum *f, size_t base)
{
    uint32_t order = 0;
    for (size_t t = 0; t < f->count; t++)
        order = LR_MAX(order, f->terms[t].orders[base]);
    return order;
}

lr_exp lr_degree_in_variables(const lr_poly *f)
{
    lr_exp degree = 0;
    for (uint32_t var = 0; f->length && var < f->ring.block; var++)
        degree += f->monomials[var];
    return degree;
}

/* A new denominator goes last. */
static lr_status add_fraction(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e,
                              const lr_poly *top, const uint32_t *orders)
{
    size_t t = 0;
    while (t < f->count && memcmp(f->terms[t].orders, orders, e->bases.count * sizeof *orders) != 0)
        t++;
    if (t == f->count) {
        LR_RESERVE(f->terms, pool, f->capacity, t + 1);
        f->terms[f->count++] = (lr_simple_fraction){*top, orders};
    } else {
        LR_TRY(lr_poly_add(pool, &f->terms[t].top, &f->terms[t].top, top));
    }
    if (f->terms[t].top.length == 0)
        f->terms[t] = f->terms[--f->count];
    return LR_OK;
}

/* A copy with room for changes; of no denominator if `orders` is NULL. */
static lr_status copy_orders(lr_pool *pool, uint32_t **out, const lr_equations *e,
                             const uint32_t *orders)
{
    LR_NEW(*out, pool, e->bases.count);
    if (orders)
        memcpy(*out, orders, e->bases.count * sizeof *orders);
    return LR_OK;
}

lr_status lr_fractions_add(lr_pool *pool, lr_fraction_sum *out, const lr_equations *e,
                           const lr_poly *factor, const lr_fraction_sum *f)
{
    for (size_t t = 0; t < f->count; t++) {
        lr_poly top;
        LR_TRY(lr_poly_mul(pool, &top, factor, &f->terms[t].top));
        LR_TRY(add_fraction(pool, out, e, &top, f->terms[t].orders));
    }
    return LR_OK;
}

lr_status lr_fractions_raise(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e, size_t base)
{
    const lr_fraction_sum old = *f;
    *f = (lr_fraction_sum){0};
    for (size_t t = 0; t < old.count; t++) {
        lr_poly top = old.terms[t].top;
        uint32_t *orders;
        LR_TRY(copy_orders(pool, &orders, e, old.terms[t].orders));
        if (orders[base] > 0)
            orders[base]--;
        else
            LR_TRY(lr_poly_mul(pool, &top, &top, e->bases.items + base));
        LR_TRY(add_fraction(pool, f, e, &top, orders));
    }
    lr_free(old.terms);
    return LR_OK;
}

lr_status lr_top_over(lr_pool *pool, lr_poly *out, const lr_equations *e,
                      const lr_simple_fraction *term, const uint32_t *orders)
{
    *out = term->top;
    for (size_t i = 0; i < e->bases.count; i++)
        if (orders[i] > term->orders[i]) {
            lr_poly power;
            LR_TRY(lr_poly_pow(pool, &power, e->bases.items + i, orders[i] - term->orders[i]));
            LR_TRY(lr_poly_mul(pool, out, out, &power));
        }
    return LR_OK;
}

/* Takes out the terms of some order along a base, and adds them up. */
static lr_status take_order(lr_pool *pool, lr_poly *top, uint32_t *orders, lr_fraction_sum *f,
                            const lr_equations *e, size_t base, uint32_t order)
{
    *top = lr_poly_zero(&e->bases.ring);
    for (size_t t = 0; t < f->count; t++)
        for (size_t i = 0; f->terms[t].orders[base] == order && i < e->bases.count; i++)
            orders[i] = LR_MAX(orders[i], f->terms[t].orders[i]);
    for (size_t t = f->count; t--;)
        if (f->terms[t].orders[base] == order) {
            lr_poly part;
            LR_TRY(lr_top_over(pool, &part, e, f->terms + t, orders));
            LR_TRY(lr_poly_add(pool, top, top, &part));
            f->terms[t] = f->terms[--f->count];
        }
    return LR_OK;
}

lr_status lr_fractions_isolate(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e,
                               size_t base)
{
    for (uint32_t order, times = 1; times > 0 && (order = lr_order_along(f, base)) > 0;) {
        lr_poly top;
        uint32_t *orders;
        LR_TRY(copy_orders(pool, &orders, e, NULL));
        LR_TRY(take_order(pool, &top, orders, f, e, base, order));
        if (top.length == 0)
            continue;
        LR_TRY(lr_poly_divide_out(pool, &times, &top, e->bases.items + base, order));
        orders[base] -= times;
        LR_TRY(add_fraction(pool, f, e, &top, orders));
    }
    return LR_OK;
}

/* ---- From typed terms */

static lr_status add_typed_term(lr_pool *pool, lr_equations *e, const lr_typed_term *term)
{
    lr_poly top;
    uint32_t *orders;
    LR_TRY(copy_orders(pool, &orders, e, NULL));
    LR_TRY(lr_product_expand(pool, &top, &term->top));
    for (size_t j = 0; j < term->bottom.bases.count; j++) {
        const uint32_t exponent = term->bottom.exponents[j];
        lr_poly rest = term->bottom.bases.items[j];
        bool divides;
        for (size_t i = 0; i < e->bases.count && !lr_poly_is_constant(&rest); i++) {
            uint32_t times;
            LR_TRY(lr_poly_divide_out(pool, &times, &rest, e->bases.items + i, UINT32_MAX));
            if (orders[i] + (uint64_t)times * exponent > LR_MAX_DEGREE)
                return LR_FAIL(pool, LR_LIMIT, "a denominator has a pole of too high an order");
            orders[i] += times * exponent;
        }
        LR_TRY(lr_poly_pow(pool, &rest, &rest, exponent));
        LR_TRY(lr_poly_divide(pool, &divides, &top, &top, &rest));
        if (!divides || !lr_poly_is_constant(&rest))
            return LR_FAIL(pool, LR_INTERNAL, "a divisor is no product of the bases");
    }
    return add_fraction(pool, e->sums + term->equation, e, &top, orders);
}

/* Cancels each base in each equation. Stops at a proper factor of a base that would cancel. */
static lr_status cancel_bases(lr_pool *pool, lr_poly *factor, lr_equations *e)
{
    *factor = lr_poly_zero(&e->bases.ring);
    for (size_t i = 0; i < e->bases.count; i++)
        for (size_t j = 0; j < e->count && lr_degree_in_variables(e->bases.items + i); j++) {
            lr_fraction_sum *f = e->sums + j;
            LR_TRY(lr_fractions_isolate(pool, f, e, i));
            if (lr_order_along(f, i) > 0)
                LR_TRY(lr_common_divisor(pool, factor, &f->terms[f->count - 1].top,
                                         e->bases.items + i));
            if (!lr_poly_is_constant(factor))
                return LR_OK;
        }
    return LR_OK;
}

lr_status lr_equations_init(lr_pool *pool, lr_equations *out, const lr_ring *ring, size_t count,
                            const lr_typed_term *terms, size_t length)
{
    lr_poly factor = lr_poly_zero(ring);
    *out = (lr_equations){.bases.ring = *ring, .count = count};
    for (size_t t = 0; t < length; t++)
        for (size_t j = 0; j < terms[t].bottom.bases.count; j++) {
            if (terms[t].bottom.bases.items[j].length == 0)
                return LR_FAIL(pool, LR_ARGUMENT, "an expression divides by zero");
            LR_TRY(lr_coprime_add(pool, &out->bases, terms[t].bottom.bases.items + j));
        }
    do {
        LR_TRY(lr_coprime_add(pool, &out->bases, &factor));
        LR_NEW(out->sums, pool, count);
        for (size_t t = 0; t < length; t++)
            LR_TRY(add_typed_term(pool, out, terms + t));
        LR_TRY(cancel_bases(pool, &factor, out));
    } while (!lr_poly_is_constant(&factor));
    return LR_OK;
}
