/* Algorithms 1 to 5 as the paper prints them, on Gröbner bases of modules. */
#include "residue/dmodule/algorithms.h"

#include "groebner/groebner.h"
#include "linalg/matrix.h"
#include "syzygy/syzygy.h"

typedef struct {
    const lr_polys *f; /* what the commutators are taken with */
    lr_polys basis;    /* of the ideal of f */
    lr_table orders;   /* the a with |a| <= r, ascending */
    uint32_t r;
} printed_recursion;

static lr_status printed_start(lr_pool *pool, printed_recursion *s, const lr_polys *f, uint32_t r)
{
    lr_exp *one;
    uint32_t id;
    *s = (printed_recursion){.f = f, .r = r};
    LR_NEW(one, pool, lr_ring_width(&f->ring));
    LR_TRY(lr_table_init(pool, &s->orders, &f->ring));
    LR_TRY(lr_table_insert(&s->orders, &id, one));
    while (r-- > 0)
        LR_TRY(lr_insert_multiples(pool, &s->orders, &s->orders));
    return LR_OK;
}

/* v += the coefficients of an operator of order at most r, in block k of the positions. */
static lr_status printed_add_block(lr_pool *pool, lr_poly *v, const printed_recursion *s,
                                   const lr_weyl *p, uint32_t k)
{
    lr_exp *orders;
    lr_polys coefficients;
    LR_TRY(lr_weyl_split(pool, &orders, &coefficients, p));
    for (size_t i = 0; i < coefficients.count; i++) {
        const uint32_t a = lr_table_find(&s->orders, orders + i * lr_ring_width(&v->ring));
        lr_poly entry;
        LR_TRY(
            lr_poly_place(pool, &entry, &coefficients.items[i], k * (uint32_t)s->orders.count + a));
        LR_TRY(lr_poly_add(pool, v, v, &entry));
    }
    return LR_OK;
}

/* The d^a with 1 <= |a| <= r, descending, and for each the vector of its commutators with f. */
static lr_status printed_commutators(lr_pool *pool, lr_polys *derivatives, lr_polys *vectors,
                                     const printed_recursion *s)
{
    lr_poly one;
    *derivatives = (lr_polys){.ring = lr_weyl_ring(&s->f->ring)};
    *vectors = (lr_polys){.ring = s->f->ring};
    LR_TRY(lr_poly_int(pool, &one, &s->f->ring, 1));
    for (uint32_t a = (uint32_t)s->orders.count - 1; a > 0; a--) {
        lr_poly v = lr_poly_zero(&s->f->ring);
        lr_weyl d, commutator;
        LR_TRY(lr_weyl_term(pool, &d, &one, lr_table_monomial(&s->orders, a)));
        for (uint32_t k = 0; k < s->f->count; k++) {
            LR_TRY(lr_weyl_term(pool, &commutator, &s->f->items[k], NULL));
            LR_TRY(lr_weyl_commutator(pool, &commutator, &d, &commutator));
            LR_TRY(printed_add_block(pool, &v, s, &commutator, k));
        }
        LR_TRY(lr_polys_push(pool, derivatives, &d));
        LR_TRY(lr_polys_push(pool, vectors, &v));
    }
    return LR_OK;
}

/* Appends each known annihilator in each block. */
static lr_status printed_add_known(lr_pool *pool, lr_polys *vectors, const printed_recursion *s,
                                   const lr_polys *known)
{
    for (size_t j = 0; j < known->count; j++) {
        for (uint32_t k = 0; k < s->f->count; k++) {
            lr_poly v = lr_poly_zero(&s->f->ring);
            LR_TRY(printed_add_block(pool, &v, s, &known->items[j], k));
            LR_TRY(lr_polys_push(pool, vectors, &v));
        }
    }
    return LR_OK;
}

