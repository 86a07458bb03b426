/* Algorithms 4 and 5 as the paper prints them, on Gröbner bases of modules. */
#include "residue/dmodule/annihilators.h"

#include "groebner/groebner.h"
#include "residue/dmodule/dmodule.h"
#include "residue/dmodule/multiples.h"
#include "syzygy/syzygy.h"

typedef struct {
    const lr_polys *f;
    lr_polys basis;  /* of the ideal of f */
    lr_table orders; /* the a with |a| <= r, ascending */
    uint32_t r;
} plain_recursion;

/* v += the coefficients of an operator of order at most r, in block k of the positions. */
static lr_status plain_add_block(lr_pool *pool, lr_poly *v, const plain_recursion *s,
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
static lr_status plain_commutators(lr_pool *pool, lr_polys *derivatives, lr_polys *vectors,
                                   const plain_recursion *s)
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
            LR_TRY(plain_add_block(pool, &v, s, &commutator, k));
        }
        LR_TRY(lr_polys_push(pool, derivatives, &d));
        LR_TRY(lr_polys_push(pool, vectors, &v));
    }
    return LR_OK;
}

/* Appends each known annihilator in each block. */
static lr_status plain_add_known(lr_pool *pool, lr_polys *vectors, const plain_recursion *s,
                                 const lr_polys *known)
{
    for (size_t j = 0; j < known->count; j++) {
        for (uint32_t k = 0; k < s->f->count; k++) {
            lr_poly v = lr_poly_zero(&s->f->ring);
            LR_TRY(plain_add_block(pool, &v, s, &known->items[j], k));
            LR_TRY(lr_polys_push(pool, vectors, &v));
        }
    }
    return LR_OK;
}

/* The combination of the derivatives that has the entries of v as its coefficients. */
static lr_status plain_operator(lr_pool *pool, lr_weyl *out, const lr_poly *v,
                                const lr_polys *derivatives)
{
    LR_TRY(lr_weyl_term(pool, out, v, NULL));
    return lr_combination_value(pool, out, out, derivatives);
}

/* The operators without a constant term whose commutators with f are known annihilators. */
static lr_status plain_main_parts(lr_pool *pool, lr_polys *out, const plain_recursion *s,
                                  const lr_polys *known)
{
    lr_polys derivatives, vectors, allowed = {.ring = s->f->ring};
    LR_TRY(plain_commutators(pool, &derivatives, &vectors, s));
    LR_TRY(plain_add_known(pool, &allowed, s, known));
    LR_TRY(lr_kernel_modulo(pool, out, &vectors, &allowed));
    out->ring = known->ring;
    for (size_t i = 0; i < out->count; i++)
        LR_TRY(plain_operator(pool, &out->items[i], &out->items[i], &derivatives));
    return LR_OK;
}

/* The s with d^a (1 / g) = s / g^(r + 1). */
static lr_status plain_numerator(lr_pool *pool, lr_poly *s, const lr_exp *a, const lr_poly *g,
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
        LR_TRY(plain_numerator(pool, &term, orders + i * lr_ring_width(&g->ring), g, r));
        LR_TRY(lr_poly_mul(pool, &term, &term, &coefficients.items[i]));
        LR_TRY(lr_poly_add(pool, out, out, &term));
    }
    return LR_OK;
}

/* Lemma 4.1. With g = f_1...f_n, a main part sends 1 / g to s / g^(r + 1), where s is some c g^r
 * modulo the powers f_k^(r + 1). Its constant term is -c, which is entry 0 of these cofactors. */
static lr_status plain_cofactors(lr_pool *pool, lr_polys *out, const plain_recursion *s,
                                 const lr_polys *main_parts)
{
    lr_polys generators = {.ring = s->f->ring}, numerators = generators;
    lr_poly g, next;
    LR_TRY(lr_poly_int(pool, &g, &s->f->ring, 1));
    for (size_t k = 0; k < s->f->count; k++)
        LR_TRY(lr_poly_mul(pool, &g, &g, &s->f->items[k]));
    for (size_t k = 0; k <= s->f->count; k++) {
        LR_TRY(k == 0 ? lr_poly_pow(pool, &next, &g, s->r)
                      : lr_poly_pow(pool, &next, &s->f->items[k - 1], s->r + 1));
        LR_TRY(lr_polys_push(pool, &generators, &next));
    }
    for (size_t i = 0; i < main_parts->count; i++) {
        LR_TRY(lr_weyl_numerator(pool, &next, &main_parts->items[i], &g, s->r));
        LR_TRY(lr_polys_push(pool, &numerators, &next));
    }
    return lr_cofactors(pool, out, &numerators, &generators);
}

