#include "arith/univariate/zpoly.h"

enum { HALVING_LEAST_LENGTH = 24 };

static lr_status reduce_coefficients(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, mpz_srcptr m)
{
    const size_t between_checkpoints = 1 + 4096 / mpz_size(m);
    for (size_t i = 0; i < f->length; i++) {
        mpz_mod(out->c + i, f->c + i, m);
        if ((i + 1) % between_checkpoints == 0)
            LR_TRY(lr_checkpoint(pool));
    }
    lr_zpoly_trim(out);
    return LR_OK;
}

lr_status lr_zpoly_mod(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, mpz_srcptr m)
{
    lr_zpoly image;
    LR_TRY(lr_zpoly_new(pool, &image, f->length));
    LR_TRY(reduce_coefficients(pool, &image, f, m));
    *out = image;
    return LR_OK;
}

lr_status lr_zpoly_mul_mod(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, const lr_zpoly *g,
                           mpz_srcptr m)
{
    LR_TRY(lr_zpoly_mul(pool, out, f, g));
    return reduce_coefficients(pool, out, out, m);
}

/* A division in place, by x^degree + tail. Of the degree + steps numbers in `rest`, the top `steps`
 * become the quotient, and the others the remainder, not yet reduced modulo m. */
typedef struct {
    mpz_ptr rest, tail;
    size_t degree, steps;
} monic_division;

static lr_status divide_stepwise(lr_pool *pool, monic_division d, mpz_srcptr m)
{
    for (size_t i = d.steps; i--;) {
        mpz_ptr q = d.rest + i + d.degree;
        mpz_mod(q, q, m);
        for (size_t j = 0; j < d.degree; j++)
            mpz_submul(d.rest + i + j, q, d.tail + j);
        LR_TRY(lr_checkpoint(pool));
    }
    return LR_OK;
}

/* A quotient of s terms depends only on the top s terms of the divisor. The others are taken off
 * afterwards in one fast product, and a longer quotient is found by halves. */
static lr_status divide_by_halves(lr_pool *pool, monic_division d, mpz_srcptr m)
{
    if (d.degree < HALVING_LEAST_LENGTH || d.steps < HALVING_LEAST_LENGTH / 2)
        return divide_stepwise(pool, d, m);
    if (d.steps >= d.degree) {
        const size_t low = d.steps / 2;
        LR_TRY(divide_by_halves(
            pool, (monic_division){d.rest + low, d.tail, d.degree, d.steps - low}, m));
        return divide_by_halves(pool, (monic_division){d.rest, d.tail, d.degree, low}, m);
    }
    const size_t ignored = d.degree - d.steps;
    const lr_zpoly quotient = {d.steps, d.rest + d.degree}, bottom = {ignored, d.tail};
    lr_zpoly product;
    LR_TRY(divide_by_halves(
        pool, (monic_division){d.rest + ignored, d.tail + ignored, d.steps, d.steps}, m));
    LR_TRY(lr_zpoly_mul(pool, &product, &quotient, &bottom));
    for (size_t i = 0; i < product.length; i++)
        mpz_sub(d.rest + i, d.rest + i, product.c + i);
    lr_free(product.c);
    return LR_OK;
}

lr_status lr_zpoly_divrem_mod(lr_pool *pool, lr_zpoly *quotient, lr_zpoly *remainder,
                              const lr_zpoly *f, const lr_zpoly *g, mpz_srcptr m)
{
    const size_t degree = g->length - 1;
    lr_zpoly rest;
    LR_TRY(lr_zpoly_copy(pool, &rest, f));
    if (rest.length > degree)
        LR_TRY(divide_by_halves(pool, (monic_division){rest.c, g->c, degree, rest.length - degree},
                                m));
    const lr_zpoly top = lr_zpoly_slice(&rest, degree, rest.length);
    const lr_zpoly bottom = lr_zpoly_slice(&rest, 0, degree);
    if (quotient)
        LR_TRY(lr_zpoly_copy(pool, quotient, &top));
    LR_TRY(lr_zpoly_mod(pool, remainder, &bottom, m));
    lr_free(rest.c);
    return LR_OK;
}

void lr_balance(mpz_ptr z, mpz_srcptr m)
{
    mpz_mod(z, z, m);
    mpz_mul_2exp(z, z, 1);
    const bool upper_half = mpz_cmp(z, m) > 0;
    mpz_tdiv_q_2exp(z, z, 1);
    if (upper_half)
        mpz_sub(z, z, m);
}

lr_status lr_zpoly_from_image(lr_pool *pool, lr_zpoly *out, const lr_zpoly *f, mpz_srcptr lead,
                              mpz_srcptr m)
{
    lr_zpoly nearest;
    LR_TRY(lr_zpoly_new(pool, &nearest, f->length));
    for (size_t i = 0; i < f->length; i++) {
        mpz_mul(nearest.c + i, f->c + i, lead);
        lr_balance(nearest.c + i, m);
        LR_TRY(lr_checkpoint(pool));
    }
    lr_zpoly_trim(&nearest);
    *out = nearest;
    return lr_zpoly_make_primitive(pool, out);
}
