/* Collects terms in a hash table of monomials, with an unreduced sum beside each. */
#include "poly/poly.h"

enum { BUILDER_CHUNK = 256 };

lr_status lr_builder_init(lr_pool *pool, lr_builder *out, const lr_ring *ring)
{
    const lr_field *k = ring->field;
    LR_TRY(lr_table_init(pool, &out->table, ring));
    out->capacity = out->table.capacity;
    LR_NEW_SUMS(out->sums, pool, k, out->capacity);
    LR_NEW_VECTOR(out->one, pool, k, 1);
    k->set_int(k, out->one, 1);
    LR_NEW(out->unit, pool, lr_ring_width(ring));
    return LR_OK;
}

static lr_status scatter_terms(lr_builder *builder, const void *c, const void *coefficients,
                               const uint32_t *ids, size_t count)
{
    const lr_table *table = &builder->table;
    const lr_field *k = table->ring.field;
    if (builder->capacity < table->count) {
        LR_GET(builder->sums, table->pool, lr_resize(builder->sums, table->capacity, k->sum_size));
        builder->capacity = table->capacity;
    }
    k->scatter(k, builder->sums, c, coefficients, ids, count);
    return LR_OK;
}

lr_status lr_builder_add_term(lr_builder *builder, const void *c, const lr_exp *m)
{
    uint32_t id;
    LR_TRY(lr_table_insert(&builder->table, &id, m ? m : builder->unit));
    return scatter_terms(builder, builder->one, c ? c : builder->one, &id, 1);
}

/* Adds c * m * f. `hashes` are those of f's monomials, or NULL. */
static lr_status add_hashed(lr_builder *builder, const void *c, const lr_exp *m, const lr_poly *f,
                            const uint32_t *hashes)
{
    lr_table *table = &builder->table;
    const uint32_t hash = lr_table_hash(table, m);
    uint32_t ids[BUILDER_CHUNK];
    for (size_t first = 0; first < f->length; first += BUILDER_CHUNK) {
        const size_t count = LR_MIN(BUILDER_CHUNK, f->length - first);
        for (size_t i = 0; i < count; i++) {
            const lr_exp *term = lr_poly_monomial(f, first + i);
            const uint32_t own = hashes ? hashes[first + i] : lr_table_hash(table, term);
            LR_TRY(lr_table_insert_product(table, ids + i, m, term, hash + own));
        }
        LR_TRY(scatter_terms(builder, c, lr_poly_coefficient(f, first), ids, count));
        LR_TRY(lr_checkpoint(table->pool));
    }
    return LR_OK;
}

lr_status lr_builder_add(lr_builder *builder, const void *c, const lr_exp *m, const lr_poly *f)
{
    return add_hashed(builder, c ? c : builder->one, m ? m : builder->unit, f, NULL);
}

lr_status lr_builder_add_product(lr_builder *builder, const lr_poly *f, const lr_poly *g)
{
    if (f->length > g->length)
        return lr_builder_add_product(builder, g, f);
    uint32_t *hashes;
    LR_NEW(hashes, builder->table.pool, g->length);
    for (size_t i = 0; i < g->length; i++)
        hashes[i] = lr_table_hash(&builder->table, lr_poly_monomial(g, i));
    for (size_t i = 0; i < f->length; i++)
        LR_TRY(add_hashed(builder, lr_poly_coefficient(f, i), lr_poly_monomial(f, i), g, hashes));
    lr_free(hashes);
    return LR_OK;
}

lr_status lr_builder_finish(lr_pool *pool, lr_poly *out, lr_builder *builder)
{
    lr_table *table = &builder->table;
    const lr_field *k = table->ring.field;
    uint32_t *ids;
    LR_TRY(lr_table_sorted(table->pool, &ids, table));
    LR_TRY(lr_poly_new(pool, out, &table->ring, table->count));
    out->length = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (k->settle(k, lr_at(k, out->coefficients, out->length),
                      lr_sum_at(k, builder->sums, ids[i])))
            lr_monomial_copy(&table->ring, lr_poly_slot(out, out->length++),
                             lr_table_monomial(table, ids[i]));
        if (i % BUILDER_CHUNK == BUILDER_CHUNK - 1)
            LR_TRY(lr_checkpoint(pool));
    }
    lr_free(ids);
    lr_table_clear(table);
    return LR_OK;
}