/* Appends a main part less c, with c in normal form. */
static lr_status plain_complete(lr_pool *pool, lr_polys *known, const plain_recursion *s,
                                const lr_weyl *main_part, const lr_poly *c)
{
    lr_weyl p;
    LR_TRY(lr_normal_form(pool, &p, c, &s->basis));
    LR_TRY(lr_weyl_term(pool, &p, &p, NULL));
    LR_TRY(lr_poly_sub(pool, &p, main_part, &p));
    return lr_polys_push(pool, known, &p);
}

/* Entry n + i n + j of a syzygy is b_ij. This is the sum of the b_ii. */
static lr_status plain_trace(lr_pool *pool, lr_poly *out, const lr_poly *syzygy, uint32_t n)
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
static lr_status plain_first_order(lr_pool *pool, lr_polys *known, const plain_recursion *s)
{
    LR_SCRATCH(scratch, pool);
    const uint32_t n = s->f->ring.nvars;
    lr_polys derivatives, columns, syzygies;
    LR_TRY(plain_commutators(scratch, &derivatives, &columns, s));
    LR_TRY(plain_add_known(scratch, &columns, s, known));
    LR_TRY(lr_syzygies(scratch, &syzygies, &columns));
    for (size_t i = 0; i < syzygies.count; i++) {
        lr_poly a, trace;
        LR_TRY(lr_poly_slice(scratch, &a, &syzygies.items[i], 0, n));
        if (a.length == 0)
            continue;
        LR_TRY(plain_operator(scratch, &a, &a, &derivatives));
        LR_TRY(plain_trace(scratch, &trace, &syzygies.items[i], n));
        LR_TRY(plain_complete(pool, known, s, &a, &trace));
    }
    return lr_pool_end(scratch);
}

/* Algorithm 5: adds the annihilators of order r. */
static lr_status plain_next_order(lr_pool *pool, lr_polys *known, const plain_recursion *s)
{
    LR_SCRATCH(scratch, pool);
    lr_polys main_parts, cofactors;
    LR_TRY(plain_main_parts(scratch, &main_parts, s, known));
    LR_TRY(plain_cofactors(scratch, &cofactors, s, &main_parts));
    for (size_t i = 0; i < main_parts.count; i++) {
        lr_poly c;
        if (lr_weyl_order(&main_parts.items[i]) < s->r)
            continue;
        LR_TRY(lr_poly_slice(scratch, &c, &cofactors.items[i], 0, 1));
        LR_TRY(plain_complete(pool, known, s, &main_parts.items[i], &c));
    }
    return lr_pool_end(scratch);
}

lr_status lr_annihilators_plain(lr_pool *pool, lr_polys *out, const lr_polys *f, uint32_t order)
{
    LR_SCRATCH(scratch, pool);
    plain_recursion s = {.f = f};
    lr_poly one;
    uint32_t id;
    LR_TRY(lr_groebner(scratch, &s.basis, f));
    LR_TRY(lr_poly_int(scratch, &one, &f->ring, 1));
    LR_TRY(lr_table_init(scratch, &s.orders, &f->ring));
    LR_TRY(lr_table_insert(&s.orders, &id, one.monomials));
    LR_TRY(lr_annihilators(pool, out, f, 0));
    for (s.r = 1; s.r <= order; s.r++) {
        LR_TRY(lr_insert_multiples(scratch, &s.orders, &s.orders));
        LR_TRY(s.r == 1 ? plain_first_order(pool, out, &s) : plain_next_order(pool, out, &s));
    }
    return lr_pool_end(scratch);
}
