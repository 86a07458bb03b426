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

/* The bases from `first` to before `end`, each to its power in `to` over that in `from`. Halving
 * keeps the long products few. */
static lr_status product_of_divisors(lr_pool *pool, lr_poly *out, const lr_equations *e,
                                     const uint32_t *from, const uint32_t *to, size_t first,
                                     size_t end)
{
    lr_poly left, right;
    while (end - first > 1 && from[first] == to[first])
        first++;
    while (end - first > 1 && from[end - 1] == to[end - 1])
        end--;
    if (end - first == 1)
        return lr_poly_pow(pool, out, e->bases.items + first, to[first] - from[first]);
    LR_SCRATCH(scratch, pool);
    LR_TRY(product_of_divisors(scratch, &left, e, from, to, first, (first + end) / 2));
    LR_TRY(product_of_divisors(scratch, &right, e, from, to, (first + end) / 2, end));
    LR_TRY(lr_poly_mul(pool, out, &left, &right));
    return lr_pool_end(scratch);
}

lr_status lr_top_over(lr_pool *pool, lr_poly *out, const lr_equations *e,
                      const lr_simple_fraction *term, const uint32_t *orders)
{
    lr_poly factor;
    *out = term->top;
    if (memcmp(term->orders, orders, e->bases.count * sizeof *orders) == 0)
        return LR_OK;
    LR_TRY(product_of_divisors(pool, &factor, e, term->orders, orders, 0, e->bases.count));
    LR_TRY(lr_poly_mul(pool, out, out, &factor));
    lr_poly_free(&factor);
    return LR_OK;
}

lr_status lr_fractions_merge(lr_pool *pool, lr_simple_fraction *out, const lr_equations *e,
                             const lr_simple_fraction *terms, size_t count)
{
    lr_simple_fraction halves[2];
    lr_poly tops[2];
    uint32_t *orders;
    if (count == 1) {
        *out = *terms;
        return LR_OK;
    }
    LR_SCRATCH(scratch, pool);
    LR_TRY(lr_fractions_merge(scratch, halves, e, terms, count / 2));
    LR_TRY(lr_fractions_merge(scratch, halves + 1, e, terms + count / 2, count - count / 2));
    LR_NEW(orders, pool, e->bases.count);
    for (size_t i = 0; i < e->bases.count; i++)
        orders[i] = LR_MAX(halves[0].orders[i], halves[1].orders[i]);
    for (size_t side = 0; side < 2; side++)
        LR_TRY(lr_top_over(scratch, tops + side, e, halves + side, orders));
    out->orders = orders;
    LR_TRY(lr_poly_add(pool, &out->top, tops, tops + 1));
    return lr_pool_end(scratch);
}

lr_status lr_fractions_raise(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e, size_t base,
                             uint32_t exponent)
{
    const lr_fraction_sum old = *f;
    *f = (lr_fraction_sum){0};
    for (size_t t = 0; t < old.count; t++) {
        lr_poly top;
        uint32_t *orders;
        LR_TRY(copy_orders(pool, &orders, e, old.terms[t].orders));
        orders[base] = LR_MAX(orders[base], exponent);
        LR_TRY(lr_top_over(pool, &top, e, old.terms + t, orders));
        orders[base] -= exponent;
        LR_TRY(add_fraction(pool, f, e, &top, orders));
    }
    lr_free(old.terms);
    return LR_OK;
}

/* Takes out the terms of some order along a base, and adds them up. */
static lr_status take_order(lr_pool *pool, lr_simple_fraction *out, lr_fraction_sum *f,
                            const lr_equations *e, size_t base, uint32_t order)
{
    const size_t count = f->count;
    for (size_t t = count; t--;)
        if (f->terms[t].orders[base] == order) {
            const lr_simple_fraction taken = f->terms[t];
            f->terms[t] = f->terms[--f->count];
            f->terms[f->count] = taken;
        }
    return lr_fractions_merge(pool, out, e, f->terms + f->count, count - f->count);
}

lr_status lr_fractions_isolate(lr_pool *pool, lr_fraction_sum *f, const lr_equations *e,
                               size_t base)
{
    for (uint32_t order, times = 1; times > 0 && (order = lr_order_along(f, base)) > 0;) {
        lr_simple_fraction sum;
        uint32_t *orders;
        LR_TRY(take_order(pool, &sum, f, e, base, order));
        if (sum.top.length == 0)
            continue;
        LR_TRY(lr_poly_divide_out(pool, &times, &sum.top, e->bases.items + base, order));
        if (times > 0) {
            LR_TRY(copy_orders(pool, &orders, e, sum.orders));
            orders[base] -= times;
            sum.orders = orders;
        }
        LR_TRY(add_fraction(pool, f, e, &sum.top, sum.orders));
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
        lr_poly rest = term->bottom.bases.items[j], monic;
        bool divides;
        LR_TRY(lr_poly_monic(pool, &monic, &rest));
        for (size_t i = 0; i < e->bases.count && !lr_poly_is_constant(&rest); i++) {
            uint32_t times;
            if (lr_poly_degree(&monic) == 1 && !lr_poly_equal(&monic, e->bases.items + i))
                continue;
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
        for (size_t j = 0; j < e->count && lr_poly_block_degree(e->bases.items + i); j++) {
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
