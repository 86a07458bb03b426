/* A hash table that numbers monomials 0, 1, 2, ... in the order in which it first sees them. */
#ifndef LR_POLY_TABLE_H
#define LR_POLY_TABLE_H

#include "poly/monomial.h"

#define LR_ABSENT UINT32_MAX

typedef struct {
    lr_pool *pool;
    lr_ring ring;
    size_t count, capacity;
    lr_exp *monomials;
    uint32_t *hashes; /* linear: the hash of a product is the sum of the hashes */
    uint32_t *weights;
    lr_exp *work;
    uint32_t *slots; /* 2 * capacity of them: a monomial's number plus 1, or 0 */
} lr_table;

LR_MUST_USE lr_status lr_table_init(lr_pool *pool, lr_table *out, const lr_ring *ring);

/* Valid until the next insertion, to which it may be given. */
static inline const lr_exp *lr_table_monomial(const lr_table *table, uint32_t id)
{
    return table->monomials + id * lr_ring_width(&table->ring);
}

/* The same in all tables of one ring. */
uint32_t lr_table_hash(const lr_table *table, const lr_exp *m);
/* The number of a monomial, or LR_ABSENT. */
uint32_t lr_table_find(const lr_table *table, const lr_exp *m);
LR_MUST_USE lr_status lr_table_insert(lr_table *table, uint32_t *id, const lr_exp *m);
/* The same two for the product a * b, whose hash the caller has added up. */
uint32_t lr_table_find_product(const lr_table *table, const lr_exp *a, const lr_exp *b,
                               uint32_t hash);
LR_MUST_USE lr_status lr_table_insert_product(lr_table *table, uint32_t *id, const lr_exp *a,
                                              const lr_exp *b, uint32_t hash);
/* The numbers of m * x (step 1) or m / x (step -1), for monomial number m and a variable x. */
LR_MUST_USE lr_status lr_table_step(lr_table *table, uint32_t *id, uint32_t m, uint32_t var,
                                    int step);
/* The same without inserting: LR_ABSENT if it is not there, or if x does not divide m. */
uint32_t lr_table_find_step(lr_table *table, uint32_t m, uint32_t var, int step);
/* Forgets all monomials. */
void lr_table_clear(lr_table *table);
/* All the numbers, from the largest monomial to the smallest. */
LR_MUST_USE lr_status lr_table_sorted(lr_pool *pool, uint32_t **ids, const lr_table *table);

#endif
