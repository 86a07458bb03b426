#include "groebner/pairs.h"

/* A pair of the new element with an old one, whose lcm is not in the table yet. */
struct lr_pair_candidate {
    lr_lead old;
    uint64_t mask;
    bool coprime;
};

bool lr_polys_has_vectors(const lr_polys *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const lr_poly *f = &list->items[i];
        if (f->length > 0 && LR_POSITION(&f->ring, lr_poly_monomial(f, f->length - 1)) > 0)
            return true;
    }
    return false;
}

static const lr_exp *pairs_lead(const lr_pairs *pairs, uint32_t element)
{
    return lr_table_monomial(pairs->leads.table, pairs->elements[element].lead);
}

static lr_status pairs_push(lr_pairs *pairs, uint32_t first, uint32_t second, const lr_exp *lcm)
{
    lr_table *table = pairs->leads.table;
    uint64_t excess = pairs->elements[first].excess;
    if (second != LR_ABSENT)
        excess = LR_MAX(excess, pairs->elements[second].excess);
    lr_pair pair = {.first = first,
                    .second = second,
                    .mask = lr_divisor_mask(&table->ring, lcm),
                    .degree = LR_DEGREE(&table->ring, lcm) + excess};
    LR_TRY(lr_table_insert(table, &pair.lcm, lcm));
    LR_RESERVE(pairs->items, table->pool, pairs->capacity, pairs->count + 1);
    pairs->items[pairs->count++] = pair;
    return LR_OK;
}

static lr_status pairs_number(lr_pairs *pairs, uint32_t lead, uint64_t sugar)
{
    const lr_table *table = pairs->leads.table;
    LR_RESERVE(pairs->elements, table->pool, pairs->element_capacity, pairs->element_count + 1);
    uint64_t excess = 0;
    if (pairs->sugared && lead != LR_ABSENT) {
        const lr_exp degree = LR_DEGREE(&table->ring, lr_table_monomial(table, lead));
        excess = sugar > degree ? sugar - degree : 0;
    }
    pairs->elements[pairs->element_count++] = (lr_pair_element){lead, excess};
    return LR_OK;
}

lr_status lr_pairs_init(lr_pairs *out, lr_table *table, const lr_polys *generators)
{
    const lr_order order = table->ring.order;
    *out = (lr_pairs){.leads = {.table = table}, .vectors = lr_polys_has_vectors(generators)};
    out->sugared = out->vectors || order == LR_LEX || order == LR_BLOCK;
    LR_NEW(out->lcm, table->pool, lr_ring_width(&table->ring));
    for (uint32_t i = 0; i < generators->count; i++) {
        const lr_poly *f = &generators->items[i];
        uint32_t lead = LR_ABSENT;
        if (f->length > 0)
            LR_TRY(lr_table_insert(table, &lead, f->monomials));
        LR_TRY(pairs_number(out, lead, lr_poly_degree(f)));
        if (f->length > 0)
            LR_TRY(pairs_push(out, i, LR_ABSENT, f->monomials));
    }
    return LR_OK;
}

/* Whether a divides lcm(b, c). */
static bool divides_lcm(const lr_ring *ring, const lr_exp *a, const lr_exp *b, const lr_exp *c)
{
    for (uint32_t i = 0; i < ring->nvars; i++)
        if (a[i] > b[i] && a[i] > c[i])
            return false;
    return true;
}

/* The chain criterion on old pairs: (f, g) follows from (f, h) and (h, g) when both of their lcms
 * properly divide its own. */
static void drop_chained_pairs(lr_pairs *pairs, const lr_exp *h, uint64_t mask)
{
    const lr_table *table = pairs->leads.table;
    const lr_ring *ring = &table->ring;
    for (size_t i = pairs->count; i-- > 0;) {
        const lr_pair *pair = &pairs->items[i];
        if (!lr_mask_allows(mask, pair->mask) || pair->second == LR_ABSENT)
            continue;
        const lr_exp *lcm = lr_table_monomial(table, pair->lcm);
        if (lr_monomial_divides(ring, h, lcm) &&
            !divides_lcm(ring, lcm, pairs_lead(pairs, pair->first), h) &&
            !divides_lcm(ring, lcm, pairs_lead(pairs, pair->second), h))
            pairs->items[i] = pairs->items[--pairs->count];
    }
}

