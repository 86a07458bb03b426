/* The order of a polynomial in each value is read along an axis, by division. */
#include "arith/modular.h"
#include "interpolate/search/steps.h"

static lr_status known_restrict(lr_pool *pool, lr_modpoly *out, const lr_poly *f,
                                const lr_axes *axes, uint32_t var)
{
    const uint32_t p = axes->prime->moduli.p.lane[0];
    LR_TRY(lr_modpoly_new(pool, out, axes->prime, (size_t)lr_poly_degree_in(f, var) + 1));
    for (size_t t = 0; t < f->length; t++) {
        const lr_exp *m = lr_poly_monomial(f, t);
        uint32_t c;
        LR_TRY(axes->prime->reduce(pool, axes->prime, &c, lr_poly_coefficient(f, t), 1));
        for (uint32_t v = 0; v < f->ring.nvars; v++)
            if (v != var && m[v] > 0)
                c = lr_mod_mul(c, lr_mod_pow(axes->anchor[v], m[v], p), p);
        out->c[m[var]] = lr_mod_add(out->c[m[var]], c, p);
    }
    return out->c[out->length - 1] ? LR_OK : lr_zero_divisor(pool);
}

static lr_status known_divide_out(lr_pool *pool, int32_t *times, lr_modpoly *f, const lr_modpoly *g)
{
    for (*times = 0; f->length >= g->length; ++*times) {
        lr_modpoly quotient, remainder;
        LR_TRY(lr_modpoly_divrem(pool, &quotient, &remainder, f, g));
        const bool divides = remainder.length == 0;
        lr_modpoly_free(&remainder);
        lr_modpoly_free(divides ? f : &quotient);
        if (!divides)
            break;
        *f = quotient;
    }
    return LR_OK;
}

/* Divides f out of the slices along one axis. The first call sets the orders, and in the later ones
 * they must be the same. */
static lr_status known_strip(lr_pool *pool, int32_t *orders, bool first, const lr_search *s,
                             const lr_poly *f, const lr_axes *axes, uint32_t var)
{
    lr_modpoly g;
    LR_TRY(known_restrict(pool, &g, f, axes, var));
    for (size_t i = 0; i < s->count; i++) {
        int32_t above = 0, below = 0;
        if (first || orders[i] > 0)
            LR_TRY(known_divide_out(pool, &above, lr_slice(s, axes, var, i, 0), &g));
        if (first || orders[i] < 0)
            LR_TRY(known_divide_out(pool, &below, lr_slice(s, axes, var, i, 1), &g));
        if (!first && orders[i] != above - below)
            return LR_FAIL(pool, LR_UNLUCKY, "a factor has different orders along two lines");
        orders[i] = above - below;
    }
    lr_modpoly_free(&g);
    return LR_OK;
}

lr_status lr_offer_factor(lr_pool *pool, bool *taken, lr_search *s, const lr_poly *f)
{
    LR_RESERVE(s->orders, pool, s->capacity, (s->factors.count + 1) * s->count);
    int32_t *orders = s->orders + s->factors.count * s->count;
    *taken = false;
    for (uint32_t var = 0; var < s->ring.nvars; var++) {
        if (lr_poly_degree_in(f, var) == 0)
            continue;
        LR_TRY(known_strip(pool, orders, !*taken, s, f, &s->judge, var));
        for (size_t i = 0; i < s->count; i++)
            *taken |= orders[i] != 0;
        if (!*taken)
            return LR_OK;
        LR_TRY(known_strip(pool, orders, false, s, f, &s->guide, var));
    }
    lr_factored normal;
    LR_TRY(lr_factored_one(pool, &normal, &s->ring));
    LR_TRY(lr_factored_times(pool, &normal, f, 1));
    return lr_polys_push(pool, &s->factors, &normal.items[0].base);
}

lr_status lr_offer_factors(lr_pool *pool, bool *taken, lr_search *s, const lr_poly *f)
{
    lr_factored parts;
    *taken = false;
    LR_TRY(lr_factored_one(pool, &parts, &s->ring));
    if (f->length > 0)
        LR_TRY(lr_factored_times(pool, &parts, f, 1));
    LR_TRY(lr_factored_split(pool, &parts, &s->factors));
    for (size_t i = 0; i < parts.count; i++) {
        bool fresh;
        LR_TRY(lr_offer_factor(pool, &fresh, s, &parts.items[i].base));
        *taken |= fresh;
    }
    return LR_OK;
}

lr_status lr_known_factors(lr_pool *pool, lr_factored *out, const lr_search *s, size_t value)
{
    LR_TRY(lr_factored_one(pool, out, &s->ring));
    for (size_t j = 0; j < s->factors.count; j++)
        LR_TRY(lr_factored_put(pool, out, s->factors.items + j, s->orders[j * s->count + value]));
    return LR_OK;
}
