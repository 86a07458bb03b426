#include "groebner/leads.h"

#include "core/sort.h"

enum { EXPONENT_BITS = 52, POSITION_BITS = 6 };

uint64_t lr_divisor_mask(const lr_ring *ring, const lr_exp *m)
{
    /* The position goes in beside its complement, so that inclusion means equality. */
    const uint64_t all = (1U << POSITION_BITS) - 1;
    const uint64_t position = LR_POSITION(ring, m) & all;
    uint64_t mask = (position << POSITION_BITS | (position ^ all)) << EXPONENT_BITS;
    /* Each variable counts in unary on its share of the bits. Too many variables overlap. */
    const uint32_t share = LR_MAX(EXPONENT_BITS / LR_MAX(ring->nvars, 1U), 1U);
    uint32_t shift = 0;
    for (uint32_t i = 0; i < ring->nvars; i++) {
        mask |= ((UINT64_C(1) << LR_MIN(m[i], share)) - 1) << shift;
        shift = shift + share < EXPONENT_BITS ? shift + share : 0;
    }
    return mask;
}

const lr_lead *lr_leads_divisor(const lr_leads *leads, const lr_exp *m)
{
    const lr_ring *ring = &leads->table->ring;
    const uint64_t mask = lr_divisor_mask(ring, m);
    for (size_t i = 0; i < leads->count; i++) {
        const lr_lead *lead = &leads->items[i];
        if (lr_mask_allows(lead->mask, mask) &&
            lr_monomial_divides(ring, lr_table_monomial(leads->table, lead->monomial), m))
            return lead;
    }
    return NULL;
}

lr_status lr_leads_add(lr_leads *leads, uint32_t monomial, uint32_t element)
{
    const lr_table *table = leads->table;
    const lr_exp *m = lr_table_monomial(table, monomial);
    if (lr_leads_divisor(leads, m))
        return LR_OK;
    LR_RESERVE(leads->items, table->pool, leads->capacity, leads->count + 1);
    const uint64_t mask = lr_divisor_mask(&table->ring, m);
    size_t kept = 0;
    for (size_t i = 0; i < leads->count; i++) {
        const lr_lead old = leads->items[i];
        if (!lr_mask_allows(mask, old.mask) ||
            !lr_monomial_divides(&table->ring, m, lr_table_monomial(table, old.monomial)))
            leads->items[kept++] = old;
    }
    leads->items[kept] = (lr_lead){mask, monomial, element};
    leads->count = kept + 1;
    return LR_OK;
}

static int smallest_lead_first(const void *data, uint32_t a, uint32_t b)
{
    const lr_leads *leads = data;
    const lr_table *table = leads->table;
    return lr_monomial_compare(&table->ring, lr_table_monomial(table, leads->items[a].monomial),
                               lr_table_monomial(table, leads->items[b].monomial));
}

lr_status lr_leads_sorted(lr_pool *pool, uint32_t **elements, const lr_leads *leads)
{
    LR_TRY(lr_sort_range(pool, elements, leads->count, smallest_lead_first, leads));
    for (size_t i = 0; i < leads->count; i++)
        (*elements)[i] = leads->items[(*elements)[i]].element;
    return LR_OK;
}

static bool leads_bound_every_variable(const lr_leads *leads)
{
    const lr_ring *ring = &leads->table->ring;
    size_t powers = 0;
    for (size_t i = 0; i < leads->count; i++) {
        const lr_exp *m = lr_table_monomial(leads->table, leads->items[i].monomial);
        for (uint32_t var = 0; var < ring->nvars; var++)
            powers += m[var] == LR_DEGREE(ring, m);
    }
    return powers == ring->nvars && powers > 0;
}

/* The least e for which m * x^e has a divisor, where x is the first variable and is not in m. */
static lr_exp staircase_height(const lr_leads *leads, const lr_exp *m)
{
    const uint32_t nvars = leads->table->ring.nvars;
    lr_exp height = UINT32_MAX;
    for (size_t i = 0; i < leads->count; i++) {
        const lr_exp *lead = lr_table_monomial(leads->table, leads->items[i].monomial);
        uint32_t var = 1;
        while (var < nvars && lead[var] <= m[var])
            var++;
        if (var == nvars)
            height = LR_MIN(height, lead[0]);
    }
    return height;
}

lr_status lr_leads_cover(lr_pool *pool, lr_exp *degree, const lr_leads *leads)
{
    if (!leads_bound_every_variable(leads))
        return LR_OK;
    const uint32_t nvars = leads->table->ring.nvars;
    lr_exp *m;
    LR_NEW(m, pool, nvars);
    /* An odometer in the later variables runs over the floor of the staircase. */
    lr_exp floor_degree = 0, covered = staircase_height(leads, m);
    for (uint32_t var = 1; var < nvars && covered < *degree;) {
        LR_TRY(lr_checkpoint(pool));
        m[var]++;
        floor_degree++;
        const lr_exp height = staircase_height(leads, m);
        if (height > 0) {
            covered = LR_MAX(covered, floor_degree + height);
            var = 1;
        } else {
            floor_degree -= m[var];
            m[var++] = 0;
        }
    }
    *degree = LR_MIN(*degree, covered);
    lr_free(m);
    return LR_OK;
}
