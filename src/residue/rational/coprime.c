#include "residue/rational/coprime.h"

#include "poly/divide.h"
#include "syzygy/syzygy.h"

/* Whether a variable occurs in f only in one term, alone and to the first power. */
static bool is_plainly_irreducible(const lr_poly *f)
{
    for (uint32_t var = 0; var < f->ring.nvars; var++) {
        uint64_t degrees = 0;
        for (size_t t = 0; t < f->length; t++)
            if (lr_poly_monomial(f, t)[var])
                degrees += LR_DEGREE(&f->ring, lr_poly_monomial(f, t));
        if (degrees == 1)
            return true;
    }
    return false;
}

/* The relations between f and g are the multiples of (g/d, -f/d), for their divisor d. */
lr_status lr_common_divisor(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_poly *g)
{
    lr_poly pair[2] = {*f, *g}, cofactor;
    lr_polys relations;
    bool divides;
    LR_TRY(lr_poly_remainder(pool, pair, f, g));
    if (pair[0].length == 0) {
        *out = pair[1];
        return LR_OK;
    }
    if (lr_poly_is_constant(pair) || is_plainly_irreducible(g))
        return lr_poly_int(pool, out, &g->ring, 1);
    LR_TRY(lr_syzygies(pool, &relations, &(lr_polys){g->ring, 2, 2, pair}));
    LR_TRY(lr_poly_slice(pool, &cofactor, relations.items, 0, 1));
    LR_TRY(lr_poly_divide(pool, &divides, out, pair + 1, &cofactor));
    return divides ? LR_OK : LR_FAIL(pool, LR_INTERNAL, "a common divisor does not divide");
}

/* The factor that f shares with the first base that has one, or a constant. That base is split. */
static lr_status factor_from_bases(lr_pool *pool, lr_poly *out, lr_polys *bases, const lr_poly *f)
{
    *out = lr_poly_zero(&f->ring);
    for (size_t i = 0; i < bases->count && lr_poly_is_constant(out); i++) {
        lr_poly base = bases->items[i];
        const bool lower = lr_poly_degree(&base) <= lr_poly_degree(f);
        uint32_t times;
        if (lr_poly_degree(f) == 1 && lr_poly_degree(&base) == 1 && !lr_poly_equal(f, &base))
            continue;
        LR_TRY(lr_common_divisor(pool, out, lower ? f : &base, lower ? &base : f));
        if (lr_poly_is_constant(out) || lr_poly_equal(out, &base))
            continue;
        LR_TRY(lr_poly_divide_out(pool, &times, &base, out, 1));
        LR_TRY(lr_polys_push(pool, bases, &base));
        bases->items[i] = *out;
    }
    return LR_OK;
}

/* A derivative holds the repeated factors, and those that are free of its variable. */
static lr_status factor_from_derivatives(lr_pool *pool, lr_poly *out, const lr_poly *f)
{
    for (uint32_t var = 0; var < f->ring.nvars && lr_poly_is_constant(out); var++) {
        lr_poly derivative;
        LR_TRY(lr_poly_derivative(pool, &derivative, f, var));
        if (derivative.length)
            LR_TRY(lr_common_divisor(pool, out, &derivative, f));
    }
    return LR_OK;
}

lr_status lr_coprime_add(lr_pool *pool, lr_polys *bases, const lr_poly *f)
{
    lr_polys queue = {.ring = f->ring};
    LR_TRY(lr_polys_push(pool, &queue, f));
    while (queue.count > 0) {
        lr_poly next = queue.items[--queue.count], shared;
        uint32_t times;
        if (lr_poly_is_constant(&next))
            continue;
        LR_TRY(lr_poly_monic(pool, &next, &next));
        LR_TRY(factor_from_bases(pool, &shared, bases, &next));
        const bool listed = !lr_poly_is_constant(&shared);
        LR_TRY(factor_from_derivatives(pool, &shared, &next));
        if (lr_poly_is_constant(&shared)) {
            LR_TRY(lr_polys_push(pool, bases, &next));
            continue;
        }
        LR_TRY(lr_poly_divide_out(pool, &times, &next, &shared, UINT32_MAX));
        LR_TRY(lr_polys_push(pool, &queue, &next));
        if (!listed)
            LR_TRY(lr_polys_push(pool, &queue, &shared));
    }
    return LR_OK;
}
