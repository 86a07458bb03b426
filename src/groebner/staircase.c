/* The monomials under the staircase of a reduced basis. */
#include "core/limits.h"
#include "groebner/quotient.h"

#include <inttypes.h>

lr_status lr_too_many_zeros(lr_pool *pool)
{
    return LR_FAIL(pool, LR_LIMIT,
                   "the number of zeros, with multiplicity, passes the limit of %" PRIu32,
                   LR_MAX_DIMENSION);
}

bool lr_is_zero_dimensional(const lr_polys *basis)
{
    const lr_ring *ring = &basis->ring;
    for (uint32_t var = 0; var < ring->nvars; var++) {
        bool bounded = false;
        for (size_t i = 0; i < basis->count && !bounded; i++) {
            const lr_poly *g = basis->items + i;
            bounded = g->length && g->monomials[var] == LR_DEGREE(ring, g->monomials);
        }
        if (!bounded)
            return false;
    }
    return true;
}

/* The leading monomials are the minimal ones outside the staircase, so a monomial is standard if it
 * is none of them and each monomial just below it is standard. */
static bool is_standard(const lr_table *standard, const lr_table *leads, lr_exp *m)
{
    const lr_ring *ring = &standard->ring;
    bool inside = lr_table_find(leads, m) == LR_ABSENT;
    LR_DEGREE(ring, m)--;
    for (uint32_t var = 0; inside && var < ring->nvars; var++) {
        if (!m[var])
            continue;
        m[var]--;
        inside = lr_table_find(standard, m) != LR_ABSENT;
        m[var]++;
    }
    LR_DEGREE(ring, m)++;
    return inside;
}

lr_status lr_standard_monomials(lr_pool *pool, lr_table *out, const lr_polys *basis,
                                lr_exp max_degree)
{
    const lr_ring *ring = &basis->ring;
    LR_SCRATCH(scratch, pool);
    lr_table leads;
    lr_exp *m;
    uint32_t id;
    LR_TRY(lr_table_init(pool, out, ring));
    LR_TRY(lr_table_init(scratch, &leads, ring));
    LR_NEW(m, scratch, lr_ring_width(ring));
    for (size_t i = 0; i < basis->count; i++)
        LR_TRY(lr_table_insert(&leads, &id, basis->items[i].monomials));
    if (is_standard(out, &leads, m))
        LR_TRY(lr_table_insert(out, &id, m));
    for (uint32_t parent = 0; parent < out->count; parent++) {
        if (out->count > LR_MAX_DIMENSION)
            return lr_too_many_zeros(pool);
        /* Each monomial is reached once: by raising its last variable. */
        for (uint32_t var = ring->nvars; var--;) {
            lr_monomial_copy(ring, m, lr_table_monomial(out, parent));
            m[var]++;
            if (LR_DEGREE(ring, m)++ < max_degree && is_standard(out, &leads, m))
                LR_TRY(lr_table_insert(out, &id, m));
            if (m[var] > 1)
                break;
        }
    }
    return lr_pool_end(scratch);
}
