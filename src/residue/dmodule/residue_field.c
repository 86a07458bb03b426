#include "residue/dmodule/residue_field.h"

lr_status lr_residue_field_init(lr_pool *pool, lr_residue_field *out, const lr_polys *prime)
{
    out->symbols = prime->ring;
    LR_TRY(lr_quotient_init(pool, &out->residues, prime));
    return lr_quotient_field(pool, &out->symbols.field, &out->point, &out->residues);
}

lr_status lr_residue_field_multiplicity(lr_pool *pool, size_t *out, const lr_residue_field *field,
                                        const lr_polys *primary)
{
    LR_SCRATCH(scratch, pool);
    lr_quotient local;
    LR_TRY(lr_quotient_init(scratch, &local, primary));
    *out = local.dimension / field->residues.dimension;
    return lr_pool_end(scratch);
}

/* At z = 0, d^a sends z^a to a! and every other monomial to 0. */
lr_status lr_symbol_value(lr_pool *pool, lr_poly *out, const lr_poly *symbol, const lr_poly *taylor)
{
    lr_poly moments;
    LR_TRY(lr_poly_copy(pool, &moments, symbol));
    LR_TRY(lr_scale_by_factorials(pool, &moments, false));
    LR_TRY(lr_poly_new(pool, out, &moments.ring, 1));
    lr_poly_dot(out->coefficients, &moments, taylor);
    lr_poly_drop_zeros(out);
    lr_poly_free(&moments);
    return LR_OK;
}

/* Modulo the prime, L z_i = [L, z_i] has the symbol of L differentiated by d_i, and L d_i has that
 * symbol times d_i. So p acts on symbols as the operator with z and d exchanged. */
static lr_status symbol_action(lr_pool *pool, lr_weyl *out, const lr_residue_field *field,
                               const lr_weyl *p)
{
    const lr_ring ring = lr_weyl_ring(&field->symbols);
    const uint32_t n = field->symbols.nvars;
    uint32_t *exchange;
    void *point;
    lr_weyl moved;
    LR_NEW(exchange, pool, ring.nvars);
    for (uint32_t i = 0; i < ring.nvars; i++)
        exchange[i] = (i + n) % ring.nvars;
    LR_NEW_VECTOR(point, pool, ring.field, ring.nvars);
    lr_vector_copy(ring.field, lr_at(ring.field, point, n), field->point, n);
    LR_TRY(lr_poly_translate(pool, &moved, &ring, p, point, lr_poly_degree(p)));
    return lr_poly_rename(pool, out, &ring, &moved, exchange);
}

lr_status lr_symbols_times(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                           const lr_polys *symbols, const lr_weyl *p)
{
    LR_SCRATCH(scratch, pool);
    lr_weyl action;
    LR_TRY(symbol_action(scratch, &action, field, p));
    LR_TRY(lr_polys_new(pool, out, &field->symbols, symbols->count));
    for (size_t i = 0; i < symbols->count; i++)
        LR_TRY(lr_weyl_apply(pool, out->items + i, &action, symbols->items + i));
    return lr_pool_end(scratch);
}

lr_status lr_symbol_coefficients(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                                 const lr_poly *symbol)
{
    LR_TRY(lr_polys_new(pool, out, &field->residues.ring, symbol->length));
    for (size_t t = 0; t < symbol->length; t++)
        LR_TRY(lr_quotient_poly(pool, out->items + t, &field->residues,
                                lr_poly_coefficient(symbol, t)));
    return LR_OK;
}

lr_status lr_symbols_operators(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                               const lr_polys *symbols)
{
    LR_SCRATCH(scratch, pool);
    *out = (lr_polys){.ring = lr_weyl_ring(&field->residues.ring)};
    for (size_t i = 0; i < symbols->count; i++) {
        lr_polys coefficients;
        lr_weyl p;
        LR_TRY(lr_symbol_coefficients(scratch, &coefficients, field, &symbols->items[i]));
        LR_TRY(lr_weyl_join(pool, &p, symbols->items[i].monomials, &coefficients));
        LR_TRY(lr_polys_push(pool, out, &p));
    }
    return lr_pool_end(scratch);
}
