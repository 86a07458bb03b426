/* The critical pairs that remain to be reduced, pruned by the criteria of Gebauer and Möller. This
 * sees only leading monomials, and serves Buchberger's algorithm, F4 and the proof of a basis.
 *
 * Elements are numbered from 0 as they come: first the generators, then the basis. */
#ifndef LR_GROEBNER_PAIRS_H
#define LR_GROEBNER_PAIRS_H

#include "groebner/leads.h"
#include "poly/poly.h"

typedef struct {
    uint32_t first, second; /* a generator waits as a pair whose `second` is LR_ABSENT */
    uint32_t lcm;           /* its number in the table */
    uint64_t mask;
    uint64_t degree; /* the lowest goes first */
} lr_pair;

typedef struct {
    uint32_t lead;
    uint64_t excess; /* of the sugar over the degree of the lead */
} lr_pair_element;

typedef struct lr_pair_candidate lr_pair_candidate;

typedef struct {
    lr_leads leads;
    bool vectors;
    /* Where a lead need not have the top degree, a pair ranks by its sugar: the degree that it
     * would have, had the generators been homogenised. Elsewhere, by the degree of its lcm. */
    bool sugared;
    size_t count, capacity;
    lr_pair *items;
    size_t element_count, element_capacity;
    lr_pair_element *elements;
    size_t candidate_capacity;
    lr_pair_candidate *candidates;
    lr_exp *lcm;
} lr_pairs;

/* Whether some monomial has a position other than 0. */
bool lr_polys_has_vectors(const lr_polys *list);

/* Starts with the generators waiting. All memory comes from the pool of the table. */
LR_MUST_USE lr_status lr_pairs_init(lr_pairs *out, lr_table *table, const lr_polys *generators);
/* Adds the next element, with this leading monomial and sugar, to the basis. */
LR_MUST_USE lr_status lr_pairs_update(lr_pairs *pairs, uint32_t lead, uint64_t sugar);
/* Removes the pairs of the lowest degree, `limit` at most, from a set that is not empty. They are
 * valid until the set changes. */
const lr_pair *lr_pairs_take(lr_pairs *pairs, size_t *count, size_t limit);

#endif
