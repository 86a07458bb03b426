#include "arith/univariate/modulus.h"

enum { PACKED_LEAST_LENGTH = 256, PACKED_MOST_WIDTH = 32 };

lr_status lr_modulus_init(lr_pool *pool, lr_modulus *out, const lr_modpoly *m)
{
    const size_t degree = m->length - 1;
    const size_t width = 2 * lr_bit_length(lr_modpoly_prime(m) - 1) + lr_bit_length(m->length);
    lr_modpoly power;
    *out = (lr_modulus){.m = *m};
    if (degree < PACKED_LEAST_LENGTH || width > PACKED_MOST_WIDTH)
        return LR_OK;
    out->width = width;
    for (size_t i = 0; i < degree; i++)
        if (m->c[i] && out->terms++ < LR_SPARSE_MODULUS_TERMS)
            out->exponents[out->terms - 1] = i;
    if (out->terms <= LR_SPARSE_MODULUS_TERMS)
        return LR_OK;
    LR_TRY(lr_modpoly_new(pool, &power, m->field, 2 * degree + 1));
    power.c[2 * degree] = 1;
    return lr_modpoly_divrem(pool, &out->inverse, NULL, &power, m);
}

/* a modulo p, where the reciprocal is 2^32 / p rounded down. */
static uint32_t short_remainder(uint32_t a, uint32_t p, uint32_t reciprocal)
{
    const uint32_t rest = a - (uint32_t)((uint64_t)a * reciprocal >> 32) * p;
    return rest >= p ? rest - p : rest;
}

static void pack_residues(mpz_ptr out, uint64_t *words, const uint32_t *c, size_t length,
                          size_t width)
{
    size_t count = 0, filled = 0;
    uint64_t word = 0;
    for (size_t i = 0; i < length; i++) {
        word |= (uint64_t)c[i] << filled;
        filled += width;
        if (filled >= 64) {
            words[count++] = word;
            filled -= 64;
            word = (uint64_t)c[i] >> (width - filled);
        }
    }
    words[count++] = word;
    mpz_import(out, count, -1, sizeof *words, 0, 0, words);
}

/* The coefficients `first` to before `end` of a product. Its factors need no margins. */
static lr_status packed_product(lr_pool *pool, lr_modpoly *out, lr_modpoly f, lr_modpoly g,
                                size_t first, size_t end, size_t width)
{
    const uint32_t p = lr_modpoly_prime(&f), reciprocal = UINT32_MAX / p;
    const uint32_t mask = UINT32_MAX >> (32 - width);
    const size_t size = LR_MAX(f.length + g.length, end) * width / 64 + 3;
    const bool square = f.c == g.c;
    uint64_t *words;
    mpz_ptr z;
    LR_NEW(words, pool, 2 * size);
    LR_NEW_INTEGERS(z, pool, 2);
    pack_residues(z, words + size, f.c, f.length, width);
    if (!square)
        pack_residues(z + 1, words + size, g.c, g.length, width);
    mpz_mul(z, z, square ? z : z + 1);
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, z);
    LR_TRY(lr_modpoly_new(pool, out, f.field, end - first));
    for (size_t i = 0, bit = first * width; i < out->length; i++, bit += width) {
        const uint64_t *at = words + bit / 64;
        const uint64_t digit = at[0] >> bit % 64 | at[1] << 1 << (63 - bit % 64);
        out->c[i] = short_remainder((uint32_t)digit & mask, p, reciprocal);
    }
    lr_free(words);
    lr_free(z);
    return LR_OK;
}

