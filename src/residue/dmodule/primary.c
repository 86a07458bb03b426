/* The primary component of I at a prime P, with no look at the other zeros. The ideals I + P^k
 * descend, and by Nakayama's lemma the first that equals the next is that component. */
#include "residue/dmodule/dmodule.h"

#include "core/limits.h"
#include "groebner/groebner.h"
#include "groebner/quotient.h"

/* By Bézout's theorem, a bound on the isolated zeros, counted with multiplicity. */
static uint64_t primary_bound(const lr_polys *generators)
{
    const uint32_t n = generators->ring.nvars;
    uint64_t product = 1, highest = 0, power = 1;
    for (size_t i = 0; i < generators->count; i++) {
        const uint64_t degree = LR_MAX(lr_poly_degree(&generators->items[i]), 1);
        product = LR_MIN(product * degree, LR_MAX_DIMENSION);
        highest = LR_MAX(highest, degree);
    }
    for (uint32_t var = 0; var < n; var++)
        power = LR_MIN(power * highest, LR_MAX_DIMENSION);
    return generators->count < n ? 0 : LR_MIN(product, power);
}

/* The basis of I + P Q, and the dimension of its quotient ring. */
static lr_status primary_refine(lr_pool *pool, lr_polys *q, size_t *dimension,
                                const lr_polys *generators, const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    lr_polys list;
    lr_quotient quotient;
    LR_TRY(lr_polys_convert(scratch, &list, &prime->ring, generators));
    for (size_t i = 0; i < prime->count; i++) {
        for (size_t j = 0; j < q->count; j++) {
            lr_poly product;
            LR_TRY(lr_poly_mul(scratch, &product, &prime->items[i], &q->items[j]));
            LR_TRY(lr_polys_push(scratch, &list, &product));
        }
    }
    LR_TRY(lr_groebner(pool, q, &list));
    LR_TRY(lr_quotient_init(scratch, &quotient, q));
    *dimension = quotient.dimension;
    return lr_pool_end(scratch);
}

lr_status lr_local_primary(lr_pool *pool, lr_polys *out, const lr_polys *generators,
                           const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    lr_poly one;
    LR_TRY(lr_poly_int(scratch, &one, &prime->ring, 1));
    lr_polys q = {prime->ring, 1, 1, &one};
    for (size_t before = SIZE_MAX, dimension = 0; dimension != before;) {
        before = dimension;
        LR_TRY(lr_progress(pool, "primary component", dimension, 0));
        LR_TRY(primary_refine(scratch, &q, &dimension, generators, prime));
        if (dimension > primary_bound(generators))
            return LR_FAIL(pool, LR_UNDEFINED, "the zero is not isolated");
    }
    LR_TRY(lr_polys_convert(pool, out, &q.ring, &q));
    return lr_pool_end(scratch);
}
