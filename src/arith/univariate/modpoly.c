#include "arith/univariate/modpoly.h"

#include "arith/modular.h"

enum {
    MODPOLY_BLOCK = 16,
    MODPOLY_MARGINS = 3 * MODPOLY_BLOCK + LR_LANES, /* one block below, the rest above */
    MODPOLY_LONG = 512 /* from this length on, loops need checkpoints */
};

lr_status lr_modpoly_new(lr_pool *pool, lr_modpoly *out, const lr_field *field, size_t length)
{
    uint32_t *memory;
    LR_NEW(memory, pool, length + MODPOLY_MARGINS);
    *out = (lr_modpoly){field, length, memory + MODPOLY_BLOCK};
    return LR_OK;
}

void lr_modpoly_trim(lr_modpoly *f)
{
    while (f->length && !f->c[f->length - 1])
        f->length--;
}

void lr_modpoly_free(lr_modpoly *f)
{
    lr_free(f->c - MODPOLY_BLOCK);
    f->c = NULL;
}

/* A copy of f with room for `length` coefficients. */
static lr_status modpoly_widen(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, size_t length)
{
    lr_modpoly copy;
    LR_TRY(lr_modpoly_new(pool, &copy, f->field, LR_MAX(length, f->length)));
    lr_vector_copy(f->field, copy.c, f->c, f->length);
    *out = copy;
    return LR_OK;
}

lr_status lr_modpoly_copy(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f)
{
    return modpoly_widen(pool, out, f, 0);
}

lr_status lr_modpoly_from_integers(lr_pool *pool, lr_modpoly *out, const lr_field *field,
                                   const lr_zpoly *f)
{
    LR_TRY(lr_modpoly_new(pool, out, field, f->length));
    for (size_t i = 0; i < f->length; i++)
        out->c[i] = (uint32_t)mpz_fdiv_ui(f->c + i, lr_modpoly_prime(out));
    lr_modpoly_trim(out);
    return LR_OK;
}

lr_status lr_modpoly_to_integers(lr_pool *pool, lr_zpoly *out, const lr_modpoly *f)
{
    LR_TRY(lr_zpoly_new(pool, out, f->length));
    for (size_t i = 0; i < f->length; i++)
        mpz_set_ui(out->c + i, f->c[i]);
    return LR_OK;
}

static uint32_t modpoly_lead_inverse(const lr_modpoly *f)
{
    return lr_mod_inverse(f->c[f->length - 1], lr_modpoly_prime(f));
}

void lr_modpoly_make_monic(lr_modpoly *f)
{
    if (!f->length)
        return;
    const uint32_t inverse = modpoly_lead_inverse(f);
    f->field->scale(f->field, f->c, &inverse, f->length);
}

lr_status lr_modpoly_sub_power(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, size_t exponent)
{
    LR_TRY(modpoly_widen(pool, out, f, exponent + 1));
    out->c[exponent] = lr_mod_sub(out->c[exponent], 1, lr_modpoly_prime(out));
    lr_modpoly_trim(out);
    return LR_OK;
}

/* sum += block * g, for a block of coefficients given from the top down. The shifted copies of g
 * are the rows of a matrix whose stride is 1. */
static lr_status add_block_product(lr_pool *pool, uint32_t *sum, const uint32_t *block,
                                   size_t count, const lr_modpoly *g)
{
    for (; count && !*block; count--)
        block++;
    if (!count)
        return LR_OK;
    g->field->combine(g->field, sum, block, g->c - (count - 1), count, 1,
                      lr_whole_lanes(g->length + count - 1));
    return g->length < MODPOLY_LONG ? LR_OK : lr_checkpoint(pool);
}

static lr_status modpoly_add_product(lr_pool *pool, uint32_t *sum, const lr_modpoly *f,
                                     const lr_modpoly *g)
{
    for (size_t first = 0; first < f->length; first += MODPOLY_BLOCK) {
        const size_t count = LR_MIN(MODPOLY_BLOCK, f->length - first);
        uint32_t block[MODPOLY_BLOCK];
        for (size_t i = 0; i < count; i++)
            block[i] = f->c[first + count - 1 - i];
        LR_TRY(add_block_product(pool, sum + first, block, count, g));
    }
    return LR_OK;
}

lr_status lr_modpoly_mul(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, const lr_modpoly *g)
{
    lr_modpoly product;
    const size_t length = f->length && g->length ? f->length + g->length - 1 : 0;
    LR_TRY(lr_modpoly_new(pool, &product, f->field, length));
    if (length)
        LR_TRY(modpoly_add_product(pool, product.c, f, g));
    *out = product;
    return LR_OK;
}

