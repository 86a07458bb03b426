/* The minimal leading monomials of a basis, arranged for the search of a divisor. */
#ifndef LR_GROEBNER_LEADS_H
#define LR_GROEBNER_LEADS_H

#include "poly/table.h"

typedef struct {
    uint64_t mask;
    uint32_t monomial; /* its number in the table */
    uint32_t element;  /* the caller's number for the polynomial that it leads */
} lr_lead;

/* `(lr_leads){.table = table}` is the empty set. It grows in the pool of the table. */
typedef struct {
    lr_table *table;
    size_t count, capacity;
    lr_lead *items; /* none divides another */
} lr_leads;

/* A summary of the exponents that rules out most divisions at once: a divisor has no bit that its
 * multiple lacks. The mask of a least common multiple is the union. */
uint64_t lr_divisor_mask(const lr_ring *ring, const lr_exp *m);

static inline bool lr_mask_allows(uint64_t divisor, uint64_t multiple)
{
    return (divisor & ~multiple) == 0;
}

/* A lead that divides m, or NULL. Valid until the set changes. */
const lr_lead *lr_leads_divisor(const lr_leads *leads, const lr_exp *m);
/* Adds a monomial and drops its multiples, unless it has a divisor here. */
LR_MUST_USE lr_status lr_leads_add(lr_leads *leads, uint32_t monomial, uint32_t element);
/* The elements, by ascending lead. */
LR_MUST_USE lr_status lr_leads_sorted(lr_pool *pool, uint32_t **elements, const lr_leads *leads);
/* Lowers `*degree` to the first degree in which every monomial has a divisor here, if it is less.
 */
LR_MUST_USE lr_status lr_leads_cover(lr_pool *pool, lr_exp *degree, const lr_leads *leads);

#endif
