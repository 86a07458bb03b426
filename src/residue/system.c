/* The denominators, which stay factored for as long as that helps. */
#include "residue/system.h"

#include "core/limits.h"
#include "core/random.h"
#include "residue/point.h"

#include <inttypes.h>

lr_status lr_system_expand(lr_pool *pool, lr_polys *out, const lr_system *system)
{
    const uint32_t n = system->ring.nvars;
    LR_TRY(lr_polys_new(pool, out, &system->ring, n));
    for (uint32_t i = 0; i < n; i++)
        LR_TRY(lr_product_expand(pool, out->items + i, system->denominators + i));
    return LR_OK;
}

static lr_status admit_denominator(lr_pool *pool, const lr_product *f, uint32_t number)
{
    uint64_t degree = 0;
    for (size_t i = 0; i < f->bases.count; i++) {
        if (!f->bases.items[i].length && f->exponents[i])
            return LR_FAIL(pool, LR_UNDEFINED, "denominator %" PRIu32 " is zero", number);
        degree += (uint64_t)f->exponents[i] * lr_poly_degree(f->bases.items + i);
        if (degree > LR_MAX_DEGREE || f->exponents[i] > LR_MAX_DEGREE)
            return LR_FAIL(pool, LR_LIMIT,
                           "the degree of denominator %" PRIu32 " passes the limit of %" PRIu32,
                           number, LR_MAX_DEGREE);
        lr_random_absorb(pool, f->exponents[i]);
    }
    lr_polys_absorb(pool, &f->bases);
    return LR_OK;
}

lr_status lr_system_admit(lr_pool *pool, const lr_system *system)
{
    if (!system->ring.nvars)
        return LR_FAIL(pool, LR_ARGUMENT, "a residue needs at least one variable");
    for (uint32_t i = 0; i < system->ring.nvars; i++)
        LR_TRY(admit_denominator(pool, system->denominators + i, i + 1));
    return LR_OK;
}

lr_status lr_system_vanishes_on(lr_pool *pool, bool *out, const lr_system *system,
                                const lr_polys *prime)
{
    *out = true;
    for (uint32_t i = 0; *out && i < system->ring.nvars; i++) {
        const lr_product *f = system->denominators + i;
        *out = false;
        for (size_t j = 0; !*out && j < f->bases.count; j++)
            if (f->exponents[j])
                LR_TRY(lr_vanishes_on(pool, out, f->bases.items + j, prime));
    }
    return LR_OK;
}
