#include "syzygy/schreyer.h"

#include "syzygy/tagged.h"

lr_status lr_basis_cofactors(lr_pool *pool, lr_polys *out, const lr_polys *targets,
                             const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_polys tagged;
    bool members;
    LR_TRY(lr_tag(scratch, &tagged, basis, 1));
    LR_TRY(lr_divide_tagged(pool, &members, out, targets, &tagged, 1));
    if (!members)
        return LR_FAIL(pool, LR_UNLUCKY, "a member of an ideal does not reduce to zero");
    return lr_pool_end(scratch);
}

/* Of the pairs (i, j) with i < j, only those count whose lcm is minimal for this j, the first of
 * equal ones. `lcms` holds them by i. */
static bool schreyer_pair_counts(const lr_ring *ring, const lr_exp *lcms, size_t i, size_t j)
{
    const lr_exp *own = lcms + i * lr_ring_width(ring);
    for (size_t k = 0; k < j; k++) {
        const lr_exp *other = lcms + k * lr_ring_width(ring);
        if (lr_monomial_divides(ring, other, own) &&
            (k < i || !lr_monomial_equal(ring, other, own)))
            return false;
    }
    return true;
}

/* The multiple of the monic g whose leading monomial is `lcm`. */
static lr_status schreyer_raise(lr_pool *pool, lr_poly *out, const lr_poly *g, const lr_exp *lcm)
{
    lr_exp *factor;
    LR_NEW(factor, pool, lr_ring_width(&g->ring));
    lr_monomial_div(&g->ring, factor, lcm, g->monomials);
    return lr_poly_mul_term(pool, out, NULL, factor, g);
}

/* Appends the S-polynomials of element j with those before it. */
static lr_status schreyer_pairs(lr_pool *pool, lr_polys *list, const lr_polys *tagged, size_t j)
{
    const lr_ring *ring = &tagged->ring;
    const size_t width = lr_ring_width(ring);
    const lr_poly *g = tagged->items;
    lr_exp *lcms;
    LR_NEW(lcms, pool, j * width);
    for (size_t i = 0; i < j; i++)
        lr_monomial_lcm(ring, lcms + i * width, g[i].monomials, g[j].monomials);
    for (size_t i = 0; i < j; i++) {
        if (lr_monomial_coprime(ring, g[i].monomials, g[j].monomials) ||
            !schreyer_pair_counts(ring, lcms, i, j))
            continue;
        lr_poly left, right;
        LR_TRY(schreyer_raise(pool, &left, &g[i], lcms + i * width));
        LR_TRY(schreyer_raise(pool, &right, &g[j], lcms + i * width));
        LR_TRY(lr_poly_sub(pool, &left, &left, &right));
        LR_TRY(lr_polys_push(pool, list, &left));
    }
    return LR_OK;
}

lr_status lr_basis_syzygies(lr_pool *pool, lr_polys *out, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_polys tagged, pairs = {.ring = basis->ring};
    bool vanish;
    LR_TRY(lr_tag(scratch, &tagged, basis, 1));
    for (size_t j = 0; j < basis->count; j++)
        LR_TRY(schreyer_pairs(scratch, &pairs, &tagged, j));
    LR_TRY(lr_divide_tagged(pool, &vanish, out, &pairs, &tagged, 1));
    if (!vanish)
        return LR_FAIL(pool, LR_UNLUCKY, "an S-polynomial of a basis does not reduce to zero");
    return lr_pool_end(scratch);
}
