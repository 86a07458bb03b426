/* L sends J = <g_1..g_u> into the prime exactly when it sends each g_j there, and each commutator
 * [L, x_k] sends J there. The commutators have lower order, which gives the recursion.
 *
 * The conditions on L make a vector: position k < n holds the symbol of [L, x_k], and position
 * n + j the value of L g_j. The paper finds a kernel of these vectors modulo multiples of the
 * prime. Here the prime is divided out first, which leaves a kernel over the field K. */
#include "residue/dmodule/algorithms.h"

#include "core/limits.h"
#include "syzygy/span.h"

/* The conditions on one operator, from position `first` on. */
static lr_status noether_vector(lr_pool *pool, lr_poly *out, const lr_poly *symbol,
                                const lr_polys *taylor, uint32_t first)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t n = symbol->ring.nvars;
    lr_polys entries;
    LR_TRY(lr_polys_new(scratch, &entries, &symbol->ring, n + taylor->count));
    for (uint32_t k = first; k < entries.count; k++)
        LR_TRY(k < n ? lr_poly_derivative(scratch, entries.items + k, symbol, k)
                     : lr_symbol_value(scratch, entries.items + k, symbol, &taylor->items[k - n]));
    LR_TRY(lr_poly_of_entries(pool, out, &entries));
    return lr_pool_end(scratch);
}

static lr_status noether_conditions(lr_pool *pool, lr_polys *out, const lr_polys *symbols,
                                    const lr_polys *taylor, uint32_t first)
{
    LR_TRY(lr_polys_new(pool, out, &symbols->ring, symbols->count));
    for (size_t i = 0; i < symbols->count; i++)
        LR_TRY(noether_vector(pool, out->items + i, symbols->items + i, taylor, first));
    return LR_OK;
}

/* The d^a that may occur in the next operators, ascending. For the commutators to be combinations
 * of the known operators, d^a must be some d_k times a term of one of them. */
static lr_status noether_unknowns(lr_pool *pool, lr_polys *out, const lr_polys *known)
{
    lr_table support, multiples;
    uint32_t id;
    LR_TRY(lr_table_init(pool, &support, &known->ring));
    LR_TRY(lr_table_init(pool, &multiples, &known->ring));
    for (size_t j = 0; j < known->count; j++)
        for (size_t t = 0; t < known->items[j].length; t++)
            LR_TRY(lr_table_insert(&support, &id, lr_poly_monomial(&known->items[j], t)));
    LR_TRY(lr_insert_multiples(pool, &multiples, &support));
    LR_TRY(lr_polys_new(pool, out, &known->ring, multiples.count));
    for (id = 0; id < multiples.count; id++)
        LR_TRY(lr_poly_term(pool, out->items + id, &out->ring, NULL,
                            lr_table_monomial(&multiples, id)));
    return LR_OK;
}

/* What the commutators may be: each known operator, in each of their positions. */
static lr_status noether_commutator_span(lr_pool *pool, lr_polys *out, const lr_polys *known)
{
    const uint32_t n = known->ring.nvars;
    LR_TRY(lr_polys_new(pool, out, &known->ring, known->count * n));
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(lr_poly_place(pool, out->items + i, known->items + i / n, (uint32_t)(i % n)));
    return LR_OK;
}

static lr_status noether_keep(lr_pool *pool, lr_polys *basis, const lr_polys *solutions, uint32_t r)
{
    for (size_t i = 0; i < solutions->count; i++) {
        lr_poly kept;
        if (lr_poly_degree(&solutions->items[i]) < r)
            continue;
        LR_TRY(lr_poly_copy(pool, &kept, &solutions->items[i]));
        LR_TRY(lr_polys_push(pool, basis, &kept));
    }
    return LR_OK;
}

/* Algorithm 1: extends the basis {1} by the syzygies of the columns of the Jacobi matrix. At order
 * 1 the commutators are functions, and set no condition. */
static lr_status noether_first_order(lr_pool *pool, lr_polys *basis, const lr_polys *taylor)
{
    LR_SCRATCH(scratch, pool);
    lr_polys derivatives, columns, solutions;
    LR_TRY(noether_unknowns(scratch, &derivatives, basis));
    LR_TRY(noether_conditions(scratch, &columns, &derivatives, taylor, basis->ring.nvars));
    LR_TRY(lr_constant_kernel(scratch, &solutions, &derivatives, &columns, NULL));
    LR_TRY(noether_keep(pool, basis, &solutions, 1));
    return lr_pool_end(scratch);
}

/* Algorithm 2: extends a basis of the operators of order below r by those of order r. */
static lr_status noether_next_order(lr_pool *pool, lr_polys *basis, uint32_t r,
                                    const lr_polys *taylor)
{
    LR_SCRATCH(scratch, pool);
    lr_polys derivatives, conditions, allowed, solutions;
    LR_TRY(noether_unknowns(scratch, &derivatives, basis));
    LR_TRY(noether_conditions(scratch, &conditions, &derivatives, taylor, 0));
    LR_TRY(noether_commutator_span(scratch, &allowed, basis));
    LR_TRY(lr_constant_kernel(scratch, &solutions, &derivatives, &conditions, &allowed));
    LR_TRY(noether_keep(pool, basis, &solutions, r));
    return lr_pool_end(scratch);
}

/* Algorithm 3. Modulo a prime no larger than the order, factorials vanish and the count is off. */
lr_status lr_noether_basis(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                           const lr_polys *primary)
{
    LR_SCRATCH(scratch, pool);
    size_t multiplicity;
    lr_polys taylor;
    LR_TRY(lr_residue_field_multiplicity(scratch, &multiplicity, field, primary));
    LR_TRY(lr_polys_translate(scratch, &taylor, &field->symbols, primary, field->point,
                              LR_MAX_DEGREE));
    LR_TRY(lr_polys_new(pool, out, &field->symbols, 1));
    LR_TRY(lr_poly_int(pool, out->items, &field->symbols, 1));
    for (uint32_t r = 1; out->count < multiplicity; r++) {
        const size_t before = out->count;
        LR_TRY(lr_progress(pool, "Noether operators", before, multiplicity));
        LR_TRY(r == 1 ? noether_first_order(pool, out, &taylor)
                      : noether_next_order(pool, out, r, &taylor));
        if (out->count == before || out->count > multiplicity)
            return LR_FAIL(pool, LR_UNLUCKY, "the Noether operators do not match the multiplicity");
    }
    return lr_pool_end(scratch);
}

lr_status lr_noether_operators(lr_pool *pool, lr_polys *out, const lr_polys *primary,
                               const lr_polys *prime)
{
    LR_SCRATCH(scratch, pool);
    lr_residue_field field;
    lr_polys symbols;
    LR_TRY(lr_residue_field_init(scratch, &field, prime));
    LR_TRY(lr_noether_basis(scratch, &symbols, &field, primary));
    LR_TRY(lr_symbols_operators(pool, out, &field, &symbols));
    return lr_pool_end(scratch);
}
