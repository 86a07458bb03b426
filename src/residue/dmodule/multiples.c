#include "residue/dmodule/algorithms.h"

lr_status lr_insert_multiples(lr_pool *pool, lr_table *out, const lr_table *from)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring *ring = &from->ring;
    lr_table multiples;
    lr_exp *m;
    uint32_t *descending, id;
    LR_TRY(lr_table_init(scratch, &multiples, ring));
    LR_NEW(m, scratch, lr_ring_width(ring));
    for (uint32_t i = 0; i < from->count; i++) {
        for (uint32_t var = 0; var < ring->nvars; var++) {
            lr_monomial_copy(ring, m, lr_table_monomial(from, i));
            m[var]++;
            LR_TRY(lr_monomial_finish(scratch, ring, m));
            LR_TRY(lr_table_insert(&multiples, &id, m));
        }
    }
    LR_TRY(lr_table_sorted(scratch, &descending, &multiples));
    for (size_t i = multiples.count; i-- > 0;)
        LR_TRY(lr_table_insert(out, &id, lr_table_monomial(&multiples, descending[i])));
    return lr_pool_end(scratch);
}