/* The combination of the derivatives that has the entries of v as its coefficients. */
static lr_status printed_operator(lr_pool *pool, lr_weyl *out, const lr_poly *v,
                                  const lr_polys *derivatives)
{
    LR_TRY(lr_weyl_term(pool, out, v, NULL));
    return lr_combination_value(pool, out, out, derivatives);
}

/* Algorithms 1 and 2. The rows of `out` are the solutions of order at most r, with their
 * coefficients in the residue field. Conditions on each L g_j follow those on the commutators. */
static lr_status noether_syzygies(lr_pool *pool, lr_matrix *out, const printed_recursion *s,
                                  const lr_polys *known, const lr_primary *part)
{
    const uint32_t first = (uint32_t)(s->f->count * s->orders.count),
                   count = (uint32_t)part->primary.count;
    lr_polys derivatives, vectors, allowed = {.ring = s->f->ring}, heads;
    lr_poly entry;
    lr_quotient q;
    LR_TRY(printed_commutators(pool, &derivatives, &vectors, s));
    for (size_t i = 0; i < vectors.count * count; i++) {
        LR_TRY(lr_weyl_apply(pool, &entry, &derivatives.items[i / count],
                             &part->primary.items[i % count]));
        LR_TRY(lr_poly_place(pool, &entry, &entry, first + (uint32_t)(i % count)));
        LR_TRY(lr_poly_add(pool, &vectors.items[i / count], &vectors.items[i / count], &entry));
    }
    LR_TRY(printed_add_known(pool, &allowed, s, known));
    for (size_t i = 0; i < (first + count) * part->prime.count; i++) {
        LR_TRY(lr_poly_place(pool, &entry, &part->prime.items[i % part->prime.count],
                             (uint32_t)(i / part->prime.count)));
        LR_TRY(lr_polys_push(pool, &allowed, &entry));
    }
    LR_TRY(lr_kernel_modulo(pool, &heads, &vectors, &allowed));
    LR_TRY(lr_quotient_init(pool, &q, &part->prime));
    LR_TRY(lr_matrix_new(pool, out, out->field, heads.count, vectors.count));
    for (size_t i = 0; i < out->rows * out->columns; i++) {
        LR_TRY(lr_poly_slice(pool, &entry, &heads.items[i / out->columns],
                             (uint32_t)(i % out->columns), 1));
        LR_TRY(lr_quotient_coordinates(&q, lr_at(out->field, out->entries, i), &entry));
    }
    return LR_OK;
}

/* Algorithm 3. Only operators that are independent over the residue field are kept. */
lr_status lr_noether_as_printed(lr_pool *pool, lr_polys *out, const lr_residue_field *field,
                                const lr_primary *part)
{
    lr_polys x, known;
    lr_poly next;
    LR_TRY(lr_polys_new(pool, &x, &part->prime.ring, part->prime.ring.nvars));
    for (uint32_t var = 0; var < x.count; var++)
        LR_TRY(lr_poly_variable(pool, x.items + var, &x.ring, var));
    LR_TRY(lr_polys_new(pool, out, &field->symbols, 1));
    LR_TRY(lr_poly_int(pool, out->items, &out->ring, 1));
    for (uint32_t r = 1; r < part->multiplicity && out->count < part->multiplicity; r++) {
        lr_matrix heads = {.field = out->ring.field};
        lr_echelon kept;
        printed_recursion s;
        LR_TRY(printed_start(pool, &s, &x, r));
        LR_TRY(lr_symbols_operators(pool, &known, field, out));
        LR_TRY(noether_syzygies(pool, &heads, &s, &known, part));
        LR_TRY(lr_matrix_eliminate(pool, &kept, &heads));
        out->count = 1;
        for (size_t row = kept.matrix.rows; row-- > 0;) {
            LR_TRY(lr_poly_new(pool, &next, &out->ring, heads.columns));
            lr_vector_copy(heads.field, next.coefficients, lr_matrix_at(&kept.matrix, row, 0),
                           heads.columns);
            for (uint32_t t = 0; t < heads.columns; t++)
                lr_monomial_copy(&x.ring, lr_poly_slot(&next, t),
                                 lr_table_monomial(&s.orders, (uint32_t)heads.columns - t));
            lr_poly_drop_zeros(&next);
            LR_TRY(lr_polys_push(pool, out, &next));
        }
    }
    return LR_OK;
}

