/* Everything here is Leibniz's rule. In one variable it reads
 *
 *   d^a x^b = sum over k of  k! C(a, k) C(b, k)  x^(b - k) d^(a - k),
 *
 * and the variables do not interfere with each other. */
#include "weyl/weyl.h"

typedef struct {
    lr_pool *pool;
    lr_ring ring;
    lr_builder sum;
    lr_exp *k, *monomial;
    mpq_ptr weights; /* weights[i]: the product of the factors of the variables from i on */
    void *coefficient, *term;
} leibniz_sum;

static lr_status leibniz_init(lr_pool *pool, leibniz_sum *out, const lr_ring *ring)
{
    *out = (leibniz_sum){.pool = pool, .ring = *ring};
    LR_NEW(out->k, pool, ring->block);
    LR_NEW(out->monomial, pool, lr_ring_width(ring));
    LR_NEW_RATIONALS(out->weights, pool, (size_t)ring->block + 1);
    LR_NEW_VECTOR(out->coefficient, pool, ring->field, 1);
    LR_NEW_VECTOR(out->term, pool, ring->field, 1);
    return lr_builder_init(pool, &out->sum, ring);
}

/* Steps to the next k, as an odometer does, and updates the monomial and the weights. After the
 * last one k is zero again. */
static bool leibniz_next(leibniz_sum *s, const lr_exp *a, const lr_exp *b)
{
    const uint32_t n = s->ring.block;
    uint32_t i = 0;
    for (; i < n && s->k[i] == LR_MIN(a[i], b[i]); i++) {
        s->monomial[i] += s->k[i];
        s->monomial[n + i] += s->k[i];
        LR_DEGREE(&s->ring, s->monomial) += 2 * s->k[i];
        s->k[i] = 0;
    }
    if (i == n)
        return false;
    mpz_ptr weight = mpq_numref(&s->weights[i]);
    mpz_mul_ui(weight, weight, a[i] - s->k[i]);
    mpz_mul_ui(weight, weight, b[i] - s->k[i]);
    mpz_divexact_ui(weight, weight, ++s->k[i]);
    for (uint32_t j = 0; j < i; j++)
        mpz_set(mpq_numref(&s->weights[j]), weight);
    s->monomial[i]--;
    s->monomial[n + i]--;
    LR_DEGREE(&s->ring, s->monomial) -= 2;
    return true;
}

/* Adds s->coefficient times s->monomial, in which d^a is written to the left of x^b. */
static lr_status leibniz_add(leibniz_sum *s, const lr_exp *a, const lr_exp *b)
{
    const lr_field *k = s->ring.field;
    LR_TRY(lr_builder_add_term(&s->sum, s->coefficient, s->monomial));
    for (uint32_t i = 0; i < s->ring.block; i++)
        mpq_set_ui(&s->weights[i], 1, 1);
    while (leibniz_next(s, a, b)) {
        LR_TRY(k->reduce(s->pool, k, s->term, s->weights, 1));
        k->scale(k, s->term, s->coefficient, 1);
        LR_TRY(lr_builder_add_term(&s->sum, s->term, s->monomial));
        LR_TRY(lr_checkpoint(s->pool));
    }
    return LR_OK;
}

/* Refuses a term whose expansion cannot fit: there is a weight for each k, and it may have about
 * 32 bits for each unit of k. */
static lr_status leibniz_afford(leibniz_sum *s, const lr_exp *a, const lr_exp *b)
{
    uint64_t count = 1, steps = 0;
    for (uint32_t i = 0; i < s->ring.block; i++) {
        const uint64_t k = LR_MIN(a[i], b[i]);
        count = LR_MIN(count * (k + 1), UINT32_MAX);
        steps += k;
    }
    return count < 1000 ? LR_OK : lr_afford(s->pool, count, 32 * steps);
}

lr_status lr_weyl_mul(lr_pool *pool, lr_weyl *out, const lr_weyl *p, const lr_weyl *q)
{
    LR_SCRATCH(scratch, pool);
    const lr_field *k = p->ring.field;
    leibniz_sum s;
    LR_TRY(leibniz_init(scratch, &s, &p->ring));
    for (size_t i = 0; i < p->length; i++) {
        for (size_t j = 0; j < q->length; j++) {
            const lr_exp *left = lr_poly_monomial(p, i), *right = lr_poly_monomial(q, j);
            lr_vector_copy(k, s.coefficient, lr_poly_coefficient(p, i), 1);
            k->scale(k, s.coefficient, lr_poly_coefficient(q, j), 1);
            LR_TRY(lr_monomial_mul(scratch, &s.ring, s.monomial, left, right));
            LR_TRY(leibniz_afford(&s, left, right + s.ring.block));
            LR_TRY(leibniz_add(&s, left, right + s.ring.block));
            LR_TRY(lr_checkpoint(scratch));
        }
    }
    LR_TRY(lr_builder_finish(pool, out, &s.sum));
    return lr_pool_end(scratch);
}

lr_status lr_weyl_commutator(lr_pool *pool, lr_weyl *out, const lr_weyl *p, const lr_weyl *q)
{
    LR_SCRATCH(scratch, pool);
    lr_weyl pq, qp;
    LR_TRY(lr_weyl_mul(scratch, &pq, p, q));
    LR_TRY(lr_weyl_mul(scratch, &qp, q, p));
    LR_TRY(lr_poly_sub(pool, out, &pq, &qp));
    return lr_pool_end(scratch);
}

lr_status lr_weyl_adjoint(lr_pool *pool, lr_weyl *out, const lr_weyl *p)
{
    LR_SCRATCH(scratch, pool);
    const lr_field *k = p->ring.field;
    leibniz_sum s;
    LR_TRY(leibniz_init(scratch, &s, &p->ring));
    for (size_t t = 0; t < p->length; t++) {
        const lr_exp *m = lr_poly_monomial(p, t);
        lr_monomial_copy(&s.ring, s.monomial, m);
        lr_vector_copy(k, s.coefficient, lr_poly_coefficient(p, t), 1);
        for (uint32_t i = 0; i < s.ring.block; i++)
            if (m[i] % 2)
                k->negate(k, s.coefficient, 1);
        LR_TRY(leibniz_afford(&s, m, m + s.ring.block));
        LR_TRY(leibniz_add(&s, m, m + s.ring.block));
    }
    LR_TRY(lr_builder_finish(pool, out, &s.sum));
    return lr_pool_end(scratch);
}
