#include "residue/pairing/pairing.h"

#include "groebner/f4.h"
#include "residue/duality/bezoutian.h"
#include "series/jet.h"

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

/* The Bezoutian is the sum of each basis element times its dual, and is cheaper than an inverse. */
static lr_status dual_from_bezoutian(lr_pool *pool, lr_matrix *out, lr_quotient *q,
                                     const lr_polys *f)
{
    LR_SCRATCH(scratch, pool);
    lr_tensor d;
    LR_TRY(lr_matrix_new(pool, out, q->ring.field, q->dimension, q->dimension));
    LR_TRY(lr_bezoutian(scratch, &d, q, f));
    for (size_t i = 0; i < d.count; i++)
        lr_sparse_spread(q->ring.field, lr_matrix_at(out, d.w[i], 0), d.rows + i);
    return lr_pool_end(scratch);
}

/* From the residue of each standard monomial. The dual basis may be there already. */
static lr_status complete_pairing(lr_pool *pool, lr_pairing *out, lr_quotient *q,
                                  const void *residues)
{
    const lr_field *k = q->ring.field;
    const size_t n = out->dimension = q->dimension;
    lr_table products;
    lr_sparse *forms;
    void *work;
    LR_NEW(out->entries, pool, n * n);
    LR_NEW_VECTOR(work, pool, k, n);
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
    if (out->dual.rows == 0)
        LR_TRY(invert_pairing(pool, out, k));
    return find_jacobian(pool, out, k, forms);
}

lr_status lr_residue_pairing(lr_pool *pool, lr_pairing *out, lr_quotient *q, const lr_polys *f,
                             const lr_product *weight)
{
    void *residues;
    *out = (lr_pairing){0};
    if (q->dimension == 0)
        return LR_OK;
    LR_NEW_VECTOR(residues, pool, q->ring.field, q->dimension);
    LR_TRY(lr_residue_functional(pool, residues, q, f));
    LR_TRY(weight->bases.count > 0 ? weigh_functional(pool, residues, q, weight)
                                   : dual_from_bezoutian(pool, &out->dual, q, f));
    return complete_pairing(pool, out, q, residues);
}

/* ---- From moments */

/* The moments in a row, one for each of the monomials that divide theirs. */
typedef struct {
    lr_table orders;
    void *values;
} moment_table;

/* Appends the multiples of one of the monomials by a variable that are not among them. */
static lr_status push_border(lr_pool *pool, lr_polys *out, const lr_table *orders, uint32_t id,
                             lr_exp *m)
{
    for (uint32_t var = 0; var < out->ring.nvars; var++) {
        lr_poly border;
        lr_monomial_copy(&out->ring, m, lr_table_monomial(orders, id));
        m[var]++;
        LR_DEGREE(&out->ring, m)++;
        if (lr_table_find(orders, m) == LR_ABSENT) {
            LR_TRY(lr_poly_term(pool, &border, &out->ring, NULL, m));
            LR_TRY(lr_polys_push(pool, out, &border));
        }
    }
    return LR_OK;
}

/* By duality, the ideal is that of the polynomials all of whose multiples have residue 0. */
static lr_status annihilator_of_moments(lr_pool *pool, lr_polys *out, const moment_table *t)
{
    const lr_field *k = out->ring.field;
    const uint32_t n = (uint32_t)t->orders.count;
    lr_matrix hankel, kernel;
    lr_builder builder;
    lr_exp *m;
    LR_NEW(m, pool, lr_ring_width(&out->ring));
    LR_TRY(lr_matrix_new(pool, &hankel, k, n, n));
    for (uint32_t i = 0; i < n; i++) {
        LR_TRY(push_border(pool, out, &t->orders, i, m));
        for (uint32_t j = 0; j < n; j++) {
            LR_TRY(lr_monomial_mul(pool, &out->ring, m, lr_table_monomial(&t->orders, i),
                                   lr_table_monomial(&t->orders, j)));
            const uint32_t id = lr_table_find(&t->orders, m);
            if (id != LR_ABSENT)
                lr_vector_copy(k, lr_matrix_at(&hankel, i, j), lr_get(k, t->values, id), 1);
        }
    }
    LR_TRY(lr_matrix_kernel(pool, &kernel, &hankel));
    LR_TRY(lr_builder_init(pool, &builder, &out->ring));
    for (size_t i = 0; i < kernel.rows; i++) {
        lr_poly f;
        for (uint32_t j = 0; j < n; j++)
            LR_TRY(lr_builder_add_term(&builder, lr_matrix_at(&kernel, i, j),
                                       lr_table_monomial(&t->orders, j)));
        LR_TRY(lr_builder_finish(pool, &f, &builder));
        LR_TRY(lr_polys_push(pool, out, &f));
    }
    return LR_OK;
}

lr_status lr_pairing_of_moments(lr_pool *pool, lr_pairing *out, lr_quotient *q,
                                const lr_poly *moments)
{
    const lr_field *k = moments->ring.field;
    lr_polys generators = {.ring = {k, moments->ring.nvars, LR_LOCAL, 0}}, *basis;
    moment_table t;
    void *residues;
    LR_TRY(
        lr_jet_orders(pool, &t.orders, moments->ring.nvars, moments->monomials, moments->length));
    LR_NEW_VECTOR(t.values, pool, k, t.orders.count);
    for (size_t i = 0; i < moments->length; i++)
        lr_vector_copy(k,
                       lr_at(k, t.values, lr_table_find(&t.orders, lr_poly_monomial(moments, i))),
                       lr_poly_coefficient(moments, i), 1);
    LR_TRY(annihilator_of_moments(pool, &generators, &t));
    LR_NEW(basis, pool, 1);
    LR_TRY(lr_f4(pool, basis, &generators,
                 &(lr_f4_options){.max_degree = lr_poly_degree(moments) + 1}));
    LR_TRY(lr_quotient_init(pool, q, basis));
    LR_NEW_VECTOR(residues, pool, k, q->dimension);
    for (uint32_t b = 0; b < q->dimension; b++)
        lr_vector_copy(
            k, lr_at(k, residues, b),
            lr_get(k, t.values, lr_table_find(&t.orders, lr_table_monomial(&q->table, b))), 1);
    *out = (lr_pairing){0};
    return complete_pairing(pool, out, q, residues);
}