/* A coefficient takes a product for each term, and is reduced when its turn comes. */
static void reduce_by_sparse(lr_modpoly *f, const lr_modulus *modulus)
{
    const uint32_t p = lr_modpoly_prime(f), reciprocal = UINT32_MAX / p;
    const size_t degree = modulus->m.length - 1, terms = modulus->terms;
    uint32_t *c = f->c, factors[LR_SPARSE_MODULUS_TERMS];
    for (size_t j = 0; j < terms; j++)
        factors[j] = p - modulus->m.c[modulus->exponents[j]];
    for (size_t i = f->length; i-- > degree; c[i] = 0) {
        const uint32_t lead = short_remainder(c[i], p, reciprocal);
        for (size_t j = 0; j < terms; j++)
            c[i - degree + modulus->exponents[j]] += lead * factors[j];
    }
    f->length = LR_MIN(f->length, degree);
    for (size_t i = 0; i < f->length; i++)
        c[i] = short_remainder(c[i], p, reciprocal);
}

static lr_status reduce_by_inverse(lr_pool *pool, lr_modpoly *f, const lr_modulus *modulus)
{
    const size_t degree = modulus->m.length - 1;
    const lr_modpoly top = {f->field, f->length - degree, f->c + degree};
    lr_modpoly quotient, multiple;
    LR_TRY(
        packed_product(pool, &quotient, top, modulus->inverse, degree, f->length, modulus->width));
    LR_TRY(packed_product(pool, &multiple, quotient, modulus->m, 0, degree, modulus->width));
    lr_vector_sub(f->field, f->c, multiple.c, degree);
    lr_vector_zero(f->field, f->c + degree, f->length - degree);
    lr_modpoly_free(&quotient);
    lr_modpoly_free(&multiple);
    return LR_OK;
}

lr_status lr_modulus_mul(lr_pool *pool, lr_modpoly *f, const lr_modpoly *g,
                         const lr_modulus *modulus)
{
    lr_modpoly old = *f;
    if (!modulus->width || !f->length || !g->length)
        return lr_modpoly_mul_by(pool, f, g, &modulus->m);
    LR_TRY(packed_product(pool, f, old, *g, 0, old.length + g->length - 1, modulus->width));
    lr_modpoly_free(&old);
    if (!modulus->inverse.length)
        reduce_by_sparse(f, modulus);
    else if (f->length >= modulus->m.length)
        LR_TRY(reduce_by_inverse(pool, f, modulus));
    lr_modpoly_trim(f);
    return LR_OK;
}

/* f^p is f(x^p). */
static lr_status frobenius_by_spreading(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f,
                                        const lr_modulus *modulus)
{
    const uint32_t p = lr_modpoly_prime(f);
    lr_modpoly spread;
    LR_TRY(lr_modpoly_new(pool, &spread, f->field, f->length * p));
    for (size_t i = 0; i < f->length; i++)
        spread.c[i * p] = f->c[i];
    reduce_by_sparse(&spread, modulus);
    lr_modpoly_trim(&spread);
    LR_TRY(lr_modpoly_copy(pool, out, &spread));
    lr_modpoly_free(&spread);
    return LR_OK;
}

lr_status lr_modulus_pow(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, uint32_t exponent,
                         const lr_modulus *modulus)
{
    lr_modpoly base, power;
    if (exponent == lr_modpoly_prime(f) && exponent < 64 && modulus->width &&
        !modulus->inverse.length)
        return frobenius_by_spreading(pool, out, f, modulus);
    LR_TRY(lr_modpoly_divrem(pool, NULL, &base, f, &modulus->m));
    LR_TRY(lr_modpoly_copy(pool, &power, &base));
    for (size_t bit = lr_bit_length(exponent) - 1; bit--;) {
        LR_TRY(lr_modulus_mul(pool, &power, &power, modulus));
        if (exponent >> bit & 1)
            LR_TRY(lr_modulus_mul(pool, &power, &base, modulus));
    }
    lr_modpoly_free(&base);
    *out = power;
    return LR_OK;
}

lr_status lr_modpoly_pow(lr_pool *pool, lr_modpoly *out, const lr_modpoly *f, uint32_t exponent,
                         const lr_modpoly *m)
{
    lr_modulus modulus = {.m = *m};
    if (m->c[m->length - 1] == 1)
        LR_TRY(lr_modulus_init(pool, &modulus, m));
    return lr_modulus_pow(pool, out, f, exponent, &modulus);
}