/* The operators without a constant term whose commutators with f are known annihilators. */
static lr_status printed_main_parts(lr_pool *pool, lr_polys *out, const printed_recursion *s,
                                    const lr_polys *known)
{
    lr_polys derivatives, vectors, allowed = {.ring = s->f->ring};
    LR_TRY(printed_commutators(pool, &derivatives, &vectors, s));
    LR_TRY(printed_add_known(pool, &allowed, s, known));
    LR_TRY(lr_kernel_modulo(pool, out, &vectors, &allowed));
    out->ring = known->ring;
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(printed_operator(pool, &out->items[i], &out->items[i], &derivatives));
    return LR_OK;
}

/* The s with d^a (1 / g) = s / g^(r + 1). */
static lr_status printed_numerator(lr_pool *pool, lr_poly *s, const lr_exp *a, const lr_poly *g,
                                   uint32_t r)
{
    lr_poly left, right, factor;
    uint32_t power = 1;
    LR_TRY(lr_poly_int(pool, s, &g->ring, 1));
    for (uint32_t var = 0; var < g->ring.nvars; var++) {
        for (lr_exp k = 0; k < a[var]; k++) {
            LR_TRY(lr_poly_derivative(pool, &left, s, var));
            LR_TRY(lr_poly_mul(pool, &left, &left, g));
            LR_TRY(lr_poly_derivative(pool, &right, g, var));
            LR_TRY(lr_poly_int(pool, &factor, &g->ring, (int32_t)power++));
            LR_TRY(lr_poly_mul(pool, &right, &right, &factor));
            LR_TRY(lr_poly_mul(pool, &right, &right, s));
            LR_TRY(lr_poly_sub(pool, s, &left, &right));
        }
    }
    LR_TRY(lr_poly_pow(pool, &factor, g, r + 1 - power));
    return lr_poly_mul(pool, s, s, &factor);
}

lr_status lr_weyl_numerator(lr_pool *pool, lr_poly *out, const lr_weyl *p, const lr_poly *g,
                            uint32_t r)
{
    lr_exp *orders;
    lr_polys coefficients;
    LR_TRY(lr_weyl_split(pool, &orders, &coefficients, p));
    *out = lr_poly_zero(&g->ring);
    for (size_t i = 0; i < coefficients.count; i++) {
        lr_poly term;
        LR_TRY(printed_numerator(pool, &term, orders + i * lr_ring_width(&g->ring), g, r));
        LR_TRY(lr_poly_mul(pool, &term, &term, &coefficients.items[i]));
        LR_TRY(lr_poly_add(pool, out, out, &term));
    }
    return LR_OK;
}

/* Lemma 4.1. With g = f_1...f_n, a main part sends 1 / g to s / g^(r + 1), where s is some c g^r
 * modulo the powers f_k^(r + 1). Its constant term is -c, which is entry 0 of these cofactors. */
static lr_status printed_cofactors(lr_pool *pool, lr_polys *out, const printed_recursion *s,
                                   const lr_polys *main_parts)
{
    lr_polys generators, numerators;
    lr_poly g;
    LR_TRY(lr_polys_new(pool, &generators, &s->f->ring, s->f->count + 1));
    LR_TRY(lr_polys_new(pool, &numerators, &s->f->ring, main_parts->count));
    LR_TRY(lr_poly_int(pool, &g, &s->f->ring, 1));
    for (size_t k = 0; k < s->f->count; k++) {
        LR_TRY(lr_poly_mul(pool, &g, &g, s->f->items + k));
        LR_TRY(lr_poly_pow(pool, generators.items + k + 1, s->f->items + k, s->r + 1));
    }
    LR_TRY(lr_poly_pow(pool, generators.items, &g, s->r));
    for (size_t i = 0; i < main_parts->count; i++)
        LR_TRY(lr_weyl_numerator(pool, numerators.items + i, main_parts->items + i, &g, s->r));
    return lr_cofactors(pool, out, &numerators, &generators);
}

