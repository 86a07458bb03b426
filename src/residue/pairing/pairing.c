#include "residue/pairing/pairing.h"

#include "residue/duality/bezoutian.h"

/* The residues of w b, from those of each standard monomial b. */
static lr_status weigh_functional(lr_pool *pool, void *residues, lr_quotient *q,
                                  const lr_product *w)
{
    const lr_field *k = q->ring.field;
    void *next;
    LR_NEW_VECTOR(next, pool, k, q->dimension);
    for (size_t i = 0; i < w->bases.count; i++) {
        lr_matrix times;
        LR_TRY(lr_quotient_matrix(pool, &times, q, w->bases.items + i));
        for (uint32_t j = 0; j < w->exponents[i]; j++) {
            lr_vector_zero(k, next, q->dimension);
            for (size_t b = 0; b < q->dimension; b++)
                lr_vector_dot(k, lr_at(k, next, b), lr_matrix_at(&times, b, 0), residues,
                              q->dimension);
            lr_vector_copy(k, residues, next, q->dimension);
            LR_TRY(lr_checkpoint(pool));
        }
        lr_free(times.entries);
    }
    return LR_OK;
}

/* Numbers the distinct products of two standard monomials. */
static lr_status list_products(lr_pool *pool, lr_table *products, uint32_t *entries, lr_quotient *q)
{
    const size_t n = q->dimension;
    lr_exp *m;
    LR_TRY(lr_table_init(pool, products, &q->ring));
    LR_NEW(m, pool, lr_ring_width(&q->ring));
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j <= i; j++) {
            LR_TRY(lr_monomial_mul(pool, &q->ring, m, lr_table_monomial(&q->table, i),
                                   lr_table_monomial(&q->table, j)));
            LR_TRY(lr_table_insert(products, entries + i * n + j, m));
            entries[j * n + i] = entries[i * n + j];
        }
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

static lr_status invert_pairing(lr_pool *pool, lr_pairing *p, const lr_field *k)
{
    const size_t n = p->dimension;
    lr_matrix matrix, identity;
    bool solvable;
    LR_TRY(lr_matrix_new(pool, &matrix, k, n, n));
    LR_TRY(lr_matrix_new(pool, &identity, k, n, n));
    for (size_t i = 0; i < n * n; i++)
        lr_vector_copy(k, lr_at(k, matrix.entries, i), lr_get(k, p->values, p->entries[i]), 1);
    for (size_t i = 0; i < n; i++)
        k->set_int(k, lr_matrix_at(&identity, i, i), 1);
    LR_TRY(lr_matrix_solve(pool, &solvable, &p->dual, NULL, &matrix, &identity));
    lr_free(matrix.entries);
    lr_free(identity.entries);
    return solvable ? LR_OK : lr_zero_divisor(pool);
}

static lr_status find_jacobian(lr_pool *pool, lr_pairing *p, const lr_field *k,
                               const lr_sparse *products)
{
    lr_accumulator sum;
    void *shares;
    LR_NEW_VECTOR(shares, pool, k, p->count);
    for (size_t i = 0; i < p->dimension * p->dimension; i++)
        k->add(k, lr_at(k, shares, p->entries[i]), lr_get(k, p->dual.entries, i), 1);
    LR_TRY(lr_accumulator_init(pool, &sum, k, p->dimension));
    for (size_t v = 0; v < p->count; v++)
        lr_accumulator_add(&sum, lr_get(k, shares, v), products + v);
    LR_NEW_VECTOR(p->jacobian, pool, k, p->dimension);
    lr_sparse_spread(k, p->jacobian, lr_accumulator_drain(&sum));
    return LR_OK;
}

lr_status lr_residue_pairing(lr_pool *pool, lr_pairing *out, lr_quotient *q, const lr_polys *f,
                             const lr_product *weight)
{
    const lr_field *k = q->ring.field;
    const size_t n = q->dimension;
    lr_table products;
    lr_sparse *forms;
    void *residues, *work;
    *out = (lr_pairing){.dimension = n};
    if (n == 0)
        return LR_OK;
    LR_NEW(out->entries, pool, n * n);
    LR_NEW_VECTOR(residues, pool, k, n);
    LR_NEW_VECTOR(work, pool, k, n);
    LR_TRY(lr_residue_functional(pool, residues, q, f));
    LR_TRY(weigh_functional(pool, residues, q, weight));
    LR_TRY(list_products(pool, &products, out->entries, q));
    out->count = products.count;
    LR_NEW(forms, pool, out->count);
    LR_NEW_VECTOR(out->values, pool, k, out->count);
    for (uint32_t v = 0, id; v < out->count; v++) {
        const lr_exp *m = lr_table_monomial(&products, v);
        if (LR_DEGREE(&q->ring, m) > q->top_degree)
            continue;
        LR_TRY(lr_table_insert(&q->table, &id, m));
        LR_TRY(lr_quotient_monomial(q, forms + v, id));
        lr_sparse_dot(k, lr_at(k, out->values, v), forms + v, residues, work);
    }
    LR_TRY(invert_pairing(pool, out, k));
    return find_jacobian(pool, out, k, forms);
}