/* Whether the lcm of candidate a divides that of b, both being pairs with h. */
static bool candidate_divides(const lr_table *table, const lr_pair_candidate *a,
                              const lr_pair_candidate *b, const lr_exp *h)
{
    return lr_mask_allows(a->mask, b->mask) &&
           divides_lcm(&table->ring, lr_table_monomial(table, a->old.monomial),
                       lr_table_monomial(table, b->old.monomial), h);
}

/* The chain criterion on new pairs: only one for each minimal lcm is needed. Offers `next` to the
 * `count` candidates kept so far, and tells how many are kept then. */
static size_t offer_candidate(lr_pairs *pairs, size_t count, lr_pair_candidate next,
                              const lr_exp *h)
{
    const lr_table *table = pairs->leads.table;
    lr_pair_candidate *kept = pairs->candidates;
    for (size_t i = 0; i < count; i++)
        if (candidate_divides(table, &kept[i], &next, h)) {
            if (next.coprime && candidate_divides(table, &next, &kept[i], h))
                kept[i] = next;
            return count;
        }
    for (size_t i = count; i-- > 0;)
        if (candidate_divides(table, &next, &kept[i], h))
            kept[i] = kept[--count];
    kept[count] = next;
    return count + 1;
}

static lr_status add_new_pairs(lr_pairs *pairs, uint32_t element, uint64_t mask)
{
    const lr_table *table = pairs->leads.table;
    const lr_ring *ring = &table->ring;
    LR_RESERVE(pairs->candidates, table->pool, pairs->candidate_capacity, pairs->leads.count + 1);
    const lr_exp *h = pairs_lead(pairs, element);
    size_t count = 0;
    for (size_t i = 0; i < pairs->leads.count; i++) {
        const lr_lead old = pairs->leads.items[i];
        const lr_exp *g = lr_table_monomial(table, old.monomial);
        if (LR_POSITION(ring, g) != LR_POSITION(ring, h))
            continue;
        /* The product criterion rests on fg = gf, which means nothing for vectors. */
        const bool coprime = !pairs->vectors && lr_monomial_coprime(ring, g, h);
        count =
            offer_candidate(pairs, count, (lr_pair_candidate){old, old.mask | mask, coprime}, h);
    }
    for (size_t i = 0; i < count; i++) {
        if (pairs->candidates[i].coprime)
            continue;
        const uint32_t old = pairs->candidates[i].old.element;
        lr_monomial_lcm(ring, pairs->lcm, pairs_lead(pairs, old), pairs_lead(pairs, element));
        LR_TRY(pairs_push(pairs, old, element, pairs->lcm));
    }
    return LR_OK;
}

lr_status lr_pairs_update(lr_pairs *pairs, uint32_t lead, uint64_t sugar)
{
    const lr_table *table = pairs->leads.table;
    const uint32_t element = (uint32_t)pairs->element_count;
    LR_TRY(lr_checkpoint(table->pool));
    LR_TRY(pairs_number(pairs, lead, sugar));
    const lr_exp *h = lr_table_monomial(table, lead);
    /* Of the elements that F4 finds together, one may reduce another. */
    const lr_lead *divisor = lr_leads_divisor(&pairs->leads, h);
    if (divisor)
        return pairs_push(pairs, divisor->element, element, h);
    if (!pairs->vectors && LR_DEGREE(&table->ring, h) == 0) {
        pairs->count = 0;
    } else {
        const uint64_t mask = lr_divisor_mask(&table->ring, h);
        drop_chained_pairs(pairs, h, mask);
        LR_TRY(add_new_pairs(pairs, element, mask));
    }
    return lr_leads_add(&pairs->leads, lead, element);
}

const lr_pair *lr_pairs_take(lr_pairs *pairs, size_t *count, size_t limit)
{
    uint64_t lowest = UINT64_MAX;
    for (size_t i = 0; i < pairs->count; i++)
        lowest = LR_MIN(lowest, pairs->items[i].degree);
    *count = 0;
    for (size_t i = pairs->count; i-- > 0 && *count < limit;) {
        const lr_pair pair = pairs->items[i];
        if (pair.degree == lowest) {
            pairs->items[i] = pairs->items[--pairs->count];
            pairs->items[pairs->count] = pair;
            ++*count;
        }
    }
    return pairs->items + pairs->count;
}