/* f becomes its remainder. Each block of the quotient follows from the top terms alone. */
static lr_status modpoly_reduce(lr_pool *pool, uint32_t *quotient, lr_modpoly *f,
                                const lr_modpoly *g)
{
    const uint32_t p = lr_modpoly_prime(g), minus_inverse = p - modpoly_lead_inverse(g);
    const size_t degree = g->length - 1;
    while (f->length > degree) {
        const size_t steps = f->length - degree, count = LR_MIN(MODPOLY_BLOCK, steps);
        uint32_t block[MODPOLY_BLOCK];
        for (size_t i = 0; i < count; i++) {
            uint32_t top = f->c[f->length - 1 - i];
            lr_vector_dot(g->field, &top, block, g->c + degree - i, i);
            block[i] = lr_mod_mul(top, minus_inverse, p);
            if (quotient)
                quotient[steps - 1 - i] = lr_mod_sub(0, block[i], p);
        }
        LR_TRY(add_block_product(pool, f->c + steps - count, block, count, g));
        lr_modpoly_trim(f);
    }
    return LR_OK;
}

static lr_status modpoly_new_quotient(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                      const lr_modpoly *g)
{
    return lr_modpoly_new(pool, out, f->field,
                          f->length < g->length ? 0 : f->length - g->length + 1);
}

lr_status lr_modpoly_divrem(lr_pool *pool, lr_modpoly *quotient, lr_modpoly *remainder,
                            const lr_modpoly *f, const lr_modpoly *g)
{
    lr_modpoly q = {0}, rest;
    if (quotient)
        LR_TRY(modpoly_new_quotient(pool, &q, f, g));
    LR_TRY(lr_modpoly_copy(pool, &rest, f));
    LR_TRY(modpoly_reduce(pool, q.c, &rest, g));
    if (quotient)
        *quotient = q;
    if (remainder)
        *remainder = rest;
    else
        lr_modpoly_free(&rest);
    return LR_OK;
}

lr_status lr_modpoly_mul_by(lr_pool *pool, lr_modpoly *f, const lr_modpoly *g, const lr_modpoly *m)
{
    lr_modpoly old = *f;
    LR_TRY(lr_modpoly_mul(pool, f, g, f));
    lr_modpoly_free(&old);
    return modpoly_reduce(pool, NULL, f, m);
}

static void modpoly_swap_pair(lr_modpoly *pair)
{
    const lr_modpoly first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

lr_status lr_modpoly_gcd(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, const lr_modpoly *g)
{
    lr_modpoly r[2];
    LR_TRY(lr_modpoly_copy(pool, r, f));
    LR_TRY(lr_modpoly_copy(pool, r + 1, g));
    for (; r[1].length; modpoly_swap_pair(r))
        LR_TRY(modpoly_reduce(pool, NULL, r, r + 1));
    lr_modpoly_free(r + 1);
    lr_modpoly_make_monic(r);
    *out = r[0];
    return LR_OK;
}

/* Euclid's algorithm keeps r[i] = t[i] * f modulo m. */
lr_status lr_modpoly_invert(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                            const lr_modpoly *m)
{
    const lr_field *k = m->field;
    LR_SCRATCH(scratch, pool);
    lr_modpoly r[2], t[2], q;
    LR_TRY(lr_modpoly_copy(scratch, r, m));
    LR_TRY(lr_modpoly_divrem(scratch, NULL, r + 1, f, m));
    LR_TRY(lr_modpoly_new(scratch, t, k, m->length));
    LR_TRY(lr_modpoly_new(scratch, t + 1, k, m->length));
    t[1].c[0] = 1;
    t[1].length = 1;
    for (; r[1].length > 1; modpoly_swap_pair(r), modpoly_swap_pair(t)) {
        LR_TRY(modpoly_new_quotient(scratch, &q, r, r + 1));
        LR_TRY(modpoly_reduce(scratch, q.c, r, r + 1));
        k->negate(k, q.c, q.length);
        LR_TRY(modpoly_add_product(scratch, t[0].c, &q, t + 1));
        t[0].length = q.length + t[1].length - 1;
        lr_modpoly_free(&q);
    }
    if (!r[1].length)
        return lr_zero_divisor(pool);
    const uint32_t inverse = modpoly_lead_inverse(r + 1);
    k->scale(k, t[1].c, &inverse, t[1].length);
    LR_TRY(lr_modpoly_copy(pool, out, t + 1));
    return lr_pool_end(scratch);
}
