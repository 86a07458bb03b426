/* Division by a basis. All the dividends go into one matrix, so they share its reducers. */
#include "groebner/groebner.h"

#include "groebner/matrix/integral.h"

/* The leads of a list with no zero in it, numbered as in the list. */
static lr_status collect_leads(lr_leads *out, lr_table *table, const lr_polys *list)
{
    *out = (lr_leads){.table = table};
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t id;
        LR_TRY(lr_table_insert(table, &id, list->items[i].monomials));
        LR_TRY(lr_leads_add(out, id, i));
    }
    return LR_OK;
}

static lr_status push_remainder(lr_pool *pool, lr_polys *out, const lr_macaulay *m,
                                const lr_sparse *rest)
{
    lr_poly f;
    LR_TRY(lr_macaulay_poly(pool, &f, m, rest->at, rest->values, rest->length));
    return lr_polys_push(pool, out, &f);
}

static lr_status remainders_in_field(lr_pool *pool, lr_polys *out, const lr_macaulay *m)
{
    lr_row_reduction e;
    LR_TRY(lr_row_reduction_init(m->table.pool, &e, m->table.ring.field));
    LR_TRY(lr_row_reduction_start(&e, &m->layout, m->values));
    for (size_t i = 0; i < m->layout.targets.count; i++) {
        const lr_row *target = &m->layout.targets.items[i];
        lr_row_reduction_add(&e, e.one, target, m->values[target->source]);
        LR_TRY(lr_row_reduction_reduce(&e));
        LR_TRY(push_remainder(pool, out, m, &e.rest));
    }
    return LR_OK;
}

static lr_status remainders_in_integers(lr_pool *pool, lr_polys *out, const lr_macaulay *m)
{
    lr_integral z;
    LR_TRY(lr_integral_init(m->table.pool, &z, m));
    for (size_t i = 0; i < m->layout.targets.count; i++) {
        LR_TRY(lr_integral_reduce(&z, &m->layout.targets.items[i]));
        LR_TRY(push_remainder(pool, out, m, &z.rest));
    }
    return LR_OK;
}

lr_status lr_normal_forms(lr_pool *pool, lr_polys *out, const lr_polys *list, const lr_polys *basis)
{
    LR_SCRATCH(scratch, pool);
    lr_macaulay m;
    lr_leads leads;
    LR_TRY(lr_macaulay_init(scratch, &m, &basis->ring));
    LR_TRY(lr_macaulay_add_polys(&m, basis));
    LR_TRY(lr_macaulay_add_polys(&m, list));
    LR_TRY(collect_leads(&leads, &m.table, basis));
    for (size_t i = 0; i < list->count; i++)
        LR_TRY(lr_macaulay_target(&m, (uint32_t)(basis->count + i), false));
    LR_TRY(lr_macaulay_close(&m, &leads));
    lr_polys remainders = {.ring = basis->ring};
    if (basis->ring.field == &lr_rationals)
        LR_TRY(remainders_in_integers(pool, &remainders, &m));
    else
        LR_TRY(remainders_in_field(pool, &remainders, &m));
    *out = remainders;
    return lr_pool_end(scratch);
}

lr_status lr_normal_form(lr_pool *pool, lr_poly *out, const lr_poly *f, const lr_polys *basis)
{
    lr_poly only = *f;
    lr_polys list = {.ring = f->ring, .count = 1, .items = &only};
    LR_TRY(lr_normal_forms(pool, &list, &list, basis));
    *out = list.items[0];
    lr_free(list.items);
    return LR_OK;
}

lr_status lr_contains(lr_pool *pool, bool *out, const lr_polys *basis, const lr_polys *list)
{
    LR_SCRATCH(scratch, pool);
    lr_polys remainders;
    LR_TRY(lr_normal_forms(scratch, &remainders, list, basis));
    *out = true;
    for (size_t i = 0; i < remainders.count; i++)
        *out = *out && remainders.items[i].length == 0;
    return lr_pool_end(scratch);
}

static lr_status monic_nonzero(lr_pool *pool, lr_polys *out, const lr_polys *list)
{
    *out = (lr_polys){.ring = list->ring};
    for (size_t i = 0; i < list->count; i++) {
        lr_poly f;
        LR_TRY(lr_poly_monic(pool, &f, &list->items[i]));
        if (f.length > 0)
            LR_TRY(lr_polys_push(pool, out, &f));
    }
    return LR_OK;
}

lr_status lr_interreduce(lr_pool *pool, lr_polys *out, const lr_polys *list)
{
    LR_SCRATCH(scratch, pool);
    const lr_ring ring = list->ring;
    lr_polys monic, tails = {.ring = ring};
    lr_table table;
    lr_leads leads;
    uint32_t *order;
    LR_TRY(monic_nonzero(scratch, &monic, list));
    LR_TRY(lr_table_init(scratch, &table, &ring));
    LR_TRY(collect_leads(&leads, &table, &monic));
    LR_TRY(lr_leads_sorted(scratch, &order, &leads));
    for (size_t i = 0; i < leads.count; i++) {
        const lr_poly *g = &monic.items[order[i]];
        const lr_poly tail = {ring, g->length - 1, g->monomials + lr_ring_width(&ring),
                              lr_at(ring.field, g->coefficients, 1)};
        LR_TRY(lr_polys_push(scratch, &tails, &tail));
    }
    LR_TRY(lr_normal_forms(scratch, &tails, &tails, &monic));
    *out = (lr_polys){.ring = ring};
    for (size_t i = 0; i < leads.count; i++) {
        lr_poly g = monic.items[order[i]];
        g.length = 1;
        LR_TRY(lr_poly_add(pool, &g, &g, &tails.items[i]));
        LR_TRY(lr_polys_push(pool, out, &g));
    }
    return lr_pool_end(scratch);
}