/* Appends a main part less c, with c in normal form. */
static lr_status printed_complete(lr_pool *pool, lr_polys *known, const printed_recursion *s,
                                  const lr_weyl *main_part, const lr_poly *c)
{
    lr_weyl p;
    LR_TRY(lr_normal_form(pool, &p, c, &s->basis));
    LR_TRY(lr_weyl_term(pool, &p, &p, NULL));
    LR_TRY(lr_poly_sub(pool, &p, main_part, &p));
    return lr_polys_push(pool, known, &p);
}

/* Entry n + i n + j of a syzygy is b_ij. This is the sum of the b_ii. */
static lr_status printed_trace(lr_pool *pool, lr_poly *out, const lr_poly *syzygy, uint32_t n)
{
    *out = lr_poly_zero(&syzygy->ring);
    for (uint32_t i = 0; i < n; i++) {
        lr_poly b;
        LR_TRY(lr_poly_slice(pool, &b, syzygy, n + i * n + i, 1));
        LR_TRY(lr_poly_add(pool, out, out, &b));
    }
    return LR_OK;
}

/* Algorithm 4: adds the annihilators of order 1 to the f_i. The columns are [J | f_1 E | ...]. */
static lr_status printed_first_order(lr_pool *pool, lr_polys *known, const printed_recursion *s)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t n = s->f->ring.nvars;
    lr_polys derivatives, columns, syzygies;
    LR_TRY(printed_commutators(scratch, &derivatives, &columns, s));
    LR_TRY(printed_add_known(scratch, &columns, s, known));
    LR_TRY(lr_syzygies(scratch, &syzygies, &columns));
    for (size_t i = 0; i < syzygies.count; i++) {
        lr_poly a, trace;
        LR_TRY(lr_poly_slice(scratch, &a, &syzygies.items[i], 0, n));
        if (a.length == 0)
            continue;
        LR_TRY(printed_operator(scratch, &a, &a, &derivatives));
        LR_TRY(printed_trace(scratch, &trace, &syzygies.items[i], n));
        LR_TRY(printed_complete(pool, known, s, &a, &trace));
    }
    return lr_pool_end(scratch);
}

/* Algorithm 5: adds the annihilators of order r. */
static lr_status printed_next_order(lr_pool *pool, lr_polys *known, const printed_recursion *s)
{
    LR_SCRATCH(scratch, pool);
    lr_polys main_parts, cofactors;
    LR_TRY(printed_main_parts(scratch, &main_parts, s, known));
    LR_TRY(printed_cofactors(scratch, &cofactors, s, &main_parts));
    for (size_t i = 0; i < main_parts.count; i++) {
        lr_poly c;
        if (lr_poly_block_degree(&main_parts.items[i]) < s->r)
            continue;
        LR_TRY(lr_poly_slice(scratch, &c, &cofactors.items[i], 0, 1));
        LR_TRY(printed_complete(pool, known, s, &main_parts.items[i], &c));
    }
    return lr_pool_end(scratch);
}

lr_status lr_annihilators_as_printed(lr_pool *pool, lr_polys *known, const lr_polys *f, uint32_t r)
{
    printed_recursion s;
    if (r == 0)
        return lr_annihilators(pool, known, f, 0);
    LR_TRY(printed_start(pool, &s, f, r));
    LR_TRY(lr_groebner(pool, &s.basis, f));
    if (!lr_is_zero_dimensional(&s.basis))
        return LR_FAIL(pool, LR_UNDEFINED,
                       "as printed, the method needs finitely many zeros in all");
    return r == 1 ? printed_first_order(pool, known, &s) : printed_next_order(pool, known, &s);
}
